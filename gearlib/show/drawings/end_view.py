"""A train seen along its axis, to scale, on Matplotlib axes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from ...base import whole
from ...mechanics import Train
from ..style import COLOURS
from .outline import outer_radius, tooth_outline
from .placement import Placed, are_neighbours, collisions, place_wheels, within_reach

COARSE = 0.005
"""In modules, the error of a drawn outline: less than a line's width."""
EDGE = "#222222"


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
    wheels = place_wheels(train, turn)
    reach = picture_radius(wheels)
    if row is not None:
        row = whole("row", row, least=0, most=max(train.rows))
        wheels = [placed for placed in wheels if placed.row == row]
    overlaps, marks = faults(wheels)
    width = float(np.clip(40 * train.wheels[0].module / reach, 0.35, 0.8))
    outlines = {wheel: tooth_outline(wheel, COARSE) for wheel in train.wheels}

    def add(patch: Any) -> None:
        axes.add_artist(patch)  # add_patch would walk every segment to find limits that are known already
        patch.set_in_layout(False)

    for placed in sorted(wheels, key=lambda placed: placed.row):
        points = placed.points(outlines[placed.wheel])
        path = _closed(points)
        if placed.wheel.internal:
            rim = Path.circle(radius=outer_radius(placed.wheel))
            path = Path.make_compound_path(rim, _closed(points[::-1]))
        add(PathPatch(path, facecolor=to_rgba(*fill(placed)), edgecolor=EDGE, linewidth=width, joinstyle="round"))

    pins = [(placed.centre.real, placed.centre.imag) for placed in wheels if placed.arm is not None]
    for orbit in sorted({abs(placed.centre) for placed in wheels if placed.arm == 0}):
        add(Circle((0, 0), orbit, fill=False, edgecolor=COLOURS["green"], linewidth=width, linestyle="-."))
    for pin in [(0.0, 0.0), *pins]:
        add(Circle(pin, pin_radius(train), facecolor="white", edgecolor=COLOURS["green"], linewidth=1.5 * width))

    for overlap in overlaps:
        add(PathPatch(_closed(overlap), color=COLOURS["fault"], linewidth=width))
    halo = [withStroke(linewidth=3.2, foreground="white")]
    for x, y, radius in marks:
        add(Circle((x, y), radius, fill=False, edgecolor=COLOURS["fault"], linewidth=1.8, path_effects=halo))
    reach = 1.02 * max([reach, *(np.hypot(x, y) + radius for x, y, radius in marks)])
    axes.set(aspect="equal", xlim=(-reach, reach), ylim=(-reach, reach))
    axes.set_axis_off()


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


def picture_radius(wheels: list[Placed]) -> float:
    """In mm, the circle that holds the wheels however they turn."""
    return max(abs(placed.centre) + outer_radius(placed.wheel) for placed in wheels)


def pin_radius(train: Train) -> float:
    """In mm, the size of the dots that mark the axles."""
    return 0.18 * min(wheel.root_diameter for wheel in train.wheels) / 2


def faults(wheels: list[Placed]) -> tuple[list[Any], list[tuple[float, float, float]]]:
    """The outlines of the overlaps, and the x, y and radius of a circle round each group of them."""
    import shapely

    overlaps = shapely.get_parts([collision.overlap for collision in collisions(wheels)] or shapely.MultiPolygon())
    margin = max(1.6 * max(placed.wheel.module for placed in wheels), picture_radius(wheels) / 25)
    places = [*shapely.convex_hull(overlaps), *map(shapely.Point, _crossed_tips(wheels))]
    groups = shapely.get_parts(shapely.union_all(shapely.buffer(places, margin)))
    centres = shapely.centroid(shapely.minimum_bounding_circle(groups))
    marks = [
        (at.x, at.y, float(size)) for at, size in zip(centres, shapely.minimum_bounding_radius(groups), strict=True)
    ]
    return [shapely.get_coordinates(overlap.exterior) for overlap in overlaps], marks


def _crossed_tips(wheels: list[Placed]) -> Iterator[tuple[float, float]]:
    """Points between planets on different arms whose teeth sweep the same ground, even if they miss just now."""
    for one, other in within_reach(wheels):
        if are_neighbours(one, other):
            apart = other.centre - one.centre
            radius = outer_radius(one.wheel)
            depth = radius + outer_radius(other.wheel) - abs(apart)
            middle = one.centre + np.exp(1j * np.angle(apart)) * (radius - depth / 2)
            yield middle.real, middle.imag


def _closed(points: Any) -> Path:
    return Path(np.vstack([points, points[:1]]), closed=True)
