"""Assignments are distinct, solvable and stable; marking accepts any valid answer and explains the rest."""

import copy
import csv
import io
import pickle
from fractions import Fraction

import pytest

from gearlib import DesignError, DoubleExternal, DoublePlanet, Simple, Stepped, synthesize
from gearlib.course.assignments import Assignment, Assignments, make_assignments
from gearlib.course.marking import mark

SCHEMES = (Simple, Stepped, DoubleExternal, DoublePlanet)
ACTUATOR = Assignment(Stepped, 25, module=2, max_diameter=345)
NREL = Assignment(Simple, "75/19", 0, module=45, shifted=True)  # the first stage of the NREL 5 MW gearbox


def failures(*arguments):
    return [condition.name for condition in mark(*arguments).failures]


def test_tasks_are_distinct_and_their_keys_pass():
    tasks = make_assignments(40, "spring", schemes=SCHEMES)
    assert [task.number for task in tasks] == list(range(1, 41))
    assert [task.scheme for task in tasks] == list(SCHEMES) * 10
    assert len({(task.scheme, task.ratio, task.planets) for task in tasks}) == 40
    assert len({row[1] for row in tasks.key().rows}) == 40
    for task, (_, teeth, _, size, _) in zip(tasks, tasks.key().rows, strict=True):
        assert mark(task, teeth).ok
        assert 1.15 * float(size) - 1e-6 <= task.max_diameter and task.max_diameter % 5 == 0
        assert task.max_diameter < 1.15 * float(size) + 5 or task.scheme is DoublePlanet  # radial pairs set the size


def test_a_seed_always_gives_the_same_tasks():
    """Lecturers keep a seed from term to term, so these values must never change."""
    tasks = make_assignments(4, 2026, schemes=SCHEMES)
    assert [(str(task.ratio), task.planets, task.module, task.max_diameter) for task in tasks] == [
        ("37/10", 4, 1, 80),
        ("259/10", 3, 2, 405),
        ("16", 3, 1.5, 160),
        ("-28/5", 3, 5, 665),
    ]
    assert make_assignments(6, "2026", schemes=SCHEMES[::-1])[:4] == tasks != make_assignments(4, 2027, schemes=SCHEMES)


def test_a_scheme_runs_out():
    with pytest.raises(DesignError, match=r"students: .* give \d+ distinct"):
        make_assignments(150, 1, schemes=Simple)


def test_the_sheet_states_the_rules_and_no_answer():
    tasks = make_assignments(3, 1, tolerance="2 %", shifted=True)
    sheet = tasks.sheet().markdown()
    assert "within 2 %" in sheet and "12 to 200" in sheet and "shifts are allowed" in sheet and "Student" not in sheet
    assert "sun/planet/second planet/ring" in sheet
    assert not any(task.solutions()[0].label in sheet + str(task) + repr(task) for task in tasks)
    assert "Do not shift" in repr(make_assignments(1, 1).sheet())


def test_names_stay_text(tmp_path):
    names = ["=1+1", " @SUM(A1)", "\t-2", "a;=1", "<b>x</b> | [y](z)\n# z", 'Олена, "О"']
    tasks = make_assignments(names, 1)
    for table in (tasks.sheet(), tasks.key()):
        assert r"| \<b\>x\</b\> \| \[y\](z) # z |" in table.markdown() and "<b>" not in table.html()
    tasks.key_csv(tmp_path / "key.csv")
    assert (tmp_path / "key.csv").read_text(encoding="utf-8") == "\ufeff" + tasks.key_csv()
    rows = list(csv.DictReader(io.StringIO(tasks.key_csv())))
    assert [row["student"] for row in rows] == [
        "'=1+1",
        "'@SUM(A1)",
        "'-2",
        "a;'=1",
        "'<b>x</b> | [y](z) # z",
        names[-1],
    ]
    for row, task in zip(rows, tasks, strict=True):
        assert mark(task, " ".join(row[f"z{wheel}"] for wheel in "1234")).ok and Fraction(row["ratio"]) == task.ratio


@pytest.mark.parametrize(
    ("name", "value"),
    [("students", value) for value in (0, 2.5, 10**9, "Ada", [], ["Ada", None])]
    + [("seed", value) for value in (None, 1.5, True)]
    + [("schemes", ()), ("schemes", "Simple"), ("tolerance", -1), ("shifted", "no")],
)
def test_nonsense_names_the_argument(name, value):
    with pytest.raises(DesignError, match=name):
        make_assignments(**{"students": 2, "seed": 1, name: value})


def test_a_list_of_names_is_never_cut_short():
    with pytest.raises(DesignError, match="students must be a count, or 1 to"):
        make_assignments(["Ada"] * 5000, 1)


def test_a_task_of_ones_own_is_checked():
    for name, value in (("planets", (3, 4)), ("ratio", 0), ("student", 7), ("number", 0)):
        with pytest.raises(DesignError, match=name):
            Assignment(**{"scheme": Simple, "ratio": 4, name: value})
    with pytest.raises(DesignError, match="assignment"):
        mark(make_assignments(1, 1), "18/18/54")


@pytest.mark.parametrize(
    "answer",
    ["18/72/18/108", " 18 / 72 / 18 / 108\n", "18,72,18,108", "(18, 72, 18, 108)", "18-72-18-108", "18 72 18 108"]
    + ["18:72:18:108", "18,72, 18,108", "'18/72/18/108", '="18/72/18/108"', "18—72—18—108", "１８/72/18/108.0"]
    + [(18, 72, 18, 108), ["18", "72", "18", "108"], Stepped(18, 72, 18, 108, module=2)],
)
def test_an_answer_as_students_type_it(answer):
    report = mark(ACTUATOR, answer)
    assert report.ok and not report.advice


def test_every_valid_answer_passes():
    solutions = ACTUATOR.solutions()
    assert len(solutions) > 3 and all(mark(ACTUATOR, train) for train in solutions)
    assert ACTUATOR.solutions(shifted=True) == solutions


def test_a_train_is_marked_with_the_tasks_planets_and_module():
    report = mark(Assignment(Simple, 4, planets=5), Simple(18, 18, 54, planets=3))
    assert [condition.name for condition in report.failures] == ["assembly"]
    assert "5 planets" in report.advice[0] and "fixes the planet count" in report.advice[1]


def test_each_failure_is_explained():
    report = mark(ACTUATOR, "18/54/18/90")
    assert [c.name for c in report.failures] == ["ratio"] and report["ratio"].margin == pytest.approx(0.01 - 0.36)
    assert "is 16, which is 36 % from 25" in report["ratio"].finding and "24.75 and 25.25" in report["ratio"].remedy
    report = mark(ACTUATOR, "21/84/21/126")
    assert [c.name for c in report.failures] == ["size"] and report["size"].margin == (345 - 382) / 2
    assert "382 mm; the task allows 345 mm" in report["size"].finding
    report = mark(ACTUATOR, "15/60/15/90")
    assert [c.name for c in report.failures] == ["teeth", "undercut"] and report["teeth"].margin == -2
    assert "sun (15) and the second planet (15)" in report["teeth"].remedy and "allows no" in report.advice[0]
    assert mark(Assignment(Simple, 4), "69/69/207")["teeth"].margin == -7
    assert "wrong way" in mark(Assignment(DoubleExternal, -10), "56/28/30/54")["ratio"].finding


def test_bounds_are_included():
    assert not failures(Assignment(Simple, 5, 0.2, module=0.1, max_diameter=5.65), "18/18/54")
    assert failures(Assignment(Simple, 5, 0.1999, module=0.1, max_diameter=5.649), "18/18/54") == ["ratio", "size"]


@pytest.mark.parametrize(
    "shifts",
    [(0.617, 0.802, 0.501), "0.617, 0.802, 0.501", "0,617 0,802 0,501", ".617,.802,.501"]
    + ["0.617,0.802, 0.501", "0,617, 0,802, 0,501", "0,617,0,802,0,501", "0.617:0.802:0.501", "+0.617 ,0.802 ,0.501"],
)
def test_shifted_answers_where_allowed(shifts):
    assert not failures(NREL, "19/17/56", shifts)
    assert failures(Assignment(Simple, "75/19"), "19/17/56", shifts) == ["shifts"]


def test_shifts_are_the_students_own():
    assert failures(NREL, "19/17/56") == failures(NREL, "19/17/56", " ") == ["coaxial"]
    assert all(mark(NREL, train) for train in NREL.solutions(shifted=True)[:3])
    assert not failures(NREL, "19/17/56", "0.427; 0.427; −0.194")


@pytest.mark.parametrize(
    "answer", ["", None, "18/72/18", "18/x/18/108", "18.5/72/18/108", "nan/1/1/1", (18, 72, 18, 9), Simple(18, 18, 54)]
)
def test_an_unreadable_answer_fails_without_raising(answer):
    assert failures(ACTUATOR, answer) == ["answer"]
    assert "sun/planet/second planet/ring" in mark(ACTUATOR, answer)["answer"].remedy


@pytest.mark.parametrize(
    "shifts",
    [0, 0.0, "0", "0,0", "0,0,0", "-", "None", float("nan"), "NaN", [], [0], [float("nan")] * 4, ["", 0, 0, 0]],
)
def test_zero_or_blank_shifts_mean_none(shifts):
    assert mark(ACTUATOR, "18/72/18/108", shifts).ok


@pytest.mark.parametrize("shifts", [0.5, "0,5", "0,5 0", "617 802 501", "0.6 0.8 x", True, {0.1, 0.2, 0.3}])
def test_doubtful_shifts_are_not_guessed(shifts):
    assert failures(NREL, "19/17/56", shifts) == ["answer"]


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_reports_and_tasks_pickle_and_copy(clone):
    for answer in ("18/72/18/108", "15/60/15/91", "x"):
        assert repr(clone(mark(ACTUATOR, answer))) == repr(mark(ACTUATOR, answer))
    tasks = make_assignments(["A", "B"], 1)
    assert clone(tasks).key_csv() == tasks.key_csv()


def test_part_of_a_class_has_its_own_sheet_and_key():
    tasks = make_assignments(5, 1)
    assert tasks[3:].sheet().rows == tasks.sheet().rows[3:]
    assert [row[0] for row in (tasks[:1] + tasks[::-2][:2]).key().rows] == ["1", "5", "3"]
    assert tasks[:0].sheet().rows == []
    with pytest.raises(DesignError, match="separate sheets"):
        (tasks + make_assignments(1, 1, shifted=True)).sheet()
    with pytest.raises(DesignError, match="no unshifted answer"):
        Assignments([Assignment(Simple, 100)]).key()


def test_a_wide_tolerance_gives_the_smallest_answers_and_runs_out():
    for task in make_assignments(16, 1, schemes=SCHEMES, tolerance=0.2):
        unlimited = synthesize(task.scheme, task.ratio, 0.2, task.planets, module=task.module)
        assert 0 <= task.max_diameter - 1.15 * unlimited[0].outer_diameter + 1e-6 < 5
    with pytest.raises(DesignError, match="tolerance of 100 %"):
        make_assignments(30, 1, schemes=Simple, tolerance=1)


@pytest.mark.parametrize("answer", ["24/21/64", "24/20/65", "12/10/32", "17/60/137"])
def test_remedies_change_nothing_that_the_task_sets(answer):
    for condition in mark(Assignment(Simple, 3.7, planets=4), answer).failures:
        assert not any(words in condition.remedy for words in ("spacing", "Planet counts", "shifts are", "shifts to"))
        assert all(fix.keys() == {"teeth", "shifts"} and not fix["shifts"] for fix in condition.fixes)
