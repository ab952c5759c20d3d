"""What the design tasks and the term project share: the first answers are teeth of the student's own choice."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from gearlib.course import Assignment, mark
from gearlib.show.drawings import Picture

from ..formula import symbol
from ..methods._job import Job, Target
from ..methods._schemes import SCHEMES
from ..methods._trials import passing, trials
from ..text import plain
from ._diagrams import bare_scheme
from .problem import Problem
from .question import Question, Verdict

MOST_TRIALS = 10
"""A task is set only if the book's table of trials solves it in so many rows."""
_SKETCHED = {
    "simple": (24, 24, 72),
    "stepped": (20, 40, 24, 84),
    "double external": (36, 20, 28, 28),
    "double planet": (24, 18, 18, 96),
    "double internal": (80, 24, 32, 88),
    "wolfrom": (24, 30, 84, 22, 76),
}
"""The teeth from which every student's diagram is drawn, so that no answer can be measured from it."""


class Chosen(NamedTuple):
    """The verdict on each box of teeth, and the `teeth` if all are whole numbers. `ok` says that they meet the task."""

    verdicts: dict[str, Verdict]
    teeth: tuple[int, ...] = ()
    ok: bool = False


class OwnTeeth(Problem):
    """A problem that accepts any teeth which meet its `task`."""

    task: Assignment

    def _chosen(self, answers: Mapping[str, Any]) -> Chosen:
        """The teeth are judged as one set, so they cannot be judged at all while one of them is in doubt."""
        boxes = dict(list(self.questions.items())[: len(self.task.scheme.wheel_names)])
        doubtful = {}
        for name, box in boxes.items():
            alone = box.check(answers.get(name))
            if alone.outcome == "missing":
                doubtful[name] = alone
            elif not box.meanings(answers[name]):
                doubtful[name] = Verdict("not read", "This is not a number of teeth. Write one whole number, as 24.")
        if doubtful:
            waiting = Verdict("not read", "The teeth are marked as one set, and another box is empty or not read.")
            return Chosen(dict.fromkeys(boxes, waiting) | doubtful)
        counts = [box.meanings(answers[name])[0] for name, box in boxes.items()]
        if not all(float(count).is_integer() and count > 0 for count in counts):
            return Chosen(dict.fromkeys(boxes, Verdict("wrong", "Teeth must be whole numbers above zero.")))
        teeth = tuple(map(int, counts))
        faults = faults_of(self.task, teeth)
        verdict = Verdict("wrong", faults) if faults else Verdict("right", "Right. These teeth meet the task.")
        return Chosen(dict.fromkeys(boxes, verdict), teeth, not faults)


def faults_of(task: Assignment, teeth: tuple[int, ...]) -> str:
    """A finding for each demand that the teeth fail. Without a limit on its size, a task has no module yet."""
    findings = " ".join(f"{each.name.capitalize()}: {each.finding}" for each in mark(task, teeth).failures)
    return findings if task.max_diameter else findings.replace(" mm", " modules")


def job_of(scheme: str, task: Assignment) -> Job:
    """A task as the hand methods take it."""
    request = task.request
    return Job(scheme, Target(request.ratio, request.tolerance), task.planets, *task.teeth)


@lru_cache(maxsize=4096)  # a large class draws the same task with several modules or torques
def found_by_hand(job: Job) -> Any:
    """The train on which a short table of trials ends, in modules; None if it needs a long one."""
    return passing(job, trials(job, most=MOST_TRIALS))


def teeth_boxes(scheme: str, teeth: tuple[int, ...], points: float = 1) -> dict[str, Question]:
    """One question for each wheel."""
    wheels = zip(SCHEMES[scheme].train.wheel_names, teeth, strict=True)
    return {name.replace(" ", "_"): Question(f"Teeth of the {name}", count, points=points) for name, count in wheels}


def wheel_list(scheme: str) -> list[str]:
    """Each wheel's name with its symbol."""
    wheels = zip(SCHEMES[scheme].train.wheel_names, SCHEMES[scheme].symbols, strict=True)
    return [f"the {name} (${symbol(letter)}$)" for name, letter in wheels]


def rules(job: Job) -> str:
    """What `mark` asks of any teeth, but for their size."""
    planets = "planet pairs" if job.scheme == "double planet" else "planets"
    return f"""The ratio, which is the input speed over the output speed, may miss {plain(job.target.ratio)} by at most
    {plain(100 * job.target.tolerance)} %. Every wheel must have {job.least_teeth} to {job.most_teeth} teeth. Use spur
    teeth of the standard 20° rack, with no profile shift. The train must be coaxial. Its {job.planets} {planets} must
    be identical and must assemble at equal spacing, and the tip circles of neighbours must not touch. The teeth must
    also mesh soundly: no wheel is undercut, no tip cuts into its mate or is thinner than 0.2 module, and every contact
    ratio is above 1."""


@cache
def sketch(scheme: str) -> Picture:
    """The scheme's kinematic diagram, which is not to the scale of any answer."""
    kind: Any = SCHEMES[scheme].train
    return bare_scheme(kind(*_SKETCHED[scheme]))
