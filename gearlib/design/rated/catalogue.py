"""The stages of a rated job. Each that joins a chain is tried at every module that could be its best."""

import math

import numpy as np
from numpy.typing import NDArray

from ...base import Values
from ...base.arrays import FLOAT_NOISE, appended, taken
from ...mechanics import Train
from ...search.lines import spread
from ...strength import stage_forms
from ..search.catalogue import DIAMETER, LENGTH, MASS, Catalogue, Chains, Job, Ratios
from ..search.pareto import Indices
from ..search.stored_teeth import teeth_table
from .bearings import BORE, least_width
from .complexity import complexity
from .loading import Stages
from .parts import MOST_BACKLASH, Shape, end_masses, largest_bore, width_range
from .sizing import MODULES

_MARGIN = 1.15  # on a module that is estimated from a rating at another one


class RatedCatalogue(Catalogue):
    """Stages sized for a duty. Their costs are diameter, mass and length, and a pick also tells the module."""

    effort = 40.0
    band = 0.35

    def __init__(self, scheme: type[Train], rows: NDArray[np.int64], job: Job) -> None:
        super().__init__(scheme, rows, job, by_ring=job.assumptions.shared_ring)
        self.charges: Values = np.zeros(len(self))
        gearing = scheme.gearing_of(list(self.rows[:-1]))
        self.shape = Shape.of(gearing, self.rows[-1])
        # Backlash thins fine teeth more than coarse ones, so a row has other forms at each module. They are worked out
        # when first needed, and stored behind those without backlash.
        self._forms = stage_forms(gearing, job.duty.cutter_teeth)
        self._stored_at = np.full(len(MODULES) * len(self), -1, dtype=np.int32)

    def charge(self, mass: float) -> None:
        """From now on, add so many kg for each unit of a stage's `complexity` to the mass that is compared."""
        self.charges = mass * complexity(teeth_table(self.rows, np.arange(len(self), dtype=np.int32)[None]))
        self._alone.clear()

    def loaded(self, sets: Indices, later: Ratios, modules: Indices | None = None) -> Stages:
        """Rows of the catalogue, each behind stages of the ratio `later`; with backlash, if modules are given."""
        job = self.job
        places = sets if modules is None else self._places(sets + len(self) * modules)
        geometry = taken(self.shape, sets), self._forms.take(places)
        return Stages(*geometry, job.torque / later, job.duty.speed * later, job.duty, job.assumptions)

    def joined(self, chains: Chains, parents: Indices, picks: Indices) -> Chains:
        job = self.job
        limits = job.assumptions
        # A stage's size depends on its parent only through the ratio, and through the module if they share a ring.
        ratios, ratio_places = np.unique(chains.ratio[parents], return_inverse=True)
        tied = self.by_ring and len(chains.picks)
        modules = chains.picks[0, parents] // len(self) if tied else 0
        keys, cases = np.unique((ratio_places * len(MODULES) + modules) * len(self) + picks, return_inverse=True)
        ratio_places, modules = np.divmod(keys // len(self), len(MODULES))
        sets = keys % len(self)
        later = ratios[ratio_places]
        finest, coarsest = (modules, modules) if tied else _module_range(self.loaded(sets, later))
        owners, modules = spread(finest, coarsest)

        layout = self.loaded(sets[owners], later[owners], modules).narrowest_at(MODULES[modules])
        sound = np.flatnonzero(layout.sound() & (layout.diameter <= job.max_diameter * (1 + FLOAT_NOISE)))
        mass = sum(layout.masses().values()) + self.charges[sets[owners]]
        own = np.array([layout.diameter, mass, layout.length])
        start, stop = (np.searchsorted(owners[sound], cases, side=side) for side in ("left", "right"))
        pairs, choices = spread(start, stop - 1)
        parents = parents[pairs]
        picks = picks[pairs]
        choices = sound[choices]

        before = chains.costs.take(parents, axis=1)
        costs = before + own.take(choices, axis=1)
        costs[DIAMETER] = np.maximum(before[DIAMETER], own[DIAMETER, choices])
        # The covers grow with the widest stage so far; the output shaft comes with the first stage to join.
        now, then = (end_masses(sizes[DIAMETER], job.torque, job.duty, limits) for sizes in (costs, before))
        costs[MASS] += now["covers"] - then["covers"] + (0 if len(chains.picks) else now["output shaft"])
        costs[LENGTH] += 2 * limits.wall * (costs[DIAMETER] - before[DIAMETER])
        rows = np.vstack([chains.picks.take(parents, axis=1), (picks + len(self) * modules[choices]).astype(np.int32)])
        grown = Chains(rows, chains.ratio[parents] * self.ratio[picks], costs)
        return grown.take(np.flatnonzero(costs[LENGTH] <= (limits.max_length or math.inf) * (1 + FLOAT_NOISE)))

    def _places(self, picks: Indices) -> Indices:
        """Where the forms of these rows at these modules are stored."""
        new = np.unique(picks[self._stored_at[picks] < 0])
        if len(new):
            modules, sets = np.divmod(new, len(self))
            gearing = self.scheme.gearing_of(list(self.rows[:-1, sets]))
            backlash = self.job.assumptions.most_backlash / MODULES[modules]
            self._stored_at[new] = len(self._forms.teeth[0]) + np.arange(len(new))
            self._forms = appended(self._forms, stage_forms(gearing, self.job.duty.cutter_teeth, backlash))
        return self._stored_at[picks].astype(np.intp)


def _module_range(stages: Stages) -> tuple[Indices, Indices]:
    """Places in `MODULES`: the finest that may serve at the widest face, and the first that does at the narrowest.

    A coarser one is worse on every cost. What a stage carries goes nearly as the cube of its module.
    """
    shape = stages.shape
    limits = stages.limits
    narrowest, widest = width_range(shape, 1.0, limits)
    pin_room = np.maximum(largest_bore(shape, limits), 1e-3) / BORE
    finest = np.maximum(max(limits.finest_module, limits.most_backlash / MOST_BACKLASH), limits.least_pin / pin_room)
    guess = np.maximum(np.cbrt(stages.torque / (0.5 * shape.planets * shape.ring)), finest)
    layout = stages.at(guess, guess * widest)
    for_bearing = least_width(layout.needed_rating, layout.largest_pin) / layout.width
    module = guess * np.cbrt(np.maximum(layout.loads.utilisation, for_bearing))
    least = np.maximum(module / _MARGIN, finest * (1 - FLOAT_NOISE))
    most = np.max([module * np.cbrt(widest / narrowest), layout.pin_for_bending / pin_room, finest], axis=0) * _MARGIN
    return np.searchsorted(MODULES, least), np.minimum(np.searchsorted(MODULES, most), len(MODULES) - 1)
