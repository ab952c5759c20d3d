"""Teeth for a ratio in any scheme and drive: the best sets, and the working by hand where there is one."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from gearlib import Train
from gearlib.base import DesignError, choice, flag, in_words, whole
from gearlib.mechanics import involute
from gearlib.search import Found

from ..solution import Solution
from ..text import plain
from ._common import read_by_name, read_drive
from ._conditions import to_check
from ._drawings import draw_train
from ._easing import ease_row
from ._faults import listed, narrow_gap
from ._hand_work import by_hand, check_teeth
from ._job import MOST_TEETH, TOLERANCE, Job, read_window
from ._schemes import SCHEMES
from ._split_total import split_total
from ._splits import MOST_OF_A_KIND

SETS_LISTED = 4
SHIFT_COST = 0.05  # the share of its diameter that counts against a set for each module of shift


def find_teeth(
    scheme: str = "stepped",
    ratio: float | str | Sequence[float] = 9,
    tolerance: float | str = TOLERANCE,
    planets: int = 3,
    least_teeth: int = 17,
    most_teeth: int = MOST_TEETH,
    *,
    held: str | None = None,
    driving: str | None = None,
    driven: str | None = None,
    chosen: Mapping[str, int] | None = None,
    shifted: bool = False,
    rows: int = 1,
    pairs: int = 0,
    row_ratio: float | str | None = None,
) -> Solution:
    """Teeth for a `ratio`, or a range (least, most), with identical, equally spaced planets.

    A `tolerance` of 0 asks for the method of factors, and any other for a table of trials. `chosen` gives the teeth of
    wheels that you have, by name. Shifts are allowed if `shifted`, or if a wheel may have fewer than 17 teeth.

    The answers are `teeth`, `ratio`, `shifts`, the `diameter` over the teeth in modules, the search's `smallest_teeth`,
    and the `sets` listed. `by_hand` is False if no hand method gave the teeth, so that they are the search's.

    With other numbers of `rows` and ordinary `pairs`, the ratio is the size of their total, and `row_ratio` may fix
    that of each row. `teeth` then holds the teeth of every stage, the pairs first, and `ratio` the total with its sign.

    >>> find_teeth("stepped", ratio=9, tolerance=0.03, planets=3, least_teeth=18).answers["teeth"]
    (18, 36, 18, 72)
    >>> find_teeth("simple", ratio=4.5, tolerance=0).answers["teeth"]
    (20, 25, 70)
    >>> find_teeth("simple", ratio=12.72, tolerance=0.001, pairs=1, row_ratio=7).answers["teeth"]
    ((22, 40), (18, 45, 108))
    """
    kind = SCHEMES[choice("scheme", scheme, SCHEMES)].train
    target = read_window(ratio, tolerance)
    planets = whole("planets", planets, most=12)
    least_teeth = whole("least_teeth", least_teeth, least=6, most=60)
    most_teeth = whole("most_teeth", most_teeth, least=least_teeth, most=300)
    wheels = read_by_name("chosen", chosen, kind.wheel_names)
    wheels = {name: whole("chosen", teeth, least=6, most=500) for name, teeth in wheels.items()}
    shifted = flag("shifted", shifted) or min([least_teeth, *wheels.values()]) < involute.UNDERCUT_TEETH
    drive = read_drive(kind, driving, driven, held)
    job = Job(scheme, target, planets, least_teeth, most_teeth, drive, tuple(wheels.items()), shifted)
    counts = whole("rows", rows, least=0, most=MOST_OF_A_KIND), whole("pairs", pairs, least=0, most=MOST_OF_A_KIND)
    if counts != (1, 0):
        return split_total(job, *counts, row_ratio)
    if row_ratio is not None:
        raise DesignError("row_ratio is for a total that is split, so add a row or a pair")
    return _one_row(job)


def _one_row(job: Job) -> Solution:
    driving, driven, held = job.roles
    chosen = in_words(f"the {name} has {teeth} teeth" for name, teeth in job.chosen)
    work = Solution(
        f"""A {job.scheme.replace("wolfrom", "Wolfrom")} train with {job.planet_words} must give the ratio {job.target},
        from its {driving} to its {driven}, with the {held} held.
        {f"{chosen.capitalize()}, and every other" if chosen else "Every"} wheel has {job.least_teeth} to
        {job.most_teeth} teeth. {"Profile shifts are allowed." * job.shifted}""",
        k=job.planets,
    )
    found = job.smallest_sets(SETS_LISTED)
    sets = _best_sets(job, found)
    ours = by_hand(work, job)
    if not sets:
        return work.outside(ease_row(job), "Nothing found")
    train = ours or sets[0]
    if not ours:
        work.say(f"{'That gives no set. ' * bool(work.steps)}A search finds {train.label} as its best set.")
    check_teeth(work, job, train)
    ratio = job.ratio_of(train)
    shifts = f" and the shifts {listed(train.shifts)}" * any(train.shifts)
    listing = list(dict.fromkeys([train, *sets, *_exact(job, sets)]))
    work.conclude(
        f"""Teeth {train.label}, with {job.planet_words}{shifts}. The ratio is {job.target.judged(ratio)}. The train is
        {plain(train.outer_diameter)} modules across its teeth. {narrow_gap(train)}""",
        teeth=train.teeth,
        ratio=float(ratio),
        shifts=train.shifts,
        diameter=train.outer_diameter,
        smallest_teeth=found[0].teeth,
        sets=tuple(each.teeth for each in listing),
        by_hand=ours is not None,
    )
    draw_train(work, train, input=driving, output=driven, held=held)
    work.advise(f"{_loss(job, train)} {_compared(job, train, sets[0])}")
    _list(work, job, listing)
    return work


def _best_sets(job: Job, found: Found) -> list[Train]:
    """The smallest. With shifts, those count against a set, and each ratio is listed once."""
    if not job.shifted:
        return list(found[:SETS_LISTED])
    costs = found.outer_diameters * (1 + SHIFT_COST * abs(found.shifts).sum(axis=1))
    by_ratio: dict[float, int] = {}
    for place in costs.argsort(kind="stable"):
        by_ratio.setdefault(found.ratios[place], place)
    return [found[place] for place in list(by_ratio.values())[:SETS_LISTED]]


def _exact(job: Job, sets: Sequence[Train]) -> list[Train]:
    """The smallest unshifted set that has the very ratio, unless one is listed."""
    if job.target.bounds or job.target.ratio in map(job.ratio_of, sets):
        return []
    exactly = job.unshifted._replace(target=job.target._replace(tolerance=Fraction(0)))
    return list(filter(None, [exactly.smallest()]))


def _list(work: Solution, job: Job, trains: Sequence[Train]) -> None:
    rows = []
    for train in sorted(trains, key=lambda train: train.outer_diameter):
        ratio = job.ratio_of(train)
        cells: list[Any] = [to_check(train, job.roles), plain(ratio, 5), job.target.error_of(ratio)]
        cells += [train.outer_diameter, f"{100 * _efficiency(job, train):.1f}"]
        rows.append([*cells, listed(train.shifts)] if job.shifted else cells)
    work.tabulate(["Teeth", "Ratio", "Error, %", "Diameter, modules", "Efficiency, %", *["Shifts"] * job.shifted], rows)


def _efficiency(job: Job, train: Train) -> float:
    driving, driven, held = job.roles
    return train.efficiency(input=driving, output=driven, held=held).forward


def _loss(job: Job, train: Train) -> str:
    efficiency = _efficiency(job, train)
    if efficiency > 0.9:
        return ""
    outcome = f"passes only {100 * efficiency:.0f} % of the power" if efficiency else "locks in this drive"
    return f"At a loss of 1 % a mesh, this train {outcome}."


def _compared(job: Job, train: Train, best: Train) -> str:
    excess = 100 * (train.outer_diameter / best.outer_diameter - 1)
    if job.shifted:
        return "We tried only the most promising sets, and preferred small shifts. A slightly smaller set may exist."
    if excess < 1e-9:
        return "A search through every set finds none that is smaller."
    return f"""A search through every set finds {best.label} as the smallest, with the ratio
    {plain(job.ratio_of(best), 5)} and a diameter of {plain(best.outer_diameter)} modules. Our set is
    {plain(excess, 2)} % larger."""
