"""The kinematic diagrams of the book's gearboxes and differentials, above their main axis. A point is x + iy."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np

from gearlib.show import COLOURS
from gearlib.show.drawings import Arrow, Line, Picture, Words

HOUSING = 6.6
DRUM = 6.1
"""The height to which a shaft reaches for its brake."""
_SHAFT_COLOURS = [COLOURS[name] for name in ("orange", "green", "purple", "gold")]
_SHAFT_COLOURS += ["#c2185b", "#00838f", "#6d4c41", COLOURS["grey"]]
_DRUMS = {"d": 9, "a": 1.8, "b": 5}  # of the two coupled sets


class Diagram:
    """Shapes along a main axis. Each shaft has a colour of its own."""

    def __init__(self, length: float, height: float = HOUSING + 0.5) -> None:
        self.shapes: list[Any] = [Line([-0.3, length + 0.3], "#999999", 0.6, "-.")]
        self._colours = cycle(_SHAFT_COLOURS)
        self._window = (-0.6, length + 0.6), (-0.8, height)

    def picture(self, title: str) -> Picture:
        """What has been drawn, with its text alternative."""
        (left, right), up = self._window
        return Picture(self.shapes, title, (left, right), up, pixels=34 * (right - left))

    def line(self, path: Sequence[complex], colour: str = "black", width: float = 2) -> None:
        self.shapes.append(Line(path, colour, width))

    def shaft(self, name: str, at: complex, *paths: list[complex]) -> None:
        """A rigid body along some paths, with its name."""
        colour = next(self._colours)
        for path in paths:
            self.line(path, colour)
        self.shapes.append(Words(name, at, colour, math=True))

    def planet(self, centre: complex, radius: float = 1) -> None:
        """A planet, with a stroke at each of its two meshes."""
        ends = [centre + 1j * side * (radius - 0.08) for side in (-1, 1)]
        self.line(ends, COLOURS["blue"])
        for end in ends:
            self.line([end - 0.28, end + 0.28], COLOURS["blue"])
        self.shapes.append(Line([centre], dots="white"))

    def clutch(self, name: str, at: complex, along: complex = 1j) -> None:
        """Two plates that part a path which runs `along` a direction."""
        across = 0.28j * along
        plates = [at - 0.1 * along, at + 0.1 * along]
        self.line(plates, "white", 4)
        for plate in plates:
            self.line([plate - across, plate + across])
        self.shapes.append(Words(name, at + (0.65 if along == 1j else 0.65j), size=10))

    def fixed(self, x: float) -> None:
        """The housing, joined to a shaft that reaches up to `DRUM`."""
        wall = complex(x, HOUSING)
        self.line([complex(x, DRUM), wall])
        self.line([wall - 0.45, wall + 0.45], width=1.2)
        for start in wall + np.linspace(-0.45, 0.35, 6):
            self.line([start, start + 0.18 + 0.25j], width=0.8)

    def brake(self, name: str, x: float) -> None:
        """A clutch to the housing."""
        self.fixed(x)
        self.clutch(name, complex(x, DRUM))

    def words(self, labels: dict[str, complex]) -> None:
        self.shapes += [Words(text, at, size=9) for text, at in labels.items()]


def sun(x: float, level: float, top: float = 2) -> list[complex]:
    """The path of a sun, from its shaft up to its teeth."""
    teeth = x + 1j * (top - 0.08)
    return [x + 1j * level, teeth, teeth - 0.28, teeth + 0.28]


def ring(x: float, level: float, teeth: float = 4) -> list[complex]:
    """The path of a ring, from its drum down to a bracket round the planet."""
    top = x + 1j * (teeth + 0.08)
    return [x + 1j * level, top, top - 0.42, top - 0.42 - 0.3j, top - 0.42, top + 0.42, top + 0.42 - 0.3j]


def coupled_sets(first: Sequence[int], second: Sequence[int], driving: str, held: str) -> Picture:
    """Two sets, each given by sun and ring, with one of the shafts a, b and d driving and another held."""
    box = _two_sets(first, second)
    box.fixed(_DRUMS[held])
    drum = complex(_DRUMS[driving], DRUM)
    box.shapes += [Arrow(drum + 0.8j, drum + 0.1j), Words("input", drum + 0.85 + 0.55j, size=10)]
    return box.picture(
        f"Two simple sets, each with its carrier on the other's ring. Shaft {driving} drives c, and {held} is held."
    )


def four_speed() -> Picture:
    """The kinematic diagram of the THM 440-T4."""
    box = _two_sets((26, 62), (42, 74))
    box.line([2.6 + 1.2j, 2.6 + 0.6j], _SHAFT_COLOURS[0])
    box.shaft("engine", 0.7 - 0.45j, [0, 4.8, 4.8 + 1.2j], [2.6, 2.6 + 0.6j])
    box.line([4.8 + 1.2j, 4.8 + 3j, 4.1 + 3j], _SHAFT_COLOURS[1])
    box.clutch("K1", 2.6 + 0.6j)
    box.clutch("K2", 4.8 + 1.2j)
    for number, place in enumerate(_DRUMS.values(), start=1):
        box.brake(f"B{number}", place)
    return box.picture(
        "Two simple sets, each with its carrier on the other's ring, with two clutches and three brakes."
    )


def _two_sets(first: Sequence[int], second: Sequence[int]) -> Diagram:
    box = Diagram(10.5)
    box.shaft("$a$", 1.45 + 3j, sun(4, 1.2), [4 + 1.2j, 1.8 + 1.2j, 1.8 + 6.1j])
    box.shaft("$b$", 2.7 + 4.4j, ring(7, 5.2), [4 + 3j, 3 + 3j, 3 + 5.2j, 7 + 5.2j], [5 + 5.2j, 5 + 6.1j])
    box.shaft("$c$, output", 9.5 - 0.45j, ring(4, 4.6), [4 + 4.6j, 5.9 + 4.6j, 5.9, 10.5], [5.9 + 3j, 7 + 3j])
    box.shaft("$d$", 9.35 + 3j, sun(7, 0.8), [7 + 0.8j, 9 + 0.8j, 9 + 6.1j])
    for x in 4, 7:
        box.planet(x + 3j)
    places = [3.55 + 1.55j, 3.55 + 4.45j, 7.45 + 1.4j, 7.45 + 4.55j]
    box.shapes += [Words(str(teeth), at, size=9) for teeth, at in zip([*first, *second], places, strict=True)]
    return box


def differentials() -> Picture:
    """The kinematic diagrams of a car's bevel differential and of the Prius's set."""
    box = Diagram(14, 5.2)
    box.shaft("left wheel", 0.7 - 0.45j, [-0.3, 2, 2 + 2j], [1.8 + 1.8j, 2.2 + 2.2j])
    box.shaft("right wheel", 5.3 - 0.45j, [6.3, 4, 4 + 2j], [4.2 + 1.8j, 3.8 + 2.2j])
    box.shaft(
        "cage, from the engine", 3 + 3.9j, [3 + 2.15j, 3 + 3.4j, 1 + 3.4j, 1 + 0.4j], [3 + 3.4j, 5 + 3.4j, 5 + 0.4j]
    )
    for path in [2 + 2.25j, 4 + 2.25j], [1.7 + 1.95j, 2.15 + 2.4j], [4.3 + 1.95j, 3.85 + 2.4j]:
        box.line(path, COLOURS["blue"])
    box.shaft("generator", 8.6 + 1.35j, sun(10.5, 0.9), [10.5 + 0.9j, 8 + 0.9j])
    box.shaft("engine", 8.6 - 0.45j, [7.6, 11.5, 11.5 + 3j, 10.5 + 3j])
    box.shaft("road, motor", 13.2 - 0.45j, ring(10.5, 4.6), [10.5 + 4.6j, 12.4 + 4.6j, 12.4, 14])
    box.planet(10.5 + 3j)
    box.words({"pinion": 3 + 1.8j, "30": 10.95 + 1.4j, "78": 10 + 4.45j})
    return box.picture("A bevel differential, and a simple set that joins an engine, a generator and the road.")


def ravigneaux() -> Picture:
    """The kinematic diagram of the Ford AOD."""
    box = Diagram(10)
    box.shaft("$a$", 5.35 + 1.3j, sun(6, 0.95, 1.6), [6 + 0.95j, 4.8 + 0.95j, 4.8 + 0.45j])
    box.shaft("$b$", 1.15 + 3j, sun(4, 1.3, 2.6), [4 + 1.3j, 1.5 + 1.3j, 1.5 + 6.1j], [2.6 + 1.3j, 2.6 + 0.6j])
    box.shaft("$c$", 2.65 + 4.6j, [3 + 6.1j, 3 + 3.6j, 7 + 3.6j, 7 + 0.8j], [6 + 2.1j, 7 + 2.1j])
    box.shaft("$d$, output", 9.2 - 0.45j, ring(6, 5.2, 4.6), [6 + 5.2j, 8.3 + 5.2j, 8.3, 10])
    box.shaft("engine", 0.7 - 0.45j, [0, 7, 7 + 0.8j], [2.6, 2.6 + 0.6j], [4.8, 4.8 + 0.45j])
    box.planet(4 + 3.6j)
    box.planet(6 + 3.6j)
    box.planet(6 + 2.1j, 0.5)
    box.line([4 + 3.85j, 6 + 3.85j], COLOURS["blue"])
    for name, at in {"K1": 4.8 + 0.45j, "K2": 2.6 + 0.6j, "K3": 7 + 0.8j}.items():
        box.clutch(name, at)
    box.brake("B1", 3)
    box.brake("B2", 1.5)
    box.words({"long": 5 + 4.2j, "short": 5.15 + 2.1j, "36": 3.55 + 1.9j, "30": 6.4 + 1.2j, "72": 6.45 + 4.95j})
    return box.picture("Two suns and a ring round long and short planets, with three clutches and two brakes.")


def eight_speed() -> Picture:
    """The kinematic diagram of the ZF 8HP70."""
    box = Diagram(14.5)
    box.shaft("$a$", 0.7 + 3j, sun(2.5, 1), sun(5, 1), [5 + 1j, 1 + 1j, 1 + 6.1j])
    box.shaft("$b$", 2.2 + 5j, ring(2.5, 6.1))
    box.shaft("$c$", 5 + 6.05j, ring(12, 5.7), [2.5 + 3j, 3.5 + 3j, 3.5 + 5.7j, 12 + 5.7j])
    box.shaft("$d$, input", 0.8 - 0.45j, [0, 10, 10 + 0.55j], [5 + 3j, 5.9 + 3j, 5.9])
    box.shaft("$e$", 5.8 + 4.85j, ring(5, 4.5), sun(8, 1.2), [5 + 4.5j, 6.5 + 4.5j, 6.5 + 1.2j, 9.1 + 1.2j])
    box.shaft("$f$", 7.5 + 4.6j, [8 + 3j, 7.2 + 3j, 7.2 + 5.1j, 10.8 + 5.1j, 10.8 + 4.6j])
    box.shaft("$g$", 9.7 + 3j, ring(8, 4.5), sun(12, 1.2), [8 + 4.5j, 10 + 4.5j, 10 + 0.55j], [9.1 + 1.2j, 12 + 1.2j])
    box.shaft("$h$, output", 13.6 - 0.45j, [10.8 + 4.6j, 10.8 + 3j, 13 + 3j, 13, 14.5])
    for x in 2.5, 5, 8, 12:
        box.planet(x + 3j)
    box.brake("A", 1)
    box.brake("B", 2.5)
    box.clutch("C", 10 + 0.55j)
    box.clutch("D", 10.8 + 4.6j)
    box.clutch("E", 9.1 + 1.2j, along=1)
    box.words({f"set {place}": x - 0.45j for place, x in enumerate((2.9, 5, 8, 11.7), 1)})
    return box.picture("Four simple sets on eight shafts, with three clutches and two brakes.")
