"""The least safeties of some rated meshes, and the torque or the face width at which they just suffice."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from ..base import Values, plain
from .duty import Duty
from .load_factors import Running
from .stresses import MeshRating

MOST_ROUNDS = 200


class Demand(NamedTuple):
    """What a mesh asks of its flanks and of its roots, for a unit of each of `Running.intensities`."""

    running: Running
    flank: Values
    root: Values

    def utilisation(self, **changes: Values) -> Values:
        """The load as a share of what the weaker of the two allows, with another `force` or `width`."""
        changed = self.running._replace(**changes)
        flank, root = changed.intensities()
        return np.maximum(self.flank * flank, self.root * root)


@dataclass(frozen=True, repr=False)
class Safeties:
    """Rated meshes at one output `torque`, and the least of their safeties."""

    torque: Values
    duty: Duty
    meshes: tuple[MeshRating, ...]

    @property
    def contact_safety(self) -> Values:
        """The least S_H, against pitting."""
        return _least([safety for mesh in self.meshes for safety in mesh.contact_safety])

    @property
    def root_safety(self) -> Values:
        """The least S_F, against a broken tooth."""
        return _least([safety for mesh in self.meshes for safety in mesh.root_safety])

    @property
    def utilisation(self) -> Values:
        """The load as a share of what the least safeties allow, with the load factors of this torque.

        The root stress grows as the load, and the contact stress as its square root.
        """
        contact = (self.duty.least_contact_safety / self.contact_safety) ** 2
        return plain(np.maximum(contact, self.duty.least_root_safety / self.root_safety))

    @cached_property
    def torque_capacity(self) -> Values:
        """In N·m at the output, the torque at which a safety falls to the least that the duty allows.

        Estimated load factors change with the torque, so they are worked out again until the torque settles.
        """
        share = 1 / self.utilisation
        demands = self.demands()
        for _ in range(MOST_ROUNDS if demands else 0):
            uses = [demand.utilisation(force=demand.running.force * share) for demand in demands]
            before = share
            share = 1 / reduce(np.maximum, uses)
            if not np.any(abs(share / before - 1) > 1e-13):
                break
        return plain(self.torque * share)

    def demands(self) -> list[Demand]:
        """For each mesh, what is needed to rate it again at another force or, if it is spur, at another width."""
        demands = []
        for mesh in self.meshes:
            if mesh.running:  # a rating that was stored by version 0.1 has none
                flank, root = mesh.running.intensities()
                contact_use = (self.duty.least_contact_safety / np.minimum(*mesh.contact_safety)) ** 2
                root_use = self.duty.least_root_safety / np.minimum(*mesh.root_safety)
                demands.append(Demand(mesh.running, contact_use / flank, root_use / root))
        return demands


def _least(values: Sequence[Values]) -> Values:
    return plain(reduce(np.minimum, values))
