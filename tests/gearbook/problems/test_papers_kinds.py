"""The papers' problems: what their diagrams keep back, and marks that follow from a student's own answers."""

import pytest

from gearbook import problems
from gearbook.problems.problem import FOLLOWED

ASKING_FOR_TEETH_OR_STAGES = [
    "stepped-stage",
    "trimming-pair",
    "simplified-factors",
    "classical-factors",
    "least-play-split",
    "double-planet-teeth",
]


@pytest.mark.parametrize("name", ASKING_FOR_TEETH_OR_STAGES)
def test_no_answer_can_be_measured_or_counted_in_the_diagram(name):
    assert len({problems.make(name, seed, 2).diagram for seed in range(3)}) == 1


def test_the_three_stepped_planets_of_the_second_edition_assemble():
    for seed in range(20):
        assert problems.make("stepped-assembly", seed, 2).questions["assembly_number"].value % 3 == 0


@pytest.mark.parametrize(
    ("name", "first", "later", "power"),
    [
        ("torque-for-a-ring", "module", "torque", 3),
        ("sun-size", "sun_torque", "diameter", 1 / 3),
        ("classical-factors", "output_sun", "held_sun", 1),
        ("two-stage-play", "last_stage", "total", 1),
        ("least-play-split", "free_ratio", "speed", -1),
    ],
)
def test_a_doubled_answer_is_followed_through(name, first, later, power):
    problem = problems.make(name, 1, 2)
    key = problem.solution.answers
    verdicts = problem.check({first: 2 * key[first], later: 2**power * key[later]}).verdicts
    assert verdicts[first].outcome == "wrong"
    assert verdicts[later].message.startswith(FOLLOWED)


def test_teeth_that_miss_the_ratio_earn_nothing_for_their_size():
    checked = problems.make("simplified-factors", 1, 2).check({"sun": 20, "planet": 40, "size": 100})
    assert {verdict.outcome for verdict in checked.verdicts.values()} == {"wrong"}
