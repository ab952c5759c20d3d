"""Figures of the chapter on strength. Torques are in N·m at the carrier."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch

from gearlib import DesignError, Duty, Material, Simple, Train, rate
from gearlib.papers.diameter import STRENGTH
from gearlib.show import COLOURS, subplots
from gearlib.strength import rate_stages

from ..studies import strength as study
from ._drawing import Span, Within

STAGE = Simple(18, 27, 72, module=1.5)
ANGLE = np.radians(20)
TIP_HEIGHT = 0.38 - 1.25
TIP_PLACE = np.pi / 4 + 1.25 * np.tan(ANGLE) + 0.38 * (1 - np.sin(ANGLE)) / np.cos(ANGLE)
"""Where the centre of the standard rack's rounded tip lies, in modules."""
BASE_RADIUS = 9 * np.cos(ANGLE)
BOTH_ENDS = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
_Case = tuple[Annotated[float, Within(4, 10_000)], Annotated[int, Within(1, 100)]]


def _force(axes: Any, tail: Any, head: Any, label: str, place: Any, colour: str = "orange", bend: float = 0) -> None:
    style: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 13, "connectionstyle": f"arc3,rad={bend}"}
    axes.add_patch(FancyArrowPatch(tail, head, shrinkA=0, shrinkB=0, zorder=4, color=COLOURS[colour], lw=1.8, **style))
    axes.text(*place, label, color=COLOURS[colour], ha="center", va="center", fontsize=11)


def _flank(roll: Any) -> Any:
    """Points of the involute of an unshifted tooth of 18, at module 1."""
    angle = np.pi / 36 + np.tan(ANGLE) - ANGLE - roll + np.arctan(roll)
    return BASE_RADIUS * np.hypot(1, roll) * np.array([np.sin(angle), np.cos(angle)])


def _tooth() -> Any:
    """The outline of that tooth, from root to root."""
    normals = np.linspace(0, np.pi / 2 - ANGLE, 60)
    turn = (TIP_PLACE - TIP_HEIGHT * np.tan(normals)) / 9
    reach = TIP_HEIGHT / np.cos(normals) - 0.38
    root = [9 * part(turn) + reach * part(turn + normals) for part in (np.sin, np.cos)]
    side = np.hstack([root, _flank(np.linspace(0.02, np.sqrt((10 / BASE_RADIUS) ** 2 - 1), 40))])
    return np.hstack([side, side[:, ::-1] * [[-1], [1]]])


def strength_free_bodies() -> Figure:
    """A sketch of the forces on sun, planet and carrier."""
    figure, (on_sun, on_planet, on_carrier) = subplots(1, 3, size=(7.4, 3))
    on_sun.add_patch(Circle((0, -0.3), 0.8, fc=COLOURS["sun"], ec="black"))
    _force(on_sun, (0, 0.5), (-1, 0.5), "$F_{12}$", (-0.9, 0.75))
    _force(on_sun, (0, 0.9), (0, 0.5), r"$F_{12}\tan\alpha$", (0.2, 1.1), "grey")
    _force(on_sun, (-0.45, -0.2), (0.45, -0.2), "$T_1/k$", (0, -0.6), "blue", -0.7)
    on_sun.plot(0, -0.3, "k+")
    on_planet.add_patch(Circle((0, 0), 1.2, fc=COLOURS["planet"], ec="black"))
    on_planet.add_patch(Circle((0, 0), 0.16, fc="white", ec="black"))
    _force(on_planet, (0, -1.2), (1, -1.2), "$F_{12}$", (1.3, -1.2))
    _force(on_planet, (0, 1.2), (1, 1.2), "$F_{32}$", (1.3, 1.2))
    _force(on_planet, (0, 0), (-2, 0), "$F_H$", (-1.7, 0.27))
    _force(
        on_planet,
        (0, -1.6),
        (0, -1.2),
        r"$F_{12}\tan\alpha$",
        (-0.75, -1.55),
        "grey",
    )
    _force(on_planet, (0, 1.6), (0, 1.2), r"$F_{32}\tan\alpha$", (-0.75, 1.55), "grey")
    on_carrier.plot([-0.7, -0.7], [-1, 1], "-", color="#bbbbbb", lw=14, solid_capstyle="round")
    on_carrier.plot([-0.7, -0.7], [-1, 1], "k+")
    _force(on_carrier, (-0.7, 1), (1.3, 1), "$F_H$", (1, 1.27))
    _force(on_carrier, (-0.15, -0.9), (-1.25, -0.9), "$T_H/k$", (0.4, -1), "blue", 0.7)
    on_carrier.text(-0.45, 0.2, "$(d_1 + d_2)/2$")
    for axes, title in zip(figure.axes, ["Sun", "Planet", "Carrier"], strict=True):
        axes.set(xlim=(-2.05, 1.7), ylim=(-1.8, 1.8), aspect="equal", title=title)
        axes.set_axis_off()
    return figure


