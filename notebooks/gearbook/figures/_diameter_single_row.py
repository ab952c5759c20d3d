"""Figures of the chapter on a single row. Torques are in N·m, and `strength` is the 400 MPa of the module rule."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from gearlib import Simple
from gearlib.papers.diameter import least_module
from gearlib.show import COLOURS, draw_scheme, draw_train, subplots

from ..studies.diameter_single_row import Model, sized, stages, workable
from ._drawing import Span, arrow, label, read_span, with_gaps


def diameter_figure_1(teeth: tuple[int, int, int] = (18, 24, 66), planets: int = 3) -> Figure:
    """A single row as a diagram and from the front."""
    train = Simple(*teeth, planets)
    figure, (side, front) = subplots(1, 2, size=(7, 3.2))
    draw_scheme(side, train)
    axle = 2 * train.centre_distance / train.pitch_envelope
    arrow(side, (0.72, 0), (0.72, axle), style="<->", width=1)
    side.text(0.75, axle / 2, "$h$", fontsize=12, va="center")
    draw_train(front, train)
    return figure


def diameter_single_row_forces() -> Figure:
    """A sketch of the forces on one planet."""
    figure, axes = subplots(size=(5.4, 3.3))
    axes.add_patch(Circle((0, 0), 2.8, fill=False, linestyle="--", edgecolor="#333333"))
    axes.add_patch(Circle((0, 0), 1, facecolor=COLOURS["sun"], edgecolor="#333333"))
    axes.add_patch(Circle((0, 1.9), 0.9, facecolor=COLOURS["planet"], edgecolor="#333333"))
    axes.plot([0, 0], [0, 1.9], "o", color="black", markersize=4)
    for height, length, words, place in [
        (2.8, 0.9, "$F$ from the ring", (0.95, 2.85)),
        (1.0, 0.9, "$F$ from the sun", (0.95, 0.93)),
        (1.9, -1.8, "$2F$ from\nthe carrier", (-2.05, 1.3)),
    ]:
        arrow(axes, (0, height), (length, height), COLOURS["orange"])
        axes.text(*place, words)
    arrow(axes, (3.1, 0), (3.1, 2.8), style="<->", width=1)
    axes.text(3.2, 1.4, "$m z_3/2$", va="center")
    axes.plot([-3, 3.3], [0, 0], color="#999999", linestyle="-.", linewidth=0.8)
    axes.set(xlim=(-3, 4.1), ylim=(-0.35, 3.2), aspect="equal")
    axes.axis("off")
    return figure


def diameter_figure_2(
    torque: float = 100,
    least_teeth: int = 18,
    strength: float = 400,
    margin: float = 1.05,
    q_range: Span = (0.5, 6.5),
    detail: Span = (0.72, 1.4),
) -> Figure:
    """The carrier radius of a single row against q, by both neighbour conditions. `detail` is the enlarged range."""
    model = Model(torque, least_teeth, strength, margin)
    rules = {"exact neighbour condition": model.exact_count, f"{100 * (margin - 1):.3g} % rule": model.count}
    figure, panels = subplots(1, 2, size=(7.4, 3.7), width_ratios=(3, 2))
    for axes, ends in zip(
        panels, [read_span("q_range", q_range, 0.05), read_span("detail", detail, 0.05)], strict=True
    ):
        q = np.union1d(np.linspace(*ends, 601), np.clip(1, *ends))
        for words, count in rules.items():
            axes.plot(q, with_gaps(model.row_radius(q, count(q)), count(q)), label=words)
        for planets in np.unique(model.exact_count(q)):
            stretch = q[model.exact_count(q) == planets]
            if stretch.size > q.size / 11:
                middle = np.quantile(stretch, 0.75)
                label(
                    axes,
                    f"$n$ = {planets}",
                    (middle, model.row_radius(middle, planets)),
                    (2, -13) if middle > 1 else (-15, -36),
                )
        axes.set(xlabel="Planet over sun, $q$", ylabel="Carrier radius $h$, mm")
    panels[1].plot(1, model.row_radius(1, model.count(1)), "o", color="black", label="the paper's choice")
    dip = model.limit(model.count(1) + 1)
    if model.exact_count(dip) < model.count(dip):
        panels[1].plot(dip, model.row_radius(dip, model.count(dip)), "X", color=COLOURS["fault"], label="tips overlap")
    panels[1].set_xlim(detail)
    panels[0].legend(*panels[1].get_legend_handles_labels(), loc="upper left")
    return figure


def diameter_single_row_three_stages(
    rows: Sequence[tuple[int, int, int, int]] = ((18, 18, 54, 5), (18, 18, 54, 4), (24, 18, 60, 6)),
    torque: float = 100,
    strength: float = 400,
) -> Figure:
    """Stages to one scale, each with its least module. A row is the sun, planet, ring and planet count."""
    trains = [sized(Simple(*row), torque, strength) for row in rows]
    reach = 0.54 * max(train.outer_diameter for train in trains)
    figure, (panels,) = subplots(1, len(trains), size=(7.6, 3.2), squeeze=False)
    for axes, train in zip(panels, trains, strict=True):
        draw_train(axes, train)
        axes.set(xlim=(-reach, reach), ylim=(-reach, reach))
        axes.set_title(f"{train.label}, {train.planets} planets\nring {train.pitch_envelope:.1f} mm")
    return figure


def diameter_single_row_limits(
    least_teeth: int = 18, most_planets: int = 6, torque: float = 100, strength: float = 400, ratios: Span = (2.7, 6.3)
) -> Figure:
    """The ring's diameter against the ratio, for real-valued teeth and for the whole teeth that assemble."""
    model = Model(torque, least_teeth, strength)
    figure, axes = subplots()
    sun, _, ring, planets = np.transpose(stages(least_teeth, least_teeth * 19 // 3))
    allowed = (planets >= 3) & (planets <= most_planets)
    rings = ring * least_module(torque, planets, ring, strength)
    axes.plot((1 + ring / sun)[allowed], rings[allowed], ".", color="#999999", ms=4, label="whole teeth that assemble")
    ratio = np.linspace(*read_span("ratios", ratios, 2.1), 721)
    q = ratio / 2 - 1
    counts = np.minimum(model.exact_count(q), most_planets)
    across = with_gaps(model.outer(q, ratio, counts), counts)
    axes.plot(ratio, across, "-", color=COLOURS["blue"], label="real-valued teeth")
    best = sized(next(workable(least_teeth, range(3, most_planets + 1))), torque, strength)
    axes.plot(float(best.ratio), best.pitch_envelope, "s", color=COLOURS["orange"], label="the smallest of them")
    scale = np.cbrt(4 * torque / strength)
    axes.set(xlim=ratios, ylim=(45 * scale, max(90 * scale, 1.3 * best.pitch_envelope)))
    axes.set(xlabel="Ratio u", ylabel="Ring pitch diameter, mm")
    axes.set_title(f"{best.label} with {best.planets} planets: {best.pitch_envelope:.1f} mm")
    axes.legend(loc="lower right")
    return figure
