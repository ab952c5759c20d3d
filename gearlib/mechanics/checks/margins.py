"""How much room a geared train has on each geometric condition, for one train or for arrays of them."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from ...base import ROUND_OFF, Values
from ..teeth.gearing import Gearing
from ..trains.layout import COAXIAL_TOLERANCE, Spacing, misalignment, neighbour_gaps, smallest_module
from ..trains.layout import coaxial_gap as coaxial_gap
from ..trains.layout import orbit_radii as orbit_radii

LEAST_CONTACT_RATIO = 1.0
ADVISED_CONTACT_RATIO = 1.2
ADVISED_WORKING_ANGLE = 12.0
LEAST_TIP_THICKNESS = 0.2
MOST_PLANETS = 1000


def holds(condition: str, margin: Values) -> Values:
    """Whether a margin passes. Zero does, except for neighbours: planets that touch collide."""
    return margin > ROUND_OFF if condition == "neighbour" else margin >= -ROUND_OFF


def margins_by_place(gearing: Gearing, planets: Values, spacing: Spacing | None = None) -> dict[str, dict[str, Values]]:
    """Each geometric condition's margin at each wheel or mesh where it applies. Lengths are in modules.

    Where the rows' modules differ, the smaller one measures coaxiality and neighbourhood.
    """
    wheels, meshes = gearing
    module = smallest_module(gearing)
    gaps = neighbour_gaps(gearing, planets, spacing) or {"pair": np.inf}
    return {
        "coaxial": {"carrier": COAXIAL_TOLERANCE - misalignment(gearing) / module},
        "neighbour": {name: gap / module for name, gap in gaps.items()},
        "undercut": {
            wheel.name: wheel.shift - wheel.rack.least_shift(wheel.teeth, wheel.helix_angle)
            for wheel in wheels
            if not wheel.internal
        },
        "interference": {mesh.name: mesh.interference_margin / mesh.first.module for mesh in meshes},
        "contact ratio": {mesh.name: mesh.contact_ratio - LEAST_CONTACT_RATIO for mesh in meshes},
        "tip thickness": {wheel.name: wheel.tip_thickness / wheel.module - LEAST_TIP_THICKNESS for wheel in wheels},
    }


def least(places: Mapping[str, Values]) -> Values:
    """The smallest of a condition's margins."""
    return reduce(np.minimum, places.values())


def margins(gearing: Gearing, planets: Values, spacing: Spacing | None = None) -> dict[str, Values]:
    """Each geometric condition's smallest margin; NaN, which fails, where the geometry is impossible."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return {name: least(places) for name, places in margins_by_place(gearing, planets, spacing).items()}
