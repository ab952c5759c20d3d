"""Strokes for diagrams in which a point is a complex number. A colour may be a name from `COLOURS`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.patches import Circle

from gearlib.show import COLOURS

from . import _drawing

PALE_BLUE = "#cfe2f3"


def arc(centre: complex, radius: float, start: float = 0, end: float = 2 * np.pi) -> Any:
    """Points on a circle, between two angles in radians."""
    return centre + radius * np.exp(1j * np.linspace(start, end, 240))


def line(axes: Any, points: Any, style: str = "-", colour: str = "black", width: float = 0.8) -> None:
    axes.plot(np.real(points), np.imag(points), ls=style, c=COLOURS.get(colour, colour), lw=width)


def disc(axes: Any, centre: complex, radius: float, colour: str = "none") -> None:
    axes.add_patch(Circle((centre.real, centre.imag), radius, fc=COLOURS.get(colour, colour), ec="black", lw=0.8))


def fill(axes: Any, points: Any, colour: str) -> None:
    axes.fill(points.real, points.imag, fc=COLOURS.get(colour, colour), ec="#444444", ls="-", lw=0.6)


def dots(axes: Any, points: Any) -> None:
    axes.plot(np.real(points), np.imag(points), "o", color="black", ms=3.5)


def vector(axes: Any, start: complex, end: complex, colour: str = "black") -> None:
    _drawing.arrow(axes, (start.real, start.imag), (end.real, end.imag), COLOURS.get(colour, colour))


def dimension(axes: Any, start: complex, end: complex) -> None:
    _drawing.arrow(axes, (start.real, start.imag), (end.real, end.imag), style="<->", width=0.8)


def write(axes: Any, labels: Mapping[str, complex], size: float = 11) -> None:
    for text, at in labels.items():
        axes.text(at.real, at.imag, text, ha="center", va="center", size=size)


def frame(axes: Any, across: tuple[float, float], up: tuple[float, float]) -> None:
    """Show a window of the plane, true to scale and without axes."""
    axes.set(aspect="equal", xlim=across, ylim=up)
    axes.set_axis_off()
