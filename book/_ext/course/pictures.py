"""The book's figures and drawings, drawn again at a slide's size with labels that the back row can read."""

import io
import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

from gearbook import figures
from gearlib.show.drawings import Body, Disc, Line, Picture, Words, as_svg
from gearlib.show.drawings.sheet import Sheet, laid_out
from gearlib.show.drawings.svg_text import TYPE_SCALE
from gearlib.show.style import styled

LEAST_LABEL = 22  # pixels, on a slide of 1280 by 720
FIGURE_BOX = (1200, 530)
_LABEL = LEAST_LABEL + 1  # what small labels are raised to, so that no rounding takes them below the least
_POINTS = 10  # the book's usual type, which a slide shows at that size
_DPI = 72 * _LABEL / _POINTS  # a figure's pixels are then the slide's


def figure_svg(name: str, panels: Sequence[int] = ()) -> str:
    """A figure as an SVG file to show at the size of `FIGURE_BOX`. With `panels`, counted from 1, those alone."""
    figure = slide_figure(name, panels)
    drawn = figure.get_tightbbox()
    centred = figure.bbox_inches.translated(*(drawn.min + drawn.max - figure.bbox_inches.size) / 2)
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None}, bbox_inches=centred, dpi=2 * _DPI)
    return text.getvalue()


@styled
def slide_figure(name: str, panels: Sequence[int] = ()) -> Figure:
    """The Matplotlib figure of `figure_svg`, laid out in the slide's pixels."""
    figure: Figure = getattr(figures, name.replace("-", "_"))()
    count = len(figure.axes)
    if len(set(panels)) < len(panels) or not all(1 <= panel <= count for panel in panels):
        raise ValueError(f"the panels of {name} are 1 to {count}, and each can be shown once; not {list(panels)}")
    shown = [figure.axes[panel - 1] for panel in panels] or figure.axes
    key = _take_keys(figure, shown)
    if panels or _grid(shown[0]).ncols == 1:
        _put_in_a_row(figure, shown)
    figure.set_dpi(_DPI)
    figure.set_size_inches(FIGURE_BOX[0] / _DPI, FIGURE_BOX[1] / _DPI)
    figure.set_layout_engine("constrained")
    for axes in shown:
        axes.set_in_layout(True)
    for text in figure.findobj(Text):
        text.set_fontsize(max(_POINTS, text.get_fontsize()))
    if key["handles"]:
        _add_key(figure, shown, key)
    figure.draw_without_rendering()
    figure.draw_without_rendering()  # panels that are true to scale settle only in a second pass
    figure.set_layout_engine("none")
    return figure


def _grid(axes: Any) -> Any:
    return axes.get_subplotspec().get_gridspec()


def _take_keys(figure: Figure, panels: list[Any]) -> dict[str, Any]:
    """Remove the keys that stand outside the panels, and return the arguments of one that lists all their entries."""
    keys = list(figure.legends)
    for axes in panels:
        if (key := axes.get_legend()) and key.get_bbox_to_anchor().bounds != axes.bbox.bounds:
            keys.append(key)
    entries = {}
    title = None
    for key in keys:
        entries |= {text.get_text(): handle for text, handle in zip(key.texts, key.legend_handles, strict=True)}
        title = title or key.get_title().get_text()
        key.remove()
    return {"handles": list(entries.values()), "labels": list(entries), "title": title}


def _add_key(figure: Figure, panels: list[Any], key: dict[str, Any]) -> None:
    """Beside the panels if they can spare the width, and else below them in as few rows as fit."""
    look = {"fontsize": _POINTS, "frameon": False, "columnspacing": 1.2, "handletextpad": 0.5, **key}
    if len(panels) == 1 or all(axes.get_aspect() != "auto" for axes in panels):
        panels[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5), **look)
        return
    count = len(key["labels"])
    for rows in range(1, count + 1):
        legend = figure.legend(loc="outside lower center", ncols=-(-count // rows), borderpad=0, **look)
        if legend.get_window_extent().width < figure.bbox.width:
            return
        legend.remove()


def _put_in_a_row(figure: Figure, panels: list[Any]) -> None:
    """Keep these panels alone, side by side. Each gets the axis labels that it shared with a neighbour."""
    for axes in panels:
        for which, side in ("x", "labelbottom"), ("y", "labelleft"):
            siblings = getattr(axes, f"get_shared_{which}_axes")().get_siblings(axes)
            if len(siblings) > 1 and (which == "x" or not set(siblings) & set(panels[: panels.index(axes)])):
                names = [getattr(each, f"get_{which}label")() for each in (axes, *siblings)]
                axes.set(**{f"{which}label": next(filter(None, names), "")})
                axes.tick_params(axis=which, **{side: True})
    for axes in set(figure.axes) - set(panels):
        axes.remove()
    # Drawings of these widths come out equally high.
    widths = [1.4 if axes.get_aspect() == "auto" else 1 / axes.get_data_ratio() for axes in panels]
    row = figure.add_gridspec(1, len(panels), width_ratios=widths)
    for place, axes in enumerate(panels):
        axes.set_subplotspec(row[place])


def picture_svg(picture: Picture, width: int, height: int) -> str:
    """A drawing as an SVG element whose own size fills a box of this many pixels, in one direction or both."""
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
        labels = [each._replace(size=max(each.size, _LABEL / TYPE_SCALE / zoom)) for each in words]
        boxes = [_box(label, sheet.pixel) for label in labels]
        frame = Bbox.union([drawn, *boxes]).padded(3 * sheet.pixel)
        wanted, zoom = zoom, min(width / frame.width, height / frame.height) * sheet.pixel
        if zoom > 0.999 * wanted:
            break
    else:
        raise ValueError(f"labels of {LEAST_LABEL} px do not fit in {width} by {height} px: {picture.title}")
    for (one, first), (other, second) in combinations(zip(labels, boxes, strict=True), 2):
        if first.overlaps(second):
            raise ValueError(f"{one.text!r} runs into {other.text!r} in {width} by {height} px: {picture.title}")
    pixels = frame.size / sheet.pixel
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


def _box(words: Words, pixel: float) -> Bbox:
    """Where the words stand in DejaVu Sans, the widest of the fonts that browsers take for sans-serif."""
    size = TYPE_SCALE * words.size * pixel
    text = words.text.replace("$", "") if words.math else words.text
    length = size * text_to_path.get_text_width_height_descent(text, FontProperties("DejaVu Sans", size=1), False)[0]
    left = words.at.real - length * {"left": 0, "center": 0.5, "right": 1}[words.align]
    return Bbox.from_bounds(left, words.at.imag - size / 2, length, size)
