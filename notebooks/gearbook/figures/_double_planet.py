"""Figures of the chapter on double planets. Teeth are those of the sun, inner planet, outer planet and ring."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch

from gearlib import DoublePlanet
from gearlib.papers.double_planet import general_teeth
from gearlib.show import COLOURS, draw_scheme, draw_train, subplots

from ..studies.double_planet import LEAST_ANGLE, workable_angles, y_bounds
from ._drawing import Span, arrow, read_span, with_data

Teeth = tuple[int, int, int, int]


def double_planet_figure_1(teeth: Teeth = (30, 24, 30, 138), pairs: int = 3) -> Figure:
    """A radial double-planet train from the side and along its axis."""
    train = DoublePlanet(*teeth, pairs)
    figure, (side, face) = subplots(1, 2, size=(7, 3.6), width_ratios=(1, 1.15))
    draw_scheme(side, train)
    sun, inner, outer, ring = np.array(teeth) / 2
    first, _, last = (mesh.centre_distance for mesh in train.meshes)
    face.add_patch(Circle((0, 0), ring, fill=False, linewidth=2))
    face.add_patch(Circle((0, 0), sun, facecolor=COLOURS["sun"], edgecolor="black"))
    for turn in np.pi / 2 + 2 * np.pi * np.arange(pairs) / pairs:
        outward = np.array([np.cos(turn), np.sin(turn)])
        for orbit, radius in ((first, inner), (last, outer)):
            face.add_patch(Circle(orbit * outward, radius, facecolor=COLOURS["planet"], edgecolor="black"))
        face.plot(*np.outer(outward, [0, first, last]), "o-", color=COLOURS["green"], ms=4)
    aside = 0.32 * ring
    for x, low, high, name in [(aside, 0, first, "12"), (aside, first, last, "23"), (-aside, 0, last, "34")]:
        arrow(face, (x, high), (x, low), style="<->", width=1)
        face.text(1.4 * x, (low + high) / 2, f"$a_{{{name}}}$", ha="center", va="center")
        for level in (low, high):
            face.plot([0, 1.1 * x], [level] * 2, "-", c=COLOURS["grey"], lw=0.5)
    places = [(0, -sun / 2), (-inner / 2, first + 0.4 * inner), (-outer / 2, last + 0.4 * outer), (0, -0.91 * ring)]
    for wheel, place in enumerate(places, start=1):
        face.text(*place, str(wheel), ha="center", va="center")
    face.set(aspect="equal", xlim=(-1.04 * ring, 1.04 * ring), ylim=(-1.04 * ring, 1.04 * ring))
    face.set_axis_off()
    return figure


def double_planet_pair_angle(sets: Sequence[Teeth] = ((24, 18, 18, 96), (24, 18, 18, 84)), pairs: int = 3) -> Figure:
    """Unshifted trains to one scale, each with its pair angle."""
    trains = [DoublePlanet(*teeth, pairs) for teeth in sets]
    reach = 0.55 * max(train.outer_diameter for train in trains)
    figure, (panels,) = subplots(1, len(trains), size=(7.4, 4), squeeze=False)
    for axes, train in zip(panels, trains, strict=True):
        draw_train(axes, train)
        axes.set(xlim=(-reach, reach), ylim=(-reach, reach), title=f"{train.label}, δ = {train.pair_angle:.1f}°")
    return figure


def double_planet_collision(teeth: Teeth = (24, 24, 24, 120), pairs: int = 6) -> Figure:
    """An unshifted train, with any collisions marked."""
    return double_planet_six_pairs(teeth, pairs, (0, 0, 0, 0))


def double_planet_six_pairs(
    teeth: Teeth = (24, 21, 64, 198), pairs: int = 6, shifts: Sequence[float] = (1.083, 0.266, -0.084, -0.723)
) -> Figure:
    """A train with profile shifts."""
    figure, axes = subplots(size=(5.2, 5.2))
    draw_train(axes, DoublePlanet(*teeth, pairs, shifts=shifts))
    return figure


def double_planet_region(
    c1: float = 1,
    c2: float = 1,
    pairs: Sequence[int] = (4, 5, 6, 8),
    teeth: tuple[int, int] = (17, 200),
    ratios: Span = (-16, 1),
    y_range: Span = (0, 6),
) -> Figure:
    """The ratios and values of y at which each number of pairs has room, and at which the `teeth` are in range."""
    left, right = read_span("ratios", ratios)
    bottom, top = read_span("y_range", y_range, 0)
    edge = min(0, 1 - 1 / c2)
    ratio = np.linspace(left, edge, 640, endpoint=False)
    counts = np.array(pairs)[:, None]
    least, most = y_bounds(ratio, counts, c1, c2)
    figure, axes = subplots(size=(7, 4))
    shades = colormaps["Blues"](np.linspace(0.12, 0.7, len(pairs)))
    for count, low, high, shade in zip(pairs, least, most, shades, strict=True):
        look = {"facecolor": shade, "edgecolor": COLOURS["blue"], "lw": 0.6}
        axes.fill_between(ratio, low, np.minimum(high, top + 1), where=low <= high, label=f"{count} pairs", **look)
    axes.axvspan(edge, max(edge, right), hatch="//", facecolor="white", edgecolor=COLOURS["grey"], label="no train")
    grid = np.meshgrid(ratio[::4], np.linspace(bottom, top, 120))
    *others, ring = np.broadcast_arrays(*general_teeth(1, *grid, c1, c2))
    axes.contour(*grid, np.min(others, axis=0) / ring, [teeth[0] / teeth[1]], colors="black", linestyles="--")
    axes.plot([], [], "--", color="black", label=f"{teeth[0]} to {teeth[1]} teeth")
    axes.set(xlim=ratios, ylim=y_range, xlabel="Ratio i", ylabel="Outer over inner planet, y")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    columns = {"pairs": counts, "ratio": ratio[::10], "least y": least[:, ::10], "greatest y": most[:, ::10]}
    return with_data(figure, columns)


def double_planet_workable_angles(
    ratio: float = -4, pairs: int = 4, y: float = 1.5, sun: int = 26, cosine_ratios: Span = (0.8, 1.2)
) -> Figure:
    """The cosine ratios at which one train can be made with the standard rack."""
    scan, grades = workable_angles(ratio, pairs, y, sun, read_span("cosine_ratios", cosine_ratios, 0.5, 2))
    fills = {
        "nothing passes": "white",
        f"passes, but only below {LEAST_ANGLE}°": "#d3e5f3",
        f"passes at {LEAST_ANGLE}° or more": "#7fb2dc",
        "with the design margins": COLOURS["blue"],
    }
    figure, axes = subplots(size=(7, 4))
    shades = ListedColormap(list(fills.values()))
    axes.pcolormesh(scan, scan, grades, cmap=shades, vmin=0, vmax=3, rasterized=True, zorder=0)
    axes.plot(1, 1, "o", color="white", markeredgecolor="black")
    axes.set(xlabel="Cosine ratio $C_1$", ylabel="Cosine ratio $C_2$", aspect="equal")
    keys = [Patch(facecolor=colour, edgecolor="grey", label=name) for name, colour in fills.items()]
    axes.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1))
    return with_data(figure, {"C1": scan[None, :], "C2": scan[:, None], "grade, 0 to 3 as in the legend": grades})
