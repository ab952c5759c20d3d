"""A Wolfrom train for a ratio and an efficiency."""

import math

from gearlib import Train
from gearlib.base import number, whole

from ..solution import Solution
from ..text import plain
from ._common import check_neighbours, miss
from ._drawings import draw_train
from ._faults import faults, verdict
from ._hand_work import check_teeth
from ._job import TOLERANCE, Job, read_target
from ._trial_plans import PLANS, Plan
from ._trials import by_trials, passing, trials

RATIOS = (25, 1000)
PATH_FACTOR = 0.85
LEAST_TEETH = 17
MOST_TEETH = 600


def wolfrom(
    ratio: float | str = 100,
    efficiency: float = 0.9,
    friction: float = 0.1,
    sun: int = 26,
    tolerance: float | str = TOLERANCE,
    planets: int = 3,
) -> Solution:
    """Unshifted teeth for a Wolfrom train, by the rule of thumb for its efficiency.

    Where the given `sun` misses the `tolerance` or a condition, the solution tries larger ones.
    The answers are `teeth`, the tooth `difference`, the `ratio`, and the `efficiency` by the full formula.

    >>> wolfrom(ratio=100, efficiency=0.9, friction=0.1, sun=26).answers["teeth"]
    (26, 52, 130, 47, 125)
    """
    target = read_target(ratio, tolerance)
    job = Job("wolfrom", target, whole("planets", planets, least=2, most=6), LEAST_TEETH, MOST_TEETH)
    work = Solution(
        f"""A Wolfrom train with {job.planets} planets must give the ratio {target}, at an efficiency of about
        {plain(number("efficiency", efficiency, least=0.3, most=0.99))}, with a coefficient of friction of
        {plain(number("friction", friction, least=0.01, most=0.3))}.""",
        u=float(target.ratio),
        eta=efficiency,
        mu=friction,
        E=PATH_FACTOR,
        z1=whole("sun", sun, least=LEAST_TEETH, most=100),
        k=job.planets,
    )
    if not RATIOS[0] <= target.ratio <= RATIOS[1]:
        return work.outside(
            f"Here the output turns with the sun, and one stage suits ratios from about {RATIOS[0]} to {RATIOS[1]}."
        )
    difference = work.step(
        "The rule of thumb, solved for the tooth difference and rounded up, gives",
        "delta = ceil(2 * pi * E * mu * eta / (1 - eta))",
    )
    train = _by_rule(work, job) or _with_other_suns(work, job, int(sun), difference)
    if train is None:
        return work.outside(
            f"""No unshifted set of {LEAST_TEETH} to {MOST_TEETH} teeth with a difference of {difference} and
            {job.planets} planets gives the ratio {target}. Try a wider tolerance, or another efficiency."""
        )
    reached = wolfrom_efficiency(work, train, train.mesh_losses(friction))
    work.conclude(
        f"""Teeth {train.label}. The ratio is {plain(train.ratio)}, {miss(train.ratio, target.ratio)}, and the
        efficiency is {reached:.3f}. {verdict(train)}""",
        teeth=train.teeth,
        difference=difference,
        ratio=float(train.ratio),
        efficiency=reached,
    )
    draw_train(work, train)
    higher_aim = math.floor(1000 * difference / (difference + 2 * math.pi * PATH_FACTOR * friction) + 1) / 1000
    if round(reached, 3) < efficiency:
        way = (
            f"an aim of {higher_aim} makes the difference one tooth more"
            if higher_aim <= 0.99
            else "lower the friction"
        )
        work.advise(
            f"""The efficiency is {efficiency - reached:.3f} short of this aim, because the rule of thumb leaves out the
            sun's mesh. If that matters, {way}."""
        )
    return work


def _by_rule(work: Solution, job: Job) -> Train | None:
    """The working for the given sun, and its train if that meets the job."""
    sun, difference, planets = (work.values[name] for name in ("z1", "delta", "k"))
    ideal = work.step(
        r"With $z_4 = z_1 + 2z_2 - \delta$, the ratio $u = 2 z_2 z_4/(\delta z_1)$ is a quadratic equation in $z_2$.",
        PLANS["wolfrom"].solved,
    )
    step = planets * math.floor((sun + ideal) / planets + 0.5) - sun
    if step - difference < LEAST_TEETH:
        work.say(f"With this sun, the second step would have fewer than {LEAST_TEETH} teeth.")
        return None
    work.choose(f"The planets fit both rows if {planets} divides $z_1 + z_2$. The nearest such count is", z2=step)
    ring = work.step("The held ring is coaxial with the sun.", "z3 = z1 + 2 * z2")
    second_step = work.step("The second step has $\\delta$ fewer teeth than the first.", "z2s = z2 - delta")
    second_ring = work.step("Ring 4 has $\\delta$ fewer than ring 3.", "z4 = z3 - delta")
    if not check_neighbours(work, "k"):
        return None
    train = job.train((sun, step, ring, second_step, second_ring))
    work.step("These teeth give the ratio", "u = 2 * z2 * z4 / (delta * z1)", value=train.ratio)
    if not job.target.admits(train.ratio):
        work.say(job.target.too_far(train.ratio))
    elif train.failing():
        work.say(faults(train))
    else:
        return train
    return None


def _with_other_suns(work: Solution, job: Job, sun: int, difference: int) -> Train | None:
    """A table of trials from the given sun upward. If that is in vain, the smallest set with this difference."""

    def starting_at(first: int) -> Plan:
        suns = [{"z1": teeth, "delta": difference} for teeth in range(first, job.most_teeth)]
        return PLANS["wolfrom"]._replace(rule=r"Keep $\delta$, and take the sun upward.", choices=lambda *_: iter(suns))

    train = by_trials(work, job, starting_at(sun))
    if train is None:
        train = passing(job, trials(job, starting_at(LEAST_TEETH), most=None))
        if train is None:
            return None
        work.say(f"That gives no set. Trying every sun from {LEAST_TEETH} teeth finds {train.label}.")
    check_teeth(work, job, train)
    return train


def wolfrom_efficiency(work: Solution, train: Train, losses: tuple[float, ...]) -> float:
    """The full formula, from the share that each mesh loses."""
    work.step("For the efficiency we need the quotient", "p = z3 / z1")
    work.step("and the basic ratio of the rings,", "u0 = z2s * z3 / (z2 * z4)", digits=5)
    meshes = ", ".join(f"{100 * loss:.2f} %" for loss in losses)
    work.say(f"The meshes with wheels 1, 3 and 4 lose {meshes}.")
    work.let(eta1=1 - losses[0], eta3=1 - losses[1], eta4=1 - losses[2])
    return work.step(
        "The efficiency is that of a simple train times that of the two rings.",
        "eta = (1 + eta1 * eta3 * p) / (1 + p) * ((1 - u0) / (1 - eta3 * eta4 * u0))",
        value=train.efficiency(losses).forward,
    )
