"""Mesh geometry and the conditions, against textbook limits and plain constructions."""

import cmath
import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from gearlib import DesignError, DoubleExternal, DoublePlanet, Simple, Stepped, gear_pair
from gearlib.mechanics.teeth.involute import inverse_involute, involute, least_shift

ALPHA = math.radians(20)


def flank_angle(wheel, diameter):
    """Polar angle of the involute at a diameter, by unwinding a string from the base circle."""

    def point(roll):
        return wheel.base_diameter * cmath.exp(1j * roll) * (1 - 1j * roll)

    return cmath.phase(point(brentq(lambda roll: abs(point(roll)) - diameter, 0, 5)))


def transverse_thickness(wheel, diameter):
    helix, sign = math.radians(wheel.helix_angle), -1 if wheel.internal else 1
    at_pitch = wheel.module / math.cos(helix) * (math.pi / 2 + sign * 2 * wheel.shift * math.tan(ALPHA))
    unwound = flank_angle(wheel, diameter) - flank_angle(wheel, wheel.pitch_diameter)
    return diameter * (at_pitch / wheel.pitch_diameter - sign * unwound)


def random_pairs():
    generator = random.Random(2)
    for index in range(24):
        first, internal = generator.randint(18, 40), index % 2 == 1
        yield gear_pair(
            first,
            first + generator.randint(25, 60),
            module=generator.choice([0.5, 2, 3]),
            shifts=(generator.uniform(0, 0.4), generator.uniform(0.2, 0.6)),
            helix_angle=generator.choice([0, 12, 30]),
            internal=internal,
        )


def test_the_involute_inverts_over_its_whole_range():
    angles = np.radians(np.linspace(1, 88, 200))
    assert inverse_involute(involute(angles)) == approx(angles, rel=1e-10)


@pytest.mark.parametrize("pair", list(random_pairs()))
def test_a_mesh_has_no_backlash_and_keeps_its_clearance(pair):
    one, other = pair.first, pair.second
    per_tooth = 2 * pair.centre_distance / (other.teeth + (-one.teeth if pair.internal else one.teeth))
    widths = sum(transverse_thickness(wheel, per_tooth * wheel.teeth) for wheel in (one, other))
    assert widths == approx(math.pi * per_tooth)
    assert math.cos(math.radians(pair.working_angle)) == approx(one.base_diameter / (per_tooth * one.teeth))
    if pair.internal:
        assert (other.root_diameter - one.tip_diameter) / 2 - pair.centre_distance >= 0.25 * one.module
    else:
        assert pair.centre_distance - (one.tip_diameter + other.root_diameter) / 2 == approx(0.25 * one.module)
    for wheel in (one, other):
        lead_slope = math.tan(math.radians(wheel.helix_angle)) * wheel.tip_diameter / wheel.pitch_diameter
        normal = transverse_thickness(wheel, wheel.tip_diameter) * math.cos(math.atan(lead_slope))
        assert wheel.tip_thickness == approx(normal)


@pytest.mark.parametrize("pair", list(random_pairs()))
def test_contact_ratio_by_walking_along_the_line_of_action(pair):
    one, other = pair.first, pair.second
    angle = math.radians(pair.working_angle)
    steps = np.linspace(0, 15 * one.module, 30001)
    points = (one.base_diameter / 2 + 1j * steps) * cmath.exp(-1j * angle)
    from_other = abs(points + (pair.centre_distance if pair.internal else -pair.centre_distance))
    on_other = (from_other >= other.tip_diameter / 2) == pair.internal
    path = np.ptp(steps[(abs(points) <= one.tip_diameter / 2) & on_other])
    assert pair.contact_ratio == approx(path / (math.pi * one.base_diameter / one.teeth), abs=1e-3)


