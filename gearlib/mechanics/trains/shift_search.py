"""The inverse problem: profile shifts that make a set of teeth coaxial, or give it a centre distance.

The centre distances fix some shifts and leave a few free. Those are chosen on a grid that closes in on its best
point: every other condition should hold, the contact ratio should reach 1.2, and the shifts should be small.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product

import numpy as np

from ...base import ROUND_OFF, Values
from ..checks.margins import ADVISED_CONTACT_RATIO, ADVISED_WORKING_ANGLE, LEAST_CONTACT_RATIO, margins
from ..teeth import involute as inv
from ..teeth.gearing import Arrangement, Gearing, seats, split_ring_steps
from .layout import COAXIAL_TOLERANCE, Spacing

GRID = (-1.0, -0.5, 0.0, 0.5, 1.0)
ROUNDS = 10
ROUNDS_WITH_OBJECTIVE = 20
SHRINK = 0.6
POINTS_AT_ONCE = 10_000
SPARE_MARGIN = 0.01  # so that the shifts still pass when rounded to three decimals
MOST_PRACTICAL_SHIFT = 3.0
FAULT_WEIGHT = 1000  # the cost of a margin that is short by 1

Objective = Callable[[Gearing], Values]
"""A cost for each gearing in an array. For scale: a margin short by 0.001 costs 1, and so does one shift of 1."""


def shift_cost(room: dict[str, Values], shifts: Sequence[Values]) -> Values:
    """What the choice minimises, given the conditions' margins. Impossible geometry costs infinity."""
    spare = {"coaxial": COAXIAL_TOLERANCE / 2}
    failing = sum(np.maximum(0, spare.get(name, SPARE_MARGIN) - margin) for name, margin in room.items())
    rough = np.maximum(0, ADVISED_CONTACT_RATIO - LEAST_CONTACT_RATIO + SPARE_MARGIN - room["contact ratio"])
    cost = FAULT_WEIGHT * failing + 20 * rough + sum(shift**2 for shift in shifts)
    return np.where(np.isnan(cost), np.inf, cost)


def flatness(gearing: Gearing) -> Values:
    """An objective: the degrees by which the working angles fall short of the advised one, with a little to spare."""
    wanted = min(ADVISED_WORKING_ANGLE + 0.2, gearing.wheels[0].rack.pressure_angle)
    return sum(np.maximum(0, wanted - mesh.working_angle) for mesh in gearing.meshes)


def sliding_imbalance(gearing: Gearing) -> Values:
    """An objective that evens out the specific sliding of each external mesh, or if there is none, of each mesh."""
    meshes = [mesh for mesh in gearing.meshes if not mesh.internal] or gearing.meshes
    # Bounded, so that no gain in balance pays for a condition that fails.
    return sum(5 * np.tanh(2 * abs(np.subtract(*mesh.specific_sliding))) for mesh in meshes)


