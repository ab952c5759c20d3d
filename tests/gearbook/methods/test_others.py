"""The other chapters' methods: on a published case or a job worked by hand, and across their range."""

import csv
import io
from itertools import permutations, product

import pytest

from gearbook import methods
from gearlib import Duty, Simple, Wolfrom, rate


def test_motion_by_hand():
    # 18/12/42: the ratio is 10/3, and the planet turns at −1.5 · (1000 − 300) on its axle.
    answers = methods.motion(teeth=(18, 12, 42), planets=3, speed=1000, torque=9).answers
    assert list(answers.values()) == pytest.approx([10 / 3, 300, -1050, -30, 21, False])  # the planet is undercut
    assert methods.motion(planets=4).answers["fits"] and not methods.motion(planets=5).answers["fits"]


@pytest.mark.parametrize(
    ("scheme", "teeth", "last"),
    [
        ("simple", (18, 18, 54), "ring"),
        ("stepped", (20, 40, 24, 84), "ring"),
        ("double external", (56, 28, 30, 54), "second sun"),
        ("double planet", (39, 18, 30, 108), "ring"),
    ],
)
def test_motion_keeps_the_power_in_every_drive(scheme, teeth, last):
    for held, driving in permutations(["sun", "carrier", last], 2):
        answers = methods.motion(scheme, teeth, 3, held, driving, speed=100, torque=2).answers
        assert answers["fits"] and answers["output_speed"] * answers["output_torque"] == pytest.approx(-200)


def test_shifts_of_the_published_turbine_stage():
    answers = methods.profile_shifts((19, 17, 56), 3, 45, 0.617, 863).answers
    assert answers["shifts"] == pytest.approx((0.617, 0.8021, 0.5013), abs=2e-4)
    assert answers["contact_ratios"][0] == pytest.approx(1.115, abs=1e-3)


def test_shifts_make_every_near_miss_coaxial():
    for sun, planet, extra in product((11, 17, 30), (17, 40), range(-2, 3)):
        teeth = (sun, planet, sun + 2 * planet + extra)
        if answers := methods.profile_shifts(teeth, sun_shift=0.4).answers:
            assert Simple(*teeth, shifts=answers["shifts"]).check()["coaxial"]
    assert not methods.profile_shifts((18, 18, 80)).answers


def test_the_published_ratios_of_the_four_speed():
    ratios = [methods.coupled_sets(driving=driving, held="d").answers["ratio"] for driving in "ab"]
    assert ratios == pytest.approx([2.921, 1.568], abs=5e-4)
    reverse = methods.coupled_sets((30, 60), (40, 70), "a", "b", 10).answers
    assert (reverse["ratio"], reverse["brake_torque"]) == pytest.approx((-2, -30))


def test_a_wolfrom_train_is_near_its_ratio_and_its_efficiency():
    worked = 0
    for ratio, efficiency, sun in product((40, 100, 300), (0.7, 0.85, 0.9), (18, 30)):
        if answers := methods.wolfrom(ratio, efficiency, 0.1, sun).answers:
            worked += 1
            assert Wolfrom(*answers["teeth"]).check().ok and answers["efficiency"] > efficiency - 0.025
            assert answers["ratio"] == pytest.approx(ratio, rel=0.02)
    assert worked > 12


def test_a_rating_by_hand_and_across_its_range():
    assert methods.tooth_strength((20, 40, 100), 4, 2, 20, 600).answers["force"] == pytest.approx(1250)
    for torque, speed, steel in product((1, 5000), (0, 900), ("nitrided", "through-hardened")):
        answers = methods.tooth_strength(torque=torque, speed=speed, steel=steel).answers
        assert answers["holds"] == (torque <= answers["capacity"]) == (torque == 1)


def test_a_reducer_passes_its_own_rating_and_has_a_data_sheet():
    solution = methods.reducer(ratio=7, torque=300, speed=200, ring_steel="nitrided")
    found = solution.answers
    rows = list(csv.reader(io.StringIO(solution.files["data-sheet.csv"])))
    assert rows[1][1:] == ["/".join(map(str, teeth)) for teeth in found["teeth"]]
    answers = methods.reducer(ratio=5, torque=100).answers
    train = Simple(*answers["teeth"][0], answers["planets"][0], module=answers["modules"][0], backlash=0.05)
    assert rate(train, 100, answers["widths"][0], Duty(60)).ok
    assert "ISO/TR 10064-2" in solution.markdown()
    assert "Outside" in methods.reducer(ratio=5, max_diameter=10).markdown()


def test_a_stage_that_just_fails_shows_a_safety_under_one_and_a_capacity_under_its_torque():
    capacity = methods.tooth_strength((21, 30, 81), 3, 2.5, 30, 918, 45.5, 5000, "nitrided").answers["capacity"]
    for torque in 918, capacity + 0.01:
        solution = methods.tooth_strength((21, 30, 81), 3, 2.5, 30, torque, 45.5, 5000, "nitrided")
        text = solution.markdown()
        assert "does not hold" in text and "| sun at the planet | 0.99 |" in text
        assert f"carry {int(capacity)} N·m" in text
        assert [step.result[:4] for step in solution.steps if "Hlim" in step.formula] == ["0.99"]
