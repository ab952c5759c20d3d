"""A train seen along its axis, to scale, standing still or turning."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...base import in_words, number, whole
from ...mechanics import Train, Wheel
from ..colours import COLOURS
from .axes import draw_picture
from .faults import faults
from .outline import outer_radius, tooth_outline
from .picture import Area, Body, Disc, Line, Picture
from .placement import Placed, picture_radius, place_wheels

COARSE = 0.005
"""In modules, the error of a drawn outline: less than a line's width."""
EDGE = "#222222"
PIXELS = 340


def draw_train(axes: Any, train: Train, turn: float = 0.0, *, row: int | None = None) -> None:
    """Draw a train with its teeth as they are cut, after its input has turned anticlockwise by `turn` degrees.

    The axes are in mm, hidden, with the main axis at 0. A second row lies over the first, which shows through it;
    `row`, 0 or 1, draws one alone. A chain line is the path of the planets' axles. Helical wheels appear in
    transverse section.

    Heavy circles mark where teeth overlap at this instant, by more than 0.005 module, and where the tip circles of
    neighbouring planets cross. Faults that are not collisions, such as thin tips, show only in `check`.

    >>> from gearlib import Simple
    >>> from gearlib.show import subplots
    >>> figure, axes = subplots()
    >>> draw_train(axes, Simple(18, 18, 54, planets=5))
    """
    draw_picture(axes, end_view(train, turn, row=row))


def end_view(train: Train, turn: float = 0.0, *, row: int | None = None, tolerance: float = COARSE) -> Picture:
    """The picture of `draw_train`, with outlines that are true to `tolerance` modules."""
    wheels = place_wheels(train, turn)
    reach = picture_radius(wheels)
    width = _line_width(train, reach)
    if row is not None:
        row = whole("row", row, least=0, most=max(train.rows))
        wheels = [placed for placed in wheels if placed.row == row]
    overlaps, marks = faults(wheels)
    shapes: list[Any] = [_placed(placed, [area]) for placed, area in _outlines(wheels, tolerance, width)]
    for orbit in sorted({abs(placed.centre) for placed in wheels if placed.arm == 0}):
        shapes.append(Disc(0, orbit, edge=COLOURS["green"], width=width, dash="-."))
    axles = dict.fromkeys([0j, *(placed.centre for placed in wheels)])
    shapes += [_pin(train, axle, width) for axle in axles]
    shapes += [Area(points, COLOURS["fault"], COLOURS["fault"], 2 * width) for points in overlaps]
    shapes += [Disc(centre, radius, edge=COLOURS["fault"], width=1.8, halo=True) for centre, radius in marks]
    reach = max([reach, *(abs(centre) + radius for centre, radius in marks)])
    return _picture(shapes, _described(train) + " Red circles mark where teeth collide." * bool(marks), reach, PIXELS)


def turning_view(
    train: Train,
    speeds: Mapping[str, Any],
    seconds: float = 8.0,
    *,
    tolerance: float = COARSE,
    pixels: float = PIXELS,
) -> Picture:
    """The end view in motion. `speeds` are those that `Train.speeds` gives, and a speed of 1 is a turn in `seconds`."""
    wheels = place_wheels(train)
    seconds = number("seconds", seconds, least=0.1, most=3600)
    reach = picture_radius(wheels)
    width = _line_width(train, reach)

    def turning(member: str, shapes: list[Any], name: str = "") -> Body:
        return Body(shapes, name, period=seconds / float(speeds[member]) if speeds[member] else 0.0)

    shapes = []
    for placed, area in _outlines(wheels, tolerance, width):
        wheel = placed.wheel
        parts = [area, _dot(wheel)] if wheel.internal else [area, _pin(train, 0, width), _dot(wheel)]
        if wheel.axle:
            spinning = _placed(placed, [turning(f"{wheel.name} relative to carrier", parts)])
            shapes.append(turning("carrier", [spinning]))
        else:
            shapes.append(_placed(placed, [turning(wheel.name, parts)]))
    shapes.append(turning("carrier", _carrier(train, wheels, pixels / (2 * reach), width), "carrier"))
    still = [f"the {member}" for member in train.members if not speeds[member]]
    held = f" With {in_words(still)} held, the" if still else " The"
    return _picture(shapes, f"{_described(train)}{held} members turn at their true relative speeds.", reach, pixels)


def fill(placed: Placed) -> tuple[str, float]:
    """A wheel's colour and opacity."""
    if placed.wheel.name == "second ring":
        return COLOURS["purple"], 0.35
    if placed.wheel.internal:
        return COLOURS["ring"], 0.75 if placed.row else 1.0
    if placed.row:
        return (COLOURS["grey"], 0.25) if placed.arm is None else (COLOURS["blue"], 0.45)
    if placed.wheel.name == "outer planet":
        return "#c3dcf0", 1.0
    return COLOURS["sun" if placed.arm is None else "planet"], 1.0


def pin_radius(train: Train) -> float:
    """In mm, the size of the dots that mark the axles."""
    return 0.18 * min(wheel.root_diameter for wheel in train.wheels) / 2


def _described(train: Train) -> str:
    return f"The teeth {train.label} with {train.planets} planet{'s' * (train.planets > 1)}, seen along the axis."


def _picture(shapes: list[Any], title: str, reach: float, pixels: float) -> Picture:
    half = float(f"{1.02 * reach + 1e-9:.5g}")
    return Picture(shapes, title, (-half, half), (-half, half), pixels)


def _line_width(train: Train, reach: float) -> float:
    return float(np.clip(40 * train.wheels[0].module / reach, 0.35, 0.8))


def _outlines(wheels: list[Placed], tolerance: float, width: float) -> Iterator[tuple[Placed, Area]]:
    """Each wheel from back to front, with its outline about its own axle."""
    areas: dict[Wheel, Area] = {}
    for placed in sorted(wheels, key=lambda placed: placed.row):
        wheel = placed.wheel
        if wheel not in areas:
            colour, opacity = fill(placed)
            rim = outer_radius(wheel) if wheel.internal else 0
            areas[wheel] = Area(tooth_outline(wheel, tolerance), colour, EDGE, width, opacity, rim, wheel.name)
        yield placed, areas[wheel]


def _placed(placed: Placed, shapes: list[Any]) -> Body:
    return Body(shapes, placed.wheel.name, (placed.centre, placed.angle))


def _carrier(train: Train, wheels: list[Placed], pixels_per_mm: float, width: float) -> list[Any]:
    """An arm from the main axis through the axles of each planet or planet pair."""
    arms: dict[int, list[complex]] = {}
    for placed in wheels:
        if placed.arm is not None and not placed.row:
            arms.setdefault(placed.arm, [0j]).append(placed.centre)
    thickness = 3 * pin_radius(train) * pixels_per_mm
    spider = [Line(arm, COLOURS["green"], thickness, opacity=0.7, round_ends=True) for arm in arms.values()]
    axles = dict.fromkeys(axle for arm in arms.values() for axle in arm)
    return [*spider, *(_pin(train, axle, width) for axle in axles)]


def _pin(train: Train, centre: complex, width: float) -> Disc:
    return Disc(centre, pin_radius(train), "white", COLOURS["green"], 1.5 * width)


def _dot(wheel: Wheel) -> Disc:
    root = wheel.root_diameter / 2
    radius = (root + outer_radius(wheel)) / 2 if wheel.internal else 0.75 * root
    return Disc(radius, 0.6 * wheel.module, EDGE)