@dataclass(frozen=True)
class ShiftSearch:
    """The choice of shifts for one arrangement.

    `centre_distance`, in mm, is that of the first mesh. Without `radial`, a planet pair may leave its radius.
    """

    arrangement: Arrangement
    planets: int = 1
    spacing: Spacing | None = None
    centre_distance: float | None = None
    radial: bool = True
    objective: Objective | None = None

    def best(self, teeth: Sequence[int]) -> tuple[float, ...] | None:
        """The best shifts found for one set of teeth, or None if none tried gives an involute mesh."""
        column = np.array(teeth)[:, None]
        centre = np.zeros((self._freedoms, 1))
        for reach in SHRINK ** np.arange(ROUNDS_WITH_OBJECTIVE if self.objective else ROUNDS):
            centre, shifts, cost = self._best_near(column, centre, reach, self.spacing)
            if np.isinf(cost[0]):
                return None
        return tuple(shifts[:, 0].tolist())

    def workable(self, teeth: Values) -> Values:
        """Shifts for many sets; `teeth` and the result have one row for each wheel, and a column for each set.

        This is the search of `best`, but a set leaves it as soon as its shifts have no fault. Most do so at the first
        point, where the meshes share the correction equally. The caller checks the sets that never do.
        """
        centre = np.zeros((self._freedoms, teeth.shape[1]))
        shifts = np.empty(teeth.shape)
        pending = np.arange(teeth.shape[1])
        for reach in (0, *SHRINK ** np.arange(ROUNDS)):
            faulty = np.zeros(teeth.shape[1], bool)
            batch = POINTS_AT_ONCE // (len(GRID) ** len(centre) if reach else 1)
            for start in range(0, len(pending), batch):
                part = pending[start : start + batch]
                spacing = self.spacing
                if spacing and np.ndim(spacing.positions):
                    spacing = Spacing(spacing.positions[part, None])
                centre[:, part], best, cost = self._best_near(teeth[:, part], centre[:, part], reach, spacing)
                shifts[:, part] = best
                faulty[part] = ~(cost <= (best**2).sum(axis=0) + ROUND_OFF)
            pending = np.flatnonzero(faulty)
        return shifts

    def shifts_at(self, teeth: Sequence[Values], free: Sequence[Values]) -> list[Values]:
        """Shifts that fit together, from free values near −1…1; NaN where none exist.

        The first values stretch the centre distances, the others trade shift between the wheels of a row.
        """
        _, links, modules, helix_angle, rack, _ = self.arrangement
        unused = iter(free)
        steps = split_ring_steps(links)
        shifts: dict[int, Values] = {}
        for link, distance in zip(links, self._distances(teeth, unused), strict=True):
            total = inv.shift_sum_for(
                link.total(teeth), distance / modules[link.first], np.radians(helix_angle), rack.angle
            )
            if link.first not in shifts:
                shifts[link.first] = next(unused) + (0 if link.internal else total / 2)
                if steps and link.first == steps[1]:
                    plain_planet = (teeth[steps[0]] == teeth[steps[1]]) & (modules[steps[0]] == modules[steps[1]])
                    shifts[link.first] = np.where(plain_planet, shifts[steps[0]], shifts[link.first])
            shifts[link.second] = total + shifts[link.first] if link.internal else total - shifts[link.first]
        return [shifts[index] for index in range(len(teeth))]

    @property
    def _paired(self) -> bool:
        return any(axle > 1 for _, axle in seats(self.arrangement.links))

    @property
    def _freedoms(self) -> int:
        distances = len(self.arrangement.links) - self.radial if self._paired else 1
        rows = seats(self.arrangement.links)[-1][0] + 1
        return distances - (self.centre_distance is not None) + rows

    def _distances(self, teeth: Sequence[Values], unused: Iterator[Values]) -> list[Values]:
        """Each mesh's centre distance in mm."""
        _, links, modules, helix_angle, _, _ = self.arrangement
        unshifted = [link.total(teeth) * modules[link.first] / (2 * np.cos(np.radians(helix_angle))) for link in links]
        if not self._paired:
            share = (reduce(np.maximum, unshifted) - reduce(np.minimum, unshifted)) / 2
            middles = [sum(unshifted) / len(links)]
        elif self.radial:
            share = (unshifted[-1] - sum(unshifted[:-1])) / len(links)
            middles = [distance + share for distance in unshifted[:-1]]
        else:
            share = 0
            middles = unshifted
        given = [] if self.centre_distance is None else [self.centre_distance]
        distances = given + [middle + next(unused) * (abs(share) + max(modules)) for middle in middles[len(given) :]]
        if not self._paired:
            return distances * len(links)
        return [*distances, sum(distances)] if self.radial else distances

    def _best_near(
        self, teeth: Values, centre: Values, reach: float, spacing: Spacing | None
    ) -> tuple[Values, Values, Values]:
        """The best point of a grid round each set's centre, with its shifts and its cost. Each set is a column."""
        grid = np.array(list(product(GRID if reach else [0.0], repeat=len(centre)))).T
        points = centre[:, :, None] + reach * grid[:, None, :]
        wheels = list(teeth[:, :, None])
        with np.errstate(invalid="ignore", divide="ignore"):
            shifts = self.shifts_at(wheels, list(points))
            gearing = self.arrangement.gearing(wheels, shifts)
            cost = shift_cost(margins(gearing, self.planets, spacing), shifts)
            if self.objective:
                cost = np.nan_to_num(cost + self.objective(gearing), nan=np.inf, posinf=np.inf)
        best = np.arange(len(cost)), cost.argmin(axis=1)
        return points[:, *best], np.array(shifts)[:, *best], cost[best]
