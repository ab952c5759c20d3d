"""The drawings that solutions share: the reader's own train from the side, and turning along its axis."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from gearlib import Simple, Train
from gearlib.base import DesignError, in_words
from gearlib.mechanics import Mesh
from gearlib.show.drawings import end_view, scheme_picture, turning_view

from ..solution import Solution
from ._fault_marks import with_faults_marked

SECONDS = 6
"""For one turn of the fastest central member."""
STAGES_IN_A_ROW = 3  # more would be too small on a phone
_OUTLINE_ERROR = 1 / 6000  # of the train's diameter, which is far less than a pixel
JAMMED = {"coaxial", "assembly", "neighbour"}


def draw_train(work: Solution, train: Train, labels: Sequence[str] | None = None, **drive: Any) -> None:
    """The kinematic diagram and the end view, for the usual drive or another `input` and `held` member."""
    work.draw("kinematic diagram", scheme_picture(train, labels=labels, **drive))
    draw_end_view(work, "end view", train, train.speeds(None, **drive))


def draw_stages(work: Solution, stages: Sequence[Train | Mesh]) -> None:
    """The kinematic diagram of stages in series, and the end view of each train that differs."""
    for start in range(0, len(stages), STAGES_IN_A_ROW):
        more = start + STAGES_IN_A_ROW < len(stages)
        part = start // STAGES_IN_A_ROW + 1
        name = f"kinematic diagram, part {part}" if start or more else "kinematic diagram"
        ends = (f"part {part - 1}" if start else "input", f"part {part + 1}" if more else "output")
        work.draw(name, scheme_picture(*stages[start : start + STAGES_IN_A_ROW], ends=ends))
    trains = [stage for stage in stages if isinstance(stage, Train)]
    for train in dict.fromkeys(trains):
        places = [str(place) for place, each in enumerate(trains, start=1) if each == train]
        which = f" of stage{'s' * (len(places) > 1)} {in_words(places)}" if len(places) < len(trains) else ""
        draw_end_view(work, f"end view{which}", train, train.speeds())


def as_built(sun: int, planet: int, ring: int) -> Train:
    """A set with planets, which its ratios do not depend on: up to four, and shifted if they must be."""
    trains = (Simple(sun, planet, ring, planets) for planets in (4, 3, 2, 1))
    train = next(train for train in trains if train.planets == 1 or not train.failing() & {"assembly", "neighbour"})
    with suppress(DesignError):
        return train.with_coaxial_shifts() if "coaxial" in train.failing() else train
    return train


def draw_end_view(work: Solution, name: str, train: Train, speeds: Mapping[str, Any], fastest: Any = None) -> None:
    """A train that turns at these relative speeds. One that cannot be put together stands still, its faults marked.

    Sets that run together in a gearbox are given the `fastest` speed of them all. Their teeth are not being checked,
    so only collisions are marked on them.
    """
    tolerance = _OUTLINE_ERROR * train.outer_diameter / train.wheels[0].module
    unit = fastest or max(abs(speeds[member]) for member in train.members)
    period = 0.0
    try:
        if train.failing() & JAMMED:
            picture = end_view(train, tolerance=tolerance)
        else:
            relative = {member: speed / unit for member, speed in speeds.items()}
            picture = turning_view(train, relative, SECONDS, tolerance=tolerance)
            period = SECONDS / float(relative["carrier"]) if relative["carrier"] else 0.0
        work.draw(name, picture if fastest else with_faults_marked(picture, train, period))
    except DesignError as error:
        work.say(f"There is no {name}: the {str(error).partition(';')[0]}.")
