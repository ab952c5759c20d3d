"""Double planets with working angles: the paper's equations, the shifts, and the search for whole teeth."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

from gearlib import DesignError, DoublePlanet
from gearlib.mechanics.checks.margins import holds, margins
from gearlib.papers.double_planet import design_double_planet, general_teeth, shifts_for_angles

RACK = math.radians(20)


def test_general_teeth_solve_the_papers_conditions_as_a_linear_system():
    generator = random.Random(1)
    for _ in range(30):
        ratio, y = generator.uniform(-9, -1), generator.uniform(0.3, 3)
        c1, c2 = generator.uniform(0.8, 1.2), generator.uniform(0.8, 1.2)
        # The sun is given; then the ratio (1), coaxiality (2) and the definition of y (4).
        system = [[1, 0, 0, 0], [ratio - 1, 0, 0, 1], [1, 1 + c1, c1 + c2, -c2], [0, y, -1, 0]]
        assert general_teeth(30, ratio, y, c1, c2) == pytest.approx(np.linalg.solve(system, [30, 0, 0, 0]))


def test_shifts_give_the_angles_that_were_asked_for():
    teeth, angles = (22, 19, 23, 110), (24.0, 26.0, 17.0)
    first, second, third = np.cos(np.radians(angles))
    shifts = shifts_for_angles(teeth, angles[0], first / second, first / third, 0.3)
    assert shifts[0] == 0.3
    assert [mesh.working_angle for mesh in DoublePlanet(*teeth, shifts=shifts).meshes] == pytest.approx(angles)


def test_a_cosine_above_one_has_no_shifts():
    assert np.isnan(shifts_for_angles((24, 18, 18, 96), 20, 1, 0.9, 0)[3])


@pytest.mark.parametrize(
    ("ratio", "planets", "y"), [(-3, 3, 1), (-4, 4, "3/2"), ("-5/2", 5, "0,8"), (-1, 3, 1), (Fraction(-7, 2), 6, 2)]
)
def test_equal_angles_and_no_tolerance_give_the_smallest_set_of_a_plain_loop(ratio, planets, y):
    wanted, share = Fraction(ratio), Fraction(str(y).replace(",", "."))
    sets = (
        (sun, inner, int(inner * share), sun + 2 * inner + 2 * int(inner * share))
        for sun in range(17, 201)
        for inner in range(17, 100)
        if (inner * share).denominator == 1 and inner * share >= 17 and 2 * inner * (1 + share) == -wanted * sun
    )
    smallest = next(train for teeth in sets if (train := DoublePlanet(*teeth, planets)).check().ok)
    assert design_double_planet(ratio, planets, y, tolerance=0).train == smallest


def test_every_design_meets_the_request_and_meshes_without_backlash():
    generator, found = random.Random(2), 0
    for _ in range(24):
        ratio, planets = Fraction(-generator.randint(4, 12), 2), generator.randint(2, 6)
        asked = [round(generator.uniform(*span), 2) for span in ((0.7, 2), (0.94, 1.06), (0.94, 1.08))]
        design = design_double_planet(ratio, planets, *asked, module=2.5)
        if not design:
            assert design.train is None and design.reason
            continue
        found += 1
        train = design.train
        assert (train.ratio, train.planets, train.module) == (ratio, planets, 2.5)
        assert train.pair_angle == 0
        assert train.check().ok and min(train.teeth) >= 17 and max(train.teeth) <= 200
        assert design.parameters == pytest.approx(asked, rel=0.01 + 1e-9)

        # On the working circles, the tooth of one wheel fills the space of the other.
        (z1, z2, z3, z4), (x1, x2, x3, x4) = train.teeth, train.shifts
        angles = np.radians(design.working_angles)
        growth = math.tan(RACK) - RACK - (np.tan(angles) - angles)
        tooth_sums, shift_sums = np.array([z1 + z2, z2 + z3, z4 - z3]), np.array([x1 + x2, x2 + x3, x4 - x3])
        assert 2 * shift_sums * math.tan(RACK) + tooth_sums * growth == pytest.approx(0, abs=1e-9)
        first, second, third = tooth_sums / np.cos(angles)
        assert first + second == pytest.approx(third)
    assert 12 < found < 24


def test_rounding_moves_both_cosine_ratios_by_the_same_share():
    # 23/17/17/92 has tooth sums 40, 34 and 75, and 40 + 34 (1 + t) = 75 (1 − t) gives t = 1/109.
    design = design_double_planet(-3)
    assert design.train.teeth == (23, 17, 17, 92)
    assert design.parameters == pytest.approx((1, 110 / 109, 108 / 109))
    assert design_double_planet(-3, tolerance="1/109").train.teeth == (23, 17, 17, 92)
    assert design_double_planet(-3, tolerance="1/110").train.teeth == (24, 18, 18, 96)


def test_the_nearer_rounding_wins_when_both_are_within_tolerance():
    # With a sun of 25 the planets would have 18.75 teeth.
    assert design_double_planet(-3, tolerance=0.02, teeth=(19, 200)).train.teeth == (25, 19, 19, 100)
    assert design_double_planet(-3, planets=5, tolerance=0.05).train.teeth == (25, 19, 19, 100)


def test_teeth_that_would_mesh_off_one_radius_are_shifted_onto_it():
    # 25 + 2 × 19 + 2 × 19 is one more than the ring's 100, so the unshifted centre distances form a triangle.
    train = design_double_planet(-3, tolerance=0.02, teeth=(19, 200)).train
    unshifted = DoublePlanet(25, 19, 19, 100)
    assert train.teeth == unshifted.teeth and unshifted.check().ok and unshifted.pair_angle > 5
    first, second, third = (mesh.centre_distance for mesh in train.meshes)
    assert train.pair_angle == 0 and first + second == pytest.approx(third, abs=1e-9)


def test_small_wheels_are_shifted_out_of_undercut_at_equal_angles():
    design = design_double_planet(-3, tolerance=0, teeth=(12, 200))
    assert design.train.teeth == (16, 12, 12, 64)
    assert design.train.check().ok and not design.train.replace(shifts=None).check()["undercut"].ok
    assert design.working_angles == pytest.approx([design.working_angles[0]] * 3)


def test_the_shifts_are_as_small_as_a_fine_scan_finds():
    design = design_double_planet(-4, 4, 1.2, 1, 0.96)
    angle, sun_shift = np.meshgrid(np.linspace(22, 27, 201), np.linspace(-1, 1, 201))
    shifts = shifts_for_angles(design.train.teeth, angle, *design.parameters[1:], sun_shift)
    smallest = np.nanmin(sum(shift**2 for shift in shifts))
    assert sum(shift**2 for shift in design.train.shifts) == pytest.approx(smallest, abs=2e-3)


def test_planets_that_mesh_too_steeply_fail_on_contact_ratio_and_on_more():
    # C1 = 1.2 puts the planets' mesh above 33.5°. This scan is wider than the search's, and bears out its refusal.
    teeth = (26, 18, 18, 104)
    angle, sun_shift = np.reshape(np.meshgrid(np.linspace(2, 40, 39), np.linspace(-4, 4, 33)), (2, -1))
    with np.errstate(invalid="ignore"):
        shifts = shifts_for_angles(teeth, angle, 1.2, (44 + 36 * 1.2) / 86, sun_shift)
        room = margins(DoublePlanet.gearing_of(teeth, shifts), 3)
    assert np.nanmax(room.pop("contact ratio")) < 0
    assert not np.all([holds(name, margin) for name, margin in room.items()], axis=0).any()


def test_the_bounds_on_teeth_are_included():
    assert design_double_planet(-3, tolerance=0, teeth=(18, 96)).train.teeth == (24, 18, 18, 96)
    assert not design_double_planet(-3, tolerance=0, teeth=(18, 95))
    assert not design_double_planet(-3, tolerance=0, teeth=(19, 96))


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"ratio": 0}, "must be below 0,"),
        ({"ratio": 0.1, "c2": 1.2}, "must be below 0,"),  # inside the printed existence region
        ({"ratio": -0.25, "c2": 0.8}, "must be below -0.25,"),
        ({"ratio": -20}, "No sun and ring of 17 to 200 teeth"),
        ({"ratio": -10, "planets": 7, "teeth": (17, 220)}, "assemble with 7 pairs"),
        ({"ratio": -0.2}, "both planets"),
        ({"ratio": "-1/199", "planets": 1}, "both planets"),  # a sun of 199 teeth in a ring of 200
        ({"ratio": -3, "y": 1.001, "tolerance": 0}, "more than the tolerance"),
        ({"ratio": -3, "c1": 0.8}, "no involute"),
        ({"ratio": -3, "c1": 1.2}, "26/18/18/104, fails on undercut, contact ratio. Bring c1 and c2 nearer 1"),
        ({"ratio": -8, "planets": 8}, "Use fewer planets"),
    ],
)
def test_a_request_without_a_train_says_why(request_, words):
    design = design_double_planet(**request_)
    assert not design and words in design.reason and design.reason in repr(design)
    with pytest.raises(DesignError, match="No train"):
        _ = design.working_angles


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ratio", math.nan),
        ("ratio", "minus three"),
        ("planets", 0),
        ("planets", 2.5),
        ("y", 0),
        ("y", 1e300),
        ("c1", -1),
        ("c2", None),
        ("tolerance", -0.01),
        ("tolerance", 1),
        ("teeth", 200),
        ("teeth", (200, 17)),
        ("teeth", (17, 10**6)),
        ("module", 0),
    ],
)
def test_nonsense_is_refused_by_name(name, value):
    with pytest.raises(DesignError, match=f"^{name} "):
        design_double_planet(**{"ratio": -3, name: value})
