"""Ratio, torque, play and efficiency of a stage whose sun drives, or of an array of such stages.

With the ring held the carrier is the output. With the carrier held the ring is, and it turns backwards. The meshes
then run and carry just as they would with the ring held and the carrier at the ring's speed.
"""

from collections.abc import Sequence

import numpy as np

from ...base import Values, one_or_each
from ...mechanics import Gearing


def stage_reduction(planetary_ratio: Values, held: str) -> Values:
    """The size of a stage's ratio, from its ratio with the ring held."""
    return planetary_ratio if held == "ring" else planetary_ratio - 1


def carrier_share(planetary_ratio: Values, held: str) -> Values:
    """The carrier's torque over the output's. It is also the output's play over the carrier's."""
    return planetary_ratio / stage_reduction(planetary_ratio, held)


def stage_efficiency(ratio: Values, mesh_loss: float, held: str = "ring") -> Values:
    """What `Train.efficiency` gives for a stage with a ratio of this size. A ratio of 1 stands for no stage."""
    both_meshes = (1 - mesh_loss) ** 2
    if held == "carrier":
        return np.where(ratio == 1, 1, both_meshes)
    return (1 + (ratio - 1) * both_meshes) / ratio


def lost_motion(gearing: Gearing, backlash: float | Sequence[float]) -> Values:
    """In arcminutes, the play of a stage's carrier: (j₁ z₂′ + j₂ z₂) / (a cos β_b (z₂′ cos α_w1 + z₂ cos α_w2)).

    `backlash` is the normal one in mm: j₁ at the sun and j₂ at the ring, or one value for both.
    """
    levers = gearing.wheels[-2].base_diameter, gearing.wheels[1].base_diameter
    play = sum(gap * lever for gap, lever in zip(one_or_each("backlash", backlash, 2), levers, strict=True))
    travel = sum(
        lever * mesh.centre_distance * np.cos(np.radians(mesh.working_angle)) * mesh.first.base_helix_cosine
        for lever, mesh in zip(levers, gearing.meshes, strict=True)
    )
    return 60 * np.degrees(play / travel)
