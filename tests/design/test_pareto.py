"""Dominance and pruning, against comparing every design with every other."""

import numpy as np
import pytest

from gearlib.design.search.pareto import Front, non_dominated, representatives, shortfall, thinned


def cloud(seed, count=400, levels=None):
    """Points near a surface on which the three costs trade; with `levels`, full of ties."""
    generator = np.random.default_rng(seed)
    logs = generator.uniform(0, 1, (3, count))
    logs[2] = 2 - logs[0] - logs[1] + 0.3 * logs[2]
    return 0.01 * np.exp(np.round(logs * levels) / levels if levels else logs)


@pytest.mark.parametrize("levels", [None, 4, 15])
@pytest.mark.parametrize("seed", range(3))
def test_non_dominated_agrees_with_all_pairs(seed, levels):
    points = list(map(tuple, cloud(seed, levels=levels).T))
    beaten = {p for p in points for q in points if p != q and p[0] >= q[0] and p[1] >= q[1] and p[2] >= q[2]}
    assert non_dominated(np.array(points).T).tolist() == [points.index(p) for p in sorted(set(points) - beaten)]


@pytest.mark.parametrize("levels", [None, 15])
@pytest.mark.parametrize("queries", [10, 10**5])
def test_a_front_turns_away_only_what_it_beats(levels, queries):
    known, others = cloud(0, levels=levels), cloud(1, levels=levels)
    admitted = Front(known, queries).may_admit(others)
    beaten = ((known[:, :, None] <= others[:, None]).all(axis=0) & (known[1, :, None] < others[1])).any(axis=0)
    assert beaten[~admitted].all() and (~admitted).sum() > 0.1 * beaten.sum()


def test_round_off_makes_no_trade_off_but_a_small_gain_does():
    assert non_dominated(np.array([[0.1 + 0.2, 0.3], [1, 2], [1, 1]])).tolist() == [0]
    assert non_dominated(np.array([[0.3 + 1e-9, 0.3], [1, 2], [1, 1]])).tolist() == [1, 0]


def test_no_designs_and_one_design():
    nothing, one = np.zeros((3, 0)), np.ones((3, 1))
    assert non_dominated(nothing).size == thinned(nothing, np.arange(0), 0.1).size == 0
    assert non_dominated(one).tolist() == thinned(one, np.array([7]), 0.1).tolist() == [0]
    assert shortfall(nothing, one) == np.inf


@pytest.mark.parametrize("levels", [None, 15])
def test_thinning_keeps_its_promise_in_each_group(levels):
    costs, groups = cloud(0, 3000, levels), 5 + np.arange(3000) % 3
    kept = thinned(costs, groups, 0.2)
    assert len(set(kept)) == len(kept) < 200
    for design, group in zip(costs.T, groups, strict=True):
        rivals = costs[:, kept[groups[kept] == group]].T
        assert (rivals <= design * [1.2, 1, 1.2]).all(axis=1).any()


def test_thinning_drops_what_a_cheaper_cell_beats():
    costs = np.array([[1, 2, 1, 2, 4], [5, 5, 6, 7, 4], [1, 1, 2, 2, 4]])
    assert thinned(costs, np.zeros(5, dtype=int), 0.1).tolist() == [0, 4]


def test_representatives_hold_the_extremes_and_add_the_worst_served():
    costs = cloud(1)
    costs = costs[:, non_dominated(costs)]
    assert set(representatives(costs, 3)) == set(costs.argmin(axis=1))
    assert representatives(costs, 1).tolist() == [0]
    for count in range(3, 9):
        before, after = representatives(costs, count), representatives(costs, count + 1)
        (added,) = set(after) - set(before)
        worst = max(range(costs.shape[1]), key=lambda index: shortfall(costs[:, before], costs[:, [index]]))
        assert shortfall(costs[:, [added]], costs[:, [worst]]) <= 0.03


def test_a_much_lighter_near_twin_stands_in():
    extremes, heavy, twin = [[1, 1, 10], [10, 10, 1]], [3, 4, 3], [3.05, 2, 3.05]
    assert representatives(np.array([*extremes, heavy, twin]).T, 3).tolist() == [0, 1, 3]
    assert representatives(np.array([*extremes, heavy, [3.2, 2, 3.2]]).T, 3).tolist() == [0, 1, 2]
    close = np.array([[1, 1, 1.02], [1.02, 1.02, 1], [1.01, 1.01, 1.01], [1.011, 1.011, 1.009]]).T
    assert len(set(representatives(close, 3))) == 3


def test_shortfall_takes_the_worst_design_and_its_best_stand_in():
    best = np.array([[1, 1, 4], [4, 1, 1]]).T
    found = np.array([[1.1, 1, 4], [4, 1.3, 0.5], [4.8, 1.1, 1]]).T
    assert shortfall(found, best) == pytest.approx(0.2)
