"""A Wolfrom train for a ratio and an efficiency."""

import math

from gearlib import Wolfrom
from gearlib.base import number, whole

from ..solution import Solution
from ..text import plain
from ._common import check_neighbours, miss, other_conditions, read_ratio

RATIOS = (25, 1000)
PATH_FACTOR = 0.85


def wolfrom(ratio: float | str = 100, efficiency: float = 0.9, friction: float = 0.1, sun: int = 26) -> Solution:
    """Unshifted teeth for a Wolfrom train with three planets, by the rule of thumb for its efficiency.

    The answers are `teeth`, the tooth `difference`, the `ratio`, and the `efficiency` by the full formula.

    >>> wolfrom(ratio=100, efficiency=0.9, friction=0.1, sun=26).answers["teeth"]
    (26, 52, 130, 47, 125)
    """
    work = Solution(
        f"""A Wolfrom train must give the ratio {plain(read_ratio(ratio))} at an efficiency of about
        {plain(number("efficiency", efficiency, least=0.3, most=0.99))}, with a coefficient of friction of
        {plain(number("friction", friction, least=0.01, most=0.3))}.""",
        u=read_ratio(ratio),
        eta=efficiency,
        mu=friction,
        E=PATH_FACTOR,
        z1=whole("sun", sun, least=17, most=100),
        k=3,
    )
    if not RATIOS[0] <= work.values["u"] <= RATIOS[1]:
        return work.outside(f"One Wolfrom stage suits ratios from about {RATIOS[0]} to {RATIOS[1]}.")
    difference = work.step(
        "The rule of thumb, solved for the tooth difference and rounded up, gives",
        "delta = ceil(2 * pi * E * mu * eta / (1 - eta))",
    )
    ideal = work.step(
        r"With $z_4 = z_1 + 2z_2 - \delta$, the ratio $u = 2 z_2 z_4/(\delta z_1)$ is a quadratic equation in $z_2$.",
        "z2 = (sqrt((z1 - delta)**2 + 4 * u * delta * z1) - (z1 - delta)) / 4",
    )
    step = 3 * math.floor((sun + ideal) / 3 + 0.5) - sun
    if step - difference < 17:
        return work.outside(
            "The second step would have fewer than 17 teeth. Take a larger sun, or a higher efficiency."
        )
    work.choose("Three planets fit both rows if 3 divides $z_1 + z_2$. The nearest such count is", z2=step)
    ring = work.step("The held ring is coaxial with the sun.", "z3 = z1 + 2 * z2")
    second_step = work.step("The second step has $\\delta$ fewer teeth than the first.", "z2s = z2 - delta")
    second_ring = work.step("Ring 4 has $\\delta$ fewer than ring 3.", "z4 = z3 - delta")
    if not check_neighbours(work, "k"):
        return work.outside("The planets are too large for this sun. Take a larger sun, or a lower efficiency.")
    train = Wolfrom(sun, step, ring, second_step, second_ring)
    found = work.step("These teeth give the ratio", "u = 2 * z2 * z4 / (delta * z1)", value=train.ratio)
    reached = wolfrom_efficiency(work, train, train.mesh_losses(friction))
    work.conclude(
        f"""Teeth {train.label}. The ratio is {plain(found)}, {miss(found, read_ratio(ratio))}, and the efficiency is
        {reached:.3f}. {other_conditions(train)}""",
        teeth=train.teeth,
        difference=difference,
        ratio=found,
        efficiency=reached,
    )
    if reached < efficiency:
        work.advise(
            "The rule of thumb leaves out the sun's mesh. To reach your aim, enter an aim that is 0.01 or 0.02 higher."
        )
    return work


def wolfrom_efficiency(work: Solution, train: Wolfrom, losses: tuple[float, ...]) -> float:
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
