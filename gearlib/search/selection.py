"""The conditions that candidates must meet one by one: assembly, hunting teeth, sound meshes and workable shifts.

Most unshifted sets need no mesh geometry. On the standard rack, from 17 to 1000 teeth, every external pair passes with
full tips, and so does every internal pair that differs by `SAFE_DIFFERENCE`. The tests confirm this pair by pair.
All other sets are judged by the code behind `check()`.
"""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..base import ROUND_OFF, Values
from ..mechanics import Gearing
from ..mechanics.checks.margins import holds, least, margins
from ..mechanics.trains import layout
from ..mechanics.trains.geometry import ANGLE_TOLERANCE
from ..mechanics.trains.shift_search import FAULT_WEIGHT, SPARE_MARGIN, ShiftSearch
from .candidates import MOST_OFFSET, MOST_OVERLAP, offsets, unshifted_size
from .ratios import TWINS, rolling_speeds
from .request import Request

SHIFT_DECIMALS = 4
SAFE_DIFFERENCE = 8  # teeth between a ring and its planet
AT_ONCE = 20_000  # trains whose geometry is held in memory together


class Sets(NamedTuple):
    """Trains as arrays, one in each column. `shifts` has no rows unless shifts are allowed; `sizes` are in modules."""

    teeth: Values
    planets: Values
    shifts: Values
    sizes: Values

    def take(self, positions: Values) -> "Sets":
        """The trains at these positions."""
        return Sets(*(array.take(positions, axis=-1) for array in self))

    def size_order(self) -> Values:
        """Positions by size, then by teeth from the first wheel on, then by planet count."""
        return np.lexsort((self.planets, *self.teeth[::-1], self.sizes.round(9)))

    @staticmethod
    def joined(parts: Sequence["Sets"]) -> "Sets":
        """One after another."""
        return Sets(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


def sift(request: Request, planets: int, teeth: Values, left: Counter[str]) -> Sets:
    """The candidates that pass. `left` counts those that remain after each condition."""
    return judged(request, planets, assembled(request, planets, teeth, left), left)


def assembled(request: Request, planets: int, teeth: Values, left: Counter[str]) -> Values:
    """The candidates that meet the conditions on whole numbers."""
    scheme = request.scheme
    if request.spacing == "equal":
        if not request.phased:
            # The assembly number divides the difference of the basic ratio's terms. This saves most of the gcds.
            teeth = _multiples(teeth, np.subtract(*scheme.basic_ratio_terms(teeth)), planets)
        teeth = _multiples(teeth, positions(request, teeth), planets)
    elif not isinstance(request.spacing, str):
        for angle in request.spacing:
            places = (count := positions(request, teeth)) * ((angle - request.spacing[0]) / 360)
            slack = np.minimum(count * (ANGLE_TOLERANCE / 360), 0.1) + ROUND_OFF
            teeth = teeth.compress(abs(places - places.round()) <= slack, axis=1)
    # Twins that always turn together make no train. If one is held and the other works, the ratio has excluded them.
    if scheme in TWINS and not (request.drive.held in TWINS[scheme] and set(TWINS[scheme]) < set(request.drive)):
        speeds = rolling_speeds(scheme, teeth)
        one, other = TWINS[scheme]
        teeth = teeth.compress(speeds[one] != speeds[other], axis=1)
    left["assembly"] += teeth.shape[1]
    if request.hunting:
        for link in scheme.links:
            teeth = teeth.compress(np.gcd(teeth[link.first], teeth[link.second]) == 1, axis=1)
    left["hunting"] += teeth.shape[1]
    return teeth


def judged(request: Request, planets: int, teeth: Values, left: Counter[str]) -> Sets:
    """The assembled candidates that pass on their true geometry, with shifts where they need and may have them."""
    count = teeth.shape[1]
    shifts = np.zeros((len(teeth) * request.shifted, count))
    sizes = unshifted_size(request, teeth)
    sets = Sets(teeth.astype(np.int16), np.full(count, planets, np.int16), shifts, sizes)
    doubtful = _doubtful(request, planets, teeth)
    if not len(doubtful):
        left.update(mesh=count, gap=count, size=count)
        return sets
    sound = np.ones(count, bool)
    gaps = np.full(count, np.inf)

    def judge(chosen: Values) -> None:
        for start in range(0, len(chosen), AT_ONCE):
            part = chosen[start : start + AT_ONCE]
            sound[part], gaps[part], sizes[part] = _verdicts(request, planets, teeth[:, part], shifts[:, part])

    def clear() -> Values:
        return holds("neighbour", gaps) & (gaps >= request.least_gap - ROUND_OFF)

    if not request.shifted:
        judge(doubtful)
    else:
        misses = offsets(request, teeth)
        sound[:] = False
        judge(np.flatnonzero((misses < 0.5) | (not request.radial)))
        hopeful = {True: misses <= MOST_OFFSET + ROUND_OFF, False: ~(gaps < request.least_gap - MOST_OVERLAP)}
        for radial in dict.fromkeys([True, request.radial]):
            needy = np.flatnonzero(hopeful[radial] & ~(sound & clear()))
            shifts[:, needy] = _workable_shifts(request, planets, teeth[:, needy], radial)
            judge(needy)
    passing = sound & clear() & (sizes <= request.max_size)
    left.update(mesh=int(sound.sum()), gap=int((sound & clear()).sum()), size=int(passing.sum()))
    return sets.take(np.flatnonzero(passing))


def positions(request: Request, teeth: Values) -> Values:
    """At how many equally spaced positions each train's planets can stand; 0 if they can stand anywhere."""
    return (request.scheme.phased_assembly_number if request.phased else request.scheme.assembly_number)(teeth)


def spacing_of(request: Request, planets: int, teeth: Values) -> layout.Spacing | None:
    """The trains' spacing, as the conditions take it."""
    if not isinstance(request.spacing, str):
        return layout.Spacing(angles=request.spacing)
    if request.spacing == "equal":
        return None
    count = positions(request, teeth.astype(np.int64))
    return layout.Spacing(np.where(count, count, planets))


def gearing_of(request: Request, teeth: Values, shifts: Values) -> Gearing:
    """The trains' geometry in mm. `shifts` may have no rows."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return request.arrangement.gearing(list(teeth.astype(np.int64)), list(shifts) or None)


def _doubtful(request: Request, planets: int, teeth: Values) -> Values:
    """The positions of the sets that may fail although they lie on the lines."""
    usual = request.standard_teeth and request.radial and isinstance(request.spacing, str)
    if request.shifted or request.backlash or not usual:
        return np.arange(teeth.shape[1])
    doubts = [link.total(teeth) < SAFE_DIFFERENCE for link in request.scheme.links if link.internal]
    if request.spacing == "nearest":
        doubts.append(positions(request, teeth) % planets != 0)
    return np.flatnonzero(np.logical_or.reduce(doubts))


def _verdicts(request: Request, planets: int, teeth: Values, shifts: Values) -> tuple[Values, Values, Values]:
    """Whether each train's meshes are sound, and the gap between its planets and its size, in modules."""
    gearing = gearing_of(request, teeth, shifts)
    room = margins(gearing, planets, spacing_of(request, planets, teeth))
    gaps = room.pop("neighbour")
    sound = np.all(np.broadcast_arrays(*(holds(name, margin) for name, margin in room.items())), axis=0)
    return sound, gaps, layout.outer_diameter(gearing) / request.module


def _workable_shifts(request: Request, planets: int, teeth: Values, radial: bool) -> Values:
    spacing = spacing_of(request, planets, teeth)
    objective = partial(_gap_cost, request, planets) if request.least_gap else None
    search = ShiftSearch(request.arrangement, planets, spacing, radial=radial, objective=objective)
    return search.workable(teeth).round(SHIFT_DECIMALS) + 0.0  # no −0


def _gap_cost(request: Request, planets: int, gearing: Gearing) -> Values:
    """Missing the least gap costs as much as failing a condition."""
    spacing = spacing_of(request, planets, np.array([wheel.teeth for wheel in gearing.wheels]))
    gap = least(layout.neighbour_gaps(gearing, planets, spacing)) / request.module
    return FAULT_WEIGHT * np.maximum(0, request.least_gap + SPARE_MARGIN - gap)


def _multiples(teeth: Values, numbers: Values, planets: int) -> Values:
    return teeth.compress(numbers % planets == 0, axis=1)
