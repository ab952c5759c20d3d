"""The objective under which the search for shifts maximises a train's efficiency."""

from collections.abc import Sequence

import numpy as np

from ...base import Values
from ..teeth.friction import friction_losses
from ..teeth.gearing import Gearing, Link
from .bodies import scheme_efficiency
from .shift_search import FAULT_WEIGHT, MOST_PRACTICAL_SHIFT, SPARE_MARGIN, Objective

LOSS_WEIGHT = 50
"""The cost of multiplying the loss by e: far above that of a low contact ratio's advice, and below a fault's."""


def loss_objective(
    names: Sequence[str], links: Sequence[Link], friction: float, least_contact_ratio: float, roles: Sequence[str]
) -> Objective:
    """The logarithm of lost over delivered power, so that trains of any efficiency are pressed equally hard."""

    def cost(gearing: Gearing) -> Values:
        losses = np.clip(friction_losses(gearing, friction), 0, 0.99)
        efficiency = scheme_efficiency(names, links, [wheel.teeth for wheel in gearing.wheels], list(losses), *roles)
        faults = [least_contact_ratio + SPARE_MARGIN - mesh.contact_ratio for mesh in gearing.meshes]
        faults += [abs(wheel.shift) + SPARE_MARGIN - MOST_PRACTICAL_SHIFT for wheel in gearing.wheels]
        waste = np.log(np.maximum(1 - efficiency, 1e-9) / np.maximum(efficiency, 1e-3))
        preference = sum(wheel.shift**2 for wheel in gearing.wheels)  # the search's own, for small shifts
        return LOSS_WEIGHT * waste + FAULT_WEIGHT * sum(np.maximum(0, fault) for fault in faults) - preference

    return cost
