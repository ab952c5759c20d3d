"""A picture as SVG text, which needs no script and no other file."""

import math
import re
import zlib
from html import escape
from typing import Any

import numpy as np

from .picture import Area, Body, Disc, Line, Picture, Words
from .sheet import Sheet, dash_lengths, laid_out

TYPE_SCALE = 1.2
"""Pixels of type for each point of its size."""
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
# A page that holds the drawing itself has a button, so this is for a drawing that is a file or an image.
_KEEP_STILL = "@media (prefers-reduced-motion: reduce) { svg:root g:has(> animateTransform) { transform: none } }"


def as_svg(picture: Picture, *, error: float | None = None, millimetres: bool = False) -> str:
    """The picture on a white ground, which keeps it legible on a dark page. Its title is the text alternative.

    Rounding moves no point by more than `error`, by default a twentieth of a pixel. With `millimetres` one unit prints
    as 1 mm, and there is no ground.
    """
    sheet = laid_out(picture)
    writer = _Writer(sheet, error or sheet.pixel / 20, picture.title)
    body = "\n".join(map(writer.shape, sheet.shapes))
    size = sheet.high - sheet.low
    left, top, width, height = (f"{value:z.8g}" for value in (sheet.low.real, -sheet.high.imag, size.real, size.imag))
    if millimetres:
        printed = f'width="{width}mm" height="{height}mm"'
    else:
        printed = f'width="{size.real / sheet.pixel:.0f}" height="{size.imag / sheet.pixel:.0f}"'
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'{printed} viewBox="{left} {top} {width} {height}" role="img">',
        f"<title>{escape(picture.title, quote=False)}</title>",
    ]
    if "<animateTransform" in body:
        lines.append(f"<style>{_KEEP_STILL}</style>")
    if not millimetres:
        corner = writer.length(8)
        lines.append(f'<rect x="{left}" y="{top}" width="{width}" height="{height}" rx="{corner}" fill="white"/>')
    lines.append('<g transform="scale(1 -1)" stroke-linejoin="round" font-family="sans-serif">')
    return "\n".join([*lines, body, "</g>\n</svg>\n"])


class _Writer:
    """Writes the shapes of one sheet, and remembers the areas that can be used again."""

    def __init__(self, sheet: Sheet, error: float, title: str) -> None:
        self._pixel = sheet.pixel
        self._decimals = max(0, math.ceil(-math.log10(error)))
        self._title = title
        self._written: dict[str, str] = {}

    def shape(self, shape: Any) -> str:
        return getattr(self, f"_{type(shape).__name__.lower()}")(shape)

    def length(self, pixels: float) -> str:
        return f"{pixels * self._pixel:.3g}"

    def _numbers(self, points: Any, more_decimals: int = 0) -> list[str]:
        decimals = self._decimals + more_decimals
        # The nudge keeps round-off, which differs between machines, from deciding how a half is rounded.
        nudged = np.ravel(np.asarray(points, complex)).view(float) + 10.0 ** -(decimals + 4)
        return list(map(f"{{:z.{decimals}f}}".format, nudged.tolist()))

    def _points(self, points: Any, more_decimals: int = 0) -> str:
        numbers = self._numbers(points, more_decimals)
        return " ".join(map(",".join, zip(numbers[::2], numbers[1::2], strict=True)))

    def _stroke(self, colour: str | None, shape: Line | Disc | Area) -> str:
        stroke = f'stroke="{colour}" stroke-width="{self.length(shape.width)}"'
        if not isinstance(shape, Area) and (dashes := dash_lengths(shape)):
            stroke += f' stroke-dasharray="{" ".join(map(self.length, dashes))}"'
        return stroke

    def _body(self, body: Body) -> str:
        attributes = f' class="{_identifier(body.name)}"' if body.name else ""
        if body.pose:
            x, y = self._numbers(body.pose[0], 2)
            degrees = round(math.degrees(body.pose[1]) + 1e-9, 5) % 360
            attributes += f' transform="translate({x} {y}) rotate({degrees:.5f})"'
        spin = ""
        if body.period:
            seconds = np.format_float_positional(abs(body.period), precision=9, trim="-")
            spin = (
                '<animateTransform attributeName="transform" type="rotate" '
                f'from="0" to="{math.copysign(360, body.period):g}" dur="{seconds}s" repeatCount="indefinite"/>'
            )
        return f"<g{attributes}>{spin}{''.join(map(self.shape, body.shapes))}</g>"

    def _line(self, line: Line) -> str:
        look = self._stroke(line.colour, line)
        if line.round_ends:
            look += ' stroke-linecap="round"'
        if line.opacity < 1:
            look += f' opacity="{line.opacity:g}"'
        return f'<polyline points="{self._points(line.points, 1)}" fill="none" {look}/>'

    def _area(self, area: Area) -> str:
        if area.name in self._written:
            return f'<use xlink:href="#{self._written[area.name]}"/>'
        path = f"M{self._points(area.points)}Z"
        if area.rim:
            rim = f"{area.rim:.8g}"
            path += f"M{rim},0A{rim},{rim} 0 1 0 -{rim},0A{rim},{rim} 0 1 0 {rim},0Z"
        look = f'fill="{area.fill}" fill-opacity="{area.opacity:g}" {self._stroke(area.edge, area)}'
        if not area.name:
            return f'<path d="{path}" {look}/>'
        # The checksum keeps apart the wheels of several drawings on one web page.
        name = f"{_identifier(area.name)}-{zlib.crc32((self._title + path + look).encode()):08x}"
        self._written[area.name] = name
        return f'<path id="{name}" d="{path}" {look} fill-rule="evenodd"/>'

    def _disc(self, disc: Disc) -> str:
        x, y = self._numbers(disc.centre, 1)
        circle = f'<circle cx="{x}" cy="{y}" r="{disc.radius * (1 + 1e-9):.6g}" fill="{disc.fill}" '
        halo = f"{circle}{self._stroke('white', disc._replace(width=disc.width + 1.4))}/>" if disc.halo else ""
        return f"{halo}{circle}{self._stroke(disc.edge, disc)}/>"

    def _words(self, words: Words) -> str:
        text = escape(words.text, quote=False)
        if words.math:
            text = re.sub(r"\$(.+?)\$", r'<tspan font-style="italic">\1</tspan>', text)
        x, y = self._numbers(words.at)
        size = TYPE_SCALE * words.size
        return (
            f'<text transform="translate({x} {y}) scale({self.length(1)} -{self.length(1)})" y="{0.35 * size:.1f}" '
            f'font-size="{size:g}" text-anchor="{_ANCHORS[words.align]}" fill="{words.colour}">{text}</text>'
        )


def _identifier(name: str) -> str:
    """A name with only the characters that are safe in an id or a class."""
    return re.sub(r"\W", "-", name)
