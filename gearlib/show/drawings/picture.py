"""A picture as a list of shapes, which `axes`, `svg_text` and `tikz` put on paper.

A point is x + iy in the picture's own units. Line widths, type sizes and offsets are in printer's points.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...base import Values

Span = tuple[float, float]


class Line(NamedTuple):
    """A line through points; NaN leaves a gap. Without a `colour` it takes the next colour and dash of the book's.

    A `label` goes in the key. A `guide` is no part of a chart's data.
    """

    points: Any
    colour: str | None = "black"
    width: float = 2.0
    dash: Any = "-"
    dots: str = ""
    """The fill of a dot on each point: a colour, or "line" for the line's own."""
    label: str | None = None
    guide: bool = False
    opacity: float = 1.0
    round_ends: bool = False


class Area(NamedTuple):
    """What lies within an outline; or, with a `rim` radius, between the outline and that circle round 0."""

    points: Values
    fill: str
    edge: str
    width: float
    opacity: float = 1.0
    rim: float = 0.0
    name: str = ""
    """An area with a name is written to an SVG file once, however often it is drawn."""


class Box(NamedTuple):
    """A rectangle, by its lower left corner and its size."""

    corner: complex
    size: complex
    fill: str
    label: str | None = None


class Disc(NamedTuple):
    """A circle. A `halo` sets its edge off from what lies under it."""

    centre: complex
    radius: float
    fill: str = "none"
    edge: str = "none"
    width: float = 0.8
    dash: str = "-"
    halo: bool = False


class Words(NamedTuple):
    """Text, centred on a height. It is no formula, unless `math` puts letters between $ signs in italics."""

    text: str
    at: complex
    colour: str = "black"
    align: str = "center"
    size: float = 11
    offset: complex = 0
    math: bool = False


class Arrow(NamedTuple):
    """A straight arrow."""

    start: complex
    end: complex
    colour: str = "black"


class Body(NamedTuple):
    """Shapes that move as one: they stand at a `pose` of centre and angle in radians, or turn about 0.

    `period` is the seconds for one turn, negative if it is clockwise.
    """

    shapes: Sequence[Any]
    name: str = ""
    pose: tuple[complex, float] | None = None
    period: float = 0.0


class Chart(NamedTuple):
    """Axes round a picture whose two directions have different units. `x_names` and `y_ticks` set their marks."""

    x_label: str
    y_label: str
    x_names: Mapping[float, str] | None = None
    y_ticks: Sequence[float] | None = None
    key_title: str | None = None


@dataclass(frozen=True)
class Picture:
    """Shapes from back to front, and a `title` that describes them to someone who cannot see them.

    `across` and `up` are the part of the plane that is shown, which a chart can find for itself.
    `pixels` is the width.
    """

    shapes: Sequence[Any]
    title: str
    across: Span | None = None
    up: Span | None = None
    pixels: float = 340
    chart: Chart | None = None


def flattened(shapes: Sequence[Any], centre: complex = 0, turn: complex = 1) -> Iterator[Any]:
    """The shapes of all bodies, each where it stands at the start."""
    for shape in shapes:
        if isinstance(shape, Body):
            place, angle = shape.pose or (0, 0)
            yield from flattened(shape.shapes, centre + turn * place, turn * np.exp(1j * angle))
        elif isinstance(shape, Line | Area):
            yield shape._replace(points=centre + turn * np.asarray(shape.points, complex))
        elif isinstance(shape, Disc):
            yield shape._replace(centre=centre + turn * shape.centre)
        else:
            yield shape
