"""gearlib's drawings, fitted to a box on a slide."""

import re
import textwrap
from itertools import combinations
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

from gearlib.show.drawings import Body, Disc, Line, Picture, Words, as_svg
from gearlib.show.drawings.sheet import Sheet, laid_out
from gearlib.show.drawings.svg_text import TYPE_SCALE

from .sizes import LEAST_LABEL, SMALL_LABEL

_FONT = FontProperties(family="DejaVu Sans", size=1)


def picture_svg(picture: Picture, width: int, height: int) -> str:
    """A drawing as an SVG element whose own size fills a box of this many pixels, in one direction or both.

    Raises a ValueError if labels of the least size would not fit, or would run into each other.
    """
    sheet = laid_out(picture)
    # The key is among the shapes by now, and must not be made a second time.
    strokes = [
        shape._replace(label=None) if isinstance(shape, Line) else shape
        for shape in sheet.shapes
        if not isinstance(shape, Words)
    ]
    drawn = _extent(strokes, sheet)
    words = [shape for shape in sheet.shapes if isinstance(shape, Words) and shape.text.strip()]
    zoom = min(width / drawn.width, height / drawn.height) * sheet.pixel
    # The labels take room from the drawing, and a smaller drawing needs larger labels.
    for _ in range(100):
        raised = [each._replace(size=max(each.size, SMALL_LABEL / TYPE_SCALE / zoom)) for each in words]
        labels = [line for each in raised for line in _lines(each, sheet.pixel, width * sheet.pixel / zoom)]
        boxes = [_box(label, sheet.pixel) for label in labels]
        frame = Bbox.union([drawn, *boxes]).padded(3 * sheet.pixel)
        wanted, zoom = zoom, min(width / frame.width, height / frame.height) * sheet.pixel
        if zoom > 0.999 * wanted:
            break
    else:
        raise ValueError(f"labels of {LEAST_LABEL} px do not fit in {width} by {height} px: {picture.title}")
    for (one, first), (other, second) in combinations(zip(labels, boxes, strict=True), 2):
        if first.padded(-sheet.pixel).overlaps(second):  # an index touches its letter
            raise ValueError(f"{one.text!r} runs into {other.text!r} in {width} by {height} px: {picture.title}")
    pixels = np.array(frame.size) / sheet.pixel
    svg = as_svg(Picture([*strokes, *labels], picture.title, (frame.x0, frame.x1), (frame.y0, frame.y1), pixels[0]))
    return re.sub(r'width="\d+" height="\d+"', 'width="{:.0f}" height="{:.0f}"'.format(*zoom * pixels), svg, count=1)


def _extent(strokes: list[Any], sheet: Sheet) -> Bbox:
    """The part of a sheet that is drawn on. Bodies may turn, and so need all of it."""
    whole = Bbox.from_extents(sheet.low.real, sheet.low.imag, sheet.high.real, sheet.high.imag)
    if any(isinstance(shape, Body) for shape in strokes):
        return whole
    corners = np.array([-1 - 1j, 1 + 1j])
    points = np.concatenate(
        [shape.centre + shape.radius * corners if isinstance(shape, Disc) else shape.points for shape in strokes]
    )
    used = Bbox.from_extents(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())
    return Bbox.intersection(used, whole) or whole


def _lines(words: Words, pixel: float, room: float) -> list[Words]:
    """The words, broken into lines if they are longer than the room."""
    share = room / _box(words, pixel).width
    if share >= 1 or words.math:
        return [words]
    lines = textwrap.wrap(words.text, max(1, int(0.85 * share * len(words.text))), break_long_words=False)
    down = -1.2j * TYPE_SCALE * words.size * pixel
    return [words._replace(text=line, at=words.at + row * down) for row, line in enumerate(lines)]


def _box(words: Words, pixel: float) -> Bbox:
    """Where the words stand in DejaVu Sans, the widest of the fonts that browsers take for sans-serif."""
    size = TYPE_SCALE * words.size * pixel
    text = words.text.replace("$", "") if words.math else words.text
    length = size * text_to_path.get_text_width_height_descent(text, _FONT, False)[0]
    left = words.at.real - length * {"left": 0, "center": 0.5, "right": 1}[words.align]
    return Bbox.from_bounds(left, words.at.imag - size / 2, length, size)
