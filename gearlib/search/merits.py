"""What tells the trains found apart beyond their size: efficiency and advice, for all of them at once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..base import DesignError, Values, with_progress
from ..mechanics import Efficiency
from ..mechanics.checks.advice import ADVICE, advice_flags
from ..mechanics.teeth.friction import friction_losses, read_friction
from ..mechanics.teeth.gearing import split_ring_steps
from ..mechanics.transmissions.losses import MOST_MESH_LOSS, USUAL_MESH_LOSS, read_losses
from .request import Request
from .selection import AT_ONCE, Sets, gearing_of, spacing_of


class Losses(NamedTuple):
    """Each mesh's share of loss, or else its coefficient of friction; one value for all, or one each."""

    values: Any = USUAL_MESH_LOSS
    from_friction: bool = False

    def __str__(self) -> str:
        listed = ", ".join(f"{value * (1 if self.from_friction else 100):g}" for value in np.atleast_1d(self.values))
        return f"a friction coefficient of {listed}" if self.from_friction else f"a loss of {listed} % a mesh"


def usual_losses(request: Request) -> Losses | None:
    """The losses at which a result shows its efficiency unasked. Trains with two rings stand or fall by it."""
    return Losses() if split_ring_steps(request.scheme.links) else None


def read_loss_model(request: Request, mesh_loss: Any, friction: Any) -> Losses:
    """The losses from whichever of the two arguments is given."""
    meshes = len(request.scheme.links)
    if friction is None:
        values = read_losses(mesh_loss, meshes)
    elif mesh_loss is None:
        values = read_friction(friction, meshes)
    else:
        raise DesignError("give either mesh_loss or friction, not both")
    return Losses(values if len(set(values)) > 1 else values[0], friction is not None)


def efficiency_of(request: Request, sets: Sets, losses: Losses) -> Efficiency:
    """Each train's efficiency both ways."""
    found = np.empty((2, len(sets.sizes)))
    for places, part in _parts(sets, "Finding efficiencies"):
        lost = losses.values
        if losses.from_friction:
            lost = list(np.minimum(friction_losses(gearing_of(request, part.teeth, part.shifts), lost), MOST_MESH_LOSS))
        found[:, places] = request.scheme.efficiency_of(list(part.teeth.astype(float)), lost, **request.roles)
    return Efficiency(*found)


def advice_of(request: Request, sets: Sets) -> dict[str, Values]:
    """Whether each train draws each kind of advice."""
    flags = {kind: np.zeros(len(sets.sizes), bool) for kind in ADVICE}
    for places, part in _parts(sets, "Looking for advice"):
        planets = int(part.planets[0])
        gearing = gearing_of(request, part.teeth, part.shifts)
        with np.errstate(invalid="ignore", divide="ignore"):
            for kind, drawn in advice_flags(gearing, planets, spacing_of(request, planets, part.teeth)).items():
                flags[kind][places] = drawn
    return flags


def _parts(sets: Sets, job: str) -> Iterator[tuple[Values, Sets]]:
    """Pairs of positions in `sets` and the trains there, in batches of one planet count."""
    groups = [np.flatnonzero(sets.planets == count) for count in np.unique(sets.planets)]
    batches = [group[start : start + AT_ONCE] for group in groups for start in range(0, len(group), AT_ONCE)]
    return ((places, sets.take(places)) for places in with_progress(batches, job))
