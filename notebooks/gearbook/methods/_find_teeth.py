"""Teeth for a ratio, a tolerance, a scheme and a planet count, found by hand."""

from gearlib import Train
from gearlib.base import choice, whole

from ..solution import Solution
from ..text import plain
from ._common import check_assembly, miss
from ._drawings import draw_train
from ._exact_teeth import FACTORINGS, by_factors
from ._faults import narrow_gap
from ._job import MOST_TEETH, TOLERANCE, Job, read_target
from ._schemes import SCHEMES
from ._trials import by_trials, or_by_search

_RANGES = {
    "simple": (lambda ratio: ratio > 2, "above 2"),
    "stepped": (lambda ratio: ratio > 2, "above 2"),
    "double external": (lambda ratio: not 0 <= ratio <= 1, "above 1, or else negative"),
    "double planet": (lambda ratio: ratio < 0, "negative"),
    "double internal": (lambda ratio: not 0 <= ratio <= 1, "above 1, or else negative"),
    "wolfrom": (lambda ratio: ratio > 2, "above 2"),
}


def find_teeth(
    scheme: str = "stepped",
    ratio: float | str = 9,
    tolerance: float | str = TOLERANCE,
    planets: int = 3,
    least_teeth: int = 17,
    most_teeth: int = MOST_TEETH,
) -> Solution:
    """Unshifted teeth for a `ratio` in a scheme's usual drive, with identical, equally spaced planets.

    A `tolerance` of 0 asks for the method of factors, and any other for a table of trials. The answers are `teeth`,
    `ratio`, the `diameter` over the teeth in modules, and the search's `smallest_teeth`. `by_hand` is False if the
    hand method found nothing, so that the teeth are the search's.

    >>> find_teeth("stepped", ratio=9, tolerance=0.03, planets=3, least_teeth=18).answers["teeth"]
    (18, 36, 18, 72)
    >>> find_teeth("simple", ratio=4.5, tolerance=0).answers["teeth"]
    (20, 25, 70)
    """
    scheme = choice("scheme", scheme, SCHEMES)
    target = read_target(ratio, tolerance)
    planets = whole("planets", planets, least=2, most=12)
    least_teeth = whole("least_teeth", least_teeth, least=17, most=60)
    job = Job(scheme, target, planets, least_teeth, whole("most_teeth", most_teeth, least=least_teeth, most=300))
    driving, driven, held = SCHEMES[scheme].train.roles()
    work = Solution(
        f"""A {scheme.replace("wolfrom", "Wolfrom")} train with {planets} planets must give the ratio {target}, from
        its {driving} to its {driven}, with the {held} held.
        Every wheel has {least_teeth} to {job.most_teeth} teeth.""",
        k=planets,
    )
    covers, words = _RANGES[scheme]
    if not covers(target.ratio):
        return work.outside(f"The ratio that we work for this scheme is {words}.")
    by_hand = by_factors(work, job) if scheme in FACTORINGS and not target.tolerance else by_trials(work, job)
    train = or_by_search(work, job, by_hand)
    if train is None:
        return work.outside(job.has_none(most_teeth=300))
    check_teeth(work, job, train)
    best = train if by_hand is None else job.smallest() or train
    work.conclude(
        f"""Teeth {train.label}, with {planets} planets. The ratio is {plain(train.ratio, 5)},
        {miss(train.ratio, target.ratio)}. The train is {plain(train.outer_diameter)} modules across its teeth.
        {narrow_gap(train)}""",
        teeth=train.teeth,
        ratio=float(train.ratio),
        diameter=train.outer_diameter,
        smallest_teeth=best.teeth,
        by_hand=by_hand is not None,
    )
    draw_train(work, train)
    return work.advise(f"{_loss(train)} {_compared(train, best)}")


def check_teeth(work: Solution, job: Job, train: Train, count: str = "k") -> None:
    """Each condition with its numbers, for teeth that pass. `count` is the solution's name for the planets."""
    scheme = SCHEMES[job.scheme]
    work.let(**scheme.named(train), **{count: train.planets})
    work.step("Now write out the conditions for these teeth. They are coaxial:", f"z3 = {scheme.last_wheel}")
    work.step("Their ratio is", f"u = {scheme.ratio}", value=train.ratio, digits=5)
    for planet, circle in scheme.neighbours:
        work.test(
            "Neighbour condition. In modules, a planet's tip diameter must be less than the distance to the next one.",
            f"{planet} + 2 < ({circle}) * sin(deg(180) / {count})",
            holds="",
        )
    check_assembly(work, train, scheme.assembly, count)


def _loss(train: Train) -> str:
    efficiency = train.efficiency().forward
    if efficiency > 0.9:
        return ""
    return f"At a loss of 1 % a mesh, this train passes only {100 * efficiency:.0f} % of the power."


def _compared(train: Train, best: Train) -> str:
    excess = 100 * (train.outer_diameter / best.outer_diameter - 1)
    if excess < 1e-9:
        return "A search through every set finds none that is smaller."
    return f"""A search through every set finds {best.label} as the smallest, with the ratio {plain(best.ratio, 5)} and
    a diameter of {plain(best.outer_diameter)} modules. Our set is {plain(excess, 2)} % larger."""
