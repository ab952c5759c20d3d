"""The book's Matplotlib figures, laid out again for a slide."""

import io
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from gearbook import figures
from gearlib.show.style import styled

from .sizes import FIGURE_BOX, SMALL_LABEL

_POINTS = 10  # the book's usual type, which becomes a small label
_DPI = 72 * SMALL_LABEL / _POINTS  # a figure's pixels are then the slide's


def figure_svg(name: str, panels: Sequence[int] = ()) -> str:
    """A figure as an SVG file to show at the size of `FIGURE_BOX`. With `panels`, counted from 1, those alone."""
    text = io.StringIO()
    slide_figure(name, panels).savefig(text, format="svg", metadata={"Date": None}, dpi=1.5 * _DPI)
    return text.getvalue()


@styled
def slide_figure(name: str, panels: Sequence[int] = ()) -> Figure:
    """The Matplotlib figure of `figure_svg`, laid out in the slide's pixels."""
    figure: Figure = getattr(figures, name.replace("-", "_"))()
    count = len(figure.axes)
    if len(set(panels)) < len(panels) or not all(1 <= panel <= count for panel in panels):
        raise ValueError(f"the panels of {name} are 1 to {count}, and each can be shown once; not {list(panels)}")
    shown: list[Any] = [figure.axes[panel - 1] for panel in panels] or figure.axes
    key = _take_keys(figure, shown)
    if panels or _grid(shown[0]).ncols == 1:
        _put_in_a_row(figure, shown)
    figure.set_dpi(_DPI)
    figure.set_size_inches(FIGURE_BOX[0] / _DPI, FIGURE_BOX[1] / _DPI)
    figure.set_layout_engine("constrained")
    for text in figure.findobj(Text):
        text.set_fontsize(max(_POINTS, text.get_fontsize()))
    for axes in shown:
        axes.set_in_layout(True)
        if axes.name == "3d":
            axes.set_box_aspect(None, zoom=1)  # the book's margin is for a narrow page
    _flatten_titles(shown)
    drawings = [axes for axes in shown if not axes.axison and axes.get_aspect() != "auto"]
    if len(drawings) == 1:  # several may share a scale
        _trim(drawings[0])
    if key["handles"]:
        _add_key(figure, shown, key)
    figure.draw_without_rendering()
    figure.draw_without_rendering()  # panels that are true to scale settle only in a second pass
    figure.set_layout_engine("none")
    _centre(figure)
    return figure


def _grid(axes: Any) -> Any:
    return axes.get_subplotspec().get_gridspec()


def _take_keys(figure: Figure, panels: list[Any]) -> dict[str, Any]:
    """Remove the keys that stand outside the panels, and return the arguments of one that lists their entries."""
    looks = [_look(line) for axes in panels for line in axes.lines]
    entries = {}
    title = None
    for key in filter(None, [*figure.legends, *(axes.get_legend() for axes in figure.axes)]):
        if key.axes in panels and key.get_bbox_to_anchor().bounds == key.axes.bbox.bounds:
            continue
        for text, handle in zip(key.texts, key.legend_handles, strict=True):
            # The key of a panel that is left out may also explain lines that are shown.
            if key.axes in (None, *panels) or (isinstance(handle, Line2D) and _look(handle) in looks):
                entries[text.get_text()] = handle
        title = title or key.get_title().get_text()
        key.remove()
    return {"handles": list(entries.values()), "labels": list(entries), "title": title}


def _look(line: Line2D) -> tuple[Any, ...]:
    return line.get_color(), line.get_linestyle(), line.get_marker()


def _add_key(figure: Figure, panels: list[Any], key: dict[str, Any]) -> None:
    """Beside the panels if they can spare the width, and else below them in as few rows as fit."""
    look = {"fontsize": _POINTS, "frameon": False, "borderpad": 0.2, "columnspacing": 1.2, "handletextpad": 0.5, **key}
    if (len(panels) == 1 or all(axes.get_aspect() != "auto" for axes in panels)) and not panels[-1].get_legend():
        panels[-1].legend(loc="center left", bbox_to_anchor=(1.02, 0.5), **look)
        return
    count = len(key["labels"])
    for rows in range(1, count + 1):
        legend = figure.legend(loc="outside lower center", ncols=-(-count // rows), **look)
        if legend.get_window_extent().width < figure.bbox.width:
            return
        legend.remove()


def _flatten_titles(panels: list[Any]) -> None:
    """Put each title on one line if they all fit, since a slide is short of height."""
    titles = {axes.title: axes.get_title() for axes in panels}
    for title, words in titles.items():
        title.set_text(words.replace("\n", ", "))
    if max(title.get_window_extent().width for title in titles) > 0.75 * FIGURE_BOX[0] / _grid(panels[0]).ncols:
        for title, words in titles.items():
            title.set_text(words)


def _trim(axes: Any) -> None:
    """Cut the blank margins off a drawing."""
    axes.apply_aspect()
    parts = [part.get_window_extent() for part in (*axes.patches, *axes.lines, *axes.texts)]
    used = Bbox.intersection(Bbox.union(parts).padded(SMALL_LABEL / 4), axes.bbox) or axes.bbox
    (left, bottom), (right, top) = axes.transData.inverted().transform(used.get_points())
    axes.set(xlim=(left, right), ylim=(bottom, top))


def _centre(figure: Figure) -> None:
    """The layout pushes a key to the edge, however narrow the panel beside it."""
    drawn = Bbox.union([axes.get_tightbbox() or axes.bbox for axes in figure.axes])
    shift = (1 - (drawn.x0 + drawn.x1) / figure.bbox.width) / 2
    for axes in figure.axes:
        axes.set_position(axes.get_position(original=True).translated(shift, 0))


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
