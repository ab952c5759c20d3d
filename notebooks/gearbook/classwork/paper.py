"""One student's marked paper."""

from collections.abc import Mapping
from typing import NamedTuple

from gearlib.course import MISSING, NOT_MARKED, Student

from ..problems.problem import Problem
from ..problems.question import Verdict
from .sheets import Sheet


class Paper(NamedTuple):
    """By label: what was `typed`, its verdict, what it is `worth`, and any points that the lecturer `awarded`."""

    student: Student
    sheet: Sheet
    typed: Mapping[str, str]
    verdicts: Mapping[str, Verdict]
    worth: Mapping[str, float]
    awarded: Mapping[str, float] = {}
    is_misplaced: bool = False
    """Whether its answers fit another sheet."""
    is_shared: bool = False
    """Whether its answers may be a classmate's."""

    def earned(self, label: str) -> float:
        """The points for one part."""
        return self.awarded.get(label, self.worth[label] * (self.verdicts[label].outcome == "right"))

    @property
    def unsettled(self) -> list[str]:
        """The parts that are not marked, and could change the result."""
        return [label for label, each in self.verdicts.items() if each.outcome == NOT_MARKED and self.worth[label]]

    @property
    def points(self) -> float | None:
        """None for a student who handed nothing in, and while a part is not marked."""
        return None if self.status else sum(map(self.earned, self.verdicts))

    @property
    def percent(self) -> float | None:
        """The points as a share of all that could be earned."""
        return None if self.points is None else 100 * self.points / sum(self.worth.values())

    @property
    def status(self) -> str:
        """Why there are no points; empty if there are."""
        if all(verdict.outcome == MISSING for verdict in self.verdicts.values()):
            return "absent"
        return f"{len(self.unsettled)} to settle" if self.unsettled else ""

    @property
    def worked(self) -> Sheet:
        """The sheet with each problem worked on the student's own teeth, where they chose any."""
        problems: list[Problem] = []
        for problem, names in zip(self.sheet.problems, self.sheet.labels, strict=True):
            problems.append(problem.worked_for({name: self.typed.get(label, "") for label, name in names.items()}))
        return self.sheet._replace(problems=tuple(problems))
