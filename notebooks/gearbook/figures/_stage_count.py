"""Figures on the number of stages. `housing` is the allowance n_M, and `limits` bound a stage's ratio."""

import textwrap
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from matplotlib.figure import Figure

from gearlib import DesignError, Simple
from gearlib.base import in_words
from gearlib.papers.lost_motion import stage_counts
from gearlib.papers.stage_count import lightest_split, mass_factor, switch_ratio
from gearlib.show import COLOURS, draw_train, subplots
from gearlib.show.plots import is_lent, key_below

from ..studies.stage_count import SWITCHES, equal_mass, saving
from ._drawing import Row, Span, Within, arrow, plain_log_axis, read_span, with_data
from ._plane import COLUMN, scheme, series_marks


def stage_count_figure_1(teeth: tuple[int, int, int] = (24, 24, 72)) -> Figure:
    """Simple stages in series, and one alone."""
    stage = Simple(*teeth)
    figure, (chain, single) = subplots(2, 1, size=(COLUMN, 3.7))
    scheme(chain, stage, ["1", "2", "3", "H"])
    scheme(chain, stage, ["4", "5", "6", "H"], left=1.3)
    chain.plot([2.66, 2.94], [0, 0], color="black", linestyle=":")
    scheme(chain, stage, ["$3n{-}2$", "$3n{-}1$", "$3n$", "H"], left=3.0)
    scheme(single, stage)
    chain.set_title("(a) Wheels numbered through the train")
    single.set_title("(b) Within one stage")
    return figure


def stage_count_forces(planets: int = 3) -> Figure:
    """Free-body diagrams of a sun and of one planet."""
    figure, (sun, planet) = subplots(1, 2, size=(6.4, 2.9))
    rim = np.exp(2j * np.pi * np.linspace(0, 1, 73))
    for axes, name in [(sun, "sun"), (planet, "planet")]:
        axes.fill(rim.real, rim.imag, fc=COLOURS[name], ec="black", ls="-")
        axes.plot(0, 0, "k+")
        axes.set(aspect="equal", xlim=(-1.9, 1.9), ylim=(-1.7, 1.7), title=f"The {name}")
        axes.set_axis_off()
    turn = {"arrowstyle": "-|>", "connectionstyle": "arc3,rad=-0.6", "lw": 1.8}
    sun.annotate("", (0.45, 0.15), (-0.45, 0.15), arrowprops=turn)
    sun.text(0, 0.58, "$T$", ha="center")
    meshes = 1j * np.exp(2j * np.pi * np.arange(planets) / planets)
    forces = [(sun, point, 0.9j * point, "$F_t$", 0.22 * point) for point in meshes]
    forces.append((planet, -1j, 0.8, "$F_t$ from the sun", -0.25j))
    forces.append((planet, 1j, 0.8, "$F_t$ from the ring", 0.25j))
    forces.append((planet, 0j, -1.6, "$2F_t$\nfrom the pin", 0.1 + 0.35j))
    for axes, point, force, words, offset in forces:
        start = point - force
        arrow(axes, (start.real, start.imag), (point.real, point.imag), COLOURS["fault"])
        axes.text((start + offset).real, (start + offset).imag, words, ha="center", va="center")
    return figure


def stage_count_mass(
    planets: int = 3, housing: float = 7, limits: Span = (2.4, 8), most_stages: int = 6, ratios: Span = (2, 40_000)
) -> Figure:
    """The mass of equal stages against the total ratio. The paper's switches are marked for its own constants."""
    limits = read_span("limits", limits, 2.01, 100)
    figure, (left, right) = subplots(1, 2, size=(8, 4), width_ratios=(2, 3))
    for stages in range(1, most_stages + 1):
        totals = np.geomspace(*limits, 60) ** stages
        masses = equal_mass(totals, stages, planets, housing)
        left.plot(totals, masses, gid=f"{stages} stages", **series_marks(stages - 1))
        right.plot(totals, masses / (totals - 1), label=f"n = {stages}", **series_marks(stages - 1))
    counts = np.arange(2, most_stages)
    marks = [("masses cross", [switch_ratio(int(stages), planets, housing) for stages in counts], "o", "black")]
    if (planets, housing) == (3, 7):
        marks.append(("the paper switches", [SWITCHES[stages] for stages in counts[:4]], "s", "white"))
    for words, switches, marker, face in marks if counts.size else []:
        totals = np.array(switches)
        heights = equal_mass(totals, counts[: len(totals)], planets, housing) / (totals - 1)
        right.scatter(totals, heights, 28, face, marker=marker, ec="black", zorder=3, label=words)
    for axes in (left, right):
        axes.set(xscale="log", xlim=ratios, xlabel=r"Total ratio $u_\Sigma$")
        if ratios[1] < 1e5:
            plain_log_axis(axes.xaxis)
    left.set(yscale="log", ylabel=r"Relative mass $\bar M_H$")
    plain_log_axis(left.yaxis)
    lowest = min(right.lines[-most_stages].get_ydata())
    left.set_ylim(top=min(left.get_ylim()[1], 3 * lowest * ratios[1]))  # not for curves beyond the frame
    right.set(ylim=(0.95 * lowest, 1.42 * lowest), ylabel=r"$\bar M_H \,/\, (u_\Sigma - 1)$")
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def stage_count_explorer(ratio: float = 250, housing: float = 7, planets: int = 3, limits: Span = (2.4, 8)) -> Figure:
    """The mass for every stage count that reaches a total ratio, with equal stages and with the best split."""
    counts = np.array(stage_counts(ratio, limits))
    if not counts.size:
        raise DesignError(
            f"no number of stages gives the ratio {ratio:g} within limits of {limits[0]:g} to {limits[1]:g}"
        )
    equal = equal_mass(ratio, counts, planets, housing)
    unequal = equal * (1 - np.array([saving(ratio, stages, planets, housing, limits) for stages in counts]) / 100)
    figure, axes = subplots(size=(7, 3.8))
    for shift, masses, look in [
        (-0.2, equal, {"label": "equal stages", "fc": COLOURS["blue"]}),
        (0.2, unequal, {"label": "best split", "fc": COLOURS["sun"], "hatch": "//"}),
    ]:
        bars = axes.bar(counts + shift, 100 * masses / equal.min(), 0.4, ec="black", **look)
        axes.bar_label(bars, fmt="%.0f", fontsize="small")
    axes.set(
        xlim=(min(2, counts[0]) - 0.6, max(8, counts[-1]) + 0.6), ylim=(0, max(250, 110 * equal.max() / equal.min()))
    )
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel="Number of stages", ylabel="Mass, % of lightest equal train")
    title = (
        f"Ratio {ratio:g}, allowance {housing:g}: the lightest equal train has "
        f"$n$ = {counts[equal.argmin()]} (relative mass {equal.min():.0f})"
    )
    axes.set_title(title, wrap=is_lent(figure))
    key_below(axes, ncols=2)
    return figure


