"""A picture's shapes on Matplotlib axes. Matplotlib is loaded only when they are drawn."""

from typing import Any

import numpy as np

from ..colours import literal
from .picture import Area, Arrow, Box, Disc, Line, Picture, Words, flattened


def draw_picture(axes: Any, picture: Picture) -> None:
    """Draw the shapes, within the axes of a chart or else true to scale."""
    shapes = list(flattened(picture.shapes))
    chart = picture.chart
    for shape in shapes:
        _DRAW[type(shape)](axes, shape)
    if chart is None:
        axes.set_aspect("equal")
        axes.set_axis_off()
    else:
        axes.margins(y=0.1)
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
        if chart.x_names:
            axes.set_xticks(list(chart.x_names), list(map(literal, chart.x_names.values())))
        if chart.y_ticks:
            axes.set_yticks(chart.y_ticks)
        if any(isinstance(shape, Line) and shape.label for shape in shapes):
            axes.legend(title=chart.key_title)
    if picture.across:
        axes.set_xlim(picture.across)
    if picture.up:
        axes.set_ylim(picture.up)


def _line(axes: Any, line: Line) -> None:
    from matplotlib.collections import LineCollection

    if line.guide:
        axes.add_collection(LineCollection([_rows(line.points)], colors=line.colour, linewidths=line.width))
        return
    look = {"linewidth": line.width, "alpha": line.opacity, "label": line.label and literal(line.label)}
    look["solid_capstyle"] = "round" if line.round_ends else "butt"
    if line.colour:
        look |= {"color": line.colour, "linestyle": line.dash}
    else:
        look["zorder"] = 3  # a series lies over the plain lines
    if line.dots:
        look |= {"marker": "o", "markersize": 5, "markerfacecolor": "auto" if line.dots == "line" else line.dots}
    axes.plot(line.points.real, line.points.imag, **look)


def _area(axes: Any, area: Area) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    closed = _rows(np.r_[area.points, area.points[:1]])
    path = Path(closed, closed=True)
    if area.rim:
        path = Path.make_compound_path(Path.circle(radius=area.rim), Path(closed[::-1], closed=True))
    fill = to_rgba(area.fill, area.opacity)
    _add(axes, PathPatch(path, facecolor=fill, edgecolor=area.edge, linewidth=area.width, joinstyle="round"))


def _box(axes: Any, box: Box) -> None:
    from matplotlib.patches import Rectangle

    axes.add_patch(Rectangle(_xy(box.corner), *_xy(box.size), facecolor=box.fill, edgecolor="black", linewidth=0.5))


def _disc(axes: Any, disc: Disc) -> None:
    from matplotlib.patches import Circle
    from matplotlib.patheffects import withStroke

    look: dict[str, Any] = {"facecolor": disc.fill, "edgecolor": disc.edge, "linewidth": disc.width}
    if disc.halo:
        look["path_effects"] = [withStroke(linewidth=disc.width + 1.4, foreground="white")]
    _add(axes, Circle(_xy(disc.centre), disc.radius, linestyle=disc.dash, **look))


def _words(axes: Any, words: Words) -> None:
    text = words.text if words.math else literal(words.text)
    look = {"color": words.colour, "ha": words.align, "va": "center", "size": words.size, "annotation_clip": False}
    axes.annotate(text, _xy(words.at), _xy(words.offset), textcoords="offset points", **look)


def _arrow(axes: Any, arrow: Arrow) -> None:
    look = {"arrowstyle": "-|>", "color": arrow.colour, "lw": 1.7, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", _xy(arrow.end), _xy(arrow.start), arrowprops=look)


def _add(axes: Any, patch: Any) -> None:
    axes.add_artist(patch)  # add_patch would walk every segment to find limits that are known already
    patch.set_in_layout(False)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _rows(points: Any) -> Any:
    return np.column_stack([points.real, points.imag])


_DRAW: dict[type, Any] = {Line: _line, Area: _area, Box: _box, Disc: _disc, Words: _words, Arrow: _arrow}
