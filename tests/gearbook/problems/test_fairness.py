"""No right answer is refused in either edition. In the second, neither a guess nor a usual slip pays."""

from functools import cache
from xml.etree import ElementTree

import pytest

from gearbook import problems

from . import fairness

WITHOUT_A_MECHANISM = {"hobbing"}
KINDS = [(name, edition) for edition in (1, 2) for name in problems.kinds(edition)]
each_class = pytest.mark.parametrize("students", [12, pytest.param(200, marks=pytest.mark.slow)])


@cache
def posed(name, edition, students):
    with fairness.steps_recorded():
        return [problems.make(name, f"class/{seed}", edition) for seed in range(students)]


@each_class
@pytest.mark.parametrize(("name", "edition"), KINDS)
def test_the_printed_key_and_the_rounded_working_pass(name, edition, students):
    made = posed(name, edition, students)
    assert [*fairness.refused_keys(made), *fairness.refused_working(made)] == []
    assert list(fairness.unsound_follow_through(made)) == []


@each_class
@pytest.mark.parametrize("name", problems.kinds(2))
def test_no_usual_slip_passes(name, students):
    assert list(fairness.passing_slips(posed(name, 2, students))) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", problems.kinds(2))
def test_no_fixed_answer_is_right_for_a_third_of_a_class(name):
    made = posed(name, 2, 200)
    assert list(fairness.paying_guesses(made)) == []
    assert len({(problem.statement, problem.key) for problem in made}) >= 150


@pytest.mark.parametrize("name", problems.kinds(2))
def test_a_mechanism_has_a_diagram_and_every_student_the_same_boxes(name):
    made = posed(name, 2, 12)
    assert len({tuple(problem.questions) for problem in made}) == 1
    for problem in made[:3]:
        if name in WITHOUT_A_MECHANISM:
            assert problem.diagram == ""
        else:
            assert len(ElementTree.fromstring(problem.diagram).findtext("{*}title")) > 20
