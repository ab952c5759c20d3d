"""The simplified and the classical method of factors."""

import math
from fractions import Fraction

from gearlib import DoubleExternal
from gearlib.base import DesignError, exact, whole
from gearlib.papers.factors import factor_teeth

from ..solution import Solution
from ..studies.factors import LEAST_TEETH, smallest
from ..text import plain
from ._common import check_assembly, check_neighbours, read_ratio

MOST_TEETH = 500


def factors(ratio: float | str = 10, planets: int = 3, first_fraction: float | str = "1/2") -> Solution:
    """Teeth for two external meshes, by both methods. `ratio` is carrier speed over output speed, with its sign.

    `first_fraction` is the classical method's B/A. The answers are the simplified method's `teeth` and `size`, whether
    it `works` with so many identical planets, and the `classical_teeth` and `classical_size` if that split works.

    >>> factors(ratio=10).answers["teeth"]
    (20, 18, 19, 19)
    """
    wanted = Fraction(read_ratio(ratio)).limit_denominator(10_000)
    planets = whole("planets", planets, least=2, most=5)
    first_row = exact("first_fraction", first_fraction)
    if first_row <= 0:
        raise DesignError(f"first_fraction must be above zero, such as 1/2, not {first_fraction}")
    work = Solution(
        f"Two external meshes and {planets} planets must give exactly the reduction {plain(wanted, 6)}.",
        u_H1=float(wanted),
        k=planets,
        z_min=LEAST_TEETH,
    )
    if 0 <= wanted <= 1:
        return work.outside("With two external meshes the reduction is above 1, or else negative.")
    basic = 1 - 1 / wanted
    work.step("By (1), the teeth must give the basic ratio", "u0 = 1 - 1 / u_H1", digits=6)
    if max(basic.as_integer_ratio()) > MOST_TEETH / 2:
        return work.outside(f"This is {basic} in lowest terms, which needs very large wheels. Round the reduction.")
    work.say("**The simplified method.**")
    simplified = simplified_teeth(work, basic)
    size = measure(work, simplified)
    works = _conditions(work, simplified)
    work.say("**The classical method.**")
    classical = _classical(work, first_row, basic / first_row)
    verdict = "It takes" if works else "It does not take"
    work.conclude(
        f"""The simplified set is {simplified.label}, which is {size} modules across. {verdict} {planets} identical,
        equally spaced planets. {classical}""",
        teeth=simplified.teeth,
        size=size,
        works=works,
    )
    return _advise(work, simplified, wanted)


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


def _classical(work: Solution, first_row: Fraction, second_row: Fraction) -> str:
    chosen = (first_row.denominator, first_row.numerator, second_row.denominator, second_row.numerator)
    work.choose(
        f"Choose $B/A = {first_row}$. The second fraction makes up the basic ratio: $D/C = u_0 A/B = {second_row}$.",
        **dict(zip("ABCD", chosen, strict=True)),
    )
    least = factor_teeth(chosen)
    multipliers = range(math.ceil(LEAST_TEETH / min(least)), 4 * MOST_TEETH // max(least) + 1)
    trains = ((q, DoubleExternal(*factor_teeth(chosen, q)).replace(planets=work.values["k"])) for q in multipliers)
    multiplier, train = next(((q, train) for q, train in trains if not train.failing()), (0, None))
    if train is None:
        work.say("No multiplier makes these factors work: the planets collide, or the wheels grow too large.")
        return "For the classical method, try a first fraction nearer to 1."
    work.choose(
        f"Take the least $q$ that gives every wheel {LEAST_TEETH} teeth or more, and passes the conditions.",
        q=multiplier,
    )
    work.answers["classical_teeth"] = classical_teeth(work)
    size = work.answers["classical_size"] = measure(work, train)
    _conditions(work, train)
    return f"The classical set {train.label} takes them, and is {size} modules across."


def _advise(work: Solution, simplified: DoubleExternal, ratio: Fraction) -> Solution:
    best = smallest(ratio, simplified.planets)
    efficiency = (
        f"At a loss of 1 % a mesh, this reduction passes {100 * simplified.efficiency().forward:.0f} % of the power."
    )
    if work.answers["works"] and (best is None or round(best.pitch_envelope) >= work.answers["size"]):
        return work.advise(f"Keep the simplified set. Our search finds none smaller. {efficiency}")
    choices = []
    if best:
        choices.append(
            f"The smallest set with identical, equally spaced planets is {best.label}, at {best.pitch_envelope:.0f} "
            "modules."
        )
    if simplified.failing() == {"assembly"}:
        choices.append("The simplified set can be kept if the two wheels of each planet are aligned individually.")
    return work.advise(" ".join([*choices, efficiency]))
