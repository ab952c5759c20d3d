"""Between a page's form and `methods`: typed text in, a worked solution or a message out. The text is never run."""

import json
import re
from collections.abc import Mapping
from typing import Any

from gearlib.base import DesignError, choice, exact

from . import methods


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


def read_field(name: str, kind: str, text: str) -> Any:
    """The value of a field.

    >>> read_field("ratio", "number", "3,5"), read_field("teeth", "numbers", "18/72, 18 108")
    (3.5, (18, 72, 18, 108))
    """
    text = text.strip()
    if kind == "text":
        return text
    if kind == "flag":
        return choice(name, text.lower(), ("yes", "no")) == "yes"
    if kind == "numbers":
        return tuple(_number(name, part) for part in re.split(r",?[\s;/]+", text.strip("()[]")))
    return _number(name, text) if text else None


def solve(method: str, fields: Mapping[str, tuple[str, str]]) -> dict[str, Any]:
    """The `html` and `files` of a solution, or else an `error` and the `field` that it names.

    `fields` holds the kind and the text of each.
    """
    try:
        arguments = {name: read_field(name, kind, text) for name, (kind, text) in fields.items()}
        solution = getattr(methods, choice("method", method, sorted({*methods.__all__} - {"Solution"})))(**arguments)
    except DesignError as error:
        named = (word for word in re.findall(r"\w+", str(error)) if word in fields)
        return {"error": str(error), "field": next(named, "")}
    return {"html": solution.html(), "files": solution.files}


def solve_json(request: str) -> str:
    """`solve`, with its arguments and its result as JSON."""
    return json.dumps(solve(**json.loads(request)))


def _number(name: str, text: str) -> int | float:
    value = exact(name, text)
    return int(value) if value.denominator == 1 else float(value)
