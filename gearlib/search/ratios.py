"""The ratio of any drive as two whole terms, and exact bounds on it that are linear in those terms."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial, reduce

import numpy as np

from ..base import Values
from ..mechanics import DoubleExternal, DoubleInternal, Train, Wolfrom
from ..mechanics.transmissions.drive import Drive
from .request import MOST_TEETH, Request

Rooms = Callable[[Sequence[Values]], Sequence[Values]]
TWINS = {DoubleExternal: (0, 2), DoubleInternal: (0, 2), Wolfrom: (2, 3)}
"""The two members, both suns or both rings, of which either may turn faster. All others keep their order."""


def rolling_speeds(scheme: type[Train], teeth: Sequence[Values]) -> Sequence[Values]:
    """Whole numbers in proportion to the members' speeds when the carrier is held."""
    top, bottom = scheme.basic_ratio_terms(teeth)
    if scheme is not Wolfrom:
        return top, 0, bottom
    sun, _, ring, *_ = teeth
    return top * ring, 0, -top * sun, bottom * ring


def ratio_terms(scheme: type[Train], drive: Drive, teeth: Sequence[Values]) -> tuple[Values, Values]:
    """Numerator and denominator of the ratio, by Willis's relation."""
    speeds = rolling_speeds(scheme, teeth)
    return speeds[drive.input] - speeds[drive.held], speeds[drive.output] - speeds[drive.held]


def ratio_bounds(request: Request, low: Fraction, high: Fraction) -> Iterator[Rooms]:
    """For each sign that the ratio may have: two terms, of which neither is negative exactly when it is in range."""
    scheme = request.scheme
    drive = request.drive
    largest = 2 * MOST_TEETH ** (len(scheme.members) - 1)  # of a ratio's terms
    # Multiplying out needs a denominator of known sign. Where the ratio has none, its inverse does.
    inverse = {drive.output, drive.held} == set(TWINS.get(scheme, ()))
    drive = drive.reversed() if inverse else drive
    lower = _sign_of_denominator(scheme, drive)
    for sign in [-1] * (low < 0) + [1] * (high > 0):
        least, most = (low, high) if sign > 0 else (-high, -low)
        least = max(least, Fraction(1, largest))
        most = min(most, Fraction(largest))
        if least <= most and (least := round_up(least, largest)) <= (most := 1 / round_up(1 / most, largest)):
            ends = [1 / most, 1 / least] if inverse else [least, most]
            ends = ends if sign > 0 else [-end for end in ends[::-1]]
            yield partial(
                _inside, scheme, [_excess(scheme, drive, ends[0], lower), _excess(scheme, drive, ends[1], -lower)]
            )


def round_up(bound: Fraction, largest: int) -> Fraction:
    """The least fraction not below a bound, from 1/largest to largest, whose terms are no larger than that.

    No train's ratio lies between the two.
    """
    if max(bound.numerator, bound.denominator) <= largest:
        return bound
    return _farey_above(bound, largest) if bound < 1 else -1 / _farey_above(-1 / bound, largest)


def _farey_above(bound: Fraction, largest: int) -> Fraction:
    near = bound.limit_denominator(largest)
    if near >= bound:
        return near
    # Its successor c/d in the Farey sequence has b c − a d = 1, with d as large as allowed.
    a, b = near.as_integer_ratio()
    d = largest - (largest + pow(a, -1, b)) % b
    return Fraction((1 + a * d) // b, d)


def _sign_of_denominator(scheme: type[Train], drive: Drive) -> int:
    return int(math.copysign(1, ratio_terms(scheme, drive, range(1, len(scheme.wheel_names) + 1))[1]))


def _excess(scheme: type[Train], drive: Drive, bound: Fraction, sign: int) -> list[int]:
    """Each member's weight in the ratio less the bound, multiplied out and given this sign."""
    top, bottom = bound.as_integer_ratio()
    weights = {drive.input: bottom, drive.output: -top, drive.held: top - bottom}
    return [sign * weights.get(member, 0) for member in range(len(scheme.members))]


def _inside(scheme: type[Train], bounds: Sequence[list[int]], teeth: Sequence[Values]) -> list[Values]:
    if scheme is Wolfrom:  # its products pass 2**53, where floats stop being exact
        teeth = [np.asarray(wheel, np.int64) for wheel in teeth]
    speeds = rolling_speeds(scheme, teeth)
    wheels = [place for place, member in enumerate(scheme.members) if member != "carrier"]
    return [reduce(np.add, (speeds[place] * weights[place] for place in wheels)) for weights in bounds]
