"""The reducer search, against plain loops that share none of its formulas."""

import csv
import io
import math
import pickle
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest

from gearlib import DesignError, Simple, Stepped
from gearlib.design import compare, design_reducer, paper_designs
from gearlib.design.search import chains
from gearlib.design.search.pareto import shortfall
from gearlib.mechanics.teeth.standard_modules import STANDARD_MODULES


@cache
def simple_trains(most, planets):
    teeth = [(a, b, a + 2 * b) for a in range(17, most) for b in range(17, (most - a) // 2 + 1)]
    trains = (Simple(a, b, c, k) for a, b, c in teeth for k in planets if (a + c) % k == 0)  # others cannot assemble
    return [(train, float(train.ratio)) for train in trains if not train.failing()]


@cache
def plain_costs(train, torque):
    """Try each module in turn, with the default figures."""
    k, (z1, z2), (z2b, z3) = train.planets, train.teeth[:2], train.teeth[-2:]
    for m in (module for module in STANDARD_MODULES if module >= 0.2):
        force = 2000 * torque / float(train.ratio) / (k * m * z1)
        contact = max(force * (1 / z1 + 1 / z2), force * z2 / z2b * (1 / z2b - 1 / z3)) / (10 * m * m)
        if contact <= 4 + 1e-11 and 1000 * torque / (k * z3 * m**3) <= 400 + 1e-9:
            break
    rows = [z1**2 + k * z2**2, k * z2b**2][: len(train.teeth) - 2]
    mass = sum(7850e-9 * math.pi / 4 * 10 * m**3 * (row + 7 * (z1 + z2) ** 2) for row in rows)
    play = 60 * math.degrees(0.05 / (m * (z1 + z2) / 2 * math.cos(math.radians(20))))
    return m * max(z3 + 2.5, z1 + 2 * z2 + 2), mass, play


def plain_front(ratio, torque, tolerance, stages, most, planets, limit):
    low, high = (Fraction(ratio) * (1 + sign * Fraction(tolerance)) for sign in (-1, 1))
    rough_low, rough_high = 0.999 * low, 1.001 * high  # floats spare most of the slow fractions
    reducers = [
        [train for train, _ in chain]
        for count in stages
        for chain in product(simple_trains(most, planets), repeat=count)
        if rough_low < math.prod(u for _, u in chain) < rough_high
        and low <= math.prod(train.ratio for train, _ in chain) <= high
    ]
    for a, b, c in product(range(17, most - 33), repeat=3) if 1 in stages else ():
        near = c < b and a + b + c <= most and rough_low < 1 + b * (a + b + c) / (a * c) < rough_high
        if near and low <= 1 + Fraction(b * (a + b + c), a * c) <= high:
            reducers += [[train] for k in planets if not (train := Stepped(a, b, c, a + b + c, k)).failing()]
    points = set()
    for trains in reducers:
        later, diameter, mass, play = 1, 0, 0, 0
        for train in reversed(trains):
            own = plain_costs(train, torque / later)
            diameter, mass, play = max(diameter, own[0]), mass + own[1], play + own[2] / later
            later *= float(train.ratio)
        if diameter <= (limit or math.inf):
            points.add(tuple(float(f"{cost:.11g}") for cost in (diameter, mass, play)))
    points = np.array(sorted(points))
    return np.array([point for point in points if (points <= point).all(axis=1).sum() == 1]).T


@pytest.mark.parametrize(
    "ratio, torque, tolerance, stages, most, planets, limit",
    [
        ("4.5", 300, "0.02", (1,), 80, (3, 4, 5), None),
        ("7", 2500, "0.01", (1, 2), 80, (3, 4, 5), None),
        ("9", 0.7, "0.03", (1, 2), 80, (3, 4, 5), None),
        ("12", 40, "0", (1, 2), 80, (3, 4, 5), None),
        ("15", 900, "0.01", (2,), 80, (3, 4, 5), 170),
        ("50", 120, "0.01", (3,), 66, (3,), None),
        ("200", 15, "0.02", (4,), 58, (3,), None),
    ],
)
def test_the_search_finds_what_plain_loops_find(ratio, torque, tolerance, stages, most, planets, limit):
    options = {"stages": stages, "teeth": (17, most), "planets": planets, "max_diameter": limit}
    designs = design_reducer(ratio, torque, tolerance, **options, exhaustive=max(stages) > 2)
    expected = plain_front(ratio, torque, tolerance, stages, most, planets, limit)
    assert designs.exact and not designs.reason and len(designs) > 3
    np.testing.assert_allclose(designs.costs, expected, rtol=1e-9)
    np.testing.assert_allclose([design.costs for design in designs[::5]], expected.T[::5], rtol=1e-9)


def with_budgets(monkeypatch, pruned, full):
    monkeypatch.setattr(chains, "PRUNED_BUDGETS", pruned)
    monkeypatch.setattr(chains, "FULL_BUDGET", full)


@pytest.mark.parametrize(
    "ratio, torque, tolerance, stages, most, planets",
    [(50, 120, 0.03, 3, 76, (3, 4)), (200, 15, 0.02, (3, 4), 62, 3), (12, 2500, 0.1, 2, 90, 3), (64, 9, 0, 3, 84, 3)],
)
def test_the_bounds_discard_nothing_that_wins(monkeypatch, ratio, torque, tolerance, stages, most, planets):
    """Budgets so small that every bound is at work, against one pass that has no design to hold anything against."""
    job = {"stages": stages, "teeth": (17, most), "planets": planets, "exhaustive": True}
    with_budgets(monkeypatch, (10**7,), 0)
    unbounded = design_reducer(ratio, torque, tolerance, **job)
    with_budgets(monkeypatch, (1000,), 0)
    monkeypatch.setattr(chains, "_MANY_CHAINS", 100)
    monkeypatch.setattr(chains, "_BLOCK", 2)
    bounded = design_reducer(ratio, torque, tolerance, **job)
    assert bounded.exact and len(bounded) > 50
    np.testing.assert_allclose(bounded.costs, unbounded.costs, rtol=1e-9)


def test_a_pruned_search_says_so_and_loses_little(monkeypatch):
    job = {"ratio": 300, "torque": 50, "tolerance": 0.005, "stages": 4, "teeth": (17, 76), "planets": 3}
    full = design_reducer(**job)
    with_budgets(monkeypatch, (2000, 20_000), 0)
    pruned = design_reducer(**job)
    assert full.exact and not pruned.exact and "pruned" in repr(pruned)
    assert 0 < shortfall(pruned.costs, full.costs) < 0.02
    assert shortfall(full.costs, pruned.costs) < 1e-9


def test_a_tight_tolerance_loses_nothing():
    designs = design_reducer(535, 3.9, 0.0001, stages=5, teeth=(17, 66), planets=3)
    assert designs.exact and len(designs) == 19


@pytest.mark.parametrize("ratio, stages, most", [(100, (2, 3), 108), (125, 3, 90)])
def test_no_papers_design_that_meets_the_request_is_better(monkeypatch, ratio, stages, most):
    with_budgets(monkeypatch, (1000,), 0)
    designs = design_reducer(ratio, 300, stages=stages, teeth=(17, most), planets=(3, 4))
    rivals = [paper for paper in paper_designs(ratio, 300).values() if len(paper.stages) in np.ravel(stages)]
    rivals = [paper for paper in rivals if max(max(stage.train.teeth) for stage in paper.stages) <= most]
    assert rivals and not designs.exact and all(designs.within(*paper.costs) for paper in rivals)
    assert designs.to_csv().count("\n") == 1 + designs.stage_counts.sum()


def test_two_stages_tell_of_a_papers_stepped_and_simple_pair():
    job = {"torque": 40, "stages": 2, "planets": (3, 4)}
    front, paper = design_reducer(49, teeth=(17, 110), **job), "18/45/18/81 + 18/18/54"
    assert all(isinstance(stage.train, Simple) for design in front for stage in design.stages)
    assert paper in front.remarks[0] and paper in repr(front)
    assert [design.label for design in design_reducer(49, teeth=(17, 81), **job)] == [paper]


@pytest.mark.parametrize("ratio", ["1:25", 0.04, -25])
def test_a_ratio_upside_down_gets_a_hint(ratio):
    with pytest.raises(DesignError, match="Try 25"):
        design_reducer(ratio, 10)


def test_a_least_gap_keeps_the_planets_apart():
    def gaps(**option):
        designs = design_reducer(5.1, 300, stages=1, teeth=(17, 110), **option)
        trains = [design.stages[0].train for design in designs]
        return [sum(t.teeth[:2]) * math.sin(math.pi / t.planets) - t.teeth[1] - 2 for t in trains]

    assert min(gaps()) < 0.999 < min(gaps(least_gap=1))
    assert "least_gap" in design_reducer(5, 300, teeth=(17, 60), least_gap=50).reason


def test_every_design_of_a_long_search_does_the_job(monkeypatch):
    with_budgets(monkeypatch, (20_000,), 0)
    designs = design_reducer(2720, 40, "0.2 %", teeth=(17, 130), planets=3, max_diameter=90, backlash=0.02, width=8)
    assert set(designs.stage_counts) == {4, 5, 6}
    sample = designs[:: len(designs) // 25]
    for design, costs, count in zip(sample, sample.costs.T, sample.stage_counts, strict=True):
        assert design.ok and len(design.stages) == count and design.outer_diameter <= 90
        assert abs(design.ratio / 2720 - 1) <= Fraction(1, 500)
        assert design.costs == pytest.approx(tuple(costs))
        assert all(max(stage.bending_use, stage.contact_use) <= 1 + 1e-9 for stage in design.stages)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("stages", [1, 2, 3])
def test_the_tolerance_is_decided_exactly(side, stages):
    only = {"stages": stages, "teeth": (18, 54), "planets": 3}  # 18/18/54 and nothing else
    edge = Fraction(4**stages) / (1 + Fraction(side, 100))
    assert design_reducer(edge, 10, 0.01, **only)[0].ratio == 4**stages
    assert not design_reducer(edge - Fraction(side, 10**25), 10, 0.01, **only)


@pytest.mark.parametrize("slack", [0, Fraction(1, 10**6), Fraction(-1, 10**6)])
def test_a_near_miss_in_the_last_digits_is_a_miss(slack):
    job = {"torque": 10, "tolerance": abs(slack), "stages": 2, "teeth": (17, 70)}
    edge = Fraction(12) / (1 + slack)
    assert {design.ratio for design in design_reducer(edge, **job)} == {12}
    assert not design_reducer(edge + Fraction(-1 if slack > 0 else 1, 10**20), **job)


def test_the_diameter_limit_is_included():
    job = {"ratio": 16, "torque": 0.5, "stages": 2, "teeth": (18, 54), "finest_module": 0.4}
    assert design_reducer(**job, max_diameter=22.6) and not design_reducer(**job, max_diameter=22.599)


def test_batches_do_not_change_the_answer(monkeypatch):
    whole = design_reducer(20, 100, stages=2, teeth=(17, 100))
    monkeypatch.setattr(chains, "_BATCH", 500)
    np.testing.assert_array_equal(design_reducer(20, 100, stages=2, teeth=(17, 100)).costs, whole.costs)


def test_when_pruning_loses_everything_a_small_job_is_searched_in_full(monkeypatch):
    with_budgets(monkeypatch, (1,), 10**6)
    designs = design_reducer(340, 1.3, 0, stages=4, teeth=(17, 80), planets=3)
    assert designs.exact and designs[0].ratio == 340


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"teeth": (17, 40)}, "No stage with these teeth"),
        ({"max_diameter": 100}, "smallest design found measures 208.5 mm"),
        ({"torque": 1e9, "teeth": (17, 80)}, "largest standard module"),
        ({"ratio": 500}, "out of reach"),
        ({"ratio": 15, "teeth": (18, 54), "planets": 3}, "make 2: 16 to 16"),
        ({"ratio": "25.0001", "tolerance": 0, "teeth": (17, 80)}, "closely enough. Widen"),
    ],
)
def test_an_empty_result_says_why(changes, words):
    designs = design_reducer(**{"ratio": 25, "torque": 2500, "stages": 2} | changes)
    assert list(designs) == [] and len(designs.to_csv().splitlines()) == 1
    assert all(words in text for text in (designs.reason, repr(designs), designs._repr_markdown_()))
    with pytest.raises(DesignError, match=words):
        _ = designs.balanced
    with pytest.raises(IndexError, match=words):
        designs[0]


