"""The teeth and shifts in a row of a file of answers.

A comma that is not in quotation marks spreads one answer over several cells, and pushes the later ones to the right.
So every way of dividing the row is tried, and the row counts only if all that can be read give the same answer.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..base import DesignError
from .answers import Answer, read_answer
from .hand_ins import Row

_NOT_AN_ANSWER = r"(?!.*\b(points|feedback|score|right|smallest|unshifted|allowed|range)\b)"
HEADINGS = {
    "teeth": (
        "teeth|зубья|зубці|зуби",
        _NOT_AN_ANSWER + r".*\b(teeth|tooth|зуб\w*)\b.*",
        "(your |ваша |ваш )?(answers?|response|відповідь|ответ)( 1)?|online text",
    ),
    "shifts": ("shifts?", "x", _NOT_AN_ANSWER + ".*(shift|смещени|зміщен).*"),
}
_MOST_CELLS = {"teeth": 5, "shifts": 10}
_PIECES = {"teeth": r"[(\[]?\d{1,3}[)\]]?", "shifts": r"[-+−–\d.,;/ ()\[\]]+"}
_MOST_PUSH = 8


class Division(NamedTuple):
    """One way to read a row, from the left."""

    texts: dict[str, str]
    extra: int
    """How many more cells than columns it has used."""
    pushed: bool
    """Whether a column of no interest, such as a remark, took some of those."""


def answer_in(row: Row, wheels: int) -> Answer:
    """The row's one answer, or a `DesignError` that says why it has none."""
    readable = []
    errors = []
    for division in _divisions(row):
        try:
            readable.append((_answer(row, division, wheels), division.pushed))
        except DesignError as error:
            errors.append(error)
    if not readable:
        raise errors[0]
    answers = {answer for answer, _ in readable}
    if len(answers) > 1 or all(pushed for _, pushed in readable):
        raise DesignError(
            "the row's cells do not fit the header in one way only: put quotation marks round any with a comma"
        )
    return answers.pop()


def has_spare_decimals(row: Row) -> bool:
    """Whether a cell that is not read holds a decimal number, which may be a shift."""
    used = {*row.header.student, *row.header.columns.values()}
    spare = ",".join(cell for place, cell in enumerate(row.cells) if place not in used)
    return bool(re.search(r"(?<!\d)[01]?[.,]\d", spare))


def _answer(row: Row, division: Division, wheels: int) -> Answer:
    answer = read_answer(division.texts["teeth"], division.texts.get("shifts"), wheels)
    ends_the_row = max(row.header.columns.values()) == row.header.width - 1
    left_over = "".join(row.cells[row.header.width + division.extra :])
    if ends_the_row and re.search(r"\d", left_over):
        raise DesignError("the row has more cells than the header: put quotation marks round each answer")
    return answer


def _divisions(row: Row) -> list[Division]:
    """Every way to read the row, the plain one first."""
    divisions = [Division({}, 0, False)]
    for column in sorted(row.header.columns, key=row.header.columns.__getitem__):
        longer: list[Division] = []
        for division in divisions:
            longer += _with_column(row, division, column)
        divisions = longer
    return divisions


def _with_column(row: Row, before: Division, column: str) -> Iterator[Division]:
    header = row.header
    place = header.columns[column]
    follows_a_remark = place > 0 and place - 1 not in (*header.student, *header.columns.values())
    surplus = len(row.cells) - header.width - before.extra
    most_push = min(max(surplus, 0), _MOST_PUSH) if follows_a_remark else 0
    for push in range(most_push + 1):
        for count, text in _spreads(row, column, place + before.extra + push):
            yield Division(before.texts | {column: text}, before.extra + push + count - 1, before.pushed or push > 0)


def _spreads(row: Row, column: str, start: int) -> Iterator[tuple[int, str]]:
    """The cell at `start`, and then each longer run of cells that may be one answer, with their count."""
    cells = row.cells[start : start + _MOST_CELLS[column]]
    yield 1, cells[0] if cells else ""
    for count in range(2, len(cells) + 1):
        if all(re.fullmatch(_PIECES[column], cell) for cell in cells[:count]):
            yield count, (row.header.separator or ",").join(cells[:count])
