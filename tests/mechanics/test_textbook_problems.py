"""Problems from courses on the theory of machines, with the answers that those courses give."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from gearlib import Bevel, DesignError, DoubleExternal, External, Simple, Stepped, Transmission, Wolfrom, gear_pair
from gearlib.search import find_pairs


def differential(left, right, pinion):
    return Transmission(
        [
            Bevel("x", left, "pinion", pinion, carrier="arm", side="left"),
            Bevel("y", right, "pinion", pinion, carrier="arm", side="right"),
        ]
    )


def test_a_bevel_differential_with_unequal_sides():
    speeds = differential(40, 30, 50).speeds({"x": 100, "arm": -100})
    assert (speeds["y"], abs(speeds["pinion"])) == (Fraction(-1100, 3), 160)


def test_a_cars_differential_splits_speed_torque_and_power():
    axle = differential(16, 16, 10)
    turning = {"arm": 200, "x": 210}
    assert axle.speeds(turning)["y"] == 190
    assert axle.torques(100, input="arm", output=["x", "y"]) == {"arm": 100, "x": -50, "y": -50}
    assert axle.levers() == [{"x": 0, "arm": Fraction(1, 2), "y": 1}]
    # The inner wheel gets 1/0.81 of the outer one's torque, and the loss is their difference times 10 rpm.
    flow = axle.power_flow(100, input="arm", output=["x", "y"], speeds=turning, mesh_loss=0.1)
    assert flow.efficiency == pytest.approx(1 - (0.19 / 1.81) * 10 / 200)
    assert flow.efficiency == pytest.approx(-flow.shafts["x"] - flow.shafts["y"])


@pytest.mark.parametrize(
    "meshes",
    [
        [Bevel("pinion", 9, "x", 16, carrier="c", side="left"), Bevel("pinion", 9, "y", 16, carrier="c", side="right")],
        [Bevel("x", 16, "pinion", 9, carrier="c", side="left"), External("y", 16, "pinion", 9, carrier="c")],
    ],
)
def test_a_bevel_pinion_in_the_wrong_place_is_refused(meshes):
    with pytest.raises(DesignError, match="central wheel comes first"):
        Transmission(meshes)


def test_the_inertia_at_a_carrier_whose_planets_do_not_spin():
    sun, carrier, ring = sp.symbols("J_s J_c J_r")
    box = Simple(43, 24, 80).transmission()
    seen = box.inertia({"sun": sun, "carrier": carrier, "ring": ring, "planet": 5}, input="carrier", held="planet")
    assert [float(seen.coeff(each)) for each in (carrier, sun, ring)] == pytest.approx([1, 2.428, 0.49], abs=5e-4)


@pytest.mark.parametrize(("inertias", "cause"), [({"sun": -1}, "at least 0"), ({"moon": 1}, "moon"), ([1], "by body")])
def test_a_wrong_inertia_is_refused(inertias, cause):
    with pytest.raises(DesignError, match=cause):
        Simple(18, 18, 54).transmission().inertia(inertias, input="sun", held="ring")


def test_a_lone_pair_is_checked_and_its_data_sheet_says_so():
    tight = gear_pair(38, 40, module=2, internal=True)
    assert "interference" in tight.failing()
    assert any("fails on interference" in note for note in tight.data_sheet().notes)
    assert gear_pair(13, 26, shifts=(0.3, 0)).check().ok


@pytest.mark.parametrize("fixed", [{"planet": 0}, {"planet": 0, "second planet": 0, "second_sun": 0}])
def test_fergusons_paradox_with_an_unshifted_planet(fixed):
    train = DoubleExternal(99, 20, 20, 100, planets=1).with_coaxial_shifts(fixed=fixed)
    assert train.shifts == pytest.approx((0.515, 0, 0, 0), abs=5e-4)


@pytest.mark.parametrize(
    ("train", "fixed"),
    [
        (Simple(9, 31, 72), {"ring": 0}),
        (Simple(19, 17, 56), {"sun": 0.617, "ring": 0.5013}),
        (Stepped(18, 54, 18, 91, planets=1), {"sun": 0.2}),
        (Wolfrom(18, 21, 60, 21, 63), {"planet": 0.2}),
    ],
)
def test_fixed_shifts_are_kept_and_the_train_is_coaxial(train, fixed):
    shifted = train.with_coaxial_shifts(fixed=fixed)
    assert {wheel.name: wheel.shift for wheel in shifted.wheels}.items() >= fixed.items()
    assert np.ptp([mesh.centre_distance for mesh in shifted.meshes]) < 1e-3
    assert train.sun != 19 or shifted.shifts[1] == pytest.approx(0.8021, abs=1e-3)  # as published


@pytest.mark.parametrize("fixed", [{"moon": 0}, {"sun": "some"}, [0], {"sun": 0, "planet": 0, "ring": 0}])
def test_shifts_that_cannot_be_fixed_are_refused(fixed):
    with pytest.raises(DesignError, match="fixed"):
        Simple(19, 17, 56).with_coaxial_shifts(fixed=fixed)


def test_the_pairs_for_what_a_row_leaves_of_a_total():
    wanted = 12.72 / Simple(18, 45, 108).ratio
    every = [(a, b) for a in range(17, 201) for b in range(17, 201) if abs(b / a / wanted - 1) <= 0.005]
    assert find_pairs(wanted, "0.5 %")[0] == min(every, key=sum)
    assert (22, 40) in every
    assert sorted(find_pairs(wanted, "0.5 %")) == every


def test_speeds_that_agree_to_round_off_are_accepted():
    train = Simple(18, 12, 42)
    assert train.speeds({"sun": 1000 / 3, "carrier": 100, "ring": 0})["carrier"] == pytest.approx(100)
    with pytest.raises(DesignError, match="not 100.0001"):
        train.speeds({"sun": 1000 / 3, "ring": 0, "carrier": 100.0001})


def test_watts_need_a_stated_torque():
    train = Simple(18, 18, 54)
    turning = {"sun": 300, "ring": 0}
    assert train.power_flow(speeds=turning).watts is None
    assert train.transmission().power_flow(input="sun", output=["carrier", "ring"], speeds=turning).watts is None
    assert train.power_flow(1.0, speeds=turning).watts == pytest.approx(10 * math.pi)


@pytest.mark.parametrize("gears", [Simple, lambda *teeth, **options: gear_pair(*teeth[:2], **options)])
def test_radians_and_metres_draw_advice(gears):
    assert "radians, give 20" in " ".join(gears(24, 24, 72, helix_angle=0.349).check().advice)
    assert "metres, give 2" in " ".join(gears(24, 24, 72, module=0.002).check().advice)


@pytest.mark.parametrize("argument", ["input", "output", "held"])
def test_an_array_for_a_member_is_refused_plainly(argument):
    for method in (Simple(18, 18, 54).ratio_for, Simple(18, 18, 54).torques):
        with pytest.raises(DesignError, match=argument):
            method(**{argument: np.array(["sun", "ring"])})


def test_an_array_for_a_torque_is_refused_plainly():
    with pytest.raises(DesignError, match="torque"):
        Simple(18, 18, 54).transmission().torques(np.array([1, 2]), input="sun", output="carrier", held="ring")
