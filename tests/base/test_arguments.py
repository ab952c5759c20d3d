"""Every function reads an argument of one kind in the same way."""

import itertools
import math

import numpy as np
import pytest

from gearlib import DesignError, Simple, Stepped, design_reducer, synthesize
from gearlib.course import make_assignments
from gearlib.design import diameter_rule, lost_motion_rule, stage_count_rule
from gearlib.papers.diameter import carrier_radius, first_row_diameter, least_module
from gearlib.papers.double_planet import design_double_planet
from gearlib.papers.stage_count import equal_stage_teeth

TAKING_TEETH = [
    lambda teeth: list(synthesize(Simple, 4, teeth=teeth)),
    lambda teeth: list(design_reducer(4, 10, stages=1, teeth=teeth)),
    lambda teeth: design_double_planet(-3, teeth=teeth).train,
    lambda teeth: equal_stage_teeth(16, 2, teeth=teeth),
]


def test_an_array_without_dimensions_is_its_number():
    a = np.array
    train = Stepped(a(18), 72, 18, 108, a(3), module=a(2.0), helix_angle=a(0))
    assert train == Stepped(18, 72, 18, 108, module=2)
    assert train.efficiency(a(0.02)) == train.efficiency(0.02)
    assert synthesize(Simple, a(5.2), a(0.01), a(3), hunting=a(True)) == synthesize(Simple, 5.2, 0.01, hunting=True)
    assert design_reducer(a(5), a(10), stages=a(1), backlash=a(0.05))[0] == design_reducer(5, 10, stages=1)[0]
    assert make_assignments(a(2), a(7)) == make_assignments(2, 7)
    with pytest.raises(DesignError, match="^shifts"):
        Simple(18, 18, 54, shifts=a(0.1))


@pytest.mark.parametrize("call", TAKING_TEETH)
def test_teeth_may_be_a_range_and_an_endless_one_is_refused(call):
    assert call(range(17, 101)) == call((17, 100))
    for teeth in (range(17, 10**9), range(17, 10**30, 2), itertools.count(17), (100, 17)):
        with pytest.raises(DesignError, match="^teeth"):
            call(teeth)


def test_endless_counts_are_refused():
    with pytest.raises(DesignError, match="^planets"):
        synthesize(Simple, 4, planets=itertools.repeat(3))
    with pytest.raises(DesignError, match="^torque"):
        least_module(range(1, 10**9), 3, 54)


def test_a_tolerance_may_be_in_per_cent_everywhere():
    assert design_double_planet(-3, c1=1.05, tolerance="1%") == design_double_planet(-3, c1=1.05, tolerance=0.01)
    assert make_assignments(2, 1, tolerance="2 %") == make_assignments(2, 1, tolerance=0.02)


@pytest.mark.parametrize("rule", [diameter_rule, stage_count_rule, lost_motion_rule])
def test_a_papers_rule_reads_a_ratio_as_the_search_does(rule):
    assert rule("25") == rule("25:1") == rule(25)
    for bad in (math.inf, math.nan, "many", None, 1e300):
        with pytest.raises(DesignError, match="ratio"):
            rule(bad)


@pytest.mark.parametrize("formula", [least_module, carrier_radius, first_row_diameter])
def test_arrays_that_do_not_match_are_named(formula):
    with pytest.raises(DesignError, match="matching shapes"):
        formula([1, 2], [2, 3, 4], 54)