@pytest.mark.parametrize(
    "name, value",
    [("ratio", value) for value in (-25, 1, 0, "abc", math.inf, 1e300)]
    + [("torque", value) for value in (0, -1, "5", math.nan, 1e300)]
    + [("stages", value) for value in (0, 7, [], 1.5, "2", None)]
    + [("tolerance", -0.01), ("tolerance", 0.11), ("planets", 13), ("planets", ()), ("teeth", (17, 301))]
    + [("teeth", (90, 20)), ("teeth", 100), ("max_diameter", 0), ("exhaustive", "no"), ("backlash", 0)]
    + [("least_gap", -1), ("least_gap", "wide"), ("duty", 60), ("shared_ring", True), ("max_length", 100)],
)
def test_bad_input_is_named(name, value):
    with pytest.raises(DesignError, match=f"^{name}"):
        design_reducer(**{"ratio": 25, "torque": 2500, name: value})


def test_too_large_a_search_is_refused(monkeypatch):
    with_budgets(monkeypatch, (1000,), 0)
    monkeypatch.setattr(chains, "MOST_COMBINATIONS", 10_000)
    with pytest.raises(DesignError, match="combinations"):
        design_reducer(100, 100, stages=3, teeth=(17, 100), exhaustive=True)


def test_a_pruned_search_that_finds_nothing_admits_its_doubt(monkeypatch):
    with_budgets(monkeypatch, (10,), 10)
    assert "may have missed" in design_reducer("25.0001", 2500, 0, stages=3, teeth=(17, 90)).reason


