"""The table of trials: choose some wheels, solve the ratio for one more, round it, and check the conditions."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from gearlib import Train
from gearlib.base import in_words

from ..formula import Formula, symbol, typeset
from ..solution import Solution
from ..text import plain
from ._job import Job
from ._schemes import SCHEMES
from ._trial_plans import PLANS, Plan

MOST_TRIALS = 30
MISSES = "too far off"
COLLIDE = "planets collide"


class Trial(NamedTuple):
    """One row. `ideal` is the solved wheel before rounding, and `fault` is empty if the train passes."""

    ideal: float
    teeth: tuple[int, ...]
    ratio: Fraction
    fault: str


def trials(job: Job, plan: Plan | None = None, most: int | None = MOST_TRIALS) -> list[Trial]:
    """The rows up to the first that passes, but no more than `most`."""
    rows = []
    for row in islice(_rows(job, plan or PLANS[job.scheme]), most):
        rows.append(row)
        if not row.fault:
            break
    return rows


def passing(job: Job, rows: list[Trial]) -> Train | None:
    """The train on which a table ends, if it passes."""
    return job.train(rows[-1].teeth) if rows and not rows[-1].fault else None


def by_trials(work: Solution, job: Job, plan: Plan | None = None, count: str = "k") -> Train | None:
    """Add the table to a solution, and return the train that passes. `count` is the solution's name for the planets."""
    plan = plan or PLANS[job.scheme]
    rows = trials(job, plan)
    work.let(u=float(job.target.ratio), **{count: job.planets}, **_bounds(job))
    least_sun = _least_sun(job, plan)
    if least_sun > job.least_teeth:
        reason = f"The ratio may be as low as $u_{{\\min}} = {plain(job.target.window[0], 5)}$. For the neighbours, let"
        work.step(reason, f"s = sin(deg(180) / {count})")
        if math.isinf(least_sun):
            work.say("Since $u_{\\min}(1 - s)$ is 2 or more, these planets collide, however large the sun is.")
        else:
            work.step("A small sun leaves no room for the planets. The sun needs", f"z1 > {plan.least_sun}")
    if not rows:
        return None
    name, formula = plan.solved.split(" = ")
    first = rows[0].teeth[0]
    if plan.least_sun and first > max(job.least_teeth, math.floor(least_sun) + 1):
        work.say(f"With a sun of fewer than {first} teeth, the planet would have fewer than {job.least_teeth}.")
    solved = symbol(name)
    work.say("Solved for one wheel, the ratio gives")
    work.say(f"$${solved} = {typeset(formula)}$$")
    work.table(
        f"""{plan.rule} Work out ${solved}$, and try the nearest whole number, then any others within the tolerance. The
        coaxial condition gives the rest. Skip teeth outside the limits, and planets larger than some that collided
        with the same wheel 1. $N$ is the assembly number.""",
        [f"${solved}$", "Teeth", "Ratio", "Error, %", "Neighbours", f"$N/{count}$", "Verdict"],
        [_cells(job, row) for row in rows],
    )
    return passing(job, rows)


def or_by_search(work: Solution, job: Job, train: Train | None) -> Train | None:
    """The train that was found by hand. Without one, the search's, if there is any."""
    if train is None and (train := job.smallest()):
        work.say(f"That gives no set. A search through every set finds {train.label}, so we go on with these teeth.")
    return train


def _bounds(job: Job) -> dict[str, float]:
    return {"u_min": float(job.target.window[0]), "s": job.sine, "z_min": job.least_teeth}


def _least_sun(job: Job, plan: Plan) -> float:
    if not plan.least_sun or job.planets < 3:
        return 0
    if job.scheme == "simple" and job.target.window[0] * (1 - job.sine) >= 2:
        return math.inf
    return Formula(plan.least_sun, _bounds(job)).value


def _rows(job: Job, plan: Plan) -> Iterator[Trial]:
    least_sun = _least_sun(job, plan)
    if least_sun >= job.most_teeth:
        return
    name, formula = plan.solved.split(" = ")
    scheme = SCHEMES[job.scheme]
    collided: dict[int, int] = {}  # by first wheel, the least planet that did
    for chosen in plan.choices(job, max(job.least_teeth, math.floor(least_sun) + 1)):
        try:
            ideal = Formula(formula, chosen | {"u": float(job.target.ratio)}).value
        except (ValueError, ZeroDivisionError):
            continue
        near = range(math.floor(ideal) - job.planets // 2, math.ceil(ideal) + job.planets // 2 + 1)
        worth_trying = (teeth for teeth in near if plan.only(job, chosen, teeth))
        for place, teeth in enumerate(sorted(worth_trying, key=lambda teeth: abs(teeth - ideal))):
            values = _coaxial(job, plan, chosen | {name: teeth})
            if values is None or values["z2"] >= collided.get(values["z1"], math.inf):
                continue
            ratio = Formula(scheme.ratio, values | {"z1": Fraction(values["z1"])}).value
            wheels = tuple(values[wheel] for wheel in scheme.symbols)
            fault = _fault(job.train(wheels)) if job.target.admits(ratio) else MISSES
            if fault == COLLIDE and job.scheme != "double planet":
                collided[values["z1"]] = values["z2"]
            if fault != MISSES or not place:
                yield Trial(ideal, wheels, ratio, fault)


def _coaxial(job: Job, plan: Plan, values: dict[str, int]) -> dict[str, int] | None:
    """These wheels and those that follow from them, unless their teeth are outside the limits."""
    scheme = SCHEMES[job.scheme]
    for name, formula in (equation.split(" = ") for equation in (*plan.others, f"z3 = {scheme.last_wheel}")):
        values[name] = Formula(formula, values).value
    teeth = [values[name] for name in scheme.symbols]
    has_room = all(Formula(circle, values).value > 0 for _, circle in scheme.neighbours)
    return values if has_room and job.least_teeth <= min(teeth) and max(teeth) <= job.most_teeth else None


def _fault(train: Train) -> str:
    failing = train.failing()
    if "neighbour" in failing:
        return COLLIDE
    if "assembly" in failing:
        return "not whole"
    return f"fails on {in_words(sorted(failing))}" if failing else ""


def _cells(job: Job, row: Trial) -> list[Any]:
    train = job.train(row.teeth)
    teeth = SCHEMES[job.scheme].named(train)
    sides = [
        (Formula(planet, teeth).value + 2, Formula(circle, teeth).value * job.sine)
        for planet, circle in SCHEMES[job.scheme].neighbours
    ]
    tips, room = min(sides, key=lambda side: side[1] - side[0])
    error = 100 * (row.ratio / job.target.ratio - 1)
    looks_inside = row.fault == MISSES and not job.target.bounds and round(abs(error), 2) <= 100 * job.target.tolerance
    error_text = f"{float(error):z.{4 if looks_inside else 2}f}".replace("-", "−")
    cells = [f"{row.ideal:.2f}", train.label, plain(row.ratio, 5), error_text]
    neighbours = f"{tips} {'<' if tips < round(room, 9) else '≥'} {plain(room)}"
    assembly = f"{train.positions}/{job.planets}"
    # A trial ends at the first condition that it fails.
    checked = {MISSES: ["–", "–"], COLLIDE: [neighbours, "–"]}.get(row.fault, [neighbours, assembly])
    return [*cells, *checked, row.fault or "**passes**"]
