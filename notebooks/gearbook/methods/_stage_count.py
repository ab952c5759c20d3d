"""The stage-count paper's procedure."""

from gearlib.base import whole
from gearlib.papers.stage_count import STAGE_RANGE, EqualStages, equal_stage_teeth, lightest_stage_count, mass_factor

from ..solution import Solution
from ..studies.stage_count import SWITCHES, equal_mass, papers_count
from ..text import plain
from ._common import check_assembly, check_neighbours, miss, read_ratio

MOST_RATIO = STAGE_RANGE[1] ** 6


def stage_count(ratio: float | str = 250, most_teeth: int = 150) -> Solution:
    """Equal simple stages with three planets for a total `ratio`, counted by the paper's table 3.

    The answers are `stages`, `relative_mass`, `teeth`, the trimming `pair` (or None), the size of the `ratio` that
    results, and the `lightest_stages`.

    >>> stage_count(ratio=250).answers["stages"]
    3
    """
    total = read_ratio(ratio)
    most_teeth = whole("most_teeth", most_teeth, least=100, most=300)
    work = Solution(f"Equal stages with three planets must give the total ratio {plain(total, 7)}.", u_Sigma=total, S=3)
    if not STAGE_RANGE[0] <= total <= MOST_RATIO:
        return work.outside(f"The paper's table 3 covers total ratios from {STAGE_RANGE[0]} to {MOST_RATIO}.")
    stages = papers_count(total)
    bottom = SWITCHES.get(stages - 1, STAGE_RANGE[0])
    top = SWITCHES.get(stages, MOST_RATIO)
    work.choose(f"For total ratios from {plain(bottom)} to {plain(top)}, the paper's table 3 gives", n=stages)
    work.step("Each stage then needs the ratio", "u = u_Sigma ** (1 / n)")
    mass = weigh(work)
    found = equal_stage_teeth(total, stages, teeth=(17, most_teeth))
    _choose_teeth(work, found, most_teeth)
    trimming = _trim(work, found)
    lightest = lightest_stage_count(total)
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
    least = equal_mass(total, lightest)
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
        f"""Try each sun from 17 teeth up, for as long as the ring has at most {most_teeth}. Among the sets that pass
        the conditions below, the nearest to $u$ has""",
        z1=stage.sun,
    )
    work.step("The planet should have", "z2 = z1 * (u - 2) / 2")
    work.choose("Take", z2=stage.planet)
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + 2 * z2", value=stage.ring)
    check_neighbours(work, "S")
    check_assembly(work, stage, "z1 + z3", "S")
    work.step("Together, the stages give", "u_stages = (1 + z3 / z1)**n", value=found.untrimmed_ratio, digits=6)


def _trim(work: Solution, found: EqualStages) -> str:
    work.step("A trimming pair at the input can supply the missing factor.", "u_pair = u_Sigma / u_stages", digits=5)
    if found.pair is None:
        work.say("This is so near to 1 that no pair would help.")
        return ""
    work.choose(
        "The nearest pair has these teeth on its driving and its driven wheel.", z_a=found.pair[0], z_b=found.pair[1]
    )
    work.step("With the pair, the total is", "u_total = z_b / z_a * u_stages", value=abs(found.ratio), digits=6)
    work.say(
        f"""The pair reverses the output. Without it the total is {plain(found.untrimmed_ratio, 6)},
        {miss(found.untrimmed_ratio, work.values["u_Sigma"])}. Leave the pair out if that is near enough."""
    )
    return f", after a pair of {found.pair[0]} teeth driving {found.pair[1]}"
