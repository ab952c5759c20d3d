"""Gearboxes as people have built them, from public reports and design files."""

import math

import numpy as np
import pytest
from pytest import approx

from gearlib import DesignError, DoublePlanet, Simple, Wolfrom, gear_pair


def test_a_printed_joint_needs_its_25_degree_rack():
    joint = Simple(24, 15, 54, module=1.5, pressure_angle=25)
    assert joint.check().ok and joint.meshes[0].contact_ratio == approx(1.399, abs=5e-4)
    assert joint.replace(pressure_angle=20).failing() == {"undercut"}


def test_five_planets_stand_where_the_teeth_let_them():
    equal = Simple(18, 11, 40, planets=5)
    spaced = equal.replace(**equal.check()["assembly"].fixes[0])
    assert spaced.planet_angles == approx((0, 74.48, 142.76, 217.24, 285.52), abs=0.005)
    for train in (spaced, equal.replace(spacing=(0, 74.48, 142.76, 217.24, 285.52))):
        report = train.check()
        assert report["assembly"].ok and report["neighbour"].margin == approx(3.274, abs=0.002)
        assert "unbalance is 0.057" in report["assembly"].finding
    assert spaced.unbalance == approx(abs(1 + 2 * math.cos(math.tau * 12 / 58) + 2 * math.cos(math.tau * 23 / 58)))
    assert "assembly" in equal.replace(spacing=(0, 74.4, 142.76, 217.24, 285.52)).failing()


def test_double_planets_off_one_radius_need_no_shifts():
    train = DoublePlanet(39, 18, 30, 108, planets=3)
    assert train.check().ok and train.with_coaxial_shifts() == train
    assert "28.500 and 39.000 mm off the axis, 37.77° apart" in train.check()["coaxial"].finding


def test_a_small_sun_needs_shifts_on_all_three_wheels_but_does_not_clash():
    train = Simple(12, 18, 48)
    assert train.failing() == {"undercut"} and train.wheels[1].tip_shortening == 0
    assert "coaxial" in train.replace(shifts=(0.305, 0, 0)).failing()
    assert train.replace(shifts=(0.305, -0.048, 0.210)).check().ok


def test_shifts_for_the_centre_distance_of_an_internal_pair():
    pair = gear_pair(20, 50, module=2, internal=True, centre_distance=30.906)
    assert pair.centre_distance == approx(30.906) and pair.second.shift - pair.first.shift == approx(0.5, abs=5e-4)


def test_planets_that_barely_clear_draw_advice():
    report = Simple(19, 39, 97, planets=4).check()
    assert report.ok and len(report.advice) == 1 and "only 0.012 module" in report.advice[0]
    assert not Simple(19, 39, 97, planets=2).check().advice


def test_a_rings_full_tips_would_run_in_the_planets_fillet():
    train = Simple(18, 27, 72)
    full = train.replace(tip_diameters=(None, None, 70))
    assert train.check().ok and full.failing() == {"interference"}
    assert "ring run into the root fillet of the planet" in full.check()["interference"].finding
    assert train.meshes[1].contact_ratio == approx(full.meshes[1].contact_ratio) == approx(1.81, abs=0.005)


def test_contact_on_a_fillet_does_not_count():
    train = DoublePlanet(22, 20, 62, 190, planets=2, shifts=(1.613, 0.305, -1.160, -2.421))
    assert train.meshes[0].contact_ratio == approx(0.93, abs=0.005) and train.failing() == {"contact ratio"}


def test_the_published_tips_of_the_nrel_stage_pass():
    """NREL 5 MW reference gearbox, doi 10.1002/we.1884."""
    train = Simple(19, 17, 56, module=45, shifts=(0.617, 0.8021, 0.5013), tip_diameters=(978.808, 905.47, 2475.118))
    assert train.check().ok and [wheel.tip_diameter for wheel in train.wheels] == approx(train.tip_diameters)
    chosen = train.with_coaxial_shifts(centre_distance=863)
    assert [mesh.working_angle for mesh in chosen.meshes] == approx([28.117, 17.159], abs=0.005) and chosen.check().ok


def test_the_bilateral_drive_gear_is_coaxial():
    """doi 10.1109/TMECH.2019.2946403."""
    train = Wolfrom(12, 39, 90, 32, 81, module=(0.8, 0.8467), shifts=(0.476, 0.762, 2.000, 0.536, 1.210))
    assert [mesh.centre_distance for mesh in train.meshes] == approx([21.268] * 3, abs=0.002) and train.check().ok


