"""What each student handed in. Design tasks and problems are both marked from this, by the same rules."""

import re
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from ..base import DesignError, choice
from .answers import cloze_parts, is_blank
from .attempts import in_time
from .headings import Header, Wanted, headed_rows, joined
from .roll import Roll, Student, words_of

NOT_MARKED = "not marked"
MISSING = "missing"
NO_ROW = "The file has no row for this student."
MOST_NAME_CELLS = 3  # over which unquoted commas can spread a name
_FINISHED = re.compile("finished|завершен", re.IGNORECASE)  # Moodle also lists attempts that were never submitted


class Row(NamedTuple):
    """One row of the file, and the positions of the students to whom it may belong."""

    place: str
    cells: list[str]
    header: Header
    name: str
    owners: tuple[int, ...]
    doubt: str = ""
    """Why it may not be the row that counts for its owner."""

    def cell(self, column: str) -> str:
        """The text in a wanted column. A dash, or a word such as "n/a", is no answer."""
        place = self.header.columns.get(column, len(self.cells))
        return "" if place >= len(self.cells) or is_blank(self.cells[place]) else self.cells[place]

    def clue(self, name: str) -> str:
        """The text in one of the header's `clues`."""
        return joined(self.cells, [self.header.clues.get(name, len(self.cells))])

    @property
    def is_answered(self) -> bool:
        """Whether it has an answer, in its column or pushed beyond the last."""
        texts = [*map(self.cell, self.header.columns), *self.cells[self.header.width :]]
        return any(not is_blank(part) for text in texts for part in cloze_parts(text) or [text])


class HandIns(NamedTuple):
    """For each student, all `rows` and those that `count`; and for each row of a stranger, the name and a hint."""

    rows: list[list[Row]]
    counting: list[list[Row]]
    strangers: list[tuple[str, str]]


def read_hand_ins(path: Any, roll: Roll, wanted: Wanted, columns: Any, encoding: str | None, attempt: Any) -> HandIns:
    """Share out the rows of a file. Every row with an answer counts, unless `attempt` is "first" or "last"."""
    if attempt is not None:
        choice("attempt", attempt, ["first", "last"])
    own: list[list[Row]] = [[] for _ in roll.students]
    strangers = []
    for place, cells, header in headed_rows(path, roll, wanted, columns, encoding):
        row = _identified(place, cells, header, roll)
        for owner in row.owners:
            own[owner].append(row)
        if not row.owners and (words_of(row.name) or row.is_answered):
            strangers.append((row.name, f"No task has the name in {place}. {roll.hint(row.name)}".strip()))
    return HandIns(own, [_counting(rows, attempt) for rows in own], strangers)


def misplaced(suspects: Iterable[int], last: int, other: Callable[[int, bool], Student | None]) -> dict[int, str]:
    """For each suspect whose answers fit another sheet, the reason not to mark them.

    `other` finds that sheet, among the class's own or with spare ones too. When a list loses a student, all who follow
    move up, and the `last` to hand in has a sheet that is no longer set.
    """
    found = {place: other(place, place == last) for place in suspects}
    if any(found.values()):
        found = {place: student or other(place, True) for place, student in found.items()}
    return {place: _fits(student) for place, student in found.items() if student}


def refuse_answers_file(path: Any, answers: Path) -> None:
    """Raise `DesignError` if marks written to `path` would replace the file of answers."""
    file = Path(path) if isinstance(path, str | PathLike) else None
    if file and file.exists() and answers.exists() and file.samefile(answers):
        raise DesignError(f"path {file.name!r} holds the answers: write the marks to another file")


def _fits(student: Student) -> str:
    whose = f" ({student.name})" if student.name else ""
    return f"The answers fit sheet {student.number}{whose}. The class list may have changed, or sheets changed hands."


def _identified(place: str, cells: list[str], header: Header, roll: Roll) -> Row:
    cells, name = _with_whole_name(cells, header, roll)
    row = Row(place, cells, header, name, ())
    texts = [name, *(joined(cells, places) for places in header.also)]
    named = [set(owners) for owners in map(roll.named, texts) if owners]
    if not named:
        doubt = f"The number in {place} may only count the rows. If it is the sheet's, name it in columns=."
        return row._replace(owners=roll.numbered(name), doubt=doubt * header.doubts_numbers)
    owners = set.intersection(*named)
    if not owners:
        doubt = f"The name and the address or ID in {place} are those of different students."
        return row._replace(owners=tuple(sorted(set.union(*named))), doubt=doubt)
    if len(owners) > 1:
        owners = owners.intersection(roll.numbered(row.clue("number"))) or owners
    doubt = f"The name in {place} fits {len(owners)} students. Give the sheet's number in its place."
    return row._replace(owners=tuple(sorted(owners)), doubt=doubt * (len(owners) > 1))


def _with_whole_name(cells: list[str], header: Header, roll: Roll) -> tuple[list[str], str]:
    """The cells and the name, which unquoted commas may have spread over several cells, or pushed to the right."""
    first = header.student[0]
    name = joined(cells, header.student)
    if len(header.student) > 1 or not header.separator or roll.named(name):
        return cells, name
    for start in range(first, len(cells)):
        for end in range(start + 1, start + MOST_NAME_CELLS + 1):
            parts = cells[start:end]
            whole = f"{header.separator} ".join(parts)
            if all(re.search(r"[^\W\d]", part) for part in parts) and roll.named(whole):
                return [*cells[:start], whole, *cells[end:]], whole
        is_pushed = start - first < len(cells) - header.width or re.fullmatch(r"[-+\d.]+", cells[start])
        if first == 0 or not is_pushed:
            break
    return cells, name


def _counting(rows: Sequence[Row], attempt: str | None) -> list[Row]:
    answered = [row for row in rows if row.is_answered]
    answered = [row for row in answered if len(row.owners) == 1] or answered
    answered = [row for row in answered if _FINISHED.match(row.clue("state"))] or answered
    if attempt is None or len(answered) < 2 or any(row.doubt for row in answered):
        return answered
    stamps = [row.clue("time") for row in answered]
    order = in_time(stamps) if any(stamps) else range(len(answered))
    if order is None:
        return answered
    return [answered[order[0 if attempt == "first" else -1]]]
