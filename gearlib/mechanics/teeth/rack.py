"""The basic rack, which gives every tooth of a train its form."""

import math
from typing import Any, NamedTuple

from ...base import DesignError, Values, number
from . import involute as inv

USUAL_ROOT_RADIUS = 0.38
_CATALOGUE_ROUNDING = 0.001  # ISO 53 prints 0.38 where 0.37995 fits


class Rack(NamedTuple):
    """A basic rack in its normal section: the pressure angle in degrees, and lengths in modules.

    The standard one is profile A of ISO 53.
    """

    pressure_angle: float = 20.0
    addendum: float = inv.ADDENDUM
    dedendum: float = inv.DEDENDUM
    root_radius: float = USUAL_ROOT_RADIUS

    @property
    def angle(self) -> float:
        """The pressure angle in radians."""
        return math.radians(self.pressure_angle)

    @property
    def flank_depth(self) -> float:
        """How far below the datum line the cutter's straight flank ends, and its rounded tip begins."""
        return self.dedendum - self.root_radius * (1 - math.sin(self.angle))

    def least_shift(self, teeth: Values, helix_angle: float = 0.0) -> Values:
        """The least shift at which this rack does not undercut an external wheel."""
        return inv.least_shift(teeth, math.radians(helix_angle), self.angle, round(self.flank_depth, 4))


STANDARD_RACK = Rack()


def read_rack(pressure_angle: Any, addendum: Any, dedendum: Any, root_radius: Any) -> Rack:
    """The rack that a user describes. Without a root radius it has 0.38, or else the largest that fits.

    >>> print(f"{read_rack(25, 1, 1.25, None).root_radius:.3f}")
    0.318
    """
    pressure_angle = number("pressure_angle", pressure_angle, least=5, most=45)
    addendum = number("addendum", addendum, least=0.1, most=3)
    dedendum = number("dedendum", dedendum, least=0.1, most=3)
    if dedendum < addendum:
        raise DesignError(f"dedendum {dedendum:g} is less than addendum {addendum:g}, so the tips would hit the roots")
    angle = math.radians(pressure_angle)
    half_land = math.pi / 4 - dedendum * math.tan(angle)
    rise = 1 - math.sin(angle)
    if half_land < 0:
        deepest = math.floor(1000 * math.pi / 4 / math.tan(angle)) / 1000
        raise DesignError(
            f"dedendum {dedendum:g} is too deep for a pressure_angle of {pressure_angle:g}°: "
            f"the rack's flanks meet at {deepest:g}"
        )
    full_round = half_land * math.cos(angle) / rise
    if root_radius is None:
        fits = min(full_round, (dedendum - addendum) / rise)  # between the flanks, and below the mate's tips
        root_radius = USUAL_ROOT_RADIUS if fits + _CATALOGUE_ROUNDING >= USUAL_ROOT_RADIUS else fits
    elif (root_radius := number("root_radius", root_radius, least=0)) > full_round + _CATALOGUE_ROUNDING:
        raise DesignError(f"root_radius {root_radius:g} does not fit this rack; the largest is {full_round:.3f}")
    return Rack(pressure_angle, addendum, dedendum, min(root_radius, full_round))
