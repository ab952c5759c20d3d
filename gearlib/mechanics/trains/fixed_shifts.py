"""Coaxial shifts when some wheels' shifts are fixed.

Each free wheel either takes one of a few trial shifts or is solved for. Newton's method moves the latter until the
centre distances agree. The choices come back best first: those that pass, shift few wheels, and shift them outward.
"""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from ...base import Values
from ..checks.margins import margins
from ..teeth import involute as inv
from ..teeth.gearing import seats
from .shift_search import MOST_PRACTICAL_SHIFT, ShiftSearch, shift_cost

TRIALS = (None, 0.0, 0.3, 0.6, -0.3)
"""What a free wheel may take. None means that it is solved for."""
NEWTON_STEPS = 12
NUDGE = 1e-6


def choices_with_fixed(search: ShiftSearch, teeth: Sequence[int], fixed: Mapping[int, float]) -> list[list[float]]:
    """Lists of shifts, one for each wheel, that keep the `fixed` ones, which are given by the wheels' places."""
    options = [[fixed[place]] if place in fixed else TRIALS for place in range(len(teeth))]
    table = np.array(list(product(*options)), dtype=float)
    solved = np.isnan(table)
    shifts = np.nan_to_num(table)
    with np.errstate(invalid="ignore", divide="ignore"):
        for _ in range(NEWTON_STEPS):
            gaps = _gaps(search, teeth, shifts)
            slopes = [(_gaps(search, teeth, shifts + nudge) - gaps) / NUDGE for nudge in NUDGE * np.eye(len(teeth))]
            jacobians = np.nan_to_num(np.stack(slopes, axis=2)) * solved[:, None, :]
            shifts -= solved * (np.linalg.pinv(jacobians, rcond=1e-6) @ np.nan_to_num(gaps)[:, :, None])[:, :, 0]
        gearing = search.arrangement.gearing(teeth, list(shifts.T))
        room = margins(gearing, search.planets, search.spacing)
    usable = (room["coaxial"] >= 0) & (abs(shifts).max(axis=1) <= MOST_PRACTICAL_SHIFT)
    if search.centre_distance:
        usable &= abs(gearing.meshes[0].centre_distance / search.centre_distance - 1) < 1e-5
    dislike = (abs(shifts) + 2 * np.maximum(0, -shifts) + 0.2 * (abs(shifts) > 1e-9)).sum(axis=1)
    order = np.argsort(shift_cost(room, list(shifts.T)) + dislike, kind="stable")
    return shifts[order[usable[order]]].tolist()


def _gaps(search: ShiftSearch, teeth: Sequence[int], shifts: Values) -> Values:
    """For each row of shifts, the differences in mm between centre distances that should be equal."""
    _, links, modules, helix_angle, rack, _ = search.arrangement
    helix = np.radians(helix_angle)
    distances = []
    for link in links:
        angle = inv.working_angle(link.total(teeth), link.total(shifts.T), helix, rack.angle)
        distances.append(modules[link.first] * inv.centre_distance(link.total(teeth), angle, helix, rack.angle))
    if any(axle > 1 for _, axle in seats(links)):
        gaps = [sum(distances[:-1]) - distances[-1]]
    else:
        gaps = [distance - distances[0] for distance in distances[1:]]
    if search.centre_distance:
        gaps.append(distances[0] - search.centre_distance)
    return np.reshape(gaps, (len(gaps), len(shifts))).T
