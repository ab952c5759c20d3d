"""The stage-count paper's procedure."""

import math
from collections.abc import Iterator
from itertools import chain
from typing import Any

from gearlib import Simple, gear_pair, synthesize
from gearlib.base import whole
from gearlib.papers.stage_count import STAGE_RANGE, EqualStages, equal_stage_teeth, lightest_stage_count, mass_factor

from ..solution import Solution
from ..studies.stage_count import SWITCHES, equal_mass, papers_count
from ..text import plain
from ._common import check_assembly, check_neighbours, miss
from ._drawings import draw_stages
from ._job import TOLERANCE, Target, read_target

MOST_RATIO = STAGE_RANGE[1] ** 6
NEARLY = 0.9
"""The share of the ratio at which pitch circles meet, up to which the planets' tips still find room."""


def stage_count(
    ratio: float | str = 250, most_teeth: int = 150, tolerance: float | str = TOLERANCE, planets: int = 3
) -> Solution:
    """Equal simple stages for a total `ratio`, counted by the paper's table 3, which is made for three `planets`.

    A trimming pair is added only if the stages alone miss the `tolerance`.
    The answers are `stages`, `relative_mass`, `teeth`, the trimming `pair` (or None), the size of the `ratio` that
    results, and the `lightest_stages`.

    >>> stage_count(ratio=250).answers["stages"]
    3
    """
    target = read_target(ratio, tolerance)
    total = float(target.ratio)
    planets = whole("planets", planets, least=2, most=6)
    most_teeth = whole("most_teeth", most_teeth, least=100, most=300)
    work = Solution(
        f"Equal stages with {planets} planets must give the total ratio {target}.", u_Sigma=total, S=planets
    )
    if not STAGE_RANGE[0] <= total <= MOST_RATIO:
        return work.outside(f"The paper's table 3 covers total ratios from {STAGE_RANGE[0]} to {MOST_RATIO}.")
    stages = papers_count(total)
    bottom = SWITCHES.get(stages - 1, STAGE_RANGE[0])
    top = SWITCHES.get(stages, MOST_RATIO)
    work.choose(f"For total ratios from {plain(bottom)} to {plain(top)}, the paper's table 3 gives", n=stages)
    limit = 2 / (1 - math.sin(math.pi / planets)) if planets > 2 else math.inf
    if total ** (1 / stages) > NEARLY * limit:
        stages = math.ceil(math.log(total) / math.log(NEARLY * limit))
        work.choose(
            f"With {planets} planets a stage must stay well below the ratio {plain(limit)}. That needs", n=stages
        )
    if work.step("Each stage then needs the ratio", "u = u_Sigma ** (1 / n)") < STAGE_RANGE[0]:
        return work.outside(f"No equal stages with {planets} planets give this total. Take fewer planets.")
    mass = weigh(work)
    found = _meeting(target, stages, planets, most_teeth)
    if found is None:
        return work.outside(
            f"No stages and pair of up to {most_teeth} teeth give the total {target}. Allow more, or a wider tolerance."
        )
    stage = found.stage
    _choose_teeth(work, found, most_teeth)
    _trim(work, found, target)
    trimming = ", after a pair of {} teeth driving {}".format(*found.pair) if found.pair else ""
    lightest = lightest_stage_count(total, planets, stage_range=(STAGE_RANGE[0], min(STAGE_RANGE[1], NEARLY * limit)))
    draw_stages(work, [*([gear_pair(*found.pair)] if found.pair else []), *[stage] * stages])
    work.conclude(
        f"""{stages} stage{"s" * (stages > 1)} with the teeth {found.stage.label}{trimming}. The total ratio is
        {plain(abs(found.ratio), 6)}, {miss(abs(found.ratio), total)}.""",
        stages=stages,
        relative_mass=mass,
        teeth=found.stage.teeth,
        pair=found.pair,
        ratio=float(abs(found.ratio)),
        lightest_stages=lightest,
    )
    if lightest == stages:
        return work.advise("Keep this count. No other number of equal stages is lighter.")
    least = equal_mass(total, lightest, planets)
    return work.advise(
        f"""By the paper's own formula, {lightest} stages are lightest, with a relative mass of {plain(least)}. The
        train of table 3 is {100 * (mass / least - 1):.1f} % heavier, but has fewer parts."""
    )


