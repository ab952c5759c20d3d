"""The simplified and the classical method of factors."""

import math
from fractions import Fraction

from gearlib import DoubleExternal
from gearlib.base import DesignError, exact, whole
from gearlib.papers.factors import classical_method, factor_teeth

from ..solution import Solution
from ..studies.factors import LEAST_TEETH, smallest
from ..text import plain
from ._common import check_assembly, check_neighbours, miss
from ._drawings import draw_end_view, draw_train
from ._hand_work import check_teeth
from ._job import TOLERANCE, Job, read_target
from ._trials import by_trials, or_by_search

MOST_TEETH = 500
WORTH_A_MISS = 0.9
"""A set that misses the ratio is named if it is this much smaller than the best exact one."""


def factors(
    ratio: float | str = 10, planets: int = 3, first_fraction: float | str = "1/2", tolerance: float | str = TOLERANCE
) -> Solution:
    """Teeth for two external meshes, by both methods. `ratio` is carrier speed over output speed, with its sign.

    `first_fraction` is the classical method's B/A. The answers are the simplified method's `teeth` and `size`, whether
    it `works` with so many identical planets, and the `classical_teeth` and `classical_size` if that split works.
    `workable_teeth` take the planets: they are the smaller of the two sets that do, or else come from a table of trials
    within the `tolerance`. A ratio that needs too large wheels goes straight to that table, which then gives `teeth`.

    >>> factors(ratio=10).answers["teeth"]
    (20, 18, 19, 19)
    """
    target = read_target(ratio, tolerance)
    wanted = target.ratio
    planets = whole("planets", planets, least=2, most=5)
    first_row = _read_fraction(first_fraction)
    work = Solution(
        f"Two external meshes and {planets} planets must give the reduction {target}.",
        u_H1=float(wanted),
        k=planets,
        z_min=LEAST_TEETH,
    )
    if 0 <= wanted <= 1:
        return work.outside("With two external meshes the reduction is above 1, or else negative.")
    job = Job("double external", target, planets, LEAST_TEETH, most_teeth=300)
    basic = 1 - 1 / wanted
    work.step("By (1), the teeth must give the basic ratio", "u0 = 1 - 1 / u_H1", digits=6)
    if max(basic.as_integer_ratio()) > MOST_TEETH / 2:
        work.say(f"This is {basic} in lowest terms, so the exact reduction needs very large wheels.")
        return _go_on(work, job)
    work.say("**The simplified method.**")
    simplified = simplified_teeth(work, basic)
    size = measure(work, simplified)
    works = _conditions(work, simplified) and not simplified.failing()
    work.say("**The classical method.**")
    classical = _classical(work, first_row, basic / first_row)
    verdict = "It takes" if works else "It does not take"
    found = f"""The simplified set is {simplified.label}, which is {size} modules across. {verdict} {planets} identical,
    equally spaced planets."""
    if classical:
        found += (
            f" The classical set {classical.label} takes them, and is {classical.pitch_envelope:.0f} modules across."
        )
    elif other := _other_fraction(wanted, planets):
        found += f" The classical method works with the first fraction {other}."
    work.answers.update(teeth=simplified.teeth, size=size, works=works)
    workable = [train for train in (simplified, classical) if train and not train.failing()]
    if workable:
        train = min(workable, key=lambda train: train.pitch_envelope)
        work.conclude(found, workable_teeth=train.teeth)
        draw_train(work, train, ["1", "2", "3", "4", "H"])
    else:
        _go_on(work, job, found)
    if not works:
        draw_end_view(work, "end view of the simplified set", simplified, simplified.speeds())
    return _advise(work, simplified, job)


def _read_fraction(value: float | str) -> Fraction:
    """2/3, whether it comes as text or as a float."""
    fraction = exact("first_fraction", value).limit_denominator(10_000)
    if fraction <= 0:
        raise DesignError(f"first_fraction must be above zero, such as 1/2, not {value}")
    return fraction


def _go_on(work: Solution, job: Job, so_far: str = "") -> Solution:
    """A table of trials, for a job that neither exact set meets."""
    work.say("**Within the tolerance.** Here wheels 3 and 4 are called 2′ and 3, as in the first chapter.")
    train = or_by_search(work, job, by_trials(work, job))
    if train is None:
        return work.conclude(f"{so_far} {job.has_none()}") if so_far else work.outside(job.has_none())
    check_teeth(work, job, train)
    size = round(train.pitch_envelope)
    if not so_far:
        work.answers.update(teeth=train.teeth, size=size, works=True)
    found = f"""The set {train.label} takes {job.planets} planets, and is {size} modules across. Its reduction is
    {plain(train.ratio, 5)}, {miss(train.ratio, job.target.ratio)}."""
    draw_train(work, train)
    return work.conclude(f"{so_far} {found}", workable_teeth=train.teeth)


def _other_fraction(ratio: Fraction, planets: int) -> Fraction | None:
    """The first fraction of the smallest set that the classical method gives, as the solution works it."""
    for train in classical_method(ratio, planets)[:5]:
        first_row = Fraction(train.teeth[1], train.teeth[0])
        if _multiple(_factors(first_row, (1 - 1 / ratio) / first_row), planets):
            return first_row
    return None


