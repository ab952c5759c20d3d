from fractions import Fraction

import numpy as np
import pytest

from gearlib import DesignError, External, Transmission
from gearlib.show import draw_lever, subplots

from ...mechanics.transmissions.trains import PRIUS, RAVIGNEAUX, WOLFROM_DRIVE, ZF, simple, wolfrom


def test_the_carrier_divides_a_simple_lever_as_ring_teeth_to_sun_teeth():
    assert PRIUS.levers() == [{"sun": 0, "engine": Fraction(78, 108), "ring": 1}]
    assert Transmission(simple("sun", 30, "arm", "frame", 78)).levers() == [
        {"sun": 0, "arm": Fraction(78, 108), "frame": 1}
    ]


def test_a_train_has_one_lever_or_one_for_each_carrier():
    assert [list(lever) for lever in RAVIGNEAUX.levers()] == [["small sun", "ring", "carrier", "large sun"]]
    assert [len(lever) for lever in ZF.levers()] == [3] * 4
    assert [len(lever) for lever in ZF.levers(joined=[("C2", "S4"), ("C3", "C4")])] == [8]


def test_each_line_of_speeds_is_straight_and_turns_on_its_fulcrum():
    _, axes = subplots()
    draw_lever(axes, RAVIGNEAUX, {"low": {"small sun": 12, "carrier": 0}, "top": {"carrier": 2, "large sun": 0}})
    for line, ring_speed in zip(axes.lines[:2], (5, 3), strict=True):
        x, y = np.array(line.get_data(), float)
        assert np.polyval(np.polyfit(x, y, 1), x) == pytest.approx(y) and y[1] == ring_speed
    assert [text.xy[0] for text in axes.texts] == pytest.approx([x[2], x[3]])


def test_torque_arrows_balance_as_forces_and_as_moments():
    _, axes = subplots()
    train = wolfrom(70, 40, 150, 30, 140)
    draw_lever(axes, train, torques=train.torques(**WOLFROM_DRIVE))
    x, y = np.array([text.xy for text in axes.texts if text.arrow_patch]).T
    assert len(y) == 3 and (y.sum(), x @ y) == pytest.approx((0, 0))


def test_what_has_no_lever_is_refused():
    _, axes = subplots()
    with pytest.raises(DesignError, match="lie on no lever"):
        draw_lever(axes, Transmission([External("a", 20, "b", 30)]))
    with pytest.raises(DesignError, match="lie on no lever"):
        draw_lever(axes, ZF, bodies=["S1", "C1", "C4"])
    with pytest.raises(DesignError, match="single lever"):
        draw_lever(axes, ZF, torques={"S1": 1})
