"""The student and the answer in each row of a file of answers.

A comma that is not in quotation marks spreads one answer over several cells. So every way of sharing a row's cells
among the columns is tried, and the row counts only if just one of them can be read.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..base import DesignError
from .answers import Answer, is_blank, read_answer
from .headings import headed_rows
from .roll import Roll, words_of

_NOT_AN_ANSWER = r"(?!.*\b(points|feedback|score|right|smallest|unshifted|allowed|range)\b)"
HEADINGS = {
    "teeth": (
        "teeth|зубья|зубці|зуби",
        _NOT_AN_ANSWER + r".*\b(teeth|tooth|зуб\w*)\b.*",
        "(your |ваша |ваш )?(answers?|response|відповідь|ответ)( 1)?|online text",
    ),
    "shifts": ("shifts?", "x", _NOT_AN_ANSWER + ".*(shift|смещени|зміщен).*"),
}
MOST_CELLS = {"student": 3, "teeth": 5, "shifts": 10}  # over which unquoted separators can spread one column


class Row(NamedTuple):
    """One row of the file. It has an `answer`, or a `problem`, or neither if the teeth are blank."""

    place: str
    student: str
    owners: tuple[int, ...]
    """Positions of the tasks that the student's name fits."""
    typed: str = ""
    answer: Answer | None = None
    problem: str = ""
    doubts_owner: bool = False
    """Whether the task was found by a number that may only count the rows."""
    spare_decimals: bool = False
    """Whether a cell that was not read holds a decimal number, such as a shift."""


def read_rows(path: Any, roll: Roll, encoding: str | None, columns: Any = None) -> list[Row]:
    """The rows that hold a student or an answer."""
    rows = []
    for place, cells, header in headed_rows(path, roll, HEADINGS, columns, encoding):
        first = min(header.student)
        if len(header.student) > 1:  # the whole name goes in its first cell
            cells = [*cells[:first], header.name(cells), *cells[first + 1 :]]
        places = dict(sorted({"student": first, **header.columns}.items(), key=lambda item: item[1]))
        row = _read_row(place, cells, places, header.width, header.separator, roll)
        spare = header.separator.join(cell for at, cell in enumerate(cells) if at not in places.values())
        doubts = header.doubts_numbers and roll.by_number(row.student)
        rows.append(row._replace(doubts_owner=doubts, spare_decimals=bool(re.search(r"(?<!\d)[01]?[.,]\d", spare))))
    return [row for row in rows if row.owners or words_of(row.student + row.typed)]


def _read_row(place: str, cells: list[str], columns: dict[str, int], width: int, separator: str, roll: Roll) -> Row:
    """The row's one reading. Where unquoted separators leave several, or none, the row has a problem."""
    readings: dict[Any, Row] = {}
    failures = []
    in_place = False
    for texts, end, pushed in _divisions(cells, list(columns.items()), max(0, len(cells) - width), separator):
        row = Row(place, texts["student"], roll.owners(texts["student"]), texts["teeth"])
        try:
            if len(row.owners) == 1 and not is_blank(row.typed):
                wheels = len(roll.tasks[row.owners[0]].scheme.wheel_names)
                row = row._replace(answer=read_answer(row.typed, texts.get("shifts"), wheels))
            if max(columns.values()) == width - 1 and re.search(r"\d", "".join(cells[end:])):
                raise DesignError("the row has more cells than the header: put quotation marks round each answer")
        except DesignError as error:
            row = row._replace(answer=None, problem=str(error))
        if row.problem or not row.owners:
            failures.append(row)
        else:
            readings.setdefault((row.owners, row.answer), row)
            in_place = in_place or not pushed
    if not readings:
        return next((row for row in failures if row.owners), failures[0])
    row, *others = readings.values()
    if others or not in_place:
        problem = "the row's cells do not fit the header in one way only: put quotation marks round any with a comma"
        return row._replace(answer=None, problem=problem)
    return row


def _divisions(
    cells: list[str], columns: list[tuple[str, int]], surplus: int, separator: str, offset: int = 0, last: int = -1
) -> Iterator[tuple[dict[str, str], int, bool]]:
    """Every way to share cells among columns, the plain one first.

    Each gives the columns' texts, the position after the last, and whether a column of no interest pushed them right.
    """
    if not columns:
        yield {}, last + offset + 1, False
        return
    (column, place), *rest = columns
    # A name that runs into a column of no interest is a name alone, unless the row has cells to spare.
    most = 1 if column == "student" and not surplus and rest and rest[0][1] > place + 1 else MOST_CELLS[column]
    for push in range(min(max(0, surplus - offset), 8) + 1 if place > last + 1 else 1):
        start = place + offset + push
        for count in range(1, most + 1):
            parts = cells[start : start + count]
            if count > 1 and (len(parts) < count or not all(_is_fragment(column, part) for part in parts)):
                break
            text = parts[0] if len(parts) == 1 else separator.join(parts)
            for texts, end, pushed in _divisions(cells, rest, surplus, separator, start + count - 1 - place, place):
                yield {column: text} | texts, end, pushed or push > 0


def _is_fragment(column: str, cell: str) -> bool:
    patterns = {"student": r"\D*[^\W\d]\D*", "teeth": r"[(\[]?\d{1,3}[)\]]?", "shifts": r"[-+−–\d.,;/ ()\[\]]+"}
    return bool(re.fullmatch(patterns[column], cell))
