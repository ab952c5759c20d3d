"""Marking a student's teeth against an assignment."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..base import ROUND_OFF, DesignError
from ..mechanics import Condition, Report, Train
from ..mechanics.checks import remedies
from ..search.request import ratio_text
from .answers import is_blank, read_answer
from .assignments import Assignment

SET_BY_TASK = ("planets", "module", "helix_angle", "rack", "backlash", "tip_diameters", "spacing", "phased")


def mark(
    assignment: Assignment, answer: Train | Sequence[int] | str, shifts: Sequence[float] | str | float | None = None
) -> Report:
    """Check an answer against the task itself, not against the key, so that any valid answer passes.

    The answer is a train, its teeth, or text such as "18/72/18/108". Shifts of 0, or blank ones, mean none. The
    planet count and the module are the assignment's, and the rack is the standard one.

    The report holds "ratio", "size", "teeth" and "shifts", then the conditions of `check()`. An answer
    that cannot be read, or is no train, fails the single condition "answer", so that one slip does not stop
    the marking of a class.

    Slashes, colons, dashes, commas or spaces may part the numbers. The remedies leave the planet count, the spacing and
    any ban on shifts as the task sets them.

    >>> from gearlib import Stepped
    >>> task = Assignment(Stepped, 25, module=2, max_diameter=330)
    >>> mark(task, "18/72/18/108").ok
    True
    >>> [condition.name for condition in mark(task, (20, 80, 20, 120)).failures]
    ['size', 'assembly']
    """
    if not isinstance(assignment, Assignment):
        raise DesignError(f"assignment must be one Assignment, not {type(assignment).__name__}")
    title = f"Assignment {assignment.number}"
    try:
        train = _train(assignment, answer, shifts)
    except DesignError as error:
        remedy = f"Give whole teeth as {'/'.join(assignment.scheme.wheel_names)}."
        return Report(title, [_condition("answer", False, -1, f"This is no answer to the task: {error}.", remedy)], [])
    report = train.check()
    advice = list(report.advice)
    if isinstance(answer, Train) and any(getattr(answer, name) != getattr(train, name) for name in SET_BY_TASK):
        advice.append(
            f"Marked as the task asks: standard spur teeth, module {train.module:g} mm, "
            f"{train.planets} planets, alike and equally spaced."
        )
    if not assignment.shifted and not (report["coaxial"] and report["undercut"]):
        advice.append("This task allows no profile shifts, so change the teeth instead.")
    if not (report["assembly"] and report["neighbour"]):
        advice.append("This task fixes the planet count, so change the teeth instead.")
    conditions = (_within_task(condition, assignment, train) for condition in report.values())
    return Report(f"{title}, {train.label}", [*_demands(assignment, train), *conditions], advice)


def _within_task(condition: Condition, assignment: Assignment, train: Train) -> Condition:
    """The condition with only the remedies that the student is free to follow."""
    keep = (*SET_BY_TASK, *["shifts"] * (not assignment.shifted and not any(train.shifts)))
    otherwise = {
        "assembly": f"Choose teeth whose assembly number divides by {train.planets}.",
        "neighbour": "Choose teeth that make the planets smaller against the circle on which they stand.",
        "coaxial": "Choose teeth with which these distances agree.",
        "undercut": "Give each such wheel more teeth.",
    }.get(condition.name, "Choose other teeth.")
    return replace(
        condition,
        find_remedy=partial(remedies.remedy, train, condition.name, keep, otherwise),
        find_fixes=partial(remedies.fixes, train, condition.name, keep),
    )


def _demands(assignment: Assignment, train: Train) -> Iterator[Condition]:
    """The task's own conditions. Their margins are a share of the ratio, modules, teeth and a shift."""
    request = assignment.request
    ratio = train.ratio
    error = ratio / request.ratio - 1
    finding = (
        f"The ratio is {float(ratio):.6g}, which is {float(abs(error)) * 100:.3g} % from {ratio_text(request.ratio)}; "
        f"the task allows {float(request.tolerance) * 100:g} %."
    )
    low, high = (f"{float(bound):.6g}" for bound in request.window)
    remedy = f"Bring it to between {low} and {high}." if request.tolerance else "It must be exact."
    sign = " The output turns the wrong way." if error < -1 else ""
    room = request.tolerance - abs(error)
    yield _condition("ratio", room >= 0, float(room), finding + sign, remedy)

    size = train.outer_diameter
    limit = request.max_diameter
    spare = ((limit or float("inf")) - size) / request.module
    finding = f"The outer diameter is {size:.6g} mm; the task {f'allows {limit:g} mm' if limit else 'sets no limit'}."
    yield _condition("size", spare >= -ROUND_OFF, spare, finding, "Use fewer teeth.")

    least, most = request.teeth
    spare = min(min(train.teeth) - least, most - max(train.teeth))
    strays = [f"{wheel.name} ({wheel.teeth})" for wheel in train.wheels if not least <= wheel.teeth <= most]
    finding = f"The wheels have {min(train.teeth)} to {max(train.teeth)} teeth; the task allows {least} to {most}."
    yield _condition("teeth", not strays, spare, finding, f"Change the {' and the '.join(strays)}.")

    largest = max(map(abs, train.shifts))
    used = "Shifts are" if largest else "No shift is"
    allowed = "them" if request.shifted else "none"
    finding = f"{used} used; the task allows {allowed}."
    spare = float("inf") if request.shifted else -largest
    yield _condition("shifts", spare >= 0, spare, finding, "Find teeth that work unshifted.")


def _condition(name: str, ok: bool, margin: float, finding: str, remedy: str) -> Condition:
    return Condition(name, ok, margin, finding, partial(str, remedy))  # a lambda would not pickle


def _train(assignment: Assignment, answer: Any, shifts: Any) -> Train:
    scheme: Any = assignment.scheme
    if isinstance(answer, Train):
        if not isinstance(answer, scheme):
            raise DesignError(f"the scheme must be {scheme.__name__}, not {type(answer).__name__}")
        answer, shifts = answer.teeth, answer.shifts if is_blank(shifts) else shifts
    teeth, shifts = read_answer(answer, shifts, len(scheme.wheel_names))
    return scheme(*teeth, planets=assignment.planets, module=assignment.module, shifts=shifts)
