"""The search behind `design_reducer`: chains of stages, grown from the output towards the input.

A stage's load depends only on the stages after it, so it is sized for good when it joins a chain. A quick first pass
finds good designs. A second pass discards every chain whose lower bounds one of those designs beats, which loses
nothing. Only where the chains that remain are too many for the budget are they pruned.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...base import DesignError, with_progress
from .catalogue import DIAMETER, MASS, NO_STAGES, PLAY, Catalogue, Chains
from .pareto import Costs, Front, Indices, non_dominated, thinned

PRUNED_BUDGETS = (100_000, 1_000_000)
FULL_BUDGET = 8_000_000
MOST_COMBINATIONS = 150_000_000
"""How many pairs of a chain and a stage one step may size: in the pruned passes, in the full one, and on request."""
MOST_CHAINS = 5_000_000
GRAINS = (0.16, 0.08, 0.04, 0.02, 0.01)
"""Pruning merges chains that differ by less than the finest of these shares that the budget allows."""
STAGE_GRAIN = 0.04
"""It also merges stages that differ by less than this share in ratio, and in a chain's first and third costs."""

_BATCH = 32_000
_BLOCK = 6
_MANY_CHAINS = 200_000
_MANY_STAGES = 20_000
_FINEST_BAND = 0.001
_TIGHT = 1e-4  # a tolerance so narrow that most chains cannot be finished


class Step(NamedTuple):
    """Chains, each with the slice of the stages `among` that is to be tried on it."""

    chains: Chains
    start: Indices
    stop: Indices
    among: Indices

    @property
    def size(self) -> int:
        return int((self.stop - self.start).sum())

    def take(self, index: Indices) -> "Step":
        return Step(self.chains.take(index), self.start[index], self.stop[index], self.among)

    def pairs(self, index: Indices) -> tuple[Indices, Indices]:
        """The parents and picks of every pair that these chains make."""
        sizes = self.stop[index] - self.start[index]
        places = np.arange(sizes.sum()) + np.repeat(self.stop[index] - sizes.cumsum(), sizes)
        return np.repeat(index, sizes), self.among[places]


def best_chains(
    catalogue: Catalogue,
    counts: Sequence[int],
    exhaustive: bool,
    mass_range: float = math.inf,
    rivals: Costs = NO_STAGES.costs[:, :0],
) -> tuple[list[Chains], bool]:
    """Batches of finished chains with these stage counts, among them the best; and whether nothing was pruned.

    Chains may be left out that one of `rivals` beats, or that are over `mass_range` times as heavy as the lightest.
    """
    found: list[Chains] = []
    pruned = list(PRUNED_BUDGETS)
    if len(catalogue) > _MANY_STAGES:
        pruned = [3 * pruned[0]]  # every pass is then slow, however little it keeps
    elif catalogue.bounded and max(counts) == 3:
        pruned[-1] *= 3  # few steps, so each may take longer
    elif max(counts) == 6:
        pruned[-1] = pruned[-1] * 2 // 3
    for budget, prunes in [*((budget, True) for budget in pruned), (FULL_BUDGET, False)]:
        if not prunes and (exhaustive or max(counts) <= 2 or not (found or rivals.size)):
            budget = int(MOST_COMBINATIONS * math.sqrt(catalogue.effort)) if exhaustive else 4 * FULL_BUDGET
        elif not prunes and not catalogue.bounded:
            break
        known = np.hstack([rivals, *(chains.costs for chains in found)])
        search = _Pass(catalogue, budget, prunes, known, mass_range)
        try:
            batches = list(search.run(counts))
        except _TooManyError as excess:
            if prunes or not exhaustive:
                continue
            raise DesignError(
                f"tolerance, teeth and planets leave {excess} combinations of stages, too many to search in full: "
                "narrow one of them, or leave out exhaustive"
            ) from None
        if search.exact:
            return batches, True
        found += batches
    return found, False


class _TooManyError(Exception):
    """A pass has met more work than it may do."""


