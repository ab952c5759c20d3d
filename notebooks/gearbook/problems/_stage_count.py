"""Problems on the mass of stages in series."""

from gearlib import Simple
from gearlib.papers.stage_count import sun_volume

from ..methods._stage_count import weigh
from ..solution import Solution
from ._series_diagrams import any_number_of_stages, pair_and_row, sketch
from .problem import Draw, Problem, kind, unless_a_slip_passes
from .question import Question


@kind("One stage more or fewer")
def lighter_train(draw: Draw) -> Problem | None:
    total = draw.whole(20, 900, 2)
    stages = draw.whole(2, 4)
    housing = draw.whole(5, 9)
    if not (total ** (1 / stages) <= 8 and total ** (1 / (stages + 1)) >= 2.7):
        return None
    work = Solution(u_Sigma=total, S=3)
    questions = []
    for suffix, count in [("_a", stages), ("_b", stages + 1)]:
        work.let(**{f"n{suffix}": count})
        ratio = work.step(f"With {count} stages, each has the ratio", f"u{suffix} = u_Sigma ** (1 / n{suffix})")
        mass = weigh(work, suffix, housing)
        factor = work.values[f"A{suffix}"]
        slips = {
            "That is one stage over its sun. Go on to the whole train.": factor,
            "The sum has one term for each stage. Yours has one too many.": mass * (total * ratio - 1) / (total - 1),
            "The sum has one term for each stage. Yours has one too few.": mass * (total / ratio - 1) / (total - 1),
            "That is the last stage alone. Add the others.": factor * total / (ratio - 2),
            "The housing is left out.": mass * (1 - housing * ratio**2 / 4 / factor),
        }
        questions.append(Question(f"Relative mass of {count} stages", mass, slips=slips))
    shorter, longer = questions
    if abs(shorter.value / longer.value - 1) < 0.04:
        return None
    return Problem(
        rf"""A total ratio of {total} is made of $n$ equal simple stages of ratio $u$, each with $S = 3$ planets. A
        stage weighs $A = 1 + S(u - 2)^2/4 + n_M u^2/4$ times its sun, with the housing allowance $n_M = {housing}$.
        The relative mass of the train is $A u\,(1 + u + \dots + u^{{n-1}})/(u - 2)$. Find it for {stages} stages and
        for {stages + 1}.""",
        work,
        shorter=shorter,
        longer=longer,
    ).showing(any_number_of_stages())


@kind("The sun that carries a torque")
def sun_size(draw: Draw) -> Problem | None:
    ratio = draw.whole(30, 70, 5 if draw.edition == 1 else 1) / 10
    torque = draw.whole(200, 3000, 100)
    planets = draw.whole(3, 4)
    load_factor = draw.whole(3, 6)
    if planets == 4 and ratio > 5.5:
        return None
    work = Solution(u=ratio, T_H=torque, S=planets, k0=load_factor)
    on_sun = work.step("Without losses, the torque on the sun is", "T = T_H / u", "N·m")
    work.step(
        "The contact condition gives $V = b d^2$. The factor $10^3$ turns N·m into N·mm.",
        "V = 2 * 10**3 * T * u / (S * (u - 2) * k0)",
        "mm³",
        value=sun_volume(on_sun, ratio, planets, load_factor),
    )
    across = work.step("With $b = 0.8d$, this fixes the diameter.", "d = cbrt(V / 0.8)", "mm")
    torque_slips = {
        "The sun has the smaller torque.": torque * ratio,
        "Divide by the stage's ratio u, not by u − 1.": torque / (ratio - 1),
        "That is one planet's share. The sun carries them all.": on_sun / planets,
    }
    diameter_slips = {
        "Turn N·m into N·mm.": across / 10,
        "Use the sun's torque, not the carrier's.": across * ratio ** (1 / 3),
        "The planets share the load. Divide by their number.": across * planets ** (1 / 3),
        "The face width is 0.8d, not d.": across * 0.8 ** (1 / 3),
        "Divide by 0.8. Do not multiply by it.": across * 0.8 ** (2 / 3),
        "That is the radius.": across / 2,
    }
    follows = "cbrt(2 * 10**3 * sun_torque * u / (S * (u - 2) * k0 * 0.8))"
    return Problem(
        rf"""A simple stage of ratio $u = {ratio:g}$ has a held ring and $S = {planets}$ planets. Its carrier must give
        {torque} N·m. The contact condition is $b d^2 \ge 2 T u/(S (u - 2) [k_0])$, where $T$ is the torque on the sun
        in N·mm, $d$ its pitch diameter and $b$ its face width. Take $[k_0] = {load_factor}$ MPa and $b = 0.8d$, and
        neglect losses. Find the torque on the sun, in N·m, and the least diameter of the sun.""",
        work,
        sun_torque=Question("Torque on the sun", on_sun, "N·m", slips=torque_slips),
        diameter=Question("Diameter of the sun", across, "mm", slips=diameter_slips, follows=follows),
    ).showing(sketch(Simple, (24, 30, 84), "1 2 3 H"))


@kind("A row and an ordinary pair")
def trimming_pair(draw: Draw) -> Problem | None:
    sun = draw.whole(17, 24)
    planet = draw.whole(24, 54)
    driver = draw.whole(17, 26)
    total = draw.whole(900, 2400) / 100
    ring = sun + 2 * planet
    if (sun + ring) % 3:
        return None
    train = Simple(sun, planet, ring)
    work = Solution(u_Sigma=total, z1=sun, z3=ring, z_a=driver)
    row = work.step("The planetary row gives", "u_row = 1 + z3 / z1", value=train.ratio)
    missing = work.step("The pair must supply the rest.", "u_pair = u_Sigma / u_row")
    ideal = work.step("So its driven wheel should have", "z_b = u_pair * z_a")
    if not 1.3 < missing < 3.5 or 0.35 < ideal % 1 < 0.65 or train.failing():
        return None
    work.choose("The nearest whole number is", z_b=round(ideal))
    work.step("The total that results is", "u_total = z_b / z_a * u_row")
    ratio_slips = {
        "The row's ratio is 1 + ring/sun, not ring/sun.": total * sun / ring,
        "That holds the sun, not the ring.": total / (1 + sun / ring),
        "Ratios in series multiply. Divide the total by the row's ratio.": total - row,
    }
    wheel_slips = {"The pair slows the motor, so the wheel is larger than the pinion.": round(driver / missing)}
    follows = "floor(pair_ratio * z_a + 0.5)"
    problem = Problem(
        f"""A drive needs a total reduction of {total:g}. A pinion $a$ of {driver} teeth on the motor drives a wheel $b$
        on the sun's shaft of a simple row {train.label} (sun/planet/ring). The ring is held, and the carrier is the
        output. Leave signs aside. Find the ratio of the pair that would give the total exactly, and the teeth of the
        wheel, to the nearest whole number.""",
        work,
        pair_ratio=Question("Ratio of the pair", missing, slips=ratio_slips),
        wheel=Question("Teeth of the wheel", round(ideal), slips=wheel_slips, follows=follows),
    )
    return unless_a_slip_passes(draw, problem.showing(pair_and_row()))
