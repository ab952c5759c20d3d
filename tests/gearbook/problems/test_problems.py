"""Every kind of problem on many seeds, and the checking of an answer."""

import math
import re
from functools import cache

import pytest

from gearbook import CHAPTERS, problems
from gearbook.problems import KINDS, Question
from gearbook.problems.practising import Practice
from gearlib import DesignError

from . import routes_others, routes_papers

ROUTES = vars(routes_papers) | vars(routes_others)
"""By the kind's name, with _2 at its end for a statement that the second edition changes."""
made = cache(problems.make)
each_kind = pytest.mark.parametrize(("name", "edition"), [(name, edition) for edition in (1, 2) for name in KINDS])


def numbers_in(statement):
    texts = re.findall(r"(?:−|(?<=\$)-)?\d+(?:\.\d+)?", statement)
    return [(float if "." in text else int)(text.replace("−", "-")) for text in texts]


def test_every_chapter_has_two_to_four_kinds():
    assert len(KINDS) >= 30
    assert all(2 <= len(problems.kinds_of(chapter)) <= 4 for chapter in CHAPTERS)


@each_kind
def test_an_independent_route_gives_the_answers_from_the_statement(name, edition):
    function = name.replace("-", "_")
    route = ROUTES.get(f"{function}_{edition}", ROUTES[function])
    statements = set()
    for seed in range(25):
        problem = made(name, seed, edition)
        statements.add(problem.statement)
        found = list(map(float, route(*numbers_in(problem.statement))))
        assert found == pytest.approx(list(problem.solution.answers.values()), rel=5e-4), problem.statement
    assert len(statements) >= 12


@each_kind
def test_right_answers_pass_when_rounded_and_slips_are_named(name, edition):
    for seed in range(25):
        problem = made(name, seed, edition)
        answers = problem.solution.answers
        assert all(type(value) in (int, float) and math.isfinite(value) and value for value in answers.values())
        assert problem.check({key: f"{value:.5g}".replace(".", ",") for key, value in answers.items()}).ok
        for key, question in problem.questions.items():
            assert not problem.check(answers | {key: 1.1 * question.value + math.copysign(1, question.value)}).ok
            assert question.check(-question.value).outcome == "wrong"
            assert all(question.check(value).message != "Not right." for value in question.slips.values())


@pytest.mark.parametrize("typed", [-3.5, "-3.5", "−3,5", " −7/2 ", "-3.5 rpm", "-35e-1", "–3.51"])
def test_a_number_is_read_as_students_write_it(typed):
    assert Question("Speed", -3.5, "rpm").check(typed).outcome == "right"


@pytest.mark.parametrize(
    ("typed", "outcome", "words"),
    [
        ("-4", "wrong", "sign"),
        ("1/4", "wrong", "inverse"),
        ("3", "wrong", "carrier"),
        ("", "missing", "No answer"),
        ("__import__('os')", "not read", "not a number"),
        ("1/0", "not read", "not a number"),
        ("nan", "not read", "not a number"),
    ],
)
def test_a_wrong_answer_gets_its_likely_cause(typed, outcome, words):
    verdict = Question("Ratio", 4.0, slips={"That holds the carrier.": 3}).check(typed)
    assert verdict.outcome == outcome and words in verdict.message


@pytest.mark.parametrize(
    ("typed", "outcome", "words"),
    [
        ("1.548 kN", "right", "Right."),
        ("1,548", "right", "read as 1548"),
        ("1.548", "not read", "decimals or thousands"),
        (1.548, "wrong", "in kN"),
        ("1548 kg", "not read", "unit"),
    ],
)
def test_an_answer_with_two_meanings_is_never_failed(typed, outcome, words):
    verdict = Question("Force", 1548.0, "N").check(typed)
    assert verdict.outcome == outcome and words in verdict.message


def test_nonsense_names_its_cause():
    for call, cause in [
        (lambda: problems.make("gears"), "kind"),
        (lambda: problems.make("row-size", 1.5), "seed"),
        (lambda: problems.make("row-size").check({"moon": 1}), "keys"),
    ]:
        with pytest.raises(DesignError, match=cause):
            call()


def test_the_notebooks_panel_checks_shows_and_moves_on():
    panel = Practice(KINDS["wolfrom-ratio"])
    first = panel.statement.value
    panel.fields["ratio"].value = str(panel.problem.solution.answers["ratio"])
    panel.check()
    panel.show_working()
    assert [verdict.value for verdict in panel.verdicts.values()] == ["No answer is given.", "Right."]
    assert "Result" in panel.working.value
    panel.next_problem()
    assert panel.statement.value != first and not panel.working.value
