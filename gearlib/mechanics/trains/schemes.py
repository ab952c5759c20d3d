"""The schemes: their wheels, their basic ratio and their assembly rule."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base import Values
from ..teeth.gearing import Link
from ..transmissions.drive import Drive
from .train import Train


@dataclass(frozen=True, eq=False, repr=False)
class Simple(Train):
    """A sun, one row of planets and a ring. The sun drives the carrier: ratio 1 + ring / sun.

    >>> Simple(18, 18, 54, planets=4).ratio
    Fraction(4, 1)
    """

    wheel_names = ("sun", "planet", "ring")
    links = (Link(0, 1), Link(1, 2, internal=True))
    rows = (0, 0, 0)

    sun: int
    planet: int
    ring: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return -teeth[2], teeth[0]

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        return teeth[0] + teeth[2]


@dataclass(frozen=True, eq=False, repr=False)
class Stepped(Train):
    """Two wheels on each planet: one meets the sun, the other the ring. The sun drives the carrier.

    >>> Stepped(18, 72, 18, 108, planets=3).ratio
    Fraction(25, 1)
    """

    wheel_names = ("sun", "planet", "second planet", "ring")
    links = (Link(0, 1), Link(2, 3, internal=True))
    rows = (0, 0, 1, 1)

    sun: int
    planet: int
    second_planet: int
    ring: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return -teeth[1] * teeth[3], teeth[0] * teeth[2]

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        return (teeth[0] * teeth[2] + teeth[1] * teeth[3]) // np.gcd(teeth[1], teeth[2])


@dataclass(frozen=True, eq=False, repr=False)
class DoubleExternal(Train):
    """Stepped planets between two suns. The second sun is held, and the carrier drives the first.

    >>> DoubleExternal(56, 28, 30, 54, planets=3).ratio
    Fraction(10, 1)
    """

    wheel_names = ("sun", "planet", "second planet", "second sun")
    links = (Link(0, 1), Link(2, 3))
    rows = (0, 0, 1, 1)
    members = ("sun", "carrier", "second sun")
    usual_drive = Drive(input=1, output=0, held=2)

    sun: int
    planet: int
    second_planet: int
    second_sun: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return teeth[1] * teeth[3], teeth[0] * teeth[2]

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        return abs(teeth[0] * teeth[2] - teeth[1] * teeth[3]) // np.gcd(teeth[1], teeth[2])


@dataclass(frozen=True, eq=False, repr=False)
class DoublePlanet(Train):
    """Pairs of meshing planets between sun and ring. The sun drives the carrier backwards.

    A pair's centres lie on one radius if the ring has the sun's teeth and twice both planets', and else `pair_angle`
    apart.

    >>> DoublePlanet(24, 18, 18, 96, planets=3).ratio
    Fraction(-3, 1)
    """

    wheel_names = ("sun", "inner planet", "outer planet", "ring")
    links = (Link(0, 1), Link(1, 2), Link(2, 3, internal=True))
    rows = (0, 0, 0, 0)

    sun: int
    inner_planet: int
    outer_planet: int
    ring: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return teeth[3], teeth[0]

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        return abs(teeth[3] - teeth[0])


@dataclass(frozen=True, eq=False, repr=False)
class DoubleInternal(Train):
    """Stepped planets inside two rings. The second ring is held, and the carrier drives the first.

    >>> DoubleInternal(81, 32, 39, 90).ratio
    Fraction(351, 31)
    """

    wheel_names = ("ring", "planet", "second planet", "second ring")
    links = (Link(1, 0, internal=True), Link(2, 3, internal=True))
    rows = (0, 0, 1, 1)
    members = ("ring", "carrier", "second ring")
    usual_drive = Drive(input=1, output=0, held=2)

    ring: int
    planet: int
    second_planet: int
    second_ring: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return DoubleExternal.basic_ratio_terms(teeth)

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        return DoubleExternal.assembly_number(teeth)


@dataclass(frozen=True, eq=False, repr=False)
class Wolfrom(Train):
    """A sun and two rings round stepped planets. The ring is held, the carrier idles, and the second ring is driven.

    Steps with equal teeth and modules make a plain planet inside a split ring, and get the same shift and tips.

    >>> Wolfrom(26, 52, 130, 47, 125).check().ok
    True
    """

    wheel_names = ("sun", "planet", "ring", "second planet", "second ring")
    links = (Link(0, 1), Link(1, 2, internal=True), Link(3, 4, internal=True))
    rows = (0, 0, 0, 1, 1)
    members = ("sun", "carrier", "ring", "second ring")
    usual_drive = Drive(input=0, output=3, held=2)

    sun: int
    planet: int
    ring: int
    second_planet: int
    second_ring: int
    planets: int = 3

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        return -teeth[1] * teeth[4], teeth[0] * teeth[3]

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        sun, planet, ring, second_planet, second_ring = teeth
        return np.gcd(sun + ring, DoubleInternal.assembly_number([ring, planet, second_planet, second_ring]))

    @staticmethod
    def phased_assembly_number(teeth: Sequence[Values]) -> Values:
        return teeth[0] + teeth[2]

    def _wheels_that_turn_together(self) -> tuple[str, ...]:
        return ("second ring", "ring") if self.ring * self.second_planet == self.planet * self.second_ring else ()
