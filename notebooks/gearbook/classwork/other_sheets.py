"""Noticing answers that belong to another sheet, as when the class list changed after the sheets were handed out."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from gearlib.course import Student, TaskFinder, read_answer

from .sheets import Sheet

CHANCE = 0.02
"""A partial fit counts if no more than this share of classes would have one as good by accident."""
LEAST_SHARE = 0.01  # of sheets that any answer is taken to fit
LEAST_GAIN = 3  # right answers, which one set of teeth brings
SURELY_OWN = 0.8  # a share of right answers that nobody reaches with another sheet's teeth


class SheetFinder:
    """Compares one student's answers with every sheet at once."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets
        self._fixed: list[str] = []  # the parts that have one right answer
        for problem, labels in zip(sheets[0].problems, sheets[0].labels, strict=True):
            self._fixed += [] if problem.task else labels
        questions = [sheet.questions for sheet in sheets]
        self._values = np.array([[each[label].value for label in self._fixed] for each in questions], float)
        self._margins = np.array([[each[label].margin + 1e-9 for label in self._fixed] for each in questions], float)

    def other(self, place: int, typed: Mapping[str, str]) -> Student | None:
        """Whose sheet the answers fit clearly better than the sheet at `place`, if anybody's."""
        fits = self._fits(self._sheets[place], typed)
        found = self._by_numbers(place, fits)
        if found is None and self._finders:
            found = self._by_teeth(place, typed)
        return None if found is None else Student(self._sheets[found].number, self._sheets[found].student)

    def _fits(self, sheet: Sheet, typed: Mapping[str, str]) -> np.ndarray:
        """For each sheet, whether it takes each answer that is a number."""
        questions = sheet.questions
        columns = []
        for column, label in enumerate(self._fixed):
            if meanings := questions[label].meanings(typed.get(label, "")):
                misses = abs(self._values[:, column, None] - meanings).min(axis=1)
                columns.append(misses <= self._margins[:, column])
        return np.array(columns, bool).reshape(len(columns), len(self._sheets)).T

    def _by_numbers(self, place: int, fits: np.ndarray) -> int | None:
        scores = fits.sum(axis=1)
        best = int(min(np.flatnonzero(scores == scores.max()), key=lambda each: abs(each - place)))
        gain = scores[best] - scores[place]
        if gain <= 0:
            return None
        if fits[best].all():
            return best
        accidents = np.ones(1)  # the chance of 0, 1, 2… fits by accident, among the answers that miss their own sheet
        for share in np.delete(fits, best, axis=0)[:, ~fits[place]].mean(axis=0).clip(LEAST_SHARE):
            accidents = np.convolve(accidents, [1 - share, share])
        return best if len(fits) * accidents[gain:].sum() < CHANCE else None

    def _by_teeth(self, place: int, typed: Mapping[str, str]) -> int | None:
        """Among the sheets whose task the teeth meet, one on which clearly more of all the answers are right."""
        sheet = self._sheets[place]
        own = _right_on(sheet, typed)
        if own > SURELY_OWN * len(typed):
            return None
        met = set()
        for problem, finder in self._finders.items():
            wheels = len(sheet.problems[problem].task.scheme.wheel_names)
            teeth = [typed.get(label, "") for label in sheet.labels[problem]][:wheels]
            met.update(finder.met_by(partial(read_answer, teeth, None)))
        gains = {each: _right_on(self._sheets[each], typed) - own for each in sorted(met - {place})}
        better = [each for each, gain in gains.items() if gain >= LEAST_GAIN]
        return min(better, key=lambda each: (-gains[each], abs(each - place)), default=None)

    @cached_property
    def _finders(self) -> dict[int, TaskFinder]:
        places = [place for place, problem in enumerate(self._sheets[0].problems) if problem.task]
        return {place: TaskFinder([sheet.problems[place].task for sheet in self._sheets]) for place in places}


def _right_on(sheet: Sheet, typed: Mapping[str, str]) -> int:
    return sum(verdict.outcome == "right" for verdict in sheet.check(typed).values())