@pytest.mark.parametrize(("pinion", "largest"), [(13, 16), (14, 26), (15, 45), (16, 101), (17, 1309)])
def test_textbook_limits_of_a_tip_that_passes_the_base_circle(pinion, largest):
    pairs = (gear_pair(pinion, teeth, tip_diameters=(None, teeth + 2)) for teeth in (largest, largest + 1))
    within, beyond = (pair.facing_roll(pair.second, pair.second.tip_roll) for pair in pairs)
    assert within > 0 > beyond


def test_full_tips_clear_a_ring_from_nine_teeth_of_difference():
    pairs = {gap: gear_pair(60, 60 + gap, internal=True, tip_diameters=(62, 58 + gap)) for gap in range(1, 13)}
    assert [gap for gap, pair in pairs.items() if pair.clearances["tips"] >= 0] == [9, 10, 11, 12]


def test_a_ring_is_shortened_just_to_the_planets_form_circle():
    pair = gear_pair(18, 108, module=2, internal=True)
    # The rack's flank ends one module below the pitch line, and so this far down the line of action.
    end_of_flank = 108 - 2 / math.sin(ALPHA) * cmath.exp(1j * (math.pi / 2 - ALPHA))
    assert pair.second.tip_diameter == approx(2 * abs(end_of_flank), abs=1e-3)
    assert pair.first.form_diameter == approx(2 * abs(end_of_flank - 90), abs=1e-3)
    assert f"ring {(abs(end_of_flank) - 106) / 2:.3f}" in Stepped(18, 72, 18, 108).check()["interference"].finding


def test_undercut_limits():
    assert Simple(17, 19, 55).check()["undercut"].ok
    failed = Simple(16, 20, 56).check()["undercut"]
    assert not failed.ok and failed.margin == approx(-1 / 17)
    assert failed.finding == "The sun is undercut at any shift below 0.059."
    assert Simple(16, 20, 56, shifts=(0.059, -0.059, -0.059)).check()["undercut"].ok
    # The familiar least tooth counts of helical pinions: 15 at 20°, 12 at 30°, 7 at 45°.
    for helix, teeth in [(20, 15), (30, 12), (45, 7)]:
        assert least_shift(teeth, math.radians(helix)) <= 0 < least_shift(teeth - 1, math.radians(helix))


@pytest.mark.parametrize("train", [Simple(20, 30, 80, 4, module=2), Stepped(40, 20, 44, 104, 4, module=2)])
def test_the_neighbour_margin_is_the_gap_between_tip_circles(train):
    apart = abs(train.centre_distance * (1 - 1j))
    assert train.check()["neighbour"].margin == approx((apart - 2 * (max(train.teeth[1:-1]) + 2)) / 2)


@pytest.mark.parametrize("teeth", [(60, 40, 18, 176), (90, 18, 50, 226), (200, 22, 30, 304)])
def test_double_planets_clear_every_wheel_on_the_next_arm(teeth):
    sun, inner, outer, _ = teeth
    wheels = [((sun + inner) / 2, inner / 2 + 1), (sun / 2 + inner + outer / 2, outer / 2 + 1)]
    for planets in (3, 6, 15):
        turn = cmath.exp(2j * math.pi / planets)
        gap = min(abs(a - b * turn) - r - s for a, r in wheels for b, s in wheels)
        assert DoublePlanet(*teeth, planets).check()["neighbour"].margin == approx(gap)


def test_planets_that_just_touch_fail_and_a_single_one_passes():
    assert not Simple(23, 19, 61, planets=6).check()["neighbour"].ok
    assert Simple(24, 18, 60, planets=6).check()["neighbour"].ok
    assert Simple(17, 200, 417, planets=1).check().ok