def simplified_teeth(work: Solution, basic: Fraction) -> DoubleExternal:
    """The steps from a basic ratio to the simplified set."""
    work.choose("By (6), write this as a fraction $B/A$ in lowest terms.", B=basic.numerator, A=basic.denominator)
    if (basic.numerator + basic.denominator) % 2:
        reason = "Take the least $q$ that avoids undercut. It must be even, because $A + B$ is odd."
        work.step(reason, "q = 2 * ceil(z_min / (2 * min(A, B)))")
    else:
        work.step("Take the least $q$ that avoids undercut.", "q = ceil(z_min / min(A, B))")
    sun = work.step("The output sun:", "z1 = q * A")
    planet = work.step("The planet wheel that meets it:", "z2 = q * B")
    mean = int(work.step("Both wheels of the second row get the mean, so $z_4$ equals", "z3 = (z1 + z2) / 2"))
    work.let(z3=mean, z4=mean)
    return DoubleExternal(sun, planet, mean, mean, work.values["k"])


def measure(work: Solution, train: DoubleExternal) -> int:
    """The step that gives a set's size."""
    reason = "The size, in modules, is that of the wider row."
    return work.step(reason, "G = max(z1 + 2 * z2, 2 * z3 + z4)", value=round(train.pitch_envelope))


def _conditions(work: Solution, train: DoubleExternal) -> bool:
    rule = "The larger planet wheel's tip diameter must be less than the distance to the next planet."
    clear = check_neighbours(work, "k", "max(z2, z3)", rule)
    return check_assembly(work, train, "abs(z1 * z3 - z2 * z4) / gcd(z2, z3)", "k") and clear


def classical_teeth(work: Solution) -> tuple[int, ...]:
    """Expression (5) for the factors and the multiplier in hand, as one table."""
    values = work.values
    teeth = factor_teeth([values[name] for name in "ABCD"], values["q"])
    rows = []
    for wheel, (own, first, second) in enumerate(map(tuple, ["ACD", "BCD", "CAB", "DAB"]), start=1):
        numbers = rf"{values['q']} \cdot {values[own]} \cdot ({values[first]} + {values[second]})"
        rows.append([f"$z_{wheel}$", f"$q {own} ({first} + {second})$", f"${numbers}$", teeth[wheel - 1]])
        values[f"z{wheel}"] = teeth[wheel - 1]
    work.table("Expression (5) gives the teeth.", ["Wheel", "Formula", "Numbers", "Teeth"], rows)
    return teeth


def _factors(first_row: Fraction, second_row: Fraction) -> tuple[int, ...]:
    return first_row.denominator, first_row.numerator, second_row.denominator, second_row.numerator


def _multiple(chosen: tuple[int, ...], planets: int) -> tuple[int, DoubleExternal] | None:
    """The least multiplier with which the factors pass, and its train."""
    if max(chosen) > 4 * MOST_TEETH:
        return None
    least = factor_teeth(chosen)
    multipliers = range(math.ceil(LEAST_TEETH / min(least)), 4 * MOST_TEETH // max(least) + 1)
    trains = ((q, DoubleExternal(*factor_teeth(chosen, q)).replace(planets=planets)) for q in multipliers)
    return next(((q, train) for q, train in trains if not train.failing()), None)


def _classical(work: Solution, first_row: Fraction, second_row: Fraction) -> DoubleExternal | None:
    chosen = _factors(first_row, second_row)
    work.choose(
        f"Choose $B/A = {first_row}$. The second fraction makes up the basic ratio: $D/C = u_0 A/B = {second_row}$.",
        **dict(zip("ABCD", chosen, strict=True)),
    )
    found = _multiple(chosen, work.values["k"])
    if found is None:
        work.say("No multiplier makes these factors work: the planets collide, or the wheels grow too large.")
        return None
    multiplier, train = found
    work.choose(
        f"Take the least $q$ that gives every wheel {LEAST_TEETH} teeth or more, and passes the conditions.",
        q=multiplier,
    )
    work.answers["classical_teeth"] = classical_teeth(work)
    work.answers["classical_size"] = measure(work, train)
    _conditions(work, train)
    return train


def _advise(work: Solution, simplified: DoubleExternal, job: Job) -> Solution:
    best = smallest(job.target.ratio, job.planets)
    advice = []
    if work.answers["works"] and (best is None or round(best.pitch_envelope) >= work.answers["size"]):
        best = simplified
        advice.append("For the exact reduction, keep the simplified set. Our search finds none smaller.")
    elif best:
        advice.append(
            f"""The smallest exact set with identical, equally spaced planets is {best.label}, at
            {best.pitch_envelope:.0f} modules."""
        )
        if best.teeth != work.answers.get("workable_teeth"):
            draw_end_view(work, "end view of the smallest exact set", best, best.speeds())
    near = job.smallest()
    if near and near.pitch_envelope < WORTH_A_MISS * (best.pitch_envelope if best else math.inf):
        advice.append(
            f"""Within the tolerance, the smallest set is {near.label}, at {near.pitch_envelope:.0f} modules. Its
            reduction is {plain(near.ratio, 5)}."""
        )
    if simplified.failing() == {"assembly"}:
        advice.append("The simplified set can be kept if the two wheels of each planet are aligned individually.")
    efficiency = 100 * simplified.efficiency().forward
    advice.append(f"At a loss of 1 % a mesh, this reduction passes {efficiency:.0f} % of the power.")
    return work.advise(" ".join(advice))
