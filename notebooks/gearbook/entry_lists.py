"""Fields that hold several things: teeth, stages, names, speeds by name, and rows of meshes.

Each reader takes the field's name, its text, and a function that reads one number in the field's unit.
"""

import re
from collections.abc import Callable
from itertools import chain
from typing import Any

from gearlib import Bevel, External, Internal
from gearlib.base import DesignError, count_parts, in_words, list_parts
from gearlib.mechanics import FRAME

from .text import quoted

Number = Callable[[str], Any]
MESH_KINDS = ("external", "internal", "bevel, left", "bevel, right")
MESH_CELLS = ("Kind", "First body", "Teeth", "Second body", "Teeth", "Carrier")
"""A mesh is a line of text, with tabs between these."""

_UNKNOWN = re.compile(r"[?_xX*]+")
_NAMED_WHEEL = re.compile(r"\b([a-z][\w'′]*(?: [a-z]{3,})?)(?:\s*[=:]\s*|(?<=[a-z]{3})\s+)([\d.]+|[?_x])", re.I)
"""A word before a count, or a symbol and an equals sign."""
_BETWEEN_ITEMS = r"[;\n]|,(?!\d)"  # a comma before a digit marks decimals or thousands
_WIDE_SIGNS = str.maketrans("＝，；：", "=,;:")
_BETWEEN_STAGES = (r"[;+\n]|\bthen\b", r",\s", ",", r"\s")


def decimals(name: str, text: str, number: Number) -> Any:
    """One number, or a tuple of several."""
    parts = list_parts(re.sub(r"(?<=\d)\s+(?=[^\W\d])", "", text.replace(" and ", " ")))  # a unit joins its number
    if "." in text:  # so no comma marks decimals
        parts = [each for part in parts for each in part.split(",") if each]
    values = tuple(map(number, parts or [text]))
    return values[0] if len(values) == 1 else values


def counts(name: str, text: str, number: Number) -> Any:
    """One whole number, or a tuple of several."""
    values = tuple(map(number, count_parts(text) or [text]))
    return values[0] if len(values) == 1 else values


def teeth(name: str, text: str, number: Number) -> Any:
    """Tooth counts in order or by name, with None for a question mark or an empty place."""

    def count(part: str) -> Any:
        return None if _UNKNOWN.fullmatch(part) else number(part)

    text = re.sub(r"\b(?:and|teeth)\b", " ", text)
    if named := _NAMED_WHEEL.findall(text):
        if re.search(r"[\w?]", _NAMED_WHEEL.sub("", text)) or len(dict(named)) < len(named):
            raise DesignError(f"{name} must each have a name of their own, or else none, not {quoted(text)}")
        return {wheel: count(part) for wheel, part in named}
    marked = re.sub(r"(^|[/,;])\s*(?=[/,;])", r"\1?", text)
    parts = count_parts(re.sub(r",|(?<=\d)-(?=\?)|(?<=\?)-", " ", marked))
    return tuple(map(count, parts))


def stages(name: str, text: str, number: Number) -> tuple[Any, ...]:
    """The teeth of each stage, parted by whichever mark leaves three or four wheels in each."""
    ways = [list(filter(None, map(count_parts, re.split(mark, text)))) for mark in _BETWEEN_STAGES]
    found = next((way for way in ways if all(len(stage) in (3, 4) for stage in way)), ways[0])
    return tuple(tuple(map(number, stage)) for stage in found)


def one_name(name: str, text: str, number: Number) -> str:
    """A single name."""
    return text.strip()


def names(name: str, text: str, number: Number) -> tuple[str, ...]:
    """Names with commas between them."""
    return _items(text, r"[;,\n]|\sand\s")


def name_pairs(name: str, text: str, number: Number) -> tuple[tuple[str, ...], ...]:
    """Pairs such as "engine = sun"."""
    pairs = tuple(_items(item, r"=|\+|\s(?:to|and|with|[-–])\s") for item in _items(text, r"[;,\n]"))
    if any(len(pair) != 2 for pair in pairs):
        raise DesignError(f"{name} must each join two bodies, as in sun = ring, not {quoted(text)}")
    return pairs


def by_name(name: str, text: str, number: Number) -> dict[str, Any]:
    """Numbers by name: "sun = 100, ring 0"."""
    values = {}
    for item in chain.from_iterable(map(_equations, _items(text.translate(_WIDE_SIGNS), _BETWEEN_ITEMS))):
        found = re.fullmatch(r"(.+)[=:](.+)", item) or re.fullmatch(r"(.+)\s([-+−–]?[\d.,]+\D*)", item)
        if not found:
            raise DesignError(f"{name} must give a name and a number for each, as in ring = 72, not {quoted(item)}")
        if found[1].strip() in values:
            raise DesignError(f"{name} has two values for {quoted(found[1].strip())}")
        values[found[1].strip()] = number(found[2])
    return values


def meshes(name: str, text: str, number: Number) -> tuple[Any, ...]:
    """A mesh for each row that is filled in."""
    found = []
    spellings = {FRAME: FRAME}
    for place, line in enumerate(text.splitlines(), start=1):
        cells = [cell.strip() for cell in line.split("\t")]
        try:
            if any(cells[1:]) or cells[0] not in ("", *MESH_KINDS):
                found.append(_mesh(cells, number, spellings))
        except DesignError as error:
            cause = str(error).replace(f"{name} must be", "the teeth must be", 1)
            raise DesignError(f"{name}, row {place}: {cause}") from None
    return tuple(found)


READERS = {
    reader.__name__: reader
    for reader in (decimals, counts, teeth, stages, one_name, names, name_pairs, by_name, meshes)
}


def _items(text: str, between: str) -> tuple[str, ...]:
    return tuple(filter(None, (item.strip() for item in re.split(between, text))))


def _equations(item: str) -> tuple[str, ...]:
    """Several that lack a comma and a space between them, as in "sun=100 ring=20"; or else the one."""
    parts = _items(item, r"[\s,]+(?=[^\s=,]+\s*=)")
    return parts if all(re.search(r"=\s*\S?\d", part) for part in parts) else (item,)


def _mesh(cells: list[str], number: Number, spellings: dict[str, str]) -> Any:
    kind, first, first_teeth, second, second_teeth, carrier, *more = cells + [""] * (len(MESH_CELLS) - len(cells))
    if kind not in MESH_KINDS or more:
        raise DesignError(f"it must have six cells, and start with {in_words(map(quoted, MESH_KINDS), 'or')}")
    if not all([first, first_teeth, second, second_teeth]):
        raise DesignError("both bodies need a name and a number of teeth")
    # "Arm" is "arm", but a textbook may have both "A" and "a".
    first, second, carrier = (
        spellings.setdefault(body.casefold(), body) if len(body) > 1 else body for body in (first, second, carrier)
    )
    wheels = [(first, number(first_teeth)), (second, number(second_teeth))]
    carrier = FRAME if carrier.lower() in ("", "-", "none") else carrier
    if kind == "external":
        return External(*wheels[0], *wheels[1], carrier=carrier)
    if kind == "internal":
        inner, ring = sorted(wheels, key=lambda wheel: wheel[1])
        return Internal(*inner, *ring, carrier=carrier)
    return Bevel(*wheels[0], *wheels[1], carrier=carrier, side=kind.removeprefix("bevel, "))
