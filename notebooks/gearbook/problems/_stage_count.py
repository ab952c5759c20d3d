"""Problems on the mass of stages in series."""

from gearlib import Simple
from gearlib.papers.stage_count import sun_volume

from ..methods._stage_count import weigh
from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question


@kind("One stage more or fewer")
def lighter_train(draw: Draw) -> Problem | None:
    total = draw.whole(20, 900, 2)
    stages = draw.whole(2, 4)
    housing = draw.whole(5, 9)
    if not (total ** (1 / stages) <= 8 and total ** (1 / (stages + 1)) >= 2.7):
        return None
    work = Solution(u_Sigma=total, S=3)
    masses = []
    for suffix, count in [("_a", stages), ("_b", stages + 1)]:
        work.let(**{f"n{suffix}": count})
        work.step(f"With {count} stages, each has the ratio", f"u{suffix} = u_Sigma ** (1 / n{suffix})")
        masses.append(weigh(work, suffix, housing))
    if abs(masses[0] / masses[1] - 1) < 0.04:
        return None
    return Problem(
        rf"""A total ratio of {total} is made of $n$ equal simple stages of ratio $u$, each with $S = 3$ planets. A
        stage weighs $A = 1 + S(u - 2)^2/4 + n_M u^2/4$ times its sun, with the housing allowance $n_M = {housing}$.
        The relative mass of the train is $A u\,(1 + u + \dots + u^{{n-1}})/(u - 2)$. Find it for {stages} stages and
        for {stages + 1}.""",
        work,
        shorter=Question(f"Relative mass of {stages} stages", masses[0]),
        longer=Question(f"Relative mass of {stages + 1} stages", masses[1]),
    )


@kind("The sun that carries a torque")
def sun_size(draw: Draw) -> Problem | None:
    ratio = draw.whole(30, 70, 5) / 10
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
    slips = {"Turn N·m into N·mm.": across / 10, "Use the sun's torque, not the carrier's.": across * ratio ** (1 / 3)}
    return Problem(
        rf"""A simple stage of ratio $u = {ratio:g}$ has $S = {planets}$ planets, and its carrier must give {torque}
        N·m. The contact condition is $b d^2 \ge 2 T u/(S (u - 2) [k_0])$, where $T$ is the torque on the sun in N·mm,
        $d$ its pitch diameter and $b$ its face width. Take $[k_0] = {load_factor}$ MPa and $b = 0.8d$, and neglect
        losses. Find the torque on the sun, and its least diameter.""",
        work,
        sun_torque=Question(
            "Torque on the sun", on_sun, "N·m", slips={"The sun has the smaller torque.": torque * ratio}
        ),
        diameter=Question("Diameter of the sun", across, "mm", slips=slips),
    )


@kind("A row and an ordinary pair")
def trimming_pair(draw: Draw) -> Problem | None:
    sun = draw.whole(17, 24)
    planet = draw.whole(24, 54)
    driver = draw.whole(17, 26)
    total = draw.whole(900, 2400) / 100
    train = Simple(sun, planet, sun + 2 * planet)
    work = Solution(u_Sigma=total, z1=sun, z3=train.ring, z_a=driver)
    work.step("The planetary row gives", "u_row = 1 + z3 / z1", value=train.ratio)
    missing = work.step("The pair must supply the rest.", "u_pair = u_Sigma / u_row")
    ideal = work.step("So its driven wheel should have", "z_b = u_pair * z_a")
    if train.failing() or not 1.3 < missing < 3.5 or 0.35 < ideal % 1 < 0.65:
        return None
    work.choose("The nearest whole number is", z_b=round(ideal))
    work.step("The total that results is", "u_total = z_b / z_a * u_row")
    return Problem(
        f"""A drive needs a total reduction of {total:g}. A pinion of {driver} teeth on the motor drives a wheel on the
        sun's shaft of a simple row {train.label} (sun/planet/ring), whose ring is held and whose carrier is the output.
        Leave signs aside. Find the ratio that
        the pair should have, and the nearest whole number of teeth for its wheel.""",
        work,
        pair_ratio=Question(
            "Ratio of the pair",
            missing,
            slips={"The row's ratio is 1 + ring/sun, not ring/sun.": total * sun / train.ring},
        ),
        wheel=Question("Teeth of the wheel", round(ideal)),
    )
