"""A problem, the numbers that a seed draws for it, and the checking of its answers."""

import hashlib
import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self, TypeVar

from gearlib.base import DesignError, in_words, one_line
from gearlib.show.drawings import Picture, as_svg

from ..documents import markdown_images
from ..formula import Formula
from ..solution import Solution
from ..text import as_html, plain
from .question import Question, Verdict

FOLLOWED = "Right by follow-through"

Item = TypeVar("Item")


class Draw:
    """Numbers from a seed. They come from a hash, so that they are the same on every machine and in every Python.

    A kind looks at `edition` where its editions differ.
    """

    def __init__(self, seed: str, edition: int = 1) -> None:
        self.edition = edition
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

    seed: str | None = None
    """That from which its kind made it."""
    task: Any = None
    """The `Assignment` that the first answers must meet, if they are teeth of the student's own choice."""
    picture: Picture | None = None

    def __init__(self, statement: str, solution: Solution, **questions: Question) -> None:
        self.statement = "\n\n".join(
            part if part.startswith("|") else one_line(part) for part in statement.split("\n\n")
        )
        self.questions = questions
        found = (f"{each.label}: {plain(each.value, each.digits)} {each.unit}".strip() for each in questions.values())
        self.key = "; ".join(found).replace(" °", "°") + "."
        self.solution = solution.conclude(self.key, **{name: each.value for name, each in questions.items()})

    def showing(self, picture: Picture) -> Self:
        """Give the problem its diagram."""
        self.picture = picture
        return self

    @property
    def diagram(self) -> str:
        """The diagram as SVG text; empty where no picture helps."""
        return as_svg(self.picture) if self.picture else ""

    @property
    def identity(self) -> str:
        """What two problems share only if they have the same numbers. Some of those may be in the diagram alone."""
        return f"{self.statement} {self.key}"

    def html(self) -> str:
        """The statement as HTML for MathJax, and then the diagram."""
        figure = f'<figure class="diagram">{self.diagram}</figure>' if self.picture else ""
        return as_html(self.statement) + figure

    def worked_for(self, answers: Mapping[str, Any]) -> "Problem":
        """The problem whose key and solution apply to these answers. It differs only if students choose the teeth."""
        return self

    def check(self, answers: Mapping[str, Any]) -> Checked:
        """Check answers, given by the questions' names. One that follows rightly from a wrong one is right too."""
        if not isinstance(answers, Mapping) or answers.keys() - self.questions.keys():
            raise DesignError(f"answers must be a dictionary with the keys {', '.join(map(repr, self.questions))}")
        verdicts: dict[str, Verdict] = {}
        for name, question in self.questions.items():
            verdicts[name] = question.check(answers.get(name))
            if verdicts[name].outcome == "wrong" and question.follows:
                verdicts[name] = self._followed(question, answers, answers[name]) or verdicts[name]
        return Checked(verdicts)

    def _followed(self, question: Question, answers: Mapping[str, Any], typed: Any) -> Verdict | None:
        """The verdict on an answer that suits the student's own earlier ones, if any of those differs from the key."""
        earlier = {name: each for name, each in self.questions.items() if re.search(rf"\b{name}\b", question.follows)}
        own = {
            name: each.meanings(answers.get(name))
            for name, each in earlier.items()
            if each.check(answers.get(name)).outcome != "missing"
        }
        slipped = [name for name in own if own[name] and not math.isclose(own[name][0], earlier[name].value)]
        given = self.solution.values | {name: each.value for name, each in earlier.items()}
        for values in itertools.product(*(own[name] for name in slipped)) if slipped else ():
            expected = _evaluated(question.follows, given | dict(zip(slipped, values, strict=True)))
            if not (expected and all(values)):  # zeros would follow from each other with no work
                continue
            share = question.margin / abs(question.value) if question.value else 0
            verdict = replace(question, value=expected, tolerance=share * abs(expected), slips={}).check(typed)
            if verdict.outcome == "right":
                labels = in_words(f"“{earlier[name].label}”" for name in slipped)
                return Verdict("right", f"{FOLLOWED}, for your own earlier answer to {labels}.")
            if verdict.outcome == "not read":
                return verdict
        return None

    def _repr_markdown_(self) -> str:
        asked = "; ".join(f"`{name}` ({question.prompt})" for name, question in self.questions.items())
        images = markdown_images({"diagram": self.diagram}) if self.picture else []
        return "\n\n".join([self.statement, *images, f"Answers to give: {asked}."])


def _evaluated(formula: str, values: Mapping[str, Any]) -> float | None:
    """What a formula comes to, or None if a student's numbers lie outside its range."""
    try:
        value = Formula(formula, values).value
    except (ArithmeticError, ValueError, TypeError):
        return None
    return value if isinstance(value, int | float) and math.isfinite(value) else None


def unless_a_slip_passes(draw: Draw, problem: Problem) -> Problem | None:
    """The problem, or in the second edition None if one of its slips comes near to the right answer."""
    for question in problem.questions.values():
        near = 1.5 * question.margin + 1e-9
        if draw.edition > 1 and any(abs(slip - question.value) < near for slip in question.slips.values()):
            return None
    return problem


Pose = Callable[[Draw], Problem | None]


class Kind(NamedTuple):
    """A kind of problem. `pose` makes one from a `Draw`, or gives None if the numbers drawn are not sensible."""

    name: str
    chapter: str
    title: str
    pose: Pose

    @property
    def edition(self) -> int:
        """The edition whose numbers it gives."""
        return 1

    def make(self, seed: int | str) -> Problem:
        """The problem that a seed gives."""
        draw = Draw(f"{self.name}/{seed}", self.edition)
        problem = next(filter(None, (self.pose(draw) for _ in range(10_000))))
        problem.seed = str(seed)
        return problem


class SecondEdition(Kind):
    """A kind as the second edition poses it."""

    @property
    def edition(self) -> int:
        """The edition whose numbers it gives."""
        return 2


def kind(title: str, chapter: str = "") -> Callable[[Pose], Kind]:
    """Make a function a `Kind`, named as the function is. Its chapter is that of its module, unless one is given."""

    def declare(pose: Pose) -> Kind:
        home = chapter or pose.__module__.rpartition("._")[2].replace("_", "-")
        return Kind(pose.__name__.replace("_", "-"), home, title, pose)

    return declare
