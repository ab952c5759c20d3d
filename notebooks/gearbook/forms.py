"""Between a page's form and `methods`: typed text in, a worked solution or a message out. The text is never run."""

import inspect
import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from gearlib.base import DesignError, choice

from . import methods
from .entries import read_entry
from .fields import Field, field_of
from .text import as_typed, plain


def kind_of(value: Any) -> str:
    """How a field that starts with this value is read: as a "flag", "text", "numbers" or a "number"."""
    if isinstance(value, bool):
        return "flag"
    if isinstance(value, str):
        return "text"
    return "numbers" if isinstance(value, tuple | list) else "number"


def first_text(field: Field, value: Any) -> str:
    """What a field holds when its page opens."""
    return f"{plain(100 * value)} %" if field.quantity == "tolerance" else as_typed(value)


def first_entry(field: Field, value: Any) -> tuple[str, str]:
    """The same with its kind. A list shows its first choice for None."""
    if field.choices and value is None:
        return "text", field.choices[0]
    return kind_of(value), first_text(field, value)


def read_field(name: str, kind: str, text: str) -> Any:
    """The value of a field that has no unit.

    >>> read_field("ratio", "number", "3,5"), read_field("teeth", "numbers", "18/72, 18 108")
    (3.5, (18, 72, 18, 108))
    """
    return read_entry(name, Field(name), kind, text)[0]


def solve(
    method: str, fields: Mapping[str, tuple[str, str]], save: str | None = None, workbench: bool = False
) -> dict[str, Any]:
    """The `html` and `files` of a solution, or else an `error` and the `field` that it names.

    `fields` holds the kind and the text of each. The `notes` say, by field, how a text with two meanings was read.
    With `save` as a file's name, such as "solution.tex", the answer is that file's `text` alone.
    """
    try:
        choice("method", method, sorted({*methods.__all__} - {"Solution"}))
        solution, notes = _worked(method, tuple((name, *entry) for name, entry in fields.items()))
        if save:
            return {"text": solution.text_for(save)}
    except DesignError as error:
        return _in_the_forms_words(str(error), {name: field_of(method, name) for name in fields})
    html = solution.workbench_html() if workbench else solution.html()
    return {"html": html, "files": solution.files, "notes": notes}


def solve_json(request: str) -> str:
    """`solve`, with its arguments and its result as JSON."""
    return json.dumps(solve(**json.loads(request)))


@lru_cache(maxsize=4)  # a solution is saved after it is shown
def _worked(method: str, entries: tuple[tuple[str, str, str], ...]) -> tuple[methods.Solution, dict[str, str]]:
    function = getattr(methods, method)
    parameters = inspect.signature(function).parameters
    arguments = {}
    notes = {}
    for name, kind, text in entries:
        field = field_of(method, choice("a field", name, parameters))
        arguments[name], notes[name] = read_entry(name, field, kind, text)
        usual = parameters[name].default
        if arguments[name] is not None or usual is None:
            continue
        if field.quantity == "tolerance" and not text.strip():
            arguments[name], notes[name] = usual, f"Taken as {first_text(field, usual)}."
        elif usual is inspect.Parameter.empty:
            raise DesignError(f"{name} cannot be empty")
        else:
            raise DesignError(f"{name} needs a value, such as {first_text(field, usual)}")
    return function(**arguments), {name: note for name, note in notes.items() if note}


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
