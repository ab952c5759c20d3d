"""Figures of the chapter on teeth. Lengths are in modules, unless a module is given."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import numpy as np
from matplotlib.figure import Figure

from gearlib import Simple, Train, gear_pair
from gearlib.base import whole
from gearlib.mechanics import Mesh
from gearlib.show import draw_train, place_pair, subplots, tooth_outline

from ..studies.teeth import tip_gaps
from ._drawing import Within
from ._plane import PALE_BLUE, arc, dimension, dots, fill, frame, line, write

LEAN = np.exp(1j * np.radians(20))
NREL = Simple(19, 17, 56, module=45, shifts=(0.617, 0.8021, 0.5013))
_Teeth = Annotated[int, Within(1, 2000)]  # every tooth is drawn


def _cutter(pitches: Iterable[int]) -> tuple[Any, complex]:
    """The outline of the standard cutter, with a space on the origin, and the centre of its first rounding."""
    angle = np.radians(20)
    depth = 1.25
    radius = 0.38
    # The rounding's centre lies one radius inside both the flank and the tip.
    corner = np.pi / 4 + depth * np.tan(angle) - 1j * depth
    centre = corner + radius * (np.tan(np.pi / 4 - angle / 2) + 1j)
    rounding = centre - radius * np.exp(1j * np.linspace(angle, np.pi / 2, 12))
    half = np.array([np.pi / 4 - depth * (np.tan(angle) - 1j), *rounding])
    one = np.concatenate([-half.conj()[::-1], half])
    return np.concatenate([one + np.pi * pitch for pitch in pitches]), centre


def _fill_cutter(axes: Any, points: Any) -> None:
    fill(axes, np.array([points[0] + 5j, *points, points[-1] + 5j]), "#e4e4e4")


def _draw_internal(axes: Any, pair: Mesh, turn: float) -> None:
    """A planet in its ring, with the pitch point at the top."""
    planet, ring = place_pair(pair, np.degrees(turn))
    fill(axes, arc(0, ring.wheel.root_diameter / 2 + 2), "ring")
    for placed, colour in (ring, "white"), (planet, PALE_BLUE):
        fill(axes, placed.points(tooth_outline(placed.wheel, 0.003)) @ [1j, -1], colour)


def _draw_leaving(axes: Any, pair: Mesh) -> complex:
    """Draw the instant at which a corner of the planet crosses the ring's tip circle, and return that point."""
    inner = pair.first.tip_diameter / 2
    outer = pair.second.tip_diameter / 2
    apart = pair.centre_distance
    height = (outer**2 - inner**2 + apart**2) / (2 * apart)
    crossing = np.sqrt(outer**2 - height**2) + 1j * height
    _draw_internal(axes, pair, np.angle(crossing / 1j - apart) + pair.first.half_angle(2 * inner))
    line(axes, arc(1j * apart, inner), "--", "blue")
    line(axes, arc(0, outer), "-.")
    return crossing


def teeth_involute() -> Figure:
    """A sketch of a thread that traces an involute."""
    figure, axes = subplots(size=(5.4, 3.3))
    unwound = np.linspace(0, 1.35, 80)
    thread_at = 1.15
    N, Y = np.exp(1j * thread_at) * np.array([1, 1 - 1j * thread_at])
    fill(axes, arc(0, 1), "#fdf1cf")
    line(axes, np.exp(1j * unwound) * (1 - 1j * unwound), "-", "blue", 2)
    line(axes, [1, 0, N, 0, Y])
    line(axes, [*arc(0, 1, 2.2, thread_at), Y], "-", "orange", 2)
    line(axes, arc(0, 0.3, np.angle(Y), thread_at))
    line(axes, arc(0, 0.62, 0, np.angle(Y)))
    dots(axes, [0, 1, N, Y])
    write(
        axes,
        {
            "$O$": -0.08 + 0j,
            "$N$": N + 0.04 + 0.09j,
            "$Y$": Y + 0.09,
            "$l$": (N + Y) / 2 + 0.04 + 0.08j,
        },
    )
    write(
        axes,
        {
            "$r_b$": N / 2 - 0.09,
            "$r_y$": 0.77 * Y + 0.07j,
            r"$\alpha_y$": 0.3 + 0.26j,
        },
    )
    write(
        axes,
        {
            r"inv $\alpha_y$": 0.8 + 0.1j,
            "involute": 1.55 + 0.12j,
            "base circle": -0.42 + 0.4j,
        },
    )
    frame(axes, (-1.05, 1.9), (-0.15, 1.15))
    return figure


