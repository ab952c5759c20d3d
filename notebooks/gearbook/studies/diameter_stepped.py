"""Stepped planets: where one more planet beats the ravine's floor, and the smallest stages with whole teeth."""

from typing import Any, NamedTuple

import numpy as np

from gearlib import Stepped, Train, synthesize
from gearlib.base import ROUND_OFF, Values
from gearlib.papers import diameter

from .diameter_single_row import Model


def tip_gap(q: float, ratio: float, planets: int) -> float:
    """The room between adjacent large steps, in modules, with 18 teeth on the small step."""
    sun = 18 * ((ratio - 1) / q - 1) / (1 + q)
    return sun * ((1 + q) * np.sin(np.pi / planets) - q) - 2


def ratios_won(planets: int, *, exact: bool) -> tuple[float, float]:
    """The total ratios between which it pays to leave the floor and keep so many planets.

    The planets are counted by the `exact` neighbour condition, or else by the paper's rule.
    """
    from scipy.optimize import brentq  # the worked solutions use this module, and need no SciPy

    model = Model()

    def saving(ratio: float) -> float:
        floor = np.sqrt(ratio) - 1
        limit = brentq(tip_gap, 0.5, floor, (ratio, planets)) if exact else model.limit(planets)
        return model.outer(floor, ratio, planets - 1) - model.outer(limit, ratio, planets)

    if exact:
        first = brentq(lambda ratio: tip_gap(np.sqrt(ratio) - 1, ratio, planets), 4, 100)
    else:
        first = (1 + model.limit(planets)) ** 2
    return first, brentq(saving, first + 1e-6, 2 * first)


def smallest(ratios: tuple[Any, Any], least_teeth: int = 18, planets: Any = range(2, 9)) -> Train | None:
    """The smallest stage by rule (19) in a range of ratios. It has one of the planet counts, and at most 200 teeth."""
    found = synthesize(Stepped, ratios, planets=planets, teeth=(least_teeth, 200))
    if not found:
        return None
    return found[np.argmin(_sizes(found.teeth.T, found.planets, torque=1, strength=1))]


def _sizes(teeth: Any, planets: Any, torque: float, strength: float) -> Values:
    sun, large_step, _, ring = teeth
    return diameter.least_module(torque, planets, ring, strength) * np.maximum(ring, sun + 2 * large_step)


class Sets(NamedTuple):
    """Stepped stages as arrays, from the highest ratio down. `least` is the least diameter that reaches each ratio."""

    teeth: Any
    planets: Any
    ratios: Any
    diameters: Any
    least: Any

    def train(self, index: int) -> Stepped:
        """One of them."""
        return Stepped(*self.teeth[:, index]).replace(planets=self.planets[index])

    def by_the_rule(self, least_teeth: int = 18) -> Any:
        """Which have the fewest teeth on both small wheels."""
        return (self.teeth[0] == least_teeth) & (self.teeth[2] == least_teeth)


def all_sets(
    ratios: tuple[float, float], torque: float, teeth: tuple[int, int] = (18, 200), strength: float = 400
) -> Sets:
    """Every unshifted set in a range of ratios, with the most planets, up to eight, that clear and assemble."""
    least, most = teeth
    counts = np.arange(least, most - 2 * least + 1)
    sun, large_step, small_step = np.ix_(counts, counts, counts)
    ring = sun + large_step + small_step
    wanted = (ring <= most) & (large_step * ring >= (ratios[0] - 1) * sun * small_step)
    sun, large_step, small_step = np.add(np.nonzero(wanted), least)
    wheels = np.array([sun, large_step, small_step, sun + large_step + small_step])
    numbers = Stepped.assembly_number(list(wheels))
    planets = np.zeros_like(sun)
    for count in range(2, 9):
        clear = large_step + 2 < (sun + large_step) * np.sin(np.pi / count) - ROUND_OFF
        planets[clear & (numbers % count == 0)] = count
    wheels = wheels[:, planets > 0]
    planets = planets[planets > 0]
    totals = 1 + wheels[1] * wheels[3] / (wheels[0] * wheels[2])
    sizes = _sizes(wheels, planets, torque, strength)
    order = np.lexsort((sizes, -totals))
    columns = wheels[:, order], planets[order], totals[order], sizes[order], np.minimum.accumulate(sizes[order])
    return Sets(*(column[..., totals[order] <= ratios[1]] for column in columns))


def two_assembly_rules() -> tuple[Any, Any, Any]:
    """Teeth with small wheels of 18 to 30 and a large step of 31 to 90, and which take three planets by each rule."""
    grids = np.meshgrid(np.arange(18, 31), np.arange(31, 91), np.arange(18, 31))
    teeth = [grid.ravel() for grid in grids]
    teeth.append(np.sum(teeth, axis=0))
    return teeth, Stepped.assembly_number(teeth) % 3 == 0, (teeth[0] + teeth[3]) % 3 == 0
