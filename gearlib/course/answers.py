"""Reading teeth and shifts as a student types them, and noticing what a spreadsheet has made of them."""

import datetime
import re
import unicodedata
from typing import Any, NamedTuple

from ..base import DesignError, is_collection, number, one_or_many, several, whole
from ..base.spreadsheets import DateCell
from ..base.typed import count_parts, list_parts, readings
from ..search.request import MOST_TEETH

MOST_SHIFT = 10  # a larger one has lost its decimal mark
RETYPE = "type it again with spaces between the numbers, in a cell formatted as text"
_BLANKS = {"", "-", "none", "no", "nan", "n/a", "na", "null", "<na>", "нет", "немає"}
_DATE = re.compile(
    r"""(?: (?:19|20)\d\d ([-/.]) \ ?\d\d? \1 \ ?\d\d?\.?             # 2048-12-18
          | \d\d? ([-/.]) \ ?\d\d? \2 \ ?(?:19|20)\d\d                # 12/18/1948
          | \d\d? \. \d\d? \. \d\d                                    # 18.12.48
          | (?=.*\b0\d\b) \d+ ([-/:]) \d\d? \3 \d\d?                  # 24:21:04
        ) (?:[ T,]+\d\d?:\d\d.*|\ ?г\.|\ ?р\.)?
      | .* \d:\d\d (?:\ ?[ap]\.?m\.?|:\d\d[.,]0+)                     # 6:18:54 PM
      | (?:\d\d?[-/. ]+)? (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* [-/., \d]+
      | \d\d? [-/. ]+ [^\W\d]{3,} [-/. ]+ \d{2,4} (?:\ ?г\.|\ ?р\.)?  # 18-дек-48
      | (?:\d\d?[-/.]\d\d?[-/.]\d\d\ )? \d\d?:[0-5]\d                  # 12/18/48 0:00
      | \d+\ days?,? [ \d:]+""",
    re.VERBOSE | re.IGNORECASE,
)


class Answer(NamedTuple):
    """One tooth count and one shift for each wheel."""

    teeth: tuple[int, ...]
    shifts: tuple[float, ...]


def read_answer(teeth: Any, shifts: Any, wheels: int) -> Answer:
    """An answer from numbers or text, or a `DesignError` that says why it cannot be read.

    >>> read_answer("19:17:56", "0.617,0.802, 0.501", 3)
    Answer(teeth=(19, 17, 56), shifts=(0.617, 0.802, 0.501))
    """
    return Answer(_read_teeth(teeth, wheels), _read_shifts(shifts, wheels))


def is_blank(cell: Any) -> bool:
    """Whether a cell holds nothing: None, NaN, a dash or a word such as "none"."""
    return not is_collection(cell) and _plain(str(cell)).casefold() in _BLANKS


def cloze_parts(text: str) -> list[str]:
    """The answers in Moodle's cell for a question with several gaps; none if the text is no such cell.

    >>> cloze_parts("part 1: 2022; part 2: ; part 3: 3,5")
    ['2022', '', '3,5']
    """
    before, *pieces = re.split(r"(?:^|;) ?[^\W\d]{2,} (\d\d?) ?:", text)
    if before or pieces[::2] != [str(number + 1) for number in range(len(pieces) // 2)]:
        return []
    return [piece.strip() for piece in pieces[1::2]]


def may_be_date(text: str) -> bool:
    """Whether teeth also spell a date or a time, so that a spreadsheet may have reordered them or carried sixties.

    >>> may_be_date("12/18/48"), may_be_date("24:21:15"), may_be_date("24/20/64"), may_be_date("24:20:64")
    (True, True, False, False)
    """
    day = re.fullmatch(r"(\d\d?)[-/](\d\d?)[-/](\d\d)", text)
    if day:
        first, second, third = map(int, day.groups())
        return (min(first, second) <= 12 and max(first, second) <= 31) or (second <= 12 and third <= 31)
    return bool(re.fullmatch(r"\d+:[0-5]\d:[0-5]\d", text))


def _read_teeth(typed: Any, wheels: int) -> tuple[int, ...]:
    if is_blank(typed):
        raise DesignError("no teeth are given")
    if not is_collection(typed):
        text = _undated("teeth", typed)
        if re.fullmatch(r"\d+[.,]\d{3,}|\d+\.\d+", text) or (text.isdecimal() and float(text) > MOST_TEETH):
            raise DesignError(f"teeth {text!r} are one number, as when a spreadsheet makes a date or time: {RETYPE}")
        typed = count_parts(text)
    return tuple(whole("teeth", count) for count in several("teeth", _numbers("teeth", typed), wheels))


def _read_shifts(typed: Any, wheels: int) -> tuple[float, ...]:
    if not is_collection(typed):
        typed = [] if is_blank(typed) else _split_shifts(_undated("shifts", typed), wheels)
    shifts = _numbers("shifts", typed)
    if not any(shifts):
        return (0.0,) * wheels
    return tuple(number("shifts", x, least=-MOST_SHIFT, most=MOST_SHIFT) for x in several("shifts", shifts, wheels))


def _split_shifts(text: str, wheels: int) -> list[str]:
    """A comma with no space beside it is a decimal comma, if it can be."""
    groups = list_parts(text)
    parts = [part for group in groups for part in group.split(",")]
    if "." in text and len(groups) != wheels:
        return parts
    if len(groups) == 1 and len(parts) == 2 * wheels:
        return [f"{units}.{decimals}" for units, decimals in zip(parts[::2], parts[1::2], strict=True)]
    return parts if len(groups) == 1 else groups


def _undated(name: str, cell: Any) -> str:
    text = _plain(str(cell))
    dated = isinstance(cell, DateCell | datetime.date | datetime.time | datetime.timedelta)
    if dated or _DATE.fullmatch(text):
        raise DesignError(f"a spreadsheet has turned the {name} into a date or time, {text!r}: {RETYPE}")
    return text


def _plain(text: str) -> str:
    """Text with one kind of dash and space, less the quotation marks that keep a spreadsheet's cell as text."""
    text = re.sub("[‐‒–—−]", "-", unicodedata.normalize("NFKC", text))
    return " ".join(text.strip().removeprefix('="').strip("'\"‘’“”«»").split())


def _numbers(name: str, items: Any) -> list[float]:
    if isinstance(items, set | frozenset):
        raise DesignError(f"{name} must be in the order of the wheels, which a set does not keep")
    filled = (0 if is_blank(item) else item for item in one_or_many(name, items))
    return [number(name, _float(name, item) if isinstance(item, str) else item) for item in filled]


def _float(name: str, text: str) -> float:
    for reading in readings(_plain(text), "modules" if name == "shifts" else "count"):
        return reading.value
    raise DesignError(f"{name} must be numbers, not {text!r}")
