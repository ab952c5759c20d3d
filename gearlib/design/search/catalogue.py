"""The stages that a job may use, and what one of them costs when it joins a chain."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base import FLOAT_NOISE
from ...mechanics import Train
from .pareto import Costs, Indices

Ratios = NDArray[np.float64]
Stock = Mapping[type[Train], NDArray[np.int64]]
"""By scheme, the rows of a catalogue."""
DIAMETER, MASS, PLAY = range(3)
"""The rows of an array of costs. A chain's diameter is that of its widest stage."""
LENGTH = PLAY
"""A rated search compares length in the place of play."""
SUMMED = slice(MASS, None)
"""The costs that add up from stage to stage."""

_FAMILY_SPACING = 100.0  # between families on the axis of log ratio; more than any chain spans


class Job(NamedTuple):
    """A request, read and checked. The size of the total ratio must lie from `low` to `high`."""

    low: Fraction
    high: Fraction
    torque: float
    max_diameter: float
    assumptions: Any
    duty: Any = None


class Chains(NamedTuple):
    """Sized chains, a column for each: picks from the output backwards, the ratio, and the three costs.

    A pick is a row of the catalogue, plus any multiple of its length in which the catalogue notes a choice.
    """

    picks: NDArray[np.int32]
    ratio: Ratios
    costs: Costs

    def take(self, index: Indices) -> "Chains":
        return Chains(self.picks.take(index, axis=1), self.ratio[index], self.costs.take(index, axis=1))


NO_STAGES = Chains(np.zeros((0, 1), dtype=np.int32), np.ones(1), np.zeros((3, 1)))


class Catalogue:
    """Stages of one scheme, by family and then by ratio. `rows` holds their teeth and then their planets.

    All the stages of a chain are of one family. With `by_ring` each ring has its own; otherwise there is just one.
    """

    effort = 1.0
    """What sizing a stage costs, as a multiple of the cheapest model's."""
    bounded = False
    """Whether `optimistic` and `last_stages` know anything of the stages still to come."""
    band = 0.04
    """The span of log ratio over which one shortlist of stages serves."""

    def __init__(self, scheme: type[Train], rows: NDArray[np.int64], job: Job, by_ring: bool = False) -> None:
        top, bottom = scheme.basic_ratio_terms(list(rows[:-1]))
        order = np.lexsort([-top / bottom, rows[-2] * by_ring])
        self.scheme = scheme
        self.rows = rows[:, order]
        self.job = job
        self.by_ring = by_ring
        self.top = (bottom - top if job.assumptions.held == "ring" else -top)[order]
        self.bottom = bottom[order]
        self.ratio = self.top / self.bottom
        self._family = self.rows[-2] * (_FAMILY_SPACING * by_ring)
        self._alone: dict[int, Chains] = {}

    def __len__(self) -> int:
        return len(self.ratio)

    def joined(self, chains: Chains, parents: Indices, picks: Indices) -> Chains:
        """Each parent chain with a picked stage at its input, unless that stage cannot serve."""
        raise NotImplementedError

    def optimistic(self, chains: Chains, more: Sequence[int]) -> Costs:
        """Lower bounds on the costs of each chain, once any count of `more` stages has finished it."""
        return chains.costs

    def last_stages(self, chains: Chains) -> tuple[Indices, Costs]:
        """The stages that may finish chains of nearly one ratio and win, and lower bounds on what each adds."""
        return np.arange(len(self)), np.zeros((3, len(self)))

    def alone(self, band: int) -> Chains:
        """Every stage by itself, sized for the most torque that it meets behind the chains of a band."""
        if band not in self._alone:
            bare = NO_STAGES._replace(ratio=np.exp([band * self.band]))
            every = np.arange(len(self))
            self._alone[band] = self.joined(bare, np.zeros_like(every), every)
        return self._alone[band]

    def reaches(self, count: int) -> bool:
        """Whether the job's ratio lies between the least and the most that so many stages make."""
        ends = self.ratio.argmin(), self.ratio.argmax()
        least, most = (Fraction(int(self.top[end]), int(self.bottom[end])) ** count for end in ends)
        return least <= self.job.high and self.job.low <= most

    def slices(self, chains: Chains, more: Sequence[int], among: Indices) -> tuple[Indices, Indices]:
        """For each chain, the slice of `among` from which some count of `more` stages might reach the total."""
        low = math.log(self.job.low) - math.log(self.ratio.max()) * max(more) - 100 * FLOAT_NOISE
        high = math.log(self.job.high) - math.log(self.ratio.min()) * min(more) + 100 * FLOAT_NOISE
        if self.by_ring and not len(chains.picks):
            return np.zeros(1, dtype=np.intp), np.full(1, len(among))
        origin = (self._family[chains.picks[0] % len(self)] if self.by_ring else 0) - np.log(chains.ratio)
        places = self._family[among] + np.log(self.ratio[among])
        return np.searchsorted(places, origin + low), np.searchsorted(places, origin + high, side="right")

    def can_finish(self, chains: Chains, parents: Indices, picks: Indices, more: Sequence[int]) -> NDArray[np.bool_]:
        """Whether one or two more stages, as `more` allows, can bring each pair's ratio within the tolerance."""
        ratios = chains.ratio[parents] * self.ratio[picks]
        low = float(self.job.low) * (1 - FLOAT_NOISE) / ratios
        high = float(self.job.high) * (1 + FLOAT_NOISE) / ratios
        tables = [self._products[count - 1] for count in more]
        return np.any([table[np.searchsorted(table, low)] <= high for table in tables], axis=0)

    @cached_property
    def _products(self) -> list[Ratios]:
        single = np.unique(self.ratio)
        pairs = np.concatenate([ratio * single[place:] for place, ratio in enumerate(single)])
        return [np.append(single, np.inf), np.append(np.unique(pairs), np.inf)]

    def within_tolerance(self, chains: Chains) -> Chains:
        """The chains whose ratio is within the bounds. Whole numbers decide wherever floats are too close to tell."""
        low, high = self.job.low, self.job.high
        inside = (chains.ratio > float(low) * (1 + FLOAT_NOISE)) & (chains.ratio < float(high) * (1 - FLOAT_NOISE))
        near = (chains.ratio > float(low) * (1 - FLOAT_NOISE)) & (chains.ratio < float(high) * (1 + FLOAT_NOISE))
        close = np.flatnonzero(near & ~inside)
        picks = chains.picks[:, close] % len(self)
        top, bottom = (terms[picks].prod(axis=0).astype(object) for terms in (self.top, self.bottom))
        inside[close] = (top * low.denominator >= bottom * low.numerator) & (
            top * high.denominator <= bottom * high.numerator
        )
        return chains.take(np.flatnonzero(inside))
