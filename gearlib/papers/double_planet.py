"""Teeth and profile shifts for double planets whose three meshes work at different pressure angles.

The tooth counts follow Pypot and Heresh; rounding them and finding the shifts is our addition.
Wheels 1 to 4 are the sun, the inner planet, the outer planet and the ring. The parameters are
y = Z3 / Z2, C1 = cos α_w12 / cos α_w23 and C2 = cos α_w12 / cos α_w34. As in the paper, the centres of a
planet pair lie on one radius: a12 + a23 = a34. `synthesize` with `radial=False` finds pairs off one radius.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..base import DesignError, Values, exact, share, whole, whole_bounds
from ..mechanics import DoublePlanet
from ..mechanics.checks.margins import MOST_PLANETS, holds, margins
from ..mechanics.teeth import involute as inv
from ..mechanics.trains.options import read_module
from ..mechanics.trains.shift_search import shift_cost

MOST_TEETH = 500
MOST_PARAMETER = 1000

# The two choices that the paper leaves open, as offsets from a centre: α_w12 in degrees, and the sun's shift.
_GRID = np.reshape(np.meshgrid(np.linspace(-14, 14, 41), np.linspace(-2.5, 2.5, 21)), (2, -1))
_REACHES = (1, 0.25, 0.05)


@dataclass(frozen=True)
class DoublePlanetDesign:
    """A `train` that passes `check()`; or None, and then `reason` says why. It is true when there is a train."""

    train: DoublePlanet | None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.train is not None

    def __repr__(self) -> str:
        if self.train is None:
            return f"No train. {self.reason}"
        angles = ", ".join(f"{angle:.2f}°" for angle in self.working_angles)
        shifts = ", ".join(f"{shift:z.3f}" for shift in self.train.shifts)
        return f"{self.train.label}, working angles {angles}, shifts {shifts}"

    @property
    def working_angles(self) -> tuple[float, ...]:
        """α_w12, α_w23 and α_w34 in degrees."""
        return tuple(mesh.working_angle for mesh in self._found().meshes)

    @property
    def parameters(self) -> tuple[float, float, float]:
        """The y, C1 and C2 that the whole teeth really have."""
        _, inner, outer, _ = self._found().teeth
        first, second, third = (math.cos(math.radians(angle)) for angle in self.working_angles)
        return outer / inner, first / second, first / third

    def _found(self) -> DoublePlanet:
        if self.train is None:
            raise DesignError(repr(self))
        return self.train


def general_teeth(sun: Values, ratio: Values, y: Values, c1: Values, c2: Values) -> tuple[Values, ...]:
    """Z1 to Z4, not yet whole, for a sun of Z1 teeth and a signed ratio i from sun to carrier.

    Z4 = Z1 (1 − i), Z2 = Z1 (C2 (1 − i) − 1) / (1 + C1 (1 + y) + y C2) and Z3 = y Z2: expressions (3) to (5) of
    the paper. They describe a train for positive y, C1 and C2 and for i < min(0, 1 − 1 / C2). Takes arrays too.

    >>> general_teeth(24, -3, 1, 1, 1)
    (24, 18.0, 18.0, 96)
    """
    ring = sun * (1 - ratio)
    inner = (c2 * ring - sun) / (1 + c1 * (1 + y) + y * c2)
    return sun, inner, y * inner, ring


def shifts_for_angles(
    teeth: Sequence[Values], first_angle: Values, c1: Values, c2: Values, sun_shift: Values
) -> list[Values]:
    """The four profile shifts, in modules, that give a spur train α_w12 = `first_angle` degrees, C1 and C2.

    Each mesh needs Σx = (inv α_w − inv α) Σz / (2 tan α), the textbook relation, with differences for sums at the
    ring. The sun's shift is free and the others follow. NaN unless cos α_w12 is below both C1 and C2. Takes arrays too.

    >>> print(*(f"{shift:z.2f}" for shift in shifts_for_angles((12, 24, 12, 84), 26.089, 1, 1, 0.6)))
    0.60 0.36 0.60 2.52
    """
    shifts = [sun_shift]
    for link, factor in zip(DoublePlanet.links, (1, c1, c2), strict=True):
        tooth_sum = link.total(teeth)
        total = inv.shift_sum_for(tooth_sum, factor * inv.centre_distance(tooth_sum, np.radians(first_angle)))
        shifts.append(total + shifts[-1] if link.internal else total - shifts[-1])
    return shifts


def design_double_planet(
    ratio: Any,
    planets: int = 3,
    y: Any = 1,
    c1: Any = 1,
    c2: Any = 1,
    *,
    tolerance: Any = 0.01,
    teeth: tuple[int, int] = (17, 200),
    module: float = 1.0,
) -> DoublePlanetDesign:
    """Whole teeth, working angles and shifts from the paper's five parameters, or the reason why there are none.

    The signed `ratio` and the number of `planets` (pairs) are met exactly. Each sun that assembles is tried, smallest
    first, with the planets of `general_teeth` rounded down and up. Rounding may move each of `y`, `c1` and `c2` by
    the relative `tolerance`. All wheels stay within `teeth`, at most 500; `module` is in mm. The shifts come from a
    grid search, which prefers a contact ratio of 1.2 and small shifts, and can miss a train that only just passes.
    The train's `pair_angle` is always 0, even where its teeth would also mesh unshifted off one radius.

    >>> design_double_planet(-3, planets=3, tolerance=0)
    24/18/18/96, working angles 20.00°, 20.00°, 20.00°, shifts 0.000, 0.000, 0.000, 0.000
    >>> design_double_planet(3)
    No train. The ratio must be below 0, so that the ring is larger than the sun and the planets have teeth.
    """
    ratio = exact("ratio", ratio)
    planets = whole("planets", planets, most=MOST_PLANETS)
    y = _parameter("y", y)
    c1 = _parameter("c1", c1)
    c2 = _parameter("c2", c2)
    tolerance = share("tolerance", tolerance)
    module = read_module(module)
    if tolerance >= 1:
        raise DesignError(f"tolerance must be at least 0 and below 1, not {float(tolerance):g}")
    fewest, most = whole_bounds("teeth", teeth, most=MOST_TEETH)

    def refusal(reason: str) -> DoublePlanetDesign:
        return DoublePlanetDesign(None, reason)

    limit = min(Fraction(0), 1 - 1 / c2)
    if ratio >= limit:
        return refusal(
            f"The ratio must be below {float(limit):.4g}, so that the ring is larger than the sun "
            "and the planets have teeth."
        )
    suns = [sun for sun in range(fewest, most + 1) if sun * (1 - ratio) <= most and sun * ratio % planets == 0]
    if not suns:
        return refusal(
            f"No sun and ring of {fewest} to {most} teeth give the ratio {ratio} and assemble with {planets} pairs of "
            "planets. Widen teeth, or change the ratio or planets."
        )
    sets = [counts for sun in suns for counts in _roundings(sun, ratio, y, c1, c2)]
    sets = [counts for counts in sets if fewest <= min(counts) and max(counts[1:3]) < counts[3]]
    if not sets:
        return refusal(f"No set has both planets between {fewest} teeth and the size of the ring. Widen teeth.")

    failures = []
    for counts in sets:
        change = _coaxial_change(counts, c1, c2)
        if max(abs(change), abs(Fraction(counts[2], counts[1]) / y - 1)) > tolerance:
            continue
        actual = c1 * (1 + change), c2 * (1 - change)
        if actual == (1, 1) and (unshifted := DoublePlanet(*counts, planets, module=module)).check().ok:
            return DoublePlanetDesign(unshifted)
        attempt = _best_shifts(counts, planets, *map(float, actual))
        if not attempt.failed:
            return DoublePlanetDesign(DoublePlanet(*counts, planets, module=module, shifts=attempt.shifts))
        failures.append(attempt)
    if not failures:
        return refusal("Whole teeth move y, c1 or c2 by more than the tolerance. Raise it, or widen teeth.")
    return refusal(min(failures, key=lambda attempt: attempt.cost).explanation)


class _Attempt(NamedTuple):
    teeth: tuple[int, int, int, int]
    shifts: list[float]
    cost: float
    failed: list[str]

    @property
    def explanation(self) -> str:
        if math.isinf(self.cost):
            return "These working angles need shifts that leave no involute on the teeth. Bring c1 and c2 nearer 1."
        remedy = "Use fewer planets or another y" if "neighbour" in self.failed else "Bring c1 and c2 nearer 1"
        if self.failed == ["undercut"]:
            remedy += ", or use more teeth"
        label = "/".join(map(str, self.teeth))
        return f"No shifts were found that pass. The nearest set, {label}, fails on {', '.join(self.failed)}. {remedy}."


def _parameter(name: str, value: Any) -> Fraction:
    fraction = exact(name, value)
    if not Fraction(1, MOST_PARAMETER) <= fraction <= MOST_PARAMETER:
        raise DesignError(f"{name} must be between {1 / MOST_PARAMETER} and {MOST_PARAMETER}, not {float(fraction):g}")
    return fraction


def _roundings(
    sun: int, ratio: Fraction, y: Fraction, c1: Fraction, c2: Fraction
) -> Iterator[tuple[int, int, int, int]]:
    """Up to four sets of whole teeth round the real-valued one, the nearer first."""
    _, real_inner, _, ring = general_teeth(sun, ratio, y, c1, c2)
    for inner in _either_side(real_inner):
        for outer in _either_side(y * inner):
            yield sun, inner, outer, int(ring)


def _either_side(value: Fraction) -> list[int]:
    return sorted({math.floor(value), math.ceil(value)}, key=lambda count: (abs(count - value), count))


def _coaxial_change(teeth: Sequence[int], c1: Fraction, c2: Fraction) -> Fraction:
    """The t for which C1 (1 + t) and C2 (1 − t) make whole teeth coaxial; no other pair moves both less.

    t = (C2 (Z4 − Z3) − C1 (Z2 + Z3) − (Z1 + Z2)) / (C2 (Z4 − Z3) + C1 (Z2 + Z3))
    """
    first, second, third = (link.total(teeth) for link in DoublePlanet.links)
    return (third * c2 - second * c1 - first) / (third * c2 + second * c1)


def _best_shifts(teeth: tuple[int, int, int, int], planets: int, c1: float, c2: float) -> _Attempt:
    """Close in on the cheapest point of the grid, putting any that passes before all that fail."""
    centre = np.array([[np.degrees(inv.PRESSURE_ANGLE)], [0.0]])
    for reach in _REACHES:
        points = centre + reach * _GRID
        with np.errstate(invalid="ignore", divide="ignore"):
            shifts = shifts_for_angles(teeth, points[0], c1, c2, points[1])
            room = margins(DoublePlanet.gearing_of(teeth, shifts), planets)
        passes = {name: holds(name, margin) for name, margin in room.items()}
        cost = shift_cost(room, shifts)
        best = np.lexsort((cost, ~np.all(list(passes.values()), axis=0)))[0]
        centre = points[:, [best]]
    failed = [name for name, ok in passes.items() if not ok[best]]
    return _Attempt(teeth, [float(shift[best]) for shift in shifts], float(cost[best]), failed)
