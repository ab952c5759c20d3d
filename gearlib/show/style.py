"""The one look of every figure: a white ground, and lines that differ in dash as well as in colour."""

from pathlib import Path
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

COLOURS = {
    "blue": "#0b5394",
    "orange": "#d55e00",
    "green": "#00805e",
    "purple": "#8e4a9e",
    "gold": "#a87900",
    "grey": "#555555",
    "sun": "#f6cf65",
    "planet": "#7fb2dc",
    "ring": "#dddddd",
    "fault": "#c1121f",
}
"""Six line colours, then fills for the wheels and the colour that marks a fault."""

_DASHES = ["-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 3))]
_CYCLE = cycler(color=list(COLOURS.values())[: len(_DASHES)]) + cycler(linestyle=_DASHES)


def literal(text: str) -> str:
    """A user's text, so that Matplotlib does not read a formula into it."""
    return text.replace("$", r"\$")


def subplots(rows: int = 1, columns: int = 1, *, size: tuple[float, float] = (7, 4), **options: Any) -> tuple[Any, Any]:
    """Matplotlib's `subplots` in the book's style, which it makes current. `size` is in inches.

    The figure is unknown to pyplot, so it appears only where it is shown and needs no closing.

    >>> figure, (left, right) = subplots(1, 2)
    """
    matplotlib.style.use([Path(__file__).with_name("book.mplstyle"), {"axes.prop_cycle": _CYCLE}])
    figure = Figure(figsize=size, layout="constrained")
    FigureCanvasAgg(figure)
    return figure, figure.subplots(rows, columns, **options)