def teeth_rack() -> Figure:
    """The standard rack as a cutter."""
    figure, axes = subplots(size=(7, 3.2))
    points, centre = _cutter(range(-1, 3))
    flank_end = centre - 0.38 * np.exp(1j * np.radians(20))
    _fill_cutter(axes, points)
    line(axes, [-1.2, 5.6], "-.")
    for level in 1j, -1.25j:
        line(axes, [level - 1.2, level + 5.6], ":")
    line(axes, [flank_end, flank_end - 1.2], ":")
    line(axes, arc(centre, 0.38), "-", "blue")
    line(axes, [centre, flank_end], "-", "blue")
    line(axes, [3 * np.pi / 4, 3 * np.pi / 4 + 0.95j])
    line(axes, arc(3 * np.pi / 4, 0.8, np.radians(70), np.pi / 2))
    dots(axes, [centre, flank_end])
    for start, end in (
        (np.pi, np.pi + 1j),
        (np.pi, np.pi - 1.25j),
        (0, 1j * flank_end.imag),
        (5 * np.pi / 4, 7 * np.pi / 4),
    ):
        dimension(axes, start + 0j, end + 0j)
    write(
        axes,
        {
            "$h_a m$": 3.38 + 0.25j,
            "$h_f m$": 3.42 - 0.6j,
            "$h m$": -0.22 - 0.5j,
            r"$\pi m / 2$": 4.71 + 0.17j,
        },
    )
    write(
        axes,
        {
            r"$\alpha$": 2.22 + 0.7j,
            "$F$": flank_end - 0.13 - 0.12j,
            "$C$": centre + 0.15,
            r"$\rho m$": 1.42 - 0.74j,
        },
    )
    write(axes, {"cutter": 1.57 + 1.3j, "datum line": 1.57 + 0.14j}, size=10)
    frame(axes, (-1.2, 5.6), (-1.45, 1.55))
    return figure


def teeth_shifted(teeth: _Teeth = 24, shifts: Sequence[float] = (-0.3, 0, 0.6)) -> Figure:
    """One wheel with several profile shifts."""
    wheels = [gear_pair(teeth, 60, shifts=(shift, -shift)).first for shift in shifts]
    heights = (teeth / 2 + min(-3.4, min(shifts) - 1.6), teeth / 2 + max(2, max(shifts) + 1.3))
    figure, panels = subplots(1, len(shifts), size=(7.4, 2.1), squeeze=False)
    for axes, shift, wheel in zip(panels[0], shifts, wheels, strict=True):
        fill(axes, 1j * tooth_outline(wheel), "sun")
        line(axes, arc(0, wheel.pitch_diameter / 2), "-.")
        line(axes, arc(0, wheel.base_diameter / 2), ":", width=1)
        frame(axes, (-4.6, 4.6), heights)
        axes.set_title(f"$x = {shift:g}$")
    return figure


def teeth_cutting() -> Figure:
    """Two instants in the cutting of 24 teeth."""
    points, centre = _cutter(range(-1, 3))
    figure, panels = subplots(2, 1, size=(6.4, 5.6))
    wheel = gear_pair(24, 60).first
    P = 12j
    for axes, slope, name in zip(panels, (LEAN, np.exp(0.75j)), "FQ", strict=True):
        cutting = centre - 0.38 * slope
        travel = cutting.real - cutting.imag * slope.real / slope.imag
        Q = P + cutting - travel
        fill(axes, 1j * np.exp(1j * travel / 12) * tooth_outline(wheel), "sun")
        _fill_cutter(axes, points + P - travel)
        line(axes, [P - 6, P + 3], "-.")
        line(axes, [P, 0], "-.")
        line(axes, [P, Q], "-", "fault", 1.7)
        line(axes, [Q, Q + 0.2 - Q.real], ":")
        line(axes, arc(P, 0.6, np.pi, np.pi + np.angle(slope)))
        dimension(axes, P + 0.15, 1j * Q.imag + 0.15)
        dots(axes, [P, Q])
        write(
            axes,
            {
                "$P$": P + 0.05 + 0.2j,
                f"${name}$": Q + 0.02 - 0.23j,
                "to $O$": 0.35 + 10.2j,
            },
        )
        frame(axes, (-5.2, 2.4), (10, 13.3))
    N = 1j * LEAN * wheel.base_diameter / 2
    upper, lower = panels
    line(upper, [N + LEAN * wheel.form_roll, N, 0])
    line(upper, arc(0, wheel.base_diameter / 2, 1, 2.2), ":", width=1.1)
    dots(upper, [N])
    write(
        upper,
        {
            "$N$": N - 0.2 - 0.2j,
            r"$\alpha$": P - 0.8 - 0.13j,
            "$(h - x)\\,m$": P + 0.72 - 0.45j,
        },
    )
    write(
        lower,
        {
            r"$\gamma$": P - 0.75 - 0.25j,
            "$d$": P + 0.32 - 0.55j,
            "$C$": P + centre - travel + 0.2 - 0.08j,
        },
    )
    dots(lower, [P + centre - travel])
    return figure


