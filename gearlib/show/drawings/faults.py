"""Where the wheels of a drawing run into each other, found with NumPy alone. `collisions` is the exact measure."""

from collections.abc import Iterator

import numpy as np

from ...base import Values
from ...mechanics import Wheel
from .outline import FINE, distances, one_tooth, outer_radius, tooth_outline
from .placement import TOUCH, Placed, are_neighbours, picture_radius, within_reach

_PARTS = 4  # of each side of an outline, so that a long side's middle is tried too


def faults(wheels: list[Placed]) -> tuple[list[Values], list[tuple[complex, float]]]:
    """The stretches of outline that lie in another wheel, and the centre and radius of a circle round each group."""
    overlaps = []
    crossings = []
    for one, other in within_reach(wheels):
        overlaps += [*_buried(one, other), *_buried(other, one)]
        if are_neighbours(one, other):  # their teeth sweep the same ground, even if they miss just now
            apart = other.centre - one.centre
            radius = outer_radius(one.wheel)
            depth = radius + outer_radius(other.wheel) - abs(apart)
            crossings.append(np.array([one.centre + np.exp(1j * np.angle(apart)) * (radius - depth / 2)]))
    margin = max(1.6 * max(placed.wheel.module for placed in wheels), picture_radius(wheels) / 25)
    return overlaps, _circles([*overlaps, *crossings], margin)


def _buried(placed: Placed, other: Placed) -> Iterator[Values]:
    """Each stretch of one wheel's outline that goes deeper than `TOUCH` into the other's metal."""
    corners = placed.centre + tooth_outline(placed.wheel) * np.exp(1j * placed.angle)
    sides = np.roll(corners, -1) - corners
    tips = other.wheel.tip_diameter / 2
    beyond_tips = (abs(corners - other.centre) - tips) * (-1 if other.wheel.internal else 1)
    near = np.flatnonzero(beyond_tips < abs(sides))
    points = (corners[near, None] + sides[near, None] * np.arange(_PARTS) / _PARTS).ravel()
    depths = _depths(other.wheel, (points - other.centre) * np.exp(-1j * other.angle))
    inside = np.flatnonzero(depths)
    for stretch in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1):
        if depths[stretch].max(initial=0) > TOUCH * placed.wheel.module:
            yield points[np.r_[stretch[::_PARTS], stretch[-1]]]


def _depths(wheel: Wheel, points: Values) -> Values:
    """In mm, how deep points lie in a wheel that has a tooth on the x axis; 0 outside it."""
    pitch = 2 * np.pi / wheel.teeth
    radii = abs(points)
    angles = abs((np.angle(points) + pitch / 2) % pitch - pitch / 2)  # from the middle of the nearest tooth
    tooth = one_tooth(wheel, FINE)
    edge = np.r_[tooth, tooth[0] * np.exp(1j * pitch)]
    half = edge[np.flatnonzero(edge.imag > 0)[0] - 1 :]
    # From the tip to the root, a tooth has one half-width at each radius.
    inward = 1 if wheel.internal else -1
    levels = np.maximum.accumulate(inward * abs(half))
    widths = np.interp(inward * radii, levels, np.angle(half), left=0, right=pitch)
    inside = angles < widths
    folded = (radii * np.exp(1j * angles))[inside]
    depths = np.zeros(len(points))
    depths[inside] = distances(folded[:, None], half[:-1], half[1:]).min(axis=1)
    return depths


def _circles(groups: list[Values], margin: float) -> list[tuple[complex, float]]:
    """Circles round the groups of points. Groups that come within two margins of each other share one."""
    middles = np.array([group.mean() for group in groups], complex)
    sizes = np.array([abs(group - group.mean()).max() for group in groups]) + margin
    left = np.ones(len(groups), bool)
    circles = []
    while left.any():
        joined = [int(np.argmax(left))]
        left[joined] = False
        for member in joined:  # which grows meanwhile
            near = np.flatnonzero(left & (abs(middles - middles[member]) < sizes + sizes[member]))
            left[near] = False
            joined += near.tolist()
        points = np.concatenate([groups[member] for member in joined])
        centre = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
        circles.append((centre, float(abs(points - centre).max() + margin)))
    return circles
