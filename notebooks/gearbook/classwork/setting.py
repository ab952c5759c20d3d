"""Work that is set for credit: other numbers for each student."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from string import ascii_lowercase
from typing import Any, NamedTuple

from gearlib.base import DesignError, Table, Tabular, UserText, write_csv
from gearlib.course.assignments import read_students

from ..problems.bank import credit_problems, read_kinds, read_seed
from ..problems.problem import Kind, Problem, Question
from .marking import Marks, mark_sheets
from .printing import key_page, sheets_page


class Sheet(NamedTuple):
    """One student's problems. `student` is empty if the class was given as a count."""

    number: int
    student: str
    problems: tuple[Problem, ...]

    @property
    def questions(self) -> dict[str, Question]:
        """Every question by its label on the sheet: Q1a, Q1b, Q2a and so on."""
        return {
            f"Q{number}{letter}": question
            for number, problem in enumerate(self.problems, 1)
            for letter, question in zip(ascii_lowercase, problem.questions.values(), strict=False)
        }


class Work(Tabular):
    """The `sheets` of a class, from `set_work`. It prints as a table of the right answers."""

    def __init__(self, kinds: Sequence[Kind], sheets: Sequence[Sheet]) -> None:
        self.kinds = tuple(kinds)
        self.sheets = tuple(sheets)

    def table(self) -> Table:
        """Each student's right answers."""
        rows = [
            [sheet.number, sheet.student, *(question.value for question in sheet.questions.values())]
            for sheet in self.sheets
        ]
        return Table(["No.", "Student", *self.sheets[0].questions], rows, title="Key")

    def save(self, folder: str | PathLike[str], title: str = "Planetary gears") -> None:
        """Write sheets.html and key.html, which print with a new page for each student, and a blank answers.csv.

        A file that is there with other content is never replaced: it may hold work that has been handed out or in.
        """
        if not isinstance(folder, str | PathLike) or Path(folder).is_file():
            raise DesignError(f"folder must name a folder, not {folder!r}")
        labels = list(self.sheets[0].questions)
        blank = [[UserText(sheet.student) or sheet.number, *[""] * len(labels)] for sheet in self.sheets]
        files = {
            Path(folder, "sheets.html"): sheets_page(self, str(title)).encode(),
            Path(folder, "key.html"): key_page(self, str(title)).encode(),
            Path(folder, "answers.csv"): str(write_csv([["Student", *labels], *blank], None)).encode("utf-8-sig"),
        }
        for path, content in files.items():
            if path.exists() and path.read_bytes() != content:
                raise DesignError(f"{path} is there already, with other content: save to another folder")
        Path(folder).mkdir(parents=True, exist_ok=True)
        for path, content in files.items():
            path.write_bytes(content)

    def mark(
        self, path: str | PathLike[str], *, encoding: str | None = None, columns: Mapping[str, Any] | None = None
    ) -> Marks:
        """Mark a CSV or xlsx file that has a column of students, and a column for each question's label.

        The file is read as by `gearlib.course.mark_class`. Name other headings as in `columns={"Q1a": "Response 1"}`.
        """
        return mark_sheets(self.sheets, path, encoding, columns)


def set_work(students: Any, kinds: Any, seed: int | str) -> Work:
    """A problem of each kind for each student. The same arguments give the same work on every machine.

    `students` is a count, a list of names or a table with a column of names. `kinds` names kinds, or chapters for all
    of their kinds. A student who is added at the end of the list changes nobody else's numbers.

    >>> work = set_work(["Student A", "Student B"], ["tabular-speeds", "contact-ratio"], seed="spring")
    >>> list(work.sheets[0].questions)
    ['Q1a', 'Q1b', 'Q2a', 'Q2b']
    """
    names = read_students(students)
    chosen = read_kinds(kinds)
    supplies = {kind: credit_problems(kind, read_seed(seed)) for kind in chosen}
    sheets = [
        Sheet(number, name, tuple(next(supplies[kind]) for kind in chosen)) for number, name in enumerate(names, 1)
    ]
    return Work(chosen, sheets)