def teeth_generation(teeth: _Teeth = 8, shift: float = 0) -> Figure:
    """The cutter in many positions, and the tooth that it leaves."""
    wheel = gear_pair(teeth, 40, shifts=(shift, -shift)).first
    radius = teeth / 2
    figure, axes = subplots(size=(6.4, 3.5))
    fill(axes, 1j * tooth_outline(wheel), "sun")
    one_space = _cutter([0])[0]
    for travel in np.linspace(-4.5, 4.5, 31):
        moved = (one_space + 1j * (radius + shift) - travel) * np.exp(-1j * travel / radius)
        line(axes, moved, "-", "#999999", 0.4)
    radii, angles = wheel.root_curve(60)
    for side in 1j, -1j:
        line(axes, 1j * radii * np.exp(side * angles), "-", "fault", 2)
    line(axes, arc(0, wheel.form_diameter / 2, 0, np.pi), "--", "blue", 1.2)
    line(axes, arc(0, wheel.base_diameter / 2, 0, np.pi), ":", width=1.2)
    frame(axes, (-3.6, 3.6), (radius + min(-1.8, shift - 1.4), radius + max(1.8, shift + 1.4)))
    least = wheel.rack.least_shift(teeth)
    verdict = "undercut" if shift < least else "no undercut"
    axes.set_title(f"$z = {teeth}$, $x = {shift:g}$: {verdict}; the least shift is ${least:.2f}$")
    return figure


def teeth_line_of_action() -> Figure:
    """The line of action of a shifted pair of 12 and 24 teeth."""
    pair = gear_pair(12, 24, module=3, shifts=(0.6, 0.36))
    figure, axes = subplots(size=(7, 4))
    slope = np.exp(1j * np.radians(pair.working_angle))
    ends = []
    for placed, facing, colour in zip(place_pair(pair), (1j, -1j), ("#fae5a9", PALE_BLUE), strict=True):
        wheel, middle = placed.wheel, 1j * placed.centre
        fill(axes, placed.points(tooth_outline(wheel)) @ [1j, -1], colour)
        line(axes, arc(middle, wheel.base_diameter / 2), ":", width=1)
        line(axes, arc(middle, wheel.tip_diameter / 2), "--", "grey", 0.7)
        tangent = middle + facing * slope * wheel.base_diameter / 2
        ends.append((tangent, tangent + wheel.tip_roll * slope * facing / 1j))
        line(axes, [middle, tangent], width=0.6)
    (N1, B), (N2, A) = ends
    P = 1j * abs(N1) / slope.real
    line(axes, [0, 1j * pair.centre_distance], "-.", width=0.6)
    line(axes, [N1, N2], width=1)
    line(axes, [A, B], "-", "fault", 3)
    line(axes, arc(0, 7, np.pi / 2, np.angle(N1)), width=0.6)
    dots(axes, [N1, A, P, B, N2, 0])
    write(
        axes,
        {
            "$N_1$": N1 + 2.9 - 1.7j,
            "$N_2$": N2 - 3 + 1.4j,
            "$A$": A - 0.5 + 1.5j,
            "$B$": B - 0.4 + 1.6j,
        },
    )
    write(
        axes,
        {
            "$P$": P + 0.8 - 1.5j,
            "$O_1$": 2 + 0j,
            r"$\alpha_w$": -1.9 + 8.3j,
            "$r_{b1}$": N1 / 2 - 2,
        },
    )
    frame(axes, (-27, 29), (-2, 33))
    return figure


