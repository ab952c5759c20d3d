"""Marking a whole class from its file of answers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from os import PathLike
from pathlib import Path
from typing import Any, overload

from ..base import DesignError, Table, Tabular, UserText, one_or_many, with_progress, write_csv
from ..mechanics import Report
from .answer_file import HEADINGS, answer_in, has_spare_decimals
from .answers import RETYPE, may_be_date
from .assignments import Assignment, Assignments, tooth_columns
from .hand_ins import MISSING, NO_ROW, NOT_MARKED, HandIns, Row, misplaced, read_hand_ins, refuse_answers_file
from .marking import mark
from .other_tasks import TaskFinder
from .roll import Roll, Student

PASSES = "passes"
FAILS = "fails"
VERDICTS = PASSES, FAILS, NOT_MARKED, MISSING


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


def mark_class(
    tasks: Iterable[Assignment],
    path: str | PathLike[str],
    *,
    encoding: str | None = None,
    columns: Mapping[str, Any] | None = None,
    attempt: str | None = None,
) -> ClassMarks:
    """Mark every task from a CSV or xlsx file with the columns student, teeth and, optionally, shifts.

    A student is given by name, address, ID or the task's number. The separator and the encoding are found from the
    file; `encoding` names a rare one. The usual headings are known, in English, Ukrainian and Russian. Name others as
    in `columns={"student": ["Surname", "First name"], "teeth": "Response 2"}`. Of several rows, the "first" or the
    "last" `attempt` counts. An answer that cannot be read for certain, or that meets another task, is "not marked",
    and never "fails". A file that cannot be read at all raises `DesignError`.
    """
    given = one_or_many("tasks", tasks)
    if not given or not all(isinstance(task, Assignment) for task in given):
        raise DesignError("tasks must be one or more assignments, as make_assignments gives them")
    roll = Roll([task.owner for task in given])
    handed = read_hand_ins(path, roll, HEADINGS, columns, encoding, attempt)
    marks = [
        _mark_rows(given[place], handed.rows[place], handed.counting[place])
        for place in with_progress(range(len(given)), "Marking")
    ]
    for place, reason in _misplaced(tasks if isinstance(tasks, Assignments) else Assignments(given), handed, marks):
        unread = marks[place].reasons * (marks[place].verdict == NOT_MARKED)
        marks[place] = Mark(given[place].number, roll.names[place], NOT_MARKED, (*unread, reason))
    repeated = tuple(dict.fromkeys(name for name, rows in zip(roll.names, handed.rows, strict=True) if len(rows) > 1))
    return ClassMarks(tuple(marks), repeated, tuple(handed.strangers), Path(path).resolve())


def _misplaced(tasks: Assignments, handed: HandIns, marks: Sequence[Mark]) -> Iterable[tuple[int, str]]:
    """The position of each student whose teeth miss their own task and meet another, with the reason."""

    @cache
    def finder(spares: bool) -> tuple[Sequence[Assignment], TaskFinder]:
        known = [*tasks, *(tasks._spares() if spares else ())]
        return known, TaskFinder(known)

    def other(place: int, spares: bool) -> Student | None:
        known, search = finder(spares)
        met = search.met_by(partial(answer_in, handed.counting[place][-1]))
        if not met or place in met:
            return None
        return known[min(met, key=lambda each: abs(each - place))].owner

    answered = [place for place, rows in enumerate(handed.counting) if rows]
    return misplaced([place for place in answered if not marks[place].ok], max(answered, default=0), other).items()


def _mark_rows(task: Assignment, rows: list[Row], counting: list[Row]) -> Mark:
    """The one mark that all the rows which count support."""
    answered = [row for row in counting if row.cell("teeth") or len(row.cells) > row.header.width]
    if not answered:
        reason = f"No teeth are given in {rows[0].place}." if rows else NO_ROW
        return Mark(task.number, task.owner.shown, MISSING, (reason,))
    marks = {row.place: _mark_row(task, row) for row in answered}
    entry, *others = marks.values()
    if any((other.verdict, other.teeth) != (entry.verdict, entry.teeth) for other in others):
        outcomes = ", ".join(f"{place} ({each.verdict})" for place, each in marks.items())
        reason = f"Repeated with different answers: {outcomes}. Say which counts, as in attempt='last'."
        return Mark(task.number, entry.student, NOT_MARKED, (reason,))
    repeats = [f"Repeated in {', '.join(row.place for row in rows)}."] * (len(rows) > 1)
    return replace(entry, reasons=(*entry.reasons, *repeats))


def _mark_row(task: Assignment, row: Row) -> Mark:
    unmarked = partial(Mark, task.number, task.owner.shown, NOT_MARKED)
    if len(row.owners) > 1:
        return unmarked((row.doubt,))
    try:
        answer = answer_in(row, len(task.scheme.wheel_names))
    except DesignError as error:
        return unmarked((f"In {row.place}, {error}.",))
    report = mark(task, *answer)
    may_lack_shifts = task.shifted and not any(answer.shifts)
    if not report.ok and (doubt := row.doubt or _doubt(row, report, may_lack_shifts)):
        return unmarked((doubt,))
    reasons = tuple(f"{failure.name.capitalize()}: {failure.finding}" for failure in report.failures)
    if reasons and may_lack_shifts:
        reasons += ("Marked without shifts, since no column named shifts gives any.",)
    return Mark(task.number, task.owner.shown, PASSES if report.ok else FAILS, reasons, answer.teeth, report)


def _doubt(row: Row, report: Report, may_lack_shifts: bool) -> str:
    """Why an answer that fails may yet be right; empty if there is no such reason."""
    if may_be_date(typed := row.cell("teeth")):
        return (
            f"In {row.place}, {typed!r} fails as teeth, but a spreadsheet may have rewritten it as a date or time: "
            f"{RETYPE}."
        )
    if may_lack_shifts and has_spare_decimals(row) and report["ratio"] and report["assembly"]:
        return (
            f"In {row.place}, the teeth fail without shifts, but another cell may hold them: name the column of "
            "shifts in columns=."
        )
    return ""
