"""A deck's worked example, which is shown from its first step on with none left out."""

import re
from collections.abc import Mapping
from typing import Any

import gearlib
from gearbook import methods, problems
from gearbook.problems.bank import LATEST
from gearbook.solution import Solution

from ..your_numbers import is_parameters

_STEP = re.compile(r"\n\n((?:\*\*(?!The job)[A-Z].*\n\n)?\*\*\d+\.\*\*)")  # with any heading before it


class DeckError(ValueError):
    """A deck that could not be given as it stands."""


class Example:
    """A job and its solution, and how far the deck has gone through it."""

    def __init__(self, solution: Solution, job: str = "") -> None:
        self.solution = solution
        working, mark, result = solution.markdown().partition("**Result.**")
        opening, *parts = _STEP.split(f"\n\n{working}")
        self._steps = [start + rest for start, rest in zip(parts[::2], parts[1::2], strict=True)]
        self.job = f"{job}{opening}".strip()
        self._result = mark + result.partition("\n\n")[0]
        self._shown = 0

    def steps(self, first: int, last: int) -> list[str]:
        """The Markdown of each of these steps, which must be the next ones."""
        if first != self._shown + 1:
            raise DeckError(f"step {first} is shown where step {self._shown + 1} is due")
        if not first <= last <= len(self._steps):
            raise DeckError(f"the example has the steps 1 to {len(self._steps)}")
        self._shown = last
        return self._steps[first - 1 : last]

    def result(self) -> str:
        """The conclusion, once every step has been shown."""
        if self._shown < len(self._steps):
            raise DeckError(f"the result is shown where step {self._shown + 1} is due")
        return self._result


def chapter_example(notebook: Any) -> Example:
    """The one under a chapter's heading "Your numbers"."""
    place = next(place for place, cell in enumerate(notebook.cells) if is_parameters(cell))
    numbers: dict[str, Any] = {}
    exec(notebook.cells[place].source, numbers)
    return Example(evaluated(notebook.cells[place + 1].source, numbers))


def named_example(name: str) -> Example:
    """That of a call such as `find_teeth(ratio=9)`, or of a kind of problem with other numbers than "Your turn" has."""
    if "(" in name:
        return Example(evaluated(f"methods.{name}"))
    problem = problems.make(name, problems.PRACTICE_SEEDS[1], LATEST)
    solution = problem.solution
    if problem.picture:
        solution.draw("diagram", problem.picture)
    return Example(solution, f"**The job.** {problem.statement}")


def evaluated(python: str, names: Mapping[str, Any] | None = None) -> Any:
    """The value of an expression in a deck, which is source code of the project as a notebook is."""
    known = {name: getattr(gearlib, name) for name in gearlib.__all__}
    return eval(python, {"gearlib": gearlib, "methods": methods, **known, **(names or {})})
