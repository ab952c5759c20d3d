"""The outline of one wheel in its plane of rotation.

Flanks are true involutes, with the wheel's rack, shift, helix, tips and thinning for backlash. An external wheel has
the root that its rack generates, undercut included. A ring's root is a circular arc, and not a shaper's trochoid.
"""

import math
from functools import lru_cache

import numpy as np

from ...base import DesignError, Values, number
from ...mechanics import Wheel

FINE = 0.001
"""In modules, how far an outline may stray from the true curve unless another tolerance is given."""
FINEST = 1e-7
RIM = 2.5
"""In modules, the metal drawn behind a ring's roots. It is for the picture only."""


def tooth_outline(wheel: Wheel, tolerance: float = FINE) -> Values:
    """Points x + iy in mm, anticlockwise round all the teeth. The middle of one tooth lies on the x axis.

    >>> from gearlib import gear_pair
    >>> radii = abs(tooth_outline(gear_pair(12, 24, module=3, shifts=(0.6, 0.36)).first))
    >>> print(f"{2 * radii.min():.2f} to {2 * radii.max():.2f} mm")
    32.10 to 44.84 mm
    """
    if not isinstance(wheel, Wheel):
        raise DesignError(f"wheel must be one of a train's wheels, not {wheel!r}")
    return some_teeth(wheel, np.arange(wheel.teeth), number("tolerance", tolerance, least=FINEST))


def some_teeth(wheel: Wheel, numbers: Values, tolerance: float = FINE) -> Values:
    """The part of the outline that holds these teeth, counted anticlockwise from the one on the x axis."""
    return np.outer(np.exp(2j * np.pi * numbers / wheel.teeth), one_tooth(wheel, tolerance)).ravel()


def outer_radius(wheel: Wheel) -> float:
    """In mm, to the tips; on a ring, to the outside of its rim."""
    return wheel.root_diameter / 2 + RIM * wheel.module if wheel.internal else wheel.tip_diameter / 2


@lru_cache(maxsize=256)
def one_tooth(wheel: Wheel, tolerance: float) -> Values:
    """The tooth on the x axis, from the space before it to the space after it."""
    error = tolerance * wheel.module
    half_pitch = np.pi / wheel.teeth
    # A close row of points is thinned out to those that the tolerance needs, less a tenth for the row's own error.
    radii, angles = _flank(wheel, count=50 + math.ceil(8 / math.sqrt(tolerance)))
    flank = _thinned(radii * np.exp(1j * angles), 0.9 * error)
    half = np.r_[_arc(radii[0], 0, angles[0], error), flank, _arc(radii[-1], angles[-1], half_pitch, error)]
    tooth = np.r_[half[::-1].conj(), half]
    following = np.r_[tooth[1:], tooth[0] * np.exp(2j * half_pitch)]
    return tooth[abs(following - tooth) > 1e-6 * wheel.module]  # a pointed tip or a round root comes twice


def distances(points: Values, starts: Values, ends: Values) -> Values:
    """From points to the straight lines between starts and ends, all given as x + iy."""
    chords = ends - starts
    along = ((points - starts) * chords.conj()).real / np.maximum(abs(chords) ** 2, np.finfo(float).tiny)
    return abs(points - starts - np.clip(along, 0, 1) * chords)


def _thinned(points: Values, error: float) -> Values:
    """The points that keep a line within `error` of them all, by Douglas and Peucker's method."""
    strays = np.round(distances(points, points[0], points[-1]) / error, 9)  # so that round-off breaks no tie
    worst = int(np.argmax(strays))
    if strays[worst] <= 1:
        return points[[0, -1]]
    return np.concatenate([_thinned(points[: worst + 1], error)[:-1], _thinned(points[worst:], error)])


def _flank(wheel: Wheel, count: int) -> tuple[Values, Values]:
    """Radii, and angles from the middle of the tooth, along the involute from the tip and then down the fillet."""
    inward = -1 if wheel.internal else 1
    with np.errstate(all="ignore"):
        diameters = wheel.diameter_at_roll(np.linspace(wheel.tip_roll, wheel.form_roll, count))
        involute = np.array([diameters / 2, wheel.half_angle(diameters)])
        fillet = np.array(wheel.root_curve(count))
    if inward * (wheel.tip_roll - wheel.form_roll) > 0:
        curve = np.hstack([involute, fillet]) if np.ptp(fillet[0]) > 1e-9 * wheel.module else involute
    else:
        curve = _cut(fillet, inward * (wheel.tip_diameter / 2 - fillet[0]))[1]
    # Flanks end early where they meet in a point, at the top of a tooth or the bottom of a space.
    curve = _cut(curve, curve[1])[1]
    radii, angles = _cut(curve, curve[1] - np.pi / wheel.teeth + 1e-12)[0]
    if wheel.root_diameter <= 0 or len(radii) < 2 or not np.all(angles > -1e-12):
        cause = "no hub" if wheel.root_diameter <= 0 else "no teeth, or cut them off at the root"
        raise DesignError(f"train cannot be drawn: its teeth and shifts leave the {wheel.name} {cause}")
    return radii, angles


def _cut(curve: Values, level: Values) -> tuple[Values, Values]:
    """A curve's parts before and after the point where `level` first rises to zero."""
    if not np.any(level >= 0):
        return curve, curve[:, :0]
    if not (first := np.argmax(level >= 0)):
        return curve[:, :0], curve
    share = level[first] / (level[first] - level[first - 1])
    point = share * curve[:, first - 1] + (1 - share) * curve[:, first]
    return np.column_stack([curve[:, :first], point]), np.column_stack([point, curve[:, first:]])


def _arc(radius: float, start: float, end: float, error: float) -> Values:
    """The points that a half land needs between its ends; the chord across the other half counts too."""
    chords = math.ceil(max(end - start, 0) * math.sqrt(radius / (2 * error)))
    return radius * np.exp(1j * np.linspace(start, end, chords + 1)[1:-1])
