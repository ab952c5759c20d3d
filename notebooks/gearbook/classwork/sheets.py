"""A student's sheet, and the dealing of numbers to a class."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from string import ascii_lowercase
from typing import Any, NamedTuple

from gearlib.base import DesignError, choice, number, with_progress
from gearlib.course import Student, name_key, spare_sheets

from ..problems.bank import PRACTICE_SEEDS, credit_problems
from ..problems.problem import Kind, Problem
from ..problems.question import Question, Verdict

MOST_DRAWS = 4
"""How often a student draws for numbers that nobody else has."""


class Sheet(NamedTuple):
    """One student's problems. `student` is empty if the class was given as a count."""

    number: int
    student: str
    problems: tuple[Problem, ...]

    @property
    def labels(self) -> list[dict[str, str]]:
        """For each problem, the name of each question by its label on the sheet: Q1a, Q1b, Q2a and so on."""
        return [
            {f"Q{place}{letter}": name for letter, name in zip(ascii_lowercase, problem.questions, strict=False)}
            for place, problem in enumerate(self.problems, 1)
        ]

    @property
    def questions(self) -> dict[str, Question]:
        """Every question by its label."""
        return {
            label: problem.questions[name]
            for problem, names in zip(self.problems, self.labels, strict=True)
            for label, name in names.items()
        }

    def check(self, typed: Mapping[str, str]) -> dict[str, Verdict]:
        """The verdict on every part, from the answers by label."""
        verdicts: dict[str, Verdict] = {}
        for problem, names in zip(self.problems, self.labels, strict=True):
            checked = problem.check({name: typed.get(label, "") for label, name in names.items()})
            verdicts |= {label: checked.verdicts[name] for label, name in names.items()}
        return verdicts


class Dealer(NamedTuple):
    """Deals sheets. In the first edition numbers follow a place in the list, and in the second the student."""

    kinds: Sequence[Kind]
    seed: str
    edition: int

    def deal(self, students: Sequence[Student]) -> list[Sheet]:
        """A sheet for each student."""
        problems = self._by_place() if self.edition == 1 else self._by_student(students)
        dealt = zip(with_progress(students, "Setting the work"), problems, strict=False)
        return [Sheet(student.number, student.name, own) for student, own in dealt]

    def spares(self, students: int) -> list[Sheet]:
        """The sheets that a longer list would have had after these, where numbers follow the place."""
        if self.edition != 1:
            return []
        return self.deal([Student(place + 1) for place in range(students + spare_sheets(students))])[students:]

    def other_draws(self, sheet: Sheet, place: int) -> Iterator[Problem]:
        """What a student may have had for one problem in another list, where a classmate drew the same numbers."""
        stem, _, turn = (sheet.problems[place].seed or "").rpartition("/")
        if self.edition != 1 and turn.isdecimal():
            turns = {0, max(0, int(turn) - 1), int(turn) + 1} - {int(turn)}
            yield from (self.kinds[place].make(f"{stem}/{other}") for other in turns)

    def _by_place(self) -> Iterator[tuple[Problem, ...]]:
        supplies = {kind: credit_problems(kind, self.seed) for kind in self.kinds}
        while True:
            yield tuple(next(supplies[kind]) for kind in self.kinds)

    def _by_student(self, students: Sequence[Student]) -> Iterator[tuple[Problem, ...]]:
        public = {kind.make(seed).identity for kind in set(self.kinds) for seed in PRACTICE_SEEDS}
        given: set[str] = set()
        namesakes: Counter[str] = Counter()
        for student in students:
            who = student.email.casefold() or student.id_number or name_key(student.name) or str(student.number)
            own = []
            for place, kind in enumerate(self.kinds):
                stem = f"credit/{self.seed}/{who}/{self.kinds[:place].count(kind)}"
                own.append(_fresh(kind, stem, namesakes[who], public, given))
                given.add(own[-1].identity)
            namesakes[who] += 1
            yield tuple(own)


def _fresh(kind: Kind, stem: str, first: int, public: set[str], given: set[str]) -> Problem:
    for turn in range(first, first + 100):
        problem = kind.make(f"{stem}/{turn}")
        may_repeat = turn >= first + MOST_DRAWS - 1
        if problem.identity not in public and (may_repeat or problem.identity not in given):
            break
    return problem


def read_points(given: Any, kinds: Sequence[Kind], sheet: Sheet, usual: Mapping[str, float]) -> dict[str, float]:
    """The points of each part. Those given for a whole problem, by its kind or as "Q2", are shared among its parts."""
    if given is None:
        return dict(usual)
    if not isinstance(given, Mapping):
        raise DesignError(f"points must be a dictionary such as {{'Q1': 4, 'Q2a': 2}}, not {given!r}")
    points = dict(usual)
    wholes = [f"Q{place + 1}" for place in range(len(kinds))]
    for key in given:
        choice("points", key, dict.fromkeys([*wholes, *usual, *(kind.name for kind in kinds)]))
    asked = {key: number(f"points for {key}", value, least=0, most=10_000) for key, value in given.items()}
    for whole, kind, labels in zip(wholes, kinds, sheet.labels, strict=True):
        points |= {label: asked[label] for label in labels if label in asked}
        total = asked.get(whole, asked.get(kind.name))
        if total is not None:
            left = total - sum(asked.get(label, 0) for label in labels)
            shares = {label: sheet.questions[label].points for label in labels if label not in asked}
            if left < -1e-9 or (left > 1e-9 and not shares):
                raise DesignError(f"points for the parts of {whole} do not add up to its {total:g}")
            points |= {label: left * share / sum(shares.values()) for label, share in shares.items()}
    if not sum(points.values()):
        raise DesignError("points must not all be 0")
    return points
