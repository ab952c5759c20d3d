"""Rating whole arrays of simple or stepped stages at once. The sun drives the carrier and the ring is held."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..base import DesignError
from ..base.arrays import Values, above, all_positive, plain, taken
from ..mechanics import Gearing
from .duty import Duty, read_duty
from .forms import MeshForm, mesh_form
from .safeties import Safeties
from .stresses import MeshLoad, rate_mesh


class StageForms(NamedTuple):
    """All that a rating needs to know of the teeth of some stages, whatever their module, width and load."""

    names: tuple[str, ...]
    teeth: tuple[Values, ...]
    sun_mesh: MeshForm
    ring_mesh: MeshForm

    def take(self, index: Any) -> "StageForms":
        """The same with every array indexed: by positions, by a mask, or by `np.s_[:, None]` for another axis."""
        return taken(self, index)


@dataclass(frozen=True, repr=False)
class StageRatings(Safeties):
    """The ratings of an array of stages. Each figure is an array, NaN where the teeth are impossible."""

    pin_load: Values
    """In N on the worst planet's pin, with K_A and K_γ."""
    planet_speed: Values
    """In rpm, relative to the carrier."""


def stage_forms(gearing: Gearing, cutter_teeth: int | None = None, backlash: Values | None = None) -> StageForms:
    """The costly part of a rating, done once for the arrays that `gearing_of` returns on `Simple` or `Stepped`.

    A `backlash` in modules, one value or an array, replaces the gearing's own.
    """
    if not isinstance(gearing, Gearing) or [mesh.internal for mesh in gearing.meshes] != [False, True]:
        raise DesignError("gearing must be what Simple.gearing_of or Stepped.gearing_of returns")
    names, teeth = zip(*((wheel.name, wheel.teeth) for wheel in gearing.wheels), strict=True)
    return StageForms(names, teeth, *(mesh_form(mesh, cutter_teeth, backlash) for mesh in gearing.meshes))


def rate_stages(
    forms: StageForms,
    *,
    planets: Values,
    module: Values,
    width: Values,
    torque: Values,
    speed: Values | None = None,
    duty: Duty | None = None,
) -> StageRatings:
    """What `rate` gives for each stage. `torque` and `speed` are the carrier's; all but the duty broadcast together.

    Both rows of a stepped stage have the one module and width.

    >>> from gearlib import Simple
    >>> forms = stage_forms(Simple.gearing_of((18, np.array([18, 27]), np.array([54, 72]))))
    >>> rate_stages(forms, planets=3, module=2, width=20, torque=300).pin_load.round().tolist()
    [4271.0, 3417.0]
    """
    duty = read_duty(duty)
    names = forms.names
    sun, planet = forms.teeth[:2]
    second, ring = forms.teeth[-2:]
    planets, module, width, torque = all_positive(planets=planets, module=module, width=width, torque=torque)
    speed = duty.speed if speed is None else above("speed", speed, or_at=True)
    basic_ratio = planet * ring / (sun * second)
    idler = len(names) == 3
    sun_speed = speed * basic_ratio
    planet_speed = speed * ring / second
    sun_force = 2000 * torque / ((1 + basic_ratio) * planets * forms.sun_mesh.diameter * module)
    ring_force = sun_force * planet / second
    at_sun = MeshLoad(sun_force, sun_speed, (planets * sun_speed, planet_speed), (False, idler), planets)
    at_ring = MeshLoad(ring_force, planet_speed, (planet_speed, planets * speed), (idler, False), planets)
    steels = duty.materials([name == names[-1] for name in names])
    given = duty.mesh_factors(2)
    meshes = (
        rate_mesh((names[0], names[1]), forms.sun_mesh, module, width, at_sun, steels[:2], given[0], duty),
        rate_mesh((names[-2], names[-1]), forms.ring_mesh, module, width, at_ring, steels[-2:], given[1], duty),
    )
    # The forces act along the two lines of action, whose directions differ by the sum of the working angles.
    between = forms.sun_mesh.working_angle + forms.ring_mesh.working_angle
    pin_load = np.sqrt(sun_force**2 + ring_force**2 + 2 * sun_force * ring_force * np.cos(between))
    peak = duty.application_factor * duty.sharing(planets) / np.cos(forms.sun_mesh.transverse_angle)
    return StageRatings(torque, duty, meshes, plain(pin_load * peak), planet_speed)