def test_a_split_ring_keeps_its_planets_plain():
    train = Wolfrom(12, 24, 60, 24, 58, planets=2).with_coaxial_shifts()
    _, step, _, second_step, _ = train.wheels
    assert train.check().ok and (step.shift, step.tip_diameter) == (second_step.shift, second_step.tip_diameter)


def test_no_default_ring_reaches_below_its_planets_form_circle():
    sun, planet = (teeth.ravel() for teeth in np.mgrid[17:100:3, 17:100:3])
    mesh = Simple.gearing_of([sun, planet, sun + 2 * planet]).meshes[1]
    alpha, radius = math.radians(20), mesh.second.tip_diameter / 2
    # From the pitch point down the line of action to the ring's tip circle; the rack's flank ends at 1 / sin α.
    approach = mesh.second.teeth / 2 * math.sin(alpha) - np.sqrt(radius**2 - (mesh.second.base_diameter / 2) ** 2)
    assert np.all(approach <= 1 / math.sin(alpha)) and np.all(approach > 1 / math.sin(alpha) - 0.03)


@pytest.mark.parametrize("internal", [False, True])
def test_specific_sliding_from_the_two_flanks_speeds(internal):
    pair = gear_pair(20, 55, shifts=(0.3, 0.1), internal=internal)
    along = 1j * np.exp(-1j * math.radians(pair.working_angle))
    second_centre, second_speed = np.array([pair.centre_distance, -20 / 55]) * (-1 if internal else 1)
    rolling = []
    for roll in pair.contact_path:
        point = along * (roll - 0.5j * pair.first.base_diameter)
        rolling.append(
            [(1j * speed * arm / along).imag for speed, arm in ((1, point), (second_speed, point - second_centre))]
        )
    (first, second), (first_at_end, second_at_end) = rolling
    assert pair.specific_sliding == approx((1 - second / first, 1 - first_at_end / second_at_end))


def test_shifts_that_balance_the_sliding():
    plain, balanced = gear_pair(18, 60), gear_pair(18, 60, balance_sliding=True)
    assert balanced.centre_distance == approx(39) and min(balanced.specific_sliding) > min(plain.specific_sliding) / 2
    assert balanced.specific_sliding[0] == approx(balanced.specific_sliding[1], abs=0.01)
    train = Simple(18, 36, 90).with_coaxial_shifts(centre_distance=27.5, balance_sliding=True)
    sun, planet = train.meshes[0].specific_sliding
    assert train.check().ok and train.centre_distance == approx(27.5) and sun == approx(planet, abs=0.01)


@pytest.mark.parametrize(
    "build",
    [
        lambda: Simple(18, 18, 19).with_coaxial_shifts(),
        lambda: Simple(18, 18, 54).with_coaxial_shifts(centre_distance=30),
        lambda: Simple(18, 18, 54).with_coaxial_shifts(centre_distance=10),
        lambda: gear_pair(20, 40, centre_distance=60),
    ],
)
def test_absurd_shifts_are_refused(build):
    with pytest.raises(DesignError, match="too far"):
        build()


def test_the_smallest_ring_that_a_cutter_does_not_trim():
    """SDP/SI, Elements of Metric Gear Technology, table 5-3b: 36 teeth, for a cutter of 15 shifted by 0.1625."""
    pairs = (
        gear_pair(15, ring, shifts=(0.1625, 0), internal=True, tip_diameters=(15 + 2 * (1.25 + 0.1625), ring - 2))
        for ring in (35, 36)
    )
    assert [pair.radial_assembly_margin >= 0 for pair in pairs] == [False, True]


@pytest.mark.parametrize(
    ("planet", "shift", "distance", "contact_ratio"),
    [(49, 1, 0.971, 1.105), (48, 0.6, 1.354, 1.512), (46, 0.3, 2.227, 1.835)],
)
def test_small_tooth_differences_run_but_must_be_assembled_axially(planet, shift, distance, contact_ratio):
    """The same handbook, table 5-4."""
    pair = gear_pair(planet, 50, shifts=(0, shift), internal=True, tip_diameters=(planet + 2, 48 + 2 * shift))
    assert (pair.centre_distance, pair.contact_ratio) == approx((distance, contact_ratio), abs=1e-3)
    assert pair.interference_margin > 0 > pair.radial_assembly_margin


def test_advice_on_rings_that_are_hard_to_cut_or_to_assemble():
    assert any("shaper" in line for line in Simple(8, 8, 24, pressure_angle=25).check().advice)
    assert any("radially" in line for line in Wolfrom(17, 40, 97, 40, 52, planets=1).check().advice)
    assert not Simple(18, 18, 54).check().advice
