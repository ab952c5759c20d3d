"""Routes that students take through the kinds of the chapters that follow no paper, both right and wrong."""

import math

import pytest

from gearbook import problems
from gearbook.formula import rounded
from gearlib import DoubleInternal

from . import fairness

CHAPTERS = ("foundations", "teeth", "compound-trains", "high-ratios", "strength", "design")
NAMES = [kind.name for chapter in CHAPTERS for kind in problems.kinds_of(chapter)]
each_edition = pytest.mark.parametrize("edition", [1, 2])
each_class = pytest.mark.parametrize("students", [20, pytest.param(400, marks=pytest.mark.slow)])
ALPHA = math.radians(20)


def posed(name, edition, students=20):
    return [problems.make(name, f"class/{seed}", edition) for seed in range(students)]


def given(problem, names):
    return [problem.solution.values[name] for name in names.split()]


def four(value):
    return float(rounded(value, 4))


def five(value):
    return float(rounded(value, 5))


def outcome(problem, name, **answers):
    return problem.check(answers).verdicts[name].outcome


@pytest.mark.slow
@each_edition
@pytest.mark.parametrize("name", ["contact-ratio", "shifts-for-a-distance", "pinion-span", "self-locking"])
def test_four_digits_in_each_step_pass_where_the_statement_asks_for_five(name, edition):
    with fairness.steps_recorded():
        made = posed(name, edition, 200)
    for problem in made:
        found = dict(fairness.reworked(problem, 4))
        for question in problem.questions.values():
            assert question.check(four(found[question.value])).outcome == "right", problem.statement


@each_edition
def test_a_train_locks_from_the_least_ratio_upward(edition):
    for problem in posed("self-locking", edition, 5):
        (kept,) = given(problem, "eta0")
        limit = problem.questions["locking_ratio"].value
        for ratio in round(limit) - 1, round(limit) + 1:
            # The basic ratio of these teeth is (ratio - 1) / ratio.
            train = DoubleInternal(2 * ratio, ratio - 1, ratio + 1, 2 * ratio + 2)
            assert train.ratio == ratio
            assert train.efficiency((1 - kept, 0)).self_locking == (ratio > limit)


@each_edition
@each_class
def test_every_route_to_a_wolfrom_ratio_passes_with_four_digits(edition, students):
    for problem in posed("wolfrom-ratio", edition, students):
        z1, z2, z3, z2s, z4 = given(problem, "z1 z2 z3 z2s z4")
        to_carrier = four(1 + four(z3 / z1))
        carrier = four(1 / to_carrier)
        basic_ratios = [four(z2s * z3 / (z2 * z4)), four(four(z3 / z2) * four(z2s / z4))]
        ratios = [to_carrier / four(1 - basic) for basic in basic_ratios]
        # The planet's speed as seen from the carrier, found from the sun or from the held ring.
        for spin in four((carrier - 1) * four(z1 / z2)), four(-carrier * four(z3 / z2)):
            ratios.append(1 / four(carrier + four(spin * four(z2s / z4))))
        for ratio in ratios:
            assert problem.questions["ratio"].check(four(ratio)).outcome == "right", problem.statement


@each_edition
@each_class
def test_a_contact_ratio_passes_with_every_radius_rounded(edition, students):
    for problem in posed("contact-ratio", edition, students):
        z1, z2, module, distance, tip1, tip2 = given(problem, "z1 z2 m a r_a1 r_a2")
        path = -five(distance * five(math.sin(ALPHA)))
        for teeth, tip in (z1, tip1), (z2, tip2):
            base = five(module * teeth / 2 * five(math.cos(ALPHA)))
            path += five(math.sqrt(five(five(tip) ** 2) - five(base**2)))
        ratio = four(path / five(math.pi * module * math.cos(ALPHA)))
        assert outcome(problem, "contact_ratio", contact_ratio=ratio) == "right", problem.statement


@each_class
def test_a_span_passes_with_the_tangent_and_fails_with_the_sine(students):
    for problem in posed("pinion-span", 2, students):
        teeth, module, spanned, shift = given(problem, "z m n x")
        involute = five(math.tan(ALPHA)) - five(ALPHA)
        for function, expected in (math.tan, "right"), (math.sin, "wrong"):
            gain = five(2 * five(shift) * five(function(ALPHA)))
            bracket = five(five(math.pi * (spanned - 0.5)) + five(teeth * involute) + gain)
            answers = {"thickness": module * (five(math.pi / 2) + gain), "span": module * math.cos(ALPHA) * bracket}
            for name, value in answers.items():
                typed = rounded(value, problem.questions[name].digits)
                assert outcome(problem, name, shift=four(shift), **{name: typed}) == expected, problem.statement


@each_edition
@pytest.mark.parametrize("name", NAMES)
def test_one_number_in_every_box_earns_nothing_by_follow_through(name, edition):
    for problem in posed(name, edition, 5):
        for number in 0, 1, -1, 1000:
            assert "follow-through" not in repr(problem.check(dict.fromkeys(problem.questions, number)))


@each_edition
def test_an_angle_follows_from_the_positions_unless_it_is_the_equal_spacing(edition):
    for problem in posed("unequal-spacing", edition):
        (planets,) = given(problem, "k")
        assert outcome(problem, "angle", positions=10 * planets + 1, angle=3600 / (10 * planets + 1)) == "right"
        for positions in planets, 360, 1_000_001:
            assert outcome(problem, "angle", positions=positions, angle=360 / planets) == "wrong"
