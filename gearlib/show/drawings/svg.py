"""A train as an SVG file in millimetres, standing still or turning."""

import re
import zlib
from collections.abc import Iterator
from fractions import Fraction
from html import escape
from os import PathLike

import numpy as np

from ...base import Values, number, write_text
from ...mechanics import Train, Wheel
from ..style import COLOURS
from .end_view import COARSE, EDGE, faults, fill, picture_radius, pin_radius
from .outline import FINE, outer_radius, tooth_outline
from .placement import Placed, place_wheels

ANIMATION_PIXELS = 440


def train_svg(train: Train, turn: float = 0.0) -> str:
    """The picture of `draw_train` as SVG text that prints at full size: one unit is one millimetre.

    Each wheel is one closed path within 0.001 module of its true outline, and planets after the first are clones.
    `save_dxf` writes a file to cut from.

    >>> from gearlib import Simple
    >>> 'width="125.46mm"' in train_svg(Simple(18, 18, 54, planets=4, module=2))
    True
    """
    wheels = place_wheels(train, turn)
    overlaps, marks = faults(wheels)
    digits = _digits(train, FINE)
    body = [_group(train, placed, parts) for placed, parts in _wheels(train, wheels, FINE)]
    body += [f'<path d="{_path(points, digits)}" fill="{COLOURS["fault"]}" stroke="none"/>' for points in overlaps]
    heavy = f'fill="none" stroke="{COLOURS["fault"]}" stroke-width="{picture_radius(wheels) / 80:.3g}"'
    body += [_circle(complex(x, y), radius, heavy) for x, y, radius in marks]
    reach = max([picture_radius(wheels), *(np.hypot(x, y) + radius for x, y, radius in marks)])
    return _document(train, body, reach, pixels=None)


def save_svg(train: Train, path: str | PathLike[str], turn: float = 0.0) -> None:
    """Write `train_svg` to a file, replacing any file of that name."""
    write_text(path, train_svg(train, turn), ".svg")


def animate_train(train: Train, seconds: float = 8.0, *, input: str | None = None, held: str | None = None) -> str:
    """SVG text in which every member turns at its own speed, the input once anticlockwise in `seconds`.

    It needs no script and no other file. Each member repeats one whole turn of its own, so nothing ever jumps.
    The carrier is a green spider, and a dot on each wheel helps the eye to follow it. Collisions are not marked.

    >>> from gearlib import Simple
    >>> 'dur="32s"' in animate_train(Simple(18, 18, 54), seconds=8)  # the carrier
    True
    """
    wheels = place_wheels(train)
    seconds = number("seconds", seconds, least=0.1, most=3600)
    speeds = train.speeds(input=input, held=held)
    body = []
    orbit = _spin(speeds["carrier"], seconds)
    for placed, parts in _wheels(train, wheels, COARSE):
        wheel = placed.wheel
        speed = speeds[f"{wheel.name} relative to carrier" if wheel.axle else wheel.name]
        group = _group(train, placed, parts + _dot(wheel) + _spin(speed, seconds))
        body.append(f"<g>{orbit}{group}</g>" if wheel.axle else group)
    body.append(f'<g class="carrier">{orbit}{_carrier(train, wheels)}</g>')
    return _document(train, body, picture_radius(wheels), pixels=ANIMATION_PIXELS)


def _document(train: Train, body: list[str], reach: float, pixels: int | None) -> str:
    """The SVG around the wheels. Its y axis is turned upward, as in `draw_train`."""
    half = float(f"{1.02 * reach:.5g}")
    size = pixels or f"{2 * half:.8g}mm"
    box = f"{-half:.8g} {-half:.8g} {2 * half:.8g} {2 * half:.8g}"
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'width="{size}" height="{size}" viewBox="{box}" role="img">',
            f"<title>{escape(repr(train), quote=False)}</title>",
            *([_circle(0, half, 'fill="white"')] if pixels else []),  # a ground for dark pages
            f'<g transform="scale(1 -1)" stroke="{EDGE}" stroke-width="{reach / 300:.3g}" stroke-linejoin="round">',
            *body,
            "</g>\n</svg>\n",
        ]
    )


