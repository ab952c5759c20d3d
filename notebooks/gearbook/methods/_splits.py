"""The smallest ways to share a total ratio among planetary rows and ordinary pairs."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ._job import Job, Target

MOST_OF_A_KIND = 4
MOST_PAIR_RATIO = 8
"""Beside a row. A row reaches more in less room."""
SPLITS_LISTED = 4
_SPREAD = 1.6  # how far a stage's ratio may lie from an equal share
_STOCKS = (300, 6000)  # the smallest rows that are tried first, and if those give nothing
_MOST_LEADS = 20_000
_LEADS_COMPLETED = 150


class Stock(NamedTuple):
    """The smallest stage of one kind for each size of ratio, the smallest first, and their `places` in `stages`."""

    ratios: Any
    sizes: Any
    places: Any
    stages: Any


def best_splits(job: Job, rows: int, pairs: int, row_ratio: Fraction | None = None) -> list[list[Any]]:
    """Each split as its pairs' teeth and then its rows' trains, the least sum of diameters first; equal rows lead."""
    tries = (_with_stocks(job.unshifted, rows, pairs, row_ratio, count) for count in _STOCKS)
    unshifted = next(filter(None, tries), [])
    if not (job.shifted and rows):
        return unshifted
    # Shifts are sought for few sets, so the rows' ratio must be settled first.
    if not row_ratio and pairs and unshifted:
        row_ratio = job.ratio_of(unshifted[0][-1])
    return _with_stocks(job, rows, pairs, row_ratio, _STOCKS[0]) or unshifted


def _with_stocks(job: Job, rows: int, pairs: int, row_ratio: Fraction | None, count: int) -> list[list[Any]]:
    pair_stocks = [_pair_stock(job, rows, pairs)] * pairs if pairs else []
    for row_stocks in _row_stocks(job, rows, pairs, row_ratio, count) if rows else [[]]:
        stocks = [*row_stocks, *pair_stocks]
        splits = []
        for picks in _combined(job.target, stocks, rows):
            stages = [stock.stages[stock.places[pick]] for stock, pick in zip(stocks, picks, strict=True)]
            splits.append(stages[rows:] + stages[:rows])
        if splits := [split for split in splits if _meets(job, split)]:
            return splits[:SPLITS_LISTED]
    return []


def stage_ratio(job: Job, stage: Any) -> Fraction:
    """The signed ratio of a row, or of a pair's two tooth counts."""
    return Fraction(-stage[1], stage[0]) if isinstance(stage, tuple) else job.ratio_of(stage)


def _meets(job: Job, split: list[Any]) -> bool:
    total = math.prod(stage_ratio(job, stage) for stage in split)
    return job.target.admits(total) or job.target.admits(-total)


def _stock(ratios: Any, sizes: Any, stages: Any, count: int) -> Stock:
    places = np.sort(np.unique(abs(ratios), return_index=True)[1])[:count]
    return Stock(abs(ratios)[places], sizes[places], places, stages)


def _row_stocks(job: Job, rows: int, pairs: int, row_ratio: Fraction | None, count: int) -> Iterator[list[Stock]]:
    """One after another, each for use if the one before gave nothing: the very ratio first, and its own sign first."""
    if row_ratio:
        targets = [Target(row_ratio, Fraction(0)), Target(row_ratio, job.target.tolerance)]
    else:
        low, high = sorted(abs(float(end)) for end in job.target.window)
        spread = _SPREAD if rows > 1 and not job.shifted else 1
        least_pair, most_pair = _pair_ratios(job)
        least = (low / most_pair**pairs) ** (1 / rows) / spread
        most = (high / least_pair**pairs) ** (1 / rows) * spread
        bounds = (1.01, math.inf) if most_pair > 1 else (1e-6, 0.99)
        ends = [Fraction(end).limit_denominator(10**6) for end in np.clip([least, most], *bounds)]
        targets = [Target.between(*(end if job.target.ratio > 0 else -end for end in ends))]
    for sign, target in product((1, -1), targets):
        found = job._replace(target=Target.between(*(sign * end for end in target.window)))
        sets = found.smallest_sets(SPLITS_LISTED if row_ratio else count)
        if sets:
            yield [_stock(sets.ratios, sets.outer_diameters, sets, count)] * rows


