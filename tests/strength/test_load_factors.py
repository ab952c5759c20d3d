"""Editions of ISO 6336, estimated load factors, and the constants of each steel."""

import math
import pickle

import numpy as np
import pytest

from gearlib import DesignError, Duty, Material, Simple, gear_pair, rate
from gearlib.strength import STEELS, figures

GIVEN = {"dynamic_factor": 1.1, "face_load_factor": 1.25, "transverse_load_factor": 1}
HELICAL = Simple(24, 36, 96, module=2, helix_angle=15)


def test_helical_teeth_follow_one_edition_throughout():
    old, new = (rate(HELICAL, 1700, 30, Duty(60, edition=year, **GIVEN)) for year in (2006, 2019))
    assert (1700 * old.contact_safety**2, new.torque_capacity) == pytest.approx((1873, 1873 / 1.2), abs=0.5)
    mesh = figures(old.meshes[0])
    assert (mesh["f_ε"][0], mesh["Y_β"][0]) == pytest.approx((1, 1 - 15 / 120))
    assert old.root_safety < new.root_safety
    assert rate(HELICAL, 1700, 30, Duty(60)).torque_capacity <= new.torque_capacity


def test_the_flank_factor_comes_in_with_the_overlap():
    def single_contact(width, **duty):
        return rate(HELICAL, 100, width, Duty(**duty)).meshes[0].factors["Z_B"][1]

    full = 2 * math.pi / math.sin(math.radians(15))
    assert single_contact(full / 2) == pytest.approx((1 + math.sqrt(1.2)) / 2)
    assert single_contact(2 * full, helical_flank_factor=1.07) == pytest.approx(math.sqrt(1.07))


@pytest.mark.parametrize(
    ("torque", "speed", "grade", "expected"),
    [
        # 20/40 at module 2 and 20 mm wide, so ε_α is 1.635; at grade 6, f_Hβ is 7.97 µm and f_pt 8.02 µm.
        # At 25 N/mm the face's formula is taken at 100: 1 + 20 · 0.85 (0.399 + 3.99) / 200. One pair carries all.
        (20, 10, 6, (1.1, 1.373, 3 / (4 - 1.635))),
        # At 150 N/mm and grade 8: 1 + 20 · 0.85 (0.658 + 7.97) / 330, then 0.8176 (0.9 + 0.4 · 20 · 14.84 / 238.4).
        (120, 10, 8, (1.1, 1.445, 1.143)),
        # At 500 N/mm and 12.57 m/s: 1 + (39.1 / 500 + 0.0193) · 2.248.
        (400, 3000, 8, (1.219, 1.25, 1)),
        (400, 10, 6, (1.1, 1.25, 1)),
    ],
)
def test_estimated_factors_against_a_calculation_by_hand(torque, speed, grade, expected):
    duty = Duty(speed, application_factor=1, accuracy_grade=grade)
    factors = rate(gear_pair(20, 40, module=2), torque, 20, duty).meshes[0].factors
    assert [factors[symbol] for symbol in ("K_v", "K_Hβ", "K_Hα")] == pytest.approx(expected, abs=0.002)


def test_a_factor_that_is_given_is_used_even_if_it_equals_the_default():
    light = Simple(28, 26, 80, module=0.5), 4, 5
    given = Duty(**GIVEN)
    assert rate(*light, given).meshes[0].factors["K_Hβ"] == 1.25 < rate(*light).meshes[0].factors["K_Hβ"]
    assert given != Duty() == pickle.loads(pickle.dumps(Duty())) == Duty(speed=5).replace(speed=100)
    assert "face_load_factor=1.25" in repr(given)


@pytest.mark.parametrize("train", [Simple(28, 26, 80, module=0.5), HELICAL])
@pytest.mark.parametrize("grade", [5, 8, 11])
def test_a_train_holds_up_to_its_capacity_and_no_further(train, grade):
    duty = Duty(300, accuracy_grade=grade)
    width = 14 * train.module
    capacities = [rate(train, torque, width, duty).torque_capacity for torque in (0.01, 50, 1e5)]
    assert capacities == pytest.approx([capacities[0]] * 3)
    verdicts = [rate(train, share * capacities[0], width, duty).ok for share in (0.01, 0.5, 1, 1.001)]
    assert verdicts == [True, True, True, False]