def _wheels(train: Train, wheels: list[Placed], tolerance: float) -> Iterator[tuple[Placed, str]]:
    """Each wheel from back to front, with its outline and axle. An outline is written once and then referred to."""
    names: dict[Wheel, str] = {}
    for placed in sorted(wheels, key=lambda placed: placed.row):
        wheel = placed.wheel
        colour, opacity = fill(placed)
        axle = "" if wheel.internal else _pin(train, 0)
        if wheel in names:
            yield placed, f'<use xlink:href="#{names[wheel]}"/>{axle}'
            continue
        outline = tooth_outline(wheel, tolerance)
        path = _path(np.column_stack([outline.real, outline.imag]), _digits(train, tolerance))
        if wheel.internal:
            rim = f"{outer_radius(wheel):.8g}"
            path += f"M{rim},0A{rim},{rim} 0 1 0 -{rim},0A{rim},{rim} 0 1 0 {rim},0Z"
        # The checksum keeps apart the wheels of several trains on one web page.
        names[wheel] = f"{_identifier(wheel)}-{zlib.crc32(path.encode()):08x}"
        style = f'fill="{colour}" fill-opacity="{opacity:g}" fill-rule="evenodd"'
        yield placed, f'<path id="{names[wheel]}" d="{path}" {style}/>{axle}'


def _identifier(wheel: Wheel) -> str:
    """The wheel's name with only the characters that are safe in an id or a class."""
    return re.sub(r"\W", "-", wheel.name)


def _group(train: Train, placed: Placed, parts: str) -> str:
    x, y = (f"{value:z.{_digits(train, FINE) + 1}f}" for value in (placed.centre.real, placed.centre.imag))
    place = f"translate({x} {y}) rotate({np.degrees(placed.angle):.5f})"
    return f'<g class="{_identifier(placed.wheel)}" transform="{place}"><g>{parts}</g></g>'


def _carrier(train: Train, wheels: list[Placed]) -> str:
    """An arm from the main axis through the axles of each planet or planet pair."""
    arms: dict[int, list[complex]] = {}
    for placed in wheels:
        if placed.arm is not None and not placed.row:
            arms.setdefault(placed.arm, [0j]).append(placed.centre)
    lines = (" ".join(f"{axle.real:z.6g},{axle.imag:z.6g}" for axle in arm) for arm in arms.values())
    style = f'fill="none" stroke="{COLOURS["green"]}" stroke-width="{3 * pin_radius(train):.3g}" stroke-linecap="round"'
    spider = "".join(f'<polyline points="{line}"/>' for line in lines)
    pins = "".join(_pin(train, axle) for axle in [0j, *(axle for arm in arms.values() for axle in arm[1:])])
    return f'<g {style} opacity="0.7">{spider}</g>{pins}'


def _pin(train: Train, centre: complex) -> str:
    return _circle(centre, pin_radius(train), f'fill="white" stroke="{COLOURS["green"]}"')


def _dot(wheel: Wheel) -> str:
    root = wheel.root_diameter / 2
    radius = (root + outer_radius(wheel)) / 2 if wheel.internal else 0.75 * root
    return _circle(radius, 0.6 * wheel.module, f'fill="{EDGE}" stroke="none"')


def _spin(speed: Fraction, seconds: float) -> str:
    if not speed:
        return ""
    period = np.format_float_positional(seconds / abs(speed), precision=9, trim="-")
    return (
        '<animateTransform attributeName="transform" type="rotate" '
        f'from="0" to="{360 if speed > 0 else -360}" dur="{period}s" repeatCount="indefinite"/>'
    )


def _circle(centre: complex, radius: float, style: str) -> str:
    return f'<circle cx="{centre.real:z.6g}" cy="{centre.imag:z.6g}" r="{radius:.6g}" {style}/>'


def _path(points: Values, digits: int) -> str:
    return f"M{' '.join(f'{x:z.{digits}f},{y:z.{digits}f}' for x, y in points.tolist())}Z"


def _digits(train: Train, tolerance: float) -> int:
    """Decimals enough for rounding to stay well inside the outline's own error."""
    return max(0, int(np.ceil(-np.log10(tolerance * min(wheel.module for wheel in train.wheels) / 4))))
