"""Reading the text of one field of a form."""

import re
from itertools import chain
from typing import Any

from gearlib.base import DesignError, Reading, choice, count_parts, in_words, readings

from .entry_lists import READERS
from .fields import BLANK_CHOICES, Field
from .text import plain, quoted

LONGEST = 6000
_NOTHING = {"", "-", "–", "—", "none", "no", "no limit", "any", "best", "n/a", "null"}
_BETWEEN_ENDS = r"\s*(?:\bto\b|\.{2,3}|…|(?<=\d)\s*[-–](?=\s*\d))\s*"
_DIRECTION = re.compile(r"(?P<speed>[^-−–].*?)[ ,]*(?P<against>anti[- ]?|counter[- ]?|[ac](?=cw))?(clockwise|cw)", re.I)
_IN_ORDER = "Read in the order typed, whatever the names."
_ANTICLOCKWISE = "Anticlockwise counts as positive."
_LARGE_UNITS = ("h", "rpm", "N·m")
_LEAST_PER_CENT = {"share": 1.0000001, "tolerance": 0.1}
"""From this value up, a share that is typed without its % sign is taken to be in per cent."""


def read_entry(name: str, field: Field, kind: str, text: str) -> tuple[Any, str]:
    """A field's value, and a sentence on how it was read if the text has two meanings."""
    if len(text) > LONGEST:
        raise DesignError(f"{name} holds {len(text)} characters, and takes at most {LONGEST}")
    if field.reader:
        return _several(name, field, text)
    text = text.strip()
    if kind == "flag":
        return choice(name, text.lower(), ("yes", "no")) == "yes", ""
    if kind == "text" and field.choices:
        in_other_schemes: Any = [each["choices"] for each in (field.by_scheme or {}).values()]
        chosen = [word for word in chain(field.choices, *in_other_schemes) if _letters(word) == _letters(text)]
        if not chosen:
            raise DesignError(f"{name} must be {in_words(field.choices, 'or')}, not {quoted(text)}")
        return None if chosen[0] in BLANK_CHOICES else chosen[0], ""
    if kind == "text" and field.quantity != "fraction":
        return text, ""
    if field.quantity == "tolerance":
        text = re.sub(r"^(±|\+/?[-−])", "", text)
    if text.lower() in _NOTHING:
        return None, ""
    if kind == "numbers":
        return tuple(_number(name, field, part)[0] for part in count_parts(text)), _IN_ORDER * ("=" in text)
    if field.quantity == "ratio or range" and len(ends := re.split(_BETWEEN_ENDS, text.removeprefix("from "))) == 2:
        return tuple(_number(name, field, end)[0] for end in ends), ""
    return _number(name, field, text)


def _several(name: str, field: Field, text: str) -> tuple[Any, str]:
    notes = []

    def number(part: str) -> int | float:
        value, note = _number(name, field, part.strip())
        notes.append(note)
        return value

    value = None if text.strip().lower() in _NOTHING else READERS[field.reader](name, text, number)
    if field.reader == "decimals" and re.fullmatch(r"[1-9]\d*,\d+", text.strip()) and not any(notes):
        notes.append(f"Read as {plain(value, 7)}. For two values, put a space between them.")
    if field.reader == "stages" and "=" in text:
        notes.append(_IN_ORDER)
    return value, " ".join(dict.fromkeys(filter(None, notes)))


def _number(name: str, field: Field, text: str) -> tuple[int | float, str]:
    if field.quantity == "signed speed" and (way := _DIRECTION.fullmatch(text)):
        speed, note = _number(name, field._replace(quantity="number"), way["speed"])
        return speed if way["against"] else -speed, f"{note} {_ANTICLOCKWISE}".strip()
    unit = field.unit or {"count": "count", "share": "", "tolerance": ""}.get(field.quantity, "plain")
    found = [reading for reading in readings(text, unit) if reading.by != ":" or "ratio" in field.quantity]
    if not found:
        what = "a whole number" if field.quantity == "count" else f"a number{f' in {field.unit}' * bool(field.unit)}"
        raise DesignError(f"{name} must be {what}, not {quoted(text)}")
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


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())
