"""What Matplotlib does for itself, done for SVG and TikZ: a chart's axes, the key, arrowheads and dots."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from ..colours import COLOURS, DASHES, LINE_COLOURS
from .picture import Area, Arrow, Body, Box, Chart, Disc, Line, Picture, Span, Words

PLOT_HEIGHT = 190
_MARGINS = (48, 14)  # left and right of a chart, in pixels
_ROW = 16  # the height of a line of text
_PATTERNS = {"-": (), "--": (3.7, 1.6), "-.": (6.4, 1.6, 1, 1.6), ":": (1, 1.65)}


class Sheet(NamedTuple):
    """Bodies, lines, areas, discs and words between two corners, true to scale. `pixel` is one pixel in their units."""

    shapes: list[Any]
    low: complex
    high: complex
    pixel: float


def dash_lengths(shape: Line | Disc) -> list[float]:
    """The lengths of a line's dashes and gaps, in pixels."""
    pattern = _PATTERNS[shape.dash] if isinstance(shape.dash, str) else shape.dash[1]
    return [length * max(shape.width, 1) for length in pattern]


def laid_out(picture: Picture) -> Sheet:
    """The picture in the few shapes that a file needs."""
    looks = cycle(zip(LINE_COLOURS, DASHES, strict=True))
    shapes = list(picture.shapes)
    for place, shape in enumerate(shapes):
        if isinstance(shape, Line) and shape.colour is None:
            colour, dash = next(looks)
            shapes[place] = shape._replace(colour=colour, dash=dash)
    across = picture.across or _span(shapes, np.real)
    up = picture.up or _span(shapes, np.imag)
    if picture.chart:
        sheet = _charted(shapes, picture.chart, across, up, picture.pixels)
    else:
        pixel = (across[1] - across[0]) / picture.pixels
        sheet = Sheet(shapes, complex(across[0], up[0]), complex(across[1], up[1]), pixel)
    sheet = _with_key(sheet, picture.chart and picture.chart.key_title)
    return sheet._replace(shapes=list(_simplest(sheet.shapes, sheet.pixel)))


def _span(shapes: Sequence[Any], part: Any) -> Span:
    values = part(np.concatenate([shape.points for shape in shapes if isinstance(shape, Line)]))
    low, high = np.nanmin(values), np.nanmax(values)
    margin = 0.1 * (high - low) or 1
    return low - margin, high + margin


def _ticks(span: Span) -> dict[float, str]:
    """Up to five round numbers."""
    least_step = (span[1] - span[0]) / 5
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least_step)
    values = step * np.arange(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)
    return {value: f"{value:zg}".replace("-", "−") for value in values.tolist()}


def _charted(shapes: Sequence[Any], chart: Chart, across: Span, up: Span, pixels: float) -> Sheet:
    """The shapes in pixels from the lower left corner of their axes."""
    width = pixels - sum(_MARGINS)

    def place(points: Any) -> Any:
        x = (np.real(points) - across[0]) / (across[1] - across[0])
        y = (np.imag(points) - up[0]) / (up[1] - up[0])
        return width * x + 1j * PLOT_HEIGHT * y

    x_names = chart.x_names or _ticks(across)
    y_names = {value: f"{value:g}" for value in chart.y_ticks} if chart.y_ticks else _ticks(up)
    drawn: list[Any] = []
    for x, name in x_names.items():
        foot = place(complex(x, up[0]))
        drawn.append(Line([foot, foot + 1j * PLOT_HEIGHT], "#e6e6e6", 0.8))
        drawn += [Words(text, foot - 1j * (10 + _ROW * row), size=10) for row, text in enumerate(name.split("\n"))]
    for y, name in y_names.items():
        edge = place(complex(across[0], y))
        drawn += [Line([edge, edge + width], "#e6e6e6", 0.8), Words(name, edge - 4, align="right", size=10)]
    drawn.append(Line([1j * PLOT_HEIGHT, 0, width], COLOURS["grey"], 0.8))
    for shape in shapes:
        fields = {"points", "at", "start", "end"} & {*shape._fields}
        drawn.append(shape._replace(**{field: place(getattr(shape, field)) for field in fields}))
    bottom = -10 - _ROW * max(name.count("\n") + 1 for name in x_names.values())
    drawn.append(Words(chart.x_label, complex(width / 2, bottom), size=10))
    drawn.append(Words(chart.y_label, complex(8 - _MARGINS[0], PLOT_HEIGHT + 14), align="left", size=10))
    return Sheet(drawn, complex(-_MARGINS[0], bottom - 12), complex(width + _MARGINS[1], PLOT_HEIGHT + 28), 1)


def _with_key(sheet: Sheet, title: str | None) -> Sheet:
    """The sheet with its labelled lines and boxes listed under it, in two columns."""
    labelled = {shape.label: shape for shape in sheet.shapes if isinstance(shape, Line | Box) and shape.label}
    if not labelled:
        return sheet
    pixel = sheet.pixel
    corner = sheet.low + pixel * (10 - 8j)
    shapes = list(sheet.shapes)
    if title:
        shapes.append(Words(title, corner, align="left", size=10))
        corner -= 1j * _ROW * pixel
    for place, (label, shape) in enumerate(labelled.items()):
        row, column = divmod(place, 2)
        at = corner + 0.45 * column * (sheet.high - sheet.low).real - 1j * row * _ROW * pixel
        if isinstance(shape, Line):
            shapes.append(shape._replace(points=[at, at + 22 * pixel], dots=""))
        else:
            shapes.append(shape._replace(corner=at - 5j * pixel, size=(22 + 10j) * pixel))
        shapes.append(Words(label, at + 27 * pixel, align="left", size=10))
    return sheet._replace(shapes=shapes, low=complex(sheet.low.real, at.imag - 14 * pixel))


def _simplest(shapes: Sequence[Any], pixel: float) -> Iterator[Any]:
    for shape in shapes:
        match shape:
            case Body():
                yield shape._replace(shapes=list(_simplest(shape.shapes, pixel)))
            case Box(corner, size, fill):
                yield Area(corner + np.array([0, size.real, size, 1j * size.imag]), fill, "black", 0.5)
            case Arrow(start, end, colour):
                way = pixel * np.exp(1j * np.angle(end - start))
                yield Line(np.array([start, end - 6 * way]), colour, 1.7)
                yield Area(end - way * np.array([0, 8 + 3j, 8 - 3j]), colour, colour, 0.5)
            case Line():
                yield from _unbroken(shape, pixel)
            case Words(at=at, offset=offset):
                yield shape._replace(at=at + offset * pixel, offset=0)
            case _:
                yield shape


def _unbroken(line: Line, pixel: float) -> Iterator[Any]:
    points = np.asarray(line.points, complex)
    colour = line.colour or "black"
    for piece in np.split(points, np.flatnonzero(np.isnan(points))):
        piece = piece[~np.isnan(piece)]
        if len(piece) > 1:
            yield line._replace(points=piece)
        for point in piece if line.dots else ():
            yield Disc(point, 2.5 * pixel, colour if line.dots == "line" else line.dots, colour, 1)