def strength_along_the_path(train: Train = STAGE, torque: float = 209, width: float = 15) -> Figure:
    """The Hertz stress along the path of contact, in each mesh of a train of steel spur wheels."""
    rating = rate(train, torque, width)
    if np.any(train.helix_angle) or not all(1 <= mesh.contact_ratio <= 2 for mesh in train.meshes):
        raise DesignError("train must have spur wheels, with one or two pairs of teeth in contact in every mesh")
    figure, axes = subplots(size=(7, 3.7))
    marks = []
    for mesh, rated in zip(train.meshes, rating.meshes, strict=True):
        start, end = mesh.contact_path
        base_pitch = (end - start) / mesh.contact_ratio
        inner = end - base_pitch
        pitch_point = mesh.first.base_diameter / 2 * np.tan(np.radians(mesh.working_angle))
        rolls = np.union1d(np.linspace(start, end, 400), [inner, pitch_point])
        share = np.where((rolls >= inner) & (rolls <= start + base_pitch), 1, 0.5)
        curvature = 1 / rolls + (-1 if mesh.internal else 1) / mesh.facing_roll(mesh.first, rolls)
        stress = rated.factors["Z_E"] * np.sqrt(share * np.hypot(rated.force, rated.radial_force) / width * curvature)
        axes.plot(rolls - pitch_point, stress, label=f"{mesh.name} mesh")
        marks.append([(roll - pitch_point, np.interp(roll, rolls, stress)) for roll in (pitch_point, inner)])
    pitch_points, inner_points = np.transpose(marks, (1, 2, 0))
    axes.plot(*pitch_points, "o", color="black", ms=5, label="pitch point")
    axes.plot(*inner_points, "s", color="black", mfc="white", ms=6, label="inner point of single contact")
    axes.legend(ncols=2, loc="lower center")
    axes.set_ylim(bottom=0)
    axes.set(xlabel="Distance from the pitch point along the line of action, mm", ylabel="Hertz stress, MPa")
    return figure


def strength_tooth_as_beam() -> Figure:
    """A tooth of the sun of 18/27/72, with its load and its root chord."""
    factors = rate(STAGE.replace(module=1), 1, 10).meshes[0].factors
    chord = factors["s_Fn"][0]
    lever = factors["h_Fe"][0]
    load_angle = np.radians(factors["α_Fen"][0])
    crossing = BASE_RADIUS / np.cos(load_angle)
    level = crossing - lever
    touch = _flank(load_angle + np.pi / 36 + np.tan(ANGLE) - ANGLE)
    figure, axes = subplots(size=(5.6, 3.7))
    outline = _tooth()
    axes.fill(
        *np.hstack([outline, [[-1.5, 1.5], [7.3, 7.3]]]),
        color=COLOURS["sun"],
        lw=0,
    )
    axes.plot(*outline, "k-", lw=1.2)
    axes.plot([0, 0], [7.3, 10.25], "k-.", lw=0.6)
    axes.plot([0, touch[0]], [crossing, touch[1]], ":", color=COLOURS["orange"])
    axes.plot([-1.75, 1.9], [crossing] * 2, "-", color=COLOURS["grey"], lw=0.6)
    axes.plot([-1.75, -chord / 2], [level] * 2, "-", color=COLOURS["grey"], lw=0.6)
    push = touch + 1.1 * np.array([np.cos(load_angle), np.sin(load_angle)])
    _force(axes, push, touch, "$F_n$", push + np.array([0.15, 0.05]))
    axes.text(1.25, crossing + 0.12, r"$\alpha_{Fen}$", fontsize=11)
    for sign in (-1, 1):
        ends = np.array([-0.35, 0.9])
        axes.plot(
            sign * (chord / 2 - ends / np.sqrt(3)),
            level + ends,
            "--",
            color=COLOURS["blue"],
            lw=1,
        )
    axes.text(0.15, level + 0.55, "30°", color=COLOURS["blue"])
    axes.annotate("", (-chord / 2, level), (chord / 2, level), arrowprops=BOTH_ENDS)
    axes.annotate("", (-1.65, level), (-1.65, crossing), arrowprops=BOTH_ENDS)
    axes.text(0.08, level - 0.22, "$s_{Fn}$", fontsize=11)
    axes.text(-2.05, level + lever / 2, "$h_{Fe}$", fontsize=11)
    axes.text(chord / 2 + 0.08, level + 0.05, r"$\rho_F$", fontsize=11)
    axes.set(aspect="equal", xlim=(-2.2, 2.2))
    axes.set_axis_off()
    return figure


