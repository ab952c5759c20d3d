"""Kinematic diagrams: a train seen from the side, each planet a bar as long as its pitch diameter."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...base import Values, number, several
from ...mechanics import Train
from ..colours import COLOURS
from .axes import draw_picture
from .picture import Line, Picture, Words
from .placement import read_train

WIDTH = 1.3
FRAME = "black"
_ARM = 1.05  # where the carrier's arm stands
_HOLLOW = 0.1  # from a shaft to the hollow one round it


def draw_scheme(axes: Any, train: Train, labels: Sequence[str] | None = None, *, left: float = 0.0) -> None:
    """Draw the upper half of a train's kinematic diagram, 1 high and 1.3 wide, starting at `left`.

    `labels` names the wheels and then the carrier; by default 1, 2, … and H. The wheel that is usually held is
    fixed to the frame. Stages drawn 1.3 apart join shaft to shaft.

    >>> from gearlib import Stepped
    >>> from gearlib.show import subplots
    >>> figure, axes = subplots()
    >>> draw_scheme(axes, Stepped(18, 36, 18, 72), ["1", "2", "2′", "3", "H"])
    """
    count = len(read_train(train).teeth)
    names = several("labels", labels or [*map(str, range(1, count + 1)), "H"], count + 1)
    stage = StageDiagram(train, names, train.roles(), number("left", left))
    draw_picture(axes, Picture(stage.shapes, "", up=(min(-0.14, stage.lowest - 0.03), 1.22)))


def ground(at: complex, side: int) -> list[Line]:
    """The hatching that marks the frame, above a point for `side` 1 and below it for −1."""
    hatches = [Line([start, start + side * (0.03 + 0.04j)], FRAME, 0.8) for start in at + np.linspace(-0.08, 0.08, 5)]
    return [Line([at - 0.09, at + 0.09], FRAME, 1.2), *hatches]


class StageDiagram:
    """The `shapes` of one train with its input, output and held member, and the `ends` of its turning shafts.

    The first row's shafts leave on the left, and the others on the right, unless the diagram is `mirrored`.
    In a `free` train, the member that would be held has a shaft too.
    """

    def __init__(
        self,
        train: Train,
        names: Sequence[str],
        roles: Sequence[str],
        origin: complex,
        *,
        mirrored: bool = False,
        free: bool = False,
    ) -> None:
        self.shapes: list[Any] = []
        self.ends: dict[str, complex] = {}
        self._train = train
        self._names = names
        self._origin = origin
        self._mirrored = mirrored
        self._centres, self._radii = _heights(train)
        self._places = [0.3 + 0.32 * row if max(train.rows) else 0.45 for row in train.rows]
        self.lowest = float(min((self._centres - self._radii)[self._centres > 0]))  # a planet may cross the axis
        members = [member for member in train.members if member != "carrier"]
        self._central = dict(zip(members, np.flatnonzero(self._centres == 0).tolist(), strict=True))

        self._line([-0.03, WIDTH + 0.03], COLOURS["grey"], 0.6, "-.")
        for index in np.flatnonzero(self._centres).tolist():
            self._planet(index)
        held = None if free else roles[2]
        turning = [member for member in train.members if member != held and (member != "carrier" or member in roles)]
        for left in (True, False):
            shafts = [member for member in turning if self._leaves_left(member) == left]
            for place, member in enumerate(sorted(shafts, key=self._outwardness)):
                self._shaft(member, complex(0 if left else WIDTH, place * _HOLLOW))
        if held == "carrier":
            self._held_carrier()
        elif held:
            self._held_wheel(self._central[held])
        if "carrier" not in roles:
            self._idle_carrier()

    def _at(self, points: Any) -> Any:
        points = np.asarray(points, complex)
        return self._origin + (WIDTH - points.conj() if self._mirrored else points)

    def _line(self, points: Any, colour: str, width: float = 2.0, dash: str = "-") -> None:
        self.shapes.append(Line(self._at(points), colour, width, dash))

    def _label(self, index: int, at: complex, colour: str, align: str = "right") -> None:
        if self._mirrored:
            align = {"left": "right", "right": "left"}.get(align, align)
        self.shapes.append(Words(str(self._names[index]), complex(self._at(at)), colour, align, math=True))

    def _leaves_left(self, member: str) -> bool:
        if member == "carrier":
            return False
        index = self._central[member]
        return not self._train.rows[index] if max(self._train.rows) else index == 0

    def _outwardness(self, member: str) -> int:
        """A sun's shaft lies inside the carrier's, and a ring's outside it."""
        if member == "carrier":
            return 0
        return 1 if self._train.wheels[self._central[member]].internal else -1

    def _wheel(self, index: int, colour: str) -> None:
        centre = complex(self._places[index], self._centres[index])
        reach = 1j * (self._radii[index] - 0.012)
        teeth = [centre - reach, centre + reach] if centre.imag else [centre + reach]
        self._line(teeth if centre.imag else [centre, *teeth], colour)
        for end in teeth:
            self._line([end - 0.05, end + 0.05], colour)
        beside = 0.09 if centre.imag and self._radii[index] < 0.14 else 0.06  # clear of a ring's bracket
        self._label(index, centre - beside + 0.5j * self._radii[index], colour)

    def _ring(self, index: int, colour: str) -> complex:
        """Draw a ring's bracket, and return its top."""
        top = complex(self._places[index], self._radii[index] + 0.014)
        self._line(top + np.array([-0.07 - 0.044j, -0.07, 0.07, 0.07 - 0.044j]), colour)
        return top

    def _planet(self, index: int) -> None:
        self._wheel(index, COLOURS["blue"])
        axle = 1j * self._centres[index]
        self._line([self._places[index] + axle, _ARM - 0.06 + axle], COLOURS["blue"])

    def _arm(self, foot: float, colour: str) -> None:
        """The carrier down to a height, with a bearing for each axle."""
        for axle in _ARM + 1j * np.unique(self._centres[self._centres > 0]):
            self._line(axle + np.array([-0.17 + 0.03j, -0.035 + 0.03j, -0.035 - 0.03j, -0.17 - 0.03j]), colour, 1.5)
            self._line([axle - 0.035, axle], colour)
        heights = [*self._centres[self._centres > 0] + 0.006, foot]
        self._line([complex(_ARM, max(heights)), complex(_ARM, min(heights) - 0.006)], colour)

    def _shaft(self, member: str, end: complex) -> None:
        self.ends[member] = complex(self._at(end))
        level = 1j * end.imag
        if member == "carrier":
            self._arm(end.imag, COLOURS["green"])
            self._line([_ARM + level, end], COLOURS["green"])
            height = max((max(self._centres) + end.imag) / 2, 0.07)
            self._label(-1, complex(_ARM + 0.04, height), COLOURS["green"], "left")
            return
        index = self._central[member]
        colour = COLOURS["purple" if index else "orange"]
        if not self._train.wheels[index].internal:
            self._wheel(index, colour)
            self._line([self._places[index], end], colour)
            return
        top = self._ring(index, colour)
        drum = top + 0.066j
        wall = WIDTH - 0.08 if end.real else 0.08
        self._line([top, drum, complex(wall, drum.imag), wall + level, end], colour)
        self._label(index, complex((top.real + wall) / 2, drum.imag + 0.07), colour, "center")

    def _held_wheel(self, index: int) -> None:
        if self._train.wheels[index].internal:
            start = self._ring(index, FRAME)
            fixed = start + 0.106j
            self._label(index, start - 0.12 + 0.046j, FRAME)
        else:
            self._wheel(index, FRAME)
            start = complex(self._places[index])
            fixed = start - 0.06j
        self._line([start, fixed], FRAME)
        self.shapes += ground(complex(self._at(fixed)), 1 if fixed.imag > 0 else -1)

    def _held_carrier(self) -> None:
        """The frame lies under the axles if there is room for it, and else over them."""
        axles = self._centres[self._centres > 0]
        side = -1 if min(axles) > 0.33 else 1
        fixed = min(axles) - 0.14 if side < 0 else max(axles) + 0.14
        self._arm(fixed, FRAME)
        self.shapes += ground(complex(self._at(complex(_ARM, fixed))), side)
        self._label(-1, complex(_ARM + 0.04, fixed - 0.07 * side), FRAME, "left")

    def _idle_carrier(self) -> None:
        """It turns on a stub of the shaft that leaves on the right."""
        self._line([_ARM - 0.1, WIDTH - 0.08], COLOURS["purple"])
        self._arm(0.036, COLOURS["green"])
        for side in -0.03j, 0.03j:
            self._line([_ARM - 0.06 + side, _ARM + 0.06 + side], COLOURS["green"], 1.5)
        self._label(-1, complex(_ARM - 0.04, max(self._centres) / 2), COLOURS["green"])


def _heights(train: Train) -> tuple[Values, Values]:
    """Each wheel's axle and radius, scaled to a height of 1. A planet pair is unfolded onto one radius.

    Central wheels reach to their planets, whatever their shifts.
    """
    radii = np.array([wheel.pitch_diameter / 2 for wheel in train.wheels])
    axles = [0.0, train.centre_distance, train.centre_distance + radii[1] + radii[2]]
    centres = np.array([axles[wheel.axle] for wheel in train.wheels])
    for link in train.links:
        central, planet = sorted(link[:2], key=lambda index: train.wheels[index].axle)
        if not train.wheels[central].axle:
            radii[central] = abs(centres[planet] + (radii[planet] if link.internal else -radii[planet]))
    return centres / max(centres + radii), radii / max(centres + radii)
