"""Rated reducers from given trains: as they are, or with the lightest modules and widths that serve."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...base import ROUND_OFF, DesignError
from ...mechanics import STANDARD_MODULES, Simple, Stepped
from ...strength import Duty, stage_forms
from ..search.reducers import with_module
from ..search.stage_formulas import carrier_share, lost_motion, stage_efficiency, stage_reduction
from .limits import BuildLimits
from .loading import Stages
from .parts import Layout, Shape, end_masses, width_range
from .reducers import RatedReducer, RatedStage

MODULES = np.array(STANDARD_MODULES)


def as_built(
    trains: Sequence[Simple | Stepped], torque: float, widths: Sequence[float], duty: Duty, limits: BuildLimits
) -> RatedReducer:
    """The reducer that these trains make with their own modules. One without backlash gets that of the limits."""
    trains = [train if train.backlash else train.replace(backlash=limits.most_backlash) for train in trains]
    stages = []
    for train, width, loaded in zip(trains, widths, _loaded(trains, torque, duty, limits), strict=True):
        backlash = limits.backlash if train.backlash == limits.most_backlash else train.backlash
        ratio = float(train.ratio)
        layout = loaded.at(train.wheels[0].module, width)
        shares = layout.utilisations()
        if not math.isfinite(shares["pitting"] + shares["root strength"]):
            raise DesignError(f"trains must have sound flanks and fillets: see what check() says of {train.label}")
        stage = RatedStage(
            train=train,
            torque=loaded.torque,
            module=layout.module,
            width=width,
            mass=float(sum(layout.masses().values())),
            lost_motion=float(lost_motion(train.gearing, backlash) * carrier_share(ratio, limits.held)),
            efficiency=float(stage_efficiency(stage_reduction(ratio, limits.held), limits.mesh_loss, limits.held)),
            bending_use=float(shares["root strength"]),
            contact_use=float(shares["pitting"]),
            speed=loaded.speed,
            contact_safety=float(layout.loads.contact_safety),
            root_safety=float(layout.loads.root_safety),
            layout=layout,
            held=limits.held,
        )
        stages.append(stage)
    return RatedReducer(tuple(stages), duty, limits)


def size_rated(trains: Sequence[Simple | Stepped], torque: float, duty: Duty, limits: BuildLimits) -> RatedReducer:
    """The trains with the lightest standard modules and widths that keep to the limits on each stage."""
    trains = [train.replace(backlash=0) if train.backlash == limits.most_backlash else train for train in trains]
    units = [with_module(train, 1.0) for train in trains]
    stages = _loaded(units, torque, duty, limits)
    masses = []
    faces = []
    for train, stage in zip(units, stages, strict=True):
        forms = stage_forms(train.gearing, duty.cutter_teeth, train.backlash or limits.most_backlash / MODULES)
        layout = _across_modules(train, stage._replace(forms=forms))
        mass: Any = sum(layout.masses().values())
        if stage is stages[-1]:
            mass = mass + end_masses(layout.diameter, torque, duty, limits)["covers"]
        mass = np.where(layout.sound(), mass, np.inf)
        masses.append(mass.min(axis=0))
        faces.append(layout.width[mass.argmin(axis=0), range(len(MODULES))])
    together = np.sum(masses, axis=0)
    one_module = limits.shared_ring and np.isfinite(together).any()
    picks = [np.argmin(together if one_module else mass) for mass in masses]
    sized = [with_module(train, float(MODULES[pick])) for train, pick in zip(trains, picks, strict=True)]
    return as_built(sized, torque, [float(face[pick]) for face, pick in zip(faces, picks, strict=True)], duty, limits)


def _across_modules(train: Simple | Stepped, stage: Stages) -> Layout:
    """The stage at every module and width. Raises `DesignError` if none is sound."""
    narrowest, widest = width_range(stage.shape, 1.0, stage.limits)
    if narrowest > widest:  # sized all the same, and the result lists the fault
        stage = stage._replace(limits=replace(stage.limits, least_aspect=0, planet_aspect=0))
    layout = stage.across(MODULES)
    if layout.sound().any():
        return layout
    shares = {name: np.broadcast_to(share, layout.width.shape) for name, share in layout.utilisations().items()}
    worst = np.nan_to_num(np.max(list(shares.values()), axis=0), nan=np.inf)
    nearest = np.unravel_index(worst.argmin(), worst.shape)
    broken = ", ".join(name for name, share in shares.items() if not share[nearest] <= 1 + ROUND_OFF)
    raise DesignError(
        f"trains cannot be sized: no standard module lets {train.label} carry {stage.torque:.4g} N·m at "
        f"{stage.speed:.4g} rpm. The nearest, {MODULES[nearest[1]]:g} mm, fails on {broken}"
    )


def _loaded(trains: Sequence[Simple | Stepped], torque: float, duty: Duty, limits: BuildLimits) -> list[Stages]:
    stages = []
    for place, train in enumerate(trains, start=1):
        later = math.prod(float(stage_reduction(after.ratio, limits.held)) for after in reversed(trains[place:]))
        shape = Shape.of(train.gearing, train.planets)
        forms = stage_forms(train.gearing, duty.cutter_teeth)
        stages.append(Stages(shape, forms, torque / later, duty.speed * later, duty, limits))
    return stages
