"""Problems on lost motion."""

import math
from dataclasses import replace

from gearlib import Simple
from gearlib.papers.lost_motion import stage_counts, stage_lost_motion

from ..methods._lost_motion import share_out
from ..solution import Solution
from ._series_diagrams import any_number_of_stages, two_stages
from .problem import Draw, Problem, kind, unless_a_slip_passes
from .question import Question


@kind("The play of two stages")
def two_stage_play(draw: Draw) -> Problem | None:
    suns = [draw.whole(18, 36) for _ in range(2)]
    planets = [draw.whole(18, 48) for _ in range(2)]
    modules = [draw.one_of([0.5, 0.8, 1]), draw.one_of([1, 1.25, 1.5, 2])]
    backlash = draw.whole(4, 12) / 100
    rows = [(sun, planet, sun + 2 * planet) for sun, planet in zip(suns, planets, strict=True)]
    if any((sun + ring) % 3 for sun, _, ring in rows):
        return None
    trains = [Simple(*row) for row in rows]
    if any(train.failing() for train in trains):
        return None
    work = Solution(j=backlash)
    for stage, (train, module) in enumerate(zip(trains, modules, strict=True), start=1):
        work.let(m=module, z_sun=train.sun, z_ring=train.ring)
        work.step(f"The ratio of stage {stage}:", f"u{stage} = 1 + z_ring / z_sun")
        work.step(
            "Its own play, by (1). The factor $10800/\\pi$ turns radians into arcminutes.",
            f"phi{stage} = 2 * (j + j) / (m * z_sun * u{stage} * cos(deg(20))) * (10800 / pi)",
            "arcmin",
            value=stage_lost_motion(2 * backlash, module * train.sun, train.ratio),
        )
    total = work.step(
        "The second stage divides the play of the first by its ratio.", "phi = phi1 / u2 + phi2", "arcmin"
    )
    first, last = work.values["phi1"], work.values["phi2"]
    u1, u2 = work.values["u1"], work.values["u2"]
    stage_slips = {
        "Add the backlash of both meshes.": last / 2,
        "Take the sun's diameter, not its radius.": 2 * last,
        "Divide by cos 20°, because the backlash is normal to the teeth.": last * math.cos(math.radians(20)),
        "The stage's ratio is 1 + ring/sun, not ring/sun.": last * u2 / (u2 - 1),
        "That is the play at the sun. Divide by the stage's ratio.": last * u2,
    }
    total_slips = {
        "Divide the first stage's play by the second's ratio.": first + last,
        "Divide the first stage's play by the second's ratio, not by its own.": first / u1 + last,
        "It is the first stage's play that is reduced, not the second's.": first + last / u1,
        "The first stage adds some play too.": last,
    }
    follows = "last_stage * (1 + phi1 / (u2 * phi2))"  # a slip in the formula scales both stages alike
    problem = Problem(
        rf"""Two simple stages in series have held rings. The first is {trains[0].label} (sun/planet/ring) with a
        module of {modules[0]:g} mm, and the second {trains[1].label} with {modules[1]:g} mm. Every mesh has a normal
        backlash of {backlash:g} mm. A stage's lost motion is $2\Phi/(d_1 u \cos 20^\circ)$ radians, where $\Phi$ is the
        sum of its two backlashes, $d_1$ its sun's pitch diameter and $u$ its ratio. Find the output's lost motion in
        arcminutes: for the second stage alone, and the whole reducer.""",
        work,
        last_stage=Question("Second stage alone", last, "arcmin", slips=stage_slips),
        total=Question("Whole reducer", total, "arcmin", slips=total_slips, follows=follows),
    )
    return unless_a_slip_passes(draw, problem.showing(two_stages()))


@kind("Splitting a ratio for least lost motion")
def least_play_split(draw: Draw) -> Problem | None:
    least = draw.one_of([3, 3.5, 4])
    most = draw.one_of([6, 7, 8])
    total = draw.whole(60, 3000, 10 if draw.edition == 1 else 5)
    counts = stage_counts(total, (least, most))
    if not counts or not 0.05 < math.log(total, most) % 1 < 0.95:
        return None
    work = Solution(u_Sigma=total, u_min=least, u_max=most)
    stages = work.step("The fewest stages that reach the total:", "n = ceil(ln(u_Sigma) / ln(u_max))", value=counts[0])
    free = [(place + 1, ratio) for place, ratio in enumerate(share_out(work)) if least + 0.1 < ratio < most - 0.1]
    if not free or 2 * free[0][0] == stages + 1:
        return None
    place, ratio = free[0]
    slips = {"That is the ratio of equal stages.": total ** (1 / stages)}
    if place > 1:
        slips["That is below the least ratio. A later stage must give way."] = total / most ** (stages - 1)
    statement = f"""A total ratio of {total} is to be made of simple stages, each with a ratio from {least:g} to {most}.
    For least lost motion, take the fewest stages, and give those nearest the output the largest ratios possible. One
    stage then has a ratio strictly between the limits."""
    if draw.edition == 1:
        statement += " Find the number of stages, that stage's number, counting from the motor, and its ratio."
        questions = _counts_and_ratio(stages, place, Question("Its ratio", ratio, slips=slips))
    elif place == 1:  # the lower limit would play no part
        return None
    else:  # the counts are too easy to guess
        motor = draw.one_of([720, 960, 1450, 2900])
        statement += f" The motor turns at {motor} rpm. Find that stage's ratio, and the speed of that stage's carrier."
        questions = {
            "free_ratio": Question("That stage's ratio", ratio, slips=slips),
            "speed": _carrier_speed(work, place, motor),
        }
    return unless_a_slip_passes(draw, Problem(statement, work, **questions).showing(any_number_of_stages()))


def _counts_and_ratio(stages: int, place: int, ratio: Question) -> dict[str, Question]:
    at_most = "floor(ln(u_Sigma / u_min**stages) / ln(u_max / u_min))"  # how many stages have the largest ratio
    place_slips = {"Count from the motor.": stages + 1 - place}
    return {
        "stages": Question("Number of stages", stages, slips={"Round the number of stages up.": stages - 1}),
        "free_stage": Question("That stage's number", place, slips=place_slips, follows=f"stages - {at_most}"),
        "free_ratio": replace(ratio, follows=f"u_Sigma / u_min**(stages - 1) / (u_max / u_min)**{at_most}"),
    }


def _carrier_speed(work: Solution, place: int, motor: int) -> Question:
    work.let(omega_in=motor)
    before = " * ".join(f"u{stage}" for stage in range(1, place))
    reason = f"Stage {place} lies between the limits. It and every stage before it slow the motor."
    speed = work.step(reason, f"omega_H = omega_in / ({before} * u{place})", "rpm")
    ratio = work.values[f"u{place}"]
    after = work.values["u_max"] ** (work.values["n"] - place)
    slips = {
        "That is the speed of its sun. Divide by its own ratio too.": speed * ratio,
        "The stages before it slow the motor too.": motor / ratio,
    }
    if after > 1:
        slips["The largest ratios go nearest the output, not nearest the motor."] = motor / (after * ratio)
    follows = f"omega_in / ({before} * free_ratio)"
    return Question("Speed of that stage's carrier", speed, "rpm", slips=slips, follows=follows)
