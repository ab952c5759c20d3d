"""One pass by hand through the general equations for double planets."""

import math
from fractions import Fraction

from gearlib import DoublePlanet
from gearlib.base import DesignError, number, whole
from gearlib.papers.double_planet import design_double_planet, general_teeth, shifts_for_angles

from ..solution import Solution
from ..studies.double_planet import y_bounds
from ..text import plain
from ._common import miss
from ._drawings import draw_train
from ._faults import faults, listed, verdict
from ._job import TOLERANCE, Target, read_target

MOST_TEETH = 300


def double_planet(
    ratio: float | str = -4,
    planets: int = 4,
    planet_ratio: float = 1.5,
    c1: float = 0.98,
    c2: float = 0.96,
    least_teeth: int = 20,
    tolerance: float | str = TOLERANCE,
) -> Solution:
    """Teeth and shifts for a negative `ratio`, pairs of `planets`, and the paper's y (`planet_ratio`), C1 and C2.

    The ratio is met exactly if teeth allow it, and else within the `tolerance`.
    The answers are `teeth`, `shifts`, the three `working_angles`, and whether the train `works`.

    >>> double_planet(ratio=-3, planets=3, planet_ratio=1, c1=1, c2=1, least_teeth=18).answers["teeth"]
    (24, 18, 18, 96)
    """
    target = read_target(ratio, tolerance)
    wanted = target.ratio
    work = Solution(
        f"A train with {planets} pairs of planets must give the ratio {target}.",
        i=float(wanted),
        k=whole("planets", planets, least=2, most=8),
        y=number("planet_ratio", planet_ratio, least=0.1, most=10),
        C1=number("c1", c1, least=0.8, most=1.2),
        C2=number("c2", c2, least=0.8, most=1.2),
        alpha0=20,
    )
    least_teeth = whole("least_teeth", least_teeth, least=17, most=60)
    if wanted >= min(0, 1 - 1 / c2):
        return work.outside(
            f"The carrier turns against the sun, so the ratio must be below {plain(min(0, 1 - 1 / c2))}."
        )
    if not _first_guess(work):
        return work
    teeth = _teeth(work, target, least_teeth)
    if teeth is None:
        return work.outside(
            f"""No sun and ring of {least_teeth} to {MOST_TEETH} teeth give this ratio, assemble, and leave room
            for planets of {least_teeth} teeth. Widen the tolerance, or bring $y$ nearer to 1."""
        )
    shifts = _shifts(work, teeth)
    try:
        train = DoublePlanet(*teeth, planets, shifts=shifts)
    except DesignError:
        return work.outside("Shifts so large leave no involute on the teeth. Bring both cosine ratios nearer to 1.")
    works = _check(work, train)
    work.conclude(
        f"""Teeth {train.label}, with the shifts {listed(shifts)}. The ratio is {plain(train.ratio, 5)},
        {miss(train.ratio, wanted)}. {"The train works." if works else "This pass fails."}""",
        teeth=train.teeth,
        shifts=train.shifts,
        working_angles=tuple(mesh.working_angle for mesh in train.meshes),
        works=works,
    )
    draw_train(work, train, ["1", "2", "3", "4", "H"])
    return _advise(work, train)


def _first_guess(work: Solution) -> bool:
    values = work.values
    least, most = map(float, y_bounds(values["i"], values["k"], values["C1"], values["C2"]))
    work.step("First see whether the planets can have room. Let", "s = sin(deg(180) / k)")
    reason = "The inner planets need $y$ to be above"
    work.step(reason, "y_min = max(0, (C2 * (1 - i) * (1 - s) - (1 + C1 * s)) / (s * (C1 + C2)))", value=least)
    if math.isfinite(most):
        reason = "The outer planets need it to be below"
        work.step(reason, "y_max = (1 - i) * (1 + C1) * s / ((1 - i) * (C2 - C1 * s) - (1 + s))", value=most)
    if least >= most:
        work.outside("No $y$ lies between these bounds. Take fewer pairs, or a smaller reduction.")
    elif not least < values["y"] < most:
        guess = min(max(1, 1.3 * least), (least + most) / 2)
        work.outside(f"With $y = {plain(values['y'])}$ the planets collide. Try $y = {plain(guess, 2)}$.")
    return least < values["y"] < most


