"""Sliders over a plotting function: live in JupyterLab, precomputed in the book."""

import gc
import json
import time
from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from ..output import export_folder
from .checksum import checksum
from .figures import png, show_picture
from .narrow import fitting_margins, stack_panels
from .standby import WIDGET_TYPE


class Slider:
    """A label with its unit, the values that it steps through, and the one it starts on (else the first)."""

    def __init__(self, label: str, values: Sequence[Any], start: Any = None) -> None:
        self.label = label
        self.values = list(values)
        if len(self.values) < 2 or (start is not None and start not in self.values):
            raise ValueError(f"slider {label!r} needs at least two values, with its start among them")
        self.start = 0 if start is None else self.values.index(start)
        self.texts = [f"{value:g}" if isinstance(value, float) else str(value) for value in self.values]


def explore(plot: Callable[..., Figure], name: str, *, caption: str, alt: str, **sliders: Slider) -> None:
    """Show `plot` under sliders, one for each keyword that it takes.

    A build draws every combination once, so keep to a few dozen. All frames share the first one's layout.
    """
    gc.freeze()  # or Python now and then stalls a frame to sweep everything that SymPy has built
    seconds = []
    places: list[Any] = []
    start = tuple(slider.start for slider in sliders.values())
    described = [{"label": s.label, "texts": s.texts, "start": s.start} for s in sliders.values()]
    summary = ""

    @cache
    def frame(steps: tuple[int, ...]) -> bytes:
        nonlocal summary
        began = time.perf_counter()
        figure = plot(**{key: s.values[step] for (key, s), step in zip(sliders.items(), steps, strict=True)})
        if len(places) == len(figure.axes):  # the first frame's layout: quicker, and the axes hold still
            figure.set_layout_engine("none")
            for axes, place in zip(figure.axes, places, strict=True):
                axes.set_position(place)
        picture = png(figure)
        if steps == start:  # the frame that a notebook stores
            summary = checksum(figure, json.dumps(described))
        places[:] = [axes.get_position(original=True) for axes in figure.axes]
        seconds.append(time.perf_counter() - began)
        return picture

    image = widgets.Image(value=frame(start), format="png", layout={"max_width": "770px"})
    controls = [
        widgets.SelectionSlider(
            options=slider.texts,
            index=slider.start,
            description=slider.label,
            continuous_update=False,
            style={"description_width": "14em"},
            layout={"width": "36em", "max_width": "100%"},
        )
        for slider in sliders.values()
    ]

    def redraw(_change: Any) -> None:
        image.value = frame(tuple(control.index for control in controls))

    for control in controls:
        control.observe(redraw, "index")
    view = _view(widgets.VBox([*controls, image]))
    show_picture("explorer", name, caption, alt, frame(start), summary, also=view, sliders=described)
    if folder := export_folder():
        (folder / name).mkdir()
        for steps in product(*(range(len(slider.values)) for slider in sliders.values())):
            (folder / name / f"{'-'.join(map(str, steps))}.png").write_bytes(frame(steps))
        (folder / f"{name}.png").write_bytes(frame(start))
        (folder / f"{name}.seconds.json").write_text(json.dumps(seconds))
        _export_narrow_frames(plot, sliders, folder / name / "narrow")


def _export_narrow_frames(plot: Callable[..., Figure], sliders: dict[str, Slider], folder: Path) -> None:
    """The same frames for a phone. These too share one layout, that of the sliders' start."""
    folder.mkdir()

    def stacked(steps: Sequence[int]) -> Figure:
        figure = plot(**{key: s.values[step] for (key, s), step in zip(sliders.items(), steps, strict=True)})
        stack_panels(figure)
        return figure

    margins = fitting_margins(stacked([slider.start for slider in sliders.values()]))
    for steps in product(*(range(len(slider.values)) for slider in sliders.values())):
        figure = stacked(steps)
        figure.subplots_adjust(**margins)
        (folder / f"{'-'.join(map(str, steps))}.png").write_bytes(png(figure))


def show_live(widget: widgets.Widget, still: Figure, name: str, *, caption: str, alt: str) -> None:
    """Show a widget that needs a running kernel. The book shows `still` in its place."""
    picture = png(still)
    show_picture("live", name, caption, alt, picture, checksum(still), also=_view(widget))
    if folder := export_folder():
        (folder / f"{name}.png").write_bytes(picture)


def _view(widget: widgets.Widget) -> dict[str, Any]:
    return {WIDGET_TYPE: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}
