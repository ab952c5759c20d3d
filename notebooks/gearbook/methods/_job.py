"""What a set of teeth must meet: a ratio within a tolerance, a planet count, and limits on the teeth."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from gearlib import Train, synthesize
from gearlib.base import DesignError, in_words, is_collection, several, share
from gearlib.mechanics import involute
from gearlib.search import Found

from ..text import plain
from ._common import miss, read_ratio
from ._schemes import SCHEMES

TOLERANCE = 0.02
MOST_TOLERANCE = Fraction(1, 10)
MOST_TEETH = 200
_SHIFTS_TRIED = 24
_GROWTH = 1.5  # of the diameter, from one search to the next
_WIDER = [Fraction(per_cent, 100) for per_cent in (1, 2, 5, 10)]


class Target(NamedTuple):
    """A ratio, and the share by which it may be missed; or else the `bounds` of a range round it."""

    ratio: Fraction
    tolerance: Fraction
    bounds: tuple[Fraction, Fraction] | None = None

    @classmethod
    def between(cls, one: Fraction, other: Fraction) -> "Target":
        """A range whose ends have one sign."""
        return cls((one + other) / 2, abs((other - one) / (one + other)), (min(one, other), max(one, other)))

    @property
    def window(self) -> tuple[Fraction, Fraction]:
        """The least and the greatest ratio allowed."""
        room = abs(self.ratio) * self.tolerance
        return self.bounds or (self.ratio - room, self.ratio + room)

    def admits(self, ratio: Any) -> bool:
        """Whether a ratio is near enough."""
        return self.window[0] <= ratio <= self.window[1]

    def too_far(self, ratio: Any) -> str:
        """A sentence on a ratio that is not."""
        return f"The ratio is {plain(ratio, 5)}, {miss(ratio, self.ratio)}. That misses the tolerance."

    def judged(self, ratio: Any) -> str:
        """A ratio that is near enough, and how near."""
        return f"{plain(ratio, 5)}, {'within the range' if self.bounds else miss(ratio, self.ratio)}"

    def error_of(self, ratio: Any) -> str:
        """In per cent, for a table. A range has no error."""
        return "–" if self.bounds else f"{float(100 * (ratio / self.ratio - 1)):z.2f}".replace("-", "−")

    def __str__(self) -> str:
        if self.bounds:
            return " to ".join(plain(end, 5) for end in self.bounds)
        within = f"within {plain(100 * self.tolerance)} %" if self.tolerance else "exactly"
        return f"{plain(self.ratio, 7)} {within}"


def read_target(ratio: Any, tolerance: Any) -> Target:
    """A ratio and a tolerance, which is a share such as 0.02, or text such as "2 %"."""
    allowed = share("tolerance", tolerance)
    if allowed > MOST_TOLERANCE:
        raise DesignError(f"tolerance must be at most {100 * MOST_TOLERANCE} %, not {float(100 * allowed):g} %")
    return Target(Fraction(read_ratio(ratio)).limit_denominator(10**6), allowed)


def read_window(ratio: Any, tolerance: Any) -> Target:
    """The same, or a range from the least ratio to the most, which needs no tolerance."""
    ends = [read_target(end, 0).ratio for end in (several("ratio", ratio, 2) if is_collection(ratio) else [ratio] * 2)]
    if ends[0] * ends[1] <= 0:
        raise DesignError("ratio cannot be 0, and a range cannot include 0")
    return Target.between(*ends) if is_collection(ratio) else read_target(ratio, tolerance)


class Job(NamedTuple):
    """Teeth of a scheme, with identical, equally spaced planets. Without a `drive`, it is the usual one."""

    scheme: str
    target: Target
    planets: int
    least_teeth: int
    most_teeth: int = MOST_TEETH
    drive: tuple[str, ...] = ()
    chosen: tuple[tuple[str, int], ...] = ()
    shifted: bool = False

    @property
    def sine(self) -> float:
        """The distance between neighbouring planets, over the diameter of the circle on which they stand."""
        return math.sin(math.pi / self.planets)

    def train(self, teeth: Any) -> Train:
        """The train of these teeth."""
        kind: Any = SCHEMES[self.scheme].train
        return kind(*teeth, self.planets)

    @property
    def roles(self) -> tuple[str, ...]:
        """The driving, the driven and the held member."""
        return self.drive or SCHEMES[self.scheme].train.roles()

    @property
    def planet_words(self) -> str:
        """The planet count with its noun."""
        return f"{self.planets} planet{'s' * (self.planets > 1)}"

    def ratio_of(self, train: Train) -> Fraction:
        """A train's ratio in the job's drive."""
        driving, driven, held = self.roles
        return train.ratio_for(input=driving, output=driven, held=held)

    @property
    def unshifted(self) -> "Job":
        """The same job without shifts, and so without small wheels."""
        return self._replace(
            shifted=False, least_teeth=min(self.most_teeth, max(involute.UNDERCUT_TEETH, self.least_teeth))
        )

    def search(self, max_diameter: float | None = None) -> Found:
        """Every answer up to a diameter in modules, the smallest first. With shifts, only promising sets are tried."""
        most_teeth = max(self.least_teeth, min(self.most_teeth, int(max_diameter or self.most_teeth)))
        options: dict[str, Any] = dict(zip(("input", "output", "held"), self.roles, strict=True))
        options |= {name.replace(" ", "_"): teeth for name, teeth in self.chosen}
        options |= {"shifted": self.shifted, "most_tried": _SHIFTS_TRIED, "max_diameter": max_diameter}
        ratio, tolerance = (self.target.bounds, 0) if self.target.bounds else self.target[:2]
        teeth = (self.least_teeth, most_teeth)
        return synthesize(SCHEMES[self.scheme].train, ratio, tolerance, self.planets, teeth, **options)

    def smallest_sets(self, count: int) -> Found:
        """At least the `count` smallest answers, if there are so many. A full search would be slow."""
        diameter = max([5.0 * self.least_teeth, *(teeth + 5 for _, teeth in self.chosen)])
        if self.shifted:  # each search is costly, so the first reaches to the unshifted answer
            unshifted = self.unshifted.smallest()
            diameter = unshifted.outer_diameter + 1 if unshifted else _GROWTH * diameter
            return self.search(diameter) or (self.unshifted.smallest_sets(count) if unshifted else self.search())
        while diameter < 2 * self.most_teeth:
            if len(found := self.search(diameter)) >= count:
                return found
            diameter *= _GROWTH
        return self.search()

    def smallest(self) -> Train | None:
        """The answer of least diameter, by gearlib's search through every set."""
        return next(iter(self.smallest_sets(1)), None)

    def has_none(self) -> str:
        """What to tell a chapter's reader when the search is empty too, with each easing that gives a set."""
        wider = [self.target._replace(tolerance=each) for each in _WIDER if each > self.target.tolerance]
        easings = [
            {f"a tolerance of {100 * each.tolerance} %": self._replace(target=each) for each in wider},
            {f"{count} planets": self._replace(planets=count) for count in range(self.planets - 1, 1, -1)},
        ]
        helping = [next((words for words, job in jobs.items() if job.smallest()), "") for jobs in easings]
        ways = in_words(filter(None, helping), "or with")
        advice = f"There is one with {ways}." if ways else "Take another scheme, or more stages."
        return f"""No unshifted set of {self.least_teeth} to {self.most_teeth} teeth with {self.planets} planets gives
        the ratio {self.target}. {advice}"""