@pytest.fixture(scope="module")
def designs():
    return design_reducer(9, 300, 0.005, stages=(1, 2), teeth=(17, 100), planets=3)


def test_the_named_choices_and_limits(designs):
    every = list(designs)
    least = np.min([design.costs for design in every], axis=0)
    assert designs.smallest == min(every, key=lambda design: design.costs)
    assert designs.lightest == min(every, key=lambda design: design.mass)
    assert designs.tightest == min(every, key=lambda design: design.lost_motion)
    assert designs.balanced == min(every, key=lambda design: max(design.costs / least))
    assert all(list(designs.within(*design.costs)) == [design] for design in every)
    assert list(designs.within(lost_motion=4)) == [design for design in every if design.lost_motion <= 4]
    assert "limits" in designs.within(mass=0.001).reason
    with pytest.raises(DesignError, match="^mass"):
        designs.within(mass="light")


def test_designs_are_values(designs):
    copy = pickle.loads(pickle.dumps(designs))
    assert designs[:] == designs == copy and hash(copy) == hash(designs) and copy[3] == designs[3]
    assert designs[1:] != designs and designs[::-1][::-1] == designs and designs != list(designs)
    assert pickle.loads(pickle.dumps(designs[-1])) == designs[len(designs) - 1] and designs.index(designs[2]) == 2


