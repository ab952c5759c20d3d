"""The lost-motion paper's split of a ratio."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from gearlib import Simple, Train, synthesize
from gearlib.base import DesignError, in_words, number, whole
from gearlib.papers.lost_motion import FITTED_RATIOS, backlash_line, fitted_lost_motion, split_ratio, stage_counts

from ..solution import Solution
from ..studies.lost_motion import MODULES, shares
from ..text import plain
from ._common import miss
from ._drawings import draw_stages
from ._job import TOLERANCE, Target, read_target

MOST_STAGES = 8
MOST_ROUNDING = 0.03
RINGS = (160, 180)
_CHOICES = 40  # of teeth for a second stage, where changing the free one is not enough


def lost_motion(
    ratio: float | str = 2720,
    least_ratio: float = 3,
    most_ratio: float = 7,
    module: float = 0.4,
    tolerance: float | str = TOLERANCE,
    planets: int = 3,
) -> Solution:
    """The split of a total `ratio` among simple stages that leaves the least lost motion.

    Where the paper's rounding misses the `tolerance`, the solution goes on to teeth that meet it.
    The answers are `stages`, the `ratios` from input to output before rounding, each stage's `teeth`, the `ratio` that
    they give, and `lost_motion` in arcminutes where the paper's table 2 covers the job.

    >>> [round(ratio, 2) for ratio in lost_motion(ratio=2720).answers["ratios"]]
    [3.0, 3.0, 6.17, 7.0, 7.0]
    """
    target = read_target(ratio, tolerance)
    total = float(target.ratio)
    planets = whole("planets", planets, least=2, most=6)
    least = number("least_ratio", least_ratio, least=2.4, most=10)
    most = number("most_ratio", most_ratio, least=2.4, most=10)
    if most < least:
        raise DesignError(f"most_ratio cannot be below least_ratio, which is {least:g}")
    module = number("module", module, least=0.05, most=50)
    work = Solution(
        f"Stages with {planets} planets and ratios from {plain(least)} to {plain(most)} must give the total {target}.",
        u_Sigma=total,
        u_min=least,
        u_max=most,
    )
    if not least <= total <= most**MOST_STAGES:
        return work.outside(f"One to {MOST_STAGES} such stages give {plain(least)} to {plain(most**MOST_STAGES)}.")
    counts = stage_counts(total, (least, most))
    work.step(
        "By (10), the fewest stages that reach the total are", "n = ceil(ln(u_Sigma) / ln(u_max))", value=counts.start
    )
    if not counts:
        return work.outside(
            f"Even at their least ratio, these stages give {plain(least**counts.start)}. Widen the limits, or change "
            "the total."
        )
    ratios = share_out(work)
    stock = _stock(planets)
    if ratios[-1] > (1 + MOST_ROUNDING) * max(map(_ratio, stock)):
        return work.outside(
            f"{planets} planets collide at the ratio {plain(ratios[-1])}. Take fewer, or a lower limit."
        )
    trains = _meeting(work, [_by_nearness(stock, rounded)[0] for rounded in _rounded(work, ratios)], ratios, target)
    if trains is None:
        return work.outside(f"We find no such stages that give the total {target}. Try a wider tolerance.")
    work.table(
        """For each ratio take a large ring, of 160 to 180 teeth. The ring has $z_3 = (u - 1) z_1$ teeth and
        the planet $z_2 = (z_3 - z_1)/2$. The planets clear each other in every stage, and assemble if the last
        column is whole.""",
        ["Stage", "Teeth", "Ratio", f"$(z_1 + z_3)/{planets}$"],
        [(place + 1, train.label, train.ratio, train.positions / planets) for place, train in enumerate(trains)],
    )
    built = [float(train.ratio) for train in trains]
    play = _add_up_play(work, built, module)
    work.conclude(
        f"""From the motor, the stages have the ratios {", ".join(map(plain, built))}. The total is
        {plain(math.prod(built), 6)}, {miss(math.prod(built), total)}. {play}""",
        stages=len(ratios),
        ratios=ratios,
        teeth=tuple(train.teeth for train in trains),
        ratio=math.prod(built),
    )
    draw_stages(work, trains)
    return work.advise("The split gains only a few per cent. Size and accuracy in the last stage gain far more.")


def share_out(work: Solution) -> tuple[float, ...]:
    """The three-region rule, one stage at a time from the output. The ratios come back from input to output."""
    values = work.values
    ratios = split_ratio(values["u_Sigma"], (values["u_min"], values["u_max"]), values["n"])
    left = "u_Sigma"
    for stage in range(len(ratios), 1, -1):
        work.step(
            f"Stage {stage} takes the largest ratio that leaves $u_{{\\min}}$ for each stage before it.",
            f"u{stage} = min(u_max, {left} / u_min{f'**{stage - 1}' * (stage > 2)})",
            value=ratios[stage - 1],
        )
        if math.isclose(ratios[stage - 2], values["u_min"]):
            work.choose(
                "That leaves the least ratio for all the rest.", **{f"u{k + 1}": ratios[k] for k in range(stage - 1)}
            )
            break
        if stage > 2:
            work.step("The stages before it must make the rest.", f"U{stage - 1} = {left} / u{stage}")
            left = f"U{stage - 1}"
        else:
            work.step("The first stage makes the rest.", f"u1 = {left} / u2", value=ratios[0])
    return ratios


def _rounded(work: Solution, ratios: Sequence[float]) -> list[float]:
    """The paper rounds the free ratio to a whole number. We do so only if the total hardly suffers."""
    least, most = work.values["u_min"], work.values["u_max"]
    result = list(ratios)
    for place, ratio in enumerate(ratios):
        near = round(ratio)
        free = least + 1e-9 < ratio < most - 1e-9
        if free and least <= near <= most and 1e-9 < abs(near / ratio - 1) <= MOST_ROUNDING:
            work.choose("As the paper does, round the free ratio to a whole number.", **{f"u{place + 1}": near})
            result[place] = near
    return result


@cache
def _stock(planets: int) -> list[Train]:
    """Every stage with a large ring that takes so many planets."""
    return list(synthesize(Simple, planets=planets, ring=RINGS))


def _by_nearness(stock: Sequence[Train], ratio: float) -> list[Train]:
    def distance(train: Train) -> tuple[float, int]:
        sun, _, ring = train.teeth
        return round(abs((1 + ring / sun) / ratio - 1), 9), -sun

    return sorted(stock, key=distance)


def _ratio(train: Train) -> Fraction:
    """The same as `train.ratio`, which is too slow to ask of every stage in stock."""
    sun, _, ring = train.teeth
    return Fraction(sun + ring, sun)


def _meeting(work: Solution, trains: list[Train], ratios: Sequence[float], target: Target) -> list[Train] | None:
    """The paper's stages if they meet the total. Otherwise one stage takes up the miss, or if need be two do."""
    total = math.prod(map(_ratio, trains))
    if target.admits(total):
        return trains
    work.say(
        f"""The nearest teeth are {in_words(train.label for train in dict.fromkeys(trains))}. Their total is
        {plain(total, 6)}, {miss(total, target.ratio)}. That misses the tolerance, so we go on from the paper's rule."""
    )
    limits = (work.values["u_min"], work.values["u_max"])
    stock = [train for train in _stock(trains[0].planets) if limits[0] <= float(_ratio(train)) <= limits[1]]
    # The stage whose ratio lies furthest from both limits is the free one.
    free, *others = sorted(range(len(trains)), key=lambda place: -min(abs(ratios[place] - limit) for limit in limits))
    changes = [{place: train} for place in others for train in _by_nearness(stock, ratios[place])[:_CHOICES]]
    for change in [{}, *changes] if stock else []:
        rest = math.prod(_ratio(change.get(place, trains[place])) for place in others)
        change = change | {free: _by_nearness(stock, float(target.ratio / rest))[0]}
        if target.admits(rest * _ratio(change[free])):
            work.choose(
                "Keep the other stages, and take the teeth that come nearest to the total. They have",
                **{f"u{place + 1}": float(_ratio(train)) for place, train in sorted(change.items())},
            )
            return [change.get(place, train) for place, train in enumerate(trains)]
    return None


