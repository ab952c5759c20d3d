"""The diameter paper's model with its constants as arguments, and the search for the smallest single row."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from gearlib import Simple, Train
from gearlib.base import ROUND_OFF, Values, number, positive, whole
from gearlib.papers import diameter


@dataclass(frozen=True)
class Model:
    """Sizes in mm for real-valued teeth. Here q is the ratio of the first mesh, and p that of the second."""

    torque: float = 100
    least_teeth: int = 18
    strength: float = 400
    margin: float = diameter.NEIGHBOUR_MARGIN

    def __post_init__(self) -> None:
        positive("torque", self.torque)
        whole("least_teeth", self.least_teeth, least=5, most=200)
        positive("strength", self.strength)
        number("margin", self.margin, least=1, most=1.5)

    def count(self, q: Values) -> Values:
        """The planets that fit by the paper's rule (7)."""
        return _fitting(self.margin * q / (1 + q))

    def exact_count(self, q: Values) -> Values:
        """The planets of a single row that fit by the exact neighbour condition."""
        sun = self.least_teeth * np.maximum(1, 1 / q)
        return _fitting((q + 2 / sun) / (1 + q))

    def limit(self, planets: Values) -> Values:
        """The largest q at which rule (7) allows so many planets."""
        sine = np.sin(np.pi / planets)
        return sine / (self.margin - sine)

    def step_sheet(self, p: Values, planets: Values) -> Values:
        """The carrier radius (27), with the fewest teeth on the small step."""
        module = diameter.least_module(self.torque, planets, self.least_teeth * p, self.strength)
        return module * self.least_teeth * (p - 1) / 2

    def sun_sheet(self, q: Values, p: Values, planets: Values) -> Values:
        """The carrier radius (25), with the fewest teeth on the sun."""
        return self.step_sheet(p, planets) * ((1 + q) / (p - 1)) ** (2 / 3)

    def radius(self, q: Values, p: Values, planets: Values = None) -> Values:
        """The higher of the two sheets. The planets are counted by rule (7) unless they are given."""
        planets = self.count(q) if planets is None else planets
        return np.maximum(self.sun_sheet(q, p, planets), self.step_sheet(p, planets))

    def row_radius(self, q: Values, planets: Values) -> Values:
        """The carrier radius (11) of a single row, whose ring is 2 + 1/q times its planet."""
        return self.radius(q, 2 + 1 / q, planets)

    def outer(self, q: Values, ratio: Values, planets: Values = None) -> Values:
        """The diameter (15) at a total ratio."""
        return 2 * self.radius(q, (ratio - 1) / q, planets) * (1 + q / (1 + q))


def _fitting(sine: Values) -> Values:
    return np.floor(np.pi / np.arcsin(np.minimum(sine, 1)) + ROUND_OFF).astype(int)


def spacing(q: float, planets: int) -> float:
    """The distance between adjacent planets, in planet diameters, measured between their coordinates."""
    first, second = (1 + q) / 2 * np.exp(2j * np.pi * np.arange(2) / planets)
    return abs(second - first) / q


def planets_placed(q: float) -> int:
    """The most planets that keep the paper's margin, found by adding one at a time."""
    return max(planets for planets in range(2, 40) if spacing(q, planets) >= diameter.NEIGHBOUR_MARGIN)


def sized(train: Train, torque: float, strength: float = 400) -> Train:
    """The train with the least module of rule (19), not rounded."""
    return train.replace(module=diameter.least_module(torque, train.planets, train.teeth[-1], strength))


def root_stress(train: Train, torque: float) -> float:
    """In MPa, with a form factor of 4, from the torque on the sun and not that on the ring."""
    train = sized(train, torque)
    sun_torque = 1000 * torque / float(train.ratio)
    force = sun_torque / (train.planets * train.wheels[0].pitch_diameter / 2)
    return 4 * force / (10 * train.module**2)


@cache
def stages(least_teeth: int, most_teeth: int, spacing: str = "equal") -> list[tuple[int, int, int, int]]:
    """Sun, planet, ring and count of every row whose planets clear and assemble, with the smallest ring first."""
    found = [
        (sun, planet, sun + 2 * planet, planets)
        for sun in range(least_teeth, most_teeth)
        for planet in range(least_teeth, (most_teeth - sun) // 2 + 1)
        for planets in range(2, int(np.pi / np.arcsin((planet + 2) / (sun + planet)) - ROUND_OFF) + 1)
        if spacing != "equal" or 2 * (sun + planet) % planets == 0
    ]
    return sorted(found, key=lambda stage: stage[2] ** 2 / stage[3])


def workable(least_teeth: int = 18, counts: Iterable[int] = range(2, 20), spacing: str = "equal") -> Iterator[Simple]:
    """The `stages` that pass every condition. Rings have up to 19/3 of the fewest teeth: 114 for 18."""
    allowed = set(counts)
    for stage in stages(least_teeth, least_teeth * 19 // 3, spacing):
        if stage[3] in allowed and not (train := Simple(*stage, spacing=spacing)).failing():
            yield train
