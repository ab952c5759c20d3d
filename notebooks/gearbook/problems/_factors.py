"""Problems on the method of factors."""

from fractions import Fraction

from gearlib import DoubleExternal
from gearlib.papers.factors import Shop, factor_teeth, hobbing_time

from ..methods._factors import classical_teeth, measure, simplified_teeth
from ..solution import Solution
from ..text import plain
from .problem import Draw, Problem, kind
from .question import Question

SCHEME = """In a train with two external meshes, the output sun 1 meets planet wheel 2. Planet wheel 3 is fixed to
wheel 2, and meets the held sun 4. The carrier is the input. All wheels have one module and no shift."""


@kind("The simplified method of factors")
def simplified_factors(draw: Draw) -> Problem | None:
    ratio = Fraction(draw.whole(8, 130), 2) * draw.one_of([1, -1])
    basic = 1 - 1 / ratio
    work = Solution(u_H1=float(ratio), k=2, z_min=18)
    work.step("The teeth must give the basic ratio", "u0 = 1 - 1 / u_H1", digits=6)
    train = simplified_teeth(work, basic)
    size = measure(work, train)
    swapped = "The two wheels of the first row have changed places, which gives another ratio."
    return Problem(
        f"""{SCHEME} The carrier must turn exactly {plain(ratio)} times as fast as sun 1. Find the smallest coaxial set
        with $z_3 = z_4$ and at least 18 teeth on every wheel. Give its size too: the diameter round all the pitch
        circles, in modules.""",
        work,
        sun=Question("Teeth $z_1$", train.sun, slips={swapped: train.planet}),
        planet=Question("Teeth $z_2$", train.planet, slips={swapped: train.sun}),
        size=Question("Size", size, "modules"),
    )


@kind("The classical method of factors")
def classical_factors(draw: Draw) -> Problem | None:
    factors = [draw.whole(1, 9) for _ in range(4)]
    basic = Fraction(factors[1] * factors[3], factors[0] * factors[2])
    if basic == 1 or not 4 <= abs(1 / (1 - basic)) <= 50:
        return None
    work = Solution(**dict(zip("ABCD", factors, strict=True)))
    ratio = work.step("The factors alone fix the reduction.", "u_H1 = 1 / (1 - B * D / (A * C))")
    fewest = min(factor_teeth(factors))
    multiplier = work.step(
        f"With $q = 1$ the smallest wheel would have {fewest} teeth, so take", f"q = ceil(18 / {fewest})"
    )
    train = DoubleExternal(*classical_teeth(work))
    if max(train.teeth) > 130 or multiplier == 1:
        return None
    return Problem(
        f"""{SCHEME} The method of factors sets $z_1 = qA(C + D)$, $z_2 = qB(C + D)$, $z_3 = qC(A + B)$ and
        $z_4 = qD(A + B)$. The factors $A, B, C, D$ are {", ".join(map(str, factors))}. Find the carrier's speed over
        that of sun 1, with its sign. Find the teeth of both suns, for the least whole $q$ that gives every wheel at
        least 18 teeth.""",
        work,
        ratio=Question("Reduction", ratio, slips={"That is the reduction with sun 1 held, not sun 4.": 1 - ratio}),
        output_sun=Question("Teeth $z_1$", train.sun),
        held_sun=Question("Teeth $z_4$", train.second_sun),
    )


@kind("Hobbing a stack of wheels")
def hobbing(draw: Draw) -> Problem | None:
    teeth = draw.whole(18, 60)
    width = draw.whole(10, 30, 2)
    stack = draw.whole(3, 5)
    shop = Shop(
        hob_speed=draw.whole(100, 200, 25),
        feed=draw.one_of([1.5, 2, 2.5]),
        starts=1,
        overtravel=draw.whole(20, 35, 5),
        stack=stack,
        load_time=2,
        allowance=0.1,
        setup_time=0,
    )
    work = Solution(l=shop.overtravel, b1=width, k=stack, z=teeth, n_f=shop.hob_speed, S0=shop.feed, T_a=2)
    reason = "The hob crosses the whole stack, and runs in and out once."
    cutting = work.step(
        reason, "T0 = (l + k * b1) * z / (n_f * S0)", "min", value=hobbing_time(teeth, stack * width, shop)
    )
    each = work.step("Add handling and the allowance, and share the time out.", "T = 1.1 * (T0 + T_a) / k", "min")
    return Problem(
        f"""A stack of {stack} wheels, each of {teeth} teeth and {width} mm wide, is hobbed in one pass. The hob has one
        thread and turns at {shop.hob_speed:g} rev/min. It feeds {shop.feed:g} mm for each turn of the blanks, and
        travels {shop.overtravel:g} mm in all before and after the stack. Handling the stack takes 2 min. An allowance
        of 10 % is added to cutting and handling. Find the cutting time of the stack, and the whole time for each
        wheel.""",
        work,
        cutting=Question(
            "Cutting time", cutting, "min", slips={"The blanks turn z times more slowly than the hob.": cutting / teeth}
        ),
        each=Question("Time for each wheel", each, "min", slips={"Share the time among the wheels.": each * stack}),
    )
