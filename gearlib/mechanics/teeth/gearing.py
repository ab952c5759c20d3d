"""Wheels geared together: their meshes, and the tips that those allow.

One code path serves a single train and, with arrays of teeth or shifts, a whole search.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ...base import Values, plain
from . import involute as inv
from .mesh import Mesh
from .rack import STANDARD_RACK, Rack
from .wheel import Wheel


class Link(NamedTuple):
    """Which two wheels mesh, by position. In an internal mesh the second is the ring."""

    first: int
    second: int
    internal: bool = False

    def total(self, values: Sequence[Values]) -> Values:
        """The sum of two wheels' teeth or shifts; for an internal mesh, ring minus planet."""
        if self.internal:
            return values[self.second] - values[self.first]
        return values[self.second] + values[self.first]


class Gearing(NamedTuple):
    """The wheels of a train and the meshes between them."""

    wheels: tuple[Wheel, ...]
    meshes: tuple[Mesh, ...]


class Arrangement(NamedTuple):
    """All that makes a gearing but its teeth, shifts and tips. `modules` has one entry for each wheel."""

    names: tuple[str, ...]
    links: tuple[Link, ...]
    modules: tuple[Values, ...]
    helix_angle: float = 0.0
    rack: Rack = STANDARD_RACK
    backlash: float = 0.0

    def gearing(
        self, teeth: Sequence[Values], shifts: Sequence[Values] | None = None, tips: Sequence[Values] | None = None
    ) -> Gearing:
        """The wheels and meshes with these teeth, as `gear_together` makes them."""
        shifts = [0.0] * len(teeth) if shifts is None else shifts
        return gear_together(
            self.names, self.links, teeth, self.modules, shifts, self.helix_angle, self.rack, self.backlash, tips
        )


def ring_places(links: Sequence[Link]) -> list[int]:
    """The positions of the wheels that are rings."""
    return [link.second for link in links if link.internal]


@cache
def seats(links: tuple[Link, ...]) -> tuple[tuple[int, int], ...]:
    """Each wheel's row and axle. The first wheel, the last and every ring are central."""
    count = max(max(link.first, link.second) for link in links) + 1
    central = {0, count - 1, *ring_places(links)}
    found = [(0, 0)]
    row = 0
    axle = 1
    for index in range(1, count):
        mates = [min(link[:2]) for link in links if max(link[:2]) == index]
        row += not mates
        axle += index not in central and any(mate not in central for mate in mates)
        found.append((row, 0 if index in central else axle))
    return tuple(found)


def split_ring_steps(links: Sequence[Link]) -> list[int]:
    """The two planet wheels that meet two rings, if there are two. With equal teeth and modules they are one wheel."""
    steps = [link.first for link in links if link.internal]
    return steps if len(steps) == 2 else []


def gear_together(
    names: Sequence[str],
    links: Sequence[Link],
    teeth: Sequence[Values],
    modules: Sequence[Values],
    shifts: Sequence[Values],
    helix_angle: float,
    rack: Rack = STANDARD_RACK,
    backlash: float = 0.0,
    tips: Sequence[Values] | None = None,
) -> Gearing:
    """Mesh the wheels as `links` says, and shorten the tips that are not given. Impossible geometry gives NaN."""
    helix = np.radians(helix_angle)
    rings = ring_places(links)
    wheels = [
        Wheel(name, teeth[i], modules[i], shifts[i], helix_angle, i in rings, 0.0, rack, backlash / 2, *seat)
        for i, (name, seat) in enumerate(zip(names, seats(tuple(links)), strict=True))
    ]

    def shorten(index: int, amount: Values) -> None:
        wheels[index] = wheels[index].shortened(np.maximum(wheels[index].tip_shortening, amount))

    def meshes() -> tuple[Mesh, ...]:
        return tuple(Mesh(wheels[link.first], wheels[link.second], *at) for link, at in zip(links, places, strict=True))

    places = []
    for link in links:
        tooth_sum, shift_sum = link.total(teeth), link.total(shifts)
        angle = inv.working_angle(tooth_sum, shift_sum, helix, rack.angle)
        distance = inv.centre_distance(tooth_sum, angle, helix, rack.angle)
        places.append((plain(np.degrees(angle)), plain(distance * modules[link.first])))
        if not link.internal and np.any(shift_sum):
            # The centres part by less than the shifts add up to; the tips give up the rest to keep the clearance.
            for index in link[:2]:
                shorten(index, shift_sum - (distance - tooth_sum / (2 * np.cos(helix))))
    with np.errstate(invalid="ignore", divide="ignore"):
        for link, mesh in zip(links, meshes(), strict=True):
            shorten(link.first, _clear_of_fillet(mesh, mesh.first))
            shorten(link.second, _clear_of_fillet(mesh, mesh.second))
    if steps := split_ring_steps(links):
        one, other = (wheels[index] for index in steps)
        plain_planet = (one.teeth == other.teeth) & (one.module == other.module) & (one.shift == other.shift)
        for index in steps:
            shorten(index, plain_planet * np.maximum(one.tip_shortening, other.tip_shortening))
    for index, tip in enumerate(tips or ()):
        if tip is not None:
            wheels[index] = wheels[index].shortened(wheels[index].shortening_to(tip))
    return Gearing(tuple(wheels), meshes())


def _clear_of_fillet(mesh: Mesh, wheel: Wheel) -> Values:
    """The shortening that keeps a wheel's tips out of its mate's fillet; zero or less if they need none."""
    intrudes = wheel.internal or mesh.intrusion(wheel) > 0
    if not np.any(intrudes):
        return 0.0
    mate = mesh.mate(wheel)
    roll = np.maximum(1e-3 * wheel.module, mesh.facing_roll(mate, mate.form_roll))
    return intrudes * wheel.shortening_to(wheel.diameter_at_roll(roll))
