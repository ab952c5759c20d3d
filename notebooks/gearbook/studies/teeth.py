"""Computations of the chapter on teeth. Lengths are in modules."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from gearlib import Simple, gear_pair, synthesize
from gearlib.mechanics import Rack


def form_radius(radii: Any, angles: Any, base: float, flank: Callable[[Any], Any]) -> float:
    """Where a fillet, given from its top down, leaves a flank whose half-angle is `flank(pressure angle)`."""
    beyond = flank(np.arccos(np.minimum(1, base / radii))) - angles
    if abs(beyond[0]) < 1e-9:
        return radii[0]
    first = np.argmax(beyond > 0)
    return np.interp(0, beyond[first - 1 : first + 1], radii[first - 1 : first + 1])


def corner_overlap(planet_teeth: int, ring_teeth: int) -> float:
    """How deep the corner of a ring's full tip cuts into the planet's fillet, found by following its path."""
    pair = gear_pair(planet_teeth, ring_teeth, internal=True, tip_diameters=(None, ring_teeth - 2))
    planet = pair.first
    centre = 1j * pair.centre_distance
    corner = np.exp(1j * np.radians(20)) * (0.5j * pair.second.base_diameter + pair.second.tip_roll)
    turns = np.linspace(-0.3, 0.3, 600)
    path = (corner * np.exp(-1j * turns * planet_teeth / ring_teeth) - centre) * np.exp(1j * turns)
    across = planet.half_angle(2 * abs(corner - centre)) - np.angle(path / (corner - centre))
    radii, angles = planet.root_curve(400)
    overlap = abs(path) * (np.interp(abs(path), radii[::-1], angles[::-1]) - across)
    return overlap[2 * abs(path) < planet.form_diameter].max()


def ring_shortenings(root_radius: float) -> tuple[Any, Any, Any]:
    """The planet's teeth, the ring's teeth and the ring's tip shortening in all simple trains with three planets."""
    suns, planets, _ = np.transpose(synthesize(Simple, 7, tolerance=1).teeth)
    rings = suns + 2 * planets
    arrangement = Simple.arrangement(rack=Rack(root_radius=root_radius))
    return planets, rings, arrangement.gearing([suns, planets, rings], [0, 0, 0]).wheels[2].tip_shortening


def tip_gaps(planet: int, rings: Sequence[int], shift: float = 0, full_tips: bool = False) -> Any:
    """For each ring, the gap between the tips in running and in radial assembly."""
    pairs = [
        gear_pair(planet, ring, internal=True, shifts=(0, shift), tip_diameters=(None, ring - 2 if full_tips else None))
        for ring in rings
    ]
    return np.array([(pair.clearances["tips"], pair.radial_assembly_margin) for pair in pairs])
