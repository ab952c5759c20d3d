"""The marks of a class, and the files that are made of them."""

from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, Self

from gearlib.base import DesignError, Table, Tabular, UserText, in_words, with_progress, write_csv
from gearlib.course import MISSING, NOT_MARKED, refuse_answers_file

from ..problems.problem import FOLLOWED
from ..problems.question import Verdict
from .feedback import feedback_page
from .paper import Paper
from .printing import file_name
from .saved import Saved
from .settling import SETTLED, Decision, write_to_settle

GRADES = ("Student", "Email address", "ID number", "Points", "Out of", "Percent", "Status")


class Mark(NamedTuple):
    """One student's verdicts by label. Each outcome is "right", "wrong", "missing" or "not marked"."""

    number: int
    student: str
    verdicts: dict[str, Verdict]

    def total(self, outcome: str = "right") -> int:
        """How many answers have this outcome."""
        return sum(verdict.outcome == outcome for verdict in self.verdicts.values())

    @property
    def ok(self) -> bool:
        """Whether every answer is right."""
        return self.total() == len(self.verdicts)

    def __bool__(self) -> bool:
        return self.ok

    @property
    def reasons(self) -> str:
        """What is amiss, followed through or settled, with the labels that it concerns."""
        labels: dict[str, list[str]] = {}
        for label, verdict in self.verdicts.items():
            if verdict.outcome != "right" or verdict.message.startswith((FOLLOWED, SETTLED)):
                labels.setdefault(verdict.message, []).append(label)
        return " ".join(f"{', '.join(concerned)}: {message}" for message, concerned in labels.items())


class Marks(Tabular):
    """A `Mark` for each sheet, from `Work.mark`. `unknown` has a hint for each name in the file that has no sheet."""

    _papers: Sequence[Paper] = ()
    _decisions: Sequence[Decision] = ()
    _title = ""
    _problem_titles: Sequence[str] = ()

    def __init__(self, marks: Sequence[Mark], unknown: Mapping[str, str], source: Path) -> None:
        self.marks = tuple(marks)
        self.unknown = dict(unknown)
        self._source = source

    @classmethod
    def of(
        cls, papers: Sequence[Paper], work: Saved, unknown: Mapping[str, str], source: Path, decisions: Sequence[Any]
    ) -> Self:
        """Marks that keep the papers, which the gradebook and the feedback need."""
        entries = [Mark(paper.student.number, paper.student.shown, dict(paper.verdicts)) for paper in papers]
        marks = cls(entries, unknown, source)
        marks._papers = papers
        marks._decisions = decisions
        marks._title = work.title
        marks._problem_titles = [kind.title for kind in work.dealer.kinds]
        return marks

    def __len__(self) -> int:
        return len(self.marks)

    def __iter__(self) -> Iterator[Mark]:
        return iter(self.marks)

    def __getitem__(self, index: Any) -> Any:
        return self.marks[index]

    @property
    def missing(self) -> tuple[str, ...]:
        """The students who have no row, or no answer in it."""
        return tuple(mark.student for mark in self if mark.total(MISSING) == len(mark.verdicts))

    def table(self) -> Table:
        """How many answers each student has right, and the reasons."""
        known = [(mark.number, mark.student, mark.total(), mark.total(NOT_MARKED), mark.reasons) for mark in self]
        unknown = [("", name, "", "", hint) for name, hint in self.unknown.items()]
        title = f"Marks out of {len(self.marks[0].verdicts)}"
        headings = ("No.", "Student", "Right", "Not marked", "Reasons")
        return Table(headings, [*known, *unknown], title=title, notes=self._warnings())

    def grades(self) -> Table:
        """The gradebook as a table."""
        notes = self._warnings()
        if self.unknown and self.missing:
            notes.append(f"Is an absent student's name misspelt? Nobody in the class is {in_words(self.unknown)}.")
        return Table(GRADES, self._grades(), notes=notes)

    def gradebook(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write each student's points to a CSV file that Moodle can import, or return the text if no path is given.

        They are blank for a student who is absent or has a part to settle. Only another gradebook is ever replaced.
        """
        refuse_answers_file(path, self._source)
        there = Path(path).read_bytes() if isinstance(path, str | PathLike) and Path(path).is_file() else b""
        if there.strip() and b"Percent" not in there.splitlines()[0]:
            raise DesignError(f"path {str(path)!r} holds something other than a gradebook: write to another file")
        return write_csv([GRADES, *self._grades()], path, encoding="utf-8-sig", decimal_comma=decimal_comma)

    def to_settle(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write what is not marked to a CSV file, with a column for your decision, for `Work.mark` to read back."""
        refuse_answers_file(path, self._source)
        return write_to_settle(self._whole_papers(), self._decisions, path, decimal_comma)

    def save_feedback(self, folder: str | PathLike[str]) -> None:
        """Write a page for each student, with their answers, points and working. Earlier pages are replaced."""
        if not isinstance(folder, str | PathLike) or Path(folder).is_file():
            raise DesignError(f"folder must name a folder, not {folder!r}")
        Path(folder).mkdir(parents=True, exist_ok=True)
        for paper in with_progress(self._whole_papers(), "Writing the feedback"):
            page = feedback_page(paper, self._title, self._problem_titles)
            Path(folder, file_name(paper.student, "feedback")).write_bytes(page.encode())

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

    def _whole_papers(self) -> Sequence[Paper]:
        if not self._papers:
            raise DesignError("these marks do not hold the students' answers: mark the file again")
        return self._papers

    def _grades(self) -> list[list[Any]]:
        rows = []
        for paper in self._whole_papers():
            names = (paper.student.shown, paper.student.email, paper.student.id_number)
            figures = (paper.points, sum(paper.worth.values()), paper.percent)
            shown = ["" if figure is None else f"{round(figure, 2):.10g}" for figure in figures]
            rows.append([*map(UserText, names), *shown, paper.status])
        return rows

    def _warnings(self) -> list[str]:
        right, wrong = (sum(mark.total(outcome) for mark in self) for outcome in ("right", "wrong"))
        if wrong < max(10, 10 * right):
            return []
        return ["Hardly an answer is right. Is this the work that was handed out, and are these its answers?"]
