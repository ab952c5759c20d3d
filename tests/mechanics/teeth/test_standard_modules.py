"""The series of standard modules, and rounding up to it."""

from fractions import Fraction

import numpy as np
import pytest

from gearlib import DesignError
from gearlib.base.arrays import above
from gearlib.mechanics.teeth.standard_modules import STANDARD_MODULES, standard_module

SERIES = "0.05 0.06 0.08 0.1 0.12 0.15 0.2 0.25 0.3 0.4 0.5 0.6 0.8 1 1.25 1.5 2 2.5 3 4 5 6 8 10 12 16 20 25 32 40 50"


def test_series_is_the_first_choice_of_the_standards():
    assert " ".join(f"{module:g}" for module in STANDARD_MODULES) == SERIES


def test_rounds_up_even_when_the_module_below_is_nearer():
    assert standard_module(2.68) == 3  # the minimum-diameter paper's example
    assert standard_module(2.500001) == 3
    assert standard_module(1e-6) == 0.05


def test_round_off_does_not_cost_a_size():
    assert [standard_module(module) for module in STANDARD_MODULES] == list(STANDARD_MODULES)
    assert 0.1 + 0.2 > 0.3 == standard_module(0.1 + 0.2)


def test_arrays_agree_with_a_plain_loop_and_keep_their_shape():
    least = np.exp(np.random.default_rng(1).uniform(-4, 4.5, (20, 10)))
    expected = [[min((m for m in STANDARD_MODULES if m >= value), default=np.inf) for value in row] for row in least]
    assert np.isinf(expected).any()
    assert standard_module(least).tolist() == expected
    assert standard_module(np.array([])).shape == (0,)


def test_one_value_gives_a_plain_float():
    assert type(standard_module(np.float64(1.1))) is float
    assert standard_module(Fraction(9, 8)) == 1.25


def test_one_value_beyond_the_series_is_refused():
    with pytest.raises(DesignError, match="least module 50.1 mm is above the largest standard one, 50 mm"):
        standard_module(50.1)


@pytest.mark.parametrize(
    "bad",
    [0, -1, np.nan, np.inf, "2", None, True, [1, 0], [1, "2"], [[1, 2], [3]]]
    + [np.array(values) for values in ([1, 0], [1, np.nan], [1, np.inf], ["1"], [True], [1j])],
)
def test_nonsense_is_refused_by_name(bad):
    with pytest.raises(DesignError, match="^least must"):
        standard_module(bad)


def test_whole_number_arrays_become_floats_so_that_products_cannot_overflow():
    assert (above("teeth", np.array([200], dtype=np.uint8)) * 2).tolist() == [400]
