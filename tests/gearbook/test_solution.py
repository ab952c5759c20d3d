"""A step's formula is the arithmetic that is done."""

import pytest

from gearbook.solution import Solution


def test_a_step_whose_formula_disagrees_with_gearlib_is_refused():
    work = Solution("A ratio")
    work.choose("The teeth.", z_1=20, z_3=80)
    assert work.step("With the ring held.", "u = 1 + z_3 / z_1", value=5.0) == 5
    with pytest.raises(ArithmeticError, match="but gearlib gives 5.001"):
        work.step("With the ring held.", "u = 1 + z_3 / z_1", value=5.001)
