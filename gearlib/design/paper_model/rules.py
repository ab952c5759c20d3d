"""The trains that each paper's own rule gives for a ratio."""

import contextlib
from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache

import numpy as np

from ...base import DesignError, exact, number
from ...mechanics import Simple, Stepped
from ...papers.diameter import ravine_train, workable_ravine_train
from ...papers.lost_motion import split_ratio
from ...papers.stage_count import equal_stage_teeth
from ...search import synthesize

MOST_STEPPED_RATIO = 45
"""The diameter paper's limit for one stepped stage."""
STAGE_COUNT_LIMITS = (8, 46.485, 269.774, 1507.118, 10435.527, 8**6)
"""The largest ratio for one to six stages, as the stage-count paper's table 3 prints them."""
LOST_MOTION_RANGE = (3, 7)
LOST_MOTION_RINGS = (173, 180)
"""The stage ratios of the lost-motion paper's example, and the large rings of its table 1."""


def diameter_rule(ratio: float | Fraction | str) -> list[Simple | Stepped]:
    """The diameter paper's trains, from input to output: one stepped stage on the ravine's floor, for ratios 4 to 45.

    Above 45 the paper names only the output stage, 18/18/54; we repeat that until one stepped stage can do the rest.
    Where the paper's planets do not fit, each train gets the most that do. Where not even two do, the large planet
    gains a tooth.

    >>> diameter_rule(100)
    [Stepped(18, 72, 18, 108, planets=3), Simple(18, 18, 54, planets=4)]
    """
    ratio = _read_ratio(ratio)
    if ratio > MOST_STEPPED_RATIO:
        return diameter_rule(ratio / 4) + diameter_rule(4)
    stepped = ravine_train(ratio, torque=1)
    sun, planet, second, ring = stepped.teeth
    choices = (
        Simple(sun, second, ring + more, count)
        if planet + more == second
        else Stepped(sun, planet + more, second, ring + more, count)
        for more in (0, 1)
        for count in range(stepped.planets, 1, -1)
    )
    return [next(choice for choice in choices if not choice.failing())]


def stage_count_rule(ratio: float | Fraction | str) -> list[Simple | Stepped]:
    """The stage-count paper's trains, for ratios 2.4 to 8⁶: as many equal stages as its table 3 says, with 3 planets.

    The paper trims the ratio with a spur pair, which is left out here.

    >>> stage_count_rule(25)
    [Simple(18, 27, 72, planets=3), Simple(18, 27, 72, planets=3)]
    """
    stages = 1 + bisect_left(STAGE_COUNT_LIMITS, _read_ratio(ratio, 2.4, STAGE_COUNT_LIMITS[-1]))
    return [equal_stage_teeth(ratio, stages).stage] * stages


def lost_motion_rule(ratio: float | Fraction | str) -> list[Simple | Stepped]:
    """The lost-motion paper's trains: the fewest stages of ratio 3 to 7, the largest ratios last, with 3 planets.

    Each stage has the teeth nearest to its ratio among rings of 173 to 180, and of equals the largest.

    >>> [train.label for train in lost_motion_rule(21)]
    ['90/45/180', '30/75/180']
    """
    least, most = LOST_MOTION_RINGS
    found = synthesize(Simple, most, tolerance=1, planets=3, teeth=(17, most))[::-1]
    misses = (abs(found.ratios / wanted - 1) for wanted in split_ratio(ratio, LOST_MOTION_RANGE))
    nearest = (np.argmin(np.where(found.teeth[:, 2] >= least, miss, np.inf)) for miss in misses)
    return [Simple(*found[index].teeth) for index in nearest]


def paper_trains(ratio: float | Fraction | str) -> dict[str, list[Simple | Stepped]]:
    """Each paper's trains for a ratio. A rule that cannot reach it is left out.

    The diameter paper's large step gets up to two teeth more or fewer, where that saves the third planet. The
    stage-count paper's stages get the teeth nearest to their ratio, up to 150.
    """
    return {name: list(trains) for name, trains in _paper_trains(_read_ratio(ratio)).items()}


@lru_cache(maxsize=64)
def _paper_trains(total: float) -> dict[str, list[Simple | Stepped]]:
    trains = {}
    rules = {"diameter": _fair_diameter_rule, "stage-count": stage_count_rule, "lost-motion": lost_motion_rule}
    for name, rule in rules.items():
        with contextlib.suppress(DesignError):
            trains[f"{name} paper"] = rule(total)
    return trains


def _fair_diameter_rule(ratio: float) -> list[Simple | Stepped]:
    """Where the nearest teeth take only two planets, teeth a little further from the ravine's floor may take three."""
    first, *others = diameter_rule(ratio)
    if first.planets == 2 and (other := workable_ravine_train(ratio / 4 ** len(others), torque=1)).planets > 2:
        first = other.replace(module=1)
    return [first, *others]


def _read_ratio(ratio: float | Fraction | str, least: float = 1, most: float = 1e9) -> float:
    return number("ratio", exact("ratio", ratio), least=least, most=most)
