"""Marking a whole class from its file of answers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any, overload

from ..base import DesignError, Table, Tabular, UserText, one_or_many, with_progress, write_csv
from ..mechanics import Report
from .answer_file import Row, read_rows
from .answers import RETYPE, is_blank, may_be_date
from .assignments import Assignment, tooth_columns
from .marking import mark
from .roll import Roll

VERDICTS = PASSES, FAILS, NOT_MARKED, MISSING = "passes", "fails", "not marked", "missing"


@dataclass(frozen=True)
class Mark:
    """One student's result. `student` is the task's name, or its number as text if it has no name.

    `verdict` is "passes", "fails", "not marked" (the answer cannot be read for certain) or "missing".
    Only the first two have `teeth`, and a `report` from `mark`.
    """

    number: int
    student: str
    verdict: str
    reasons: tuple[str, ...] = ()
    teeth: tuple[int, ...] = ()
    report: Report | None = field(default=None, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        """Whether the answer passes. If not, `verdict` tells a wrong answer from one that was not marked."""
        return self.verdict == PASSES

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True, repr=False)
class ClassMarks(Tabular, Sequence[Mark]):
    """A `Mark` for each task, in the tasks' order, from `mark_class`. It prints as a table."""

    marks: tuple[Mark, ...]
    repeated: tuple[str, ...]
    """The students who have more than one row."""
    _strangers: tuple[tuple[str, str], ...]
    _source: Path = field(compare=False)

    def __len__(self) -> int:
        return len(self.marks)

    @overload
    def __getitem__(self, index: int) -> Mark: ...
    @overload
    def __getitem__(self, index: slice) -> "ClassMarks": ...
    def __getitem__(self, index: int | slice) -> "Mark | ClassMarks":
        if not isinstance(index, slice):
            return self.marks[index]
        marks = self.marks[index]
        repeated = tuple(entry.student for entry in marks if entry.student in self.repeated)
        return ClassMarks(marks, repeated, self._strangers, self._source)

    @property
    def missing(self) -> tuple[str, ...]:
        """The students who have no row, or no teeth in it."""
        return tuple(entry.student for entry in self if entry.verdict == MISSING)

    @property
    def unknown(self) -> tuple[str, ...]:
        """The names in the file that have no task."""
        return tuple(dict.fromkeys(name for name, _ in self._strangers))

    def table(self) -> Table:
        """Each student's verdict and reasons, then the rows that have no task. It has `markdown()` and `html()`."""
        rows = [(no, name, "/".join(map(str, teeth)), verdict, why) for no, name, verdict, teeth, why in self._rows()]
        verdicts = [entry.verdict for entry in self]
        counts = ", ".join(f"{verdict} {verdicts.count(verdict)}" for verdict in VERDICTS if verdict in verdicts)
        lists = {"Missing": self.missing, "Unknown": self.unknown, "Repeated": self.repeated}
        notes = [f"{label}: {'; '.join(name or '(no name)' for name in of)}" for label, of in lists.items() if of]
        return Table(("No.", "Student", "Teeth", "Verdict", "Reasons"), rows, title=f"Marks: {counts}", notes=notes)

    def to_csv(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write the table to a CSV file, or return the text if no path is given. The file of answers is refused.

        Each wheel has a column, so that no spreadsheet takes the teeth for a date. The file is UTF-8 with a byte-order
        mark. `decimal_comma` writes semicolons between cells.
        """
        refuse_answers_file(path, self._source)
        wheels = tooth_columns(len(entry.teeth) for entry in self)
        rows: list[Sequence[Any]] = [("number", "student", "verdict", *wheels, "reasons")]
        for number, name, verdict, teeth, reasons in self._rows():
            rows.append(
                [number, UserText(name), verdict, *teeth, *[""] * (len(wheels) - len(teeth)), UserText(reasons)]
            )
        return write_csv(rows, path, encoding="utf-8-sig", decimal_comma=decimal_comma)

    def _rows(self) -> list[tuple[Any, ...]]:
        known = [(entry.number, entry.student, entry.verdict, entry.teeth, " ".join(entry.reasons)) for entry in self]
        return [*known, *(("", name, "unknown", (), reason) for name, reason in self._strangers)]


def refuse_answers_file(path: Any, answers: Path) -> None:
    """Raise `DesignError` if marks written to `path` would replace the file of answers."""
    file = Path(path) if isinstance(path, str | PathLike) else None
    if file and file.exists() and answers.exists() and file.samefile(answers):
        raise DesignError(f"path {file.name!r} holds the answers: write the marks to another file")


def mark_class(
    tasks: Iterable[Assignment],
    path: str | PathLike[str],
    *,
    encoding: str | None = None,
    columns: Mapping[str, Any] | None = None,
) -> ClassMarks:
    """Mark every task from a CSV or xlsx file with the columns student, teeth and, optionally, shifts.

    A student is given by name or by the task's number. The separator and the encoding are found from the file;
    `encoding` names a rare one. The usual headings are known, in English, Ukrainian and Russian. Name others as in
    `columns={"student": ["Surname", "First name"], "teeth": "Response 2"}`. An answer that cannot be read for certain
    is "not marked", and never "fails". A file that cannot be read at all raises `DesignError`.
    """
    given = one_or_many("tasks", tasks)
    if not given or not all(isinstance(task, Assignment) for task in given):
        raise DesignError("tasks must be one or more assignments, as make_assignments gives them")
    roll = Roll(given)
    rows = read_rows(path, roll, encoding, columns)
    own = [[row for row in rows if place in row.owners] for place in range(len(given))]
    marks = tuple(_mark_rows(given[i], roll.names[i], own[i]) for i in with_progress(range(len(given)), "Marking"))
    repeated = tuple(dict.fromkeys(name for name, found in zip(roll.names, own, strict=True) if len(found) > 1))
    strangers = tuple(
        (row.student, f"No task has the name in {row.place}. {roll.hint(row.student)}".strip())
        for row in rows
        if not row.owners
    )
    return ClassMarks(marks, repeated, strangers, Path(path).resolve())


def _mark_rows(task: Assignment, student: str, rows: list[Row]) -> Mark:
    """The one mark that all of a student's rows support."""
    rows = [row for row in rows if len(row.owners) == 1] or rows
    answered = {(row.answer, row.problem): row for row in rows if row.problem or not is_blank(row.typed)}
    if not answered:
        reason = f"No teeth are given in {rows[0].place}." if rows else "The file has no row for this student."
        return Mark(task.number, student, MISSING, (reason,))
    marks = {row.place: _mark_row(task, student, row) for row in answered.values()}
    if len(marks) == 1:
        (entry,) = marks.values()
        repeats = [f"Repeated in {', '.join(row.place for row in rows)}."] * (len(rows) > 1)
        return replace(entry, reasons=(*entry.reasons, *repeats))
    outcomes = ", ".join(f"{place} ({entry.verdict})" for place, entry in marks.items())
    return Mark(task.number, student, NOT_MARKED, (f"Repeated with different answers: {outcomes}. Keep one row.",))


def _mark_row(task: Assignment, student: str, row: Row) -> Mark:
    problem = row.problem
    if len(row.owners) > 1:
        problem = f"{len(row.owners)} tasks have this name: give the task's number in its place"
    elif row.answer:
        report = mark(task, *row.answer)
        problem = "" if report.ok else _doubt(task, row, report)
        if not problem:
            reasons = tuple(f"{failure.name.capitalize()}: {failure.finding}" for failure in report.failures)
            if reasons and task.shifted and not any(row.answer.shifts):
                reasons += ("Marked without shifts, since no column named shifts gives any.",)
            return Mark(task.number, student, PASSES if report.ok else FAILS, reasons, row.answer.teeth, report)
    return Mark(task.number, student, NOT_MARKED, (f"In {row.place}, {problem}.",))


def _doubt(task: Assignment, row: Row, report: Report) -> str:
    """Why an answer that fails may yet be right; empty if there is no such reason."""
    if may_be_date(row.typed):
        return f"{row.typed!r} fails as teeth, but a spreadsheet may have rewritten it as a date or time: {RETYPE}"
    if row.doubts_owner:
        return "the answer fails, but the number may only count the rows: if it is the task's, name it in columns="
    unshifted = row.answer and not any(row.answer.shifts)
    if task.shifted and unshifted and row.spare_decimals and report["ratio"] and report["assembly"]:
        return "the teeth fail without shifts, but another cell may hold them: name the column of shifts in columns="
    return ""
