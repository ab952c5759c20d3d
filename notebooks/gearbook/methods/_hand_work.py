"""Which hand method a job gets, in whichever drive, and the conditions written out for the teeth that it finds."""

from fractions import Fraction

from gearlib import Train

from ..formula import Formula
from ..solution import Solution
from ..text import plain
from ._common import check_assembly
from ._conditions import check_conditions
from ._exact_teeth import FACTORINGS, by_factors
from ._job import Job, Target
from ._schemes import BASIC_RATIOS, RATIOS, SCHEMES
from ._trials import by_trials

_COVERS = {
    "simple": lambda ratio: ratio > 2,
    "stepped": lambda ratio: ratio > 2,
    "double external": lambda ratio: not 0 <= ratio <= 1,
    "double planet": lambda ratio: ratio < 0,
    "double internal": lambda ratio: not 0 <= ratio <= 1,
    "wolfrom": lambda ratio: ratio > 2,
}
"""The ratios, in the usual drive, for which each scheme has a hand method."""


def by_hand(work: Solution, job: Job) -> Train | None:
    """Add the factors or the trials to a solution. There are none for shifts, a chosen wheel or a lone planet."""
    usual = None if job.shifted or job.chosen or job.planets < 2 else _in_usual_drive(job)
    if usual is None or not _COVERS[job.scheme](usual.target.ratio):
        return None
    if job.roles != usual.roles:
        driving, driven, held = usual.roles
        work.teach("foundations", "Speeds: Willis's relation")
        work.let(u=float(job.target.ratio))
        work.step("The ratio asks for the basic ratio", f"u0 = {BASIC_RATIOS[_drive(job)]}", digits=5)
        work.step(
            f"Work in the usual drive, from {driving} to {driven} with the {held} held. Its ratio must be",
            f"u = {RATIOS[_drive(usual)]}",
            digits=5,
        )
        if job.target.tolerance:
            work.say(f"To keep within what is asked, it may be {usual.target}.")
    if job.scheme in FACTORINGS and not job.target.tolerance:
        work.teach("factors", "The same method for other schemes")
        return by_factors(work, usual)
    work.teach("factors", "A table of trials")
    return by_trials(work, usual)


def check_teeth(work: Solution, job: Job, train: Train, count: str = "k") -> None:
    """Each condition with its numbers, for teeth that pass. `count` is the solution's name for the planets."""
    scheme = SCHEMES[job.scheme]
    if any(train.shifts):  # the formulas in teeth alone do not hold for these
        check_conditions(work, train, scheme)
        return
    work.let(**scheme.named(train), **{count: train.planets})
    work.teach("foundations", "Coaxiality")
    work.step("Now write out the conditions for these teeth. They are coaxial:", f"z3 = {scheme.last_wheel}")
    work.teach("foundations", "Speeds: Willis's relation")
    if job.roles == train.roles():
        work.step("Their ratio is", f"u = {scheme.ratio}", value=train.ratio, digits=5)
    elif len(train.members) == 3:
        work.step("Their basic ratio is", f"u0 = {scheme.basic_ratio}", value=train.basic_ratio, digits=5)
        work.step("In this drive, that gives", f"u = {RATIOS[_drive(job)]}", value=job.ratio_of(train), digits=5)
    else:
        work.say(
            f"In this drive their ratio is {plain(job.ratio_of(train), 5)}. Check the train to see how it follows."
        )
    if train.planets == 1:
        return
    work.teach("foundations", "Neighbourhood")
    for planet, circle in scheme.neighbours:
        work.test(
            "Neighbour condition. In modules, a planet's tip diameter must be less than the distance to the next one.",
            f"{planet} + 2 < ({circle}) * sin(deg(180) / {count})",
            holds="",
        )
    check_assembly(work, train, scheme.assembly, count)


def _drive(job: Job) -> str:
    """The driving and the driven member, as the keys of `RATIOS` name them."""
    symbols = dict(zip(SCHEMES[job.scheme].train.members, "1H3", strict=True))
    return symbols[job.roles[0]] + symbols[job.roles[1]]


def _in_usual_drive(job: Job) -> Job | None:
    """The job that the same teeth meet in their scheme's usual drive, if its ratios are one finite range."""
    usual = job._replace(drive=())
    if job.roles == usual.roles:
        return usual
    low, high = job.target.window
    if len(SCHEMES[job.scheme].train.members) > 3 or low <= 1 <= high or low <= 0 <= high:
        return None

    def converted(ratio: Fraction) -> Fraction:
        basic = Formula(BASIC_RATIOS[_drive(job)], {"u": ratio}).value
        return Formula(RATIOS[_drive(usual)], {"u0": basic}).value

    ends = sorted(map(converted, (low, high)))
    return usual._replace(target=Target(converted(job.target.ratio), job.target.tolerance, (ends[0], ends[1])))