def strength_cutting_the_fillet() -> Figure:
    """The rack's rounded tip as it cuts one point of the fillet."""
    outline = _tooth()
    lean = 0.8  # near the 30° tangent
    normal = np.exp(1j * (np.pi / 2 - lean))
    centre = TIP_HEIGHT / np.cos(lean) * normal
    gap = centre.real - TIP_PLACE
    rolled_back = np.exp(-1j * gap / 9)
    tooth, middle = (
        (np.dot([1, 1j], points)) * rolled_back - 9j for points in (outline, np.array([[0, 0], [7.3, 10.4]]))
    )
    around = np.exp(1j * np.linspace(np.pi + ANGLE, 1.5 * np.pi, 20))
    rack = centre + 0.38 * around
    rack = np.hstack([rack[0] + 1.9j * np.exp(1j * ANGLE), rack, rack[-1] + 0.1])
    pitch_circle = 9j * np.exp(1j * np.linspace(-0.12, 0.44, 40)) - 9j
    figure, axes = subplots(size=(6, 3.6))
    axes.fill(tooth.real, tooth.imag, color=COLOURS["sun"], lw=0)
    for points, style, colour in [
        (tooth, "-", "black"),
        (middle, "-.", "black"),
        (pitch_circle, "--", COLOURS["grey"]),
        (np.array([-3.9, 1.1]), "-", COLOURS["grey"]),
        (np.array([-1.5j, 1j]), "-", COLOURS["grey"]),
        (np.array([gap, gap + 1.2j]), ":", "black"),
        (np.array([centre, centre.real + 1.2j]), ":", "black"),
        (np.array([centre, 0.6 + 1j * centre.imag]), ":", "black"),
        (rack, "-", COLOURS["blue"]),
        (np.array([centre - 0.38 * normal, normal]), "-", COLOURS["orange"]),
    ]:
        axes.plot(points.real, points.imag, style, color=colour, lw=1.1)
    axes.add_patch(Circle((centre.real, centre.imag), 0.38, fill=False, ec=COLOURS["blue"]))
    dots = np.array([0, centre, centre - 0.38 * normal])
    axes.plot(dots.real, dots.imag, "ko", ms=4, ls="")
    axes.annotate("", (gap, 1.1), (centre.real, 1.1), arrowprops=BOTH_ENDS)
    axes.annotate("", (0.5, 0), (0.5, TIP_HEIGHT), arrowprops=BOTH_ENDS)
    for place, text, colour in [
        ((gap + 0.7, 1.18), "$e$", "black"),
        ((0.57, -0.5), "$-G$", "black"),
        ((0.1, 0.4), r"$\theta$", "black"),
        ((-1.02, -1.13), r"$\rho_0$", "black"),
        ((0.75, 0.7), "normal", COLOURS["orange"]),
        ((1.15, -0.04), "rolling line", "black"),
        ((0.05, -1.5), "radius to the pitch point", "black"),
        ((-1.72, 0.72), "rack", COLOURS["blue"]),
        ((-3.3, -2.2), r"tooth's middle, at $\psi$ to that radius", "black"),
    ]:
        axes.text(*place, text, color=colour)
    axes.set(aspect="equal", xlim=(-4, 2.2), ylim=(-2.3, 1.4))
    axes.set_axis_off()
    return figure


