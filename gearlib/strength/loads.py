"""From the torque and speed at the output to the load on every mesh and pin. Friction is left out."""

import cmath
import math
from typing import Any, NamedTuple

import numpy as np

from ..base import DesignError, choice
from ..mechanics import Mesh, Train, Wheel
from ..mechanics.teeth.gearing import Link
from ..mechanics.trains.bodies import shaft_names
from .stresses import MeshLoad


class Loads(NamedTuple):
    """A train or a gear pair under load."""

    wheels: tuple[Wheel, ...]
    links: tuple[Link, ...]
    meshes: tuple[Mesh, ...]
    mesh_loads: list[MeshLoad]
    pin_loads: dict[str, float]
    """In N, if the planets shared equally, by the name of the first wheel on each pin."""
    ratio: float
    """Input speed over output speed, without its sign."""


def pair_loads(
    pair: Mesh, torque: float, speed: float, *, input: str | None, output: str | None, held: str | None
) -> Loads:
    """A pair on fixed axes. The second wheel is the output unless the arguments say otherwise."""
    wheels = (pair.first, pair.second)
    if held is not None:
        raise DesignError(f"a gear pair has no member to hold, so leave out held={held!r}")
    for role, name in (("input", input), ("output", output)):
        if name is not None:
            choice(role, name, [wheel.name for wheel in wheels])
    if input is not None and input == output:
        raise DesignError(f"input and output must be different wheels, not both {input!r}")
    driving, driven = wheels[::-1] if output == pair.first.name or input == pair.second.name else wheels
    first, second = (speed * driven.teeth / wheel.teeth for wheel in wheels)
    load = MeshLoad(2000 * torque / driven.pitch_diameter, first, (first, second), (False, False), 1)
    return Loads(wheels, (Link(0, 1, pair.internal),), (pair,), [load], {}, driven.teeth / driving.teeth)


def train_loads(train: Train, torque: float, speed: float, **drive: Any) -> Loads:
    """Any scheme in any drive, from the balance of moments on each of its bodies."""
    ratio = abs(float(train.ratio_for(**drive)))
    speeds = train.speeds(**drive)
    outside = train.torques(torque / ratio, mesh_loss=0.0, **drive)
    rolling = [abs(float(speeds[name] - speeds["carrier"])) * ratio * speed for name in train.wheel_names]
    axles = [wheel.axle for wheel in train.wheels]
    central = [not axle for axle in axles]
    bodies = [axles.index(axle) if axle else index for index, axle in enumerate(axles)]  # named by their first wheel

    # A mesh turns its two wheels with moments in the ratio of their teeth: the same way, or opposite ways in a ring.
    moments = np.zeros((len(train.teeth), len(train.links)))
    for column, (first, second, internal) in enumerate(train.links):
        moments[[first, second], column] = train.teeth[first], (-1 if internal else 1) * train.teeth[second]
    on_body = np.equal.outer(sorted(set(bodies)), bodies)
    shafts = shaft_names(train.wheel_names, train.links, train.members)
    applied = [outside.get(name, 0.0) / train.planets for name in shafts]
    scales = np.linalg.lstsq(on_body @ moments, -(on_body @ applied), rcond=None)[0]
    moments *= np.where(abs(scales) > 1e-10 * abs(scales).max(), scales, 0)  # an idle wheel's mesh carries nothing

    loads = []
    for column, link in enumerate(train.links):
        ends = (link.first, link.second)
        # Meshes that turn a wheel the same way load the same flank; those that oppose each other bend it both ways.
        senses = [moments[end] * moments[end, column] for end in ends]
        on_first, on_second = (
            rolling[end] * int(np.sum(sense > 0)) * (train.planets if central[end] else 1)
            for end, sense in zip(ends, senses, strict=True)
        )
        force = 2000 * abs(moments[link.first, column]) / train.wheels[link.first].pitch_diameter
        both_ways = bool(senses[0].min() < 0), bool(senses[1].min() < 0)
        loads.append(MeshLoad(force, rolling[link.first], (on_first, on_second), both_ways, train.planets))
    return Loads(train.wheels, train.links, train.meshes, loads, _pin_loads(train, moments, central, bodies), ratio)


def _pin_loads(train: Train, moments: np.ndarray, central: list[bool], bodies: list[int]) -> dict[str, float]:
    """The sum of the tooth forces on each planet, in the plane of rotation; of the two senses of torque, the worse."""
    centres = _centres(train, central, bodies)
    along: dict[int, complex] = dict.fromkeys(centres, 0)
    apart = along.copy()
    for column, (link, mesh) in enumerate(zip(train.links, train.meshes, strict=True)):
        angle = math.radians(mesh.working_angle)
        for end, mate in (link[:2], link[1::-1]):
            if not central[end]:
                to_mate = centres.get(bodies[mate], 0) - centres[bodies[end]]
                to_contact = to_mate / abs(to_mate) * (-1 if link.internal else 1)
                force = 2000 * moments[end, column] / train.wheels[end].base_diameter
                along[bodies[end]] += 1j * to_contact * force * math.cos(angle)
                apart[bodies[end]] -= to_contact * abs(force) * math.sin(angle)
    return {
        train.wheel_names[body]: float(max(abs(apart[body] + along[body]), abs(apart[body] - along[body])))
        for body in centres
    }


def _centres(train: Train, central: list[bool], bodies: list[int]) -> dict[int, complex]:
    """The centre of each planet body of one set, as a point of the complex plane."""
    centres: dict[int, complex] = {}
    meshes = list(zip(train.links, train.meshes, strict=True))
    for (first, second, _), mesh in meshes:
        if central[first] != central[second]:
            centres.setdefault(bodies[second if central[first] else first], mesh.centre_distance)
    for (first, second, _), mesh in meshes:
        if not central[first] and not central[second]:
            inner, outer = abs(centres[bodies[first]]), abs(centres[bodies[second]])
            cosine = (inner**2 + outer**2 - mesh.centre_distance**2) / (2 * inner * outer)
            centres[bodies[second]] = cmath.rect(outer, math.acos(min(max(cosine, -1), 1)))
    return centres
