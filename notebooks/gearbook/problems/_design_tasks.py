"""Design tasks: any teeth that meet them are right."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from gearlib.base import in_words
from gearlib.course import RATIO_TENTHS, Assignment, mark

from ..formula import Formula
from ..methods._hand_work import by_hand, check_teeth
from ..methods._job import Job
from ..methods._schemes import SCHEMES
from ..solution import Solution
from ..text import plain
from ._own_teeth import OwnTeeth, found_by_hand, job_of, rules, sketch, teeth_boxes, wheel_list
from .problem import Checked, Draw, Kind, Problem

# Changing any of these changes the tasks that a seed gives.
PLANET_COUNTS = (3, 4, 5)
MODULES = (1, 1.5, 2, 2.5, 3, 4, 5)
SIZE_ALLOWANCE = 1.15  # over the smallest answer
SIZE_STEP = 5  # mm

_NOTES = {
    "double planet": "The two planets of a pair need not lie on one radius, but the formulas are simplest if they do.",
    "wolfrom": "The carrier turns freely.",
}


class DesignTask(OwnTeeth):
    """A task, solved with these teeth. They are a student's if `own`, and otherwise those of the table of trials."""

    def __init__(self, scheme: str, task: Assignment, teeth: tuple[int, ...], own: bool = False) -> None:
        job = job_of(scheme, task)
        super().__init__(_statement(job, task), _solution(job, task, teeth, own), **teeth_boxes(scheme, teeth))
        self.task = task
        self._scheme = scheme
        self.showing(sketch(scheme))

    def check(self, answers: Mapping[str, Any]) -> Checked:
        """Check the teeth against the task, and not against the key."""
        super().check(answers)  # refuses names that it does not know
        return Checked(self._chosen(answers).verdicts)

    def worked_for(self, answers: Mapping[str, Any]) -> Problem:
        """The same task, solved with the student's teeth if they meet it."""
        chosen = self._chosen(answers)
        if not chosen.ok or chosen.teeth == tuple(box.value for box in self.questions.values()):
            return self
        worked = DesignTask(self._scheme, self.task, chosen.teeth, own=True)
        worked.seed = self.seed
        return worked


def _statement(job: Job, task: Assignment) -> str:
    driving, driven, held = job.roles
    return f"""Choose the teeth of a {_called(job.scheme)} train with the ratio {plain(job.target.ratio)}. The {driving}
    drives the {driven}, and the {held} is held. {_NOTES.get(job.scheme, "")} Every wheel has the module
    $m = {plain(task.module)}$ mm. The diagram is not to scale.

    {rules(job)}

    All teeth must fit inside a circle of {plain(task.max_diameter)} mm diameter round the main axis. That circle must
    hold the planets' tips as they orbit, and the roots of any ring. A planet of $z$ teeth has the tip diameter
    $m(z + 2)$, and a ring has the root diameter $m(z + 2.5)$.

    Give the teeth of {in_words(wheel_list(job.scheme))}. Any set that meets all these demands is right. The boxes are
    marked together, so fill in every one."""


def _solution(job: Job, task: Assignment, teeth: tuple[int, ...], own: bool) -> Solution:
    scheme = SCHEMES[job.scheme]
    train = job.train(teeth)
    work = Solution(m=task.module)
    if own:
        work.choose("These are the teeth that you chose.", **scheme.named(train))
    else:
        by_hand(work, job)
    work.let(**scheme.named(train))
    if Formula(scheme.last_wheel, work.values).value == work.values["z3"]:  # not so if a planet pair is off its radius
        check_teeth(work, job, train)
    rings = [f"{letter} + 2.5" for letter, wheel in zip(scheme.symbols, train.wheels, strict=True) if wheel.internal]
    orbits = [f"{circle} + {planet} + 2" for planet, circle in scheme.neighbours]
    sizes = rings if job.scheme in ("simple", "double planet") else [*rings, *orbits]
    largest = sizes[0] if len(sizes) == 1 else f"max({', '.join(sizes)})"
    work.step("The circle that holds all teeth has the diameter", f"D = m * ({largest})", "mm", digits=5)
    report = mark(task, teeth)
    work.table(
        "Set the results against the task. The teeth also mesh soundly.",
        ["Demand", "Finding"],
        [(name, report[name].finding) for name in ("ratio", "size", "teeth", "coaxial", "assembly", "neighbour")],
    )
    work.say("Any other set that meets the task is right too.")
    return work


def _pose(scheme: str, draw: Draw) -> Problem | None:
    tenths = draw.one_of(RATIO_TENTHS[SCHEMES[scheme].train])
    return copy(_task_for(scheme, tenths, draw.one_of(PLANET_COUNTS), draw.one_of(MODULES)))


@lru_cache(maxsize=4096)  # a large class draws the same numbers often
def _task_for(scheme: str, tenths: int, planets: int, module: float) -> Problem | None:
    task = Assignment(SCHEMES[scheme].train, Fraction(tenths, 10), planets=planets)
    job = job_of(scheme, task)
    train = found_by_hand(job)
    if train is None:
        return None
    smallest = job.search(train.outer_diameter + 1)[0].outer_diameter
    limit = SIZE_STEP * math.ceil(round(module * smallest * SIZE_ALLOWANCE / SIZE_STEP, 6))
    if module * train.outer_diameter > limit:
        return None
    return DesignTask(scheme, replace(task, module=module, max_diameter=limit), train.teeth)


def _called(scheme: str) -> str:
    return scheme.replace("wolfrom", "Wolfrom")


def _kind(scheme: str, chapter: str = "factors") -> Kind:
    name = f"design-{scheme.replace(' ', '-')}"
    return Kind(name, chapter, f"Design a {_called(scheme)} train", partial(_pose, scheme))


design_simple = _kind("simple")
design_stepped = _kind("stepped")
design_double_external = _kind("double external")
design_double_planet = _kind("double planet", "double-planet")
design_double_internal = _kind("double internal", "high-ratios")
design_wolfrom = _kind("wolfrom", "high-ratios")