@pytest.mark.parametrize("wrong", [{"edition": 2010}, {"accuracy_grade": 3}, {"dynamic_factor": {1.1, 1.2}}])
def test_a_wrong_duty_is_named(wrong):
    with pytest.raises(DesignError, match=f"^{next(iter(wrong))}"):
        Duty(**wrong)


def test_a_set_of_widths_is_refused():
    with pytest.raises(DesignError, match="^width .* not a set"):
        rate([Simple(18, 27, 72)] * 2, 100, {15, 40})


@pytest.mark.parametrize(
    ("steel", "limits", "contact", "root"),
    [
        # Quality MQ of ISO 6336-5, and the corners of the life curves of ISO 6336-2 and -3, as transcribed.
        ("case-hardened", (1500, 430), {1e5: 1.6, 5e7: 1}, {1e3: 2.5, 3e6: 1}),
        ("nitrided", (1250, 420), {1e5: 1.3, 2e6: 1}, {1e3: 1.6, 3e6: 1}),
        ("through-hardened", (1.313 * 300 + 373, 0.425 * 300 + 187), {1e5: 1.6, 5e7: 1}, {1e4: 2.5, 3e6: 1}),
    ],
)
def test_limits_and_life_curves_are_the_published_ones(steel, limits, contact, root):
    material = STEELS[steel]
    assert (material.contact_limit, material.root_limit) == pytest.approx(limits)
    for curve, corners in (material.curves.contact_life, contact), (material.curves.root_life, root):
        (static, gain), (knee, _) = corners.items()
        cycles = np.array([1, static, math.sqrt(static * knee), knee, math.sqrt(knee * 1e10), 1e10, 1e12])
        assert curve.at(cycles)[0] == pytest.approx([gain, gain, gain**0.5, 1, 0.85**0.5, 0.85, 0.85])


@pytest.mark.parametrize(
    ("treatment", "slip_layer", "static_support", "surface", "size"),
    [
        # ISO 6336-3, clauses 13 to 15: ρ′, the static Y_δrelT, Y_RrelT at Rz 30, and Y_X at modules 15 and 40.
        ("case-hardened", 0.003, (0.44, 0.12), 1.674 - 0.529 * 31**0.1, (1.05 - 0.15, 0.8)),
        ("nitrided", 0.1005, (0.2, 0.6), 4.299 - 3.259 * 31**0.0058, (1.05 - 0.15, 0.8)),
        ("through-hardened", 0.0064, (0.39, 0.22), 1.674 - 0.529 * 31**0.1, (1.03 - 0.09, 0.85)),
    ],
)
def test_root_factors_are_the_published_ones(treatment, slip_layer, static_support, surface, size):
    def pinion(module, hours):
        duty = Duty(100, hours, Material(1000, 400, treatment, root_roughness=30))
        mesh = rate(gear_pair(20, 40, module=module), 100, 100, duty).meshes[0]
        return {symbol: values[0] for symbol, values in figures(mesh).items()}

    lasting, static = pinion(15, 10_000), pinion(15, 0)
    gradient = (1 + lasting["s_Fn"] / lasting["ρ_F"]) / 5
    support = (1 + math.sqrt(slip_layer * gradient)) / (1 + math.sqrt(slip_layer * 1.2))
    assert (lasting["Y_δrelT"], lasting["Y_RrelT"]) == pytest.approx((support, surface))
    assert static["Y_δrelT"] == pytest.approx(static_support[0] * static["Y_S"] + static_support[1])
    assert (lasting["Y_X"], pinion(40, 10_000)["Y_X"]) == pytest.approx(size)


@pytest.mark.filterwarnings("error")
def test_a_contact_ratio_below_1_draws_advice_and_no_warning():
    pair = gear_pair(20, 40, tip_diameters=(21, 41))
    assert pair.contact_ratio < 1
    rating = rate(pair, 5, 10)
    assert any("the method holds from 1" in sentence for sentence in rating.advice)
    assert rate(pair, rating.torque_capacity, 10).utilisation == pytest.approx(1)
