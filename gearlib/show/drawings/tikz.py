"""A picture as TikZ, so that a LaTeX document holds its own drawings. What turns is shown as it starts."""

import re
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np

from .picture import Area, Disc, Line, Picture, Words, flattened
from .sheet import dash_lengths, laid_out

POINTS_PER_PIXEL = 0.62
_ANCHORS = {"left": "west", "center": "center", "right": "east"}


def as_tikz(picture: Picture, as_latex: Callable[[str], str]) -> str:
    """A `tikzpicture`. `as_latex` makes LaTeX of plain text."""
    sheet = laid_out(picture)
    scale = POINTS_PER_PIXEL / sheet.pixel

    def path(points: Any) -> str:
        moved = (np.ravel(points) - sheet.low) * scale
        return " -- ".join(f"({point.real:z.2f},{point.imag:z.2f})" for point in moved.tolist())

    lines = [rf"\useasboundingbox (0,0) rectangle {path(sheet.high)};"]
    for shape in flattened(sheet.shapes):
        match shape:
            case Line():
                look = _stroke(shape.colour or "black", shape) + ", line cap=round" * shape.round_ends
                lines.append(rf"\path[{look}, opacity={shape.opacity:g}] {path(shape.points)};")
            case Area():
                rim = f" {path(0j)} circle[radius={shape.rim * scale:.2f}]" if shape.rim else ""
                look = f"{_stroke(shape.edge, shape)}, fill={_colour(shape.fill)}, fill opacity={shape.opacity:g}"
                lines.append(rf"\path[{look}] {path(shape.points)} -- cycle{rim};")
            case Disc():
                look = f"{_stroke(shape.edge, shape)}, fill={_colour(shape.fill)}"
                lines.append(rf"\path[{look}] {path(shape.centre)} circle[radius={shape.radius * scale:.2f}];")
            case Words():
                parts = re.split(r"(\$.+?\$)", shape.text) if shape.math else [shape.text]
                parts[::2] = map(as_latex, parts[::2])
                look = f"anchor={_ANCHORS[shape.align]}, text={_colour(shape.colour)}"
                lines.append(rf"\node[{look}] at {path(shape.at)} {{{''.join(parts)}}};")
    options = r"x=1pt, y=1pt, line join=round, even odd rule, inner sep=0, font=\sffamily\scriptsize"
    body = "\n".join(textwrap.fill(line, 200, break_long_words=False, break_on_hyphens=False) for line in lines)
    return f"\\begin{{tikzpicture}}[{options}]\n{body}\n\\end{{tikzpicture}}"


def _stroke(colour: str, shape: Line | Area | Disc) -> str:
    stroke = f"draw={_colour(colour)}, line width={shape.width * POINTS_PER_PIXEL:.2f}pt"
    if not isinstance(shape, Area) and (lengths := dash_lengths(shape)):
        dashes = (
            f"{'off' if place % 2 else 'on'} {length * POINTS_PER_PIXEL:.1f}pt" for place, length in enumerate(lengths)
        )
        stroke += f", dash pattern={' '.join(dashes)}"
    return stroke


def _colour(colour: str) -> str:
    if not colour.startswith("#"):
        return colour
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
