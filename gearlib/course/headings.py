"""Finding the header of a file of answers, and what each of its columns holds.

Exports name a student in several ways at once: a name, an address, a row's number. Of all the columns whose headings
may name a student, the one that holds the most names from the class is used.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..base import DesignError, choice, in_order, one_line
from ..base.spreadsheets import Sheet, read_sheets
from .roll import Roll, words_of

NAME = (
    r"students?|студент(ка)?|(?!.*(first|last|given|family|file)).*\bname\b.*"
    r"|(ваш. )?(п ?і ?б|ф ?и ?о)\b.*|(ваш. )?(прізвище|фамилия) .+|повне імя|полное имя"
)
NAME_PARTS = ("(first|given) name|імя|имя", "surname|(last|family) name|прізвище|фамилия", "отчество|по батькові")
ADDRESS = "e ?mail.*|username|.*електронн.*|.*электронн.*"
TASK_NUMBER = "(task|assignment|variant)( no| number)?|((номер|no) )?(варіант|вариант|завдання|задани).?"
NUMBER = "(students? )?(id|no|number|id number)|no [пз] п|номер"

Wanted = Mapping[str, Sequence[str]]
"""For each column of answers, patterns for its heading. The first that fits wins. The first column is required."""


class Header(NamedTuple):
    """The places of the cells that name the student, and of each wanted column that is there."""

    student: tuple[int, ...]
    columns: dict[str, int]
    width: int
    separator: str
    doubts_numbers: bool
    """Whether a number in the student's cell may only count the rows, since the file has names too."""

    def name(self, cells: Sequence[str]) -> str:
        """The student of a row."""
        return _joined(cells, self.student)


def headed_rows(
    path: Any, roll: Roll, wanted: Wanted, columns: Any = None, encoding: str | None = None
) -> list[tuple[str, list[str], Header]]:
    """The place, the cells and the header of each row beneath a header, from every sheet that has one.

    `columns` maps "student", or a wanted column, to its heading. A name in several columns takes a list of headings.
    """
    named = _read_columns(columns, ["student", *wanted])
    expected = [*roll.names, NAME, *(text for texts in (*wanted.values(), *named.values()) for text in texts)]
    sheets = read_sheets(path, expected, encoding)
    found = []
    headed = 0
    for sheet in sheets:
        header = None
        for number, cells in sheet.rows.items():
            if again := _header(cells, sheet, roll, wanted, named):  # files that were joined each keep their header
                headed += header is None
                header = again
            elif header:
                found.append((sheet.name, number, cells, header))
        if header and not sheet.name:  # the other "sheets" are the same text, split at other separators
            break
    if not headed:
        raise DesignError(_refusal(Path(path).name, sheets, next(iter(wanted)), named))
    return [(f"{name} " * (headed > 1) + f"row {number}", cells, header) for name, number, cells, header in found]


def places_of(pattern: str, cells: Sequence[Any]) -> list[int]:
    """The places of the headings that fit a pattern. Case, punctuation and a remark in brackets do not count."""
    headings = (words_of(re.sub(r"[(\[].*", "", str(cell).replace("#", " no "))) for cell in cells)
    return [place for place, words in enumerate(headings) if re.fullmatch(pattern, " ".join(words))]


def _read_columns(columns: Any, known: Sequence[str]) -> dict[str, list[str]]:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise DesignError(f"columns must be a dictionary of headings, with keys from {', '.join(known)}")
    return {choice("columns", key, known): list(map(str, in_order(key, texts))) for key, texts in columns.items()}


def _header(cells: list[str], sheet: Sheet, roll: Roll, wanted: Wanted, named: Mapping[str, Any]) -> Header | None:
    """What the row says of the columns, or None if it is no header."""
    spelt = [one_line(cell).casefold() for cell in cells]
    given = {key: [one_line(text).casefold() for text in texts] for key, texts in named.items()}
    if not all(text in spelt for texts in given.values() for text in texts):
        return None
    fitting = {key: [spelt.index(text) for text in texts] for key, texts in given.items()}
    for key, patterns in wanted.items():
        fitting.setdefault(key, next(filter(None, (places_of(pattern, cells) for pattern in patterns)), []))
    if not fitting[next(iter(wanted))]:
        return None
    student = tuple(fitting.pop("student", []) or _student_places(cells, sheet, roll))
    if not student or any(student[0] in places for places in fitting.values()):
        return None
    for key, places in fitting.items():
        if len(places) > 1:
            raise DesignError(f"the header has {len(places)} columns of {key}: keep one, or name one in columns=")
    other_names = {*places_of("|".join([NAME, *NAME_PARTS, ADDRESS]), cells)} - {*student}
    doubts = bool(other_names) and "student" not in named and student[0] not in places_of(TASK_NUMBER, cells)
    columns = {key: places[0] for key, places in fitting.items() if places}
    return Header(student, columns, len(cells), sheet.separator, doubts)


def _student_places(cells: list[str], sheet: Sheet, roll: Roll) -> Sequence[int]:
    def matches(places: Sequence[int]) -> tuple[int, int]:
        names = [name for row in sheet.rows.values() if roll.owners(name := _joined(row, places))]
        return sum(not roll.by_number(name) for name in names), bool(names)

    given, family, patronymic = (places_of(pattern, cells)[:1] for pattern in NAME_PARTS)
    choices = [[place] for pattern in (TASK_NUMBER, NAME, ADDRESS, NUMBER) for place in places_of(pattern, cells)]
    parts = [given + family + patronymic, given + family, family, given]
    choices += [places for places in parts if len(places) > 1 or matches(places)[0]]
    best = max(choices, key=matches, default=())
    return () if family and not given and not any(matches(best)) else best


def _joined(cells: Sequence[str], places: Sequence[int]) -> str:
    return " ".join(cells[place] for place in places if place < len(cells)).strip()


def _refusal(name: str, sheets: Sequence[Sheet], required: str, named: Mapping[str, Any]) -> str:
    needed = [repr(text) for texts in named.values() for text in texts] or ["student", required]
    start = f"{name!r} has no header with the columns {' and '.join(needed)}"
    tops = [(row, sheet.separator) for sheet in sheets for row in list(sheet.rows.values())[:5]]
    if not tops:
        return f"{start}: it is empty"
    row, separator = max(tops, key=lambda top: len(top[0]))
    return (
        f"{start}: the headings seem to be {separator.join(cell[:60] for cell in row[:40])!r}. Name two of them, as in "
        f"columns={{'student': {row[0][:60]!r}, {required!r}: {row[-1][:60]!r}}}"
    )
