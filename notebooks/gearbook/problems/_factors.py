"""Problems on the method of factors."""

import math
from fractions import Fraction

from gearlib import DoubleExternal
from gearlib.base import ROUND_OFF
from gearlib.papers.factors import Shop, factor_teeth, hobbing_time

from ..methods._factors import classical_teeth, measure, simplified_teeth
from ..solution import Solution
from ..text import plain
from ._series_diagrams import sketch
from .problem import Draw, Problem, kind, unless_a_slip_passes
from .question import Question

SCHEME = """The output sun 1 meets planet wheel 2. Planet wheel 3 is fixed to wheel 2, and meets the held sun 4. The
carrier is the input. All wheels have one module and no shift."""
SKETCH = DoubleExternal, (40, 24, 32, 32), "1 2 3 4 H"


@kind("The simplified method of factors")
def simplified_factors(draw: Draw) -> Problem | None:
    parts = 2 if draw.edition == 1 else draw.one_of([1, 2, 4, 5])
    ratio = Fraction(draw.whole(4 * parts, 130 if draw.edition == 1 else 100), parts) * draw.one_of([1, -1])
    least = 18 if draw.edition == 1 else draw.whole(17, 24)
    basic = 1 - 1 / ratio
    work = Solution(u_H1=float(ratio), k=2, z_min=least)
    work.step("The teeth must give the basic ratio", "u0 = 1 - 1 / u_H1", digits=6)
    train = simplified_teeth(work, basic)
    size = measure(work, train)
    sun, planet, mean, _ = train.teeth
    swapped = "The two wheels of the first row have changed places, which gives another ratio."
    sun_slips = {swapped: planet}
    planet_slips = {swapped: sun, "That turns the output the other way. Check the ratio's sign.": 2 * sun - planet}
    if work.values["q"] > 1:
        hint = f"Every wheel needs at least {least} teeth, and the two wheels of a row need an even sum."
        sun_slips[hint] = sun - basic.denominator
    size_slips = {
        "That is the narrower row. The other one reaches further.": min(sun + 2 * planet, 3 * mean),
        "That goes through the planets' centres. Go round the planets.": sun + planet,
        "That goes round the tips. Take the pitch circles.": size + 2,
    }
    # Only teeth that give nearly this reduction count, or any two numbers would earn the size.
    worked = "abs(abs(sun / (sun - planet)) - abs(u_H1)) < 1.001"
    follows = f"max(sun + 2 * planet, 3 * (sun + planet) / 2) * ({worked})"
    wheels = "of the output sun and of its planet wheel" if draw.edition == 1 else "$z_1$ and $z_2$"
    problem = Problem(
        f"""{SCHEME} The carrier must turn exactly {plain(ratio)} times as fast as sun 1. Take the smallest coaxial set
        with $z_3 = z_4$ and at least {least} teeth on every wheel. Find the teeth {wheels}, and the size: the diameter
        round all pitch circles, in modules.""",
        work,
        sun=Question("Teeth $z_1$", sun, slips=sun_slips),
        planet=Question("Teeth $z_2$", planet, slips=planet_slips, follows="sun * u0"),
        size=Question("Size", size, "modules", slips=size_slips, follows=follows),
    )
    return unless_a_slip_passes(draw, problem.showing(sketch(*SKETCH)))


