"""What a set of teeth must meet: a ratio within a tolerance, a planet count, and limits on the teeth."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from gearlib import Train, synthesize
from gearlib.base import DesignError, in_words, share

from ..text import plain
from ._common import miss, read_ratio
from ._schemes import SCHEMES

TOLERANCE = 0.02
MOST_TOLERANCE = Fraction(1, 10)
MOST_TEETH = 200
_FIRST_SEARCH = 150  # teeth; what it finds bounds the size in the full search
_WIDER = [Fraction(per_cent, 100) for per_cent in (1, 2, 5, 10)]


class Target(NamedTuple):
    """A ratio, and the share by which it may be missed."""

    ratio: Fraction
    tolerance: Fraction

    @property
    def window(self) -> tuple[Fraction, Fraction]:
        """The least and the greatest ratio allowed."""
        room = abs(self.ratio) * self.tolerance
        return self.ratio - room, self.ratio + room

    def admits(self, ratio: Any) -> bool:
        """Whether a ratio is near enough."""
        return self.window[0] <= ratio <= self.window[1]

    def too_far(self, ratio: Any) -> str:
        """A sentence on a ratio that is not."""
        return f"The ratio is {plain(ratio, 5)}, {miss(ratio, self.ratio)}. That misses the tolerance."

    def __str__(self) -> str:
        within = f"within {plain(100 * self.tolerance)} %" if self.tolerance else "exactly"
        return f"{plain(self.ratio, 7)} {within}"


def read_target(ratio: Any, tolerance: Any) -> Target:
    """A ratio and a tolerance, which is a share such as 0.02, or text such as "2 %"."""
    allowed = share("tolerance", tolerance)
    if allowed > MOST_TOLERANCE:
        raise DesignError(f"tolerance must be at most {100 * MOST_TOLERANCE} %, not {float(100 * allowed):g} %")
    return Target(Fraction(read_ratio(ratio)).limit_denominator(10**6), allowed)


class Job(NamedTuple):
    """Unshifted teeth of a scheme, with identical, equally spaced planets."""

    scheme: str
    target: Target
    planets: int
    least_teeth: int
    most_teeth: int = MOST_TEETH

    @property
    def sine(self) -> float:
        """The distance between neighbouring planets, over the diameter of the circle on which they stand."""
        return math.sin(math.pi / self.planets)

    def train(self, teeth: Any) -> Train:
        """The train of these teeth."""
        kind: Any = SCHEMES[self.scheme].train
        return kind(*teeth, self.planets)

    def smallest(self) -> Train | None:
        """The answer of least diameter, by gearlib's search through every set."""
        small = self._search(min(self.most_teeth, _FIRST_SEARCH))
        return self._search(self.most_teeth, small.outer_diameter if small else None)

    def has_none(self, most_teeth: int | None = None) -> str:
        """What to tell a reader when the search is empty too, with each easing that gives a set.

        `most_teeth` is a higher limit that the reader is free to set.
        """
        wider = [self.target._replace(tolerance=each) for each in _WIDER if each > self.target.tolerance]
        easings = [
            {f"a tolerance of {100 * each.tolerance} %": self._replace(target=each) for each in wider},
            {f"{count} planets": self._replace(planets=count) for count in range(self.planets - 1, 1, -1)},
            {f"up to {most_teeth} teeth": self._replace(most_teeth=most_teeth)} if most_teeth else {},
        ]
        helping = [next((words for words, job in jobs.items() if job.smallest()), "") for jobs in easings]
        ways = in_words(filter(None, helping), "or with")
        advice = f"There is one with {ways}." if ways else "Take another scheme, or more stages."
        return f"""No unshifted set of {self.least_teeth} to {self.most_teeth} teeth with {self.planets} planets gives
        the ratio {self.target}. {advice}"""

    def _search(self, most_teeth: int, max_diameter: float | None = None) -> Train | None:
        teeth = (self.least_teeth, most_teeth)
        found = synthesize(SCHEMES[self.scheme].train, *self.target, self.planets, teeth, max_diameter=max_diameter)
        return next(iter(found), None)
