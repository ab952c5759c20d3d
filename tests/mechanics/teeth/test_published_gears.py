"""Gears from print, and the mistakes that people make with them. Sources are in book/references.md."""

from fractions import Fraction
from itertools import product

import pytest
from pytest import approx

from gearlib import Simple, Stepped, gear_pair


def test_nrel_5mw_first_stage():
    # doi:10.1002/we.1884, as transcribed in gfsReboucas/Drivetrain
    train = Simple(19, 17, 56, planets=3, module=45, shifts=(0.617, 0.802, 0.501))
    assert train.teeth == (19, 17, 56)
    assert train.ratio == Fraction(75, 19)
    assert train.centre_distance == approx(863, abs=0.02)
    assert [mesh.centre_distance for mesh in train.meshes] == approx([863, 863], abs=0.02)
    assert [mesh.working_angle for mesh in train.meshes] == approx([28.117, 17.159], abs=5e-4)
    assert train.check().ok


def test_helicopter_stage():
    # Mathematical Problems in Engineering, 2019, article 8421201, table 1
    train = Stepped(57, 54, 18, 107, module=(2.75, 3.5), shifts=(0.4618, 0.45, 0.5038, 0.2935))
    assert [mesh.centre_distance for mesh in train.meshes] == approx([155, 155], abs=5e-4)
    assert train.check()["coaxial"].ok
    assert not train.replace(shifts=None).check()["coaxial"].ok


def test_shifted_external_pair():
    # bolsover.com, "Profile shifted external spur gears"
    pair = gear_pair(12, 24, module=3, shifts=(0.6, 0.36))
    found = pair.centre_distance, pair.working_angle, pair.first.tip_diameter, pair.second.tip_diameter
    assert found == approx((56.500, 26.089, 44.840, 79.400), abs=5e-4)
    assert pair.contact_ratio == approx(1.202, abs=5e-4)


def test_helical_pair():
    # ISO/TR 6336-30 example 1, as transcribed in gfsReboucas/Drivetrain
    pair = gear_pair(17, 103, module=8, shifts=(0.145, 0), helix_angle=15.8)
    assert pair.centre_distance == approx(500, abs=0.01)


def test_galileo_2_extruder():
    # JaredC01/Galileo2
    train = Simple(9, 31, 72, planets=3)
    assert train.ratio == 9
    assert train.check()["assembly"].ok
    assert not train.check()["coaxial"].ok
    assert train.with_coaxial_shifts().check().ok


def test_planet_speed_is_offered_from_the_frame_and_from_the_carrier():
    speeds = Simple(18, 12, 42).speeds()
    assert speeds["planet"] == Fraction("-0.75")
    assert speeds["planet relative to carrier"] == Fraction("-1.05")


def test_sun_and_ring_need_not_each_divide_by_the_planet_count():
    assert Simple(13, 13, 39, planets=4).check()["assembly"].ok


def test_the_divide_each_rule_throws_away_about_three_quarters_of_stepped_sets():
    sets = [(a, b, c, a + b + c) for a, b, c in product(range(18, 48), repeat=3)]
    valid = [teeth for teeth in sets if Stepped.assembly_number(teeth) % 3 == 0]
    kept = [teeth for teeth in valid if teeth[0] % 3 == teeth[3] % 3 == 0]
    assert 1 - len(kept) / len(valid) == approx(0.75, abs=0.05)


def test_a_larger_second_step_draws_advice():
    report = Stepped(48, 32, 40, 120).check()
    assert report.ok
    assert any("overlaps the sun's outline" in line for line in report.advice)
    assert not Stepped(48, 40, 32, 120).check().advice


def test_an_internal_pair_depends_on_the_difference_of_its_shifts():
    def distance(*shifts):
        return gear_pair(20, 60, shifts=shifts, internal=True).centre_distance

    assert distance(0.4, 0.4) == approx(20)
    assert distance(0.1, 0.5) == approx(distance(-0.2, 0.2))
    assert distance(0.1, 0.5) > 20.3


def test_a_helical_shift_is_in_normal_modules():
    plain, shifted = (gear_pair(30, 40, module=2, shifts=(x, -x), helix_angle=30).first for x in (0, 0.5))
    assert shifted.tip_diameter - plain.tip_diameter == approx(2 * 0.5 * 2)


@pytest.mark.parametrize("teeth", [(19, 17, 56), (9, 31, 72), (21, 39, 96)])
def test_the_report_gives_shifts_that_work_as_printed(teeth):
    remedy = Simple(*teeth).check()["coaxial"].remedy
    printed = [float(shift) for shift in remedy.split("(")[1].split(")")[0].split(",")]
    assert Simple(*teeth, shifts=printed).check().ok
    assert "impossible" not in remedy
    assert f"need {teeth[0] + 2 * teeth[1]} teeth" in remedy
