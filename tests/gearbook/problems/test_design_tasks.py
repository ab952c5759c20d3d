"""A design task is solvable by hand, and accepts just the teeth that gearlib's marking passes."""

from functools import cache

import pytest
from latex2mathml.converter import convert

from gearbook import problems
from gearbook.text import words_and_formulas
from gearlib import DesignError
from gearlib.course import mark

SCHEMES = ["simple", "stepped", "double-external", "double-planet", "double-internal", "wolfrom"]
each_scheme = pytest.mark.parametrize("scheme", SCHEMES)


@cache
def posed(scheme, seed=1):
    return problems.make(f"design-{scheme}", seed, edition=2)


def model(problem):
    return tuple(box.value for box in problem.questions.values())


def answers(problem, teeth):
    return dict(zip(problem.questions, teeth, strict=True))


def outcomes(problem, teeth):
    return [verdict.outcome for verdict in problem.check(answers(problem, teeth)).verdicts.values()]


@each_scheme
@pytest.mark.parametrize("seeds", [3, pytest.param(40, marks=pytest.mark.slow)])
def test_every_answer_of_the_search_is_right_and_is_worked(scheme, seeds):
    for seed in range(seeds):
        problem = posed(scheme, seed)
        found = problem.task.solutions()
        assert list(problem.questions) == [name.replace(" ", "_") for name in problem.task.scheme.wheel_names]
        assert "**passes**" in problem.solution.markdown()
        assert problem.check(answers(problem, model(problem)))
        smallest = next(train for train in found if scheme != "double-planet" or is_radial(train))
        assert 1.149 < problem.task.max_diameter / smallest.outer_diameter < 1.151 + 5 / smallest.outer_diameter
        for train in found[:: len(found) // 4 + 1]:
            assert problem.check(answers(problem, train.teeth))
            worked = problem.worked_for(answers(problem, train.teeth))
            assert (model(worked), worked.statement, worked.seed) == (train.teeth, problem.statement, problem.seed)
            assert worked.solution.values["D"] == pytest.approx(train.outer_diameter)


def is_radial(train):
    sun, inner, outer, ring = train.teeth
    return ring == sun + 2 * inner + 2 * outer


@each_scheme
def test_teeth_that_fail_are_wrong_in_every_box_with_the_findings(scheme):
    problem = posed(scheme)
    for teeth in [2 * count for count in model(problem)], [*model(problem)[:-1], model(problem)[-1] + 1]:
        failures = mark(problem.task, teeth).failures
        for verdict in problem.check(answers(problem, teeth)).verdicts.values():
            assert verdict.outcome == "wrong"
            assert failures and all(failure.finding in verdict.message for failure in failures)
        assert problem.worked_for(answers(problem, teeth)) is problem


@each_scheme
@pytest.mark.parametrize("count", [0, -20, 1, "20,5", 30, 10**9])
def test_nonsense_is_wrong(scheme, count):
    problem = posed(scheme)
    assert set(outcomes(problem, [count] * len(problem.questions))) == {"wrong"}


def test_teeth_as_students_type_them():
    problem = posed("simple")
    sun, planet, ring = model(problem)
    assert outcomes(problem, [f"{sun} teeth", f" {planet},0 ", float(ring)]) == ["right"] * 3
    assert outcomes(problem, [sun, "about twenty", ring + 1]) == ["not read"] * 3
    assert outcomes(problem, [f"{sun}/{planet}/{ring}", "", None]) == ["not read", "missing", "missing"]
    assert outcomes(problem, [sun, planet, " "]) == ["not read", "not read", "missing"]
    assert {verdict.outcome for verdict in problem.check({}).verdicts.values()} == {"missing"}
    assert problem.worked_for({}) is problem
    with pytest.raises(DesignError, match="keys"):
        problem.check({"moon": 20})


@each_scheme
def test_the_diagram_is_everybodys_and_the_formulas_convert(scheme):
    problem = posed(scheme)
    assert problem.diagram == posed(scheme, 2).diagram != ""
    for text in problem.statement, problem.solution.markdown().replace("$$", "$"):
        assert all(convert(formula) for formula in words_and_formulas(text)[1::2])


@pytest.mark.slow
@each_scheme
def test_no_set_of_teeth_serves_much_of_a_class(scheme):
    made = [posed(scheme, seed) for seed in range(40)]
    assert len({problem.statement for problem in made}) >= 35
    for teeth in {model(problem) for problem in made[:10]}:
        assert sum(mark(problem.task, teeth).ok for problem in made) <= 6
