"""Strokes for the kinematic diagram of a gearbox, above its main axis. A point is a complex number."""

from itertools import cycle
from typing import Any

from gearlib.show import subplots

from .figures._plane import frame, line, write

HOUSING = 6.6


class Diagram:
    """A figure with a main axis, in which each shaft has a colour of its own."""

    def __init__(self, length: float, height: float = HOUSING + 0.5) -> None:
        self.figure, self.axes = subplots(size=(min(7.4, 0.55 * length + 0.8), 0.46 * height + 0.4))
        self._colours = cycle(["orange", "green", "purple", "gold", "#c2185b", "#00838f", "#6d4c41", "grey"])
        line(self.axes, [-0.3, length + 0.3], "-.", "#999999", 0.6)
        frame(self.axes, (-0.6, length + 0.6), (-0.8, height))

    def shaft(self, name: str, at: complex, *paths: list[complex]) -> None:
        """A rigid body along some paths, with its name."""
        colour = next(self._colours)
        for path in paths:
            line(self.axes, path, "-", colour, 2)
        self.axes.text(at.real, at.imag, name, color=self.axes.lines[-1].get_color(), ha="center", va="center", size=11)

    def planet(self, centre: complex, radius: float = 1) -> None:
        """A planet, with a stroke at each of its two meshes."""
        ends = [centre + 1j * side * (radius - 0.08) for side in (-1, 1)]
        line(self.axes, ends, "-", "blue", 2)
        for end in ends:
            line(self.axes, [end - 0.28, end + 0.28], "-", "blue", 2)
        self.axes.plot(centre.real, centre.imag, "o", color="black", mfc="white", ms=5, zorder=5)

    def clutch(self, name: str, at: complex, along: complex = 1j) -> None:
        """Two plates that part a path which runs `along` a direction."""
        across = 0.28j * along
        self.axes.plot(*_parts([at - 0.1 * along, at + 0.1 * along]), "-", color="white", lw=4, solid_capstyle="butt")
        for plate in at - 0.1 * along, at + 0.1 * along:
            line(self.axes, [plate - across, plate + across], width=2)
        write(self.axes, {name: at + (0.65 if along == 1j else 0.65j)}, size=10)

    def brake(self, name: str, x: float) -> None:
        """A clutch to the housing, for a shaft that reaches up to 6.1."""
        line(self.axes, [x + 6.1j, x + 1j * HOUSING], width=2)
        self.clutch(name, x + 6.1j)
        self.axes.bar(x, 0.25, 0.9, HOUSING, fill=False, hatch="////", linewidth=0.8)

    def words(self, labels: dict[str, complex]) -> None:
        write(self.axes, labels, size=9)


def sun(x: float, level: float, top: float = 2) -> list[complex]:
    """The path of a sun, from its shaft up to its teeth."""
    teeth = x + 1j * (top - 0.08)
    return [x + 1j * level, teeth, teeth - 0.28, teeth + 0.28]


def ring(x: float, level: float, teeth: float = 4) -> list[complex]:
    """The path of a ring, from its drum down to a bracket round the planet."""
    top = x + 1j * (teeth + 0.08)
    return [x + 1j * level, top, top - 0.42, top - 0.42 - 0.3j, top - 0.42, top + 0.42, top + 0.42 - 0.3j]


def _parts(points: list[complex]) -> tuple[Any, Any]:
    return [point.real for point in points], [point.imag for point in points]
