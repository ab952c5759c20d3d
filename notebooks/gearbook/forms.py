"""Between a page's form and `methods`: typed text in, a worked solution or a message out. The text is never run."""

import inspect
import json
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import chain
from typing import Any

from gearlib.base import DesignError, Reading, choice, count_parts, in_words, readings

from . import methods
from .fields import Field, field_of
from .text import plain

_NOTHING = {"", "-", "–", "—", "none", "no", "no limit", "any", "best", "n/a", "null"}
_LARGE_UNITS = ("h", "rpm", "N·m")
_LEAST_PER_CENT = {"share": 1.0000001, "tolerance": 0.1}
"""From this value up, a share that is typed without its % sign is taken to be in per cent."""
_SAVED = {"solution.md": lambda work: work.markdown(drawings=True) + "\n", "solution.tex": methods.Solution.latex}


def kind_of(value: Any) -> str:
    """How a field that starts with this value is read: as a "flag", "text", "numbers" or a "number"."""
    if isinstance(value, bool):
        return "flag"
    if isinstance(value, str):
        return "text"
    return "numbers" if isinstance(value, tuple | list) else "number"


def as_typed(value: Any) -> str:
    """A value as its field shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple | list):
        return " ".join(map(str, value))
    return "" if value is None else str(value)


def first_text(field: Field, value: Any) -> str:
    """What a field holds when its page opens."""
    return f"{plain(100 * value)} %" if field.quantity == "tolerance" else as_typed(value)


def read_field(name: str, kind: str, text: str) -> Any:
    """The value of a field that has no unit.

    >>> read_field("ratio", "number", "3,5"), read_field("teeth", "numbers", "18/72, 18 108")
    (3.5, (18, 72, 18, 108))
    """
    return _read(name, Field(name), kind, text)[0]


def solve(method: str, fields: Mapping[str, tuple[str, str]], save: str | None = None) -> dict[str, Any]:
    """The `html` and `files` of a solution, or else an `error` and the `field` that it names.

    `fields` holds the kind and the text of each. The `notes` say, by field, how a text with two meanings was read.
    With `save` as "solution.md" or "solution.tex", the answer is that file's `text` alone.
    """
    try:
        function = getattr(methods, choice("method", method, sorted({*methods.__all__} - {"Solution"})))
        parameters = inspect.signature(function).parameters
        arguments = {}
        notes = {}
        for name, (kind, text) in fields.items():
            field = field_of(method, choice("a field", name, parameters))
            arguments[name], notes[name] = _read(name, field, kind, text)
            usual = parameters[name].default
            if arguments[name] is None and field.quantity == "tolerance" and not text.strip():
                arguments[name], notes[name] = usual, f"Taken as {first_text(field, usual)}."
            elif arguments[name] is None and usual is not None:
                raise DesignError(f"{name} needs a value, such as {first_text(field, usual)}")
        solution = _solution(function, **arguments)
        if save:
            return {"text": _SAVED[choice("save", save, _SAVED)](solution)}
    except DesignError as error:
        return _in_the_forms_words(str(error), {name: field_of(method, name) for name in fields})
    return {
        "html": solution.html(),
        "files": solution.files,
        "notes": {name: note for name, note in notes.items() if note},
    }


def solve_json(request: str) -> str:
    """`solve`, with its arguments and its result as JSON."""
    return json.dumps(solve(**json.loads(request)))


@lru_cache(maxsize=1)  # a solution is saved after it is shown
def _solution(function: Any, /, **arguments: Any) -> methods.Solution:
    return function(**arguments)


def _read(name: str, field: Field, kind: str, text: str) -> tuple[Any, str]:
    """A field's value, and a sentence on how it was read if the text has two meanings."""
    text = text.strip()
    if kind == "flag":
        return choice(name, text.lower(), ("yes", "no")) == "yes", ""
    if kind == "text" and field.choices:
        in_other_schemes: Any = [each["choices"] for each in (field.by_scheme or {}).values()]
        chosen = [word for word in chain(field.choices, *in_other_schemes) if _letters(word) == _letters(text)]
        if not chosen:
            raise DesignError(f"{name} must be {in_words(field.choices, 'or')}, not {_quoted(text)}")
        return chosen[0], ""
    if kind == "text" and field.quantity != "fraction":
        return text, ""
    if field.quantity == "tolerance":
        text = re.sub(r"^(±|\+/?[-−])", "", text)
    if text.lower() in _NOTHING:
        return None, ""
    if kind == "numbers":
        return tuple(_number(name, field, part)[0] for part in count_parts(text)), ""
    return _number(name, field, text)


def _number(name: str, field: Field, text: str) -> tuple[int | float, str]:
    unit = field.unit or {"count": "count", "share": "", "tolerance": ""}.get(field.quantity, "plain")
    found = [reading for reading in readings(text, unit) if reading.by != ":" or "ratio" in field.quantity]
    if not found:
        what = "a whole number" if field.quantity == "count" else f"a number{f' in {field.unit}' * bool(field.unit)}"
        raise DesignError(f"{name} must be {what}, not {_quoted(text)}")
    chosen = next((reading for reading in found if _is_likelier(reading, field, text)), found[0])
    value = float(f"{chosen.value:.15g}")
    note = ""
    if not chosen.has_unit and field.quantity in _LEAST_PER_CENT:
        in_per_cent = value >= _LEAST_PER_CENT[field.quantity]
        value = float(f"{value / 100:.15g}") if in_per_cent else value
        if in_per_cent or (value and field.quantity == "tolerance"):
            note = f"Read as {plain(100 * value)} %."
    elif len(found) > 1:
        other = next(reading.value for reading in found if reading is not chosen)
        note = f"Read as {plain(value, 7)} {field.unit}".strip() + f", and not as {plain(other, 7)}."
    return int(value) if value.is_integer() else value, note


def _is_likelier(reading: Reading, field: Field, text: str) -> bool:
    """Whether a second meaning beats the plain one: 1:216 for a ratio, and 1,450 or 10.000 for a large quantity."""
    if reading.by == ",":
        return field.unit in _LARGE_UNITS or field.quantity == "total ratio"
    if reading.by == ".":  # nobody ends such decimals with a zero
        return field.unit in _LARGE_UNITS and bool(re.search(r"\.\d\d0", text))
    return reading.by == ":"


def _in_the_forms_words(message: str, fields: Mapping[str, Field]) -> dict[str, str]:
    """A message names its argument first. That one, and any other with an underscore, gets its field's label."""
    name = next((word for word in re.findall(r"\w+", message) if word in fields), "")
    if name and message.startswith(name):
        message = fields[name].label + message.removeprefix(name)
    words, quote, typed = message.partition("“")
    for other, field in fields.items():
        if "_" in other:
            words = words.replace(other, f"the {field.label.lower()}")
    return {"error": f"{words}{quote}{typed}".rstrip(".") + ".", "field": name}


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def _quoted(text: str) -> str:
    return f"“{text[:40]}{'…' * (len(text) > 40)}”"