def test_coaxial_within_five_thousandths_of_a_module():
    assert Simple(30, 30, 90, module=8, shifts=(0.0049, 0, 0)).check()["coaxial"].ok
    assert not Simple(30, 30, 90, module=8, shifts=(0.0051, 0, 0)).check()["coaxial"].ok
    assert DoubleExternal(20, 40, 21, 19, module=(2, 3)).check()["coaxial"].ok
    assert "need 19 teeth" in DoubleExternal(20, 40, 21, 20, module=(2, 3)).check()["coaxial"].remedy
    assert "51.000 mm off the axis; from the ring, 52.000" in Simple(21, 30, 82, module=2).check()["coaxial"].finding


def test_thin_tips_and_short_contact_fail_at_their_limits():
    pointed = Simple(12, 40, 92, module=3, shifts=(0.7, -0.7, -0.7))
    assert not pointed.check()["tip thickness"].ok
    assert pointed.check()["tip thickness"].margin == approx(pointed.wheels[0].tip_thickness / 3 - 0.2)
    assert f"{pointed.wheels[0].tip_thickness / 3:.3f} module" in pointed.check()["tip thickness"].finding
    for shift in (0.3, 0.4, 0.6, 0.9, 1.2):
        train = Simple(18, 18, 54, shifts=(shift, shift, 3 * shift))
        lowest, report = min(mesh.contact_ratio for mesh in train.meshes), train.check()
        assert report["contact ratio"].ok == (shift < 0.8) == (lowest >= 1)
        assert report["contact ratio"].margin == approx(lowest - 1)
        assert f"is {lowest:.3f}," in report["contact ratio"].finding
        assert len(report.advice) == sum(1 <= mesh.contact_ratio < 1.2 for mesh in train.meshes)


def test_interference_is_reported_in_modules():
    train = Simple(30, 30, 90, module=4, tip_diameters=(4 * 32.6, None, None))
    assert train.check()["interference"].margin < 1 - 1.3 + 0.25 == approx(train.meshes[0].clearances["root"] / 4)
    assert Simple(30, 30, 90, module=4).check()["interference"].margin == approx(0.25)


def test_sizes():
    assert Stepped(18, 72, 18, 108, module=3).pitch_envelope == approx(486)
    assert Stepped(18, 72, 18, 108, module=3).outer_diameter == approx(492)
    assert DoubleExternal(56, 28, 30, 54).pitch_envelope == approx(114)
    assert Simple(18, 18, 54).outer_diameter == approx(56.5)


@pytest.mark.parametrize(
    "train",
    [
        Simple(19, 17, 56, module=45),
        Simple(12, 15, 42),
        Simple(21, 30, 84, module=2, helix_angle=20),
        Stepped(57, 54, 18, 107, module=(2.75, 3.5)),
        DoubleExternal(20, 20, 19, 23),
        DoublePlanet(24, 18, 18, 99),
    ],
    ids=repr,
)
def test_coaxial_shifts_close_the_gap_and_pass(train):
    shifted = train.with_coaxial_shifts()
    *earlier, last = shifted.meshes
    assert sum(mesh.centre_distance for mesh in earlier) == approx(last.centre_distance, rel=1e-10)
    assert {condition.name for condition in shifted.check().failures} <= {"assembly"}
    assert min(mesh.contact_ratio for mesh in shifted.meshes) >= 1.2
    assert max(map(abs, shifted.shifts)) < 1


def test_the_chosen_shifts_are_nearly_the_smallest():
    # One ring tooth too many wants x_sun + 2 x_planet − x_ring ≈ 0.5; least squares gives (1, 2, −1) / 12.
    assert Simple(60, 40, 141).with_coaxial_shifts().shifts == approx((1 / 12, 2 / 12, -1 / 12), abs=0.02)


def test_shifts_are_neither_invented_nor_promised():
    assert Simple(17, 19, 55, shifts=(0.3, 0, 0)).with_coaxial_shifts().shifts == (0, 0, 0)
    with pytest.raises(DesignError, match="too far from coaxial"):
        Simple(20, 20, 100).with_coaxial_shifts()
    assert "need 60 teeth" in Simple(20, 20, 100).check()["coaxial"].remedy
