"""Finding the task that some teeth meet, when they fail their own."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ..base import ROUND_OFF, DesignError
from .answers import Answer
from .assignments import Assignment
from .marking import mark


class TaskFinder:
    """Sieves tasks by their ratio, so that only a few need marking."""

    def __init__(self, tasks: Sequence[Assignment]) -> None:
        self._tasks = tasks
        self._schemes = dict.fromkeys(task.scheme for task in tasks)
        self._windows = np.array([task.request.window for task in tasks], float).reshape(-1, 2)

    def met_by(self, read: Callable[[int], Answer]) -> list[int]:
        """Positions of the tasks that an answer meets. `read` gives it for so many wheels, or raises `DesignError`."""
        found = []
        for scheme in self._schemes:
            with suppress(DesignError):
                found += self._of_scheme(scheme, read(len(scheme.wheel_names)))
        return sorted(found)

    def _of_scheme(self, scheme: Any, answer: Answer) -> list[int]:
        ratio = float(scheme(*answer.teeth).ratio)
        low, high = self._windows.T
        near = np.flatnonzero((low - ROUND_OFF <= ratio) & (ratio <= high + ROUND_OFF)).tolist()
        met = []
        for place in near:
            if self._tasks[place].scheme is scheme:
                report = mark(self._tasks[place], *answer)
                if any(failure.name == "coaxial" for failure in report.failures):  # for every other task too
                    break
                if report.ok:
                    met.append(place)
        return met