def teeth_sliding(teeth: tuple[int, int] = (18, 54), pressure_angle: float = 20) -> Figure:
    """Specific sliding along the path of contact: without shifts, and with the opposite shifts that balance it."""
    pairs = {each: gear_pair(*teeth, pressure_angle=pressure_angle, balance_sliding=each) for each in (False, True)}
    figure, panels = subplots(1, 2, size=(7.4, 3), sharex=True, sharey=True)
    for axes, (balanced, pair) in zip(panels, pairs.items(), strict=True):
        path = np.linspace(*pair.contact_path, 60)
        quotient = teeth[0] * pair.facing_roll(pair.first, path) / (teeth[1] * path)
        axes.plot(path, 1 - quotient, label=rf"$\zeta_1$, {teeth[0]} teeth", gid=f"first, {balanced}")
        axes.plot(path, 1 - 1 / quotient, label=rf"$\zeta_2$, {teeth[1]} teeth", gid=f"second, {balanced}")
        axes.set(xlabel="Roll length $l$ on wheel 1, modules", title=f"$x_1 = -x_2 = {pair.first.shift:.3g}$")
    panels[0].set_ylabel("Specific sliding")
    panels[1].legend(loc="lower right")
    return figure


def teeth_internal_mesh() -> Figure:
    """The line of action of 27 teeth in a ring of 72, whose full tips reach into the planet's fillet."""
    full = gear_pair(27, 72, internal=True, tip_diameters=(None, 70))
    planet, ring = full.first, full.second
    O2, P = 1j * full.centre_distance, 36j
    N3, N2 = (
        1j * LEAN * ring.base_diameter / 2,
        O2 + 1j * LEAN * planet.base_diameter / 2,
    )
    A, F, B = (
        N3 + LEAN * ring.tip_roll,
        N2 + LEAN * planet.form_roll,
        N2 + LEAN * planet.tip_roll,
    )
    figure, (plan, close) = subplots(1, 2, size=(7.6, 3.6), width_ratios=(2, 3.5))
    line(plan, arc(0, ring.base_diameter / 2), ":", width=1)
    line(plan, arc(O2, planet.base_diameter / 2), ":", width=1)
    line(plan, [O2, N2, N3, 0, P, N2])
    line(plan, [O2, O2 + N3 - N2], "--")
    line(plan, arc(0, 8, np.pi / 2, np.angle(N3)))
    dots(plan, [0, O2, P, N2, N3])
    write(
        plan,
        {
            "$O_3$": 2.6 + 0j,
            "$O_2$": O2 + 2.6,
            "$P$": P + 1.5 + 1j,
            "$N_2$": N2 - 1 + 2j,
            "$N_3$": N3 - 1 + 2j,
        },
    )
    write(plan, {"$a$": 1.3 + 14j, r"$\alpha_w$": -4.9 + 6.5j})
    frame(plan, (-17, 9), (-2, 39))
    _draw_internal(close, full, np.angle((A - O2) / 1j) + planet.half_angle(2 * abs(A - O2)))
    line(close, arc(O2, planet.form_diameter / 2, 1, 2.2), "--", "blue", 1.2)
    line(close, arc(0, ring.tip_diameter / 2, 1.4, 1.8), "-.")
    line(close, [N3, B])
    line(close, [F, B], "-", "green", 2.5)
    line(close, [A, F], "-", "fault", 2.5)
    dots(close, [N2, A, F, P, B])
    write(
        close,
        {
            "$N_2$": N2 - 0.3j,
            "$A$": A - 0.15 - 0.3j,
            "$F$": F + 0.3j,
            "$P$": P + 0.3j,
            "$B$": B + 0.1 + 0.3j,
        },
    )
    write(close, {"planet": -1 + 33.7j, "ring": -1 + 37.8j}, size=10)
    frame(close, (-5, 2.9), (33.2, 38.2))
    return figure


