"""The one look of every figure: a white ground, and lines that differ in dash as well as in colour."""

from pathlib import Path
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .colours import COLOURS as COLOURS
from .colours import DASHES, LINE_COLOURS
from .colours import literal as literal

_CYCLE = cycler(color=LINE_COLOURS) + cycler(linestyle=DASHES)


def subplots(rows: int = 1, columns: int = 1, *, size: tuple[float, float] = (7, 4), **options: Any) -> tuple[Any, Any]:
    """Matplotlib's `subplots` in the book's style, which it makes current. `size` is in inches.

    The figure is unknown to pyplot, so it appears only where it is shown and needs no closing.

    >>> figure, (left, right) = subplots(1, 2)
    """
    matplotlib.style.use([Path(__file__).with_name("book.mplstyle"), {"axes.prop_cycle": _CYCLE}])
    figure = Figure(figsize=size, layout="constrained")
    FigureCanvasAgg(figure)
    return figure, figure.subplots(rows, columns, **options)