def weigh(work: Solution, suffix: str = "", housing: float = 7) -> float:
    """The relative mass of n stages of ratio u. The `suffix` tells one train's symbols from another's."""
    u, n, factor = (name + suffix for name in "unA")
    work.let(n_M=housing)
    work.step(
        "By (1), a stage weighs this many times its sun.",
        f"{factor} = 1 + S * (({u} - 2) / 2)**2 + n_M * {u}**2 / 4",
        value=mass_factor(work.values[u], work.values["S"], housing),
    )
    return work.step(
        "Expression (14), with its geometric series summed, gives the relative mass.",
        f"M_H{suffix} = {u} * {factor} / ({u} - 2) * ((u_Sigma - 1) / ({u} - 1))",
        value=equal_mass(work.values["u_Sigma"], work.values[n], work.values["S"], housing),
    )


def _choose_teeth(work: Solution, found: EqualStages, most_teeth: int) -> None:
    stage = found.stage
    work.choose(
        f"""Try each sun from 17 teeth up, for as long as the ring has at most {most_teeth}. Keep the sets whose
        planets fit, and that can give the total. The one with the ratio nearest to $u$ has""",
        z1=stage.sun,
    )
    work.step("The planet should have", "z2 = z1 * (u - 2) / 2")
    work.choose("Take", z2=stage.planet)
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + 2 * z2", value=stage.ring)
    check_neighbours(work, "S")
    check_assembly(work, stage, "z1 + z3", "S")
    work.step("Together, the stages give", "u_stages = (1 + z3 / z1)**n", value=found.untrimmed_ratio, digits=6)


def _meeting(target: Target, stages: int, planets: int, most_teeth: int) -> EqualStages | None:
    """The nearest stage that meets the tolerance, alone or else with the smallest pair that brings it within."""
    wanted = float(target.ratio) ** (1 / stages)
    nearest = equal_stage_teeth(target.ratio, stages, planets, teeth=(17, most_teeth)).stage
    for stage in chain([nearest], _others(wanted, planets, most_teeth)):
        total = stage.ratio**stages
        if target.admits(total):
            return EqualStages(stage, stages, None)
        missing = float(target.ratio / total)
        for driving in range(17, most_teeth + 1):
            driven = round(driving * missing)
            near = abs(driven / driving / missing - 1) < float(target.tolerance) + 1e-9  # quicker than fractions
            if near and 17 <= driven <= most_teeth and target.admits(total * driven / driving):
                return EqualStages(stage, stages, (driving, driven))
    return None


def _others(wanted: float, planets: int, most_teeth: int) -> Iterator[Any]:
    found = synthesize(Simple, wanted, 0.05, planets, (17, most_teeth))
    yield from sorted(found, key=lambda stage: abs(stage.ratio / wanted - 1))


def _trim(work: Solution, found: EqualStages, target: Target) -> None:
    if found.pair is None:
        work.say("That is within the tolerance, so no trimming pair is needed.")
        return
    work.say(target.too_far(found.untrimmed_ratio))
    work.step("A trimming pair at the input can supply the missing factor.", "u_pair = u_Sigma / u_stages", digits=5)
    work.choose(
        "Take its driving wheel upward from 17 teeth. The first pair that is near enough has",
        z_a=found.pair[0],
        z_b=found.pair[1],
    )
    work.step("With the pair, the total is", "u_total = z_b / z_a * u_stages", value=abs(found.ratio), digits=6)
    work.say("The pair reverses the output.")