def _add_up_play(work: Solution, ratios: Sequence[float], module: float) -> str:
    if module not in MODULES or not FITTED_RATIOS[0] <= min(ratios) <= max(ratios) <= FITTED_RATIOS[1]:
        return """The paper's table 2 covers only the modules 0.2, 0.4, 0.6 and 0.8 mm and ratios from 3 to 8, so the
        lost motion itself needs your own backlash."""
    line = backlash_line(module)
    terms = shares(ratios, line)
    work.table(
        f"""For a module of {module:g} mm the paper's table 2 gives $a = {line[0]}$ and $b = {line[1]}$ µm/mm. By (5)
        and (6), a stage adds $(a + b u_i)/P_i$, where $P_i$ is the ratio from that stage to the output.""",
        ["Stage", "$a + b u_i$", "$P_i$", "Its term, µm/mm"],
        [(k + 1, line[0] + line[1] * ratios[k], math.prod(ratios[k:]), terms[k]) for k in range(len(ratios))],
    )
    work.choose("The terms add up to the relative error.", "µm/mm", varepsilon=terms.sum())
    play = work.answers["lost_motion"] = work.step(
        "Put back the factor of (1), and turn milliradians into arcminutes.",
        "phi = 2 * varepsilon / cos(deg(20)) * (10.8 / pi)",
        "arcmin",
        value=fitted_lost_motion(ratios, module),
    )
    return f"The lost motion is {plain(play, 3)} arcminutes."