def teeth_tip_to_tip() -> Figure:
    """The corner of a planet of 20 teeth leaves a ring of 36."""
    figure, (plan, close) = subplots(1, 2, size=(7.4, 3.9), width_ratios=(4, 3))
    tight = gear_pair(20, 36, internal=True)
    for axes in plan, close:
        X = _draw_leaving(axes, tight)
        dots(axes, [X])
    O2 = 1j * tight.centre_distance
    line(plan, [18j, 0, X, O2], width=1.1)
    line(plan, arc(O2, 2, np.angle(X - O2), np.pi / 2))
    line(plan, arc(0, 2.6, np.angle(X), np.pi / 2))
    dots(plan, [0, O2, 18j])
    write(
        plan,
        {
            "$O_3$": -1.2 + 0j,
            "$O_2$": O2 - 1.2,
            "$P$": -0.8 + 17.3j,
            "$a$": -0.7 + 4j,
            "$X$": X + 0.4 - 1.2j,
        },
    )
    write(
        plan,
        {
            r"$\theta_2$": O2 + 1.4 + 2.5j,
            r"$\theta_3$": 1.1 + 3.4j,
            "$r_{a2}$": 4.9 + 10.7j,
            "$r_{a3}$": 5.7 + 6j,
        },
    )
    frame(plan, (-6, 17), (-1.5, 21))
    write(
        close,
        {"$X$": X - 0.3 - 0.05j, "planet": X - 1.1 + 0.1j, "ring": X + 1.1 + 0.1j},
        size=10,
    )
    frame(close, (X.real - 1.7, X.real + 1.7), (X.imag - 1.9, X.imag + 1.9))
    return figure


def teeth_ring_tips(ring: int = 35, shift: float = 0, planet: _Teeth = 30) -> Figure:
    """The tips of a planet and its ring, and both gaps against the ring's teeth. `shift` is the ring's."""
    rings = range(planet + 5, max(planet + 20, whole("ring", ring, least=planet + 5, most=planet + 200)) + 1)
    running, radial = tip_gaps(planet, rings, shift).T
    place = rings.index(ring)
    collide = running[place] < 0
    figure, (picture, chart) = subplots(1, 2, size=(7.4, 3.4), width_ratios=(3, 4))
    crossing = _draw_leaving(picture, gear_pair(planet, ring, internal=True, shifts=(0, shift)))
    line(picture, arc(crossing, 0.3), "-", "fault" if collide else "green", 1.8)
    frame(picture, (crossing.real - 1.5, crossing.real + 1.5), (crossing.imag - 1.5, crossing.imag + 1.5))
    picture.set_title(f"{planet} in {ring}: the tips {'collide' if collide else 'clear'}")
    floor = min(-0.5, 1.1 * running[place])
    chart.axhspan(floor, 0, color="#eeeeee", zorder=0)
    chart.plot(rings, running, label="in running")
    chart.plot(rings, radial, label="in radial assembly")
    chart.plot([ring] * 2, [running[place], radial[place]], "o", color="black")
    top = max(0.6, 1.1 * running.max())
    chart.set(xlabel="Teeth of the ring", ylabel="Gap between the tips, modules", ylim=(floor, top))
    chart.locator_params(axis="x", integer=True)
    chart.legend(loc="lower right")
    return figure


def teeth_span() -> Figure:
    """The span over four of 24 teeth."""
    wheel = gear_pair(24, 60, module=3, shifts=(0.4, -0.4)).first
    measured = wheel.span(4).length  # type: ignore[union-attr]
    figure, axes = subplots(size=(6, 2.7))
    fill(axes, 1j * tooth_outline(wheel) * np.exp(1j * np.pi / 24), "sun")
    touch = measured / 2 + 0.5j * wheel.base_diameter
    for side in 1, -1:
        fill(
            axes,
            side * (measured / 2 + np.array([0, 1.2, 1.2, 0])) + 1j * np.array([32, 32, 45, 45]),
            "grey",
        )
    line(axes, arc(0, wheel.base_diameter / 2), ":", width=1.1)
    line(axes, [-touch.conjugate(), touch], "-", "fault", 1.7)
    dots(axes, [-touch.conjugate(), touch])
    dimension(axes, -measured / 2 + 43j, measured / 2 + 43j)
    write(axes, {"$W$": 44.3j})
    frame(axes, (-27, 27), (23, 46))
    return figure


def teeth_nrel(train: Train = NREL, scale: float = 500) -> Figure:
    """A train with its real teeth and a bar `scale` mm long, and one planet enlarged.

    A bar that is longer than the train is cut to a tenth, as often as it takes.
    """
    while scale > train.outer_diameter:
        scale /= 10
    figure, (entire, close) = subplots(1, 2, size=(7.4, 4.1), width_ratios=(4, 3))
    draw_train(entire, train)
    corner = -0.52 * train.outer_diameter
    entire.plot([corner, corner + scale], [corner, corner], "-", color="black")
    entire.text(corner + scale / 2, 0.97 * corner, f"{scale:g} mm", ha="center")
    draw_train(close, train)
    reach = train.wheels[1].tip_diameter / 2
    close.set(xlim=(-reach, reach), ylim=train.centre_distance + 1.35 * reach * np.array([-1, 1]))
    return figure
