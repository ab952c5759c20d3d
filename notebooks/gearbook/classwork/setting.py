"""Work that is set for credit: other numbers for each student."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from gearlib.base import DesignError, Table, Tabular, UserText, one_line, write_csv
from gearlib.course import Student, name_key, read_class

from ..problems.bank import read_edition, read_kinds, read_seed
from ..problems.problem import Kind
from . import printing
from .marking import mark_sheets
from .marks import Marks
from .moodle import answer_quiz
from .saved import FILE, Saved, as_json, read_saved
from .sheets import Dealer, Sheet, read_points

TITLE = "Planetary gears"


class Work(Tabular):
    """The `sheets` of a class, from `set_work` or `load_work`. It prints as a table of the right answers.

    `students` has each one's name, address and ID, and `points` what each part is worth.
    """

    def __init__(self, kinds: Sequence[Kind], sheets: Sequence[Sheet]) -> None:
        self.kinds = tuple(kinds)
        self.sheets = tuple(sheets)
        self.students = tuple(Student(sheet.number, sheet.student) for sheet in sheets)
        self.points = {label: each.points for sheet in self.sheets[:1] for label, each in sheet.questions.items()}
        self.title = TITLE
        self._dealer = Dealer(self.kinds, "", 0)

    @property
    def seed(self) -> str:
        """That from which the numbers were drawn."""
        return self._dealer.seed

    def table(self) -> Table:
        """Each student's right answers."""
        return printing.key_table(self.sheets, list(self.points), "Key")

    def save(self, folder: str | PathLike[str], title: str = TITLE) -> None:
        """Write the work to a folder, from which `load_work` brings it back.

        sheets.html and key.html print with a new page for each student, and the folder `sheets` has a file for each.
        The answers can be collected in answers.csv, or in Moodle with answer-quiz.xml. A file that is there with other
        content is never replaced: it may hold work that has been handed out or in.
        """
        if not isinstance(folder, str | PathLike) or Path(folder).is_file():
            raise DesignError(f"folder must name a folder, not {folder!r}")
        saved = self._as_saved()._replace(title=self.title if title == TITLE else one_line(str(title)))
        texts = printing.pages(saved) | {
            "answers.csv": "\ufeff" + self._blank_answers(),
            "answer-quiz.xml": answer_quiz(saved.title, self.sheets[0]),
        }
        if all(problem.seed for sheet in self.sheets for problem in sheet.problems):
            texts = {FILE: as_json(saved)} | texts
        files = {Path(folder, name): text.encode() for name, text in texts.items()}
        for path, content in files.items():
            if path.exists() and path.read_bytes() != content:
                raise DesignError(f"{path} is there already, with other content: save to another folder")
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        self.title = saved.title

    def mark(
        self,
        path: str | PathLike[str],
        *,
        encoding: str | None = None,
        columns: Mapping[str, Any] | None = None,
        attempt: str | None = None,
        points: Mapping[str, float] | None = None,
        settled: str | PathLike[str] | None = None,
    ) -> Marks:
        """Mark a CSV or xlsx file that has a column of students, and a column for each part or each problem.

        Name other headings as in `columns={"Q1": "Response 2", "Q2a": "Speed"}`. Of a student's rows, the "first" or
        the "last" `attempt` counts; without one, answers that disagree are not marked. `points` changes what parts are
        worth, as in `set_work`. `settled` is the file from `Marks.to_settle`, with your decisions in it.
        """
        worth = read_points(points, self.kinds, self.sheets[0], self.points)
        return mark_sheets(self._as_saved()._replace(points=worth), path, encoding, columns, attempt, settled)

    def _as_saved(self) -> Saved:
        return Saved(self.title, self._dealer, self.points, self.students, self.sheets)

    def _blank_answers(self) -> str:
        columns: dict[str, list[Any]] = {"Student": [UserText(student.shown) for student in self.students]}
        if any(student.email for student in self.students):
            columns["Email address"] = [UserText(student.email) for student in self.students]
        if len({name_key(student.shown) for student in self.students}) < len(self.students):
            columns["Sheet"] = [student.number for student in self.students]
        columns |= dict.fromkeys(self.points, [""] * len(self.students))
        return str(write_csv([list(columns), *zip(*columns.values(), strict=True)], None))


def set_work(
    students: Any, kinds: Any, seed: int | str, *, edition: int = 1, points: Mapping[str, float] | None = None
) -> Work:
    """A problem of each kind for each student. The same arguments give the same work on every machine.

    `students` is a class list as a CSV or xlsx file, a list of names, a table or a count. `kinds` names kinds, or
    chapters for all of their kinds. A part is worth 1 point, unless `points` gives others, as in `{"Q1": 6, "Q2a": 2}`.
    In the first `edition`, numbers follow a student's place in the list.

    >>> work = set_work(["Student A", "Student B"], ["tabular-speeds", "contact-ratio"], seed="spring")
    >>> list(work.sheets[0].questions)
    ['Q1a', 'Q1b', 'Q2a', 'Q2b']
    """
    listed = read_class(students)
    dealer = Dealer(read_kinds(kinds, edition), read_seed(seed), read_edition(edition))
    work = _restored(Saved(TITLE, dealer, {}, listed, dealer.deal(listed)))
    work.points = read_points(points, work.kinds, work.sheets[0], work.points)
    return work


def load_work(folder: str | PathLike[str], *, kinds: Sequence[Kind] = ()) -> Work:
    """The work that `Work.save` wrote to a folder. Give any `kinds` that are your own and not the book's."""
    return _restored(read_saved(folder, kinds))


def _restored(saved: Saved) -> Work:
    work = Work(saved.dealer.kinds, saved.sheets)
    work.title = saved.title
    work.students = tuple(saved.students)
    work.points |= saved.points
    work._dealer = saved.dealer
    return work