def _pair_ratios(job: Job) -> tuple[float, float]:
    """The least and the most beside a row. Every stage reduces if the total does."""
    return (1, MOST_PAIR_RATIO) if abs(job.target.ratio) > 1 else (1 / MOST_PAIR_RATIO, 1)


def _pair_stock(job: Job, rows: int, pairs: int) -> Stock:
    """Unshifted pairs."""
    least = job.unshifted.least_teeth
    driving, driven = np.mgrid[least : job.most_teeth + 1, least : job.most_teeth + 1].reshape(2, -1)
    ratios = driven / driving
    share = abs(float(job.target.ratio)) ** (1 / pairs)
    window = _pair_ratios(job) if rows else (share / _SPREAD, share * _SPREAD)
    kept = np.flatnonzero((window[0] <= ratios) & (ratios <= window[1]))
    kept = kept[np.argsort((driving + driven)[kept], kind="stable")]
    teeth = list(zip(driving[kept].tolist(), driven[kept].tolist(), strict=True))
    return _stock(ratios[kept], (driving + driven)[kept], teeth, len(teeth))


def _combined(target: Target, stocks: list[Stock], rows: int) -> list[tuple[int, ...]]:
    """Picks from the stocks. The stages before the last are alike within their kind, and the last makes up the rest."""
    *leading, last = stocks
    low, high = np.sort(np.abs(np.array(target.window, float))) * (1 - 1e-12, 1 + 1e-12)
    kinds = [part for part in (leading[:rows], leading[rows:]) if part]
    choices = [_spread_out(part[0], int(_MOST_LEADS ** (1 / len(kinds)))) for part in kinds]
    picks = np.array([grid.ravel() for grid in np.meshgrid(*choices)]) if kinds else np.zeros((0, 1), int)
    ratios = np.ones(picks.shape[1])
    sizes = np.zeros(picks.shape[1])
    for part, pick in zip(kinds, picks, strict=True):
        ratios *= part[0].ratios[pick] ** len(part)
        sizes += part[0].sizes[pick] * len(part)
    by_ratio = np.argsort(last.ratios)
    starts = np.searchsorted(last.ratios[by_ratio], low / ratios)
    ends = np.searchsorted(last.ratios[by_ratio], high / ratios, side="right")
    hopeful = np.flatnonzero(starts < ends)
    guesses = sizes[hopeful] + np.minimum.accumulate(last.sizes[by_ratio][::-1])[::-1][starts[hopeful]]
    found = {}
    for lead in hopeful[np.argsort(guesses, kind="stable")[:_LEADS_COMPLETED]]:
        best = int(by_ratio[starts[lead] : ends[lead]].min())
        chosen = [*(int(pick[lead]) for part, pick in zip(kinds, picks, strict=True) for _ in part), best]
        miss = abs(ratios[lead] * last.ratios[best] - abs(target.ratio))
        found[(*sorted(chosen[:rows]), *sorted(chosen[rows:]))] = (sizes[lead] + last.sizes[best], miss)
    ranked = sorted(found, key=lambda chosen: found[chosen])[: 2 * SPLITS_LISTED]
    alike: Any = np.flatnonzero((low <= last.ratios**rows) & (last.ratios**rows <= high)) if rows == len(stocks) else []
    return list(dict.fromkeys([*((int(pick),) * rows for pick in alike[:1]), *ranked]))


def _spread_out(stock: Stock, most: int) -> Any:
    """The whole stock; or if that is too much, the smallest stage in each of `most` bands of ratio."""
    if len(stock.ratios) <= most:
        return np.arange(len(stock.ratios))
    bands = np.digitize(stock.ratios, np.geomspace(stock.ratios.min(), stock.ratios.max(), most))
    return np.unique(bands, return_index=True)[1]
