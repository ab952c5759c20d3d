"""The stages of a job in the papers' model, with lower bounds on what the stages still to come must cost.

The bounds come from a table over the logarithm of the ratio so far. Each entry holds the least that any stage can add
there, and dynamic programming extends that to any number of further stages.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...base import FLOAT_NOISE
from ...mechanics import Train
from ..search.catalogue import DIAMETER, MASS, PLAY, SUMMED, Catalogue, Chains, Job
from ..search.pareto import Costs, Indices, non_dominated
from .sizing import stage_module, unit_stage

_BOUND_STEP = 0.02  # of log ratio, in the table of lower bounds


class PaperCatalogue(Catalogue):
    """Stages sized by the papers' model. Their costs are outer diameter, mass and lost motion."""

    bounded = True

    def __init__(self, scheme: type[Train], rows: NDArray[np.int64], job: Job) -> None:
        super().__init__(scheme, rows, job)
        self.unit = unit_stage(scheme.gearing_of(list(self.rows[:-1])), self.rows[-1], job.assumptions)
        self.unit_torque = np.minimum(self.unit.bending_torque, self.unit.contact_torque)
        self._bounds: dict[int, Costs] = {}

    def joined(self, chains: Chains, parents: Indices, picks: Indices) -> Chains:
        job = self.job
        later = chains.ratio[parents]
        module = stage_module(job.torque / later, self.unit_torque[picks], job.assumptions)
        diameter = module * self.unit.diameter[picks]
        fits = np.isfinite(diameter) & (diameter <= job.max_diameter * (1 + FLOAT_NOISE))
        if not fits.all():
            parents, picks, later, module, diameter = (a[fits] for a in (parents, picks, later, module, diameter))
        costs = chains.costs.take(parents, axis=1)
        np.maximum(costs[DIAMETER], diameter, out=costs[DIAMETER])
        costs[MASS] += self.unit.mass[picks] * (module * module * module)
        costs[PLAY] += self.unit.lost_motion[picks] / (module * later)
        rows = np.vstack([chains.picks.take(parents, axis=1), picks.astype(np.int32)])
        return Chains(rows, later * self.ratio[picks], costs)

    def optimistic(self, chains: Chains, more: Sequence[int]) -> Costs:
        least = np.min([self._least_costs(count) for count in more], axis=0)
        costs = least.take((np.log(chains.ratio) / _BOUND_STEP).astype(np.intp), axis=1, mode="clip")
        np.maximum(costs[DIAMETER], chains.costs[DIAMETER], out=costs[DIAMETER])
        costs[SUMMED] += chains.costs[SUMMED]
        return costs

    def last_stages(self, chains: Chains) -> tuple[Indices, Costs]:
        job = self.job
        unit = self.unit
        ends = np.array([[chains.ratio.min()], [chains.ratio.max()]])
        totals = ends * self.ratio
        near = np.flatnonzero((totals[1] >= float(job.low) * (1 - 1e-9)) & (totals[0] <= float(job.high) * (1 + 1e-9)))
        coarsest, finest = stage_module(job.torque / ends, self.unit_torque[near], job.assumptions)
        play = unit.lost_motion[near] / (coarsest * ends[1])
        costs = np.array([finest * unit.diameter[near], finest * finest * finest * unit.mass[near], play])
        # A stage that finishes all these chains, and with one module, can be judged once for all of them.
        inside = (totals[0, near] > float(job.low) * (1 + 1e-9)) & (totals[1, near] < float(job.high) * (1 - 1e-9))
        steady = inside & (coarsest == finest) & np.isfinite(finest)
        kept = np.union1d(np.flatnonzero(~steady), np.flatnonzero(steady)[non_dominated(costs[:, steady])])
        return near[kept], costs[:, kept]

    def _least_costs(self, count: int) -> Costs:
        """For each step of log ratio so far, the least that `count` more stages can add to each cost."""
        if count not in self._bounds:
            steps, added = self._least_added
            places = np.arange(added.shape[1])
            if count:
                # A ratio in one step times a ratio in another lies in the step of their sum, or in the next.
                rest = self._least_costs(count - 1)
                landing = places[:, None] + steps
                rest = np.minimum(*(rest.take(landing + carry, axis=1, mode="clip") for carry in (0, 1)))
                self._bounds[count] = np.vstack([np.maximum(added[:1], rest[:1]), added[1:] + rest[1:]]).min(axis=2)
            else:
                first, last = (math.log(end) / _BOUND_STEP for end in (self.job.low, self.job.high))
                done = (places + 1 >= first - 1e-9) & (places <= last + 1e-9)
                self._bounds[count] = np.tile(np.where(done, 0, np.inf), (3, 1))
        return self._bounds[count]

    @cached_property
    def _least_added(self) -> tuple[Indices, Costs]:
        """The steps of log ratio that hold stages; and by step so far and step of the stage, its least costs."""
        job = self.job
        unit = self.unit
        steps, starts = np.unique((np.log(self.ratio) / _BOUND_STEP).astype(np.intp), return_index=True)
        edges = np.exp(_BOUND_STEP * np.arange(math.log(job.high) / _BOUND_STEP + 3))
        added = []
        coarsest = stage_module(job.torque, self.unit_torque, job.assumptions)
        for edge in edges[1:]:
            finest = stage_module(job.torque / edge, self.unit_torque, job.assumptions)
            costs = [finest * unit.diameter, finest * finest * finest * unit.mass, unit.lost_motion / (coarsest * edge)]
            added.append(np.minimum.reduceat(costs, starts, axis=1))
            coarsest = finest
        return steps, np.stack(added, axis=1)
