"""A reader's meshes as a gearbox: its bodies, which of them pass the load, and teeth that look like a slip."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearlib import Transmission
from gearlib.base import DesignError, in_words, one_or_many
from gearlib.mechanics import FRAME

from ..text import quoted
from ._common import blaming, read_name
from ._willis import Gearbox, called

_MOST_SHIFTED = 4  # teeth by which shifts let a ring differ from the coaxial count
MOST_MESHES = 20
LONGEST_NAME = 60
MOST_TEETH = 10_000
_FITS_A_FORMULA = re.compile(r"[A-Za-z0-9 ']{1,16}")


def read_gearbox(meshes: Any, clutches: Any, speeds: Any) -> Gearbox:
    """The meshes and clutches, with a subscript for each body: its name, or a number if that is no plain word."""
    with blaming("meshes"):
        transmission = meshes if isinstance(meshes, Transmission) else Transmission(meshes)
    if len(transmission.meshes) > MOST_MESHES:
        raise DesignError(f"meshes must be at most {MOST_MESHES}, not {len(transmission.meshes)}")
    if any(mesh.symbolic or max(mesh.first_teeth, mesh.second_teeth) > MOST_TEETH for mesh in transmission.meshes):
        raise DesignError(f"meshes must have numbers of at most {MOST_TEETH} for their teeth")
    # A shaft without a wheel is one that has a known speed and a clutch.
    wheels = {body.casefold() for body in transmission.bodies}
    pairs = [one_or_many("clutches", pair) for pair in one_or_many("clutches", clutches or ())]
    joined = {str(name).casefold() for pair in pairs for name in pair}
    bare = [
        name for name in map(str, speeds if isinstance(speeds, Mapping) else ()) if name.casefold() in joined - wheels
    ]
    bodies = [*transmission.bodies, *bare]
    for body in bodies:
        if len(body) > LONGEST_NAME or not body.isprintable():
            raise DesignError(f"meshes need names of at most {LONGEST_NAME} printable characters, not {quoted(body)}")
    turning = [body for body in bodies if body != FRAME]
    read = {frozenset(pair): tuple(read_name("clutches", name, turning) for name in pair) for pair in pairs}
    if any(len(pair) != 2 or pair[0] == pair[1] for pair in read.values()):
        raise DesignError("clutches must each join two different bodies")
    if FRAME not in {body for mesh in transmission.meshes for body in (mesh.first, mesh.second)}:
        bodies = turning
    subscripts = {
        body: rf"\text{{{body}}}" if _FITS_A_FORMULA.fullmatch(body) else f"[{place}]"
        for place, body in enumerate(bodies, start=1)
    }
    return Gearbox(transmission, subscripts, tuple(read.values()))  # type: ignore[arg-type]


def loaded_shafts(
    box: Gearbox, speeds: Mapping[str, Any], known: Sequence[str], held: Sequence[str], driving: Any, driven: list[str]
) -> tuple[str, list[str]]:
    """The body that drives, and each other that takes torque. What is not named is filled in, if there is no doubt."""
    turning = [body for body in box.subscripts if body not in (*held, driving, *driven, FRAME)]
    shafts = [body for body in turning if body not in box.planets]
    if driving is None and len(shafts) == 1:
        driving = shafts.pop()
    if driving is None or not speeds[driving]:
        raise DesignError("driving must name the input, which is a body that turns")
    wheels = box.transmission.bodies
    joined = [pair for pair in box.clutches if set(pair) <= set(wheels)]
    freedom = box.transmission.freedom(held=[body for body in held if body in wheels], joined=joined)
    lacking = min(freedom, len(set(known) - set(held))) - len(driven)
    if lacking <= 0:
        return driving, driven
    for others in shafts, [body for body in turning if body in known]:
        if len(others) == lacking:
            return driving, [*driven, *others]
    choices = in_words(map(quoted, shafts if len(shafts) > lacking else turning))
    raise DesignError(f"driven must name where the torque is taken off: {lacking}{' more' * bool(driven)} of {choices}")


def likely_slips(box: Gearbox) -> Iterator[str]:
    """A sentence on each plain planet whose sun and ring cannot share an axis."""
    for each in box.simple_sets():
        sun, planet, ring = each.teeth
        if each.carrier != FRAME and abs(ring - sun - 2 * planet) > _MOST_SHIFTED:
            yield f"""**Check the teeth.** To share an axis with {called(each.sun)}, the ring {called(each.ring)} needs
            about {sun + 2 * planet} teeth, and it has {ring}."""
