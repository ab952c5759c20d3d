from fractions import Fraction

import pytest
import sympy as sp
from pytest import approx

from gearlib import External, Internal, Transmission

from .trains import PRIUS, RAVIGNEAUX, WOLFROM_DRIVE, ZF, ZF_ELEMENTS, simple, wolfrom

ZF_RATIOS = {"ABD": -3.2968, "ABC": 4.6957, "ABE": 3.1304, "BCE": 2.1039, "BDE": 1.6667}
ZF_RATIOS |= {"BCD": 1.2845, "CDE": 1, "ACD": 0.8392, "ADE": 0.6667}


@pytest.mark.parametrize(
    ("teeth", "ratio"),
    [
        ((12, 39, 90, 32, 81), "5967/62"),
        ((12, 60, 132, 60, 135), "540"),
        ((10, 23, 56, 21, 52), "9867/25"),
        ((70, 40, 150, 30, 140), "16"),
        ((44, 32, 108, 28, 104), "416/11"),
        ((12, 24, 60, 24, 58), "-174"),
        ((12, 24, 58, 24, 60), "175"),
        ((26, 52, 130, 47, 125), "100"),
    ],
)
def test_wolfrom_ratios(teeth, ratio):
    assert wolfrom(*teeth).ratio(**WOLFROM_DRIVE) == Fraction(ratio)


@pytest.mark.parametrize(
    ("teeth", "expected"),
    [((12, 39, 90, 32, 81), (0.8150, 0.7765)), ((12, 60, 132, 60, 135), (0.5234, 0.1047))]
    + [((10, 23, 56, 21, 52), (0.4530, 0))],
)
def test_wolfrom_efficiencies(teeth, expected):
    result = wolfrom(*teeth).efficiency(0.01, **WOLFROM_DRIVE)
    assert result == approx(expected, abs=5e-5)
    assert result.self_locking == (expected[1] == 0)


def test_two_internal_meshes():
    train = Transmission([Internal("p", 32, "out", 81, carrier="arm"), Internal("p", 39, "frame", 90, carrier="arm")])
    assert train.ratio(input="arm", output="out") == Fraction(351, 31)
    assert train.efficiency(input="arm", output="out") == approx((0.8296, 0.7904), abs=5e-5)


def test_the_eight_speed_shift_table():
    table = ZF.shift_table({name: name for name in ZF_RATIOS}, **ZF_ELEMENTS)
    assert table.ratios == approx(ZF_RATIOS, abs=5e-5)
    assert table["CDE"].efficiency == approx(1)
    assert ["ABE", "A", "B", "E", "3.1304", "1.500"] in [line.split()[:6] for line in repr(table).splitlines()]


def test_the_eight_speed_offers_just_its_nine_gears():
    gears = ZF.all_gears(**ZF_ELEMENTS)
    assert [float(gear.ratio) for gear in gears.values()] == approx(list(ZF_RATIOS.values()), abs=5e-5)
    assert list(gears) == ["R", *range(1, 9)]


def test_ravigneaux_with_an_input_shaft_that_has_no_wheel():
    elements = {
        "brakes": {"B1": "carrier", "B2": "large sun"},
        "clutches": {"K1": ("in", "small sun"), "K2": ("in", "carrier"), "K3": ("in", "large sun")},
    }
    gears = {1: "K1 B1", 2: "K1, B2", 3: ["K1", "K2", "K3"], 4: "K2+B2", "R": "K3 B1"}
    expected = {1: Fraction(12, 5), 2: Fraction(22, 15), 3: 1, 4: Fraction(2, 3), "R": -2}
    assert RAVIGNEAUX.shift_table(gears, input="in", output="ring", **elements).ratios == expected
    every = RAVIGNEAUX.all_gears(input="in", output="ring", **elements)
    assert set(every.ratios.values()) == set(expected.values()) and len(every) == 7  # direct drive in three ways


def test_two_coupled_sets():
    train = Transmission(simple("S1", 26, "C1", "out", 62) + simple("S2", 42, "out", "C1", 74))
    assert train.ratio(input="S1", output="out", held="S2") == approx(2.921, abs=5e-4)
    assert train.ratio(input="C1", output="out", held="S2") == approx(1.568, abs=5e-4)
    assert train.ratio(input="C1", output="out", held="S1") == Fraction(31, 44)


def test_prius():
    assert PRIUS.speeds({"engine": 1220, "ring": 3664.2})["sun"] == Fraction("-5134.92")
    torques = PRIUS.torques(1, input="engine", output=["sun", "ring"])
    assert torques == {"engine": 1, "sun": Fraction(-5, 18), "ring": Fraction(-13, 18)}


def test_model_t():
    train = Transmission(
        External("triple", planet, sun, teeth, carrier="flywheel")
        for planet, sun, teeth in [(27, "driven", 27), (33, "low", 21), (24, "reverse", 30)]
    )
    gears = train.all_gears(input="flywheel", output="driven", brakes=["low", "reverse"])
    assert {gear.engaged: gear.ratio for gear in gears.values()} == {("low",): 2.75, ("reverse",): -4}


def test_symbols_give_the_formulas():
    s, p1, r1, p2, r2, torque = sp.symbols("s p1 r1 p2 r2 T", positive=True)
    train = wolfrom(s, p1, r1, p2, r2)
    ratio = (1 + r1 / s) / (1 - r1 * p2 / (p1 * r2))
    assert sp.cancel(train.ratio(**WOLFROM_DRIVE) - ratio) == 0
    assert sp.cancel(train.torques(torque, **WOLFROM_DRIVE)["second ring"] + ratio * torque) == 0
    assert sp.cancel(PRIUS.speeds({"engine": s, "ring": 0.5})["sun"] - (36 * s - 13) / 10) == 0
    gears = train.all_gears(input="sun", output="carrier", brakes=["ring"], clutches=[("sun", "ring")])
    assert [sp.expand(ratio) for ratio in gears.ratios.values()] == [1 + r1 / s, 1]
