"""The rated designs of one stage count that no other beats, as arrays."""

import contextlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base import ROUND_OFF, DesignError
from ...mechanics import Simple, Stepped
from ..search.catalogue import MASS, Chains, Job, Stock
from ..search.chains import best_chains
from ..search.pareto import Costs, non_dominated
from ..search.stage_formulas import carrier_share, lost_motion, stage_reduction
from ..search.stored_teeth import MOST_STAGES, blank_teeth, teeth_of, teeth_table
from .catalogue import RatedCatalogue
from .sizing import MODULES, size_rated

MASS_RANGE = 1.5
"""Unless it is of another kind, no design is kept that is more than so many times as heavy as the lightest."""


class DesignArrays(NamedTuple):
    """Designs as `RatedDesigns` stores them. `costs` are diameter, mass and length, and `play` the lost motion."""

    teeth: NDArray[np.int16]
    sizes: NDArray[np.float64]
    costs: Costs
    play: Costs

    def take(self, index: Any) -> "DesignArrays":
        return DesignArrays(self.teeth[index], self.sizes[index], self.costs[:, index], self.play[index])


def _usual(ratio: Any, sun: Any, job: Job) -> Any:
    """Whether stages of these ratios and suns may be searched."""
    limits = job.assumptions
    usual = (ratio >= min(limits.least_stage_ratio, float(job.low)) - ROUND_OFF) & (sun <= limits.most_sun_teeth)
    return usual | ((job.low + job.high) / 2 < limits.least_stage_ratio)


def catalogues_for(stock: Stock, job: Job) -> list[RatedCatalogue]:
    """A catalogue for each scheme, of the stages that keep to the limits on ratio and sun."""
    catalogues = []
    for scheme, rows in stock.items():
        top, bottom = scheme.basic_ratio_terms(list(rows[:-1]))
        if (allowed := _usual(stage_reduction(1 - top / bottom, job.assumptions.held), rows[0], job)).any():
            catalogues.append(RatedCatalogue(scheme, rows[:, allowed], job))
    return catalogues


def best_designs(
    catalogues: Sequence[RatedCatalogue],
    count: int,
    exhaustive: bool,
    bars: Any = (np.inf, np.inf),
    mass_range: float = MASS_RANGE,
) -> tuple[DesignArrays, bool]:
    """The designs with so many stages that none beats on diameter, mass and length; and whether that is certain.

    Those below neither of `bars`, a diameter and a mass, may be left out.
    """
    parts = []
    compared = [np.zeros((3, 0))]
    exact = True
    rivals = np.array([[*bars, 1e-3]]).T[:, : int(np.isfinite(bars[0]))]
    for catalogue in catalogues:
        if catalogue.reaches(count) and (count == 1 or catalogue.scheme is not Stepped):
            batches, complete = best_chains(catalogue, [count], exhaustive, mass_range, rivals)
            parts += [_unpacked(catalogue, chains) for chains in batches]
            compared += [chains.costs for chains in batches]
            exact &= complete
    costs = np.hstack(compared)
    best = non_dominated(costs)
    return joined(parts).take(best[costs[MASS, best] <= mass_range * costs[MASS].min(initial=np.inf)]), exact


def _unpacked(catalogue: RatedCatalogue, chains: Chains) -> DesignArrays:
    """Chains as tables of teeth, modules and widths, from input to output."""
    limits = catalogue.job.assumptions
    modules, sets = np.divmod(chains.picks, len(catalogue))
    sizes = np.zeros((len(chains.ratio), MOST_STAGES, 2))
    later, play = np.ones(len(chains.ratio)), np.zeros(len(chains.ratio))
    for place, (rows, module) in enumerate(zip(sets, modules, strict=True), start=1):
        sizes[:, len(sets) - place, 0] = MODULES[module]
        sizes[:, len(sets) - place, 1] = catalogue.loaded(rows, later, module).narrowest_at(MODULES[module]).width
        gearing = catalogue.scheme.gearing_of(list(catalogue.rows[:-1, rows]))
        own_play = lost_motion(gearing, limits.backlash) * carrier_share(catalogue.shape.ratio[rows], limits.held)
        play += own_play / (MODULES[module] * later)
        later = later * catalogue.ratio[rows]
    costs = chains.costs.copy()
    costs[MASS] -= catalogue.charges[sets].sum(axis=0)
    return DesignArrays(teeth_table(catalogue.rows, sets), sizes, costs, play)


def sized_design(trains: Sequence[Simple | Stepped], job: Job) -> DesignArrays:
    """These trains as one design; or none, if they cannot keep to the job's limits."""
    limits = job.assumptions
    sizes = np.zeros((1, MOST_STAGES, 2))
    if all(_usual(float(train.ratio), train.teeth[0], job) for train in trains):
        with contextlib.suppress(DesignError):
            reducer = size_rated(trains, job.torque, job.duty, limits)
            if reducer.ok and reducer.outer_diameter <= job.max_diameter * (1 + ROUND_OFF):
                sizes[0, : len(trains)] = [(stage.module, stage.width) for stage in reducer.stages]
                costs = reducer.outer_diameter, reducer.mass, reducer.length
                return DesignArrays(teeth_of(trains), sizes, np.array([costs]).T, np.array([reducer.lost_motion]))
    return joined([])


def joined(parts: Sequence[DesignArrays]) -> DesignArrays:
    """The designs of all the parts, in order."""
    empty = DesignArrays(blank_teeth(0), np.zeros((0, MOST_STAGES, 2)), np.zeros((3, 0)), np.zeros(0))
    teeth, sizes, costs, play = zip(empty, *parts, strict=True)
    return DesignArrays(np.concatenate(teeth), np.concatenate(sizes), np.hstack(costs), np.concatenate(play))
