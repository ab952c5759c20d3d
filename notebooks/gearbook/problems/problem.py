"""A problem, the numbers that a seed draws for it, and the checking of an answer."""

import hashlib
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from gearlib.base import DesignError, one_line, readings

from ..solution import Solution
from ..text import plain

TOLERANCE = 0.01
"""The share by which an answer may miss. It admits four significant digits along the way, and three at the end."""
SIGN = "The size is right, but not the sign. Check which way each member turns."
INVERTED = "That is the inverse. Check which quantity goes on top."
NOT_READ = "This is not a number in the unit that is asked for. Write it as 3.5, 3,5 or 7/2."
SECOND_READING = {
    ",": ("right", "Right. It was read as #."),
    ":": ("right", "Right. It was read as #."),
    ".": ("not read", "A point may mark decimals or thousands. If it marks thousands here, leave it out."),
}
"""The verdict on a text that is right only in its second meaning. 1.548 for 1548 may also be a slip of units."""

Item = TypeVar("Item")


class Draw:
    """Numbers from a seed. They come from a hash, so that they are the same on every machine and in every Python."""

    def __init__(self, seed: str) -> None:
        self._seed = seed
        self._turns = itertools.count()

    def one_of(self, choices: Sequence[Item]) -> Item:
        """Any one of the choices."""
        digest = hashlib.sha256(f"{self._seed}/{next(self._turns)}".encode()).digest()
        return choices[int.from_bytes(digest) % len(choices)]

    def whole(self, least: int, most: int, step: int = 1) -> int:
        """A whole number from `least` to `most`, both included."""
        return self.one_of(range(least, most + 1, step))

    def row(self, suns: tuple[int, int], planets: tuple[int, int]) -> tuple[int, int, int]:
        """The teeth of a coaxial sun, planet and ring, from the least and the most teeth of the first two."""
        sun = self.whole(*suns)
        planet = self.whole(*planets)
        return sun, planet, sun + 2 * planet


class Verdict(NamedTuple):
    """What became of one answer. `outcome` is "right", "wrong", "missing" or "not read"."""

    outcome: str
    message: str


@dataclass(frozen=True)
class Question:
    """One number that a problem asks for. `slips` gives the value to which each likely slip leads, by its message.

    `tolerance` is in the answer's unit. Without one it is `TOLERANCE` of the answer, or 0 for a count.
    """

    label: str
    value: float
    unit: str = ""
    tolerance: float | None = None
    slips: Mapping[str, float] = field(default_factory=dict)

    @property
    def margin(self) -> float:
        """By how much an answer may miss."""
        if self.tolerance is not None:
            return self.tolerance
        return 0 if isinstance(self.value, int) else TOLERANCE * abs(self.value)

    @property
    def prompt(self) -> str:
        """The label with its unit."""
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def typed_unit(self) -> str:
        """The unit in which typed text is read."""
        return self.unit or "count" * isinstance(self.value, int)

    def windows(self) -> list[tuple[float, float, Verdict]]:
        """The ranges of answers that get a verdict of their own. The first that holds an answer counts."""
        slips = [*self.slips.items(), (SIGN, -self.value)]
        if self.value and not self.unit and not isinstance(self.value, int):
            slips.append((INVERTED, 1 / self.value))
        share = self.margin / abs(self.value) if self.value else 0
        centres = [(self.value, self.margin, Verdict("right", "Right."))]
        centres += [(value, share * abs(value), Verdict("wrong", one_line(message))) for message, value in slips]
        return [(value - margin - 1e-9, value + margin + 1e-9, verdict) for value, margin, verdict in centres]

    def check(self, typed: Any) -> Verdict:
        """The verdict on a number, or on text such as "3,5", "7/2" or "−3.5 rpm"."""
        text = "" if typed is None else str(typed).strip()
        if not text:
            return Verdict("missing", "No answer is given.")
        found = readings(text, self.typed_unit)
        if not isinstance(typed, str):
            found = found[:1]
        if not found:
            return Verdict("not read", NOT_READ)
        for low, high, verdict in self.windows():
            for reading in found:
                if not low <= reading.value <= high:
                    continue
                if reading == found[0]:
                    return verdict
                if verdict.outcome == "right":
                    outcome, message = SECOND_READING[reading.by]
                    return Verdict(outcome, message.replace("#", f"{reading.value:.10g}"))
        return Verdict("wrong", "Not right.")


@dataclass(frozen=True)
class Checked:
    """The verdict on each answer, by the question's name."""

    verdicts: Mapping[str, Verdict]

    @property
    def ok(self) -> bool:
        """Whether every question is answered, and rightly."""
        return all(verdict.outcome == "right" for verdict in self.verdicts.values())

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {verdict.message}" for name, verdict in self.verdicts.items())


class Problem:
    """A `statement` in Markdown, its `questions` by name, and its worked `solution`, whose answers have those names."""

    def __init__(self, statement: str, solution: Solution, **questions: Question) -> None:
        self.statement = "\n\n".join(
            part if part.startswith("|") else one_line(part) for part in statement.split("\n\n")
        )
        self.questions = questions
        found = (f"{each.label}: {plain(each.value)} {each.unit}".strip() for each in questions.values())
        self.key = "; ".join(found).replace(" °", "°") + "."
        self.solution = solution.conclude(self.key, **{name: each.value for name, each in questions.items()})

    def check(self, answers: Mapping[str, Any]) -> Checked:
        """Check answers, given by the questions' names."""
        if not isinstance(answers, Mapping) or answers.keys() - self.questions.keys():
            raise DesignError(f"answers must be a dictionary with the keys {', '.join(map(repr, self.questions))}")
        return Checked({name: question.check(answers.get(name)) for name, question in self.questions.items()})

    def _repr_markdown_(self) -> str:
        asked = "; ".join(f"`{name}` ({question.prompt})" for name, question in self.questions.items())
        return f"{self.statement}\n\nAnswers to give: {asked}."


class Kind(NamedTuple):
    """A kind of problem. `pose` makes one from a `Draw`, or gives None if the numbers drawn are not sensible."""

    name: str
    chapter: str
    title: str
    pose: Callable[[Draw], Problem | None]

    def make(self, seed: int | str) -> Problem:
        """The problem that a seed gives."""
        draw = Draw(f"{self.name}/{seed}")
        return next(filter(None, (self.pose(draw) for _ in range(10_000))))


def kind(title: str) -> Callable[[Callable[[Draw], Problem | None]], Kind]:
    """Make a function in a chapter's module a `Kind`, named as the function is."""

    def declare(pose: Callable[[Draw], Problem | None]) -> Kind:
        chapter = pose.__module__.rpartition("._")[2].replace("_", "-")
        return Kind(pose.__name__.replace("_", "-"), chapter, title, pose)

    return declare
