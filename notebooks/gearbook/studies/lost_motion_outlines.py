"""Lost motion measured on polygons of the wheels, by a model that knows nothing of lines of action. Module 1."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely
from scipy.optimize import brentq
from shapely.affinity import rotate, translate


def _outline(teeth: int, below: float = 1.25, above: float = 1.0) -> Any:
    """A wheel with a tooth on the x axis. It serves for the hollow of a ring too."""
    radii = np.linspace(teeth / 2 - below, teeth / 2 + above, 60)
    rack = np.radians(20)
    pressure = np.arccos(np.minimum(1, teeth / 2 * np.cos(rack) / radii))
    half = np.pi / (2 * teeth) + (np.tan(rack) - rack) - (np.tan(pressure) - pressure)
    angles = np.r_[-half, half[::-1]] + 2 * np.pi * np.arange(teeth)[:, None] / teeth
    points = (np.r_[radii, radii[::-1]] * np.exp(1j * angles)).ravel()
    return shapely.Polygon(np.c_[points.real, points.imag])


def _turned(shape: Any, angle: float) -> Any:
    return rotate(shape, angle, origin=(0, 0), use_radians=True)


def rock(teeth: Sequence[int], sun_gap: float, ring_gap: float) -> tuple[Any, Any, list[tuple[float, Any]]]:
    """The sun, the ring's hollow, and the carrier's angle and the planet at each end of the play."""
    sun_teeth, planet_teeth, ring_teeth = teeth
    sun = _turned(_outline(sun_teeth), np.pi * (planet_teeth + 1) / sun_teeth).buffer(-sun_gap / 2)
    hollow = _outline(ring_teeth, below=0.8, above=1.25).buffer(ring_gap / 2)
    wheel = _outline(planet_teeth)
    shapely.prepare([sun, hollow])

    def planet(angle: float, spin: float) -> Any:
        return _turned(translate(_turned(wheel, spin), (sun_teeth + planet_teeth) / 2), angle)

    def last_free_spin(is_free: Callable[[Any], bool], angle: float, spin: float, way: int) -> float:
        for halving in range(18):
            trial = spin + way / planet_teeth / 2**halving
            spin = trial if is_free(planet(angle, trial)) else spin
        return spin

    def spins(angle: float, way: int) -> tuple[float, float]:
        """From rolling on each central wheel, spin the planet until it touches that wheel."""
        return (
            last_free_spin(hollow.contains, angle, -angle * ring_teeth / planet_teeth, way),
            last_free_spin(sun.disjoint, angle, angle * sun_teeth / planet_teeth, -way),
        )

    stops = []
    for way in (1, -1):
        angle = brentq(lambda turn, sense: np.subtract(*spins(turn, sense)), 0, way / sun_teeth, (way,), xtol=1e-7)
        stops.append((angle, planet(angle, spins(angle, way)[0])))
    return sun, hollow, stops


def measured_play(teeth: Sequence[int], sun_gap: float, ring_gap: float) -> float:
    """The carrier's whole play in radians."""
    (forward, _), (back, _) = rock(teeth, sun_gap, ring_gap)[2]
    return forward - back
