"""A figure laid out again for a phone, with letters of the usual size."""

from typing import Any

from matplotlib.container import BarContainer
from matplotlib.ticker import FixedLocator

from ..style import styled

WIDTH = 4.2  # inches, as are the heights
PANEL_HEIGHT = 3.0
LONE_PANEL_HEIGHT = 3.8
SCALE_ROOM = 0.8  # at the left, for the label and the widest numbers of any frame
MOST_BARS = 6  # whose numbers fit side by side


@styled
def stack_panels(figure: Any) -> None:
    """Make a figure narrow, with its panels one below another."""
    panels = figure.axes
    width, height = figure.get_size_inches()
    if len(panels) > 1:
        height = PANEL_HEIGHT * len(panels)
    elif panels[0].axison:
        height = LONE_PANEL_HEIGHT
    else:  # a drawing keeps its shape, and a line more for its title
        height = height * WIDTH / width + 0.3
    for axes in panels:  # a new width would bring new ticks, such as half a tooth
        axes.xaxis.set_major_locator(FixedLocator(axes.get_xticks()))
    figure.set_layout_engine(None)
    figure.set_size_inches(WIDTH, height)
    grid = figure.add_gridspec(len(panels), 1)
    for row, axes in enumerate(panels):
        axes.set_subplotspec(grid[row])
        axes.tick_params(labelleft=True)  # a shared scale is no longer next to it
        axes.title.set_wrap(True)
        _move_outer_legend_below(axes)
        _turn_crowded_bar_labels(axes)


@styled
def fitting_margins(figure: Any) -> dict[str, float]:
    """The arguments of `subplots_adjust` that suit a stacked figure, and others like it."""
    figure.set_layout_engine("tight", pad=0.6)
    figure.get_layout_engine().execute(figure)
    margins = {side: getattr(figure.subplotpars, side) for side in ("left", "right", "top", "bottom", "hspace")}
    if any(axes.axison for axes in figure.axes):
        margins["left"] = max(margins["left"], SCALE_ROOM / WIDTH)
        margins["right"] = min(margins["right"], 0.96)
    return margins


def _move_outer_legend_below(axes: Any) -> None:
    legend = axes.get_legend()
    if legend and legend.get_bbox_to_anchor().bounds != axes.bbox.bounds:
        labels = [text.get_text() for text in legend.get_texts()]
        columns = 2 if max(map(len, labels)) < 20 else 1
        below = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "borderaxespad": 3.6}
        axes.legend(legend.legend_handles, labels, ncols=columns, frameon=False, **below)


def _turn_crowded_bar_labels(axes: Any) -> None:
    places = {bar.get_x() for bars in axes.containers if isinstance(bars, BarContainer) for bar in bars}
    if len(places) > MOST_BARS:
        for label in axes.texts:
            label.set(rotation=90, verticalalignment="bottom")