@kind("The classical method of factors")
def classical_factors(draw: Draw) -> Problem | None:
    factors = [draw.whole(1, 9 if draw.edition == 1 else 12) for _ in range(4)]
    basic = factors[1] * factors[3] / (factors[0] * factors[2])
    if basic == 1 or not 4 - ROUND_OFF <= abs(1 / (1 - basic)) <= 50 + ROUND_OFF:
        return None
    least = 18 if draw.edition == 1 else draw.whole(17, 30)
    unscaled = factor_teeth(factors)
    fewest = min(unscaled)
    if fewest >= least or max(unscaled) * math.ceil(least / fewest) > (130 if draw.edition == 1 else 160):
        return None
    work = Solution(**dict(zip("ABCD", factors, strict=True)))
    ratio = work.step("The factors alone fix the reduction.", "u_H1 = 1 / (1 - B * D / (A * C))")
    work.step(f"With $q = 1$ the smallest wheel would have {fewest} teeth, so take", f"q = ceil({least} / {fewest})")
    output, _, _, held = classical_teeth(work)
    ratio_slips = {
        "That is the reduction with sun 1 held, not sun 4.": 1 - ratio,
        "That is the basic ratio, with the carrier held.": basic,
        "Two external meshes make the basic ratio positive.": 1 / (1 + basic),
    }
    too_small = f"With that q, a wheel has fewer than {least} teeth. Check all four, and round q up."
    follows = "output_sun * D * (A + B) / (A * (C + D))"
    asked = "the output sun and of the held sun" if draw.edition == 1 else "the suns, $z_1$ and $z_4$"
    return Problem(
        f"""{SCHEME} The method of factors sets $z_1 = qA(C + D)$, $z_2 = qB(C + D)$, $z_3 = qC(A + B)$ and
        $z_4 = qD(A + B)$. The factors $A, B, C, D$ are {", ".join(map(str, factors))}. Find the reduction, which is the
        carrier's speed over that of sun 1, with its sign. Keep six digits along the way. Then take the least whole $q$
        that gives every wheel at least {least} teeth, and find the teeth of {asked}.""",
        work,
        ratio=Question("Reduction", ratio, slips=ratio_slips),
        output_sun=Question("Teeth $z_1$", output, slips={too_small: output - unscaled[0]}),
        held_sun=Question("Teeth $z_4$", held, slips={too_small: held - unscaled[3]}, follows=follows),
    ).showing(sketch(*SKETCH))


@kind("Hobbing a stack of wheels")
def hobbing(draw: Draw) -> Problem | None:
    teeth = draw.whole(18, 60)
    width = draw.whole(10, 30, 2)
    stack = draw.whole(3, 5)
    handling, percent = (2, 10) if draw.edition == 1 else (draw.whole(2, 6), draw.whole(8, 20, 2))
    shop = Shop(
        hob_speed=draw.whole(100, 200, 25),
        feed=draw.one_of([1.5, 2, 2.5]),
        starts=1,
        overtravel=draw.whole(20, 35, 5),
        stack=stack,
        load_time=handling,
        allowance=percent / 100,
        setup_time=0,
    )
    work = Solution(l=shop.overtravel, b1=width, k=stack, z=teeth, n_f=shop.hob_speed, S0=shop.feed, T_a=handling)
    reason = "The hob crosses the whole stack, and runs in and out once."
    cutting = work.step(
        reason, "T0 = (l + k * b1) * z / (n_f * S0)", "min", value=hobbing_time(teeth, stack * width, shop)
    )
    allowed = 1 + shop.allowance
    reason = "Add handling and the allowance, and share the time out."
    each = work.step(reason, f"T = {allowed:g} * (T0 + T_a) / k", "min")
    per_mm = teeth / (shop.hob_speed * shop.feed)
    cutting_slips = {
        "The blanks turn z times more slowly than the hob.": cutting / teeth,
        "Add the travel before and after the stack.": cutting - shop.overtravel * per_mm,
        "The travel before and after the stack is given in all. Add it once.": cutting + shop.overtravel * per_mm,
        "The hob runs in and out once for the stack, not for each wheel.": stack * (shop.overtravel + width) * per_mm,
        "The hob crosses every wheel of the stack.": (shop.overtravel + width) * per_mm,
    }
    each_slips = {
        "Share the time among the wheels.": each * stack,
        "Add the allowance.": each / allowed,
        "Add the time for handling.": allowed * cutting / stack,
        "The allowance is added to the handling too.": (allowed * cutting + handling) / stack,
        "The handling is for the whole stack. Share it too.": allowed * (cutting / stack + handling),
    }
    follows = f"{allowed:g} * (cutting + T_a) / k"
    problem = Problem(
        f"""A stack of {stack} wheels, each of {teeth} teeth and {width} mm wide, is hobbed in one pass. The hob has one
        thread and turns at {shop.hob_speed:g} rev/min. It feeds {shop.feed:g} mm for each turn of the blanks, and
        travels {shop.overtravel:g} mm in all before and after the stack. Handling the stack takes {handling} min. An
        allowance of {percent} % is added to cutting and handling. Find the cutting time of the stack, without the
        allowance, and the whole time for each wheel.""",
        work,
        cutting=Question("Cutting time", cutting, "min", slips=cutting_slips),
        each=Question("Time for each wheel", each, "min", slips=each_slips, follows=follows),
    )
    return unless_a_slip_passes(draw, problem)
