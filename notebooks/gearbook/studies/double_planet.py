"""Double planets: the room that they have, the working angles that can be made, and second routes to both."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from gearlib import DoublePlanet, Train
from gearlib.base import Values
from gearlib.mechanics import Wheel, holds, margins
from gearlib.papers.double_planet import general_teeth, shifts_for_angles

LEAST_ANGLE = 20
"""In degrees, the least working angle in the paper's range."""


def angles_of(gearing: Any) -> Values:
    """The three working angles of a train or a gearing, in degrees."""
    return np.array([mesh.working_angle for mesh in gearing.meshes])


def y_bounds(ratio: Values, pairs: Values, c1: float = 1, c2: float = 1) -> tuple[Values, Values]:
    """The least and the greatest y that leave the planets' working circles room. The greatest may be infinite."""
    sine = np.sin(np.pi / pairs)
    least = (c2 * (1 - ratio) * (1 - sine) - (1 + c1 * sine)) / (sine * (c1 + c2))
    denominator = (1 - ratio) * (c2 - c1 * sine) - (1 + sine)
    with np.errstate(divide="ignore"):
        most = np.where(denominator > 0, (1 - ratio) * (1 + c1) * sine / denominator, np.inf)
    return np.maximum(least, 0), most


def clear_by_coordinates(train: Train) -> bool:
    """Whether the planets of different pairs clear each other, when all are placed and measured."""
    turns = np.exp(2j * np.pi * np.arange(1, train.planets) / train.planets)
    orbits = [train.meshes[index].centre_distance for index in (0, 2)]
    tips = [wheel.tip_diameter / 2 for wheel in train.wheels[1:3]]
    pairs = [(one, other) for one in (0, 1) for other in (0, 1)]
    return all(abs(orbits[one] - orbits[other] * turns).min() > tips[one] + tips[other] for one, other in pairs)


def random_trains(count: int) -> Iterator[DoublePlanet]:
    """Seeded radial trains with shifts, some of which are too crowded."""
    random = np.random.default_rng(1)
    for _ in range(count):
        sun, inner, outer = random.integers(20, [60, 40, 150]).tolist()
        teeth = (sun, inner, outer, sun + 2 * inner + 2 * outer)
        shifts = shifts_for_angles(teeth, random.uniform(20, 22), 1, 1, 0.2)
        yield DoublePlanet(*teeth, planets=int(random.integers(3, 10)), shifts=shifts)


@cache
def workable_angles(
    ratio: float, pairs: int, y: float, sun: int, cosine_ratios: tuple[float, float] = (0.8, 1.2)
) -> tuple[Values, Values]:
    """Values of a cosine ratio, and a grade for each C2 (rows) and C1 (columns), with real-valued teeth.

    The grade is 1 if some α12 and sun's shift pass every condition, 2 if they do with no angle below `LEAST_ANGLE`,
    and 3 if they also keep a contact ratio of 1.2 and half a module between the planets.
    """
    scan = np.linspace(*cosine_ratios, 41)
    places = np.arange(scan.size)
    row, column, first_angle, sun_shift = np.meshgrid(places, places, np.arange(10, 31.5, 0.5), np.arange(-0.5, 2, 0.2))
    teeth = np.broadcast_arrays(*general_teeth(sun, ratio, y, scan[column], scan[row]))
    with np.errstate(invalid="ignore"):
        shifts = shifts_for_angles(teeth, first_angle, scan[column], scan[row], sun_shift)
        # Undercut wheels, and planets that mesh more steeply than any can, need no closer look.
        hopeful = np.isfinite(shifts[3]) & (np.cos(np.radians(first_angle)) / scan[column] > np.cos(np.radians(31.5)))
        for count, shift in zip(teeth[:3], shifts[:3], strict=True):
            hopeful &= shift >= (17 - count) / 17
        gearing = DoublePlanet.gearing_of([count[hopeful] for count in teeth], [shift[hopeful] for shift in shifts])
        room = margins(gearing, pairs)
    passes = np.all([holds(*condition) for condition in room.items()], axis=0)
    steep = passes & (angles_of(gearing).min(axis=0) >= LEAST_ANGLE - 1e-6)
    sound = steep & (room["contact ratio"] >= 0.2) & (room["neighbour"] >= 0.5)
    grades = np.zeros((scan.size, scan.size), dtype=int)
    np.maximum.at(grades, (row[hopeful], column[hopeful]), np.sum([passes, steep, sound], axis=0))
    return scan, grades


def tooth_and_space(wheel: Wheel, working_angle: float) -> Sequence[float]:
    """Their widths in modules on the working circle, from the involute alone."""
    rack, angle = np.radians([20, working_angle])
    diameter = wheel.teeth * np.cos(rack) / np.cos(angle)
    half_angle = (np.pi / 2 + 2 * wheel.shift * np.tan(rack)) / wheel.teeth
    width = diameter * (half_angle + (np.tan(rack) - rack) - (np.tan(angle) - angle))
    rest = np.pi * diameter / wheel.teeth - width
    return (rest, width) if wheel.internal else (width, rest)
