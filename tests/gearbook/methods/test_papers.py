"""Each paper's method: on the paper's example, on a job worked by hand, and across its range."""

import math
from fractions import Fraction

import numpy as np
import pytest

from gearbook import methods
from gearlib import DesignError, DoubleExternal, DoublePlanet, Simple, Stepped


def test_the_single_row_is_the_papers_choice_with_the_planets_that_assemble():
    answers = methods.single_row(torque=100).answers
    assert (answers["teeth"], answers["planets"], answers["module"]) == ((18, 18, 54), 4, 1.25)
    assert "24/18/60 with 6 planets" in methods.single_row(torque=100).markdown()


def test_a_single_row_by_hand():
    # q = 2, so 18/36/90. 108 divides by 3, and m ≥ ∛(900 000 / 108 000) = 2.03.
    answers = methods.single_row(torque=900, ratio=6, most_planets=3).answers
    assert (answers["teeth"], answers["module"], answers["diameter"]) == ((18, 36, 90), 2.5, 225)


@pytest.mark.parametrize("ratio", np.linspace(2.5, 12.5, 21))
def test_a_single_row_passes_and_carries_its_torque(ratio):
    answers = methods.single_row(torque=700, ratio=ratio).answers
    assert Simple(*answers["teeth"], answers["planets"]).check().ok
    assert 0.4 * answers["planets"] * answers["teeth"][2] * answers["module"] ** 3 >= 700
    assert answers["ratio"] == pytest.approx(ratio, rel=0.02)


def test_the_stepped_example_shows_its_arithmetic():
    solution = methods.least_diameter(ratio=25, torque=2500)
    assert (solution.answers["teeth"], solution.answers["module"]) == ((18, 72, 18, 108), 3)
    assert r"\sqrt[3]{\frac{10^{3} \cdot 2500}{400 \cdot 3 \cdot 108}}" in solution.markdown()
    assert r"2.682\ \text{mm}" in solution.markdown()


def test_a_stepped_stage_by_hand():
    # 18 (√20 − 1) = 62.5, and 63 assembles. m ≥ ∛(10⁶ / 118 800) = 2.03, and D = 2.5 (18 + 126).
    answers = methods.least_diameter(ratio=20, torque=1000).answers
    assert (answers["teeth"], answers["module"], answers["diameter"]) == ((18, 63, 18, 99), 2.5, 360)


@pytest.mark.parametrize("ratio", np.geomspace(4, 100, 19))
def test_a_stepped_stage_passes_and_carries_its_torque(ratio):
    answers = methods.least_diameter(ratio=ratio, torque=300).answers
    assert Stepped(*answers["teeth"], answers["planets"]).check().ok
    assert 0.4 * answers["planets"] * answers["teeth"][3] * answers["module"] ** 3 >= 300
    assert answers["ratio"] == pytest.approx(ratio, rel=0.02)


def test_our_advice_keeps_the_third_planet_at_ratio_45():
    solution = methods.least_diameter(ratio=45)
    assert solution.answers["planets"] == 2
    assert "with 3 planets" in solution.markdown().split("Our advice")[1]


@pytest.mark.parametrize(
    ("ratio", "stages"), [(8, 1), (8.1, 2), (46.4, 2), (46.7, 3), (250, 3), (271, 4), (1515, 5), (10507, 6)]
)
def test_the_count_is_that_of_the_papers_table_3(ratio, stages):
    assert methods.stage_count(ratio=ratio).answers["stages"] == stages


def test_stage_counts_give_the_printed_mass_and_say_where_we_differ():
    assert methods.stage_count(ratio=191.1).answers["relative_mass"] == pytest.approx(4262.038, abs=1e-3)
    assert "4 stages are lightest" in methods.stage_count(ratio=250).markdown()


def test_stages_by_hand():
    answers = methods.stage_count(ratio=64).answers  # 4 × 4 × 4, and 2 · 32 · (1 + 4 + 16)
    assert (answers["teeth"], answers["pair"]) == ((18, 18, 54), None)
    assert answers["relative_mass"] == pytest.approx(1344)


@pytest.mark.parametrize("ratio", np.geomspace(2.4, 262_000, 15))
def test_the_trimming_pair_meets_the_total(ratio):
    answers = methods.stage_count(ratio=ratio, tolerance=0.004).answers
    driving, driven = answers["pair"] or (1, 1)
    sun, _, ring = answers["teeth"]
    assert Simple(*answers["teeth"]).check().ok
    assert (1 + ring / sun) ** answers["stages"] * driven / driving == pytest.approx(ratio, rel=0.004)


def test_both_methods_of_factors_give_the_papers_sets():
    answers = methods.factors(ratio=10).answers
    assert (answers["teeth"], answers["works"]) == ((20, 18, 19, 19), False)
    assert (answers["classical_teeth"], answers["classical_size"]) == ((56, 28, 30, 54), 114)


