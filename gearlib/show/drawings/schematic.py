"""Kinematic diagrams: a train seen from the side, each planet a bar as long as its pitch diameter."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...base import Values, number, several
from ...mechanics import Train
from ..style import COLOURS
from .placement import read_train

_FRAME = "black"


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
    left = number("left", left)
    names = several("labels", labels or [*map(str, range(1, count + 1)), "H"], count + 1)
    centres, radii = _heights(train)
    idle_carrier = "carrier" not in train.roles()
    held = train.wheel_names.index(train.roles()[2]) if idle_carrier else count - 1
    two_rows = max(train.rows) > 0
    places = [left + (0.3 + 0.32 * row if two_rows else 0.45) for row in train.rows]
    arm = left + 1.05

    def line(xs: Any, ys: Any, colour: str, width: float = 2.0) -> None:
        axes.plot(xs, ys, color=colour, linestyle="-", linewidth=width, solid_capstyle="butt")

    def label(text: str, x: float, y: float, colour: str, align: str = "right") -> None:
        axes.text(x, y, text, color=colour, ha=align, va="center", fontsize=11)

    def wheel(index: int, colour: str) -> None:
        x = places[index]
        centre = centres[index]
        radius = radii[index]
        ends = [centre - radius + 0.012, centre + radius - 0.012] if centre else [0, radius - 0.012]
        line([x, x], ends, colour)
        for end in ends if centre else ends[1:]:
            line([x - 0.05, x + 0.05], [end, end], colour)
        label(names[index], x - 0.06, centre + radius / 2, colour)

    def ring(index: int, colour: str) -> None:
        x = places[index]
        radius = radii[index]
        line([x - 0.07, x - 0.07, x + 0.07, x + 0.07], radius + np.array([-0.03, 0.014, 0.014, -0.03]), colour)

    def drum(index: int, wall: float, end: float, colour: str) -> None:
        """A ring that turns, and the drum that joins it to its shaft."""
        x = places[index]
        radius = radii[index]
        ring(index, colour)
        line([x, x, wall, wall, end], [radius + 0.014, radius + 0.08, radius + 0.08, 0, 0], colour)
        label(names[index], (x + wall) / 2, radius + 0.15, colour, "center")

    axes.plot([left - 0.03, left + 1.33], [0, 0], color=COLOURS["grey"], linestyle="-.", linewidth=0.6)
    if train.wheels[0].internal:
        drum(0, left + 0.08, left, COLOURS["orange"])
    else:
        wheel(0, COLOURS["orange"])
        line([left, places[0]], [0, 0], COLOURS["orange"])
    for index in np.flatnonzero(centres).tolist():
        wheel(index, COLOURS["blue"])
        # The planet's axle turns in a bearing of the carrier.
        axle = centres[index]
        line([places[index], arm - 0.06], [axle, axle], COLOURS["blue"])
        fork = [arm - 0.17, arm - 0.035, arm - 0.035, arm - 0.17]
        line(fork, axle + np.array([0.03, 0.03, -0.03, -0.03]), COLOURS["green"], 1.5)
        line([arm - 0.035, arm], [axle, axle], COLOURS["green"])
    if idle_carrier:  # it turns on the shaft of the last ring
        drum(count - 1, left + 1.2, left + 1.3, COLOURS["purple"])
        line([arm - 0.1, left + 1.2], [0, 0], COLOURS["purple"])
        line([arm, arm], [max(centres) + 0.006, 0.03], COLOURS["green"])
        for side in -1, 1:
            line([arm - 0.06, arm + 0.06], [0.03 * side] * 2, COLOURS["green"], 1.5)
        label(names[-1], arm - 0.04, max(centres) / 2, COLOURS["green"])
    else:
        line([arm, arm, left + 1.3], [max(centres) + 0.006, 0, 0], COLOURS["green"])
        label(names[-1], arm + 0.04, max(max(centres) / 2, 0.07), COLOURS["green"], "left")

    x = places[held]
    radius = radii[held]
    if train.wheels[held].internal:
        ring(held, _FRAME)
        ground = radius + 0.12
        side = 1
        line([x, x], [radius + 0.014, ground], _FRAME)
        label(names[held], x - 0.12, radius + 0.06, _FRAME)
    else:
        wheel(held, _FRAME)
        ground = -0.06
        side = -1
        line([x, x], [0, ground], _FRAME)
    line([x - 0.09, x + 0.09], [ground, ground], _FRAME, 1.2)
    for hatch in np.linspace(x - 0.08, x + 0.08, 5):
        line([hatch, hatch + side * 0.03], [ground, ground + side * 0.04], _FRAME, 0.8)
    lowest = min((centres - radii)[centres > 0])
    axes.set(aspect="equal", ylim=(min(-0.14, lowest - 0.03), 1.22))  # inside a ring, a planet may cross the axis
    axes.set_axis_off()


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
