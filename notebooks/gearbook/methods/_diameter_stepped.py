"""The diameter paper's rule for stepped planets."""

from collections.abc import Sequence

from gearlib import Stepped, Train
from gearlib.base import number, whole
from gearlib.papers import diameter

from ..solution import Solution
from ..text import plain
from ._common import check_assembly, check_neighbours, miss, read_planets, read_torque, size_module
from ._drawings import draw_train
from ._faults import narrow_gap
from ._going_on import go_on
from ._job import TOLERANCE, Job, read_target
from ._smallest_stages import sized, smallest

MOST_RATIO = 100
MOST_TEETH = 500
COUNTS = range(2, 9)


def least_diameter(
    ratio: float | str = 25,
    torque: float = 2500,
    least_teeth: int = 18,
    strength: float = diameter.STRENGTH,
    tolerance: float | str = TOLERANCE,
    planets: int | None = None,
) -> Solution:
    """A stage with stepped planets for a `ratio`, and a `torque` in N·m on its carrier.

    It has the given number of `planets`, or else the best. Where the paper's rule misses the `tolerance`, the solution
    goes on to teeth that meet it.
    The answers are `teeth`, `planets`, `ratio`, `module`, `carrier_radius` and `diameter`.

    >>> least_diameter(ratio=25, torque=2500).answers["teeth"]
    (18, 72, 18, 108)
    """
    target = read_target(ratio, tolerance)
    wanted = float(target.ratio)
    planets = read_planets(planets, max(COUNTS))
    work = Solution(
        f"""A stage with {planets or ""} stepped planets must give the ratio {target}, and carry
        {plain(read_torque(torque))} N·m.""",
        u=wanted,
        M=torque,
        strength=number("strength", strength, least=10, most=5000),
    )
    least_teeth = whole("least_teeth", least_teeth, least=17, most=40)
    if wanted < diameter.LEAST_RATIO:
        return work.outside("The rule starts at ratio 4. Below that, use a single row.")
    if wanted > MOST_RATIO:
        return work.outside(f"The paper goes up to ratio 45, and we go on to {MOST_RATIO}. Use two stages or more.")
    counts = [planets] if planets else COUNTS
    job = Job("stepped", target, max(counts), least_teeth, most_teeth=MOST_TEETH)
    teeth = go_on(work, _choose_teeth(work, least_teeth), job, counts)
    if teeth is None:
        return work
    check_neighbours(work, largest="z2" if teeth.teeth[1] >= teeth.teeth[2] else "z2s")
    check_assembly(work, teeth, "(z1 * z2s + z2 * z3) / gcd(z2, z2s)")
    train = size_module(work, teeth, "(19)")
    if train is None:
        return work
    radius = work.step("The carrier radius (16):", "h = m * (z1 + z2) / 2", "mm", value=train.centre_distance)
    reason = "The large steps reach further by their own radius, which gives the diameter."
    formula = "2 * h + m * z2"
    if train.teeth[2] > train.teeth[1]:
        reason, formula = "Here the second step is the larger one, so the ring gives the diameter.", "m * z3"
    across = work.step(reason, f"D = {formula}", "mm", value=train.pitch_envelope)
    work.conclude(
        f"""Teeth {train.label}, with {train.planets} planets and a module of {train.module:g} mm. The stage is
        {plain(across)} mm across its pitch circles. The ratio is {plain(train.ratio)}, {miss(train.ratio, wanted)}.
        {narrow_gap(train)}""",
        teeth=train.teeth,
        planets=train.planets,
        ratio=float(train.ratio),
        module=train.module,
        carrier_radius=radius,
        diameter=across,
    )
    draw_train(work, train)
    return _advise(work, teeth, job, counts)


def _choose_teeth(work: Solution, least_teeth: int) -> Stepped:
    ratio = work.values["u"]
    work.step("By (36), the best ratio of the first mesh is", "q = sqrt(u) - 1", value=diameter.ravine_floor(ratio).q)
    work.choose("The sun and the small step get the fewest teeth allowed.", z1=least_teeth, z2s=least_teeth)
    ideal = work.step("The large step follows.", "z2 = q * z1")
    train = diameter.workable_ravine_train(ratio, 1, least_teeth=least_teeth)
    work.choose(
        f"""Try the whole numbers within two teeth of {plain(ideal)}. Take the one with which the most planets pass the
        neighbour and assembly conditions.""",
        z2=train.planet,
        n=train.planets,
    )
    work.step("The coaxial condition (17) fixes the ring.", "z3 = z1 + z2 + z2s", value=train.ring)
    work.step("By (14), these teeth give the ratio", "u = 1 + z2 * z3 / (z1 * z2s)", value=train.ratio)
    return train


def _advise(work: Solution, train: Train, job: Job, counts: Sequence[int]) -> Solution:
    best = smallest(job.target.window, job.least_teeth, counts) or train
    saving = 100 * (1 - sized(best, 1).pitch_envelope / sized(train, 1).pitch_envelope)
    caution = " Two planets cannot centre the sun, so consider two stages instead." * (train.planets == 2)
    if saving < 0.05:
        return work.advise(f"No unshifted set of up to 200 teeth meets this job in a smaller stage.{caution}")
    return work.advise(
        f"""Consider {best.label} with {best.planets} planets, at ratio {plain(best.ratio)}. Before the module is
        rounded, it is {saving:.1f} % smaller.{caution * (best.planets == 2)}"""
    )
