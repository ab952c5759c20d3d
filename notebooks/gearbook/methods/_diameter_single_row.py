"""The diameter paper's rule for a single row."""

import math

from gearlib import Simple, Train
from gearlib.base import number, whole
from gearlib.papers.diameter import STRENGTH

from ..solution import Solution
from ..text import plain
from ._common import check_assembly, check_neighbours, miss, read_planets, read_torque, size_module
from ._drawings import draw_train
from ._faults import narrow_gap
from ._going_on import go_on
from ._job import TOLERANCE, Job, read_target
from ._smallest_stages import sized, workable

RATIOS = (2.5, 12.5)


def single_row(
    torque: float = 100,
    ratio: float | str = 4,
    least_teeth: int = 18,
    most_planets: int = 6,
    strength: float = STRENGTH,
    tolerance: float | str = TOLERANCE,
    planets: int | None = None,
) -> Solution:
    """A single row for a `torque` in N·m on its carrier. The paper recommends the ratio 4.

    It has the given number of `planets`, or else the best up to `most_planets`. Where the paper's rule misses the
    `tolerance`, the solution goes on to teeth that meet it.
    The answers are `teeth`, `planets`, `ratio`, `module`, `carrier_radius` and `diameter`.

    >>> single_row(torque=100).answers["teeth"]
    (18, 18, 54)
    """
    target = read_target(ratio, tolerance)
    planets = read_planets(planets)
    work = Solution(
        f"""A single row{f" with {planets} planets" * bool(planets)} must give the ratio {target}, and carry
        {plain(read_torque(torque))} N·m.""",
        u=float(target.ratio),
        M=torque,
        z_min=whole("least_teeth", least_teeth, least=17, most=40),
        strength=number("strength", strength, least=10, most=5000),
    )
    most_planets = whole("most_planets", most_planets, least=3, most=12)
    if not RATIOS[0] <= work.values["u"] <= RATIOS[1]:
        return work.outside(f"The paper uses a single row for ratios from about {RATIOS[0]} to {RATIOS[1]}.")
    counts = [planets] if planets else range(2, most_planets + 1)
    job = Job("simple", target, max(counts), work.values["z_min"], most_teeth=300)
    teeth = go_on(work, _choose_teeth(work, max(counts)), job, counts)
    if teeth is None:
        return work
    check_neighbours(work)
    check_assembly(work, teeth, "z1 + z3")
    train = size_module(work, teeth, "(4)")
    if train is None:
        return work
    radius = work.step("The carrier radius (3):", "h = m * (z1 + z2) / 2", "mm", value=train.centre_distance)
    ring = work.step("The ring's pitch diameter:", "d3 = m * z3", "mm", value=train.pitch_envelope)
    work.conclude(
        f"""Teeth {train.label}, with {train.planets} planets and a module of {train.module:g} mm. The ring is
        {plain(ring)} mm across. The ratio is {plain(train.ratio)}, {miss(train.ratio, target.ratio)}.
        {narrow_gap(train)}""",
        teeth=train.teeth,
        planets=train.planets,
        ratio=float(train.ratio),
        module=train.module,
        carrier_radius=radius,
        diameter=ring,
    )
    draw_train(work, train)
    return _advise(work, teeth, max(3, *counts))


def _choose_teeth(work: Solution, most_planets: int) -> Simple:
    q = work.step("Expression (13), solved for the ratio of planet to sun:", "q = u / 2 - 1")
    small, large, formula = ("z1", "z2", "q * z1") if q >= 1 else ("z2", "z1", "z2 / q")
    least = work.values["z_min"]
    work.choose("By (12), the smaller wheel gets the fewest teeth allowed.", **{small: least})
    ideal = work.step("The other wheel follows.", f"{large} = {formula}")
    near = range(max(least, math.ceil(ideal - 2)), math.floor(ideal + 2) + 1)
    rows = [(least, teeth) if q >= 1 else (teeth, least) for teeth in sorted(near, key=lambda z: abs(z - ideal))]
    trains = (
        Simple(sun, planet, sun + 2 * planet, planets) for planets in range(most_planets, 1, -1) for sun, planet in rows
    )
    train = next(train for train in trains if not train.failing())
    work.choose(
        f"""Try the whole numbers within two teeth of {plain(ideal)}, from {least} up, with {most_planets} planets and
        then with fewer. The first choice that passes the neighbour and assembly conditions is""",
        **{large: train.planet if q >= 1 else train.sun, "n": train.planets},
    )
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + 2 * z2", value=train.ring)
    return train


def _advise(work: Solution, train: Train, most_planets: int) -> Solution:
    best = next(workable(work.values["z_min"], range(3, most_planets + 1)))
    saving = 100 * (1 - sized(best, 1).pitch_envelope / sized(train, 1).pitch_envelope)
    if saving < 1e-9:
        return work.advise(f"Keep it. No unshifted row with at most {most_planets} equally spaced planets is smaller.")
    return work.advise(
        f"""If the earlier stages can make up the ratio, consider {best.label} with {best.planets} planets, at ratio
        {plain(best.ratio, 3)}. Before the module is rounded, its ring is {saving:.1f} % smaller."""
    )
