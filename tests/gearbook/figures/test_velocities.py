"""The velocity diagram is true to the speeds."""

import numpy as np
import pytest

from gearbook import figures
from gearlib import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom


@pytest.mark.parametrize(
    "train",
    [
        Simple(19, 17, 56, shifts=(0.617, 0.8021, 0.5013)),
        Stepped(18, 36, 18, 72),
        DoubleExternal(56, 28, 30, 54),
        DoublePlanet(39, 18, 30, 108),
        DoubleInternal(81, 32, 39, 88),
        Wolfrom(26, 52, 130, 47, 125),
    ],
    ids=repr,
)
def test_a_planets_points_lie_on_one_line_whose_slope_is_its_speed(train):
    (axes,) = figures.foundations_velocity_diagram(train).axes
    planets = [line for line in axes.lines if "planet" in line.get_label()]
    assert planets
    for line in planets:
        slopes = np.diff(line.get_xdata()) / np.diff(line.get_ydata())
        assert slopes == pytest.approx(float(train.speeds()[line.get_label().split(":")[0]]), rel=1e-3)
