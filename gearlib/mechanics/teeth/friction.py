"""The loss of one mesh, from the friction of its flanks and its path of contact."""

import numpy as np

from ...base import Values, number, one_or_each, plain
from .gearing import Gearing

MOST_FRICTION = 1.0


def friction_loss(friction: Values, teeth: Values, signed_teeth: Values, approach: Values, recess: Values) -> Values:
    """The share of its rolling power that a spur mesh loses. Any argument may be an array.

    `signed_teeth` is the second wheel's count, negative for a ring. `approach` and `recess` are the parts ε₁ and ε₂
    of the contact ratio, in either order. The flanks slide in proportion to their distance from the pitch point, and
    the pairs of teeth in contact share the load equally. While ε₁ and ε₂ are at most 1 and their sum at least 1, the
    mean over the path is µ π (1/z₁ + 1/z₂)(1 − ε₁ − ε₂ + ε₁² + ε₂²). The same mean is taken for any other path, such
    as one that a large shift has moved clear of the pitch point.

    >>> round(friction_loss(0.1, 20, 40, 0.8, 0.8), 5)
    0.01602
    """
    pairs, spare = np.divmod(np.maximum(approach + recess, 0), 1)

    def sliding(start: Values, end: Values) -> Values:
        """Twice the integral of |x|, with x in base pitches from the pitch point."""
        return end * abs(end) - start * abs(start)

    total = 0.0
    for pitch in range(int(np.max(np.nan_to_num(pairs), initial=0)) + 1):
        start = pitch - approach  # each base pitch opens with one pair more in contact
        total = total + sliding(start, start + spare) / (pairs + 1) * (pitch <= pairs)
        total = total + sliding(start + spare, start + 1) / np.maximum(pairs, 1) * (pitch < pairs)
    return plain(friction * np.pi * (1 / teeth + 1 / signed_teeth) * total)


def read_friction(friction: Values, meshes: int) -> tuple[float, ...]:
    """One coefficient for each mesh, from that many or from one for all."""
    given = one_or_each("friction", friction, meshes)
    return tuple(number("friction", each, least=0, most=MOST_FRICTION) for each in given)


def friction_losses(gearing: Gearing, friction: Values) -> tuple[Values, ...]:
    """Each mesh's `friction_loss` on its real path of contact, for one coefficient or one for each mesh.

    The gearing may hold arrays. Helical teeth press harder by 1 / cos of the base helix angle, and lose that much more.
    """
    losses = []
    for mesh, each in zip(gearing.meshes, read_friction(friction, len(gearing.meshes)), strict=True):
        first, second = mesh.first, mesh.second
        coefficient = each / first.base_helix_cosine
        signed_teeth = -second.teeth if mesh.internal else second.teeth
        losses.append(friction_loss(coefficient, first.teeth, signed_teeth, *mesh.partial_contact_ratios))
    return tuple(losses)