class _Pass:
    """One search from the output to the input. Where a step exceeds the `budget`, it either `prunes` or gives up."""

    def __init__(self, catalogue: Catalogue, budget: int, prunes: bool, known: Costs, mass_range: float) -> None:
        self.catalogue = catalogue
        self.budget = budget
        self.prunes = prunes
        self.exact = True
        self.known = known
        self.front = Front(known)
        self.most_mass = mass_range * known[MASS].min(initial=np.inf)

    def run(self, counts: Sequence[int]) -> Iterator[Chains]:
        chains = NO_STAGES
        for count in range(1, max(counts, default=0) + 1):
            # Here `chains` are one stage short of `count`.
            if count in counts:
                yield from self._finished(chains)
            more = [later - count for later in counts if later > count]
            grown = self._gathered(self._grown(chains, more)) if more else None
            if not grown:
                return
            long_job = count == 1 and not self.prunes and not self.catalogue.by_ring
            chains = _unbeaten_at_their_ratio(grown) if long_job else grown

    def _finished(self, chains: Chains) -> Iterator[Chains]:
        """The best that one more stage makes of these chains. Many go in rounds, each a bound on the next."""
        rounds = [np.arange(len(chains.ratio))]
        if len(chains.ratio) > _MANY_CHAINS and not self.prunes:
            places = rounds[0]
            rounds = [places[::16], places[(places % 4 == 0) & (places % 16 > 0)], places[places % 4 > 0]]
        for places in rounds:
            grown = self._grown(chains.take(places), [0])
            done = self._gathered(map(self.catalogue.within_tolerance, grown))
            if not done:
                continue
            best = done.take(non_dominated(done.costs))
            self.known = np.hstack([self.known, best.costs])
            if len(rounds) > 1:
                self.front = Front(self.known)
            yield best

    def _gathered(self, batches: Iterable[Chains]) -> Chains | None:
        parts = []
        stored = 0
        for part in batches:
            parts.append(part)
            stored += len(part.ratio)
            if stored > MOST_CHAINS:
                raise _TooManyError(f"more than {MOST_CHAINS:,}")
        return Chains(*(np.concatenate(field, axis=-1) for field in zip(*parts, strict=True))) if stored else None

    def _grown(self, chains: Chains, more: Sequence[int]) -> Iterator[Chains]:
        """In batches, each chain with each further stage, if `more` stages might then finish it and win."""
        catalogue = self.catalogue
        every = np.arange(len(self.catalogue))
        step = Step(chains, *catalogue.slices(chains, more, every), every)
        step = step.take(np.flatnonzero(step.stop > step.start))
        tight = 0 < max(more) <= 2 and catalogue.job.high < catalogue.job.low * (1 + _TIGHT)
        # Finding that a pair cannot be finished is cheap, whatever sizing it would cost.
        share = 1.0
        if tight and step.size:
            sample = step.pairs(np.arange(0, len(step.start), 1 + len(step.start) // 50))
            share = float(catalogue.can_finish(step.chains, *sample, more).mean())
        room = self.budget / max(1, share * catalogue.effort)
        crowded = step.size > max(PRUNED_BUDGETS[-1], 3 * _BLOCK * len(step.start))
        if crowded and catalogue.bounded and not self.prunes and not max(more):
            step = _last_step_in_blocks(catalogue, step.chains, self.front)
        if step.size > room and len(chains.picks):
            if not self.prunes:
                raise _TooManyError(f"{step.size:,}")
            self.exact = False
            if max(more) and not tight and not catalogue.by_ring:
                step = _with_shortlists(catalogue, step.chains, more)
            step = _pruned(step, catalogue.optimistic(step.chains, [count + 1 for count in more]), room)
        if not step.size:
            return
        if not len(chains.picks):
            outputs = catalogue.alone(0)
            picks = outputs.picks[0] % len(catalogue)
            yield self._admitted(outputs.take(np.flatnonzero((step.start <= picks) & (picks < step.stop))), more)
            return
        batches = np.array_split(np.arange(len(step.start)), math.ceil(step.size / _BATCH))
        for batch in with_progress(batches, f"Choosing stage {len(chains.picks) + 1} from the output"):
            parents, picks = step.pairs(batch)
            if tight:
                useful = catalogue.can_finish(step.chains, parents, picks, more)
                parents = parents[useful]
                picks = picks[useful]
            yield self._admitted(catalogue.joined(step.chains, parents, picks), more)

    def _admitted(self, chains: Chains, more: Sequence[int]) -> Chains:
        bounds = self.catalogue.optimistic(chains, more) if max(more) else chains.costs
        return chains.take(np.flatnonzero(self.front.may_admit(bounds) & (bounds[MASS] <= self.most_mass)))


def _with_shortlists(catalogue: Catalogue, chains: Chains, more: Sequence[int]) -> Step:
    """A step that tries on each band of chains only the stages that make a clear difference to them."""
    bands = _bands(chains.ratio, catalogue.band)
    # In a chain of three the middle stage counts for much, and there are few chains for it to join.
    grain = GRAINS[-1] if len(chains.picks) == min(more) == 1 and catalogue.bounded else STAGE_GRAIN
    start = np.zeros_like(bands)
    stop = np.zeros_like(bands)
    lists = [np.arange(0)]
    for index in _groups(bands):
        alike = chains.take(index)
        stages = catalogue.alone(int(bands[index[0]]))
        least = alike.costs.min(axis=1)
        costs = stages.costs.copy()
        costs[DIAMETER] = np.maximum(costs[DIAMETER], least[DIAMETER])
        costs[PLAY] += least[PLAY]
        kept = thinned(costs, _bands(stages.ratio, STAGE_GRAIN), grain)
        among = np.unique(stages.picks[0, kept] % len(catalogue))
        start[index], stop[index] = np.add(catalogue.slices(alike, more, among), sum(map(len, lists)))
        lists.append(among)
    return Step(chains, start, stop, np.concatenate(lists))


def _last_step_in_blocks(catalogue: Catalogue, chains: Chains, front: Front) -> Step:
    """A last step that loses nothing: each chain meets only those blocks of like stages with which it may win."""
    parents = []
    starts = []
    stops = []
    lists = []
    listed = 0
    width = max(math.log(catalogue.job.high / catalogue.job.low) / 8, _FINEST_BAND)
    for index in _groups(_bands(chains.ratio, width)):
        alike = chains.take(index)
        stages, added = catalogue.last_stages(alike)
        order = np.argsort(added[MASS])
        firsts = np.arange(0, len(stages), _BLOCK)
        least = np.minimum.reduceat(added[:, order], firsts, axis=1)[:, :, None]
        costs = alike.costs[:, None, :]
        bounds = costs + least
        bounds[DIAMETER] = np.maximum(costs[DIAMETER], least[DIAMETER])
        blocks, places = np.nonzero(front.may_admit(bounds))
        parents.append(index[places])
        starts.append(listed + firsts[blocks])
        stops.append(listed + np.minimum(firsts[blocks] + _BLOCK, len(stages)))
        lists.append(stages[order])
        listed += len(stages)
    return Step(chains.take(np.concatenate(parents)), *map(np.concatenate, (starts, stops, lists)))


def _unbeaten_at_their_ratio(chains: Chains) -> Chains:
    """Chains of one ratio can be finished in just the same ways, so one that another beats cannot win."""
    kept = [index[non_dominated(chains.costs[:, index])] for index in _groups(chains.ratio)]
    return chains.take(np.sort(np.concatenate(kept)))


def _groups(keys: Costs | Indices) -> list[Indices]:
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)


def _pruned(step: Step, bounds: Costs, room: float) -> Step:
    """The step with as many chains as there is room for: first some that stand for all, then the lightest others."""
    sizes = step.stop - step.start
    ratios = step.chains.ratio
    spare = np.flatnonzero(np.isfinite(bounds[MASS]))
    kept = spare[:0]
    for grain in GRAINS:
        finer = spare[thinned(bounds[:, spare], _bands(ratios[spare], 2 * grain), grain)]
        if sizes[finer].sum() > room:
            spare = np.union1d(kept, finer)
            break
        kept = finer
    # Rank each by its mass over the least among chains of about its ratio.
    bands = _bands(ratios[spare], GRAINS[0])
    least = np.full(bands.max(initial=0) + 1, np.inf)
    np.minimum.at(least, bands, bounds[MASS, spare])
    order = spare[np.lexsort([bounds[MASS, spare] / least[bands], ~np.isin(spare, kept)])]
    return step.take(np.sort(order[sizes[order].cumsum() <= room]))


def _bands(ratios: Costs, width: float) -> Indices:
    return (np.log(ratios) / width).astype(np.intp)
