"""The drawings of any train that is given by its meshes: their diagram, a lever, and its simple sets turning."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from gearlib.base import DesignError
from gearlib.mechanics import FRAME
from gearlib.show.drawings import lever_picture

from ..solution import Solution
from ._drawings import JAMMED, as_built, draw_end_view
from ._mesh_diagram import mesh_diagram
from ._willis import Gearbox, SimpleSet

MOST_END_VIEWS = 4
_LARGEST_RING = 300
_LONGEST_ON_A_LEVER = 16  # letters of a name
_LETTER = 0.03  # lever lengths


def draw_gearbox(work: Solution, box: Gearbox, speeds: Mapping[str, Any], held: Sequence[str]) -> None:
    """The diagram, and whichever of the others the train has."""
    work.draw("diagram of the meshes", mesh_diagram(box, speeds, held))
    bodies = [body for body in box.transmission.bodies if body != FRAME]
    longest = max(map(len, set(bodies) - box.planets), default=0)
    with suppress(DesignError):
        if longest <= _LONGEST_ON_A_LEVER:
            gap = max(_LETTER * longest, 0.13) * len(box.transmission.levers())
            known = {body: speeds[body] for body in bodies}
            work.draw("lever with speeds", lever_picture(box.transmission, known, label_gap=gap))
    wheels = [body for mesh in box.transmission.meshes for body in (mesh.first, mesh.second)]
    sets = [each for each in box.simple_sets() if wheels.count(each.planet) == 2]  # whose planet meets nothing else
    _draw_sets(work, sets[:MOST_END_VIEWS], {FRAME: 0, **speeds})


def _draw_sets(work: Solution, sets: Sequence[SimpleSet], speeds: Mapping[str, Any]) -> None:
    """Those whose teeth can be put together, all to one scale of time."""
    fastest = max((abs(speeds[body]) for each in sets for body in (each.sun, each.carrier, each.ring)), default=0)
    for place, each in enumerate(sets, start=1):
        if not fastest or min(each.teeth) < 5 or max(each.teeth) > _LARGEST_RING:
            continue
        train = as_built(*each.teeth)
        if not train.failing() & JAMMED:
            turning = train.speeds({"sun": speeds[each.sun], "ring": speeds[each.ring]})
            draw_end_view(work, f"end view {place}" if sets[1:] else "end view", train, turning, fastest)