def test_tables(designs):
    table = designs.table(5)
    assert [row[0] for row in table.rows] == [design.label for design in designs.shortlist(5)]
    assert f"5 of {len(designs)} designs; the search was complete" in table.notes[0] and "ISO 6336" in repr(designs)
    first = designs[0]
    (row,) = compare({"mine": first}).rows
    assert row[1:] == table.rows[0][1:]
    assert list(map(float, row[1:])) == pytest.approx([first.ratio, *first.costs, 100 * first.efficiency], rel=1e-3)


def test_the_csv_rebuilds_every_stage(designs, tmp_path):
    designs.to_csv(tmp_path / "designs.csv")
    text = (tmp_path / "designs.csv").read_text()
    rows = list(csv.DictReader(io.StringIO(text)))
    assert text == designs.to_csv() and len(rows) == designs.stage_counts.sum()
    assert {bool(row["second_planet"]) for row in rows} == {True, False}
    for row in rows:
        design = designs[int(row["design"])]
        stage = design.stages[int(row["stage"]) - 1]
        teeth = [int(row[name]) for name in ("sun", "planet", "second_planet", "ring") if row[name]]
        assert type(stage.train)(*teeth, int(row["planets"]), module=float(row["module_mm"])) == stage.train
        columns = ("outer_diameter_mm", "mass_kg", "lost_motion_arcmin", "efficiency", "width_mm", "torque_Nm")
        expected = [*design.costs, design.efficiency, stage.width, stage.torque]
        assert [float(row[name]) for name in columns] == pytest.approx(expected)
