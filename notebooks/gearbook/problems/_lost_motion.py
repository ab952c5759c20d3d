"""Problems on lost motion."""

import math

from gearlib import Simple
from gearlib.papers.lost_motion import stage_counts, stage_lost_motion

from ..methods._lost_motion import share_out
from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question


@kind("The play of two stages")
def two_stage_play(draw: Draw) -> Problem | None:
    suns = [draw.whole(18, 36) for _ in range(2)]
    trains = [Simple(sun, planet := draw.whole(18, 48), sun + 2 * planet) for sun in suns]
    modules = [draw.one_of([0.5, 0.8, 1]), draw.one_of([1, 1.25, 1.5, 2])]
    backlash = draw.whole(4, 12) / 100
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
    return Problem(
        rf"""A reducer has two simple stages with held rings. The first is {trains[0].label} (sun/planet/ring) with a
        module of {modules[0]:g} mm, and the second {trains[1].label} with {modules[1]:g} mm. Every mesh has a normal
        backlash of {backlash:g} mm. A stage's lost motion is $2\Phi/(d_1 u \cos 20^\circ)$ radians, where $\Phi$ is the
        sum of its two backlashes, $d_1$ its sun's pitch diameter and $u$ its ratio. Find the lost motion of the second
        stage alone, and of the whole reducer at its output.""",
        work,
        last_stage=Question("Second stage alone", last, "arcmin", slips={"Add the backlash of both meshes.": last / 2}),
        total=Question(
            "Whole reducer",
            total,
            "arcmin",
            slips={"Divide the first stage's play by the second's ratio.": first + last},
        ),
    )


@kind("Splitting a ratio for least lost motion")
def least_play_split(draw: Draw) -> Problem | None:
    least = draw.one_of([3, 3.5, 4])
    most = draw.one_of([6, 7, 8])
    total = draw.whole(60, 3000, 10)
    counts = stage_counts(total, (least, most))
    if not counts or not 0.05 < math.log(total, most) % 1 < 0.95:
        return None
    work = Solution(u_Sigma=total, u_min=least, u_max=most)
    stages = work.step("The fewest stages that reach the total:", "n = ceil(ln(u_Sigma) / ln(u_max))", value=counts[0])
    free = [(place + 1, ratio) for place, ratio in enumerate(share_out(work)) if least + 0.1 < ratio < most - 0.1]
    if not free or 2 * free[0][0] == stages + 1:
        return None
    place, ratio = free[0]
    return Problem(
        f"""A total ratio of {total} is to be made of simple stages, each with a ratio from {least:g} to {most}. For
        least lost motion, take the fewest stages, and give those nearest the output the largest ratios possible. One
        stage then has a ratio strictly between the limits. Which is it, counting from the motor, and what is its
        ratio?""",
        work,
        stages=Question("Number of stages", stages, slips={"Round the number of stages up.": stages - 1}),
        free_stage=Question("That stage's number", place, slips={"Count from the motor.": stages + 1 - place}),
        free_ratio=Question("Its ratio", ratio),
    )