def _teeth(work: Solution, target: Target, least_teeth: int) -> tuple[int, int, int, int] | None:
    pairs, y, c1, c2 = (work.values[name] for name in ("k", "y", "C1", "C2"))
    suns = range(least_teeth, int(MOST_TEETH / (1 - target.ratio)) + 1)
    nearest = {sun: Fraction(pairs * round(sun * target.ratio / pairs), sun) for sun in suns}  # that assembles
    exact_first = sorted(suns, key=lambda sun: nearest[sun] != target.ratio)
    sets = (
        general_teeth(sun, float(nearest[sun]), y, c1, c2)
        for sun in exact_first
        if target.admits(nearest[sun]) and nearest[sun] < min(0, 1 - 1 / c2)
    )
    real = next((teeth for teeth in sets if round(min(teeth)) >= least_teeth), None)
    if real is None:
        return None
    sun, inner, outer, ring = map(round, real)
    if nearest[sun] != target.ratio:
        reason = f"No ring of up to {MOST_TEETH} teeth gives the ratio exactly. Within the tolerance, take"
        work.choose(f"{reason} $i = {nearest[sun]}$, or", i=float(nearest[sun]))
    work.choose(
        f"Take the least $N$ that makes the sun whole, and gives every wheel {least_teeth} teeth or more.",
        N=(ring - sun) // pairs,
    )
    work.step("Expression (3) gives the sun.", "Z1 = k * N / -i", value=sun)
    work.step("It gives the ring too.", "Z4 = Z1 * (1 - i)", value=ring)
    work.step(
        "Expression (5) gives the inner planet.",
        "Z2 = Z1 * (C2 * (1 - i) - 1) / (1 + C1 * (1 + y) + y * C2)",
        value=real[1],
    )
    work.step("Expression (4) gives the outer one.", "Z3 = y * Z2", value=real[2])
    work.choose("Round both.", Z2=inner, Z3=outer)
    work.step(
        "Rounding spoils the coaxial condition (2). Restore it by changing both cosine ratios by the same share.",
        "t = (C2 * (Z4 - Z3) - C1 * (Z2 + Z3) - (Z1 + Z2)) / (C2 * (Z4 - Z3) + C1 * (Z2 + Z3))",
    )
    work.step("The first ratio becomes", "C1s = C1 * (1 + t)", digits=5)
    work.step("The second becomes", "C2s = C2 * (1 - t)", digits=5)
    return sun, inner, outer, ring


def _shifts(work: Solution, teeth: tuple[int, int, int, int]) -> list[float]:
    reason = "As a first guess, let the flattest mesh work at 20°. The sun's mesh then has the angle"
    first_angle = work.step(reason, "alpha12 = acos(min(1, C1s, C2s) * cos(alpha0))", "°", digits=5)
    work.step("The cosine ratios give the other two.", "alpha23 = acos(cos(alpha12) / C1s)", "°", digits=5)
    work.step("At the ring:", "alpha34 = acos(cos(alpha12) / C2s)", "°", digits=5)
    needed = "({}) * (inv({}) - inv(alpha0)) / (2 * tan(alpha0))".format
    sun_shift = work.step(
        r"""Each angle needs a sum of shifts, where $\operatorname{inv}\alpha = \tan\alpha - \alpha$ in radians. Give
        half of the first sum to the sun, and half to the inner planet, so that $x_2 = x_1$.""",
        "x1 = (Z1 + Z2) * (inv(alpha12) - inv(alpha0)) / (4 * tan(alpha0))",
    )
    shifts = [
        float(shift)
        for shift in shifts_for_angles(teeth, first_angle, work.values["C1s"], work.values["C2s"], sun_shift)
    ]
    work.let(x2=shifts[1])
    work.step(
        "The outer planet takes the rest of the second sum.",
        f"x3 = {needed('Z2 + Z3', 'alpha23')} - x2",
        value=shifts[2],
    )
    work.step(
        "At the ring, the formula gives a difference of shifts.",
        f"x4 = {needed('Z4 - Z3', 'alpha34')} + x3",
        value=shifts[3],
    )
    return shifts


def _check(work: Solution, train: DoublePlanet) -> bool:
    sine = work.values["s"]
    planets = zip(("Inner", "Outer"), train.wheels[1:3], train.meshes[::2], strict=True)
    work.table(
        r"""Check the neighbour condition with the real tips, in modules. A planet's centre lies at
        $a = Z_\Sigma \cos\alpha_0/(2\cos\alpha_w)$ from the main axis, and its tip radius must be less than $a s$.
        Here $Z_\Sigma$ is $Z_1 + Z_2$ for the inner planet, and $Z_4 - Z_3$ for the outer.""",
        ["Planet", "$a$", "$a s$", "Tip radius"],
        [
            (name, mesh.centre_distance, mesh.centre_distance * sine, wheel.tip_diameter / 2)
            for name, wheel, mesh in planets
        ],
    )
    contact = ", ".join(f"{mesh.contact_ratio:.2f}" for mesh in train.meshes)
    work.say(f"The three contact ratios are {contact}. {faults(train) if train.failing() else verdict(train)}")
    return not train.failing()


def _advise(work: Solution, train: DoublePlanet) -> Solution:
    if "neighbour" in train.failing():
        return work.advise("Move $y$ further from its bounds, allow more teeth, or take fewer pairs.")
    if not train.failing() and min(mesh.contact_ratio for mesh in train.meshes) >= 1.2:
        return work.advise("Keep it. Put the shortened tip diameters on the drawing.")
    values = work.values
    bounds = (min(train.teeth), train.ring)
    found = design_double_planet(
        train.ratio, train.planets, values["y"], values["C1"], values["C2"], tolerance=0.03, teeth=bounds
    )
    if found.train is None:
        return work.advise(
            "Bring both cosine ratios nearer to 1. Start from $C_1 = C_2 = 1$, and move them by 0.01 at a time."
        )
    return work.advise(
        f"""Aim for contact ratios of 1.2 or more. A search over the first angle and the sun's shift gives the teeth
        {found.train.label}, with the shifts {listed(found.train.shifts)}."""
    )