def strength_load_factors(
    train: Train = STAGE, width: float = 15, grades: Sequence[int] = (6, 8), torque_range: Span = (30, 1000)
) -> Figure:
    """The estimated K_Hβ and K_Hα of a train's first mesh against its line load, at 30 rpm."""
    torques = np.geomspace(torque_range[0], torque_range[1], 40)
    figure, panels = subplots(1, 2, size=(7, 2.8), sharey=True)
    for grade in grades:
        meshes = [rate(train, torque, width, Duty(30, accuracy_grade=grade)).meshes[0] for torque in torques]
        loads = [mesh.force * mesh.factors["K_A"] * mesh.factors["K_γ"] / width for mesh in meshes]
        for axes, symbol in zip(panels, ("K_Hβ", "K_Hα"), strict=True):
            axes.plot(loads, [mesh.factors[symbol] for mesh in meshes], label=f"grade {grade}")
    for axes, title in zip(panels, (r"Face load, $K_{H\beta}$", r"Transverse load, $K_{H\alpha}$"), strict=True):
        axes.set(title=title, xlabel="Line load, N/mm")
    panels[0].set_ylabel("Load factor")
    panels[1].legend()
    return figure


def strength_two_limits(
    steel: str | Material | Sequence[str | Material] = "case-hardened",
    hours: float = 10_000,
    sun_diameter: float = 27,
    width: float = 15,
    speed: float = 30,
) -> Figure:
    """The torques that flanks and roots allow a stage of ratio 5, against the teeth on a sun of one diameter."""
    suns = np.arange(18, 73, 2)
    duty = study.SERVICE.replace(speed=speed, hours=hours, material=steel)
    forms = study.forms_of((suns, 1.5 * suns, 4 * suns))
    found = rate_stages(forms, planets=3, module=sun_diameter / suns, width=width, torque=1, duty=duty)
    flanks = found.contact_safety**2
    roots = found.root_safety / 1.4
    figure, axes = subplots(size=(7, 3.6))
    axes.plot(suns, flanks, label="pitting, $S_H$ = 1", gid="flanks")
    axes.plot(suns, roots, label="breakage, $S_F$ = 1.4", gid="roots")
    axes.fill_between(suns, np.minimum(flanks, roots), color="#e3eef7", label="holds")
    top = max(0.064 * sun_diameter**2 * width, 1.05 * np.minimum(flanks, roots).max())
    axes.set(xlim=(18, 72), ylim=(0, top), ylabel="Torque on the carrier, N·m")
    axes.set_xlabel(f"Teeth on a sun of {sun_diameter:g} mm")
    axes.legend(loc="upper right")
    return figure


def strength_module_rule(
    torque: float = 1000,
    strength: float = STRENGTH,
    row_range: Annotated[Span, Within(2.4, 1000)] = (3, 12),
    stepped_range: Annotated[Span, Within(4, 10_000)] = (4, 100),
) -> Figure:
    """The least safeties of the trains that the diameter paper's module rule sizes, against their ratio."""
    rows = np.linspace(row_range[0], row_range[1], 181)
    steps = np.geomspace(stepped_range[0], stepped_range[1], 181)
    families = {"Single row": (rows, study.single_row(rows)), "Stepped planets": (steps, study.stepped(steps))}
    figure, grid = subplots(2, 2, size=(7.4, 5.2), sharex="col", sharey="row")
    for (upper, lower), (title, (ratios, teeth)) in zip(grid.T, families.items(), strict=True):
        for label, duty in study.CASES.items():
            found = study.by_module_rule(teeth, duty, torque, strength)
            upper.plot(ratios, found.contact_safety, label=label)
            lower.plot(ratios, found.root_safety, label=label)
        for axes, least in (upper, 1), (lower, 1.4):
            axes.axhspan(0, least, color=COLOURS["fault"], alpha=0.08, lw=0)
        upper.set_title(title)
        lower.set_xlabel("Ratio")
    grid[0, 0].set_ylabel("$S_H$ against\npitting")
    grid[1, 0].set_ylabel("$S_F$ against\nbreakage")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def strength_ravine(cases: Sequence[_Case] = ((9, 3), (25, 3), (100, 2)), torque: float = 1000) -> Figure:
    """The outer diameter across the ravine, by the module rule and rated, for pairs of a ratio and a planet count."""
    figure, panels = subplots(1, len(cases), size=(7.4, 3.3), sharey=True, squeeze=False)
    for axes, (ratio, planets) in zip(panels[0], cases, strict=True):
        q, by_rule, rated = study.across_the_ravine(ratio, planets, torque)
        for size, label in (by_rule, "by the module rule"), (rated, "rated"):
            (line,) = axes.plot(q, size, label=label)
            axes.plot(q[size.argmin()], size.min(), "o", color=line.get_color())
        axes.set(title=f"Ratio {ratio:g}, {planets} planets", xlabel="Planet over sun, $q$")
    panels[0, 0].set_ylabel("Diameter over that on the ravine")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure
