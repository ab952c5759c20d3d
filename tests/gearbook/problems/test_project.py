"""The term project can be worked from its brief alone, on any valid teeth, and agrees with gearlib's rating."""

import csv
import math
import re
from fractions import Fraction
from functools import cache

import pytest
from latex2mathml.converter import convert

import gearlib
from gearbook import problems
from gearbook.text import words_and_formulas

from . import fairness

WHEELS = ("sun", "planet", "ring")
some_seeds = pytest.mark.parametrize("seeds", [1, pytest.param(20, marks=pytest.mark.slow)])


@cache
def posed(seed=1):
    return problems.make("term-project", seed, edition=2)


def key(problem):
    return {name: question.value for name, question in problem.questions.items()}


def not_right(problem, answers):
    verdicts = problem.check(answers).verdicts
    return {name: verdict.outcome for name, verdict in verdicts.items() if verdict.outcome != "right"}


def data_in(brief):
    """The table of data, by each symbol's letters."""
    rows = re.findall(r"\| \$(.+?)\$ \| ([\d.]+) \|", brief)
    return {re.sub(r"mathrm|[\W_]", "", letter): float(value) for letter, value in rows}


def candidates(brief):
    """Coaxial teeth round the ratio that is asked for, each with whether it passes the tests that the brief names."""
    ratio, percent = map(Fraction, re.search(r"may miss ([\d.]+) by at most (\d+) %", brief).groups())
    least, most = map(int, re.search(r"must have (\d+) to (\d+) teeth", brief).groups())
    planets = data_in(brief)["k"]
    for sun in range(least - 1, int(most / (ratio - 1)) + 3):
        nearest = round(sun * (ratio - 2) / 2)
        for planet in range(nearest - 3, nearest + 4):
            ring = sun + 2 * planet
            tests = [
                abs(1 + Fraction(ring, sun) - ratio) <= ratio * percent / 100,
                least <= min(sun, planet) and ring <= most,
                (sun + ring) % planets == 0,
                (sun + planet) * math.sin(math.pi / planets) > planet + 2,
            ]
            yield (sun, planet, ring), all(tests)


def valid_teeth(problem):
    return [teeth for teeth, passes in candidates(problem.statement) if passes]


def by_hand(problem, teeth, **mistakes):
    """The answers of a student who has the brief alone and keeps four digits. A mistake multiplies one answer."""
    given = data_in(problem.statement)
    modules = map(float, re.findall(r"[\d.]+", re.search(r"standard modules are (.+?) mm", problem.statement)[1]))
    answers = dict(zip(WHEELS, teeth, strict=True))

    def kept(value):
        return float(f"{value:.4g}")

    def answer(name, value):
        answers[name] = kept(value * mistakes.get(name, 1))
        return answers[name]

    sun, planet, ring = teeth
    planets = given["k"]
    ratio = answer("ratio", 1 + ring / sun)
    answer("assembly_number", sun + ring)
    answer("clearance", kept((sun + planet) * kept(math.sin(math.pi / planets))) - planet - 2)
    carrier = answer("carrier_speed", given["n1"] / ratio)
    answer("planet_speed", kept(carrier - given["n1"]) * sun / planet)
    torque = answer("sun_torque", given["TH"] / ratio)
    factor = kept(given["KA"] * given["Kgamma"] * given["Kv"] * given["Kbeta"])
    load = kept(2000 * torque * factor / (planets * given["psi"] * sun))
    curvature = kept(kept(1 / sun) + kept(1 / planet))
    hertz = kept(given["ZH"] * given["ZE"])
    form = given["YF"] * given["YS"]
    strength = given["YM"] * given["sigmaFG"]
    flank = answer("flank_module", math.cbrt(load * curvature * kept(hertz * given["SHmin"] / given["sigmaHG"]) ** 2))
    root = answer("root_module", math.cbrt(load * kept(form * given["SFmin"] / strength)))
    module = answer("module", next(each for each in modules if each >= max(flank, root)))
    width = answer("face_width", given["psi"] * module)
    answer("centre_distance", module * (sun + planet) / 2)
    answer("ring_diameter", module * (ring + 2.5))
    force = answer("force", 2000 * torque / (planets * module * sun))
    pressure = kept(factor * force / (width * module))
    answer("contact_safety", given["sigmaHG"] / answer("contact_stress", hertz * kept(math.sqrt(pressure * curvature))))
    answer("root_safety", strength / answer("root_stress", pressure * form))
    return answers


@some_seeds
def test_any_valid_teeth_earn_full_marks_from_the_brief_alone(seeds):
    for problem in map(posed, range(seeds)):
        found = valid_teeth(problem)
        assert len(found) > 1
        for teeth in found:
            assert not_right(problem, by_hand(problem, teeth)) == {}


@pytest.mark.slow
def test_teeth_that_fail_a_test_of_the_brief_lose_the_first_stage_only():
    for problem in map(posed, range(3)):
        for teeth, passes in candidates(problem.statement):
            if not passes:
                assert not_right(problem, by_hand(problem, teeth)) == dict.fromkeys(WHEELS, "wrong")


def test_teeth_that_are_not_coaxial_lose_the_first_stage_only():
    problem = posed()
    sun, planet, ring = valid_teeth(problem)[-1]
    answers = by_hand(problem, (sun, planet + 1, ring))
    assert not_right(problem, answers) == dict.fromkeys(WHEELS, "wrong")
    worked = problem.worked_for(answers)
    assert "do not meet the task" in worked.solution.markdown()
    assert tuple(key(worked)[name] for name in WHEELS) in valid_teeth(problem)


@pytest.mark.slow
def test_teeth_within_the_widest_limits_mesh_soundly_as_the_brief_says():
    for sun in range(18, 115):
        for planet in range(18, (150 - sun) // 2 + 1):
            report = gearlib.Simple(sun, planet, sun + 2 * planet).check()
            assert {failure.name for failure in report.failures} <= {"assembly", "neighbour"}


def test_later_parts_are_marked_and_worked_on_the_students_teeth():
    problem = posed()
    teeth = dict(zip(WHEELS, valid_teeth(problem)[-1], strict=True))
    verdict = problem.check(key(problem) | teeth).verdicts["assembly_number"]
    assert verdict.outcome == "wrong"
    assert "/".join(map(str, teeth.values())) in verdict.message
    worked = problem.worked_for(teeth)
    assert key(worked) == pytest.approx(by_hand(problem, tuple(teeth.values())), rel=0.003)
    assert (worked.statement, worked.seed) == (problem.statement, problem.seed)


def test_a_mistake_costs_its_own_points_only():
    problem = posed()
    teeth = valid_teeth(problem)[1]
    for name in problem.questions.keys() - WHEELS:
        assert not_right(problem, by_hand(problem, teeth, **{name: 1.4})) == {name: "wrong"}


@pytest.mark.slow
def test_a_least_module_that_rounds_to_a_standard_one_may_go_either_way():
    close = 0
    for problem in map(posed, range(60)):
        for teeth in valid_teeth(problem):
            answers = by_hand(problem, teeth)
            if answers["module"] == answers["flank_module"]:
                exact = key(problem.worked_for(answers))
                close += answers["module"] != exact["module"]
                assert problem.check(answers) and problem.check(exact)
    assert close


@pytest.mark.parametrize(
    ("sun", "outcome"),
    [(0, "wrong"), (-20, "wrong"), (10**9, "wrong"), ("20,5", "wrong"), (1, "wrong"), ("twenty", "not read")],
)
def test_teeth_that_make_no_train_leave_the_later_parts_to_the_lecturer(sun, outcome):
    problem = posed()
    answers = key(problem) | {"sun": sun, "force": ""}
    later = dict.fromkeys(answers, "not read") | {"force": "missing"}
    assert not_right(problem, answers) == later | dict.fromkeys(WHEELS, outcome)
    assert problem.worked_for(answers) is problem


@pytest.mark.parametrize("teeth", [(10, 10, 11), (10, 499, 500), (499, 499, 500)])
@pytest.mark.parametrize("typed", [0, -1, 1e9])
def test_absurd_answers_get_a_verdict(teeth, typed):
    problem = posed(0)
    answers = dict.fromkeys(problem.questions, typed) | dict(zip(WHEELS, teeth, strict=True))
    outcomes = not_right(problem, answers)
    assert set(outcomes.values()) == {"wrong"}
    assert answers.keys() - outcomes.keys() <= {"planet_speed"}  # it follows from a carrier that is as absurd


def test_an_unreadable_or_missing_answer_is_not_wrong():
    problem = posed()
    answers = by_hand(problem, valid_teeth(problem)[-1]) | {"module": "see my notes", "ratio": None}
    assert not_right(problem, answers) == {"module": "not read", "ratio": "missing"}
    assert set(not_right(problem, {}).values()) == {"missing"}
    with pytest.raises(gearlib.DesignError, match="keys"):
        problem.check({"moon": 20})


@some_seeds
def test_the_key_agrees_with_gearlib_and_errs_on_the_safe_side(seeds):
    for problem in map(posed, range(seeds)):
        given = data_in(problem.statement)
        found = key(problem)
        train = gearlib.Simple(*(found[name] for name in WHEELS), int(given["k"]), module=found["module"])
        duty = gearlib.Duty(speed=found["carrier_speed"], application_factor=given["KA"], accuracy_grade=6)
        rating = gearlib.rate(train, given["TH"], found["face_width"], duty)
        mesh = rating.meshes[0]
        assert not train.failing()
        assert found["ratio"] == pytest.approx(float(train.ratio))
        assert found["centre_distance"] == pytest.approx(train.centre_distance)
        assert found["ring_diameter"] == pytest.approx(train.outer_diameter)
        assert found["force"] == pytest.approx(mesh.force)
        planet_circle = math.pi * found["module"] * found["planet"] / 1000
        assert -found["planet_speed"] / 60 * planet_circle == pytest.approx(mesh.pitch_line_speed)

        factor = given["KA"] * given["Kgamma"] * given["Kv"] * given["Kbeta"]
        contact = mesh.nominal_contact_stress / mesh.factors["Z_ε"] * math.sqrt(factor)
        form = given["YF"] * given["YS"] / (mesh.factors["Y_F"][1] * mesh.factors["Y_S"][1])
        assert found["contact_stress"] == pytest.approx(contact, rel=0.001)
        assert found["root_stress"] == pytest.approx(mesh.nominal_root_stress[1] * form * factor)
        assert given["SHmin"] <= found["contact_safety"] <= min(min(each.contact_safety) for each in rating.meshes)
        assert given["SFmin"] <= found["root_safety"] <= min(min(each.root_safety) for each in rating.meshes)
        assert found["face_width"] < 0.8 * found["module"] * found["sun"]
        assert mesh.pitch_line_speed < 10


def test_the_sheet_has_a_diagram_and_a_rubric_of_100_points():
    problem = posed()
    stages = re.findall(r"^\| \d\. .* \| (\d+) \|$", problem.statement, re.MULTILINE)
    assert sum(map(int, stages)) == sum(question.points for question in problem.questions.values()) == 100
    assert problem.diagram == posed(0).diagram != ""
    for text in problem.statement, problem.solution.markdown().replace("$$", "$"):
        assert all(convert(formula) for formula in words_and_formulas(text)[1::2])


@pytest.mark.slow
def test_the_project_is_fair_to_a_class():
    made = [posed(seed) for seed in range(120)]
    assert len({problem.statement for problem in made}) == len(made)
    for faults in fairness.refused_keys, fairness.paying_guesses, fairness.passing_slips:
        assert list(faults(made)) == []
    assert list(fairness.unsound_follow_through(made)) == []


@pytest.mark.slow
def test_from_the_class_list_to_the_marks(tmp_path):
    problems.set_work(["Ann", "Bo"], ["term-project"], seed="x", edition=2).save(tmp_path)
    work = problems.load_work(tmp_path)
    rows = [["Student", *work.points]]
    for sheet, mistakes in zip(work.sheets, [{}, {"sun_torque": 2}], strict=True):
        [problem] = sheet.problems
        answers = by_hand(problem, valid_teeth(problem)[-1], **mistakes)
        rows.append([sheet.student, *(answers[name] for name in problem.questions)])
    with (tmp_path / "answers.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    gradebook = work.mark(tmp_path / "answers.csv").gradebook()
    assert [float(row["Points"]) for row in csv.DictReader(gradebook.splitlines())] == [100, 95]
