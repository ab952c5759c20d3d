"""Every scheme at one ratio, chosen and sized by the same rules."""

import math
from collections.abc import Sequence
from functools import cache, reduce
from typing import Any, NamedTuple

import numpy as np

import gearlib
from gearlib import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Train, Wolfrom, synthesize
from gearlib.search import Found

RATIOS = (10, 50, 100, 500)
GOOD = 0.9
FRICTION = 0.1
TORQUE = 100
SPEED = 10
TRIED = 4
"""So many of each scheme's smallest trains are sized."""
SERIES = "in series"
SCHEMES: dict[str, tuple[Any, int, int]] = {
    "simple": (Simple, 1, 3),
    "stepped": (Stepped, 1, 3),
    "double planet": (DoublePlanet, -1, 3),
    "double external": (DoubleExternal, 1, 3),
    "double internal": (DoubleInternal, 1, 3),
    "single planet": (DoubleInternal, 1, 1),
    "Wolfrom": (Wolfrom, 1, 3),
}
"""Each scheme with the sign of its ratio and its number of planets."""


class Entry(NamedTuple):
    """Sized stages. `size` is in modules, `diameter` and `length` in mm, and `volume` in cm³."""

    stages: Sequence[Train]
    ratio: float
    size: float
    teeth: int
    forward: float
    backward: float
    diameter: float
    length: float
    volume: float


@cache
def search(scheme: type[Train], ratio: float, planets: int = 3) -> Found:
    """The trains within 2 % of a ratio, smallest first."""
    return synthesize(scheme, ratio, 0.02, planets, (17, 300), least_gap=0.5)


def both_ways(train: Train, frictions: Any) -> Any:
    """Forward and backward efficiency, at each coefficient of friction."""
    losses = [frictions / FRICTION * loss for loss in train.mesh_losses(FRICTION)]
    return train.efficiency_of([np.full(len(frictions), teeth) for teeth in train.teeth], losses)


def fits_by_trial(teeth: Sequence[int], planets: int) -> bool:
    """Whether a second planet goes into a Wolfrom train, found by trying every tooth of step 2."""
    sun, step, ring, second_step, second_ring = teeth
    turns = ring + planets * np.arange(step)  # in 1 / (planets * step)
    misses = (turns * second_step - second_ring * step) % (planets * step)
    return (sun + ring) % planets == 0 and not misses.all()


def sized(stages: Sequence[Train]) -> Entry:
    """The stages, each with the module at which it just carries its own torque."""
    diameters = []
    length = 0.0
    later = 1.0
    for stage in reversed(stages):
        module, widths = _module_and_widths(stage, later)
        diameters.append(module * stage.outer_diameter)
        length += module * sum(widths)
        later *= float(stage.ratio)
    forward, backward = np.prod([stage.efficiency(friction=FRICTION) for stage in stages], axis=0)
    return Entry(
        stages,
        ratio=later,
        size=max(stage.outer_diameter for stage in stages),
        teeth=sum(wheel.teeth * (stage.planets if wheel.axle else 1) for stage in stages for wheel in stage.wheels),
        forward=forward,
        backward=backward,
        diameter=max(diameters),
        length=length,
        volume=math.pi / 4000 * max(diameters) ** 2 * length,
    )


@cache
def comparison(ratio: float) -> dict[str, list[Entry]]:
    """For each scheme its least train and, if that is not `GOOD`, the least that is; then simple stages in series."""
    entries = {}
    for name, (scheme, sign, planets) in SCHEMES.items():
        found = search(scheme, sign * ratio, planets)
        chosen = _least(found, 0)
        if chosen and chosen[0].forward < GOOD:
            chosen += _least(found, GOOD)
        if chosen:
            entries[name] = chosen
    return entries | {SERIES: [sized(_in_series(ratio))]}


def _duty(speed: float) -> Any:
    """Load factors that do not depend on size, so that only the schemes are compared."""
    return gearlib.Duty(speed, dynamic_factor=1.1, face_load_factor=1.25, transverse_load_factor=1)


def _module_and_widths(stage: Train, later: float) -> tuple[float, list[float]]:
    """The widths are in modules: 10 for the most loaded row, and for another as few as serve, down to 4."""
    duty = _duty(SPEED * later)
    torque = TORQUE / later
    uses = np.zeros(max(stage.rows) + 1)
    for mesh, rated in zip(stage.meshes, gearlib.rate(stage, torque, 10, duty).meshes, strict=True):
        flank = (duty.least_contact_safety / min(rated.contact_safety)) ** 2
        uses[mesh.first.row] = max(uses[mesh.first.row], flank, duty.least_root_safety / min(rated.root_safety))
    widths = np.maximum(4, 10 * uses / uses.max()).tolist()
    module = 1.0
    use = uses.max()
    while abs(use - 1) > 0.005:
        module *= use ** (1 / 3)
        faces = [module * width for width in widths]
        use = gearlib.rate(stage.replace(module=module), torque, faces, duty).utilisation
    return module, widths


def _least(found: Found, efficiency: float) -> list[Entry]:
    """Of the smallest trains that are so efficient and can be shaped, the one of least volume; or none."""
    for start in range(0, len(found), 500):
        part = found[start : start + 500].where(least_efficiency=efficiency, friction=FRICTION)
        if len(part) and len(part := part.without_advice("shaper")):
            return [min((sized([train]) for train in part[:TRIED]), key=lambda entry: entry.volume)]
    return []


def _in_series(ratio: float) -> list[Train]:
    """The simple stages of least volume, as few as average a ratio of at most 5.

    A stage's module is taken as the cube root of its torque over what it carries at module 1. Of stages within 4 % in
    ratio only the least takes part, and every chain of those is tried.
    """
    found = synthesize(Simple, (2.8, 8), teeth=(17, 125), least_gap=0.5)
    forms = gearlib.strength.stage_forms(Simple.gearing_of(list(found.teeth.T.astype(int))))
    rated = gearlib.strength.rate_stages(forms, planets=3, module=1, width=10, torque=TORQUE, duty=_duty(SPEED))
    modules = np.cbrt(rated.utilisation)
    by_volume = np.argsort(modules**3 * found.outer_diameters**2, kind="stable")
    kept = by_volume[np.unique((np.log(found.ratios[by_volume]) / 0.04).astype(int), return_index=True)[1]]
    picks = np.ix_(*[kept] * math.ceil(math.log(ratio, 5)))
    later: Any = 1
    sizes = []
    for pick in picks:
        sizes.append(modules[pick] / np.cbrt(later))
        later = later * found.ratios[pick]
    diameter = reduce(np.maximum, (size * found.outer_diameters[pick] for size, pick in zip(sizes, picks, strict=True)))
    volume = np.where(abs(later / ratio - 1) <= 0.02, diameter**2 * sum(sizes), np.inf)
    return [found[kept[place]] for place in reversed(np.unravel_index(volume.argmin(), volume.shape))]
