"""Teeth by hand: on public homework, on the design tasks that we set, and against the search."""

import re
from fractions import Fraction

import pytest

from gearbook import methods
from gearbook.methods._schemes import SCHEMES
from gearbook.text import table_cells
from gearlib import DesignError, Simple, Stepped, Wolfrom, synthesize
from gearlib.course import make_assignments, mark

NAMES = {scheme.train: name for name, scheme in SCHEMES.items()}


def rows_of(solution):
    table = next(block for block in solution.markdown().split("\n\n") if block.startswith("|"))
    return table_cells(table)[1:]


def share_passed(tasks):
    found = [methods.find_teeth(NAMES[task.scheme], task.ratio, task.tolerance, task.planets).answers for task in tasks]
    passed = [each["by_hand"] and mark(task, each["teeth"]).ok for task, each in zip(tasks, found, strict=True)]
    return sum(passed) / len(tasks)


def test_the_table_alone_passes_the_tasks_of_a_class():
    assert share_passed(make_assignments(30, seed=2026)) >= 0.95


@pytest.mark.slow
@pytest.mark.parametrize(("scheme", "count", "passed"), [(Simple, 97, 97), (Stepped, 240, 240), (Wolfrom, 202, 142)])
def test_the_table_alone_passes_as_many_tasks_as_the_manual_says(scheme, count, passed):
    assert share_passed(make_assignments(count, seed=1, schemes=scheme)) == passed / count


def test_homework_on_a_stepped_row():
    assert methods.find_teeth("stepped", 9, 0.03, 3, 18).answers["teeth"] == (18, 36, 18, 72)
    assert ["3, 8, 1, 3", "6 : 16 : 11 : 33", "3", "18/48/33/99", "116"] in rows_of(
        methods.find_teeth("stepped", 9, 0, 3, 18)
    )


@pytest.mark.parametrize(
    ("scheme", "ratio", "teeth"),
    [("simple", 4.5, (20, 25, 70)), ("simple", "36/11", (33, 21, 75)), ("double external", 10, (56, 28, 30, 54))],
)
def test_an_exact_ratio_by_factors(scheme, ratio, teeth):
    assert methods.find_teeth(scheme, ratio, 0).answers["teeth"] == teeth


def test_each_trial_is_true_and_only_the_last_passes():
    rows = rows_of(methods.find_teeth("stepped", 13.4, 0.01, 4))
    assert {row[-1] for row in rows} == {"too far off", "planets collide", "not whole", "**passes**"}
    for _, teeth, ratio, _, neighbours, _, verdict in rows:
        train = Stepped(*map(int, teeth.split("/")), 4)
        near = abs(train.ratio / Fraction("13.4") - 1) <= Fraction("0.01")
        assert float(ratio) == pytest.approx(train.ratio, rel=1e-4)
        assert near == (verdict != "too far off")
        assert ("≥" in neighbours) == (near and "neighbour" in train.failing())
        assert (near and train.check().ok) == (verdict == "**passes**") == (teeth == rows[-1][1])


def test_a_trial_that_just_misses_shows_enough_digits_to_see_it():
    (row,) = (row for row in rows_of(methods.find_teeth("stepped", 12.3, 0.01, 4)) if row[1] == "26/52/17/95")
    assert row[3:] == ["−1.0043", "–", "–", "too far off"]  # 207/17 against 12.3


@pytest.mark.parametrize(
    ("scheme", "ratio", "planets"), [("stepped", 13.7, 4), ("stepped", 9, 5), ("simple", 6.2, 4), ("simple", 4.4, 5)]
)
def test_no_sun_that_is_skipped_would_serve(scheme, ratio, planets):
    bound = float(methods.find_teeth(scheme, ratio, 0.01, planets).steps[1].result)
    assert min(train.teeth[0] for train in synthesize(SCHEMES[scheme].train, ratio, 0.01, planets)) > bound > 17


@pytest.mark.parametrize(
    ("scheme", "ratio"),
    [
        ("simple", 2.6),
        ("stepped", 31.4),
        ("double external", -17),
        ("double planet", -3.3),
        ("double internal", 22.5),
        ("wolfrom", 87),
    ],
)
@pytest.mark.parametrize("tolerance", ["0", "0.003", "0.05"])
def test_every_scheme_meets_its_job_or_has_no_answer(scheme, ratio, tolerance):
    solution = methods.find_teeth(scheme, ratio, tolerance, 3, 18)
    every = [train.teeth for train in synthesize(SCHEMES[scheme].train, ratio, tolerance, 3, (18, 200))]
    if every:
        assert solution.answers["teeth"] in every and solution.answers["smallest_teeth"] == every[0]
    else:
        assert not solution.answers and "No unshifted set" in solution.markdown()


def test_a_larger_set_is_compared_with_the_smallest():
    solution = methods.find_teeth("wolfrom", 87, 0.01)
    kind = SCHEMES["wolfrom"].train
    ours, least = (kind(*solution.answers[name]).outer_diameter for name in ("teeth", "smallest_teeth"))
    stated = re.search(r"Our set is (\S+) % larger", solution.markdown())[1]
    assert float(stated) == pytest.approx(100 * (ours / least - 1), abs=0.5)


@pytest.mark.parametrize("job", [{"scheme": "moon"}, {"tolerance": 2}, {"planets": 2.5}, {"most_teeth": 10}])
def test_nonsense_is_refused_by_name(job):
    with pytest.raises(DesignError, match=next(iter(job))):
        methods.find_teeth(**job)