def stage_count_split(
    ratio: float = 250,
    planets: int = 3,
    housing: float = 7,
    limits: Span = (2.4, 8),
    most_stages: Annotated[int, Within(2, 20)] = 5,
) -> Figure:
    """The mass of every split of a ratio among three stages, and what the best split saves at any ratio."""
    best = lightest_split(ratio, 3, planets, housing, limits)
    least, most = read_span("limits", limits, 2.01)
    first, second = np.meshgrid(*[np.linspace(max(least, ratio / most**2), min(most, ratio / least**2), 85)] * 2)
    third = ratio / (first * second)
    allowed = (third >= least) & (third <= most)
    stages = np.array([first, second, np.clip(third, least, most)])
    masses = np.sum(np.cumprod(stages, axis=0) * mass_factor(stages, planets, housing) / (stages - 2), axis=0)
    if allowed.sum() < 4 or not np.ptp(first):
        raise DesignError(f"ratio {ratio:g} leaves three stages no choice of split within the limits")
    percent = 100 * masses / equal_mass(ratio, 3, planets, housing)

    figure, (left, right) = subplots(1, 2, size=(8, 4.1), width_ratios=(1, 1.25))
    lines = left.contour(first, second, np.ma.masked_where(~allowed, percent), 7, colors=COLOURS["blue"], linewidths=1)
    left.clabel(lines, fmt="%g", fontsize="small")
    left.contourf(first, second, ~allowed, [0.5, 1.5], colors=COLOURS["ring"])
    left.scatter(*[ratio ** (1 / 3)] * 2, color="white", ec="black", zorder=3, label="equal stages")
    left.scatter(*best[:2], color="black", zorder=3, clip_on=False, label="best split")
    left.set(xlabel="First ratio $u_1$", ylabel="Second ratio $u_2$", title=f"Ratio {ratio:g} in three stages")
    key_below(left, ncols=2)
    left.grid(False)

    rows = [
        (3, ratio, 100 - mass, u1, u2)
        for mass, u1, u2 in zip(percent[allowed], first[allowed], second[allowed], strict=True)
    ]
    for count in range(2, most_stages + 1):
        totals = np.geomspace(least, most, 25) ** count
        saved = [saving(total, count, planets, housing, limits) for total in totals]
        right.plot(totals, saved, label=f"n = {count}", **series_marks(count - 2))
        rows += [(count, *point, np.nan, np.nan) for point in zip(totals, saved, strict=True)]
    right.set(
        xscale="log", xlabel=r"Total ratio $u_\Sigma$", ylabel="Mass saved by the best split, %", title="Any ratio"
    )
    if most**most_stages < 1e6:
        plain_log_axis(right.xaxis)
    key_below(right, ncols=4)
    headings = ("stages", "total ratio", "mass saved, %", "first ratio", "second ratio")
    return with_data(figure, dict(zip(headings, np.transpose(rows), strict=True)))


def stage_count_planets(
    rows: Sequence[Row] = ((18, 54, 126, 3), (18, 54, 126, 4), (19, 19, 57, 3)),
) -> Figure:
    """Stages with their verdicts. A row is the sun, planet, ring and planet count."""
    figure, (panels,) = subplots(1, len(rows), size=(8, 3.6), squeeze=False)
    for axes, row in zip(panels, rows, strict=True):
        train = Simple(*row)
        draw_train(axes, train)
        failing = sorted(train.failing())
        verdict = f"fails the {in_words(failing)} condition{'s' * (len(failing) > 1)}" if failing else "passes"
        verdict = textwrap.fill(f"ratio {float(train.ratio):.3g}: {verdict}", 70 // len(rows) + 2)
        axes.set_title(f"{train.label}, {train.planets} planets\n{verdict}")
    return figure