def test_factors_by_hand():
    # 1 + 1/7 = 8/7, whose sum is odd, so q = 4 is the least even one that gives 18 teeth.
    assert methods.factors(ratio=-7, planets=2).answers["teeth"] == (28, 32, 30, 30)


@pytest.mark.parametrize("ratio", ["1.5", "2", "9", "9.5", "12.6", "31", "100", "-1", "-9", "-40.5"])
def test_factors_give_the_ratio_exactly(ratio):
    answers = methods.factors(ratio=ratio, first_fraction="4/5").answers
    for teeth in filter(None, [answers["teeth"], answers.get("classical_teeth")]):
        z1, z2, z3, z4 = teeth
        assert (1 / (1 - Fraction(z2 * z4, z1 * z3)), z1 + z2) == (Fraction(ratio), z3 + z4)
        assert min(teeth) >= 18
    assert answers["works"] == DoubleExternal(*answers["teeth"]).check().ok


def test_the_lost_motion_example_has_the_papers_teeth():
    answers = methods.lost_motion(ratio=2720, tolerance=0.03).answers
    assert answers["ratios"] == pytest.approx((3, 3, 2720 / 441, 7, 7))
    assert answers["teeth"] == ((90, 45, 180),) * 2 + ((36, 72, 180),) + ((30, 75, 180),) * 2
    assert answers["ratio"] == 2646


def test_lost_motion_by_hand():
    # 4 × 7 at 0.8 mm: (3.95 / 28 + 7.82 / 7) µm/mm, at 7.317 arcminutes each.
    answers = methods.lost_motion(ratio=28, least_ratio=4, module=0.8).answers
    assert answers["ratios"] == pytest.approx((4, 7))
    assert answers["lost_motion"] == pytest.approx(9.206, abs=2e-3)


@pytest.mark.parametrize("limits", [(3, 7), (2.4, 10), (3.3, 5.7)])
def test_a_split_has_its_total_and_rises_towards_the_output(limits):
    for total in np.geomspace(40, 20_000, 12):
        answers = methods.lost_motion(total, *limits).answers
        assert math.prod(answers["ratios"]) == pytest.approx(total)
        assert np.all(np.diff(answers["ratios"]) > -1e-9)
        assert answers["ratio"] == pytest.approx(total, rel=0.02)
        assert all(Simple(*teeth).check().ok for teeth in answers["teeth"])


def test_double_planets_by_hand():
    # N = 26, t = 1/145, and cos α12 = 0.95338 cos 20°.
    answers = methods.double_planet(ratio=-4, planets=4, planet_ratio=1.5, c1=0.98, c2=0.96).answers
    assert answers["teeth"] == (26, 20, 30, 130)
    assert answers["working_angles"] == pytest.approx((26.378, 24.783, 20), abs=5e-3)


@pytest.mark.parametrize("ratio", [-1.5, -2, -2.75, -3, -4.5, -6, -8])
@pytest.mark.parametrize("cosines", [(1, 1), (0.98, 1.02), (0.94, 0.94)])
def test_one_pass_is_coaxial_and_tells_the_truth(ratio, cosines):
    answers = methods.double_planet(ratio, 3, 1.2, *cosines).answers
    train = DoublePlanet(*answers["teeth"], shifts=answers["shifts"])
    assert train.ratio == ratio
    assert not train.failing() & {"coaxial", "assembly"}
    assert answers["works"] == train.check().ok


@pytest.mark.parametrize(
    ("method", "job"),
    [
        (methods.single_row, {"ratio": 20}),
        (methods.single_row, {"torque": 1e8}),
        (methods.least_diameter, {"ratio": 3}),
        (methods.least_diameter, {"ratio": 500}),
        (methods.stage_count, {"ratio": 2}),
        (methods.stage_count, {"ratio": 1e6}),
        (methods.factors, {"ratio": 0.5}),
        (methods.factors, {"ratio": 10.123, "tolerance": 0}),
        (methods.lost_motion, {"ratio": 8}),
        (methods.lost_motion, {"ratio": -40}),
        (methods.double_planet, {"ratio": 4}),
        (methods.double_planet, {"ratio": -2, "c1": 0.85, "c2": 0.85}),
        (methods.double_planet, {"ratio": -12, "planets": 6}),
        (methods.double_planet, {"ratio": -4.013, "tolerance": 0}),
    ],
)
def test_a_job_outside_the_range_gets_a_sentence(method, job):
    solution = method(**job)
    assert not solution.answers
    assert solution.markdown().split("\n\n")[-1].startswith("**Outside the method's range.**")


@pytest.mark.parametrize("job", [{"ratio": "many"}, {"torque": -5}, {"torque": None}, {"least_teeth": 18.5}])
def test_nonsense_is_refused_by_name(job):
    with pytest.raises(DesignError, match=next(iter(job))):
        methods.least_diameter(**job)
