"""Marking set work from a spreadsheet. An answer that cannot be read for certain is not marked, and never wrong."""

import re
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gearlib.base import Table, Tabular, UserText, write_csv
from gearlib.course.class_marks import refuse_answers_file
from gearlib.course.headings import Header, headed_rows
from gearlib.course.roll import Roll

from ..problems.question import Question, Verdict

if TYPE_CHECKING:
    from .setting import Sheet

NOT_MARKED = "not marked"
DATE_SERIALS = range(36_526, 54_789)  # the years 2000 to 2049, as a spreadsheet counts days
_LEAD = "((q|question|problem|answer|відповідь|ответ|задача) ?)?"
_CYRILLIC = {"a": "а", "b": "б", "c": "вс"}


class Row(NamedTuple):
    """One row of the file."""

    place: str
    cells: list[str]
    header: Header


class Mark(NamedTuple):
    """One student's verdicts by label. Each outcome is "right", "wrong", "missing" or "not marked"."""

    number: int
    student: str
    verdicts: dict[str, Verdict]

    def total(self, outcome: str = "right") -> int:
        """How many answers have this outcome."""
        return sum(verdict.outcome == outcome for verdict in self.verdicts.values())

    @property
    def reasons(self) -> str:
        """What is amiss, with the labels that it concerns."""
        labels: dict[str, list[str]] = {}
        for label, verdict in self.verdicts.items():
            if verdict.outcome != "right":
                labels.setdefault(verdict.message, []).append(label)
        return " ".join(f"{', '.join(concerned)}: {message}" for message, concerned in labels.items())


class Marks(Tabular):
    """`marks` has a `Mark` for each sheet, and `unknown` a hint for each name in the file that has no sheet."""

    def __init__(self, marks: Sequence[Mark], unknown: Mapping[str, str], source: Path) -> None:
        self.marks = tuple(marks)
        self.unknown = dict(unknown)
        self._source = source

    def table(self) -> Table:
        """Each student's score, and the reasons."""
        known = [(mark.number, mark.student, mark.total(), mark.total(NOT_MARKED), mark.reasons) for mark in self.marks]
        unknown = [("", name, "", "", hint) for name, hint in self.unknown.items()]
        title = f"Marks out of {len(self.marks[0].verdicts)}"
        return Table(("No.", "Student", "Right", "Not marked", "Reasons"), [*known, *unknown], title=title)

    def to_csv(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write every outcome to a CSV file, or return the text if no path is given. The file of answers is refused."""
        refuse_answers_file(path, self._source)
        labels = list(self.marks[0].verdicts)
        rows: list[list[Any]] = [["number", "student", "right", NOT_MARKED, *labels, "reasons"]]
        for mark in self.marks:
            totals = [mark.total(), mark.total(NOT_MARKED)]
            outcomes = [verdict.outcome for verdict in mark.verdicts.values()]
            rows.append([mark.number, UserText(mark.student), *totals, *outcomes, UserText(mark.reasons)])
        rows += [["", UserText(name), "", "", *[""] * len(labels), UserText(why)] for name, why in self.unknown.items()]
        return write_csv(rows, path, encoding="utf-8-sig", decimal_comma=decimal_comma)


def mark_sheets(sheets: Sequence["Sheet"], path: Any, encoding: str | None, columns: Any) -> Marks:
    """The marks of a class, from its file of answers."""
    roll = Roll(sheets)
    wanted = {label: [_heading(label)] for label in sheets[0].questions}
    own: list[list[tuple[Row, str]]] = [[] for _ in sheets]
    unknown = {}
    for row in map(Row._make, headed_rows(path, roll, wanted, columns, encoding)):
        name = row.header.name(row.cells)
        owners = roll.owners(name)
        for owner in owners:
            own[owner].append((row, _doubt(row, roll, name)))
        if not owners and (name or any(_cell(row, label) for label in row.header.columns)):
            unknown[name or f"({row.place})"] = f"No sheet has the name in {row.place}. {roll.hint(name)}".strip()
    marks = []
    for sheet, student, rows in zip(sheets, roll.names, own, strict=True):
        certain = [(row, doubt) for row, doubt in rows if len(roll.owners(row.header.name(row.cells))) == 1] or rows
        verdicts = {label: _verdict(label, question, certain) for label, question in sheet.questions.items()}
        marks.append(Mark(sheet.number, student, verdicts))
    return Marks(marks, unknown, Path(path).resolve())


def _heading(label: str) -> str:
    """A pattern for a label as a heading: Q1a, 1a, or "Answer 1a: speed", with a Latin or a Cyrillic letter."""
    letter = label[-1]
    return f"(?!.*(score|points|feedback)){_LEAD}{label[1:-1]} ?[{letter}{_CYRILLIC.get(letter, '')}]( .*)?"


def _cell(row: Row, label: str) -> str:
    place = row.header.columns[label]
    text = row.cells[place].strip() if place < len(row.cells) else ""
    return "" if text in ("-", "–", "—") else text


def _doubt(row: Row, roll: Roll, name: str) -> str:
    """Why nothing in a row can be marked, if there is a reason."""
    if len(roll.owners(name)) > 1:
        return f"The name in {row.place} fits several students. Give the sheet's number instead."
    if row.header.doubts_numbers and roll.by_number(name):
        return f"The number in {row.place} may only count the rows. Name the student's column in columns=."
    if any(cell.strip() for cell in row.cells[row.header.width :]):
        return f"There are more cells than headings in {row.place}. A decimal comma may have split an answer."
    return ""


def _verdict(label: str, question: Question, rows: Sequence[tuple[Row, str]]) -> Verdict:
    if not rows:
        return Verdict("missing", "The file has no row for this student.")
    if doubts := [doubt for _, doubt in rows if doubt]:
        return Verdict(NOT_MARKED, doubts[0])
    if not any(label in row.header.columns for row, _ in rows):
        return Verdict(NOT_MARKED, "No column has this label. Name its heading in columns=.")
    typed = {_cell(row, label): row.place for row, _ in rows if label in row.header.columns and _cell(row, label)}
    verdicts = [_read(question, text, place) for text, place in typed.items()] or [question.check("")]
    if len({verdict.outcome for verdict in verdicts}) > 1:
        return Verdict(NOT_MARKED, f"The answers differ in {' and '.join(typed.values())}.")
    return verdicts[0]


def _read(question: Question, text: str, place: str) -> Verdict:
    verdict = question.check(text)
    if verdict.outcome == "not read":
        return Verdict(NOT_MARKED, f"{text[:40]!r} in {place} is not a plain number with one meaning.")
    serial = re.fullmatch(r"\d{5}", text) and int(text) in DATE_SERIALS and abs(question.value) < 100
    if verdict.outcome == "wrong" and serial:
        return Verdict(NOT_MARKED, f"{text} in {place} may be an answer that the spreadsheet took for a date.")
    return verdict
