"""A method meets its tolerance and its planet count, or says that nothing does. It calls no failing train good."""

import math
import re

import numpy as np
import pytest

from gearbook import methods
from gearlib import DoubleExternal, DoublePlanet, Simple, Stepped, Wolfrom, synthesize


@pytest.mark.parametrize(
    ("method", "scheme", "ratios"), [("single_row", Simple, (2.5, 12.5)), ("least_diameter", Stepped, (4, 60))]
)
@pytest.mark.parametrize(("tolerance", "planets"), [(0.02, None), (0.02, 3), (0.004, 4), (0, None)])
def test_a_stage_of_least_size(method, scheme, ratios, tolerance, planets):
    for ratio in np.geomspace(*ratios, 7).round(1):
        answers = getattr(methods, method)(ratio=ratio, tolerance=tolerance, planets=planets).answers
        if not answers:
            assert not synthesize(scheme, ratio, tolerance, planets or range(2, 7), (18, 300))
            continue
        train = scheme(*answers["teeth"], answers["planets"])
        assert train.check().ok and train.planets == (planets or train.planets) and min(train.teeth) >= 18
        assert abs(train.ratio / ratio - 1) <= tolerance + 1e-12


def test_the_papers_rule_is_shown_before_the_teeth_that_meet_the_job():
    solution = methods.least_diameter(ratio=9)
    assert re.search(r"z_\{2\} = 34.*7.3 % below.*passes", solution.markdown(), re.DOTALL)
    assert methods.least_diameter(ratio=9, tolerance=0.03, planets=3).answers["teeth"] == (18, 36, 18, 72)
    assert methods.single_row(ratio=4.5, most_planets=3).answers["teeth"] == (20, 25, 70)


@pytest.mark.parametrize(("tolerance", "planets"), [(0.02, 3), (0.005, 4), (0.02, 2)])
def test_a_wolfrom_train(tolerance, planets):
    for ratio in 25, 33, 60, 95, 170:
        train = Wolfrom(*methods.wolfrom(ratio, tolerance=tolerance, planets=planets).answers["teeth"], planets)
        assert train.check().ok and abs(train.ratio / ratio - 1) <= tolerance + 1e-12


def test_a_pair_is_added_only_where_the_stages_miss():
    assert methods.stage_count(ratio=110).answers["pair"] is None
    answers = methods.stage_count(ratio=37, tolerance=0.001).answers
    assert (answers["teeth"], answers["pair"]) == ((17, 34, 85), (35, 36))  # 6 · 6 · 36/35


@pytest.mark.parametrize("planets", [2, 4, 5, 6])
def test_equal_stages_take_their_planets(planets):
    for ratio in 30, 250, 1570:
        answers = methods.stage_count(ratio, planets=planets).answers
        driving, driven = answers["pair"] or (1, 1)
        train = Simple(*answers["teeth"], planets)
        assert train.check().ok and train.ratio ** answers["stages"] * driven / driving == pytest.approx(ratio, 0.02)


@pytest.mark.parametrize(("tolerance", "planets"), [(0.02, 3), (0.001, 3), (0.01, 2)])
def test_a_split_for_lost_motion(tolerance, planets):
    for total in 28, 100, 333, 2720:
        trains = [
            Simple(*each, planets)
            for each in methods.lost_motion(total, 3, 7, 0.4, tolerance, planets).answers["teeth"]
        ]
        assert all(train.check().ok for train in trains)
        assert math.prod(train.ratio for train in trains) == pytest.approx(total, rel=tolerance)


@pytest.mark.parametrize(("ratio", "planets", "fraction"), [(10.123, 3, "1/2"), (12, 4, "5"), (10, 3, "1")])
def test_factors_go_on_to_teeth_that_take_the_planets(ratio, planets, fraction):
    train = DoubleExternal(*methods.factors(ratio, planets, fraction).answers["workable_teeth"], planets)
    assert train.check().ok and train.ratio == pytest.approx(ratio, rel=0.02)


@pytest.mark.parametrize("job", [(2.27, 5, "1"), (10, 3, "7")])
def test_a_first_fraction_that_is_advised_works(job):
    advised = re.search(r"first fraction (\S+)\.", methods.factors(*job).markdown())[1]
    assert DoubleExternal(*methods.factors(*job[:2], advised).answers["classical_teeth"], job[1]).check().ok


def test_double_planets_come_near_a_ratio_that_no_teeth_give():
    assert DoublePlanet(*methods.double_planet(-4.013).answers["teeth"]).ratio == -4


@pytest.mark.parametrize(
    ("teeth", "planets", "fault"),
    [((6, 6, 18), 3, "contact ratio"), ((12, 24, 60), 3, "undercut"), ((18, 18, 54), 5, "assembly")],
)
def test_motion_names_the_fault_and_a_remedy_that_works(teeth, planets, fault):
    solution = methods.motion(teeth=teeth, planets=planets)
    result = solution.markdown().split("**Result.**")[1].replace("−", "-")
    assert not solution.answers["fits"] and fault in result and "fit together" not in result
    for remedy in result.split("To mend")[1].split("; or "):
        other = re.search(r"teeth (\d+)/(\d+)/(\d+)", remedy)
        count = re.search(r"(\d) planets", remedy)
        shifts = [float(shift) for shift in re.findall(r"-?\d\.\d{3}", remedy)[:3]]
        mended = Simple(
            *map(int, other.groups() if other else teeth), int(count[1]) if count else planets, shifts=shifts or None
        )
        assert mended.check().ok
    assert "shifts" not in result.split("To mend")[1].split("; or ")[0]  # which this form could not take


@pytest.mark.parametrize(
    "job",
    [
        {"teeth": (15, 18, 51), "module": 2},
        {"teeth": (12, 24, 60), "module": 1.1, "sun_shift": 0},
        {"teeth": (9, 31, 72), "planets": 4, "centre_distance": 30},
    ],
)
def test_the_advice_on_shifts_passes_when_it_is_typed_in(job):
    solution = methods.profile_shifts(**job)
    pattern = r"Take (?:(\d) planets, )?a shift of (\S+) on the sun, and a centre distance of (\S+) mm"
    planets, shift, distance = re.search(pattern, solution.markdown().replace("−", "-")).groups()
    advised = {"planets": int(planets or 3), "sun_shift": float(shift), "centre_distance": float(distance)}
    assert not solution.answers.get("passes") and methods.profile_shifts(**job | advised).answers["passes"]


@pytest.mark.parametrize(
    "job",
    [
        {},
        {"teeth": (40, 17, 74), "module": 8, "width": 400, "steel": "nitrided", "speed": 0.5, "hours": 100, "grade": 9},
        {"teeth": (17, 52, 121), "steel": "through-hardened", "speed": 0},
    ],
)
def test_every_factor_of_a_rating_is_worked_out_or_has_its_source(job):
    """A step raises unless its formula gives gearlib's value."""
    solution = methods.tooth_strength(**job)
    bare = [step for step in solution.steps if step.result and not step.formula]
    assert all(re.search("ISO|this chapter|true involute", step.reason) for step in bare)
    assert not re.search(r"[ZY]_|K_\{[HFv]", " ".join(step.result for step in bare))


@pytest.mark.parametrize(
    ("job", "advice"),
    [
        (("simple", 10, 0.1, 4), "There is one with 2 planets; or with 3 planets."),
        (("simple", 5.37, 0, 3), "There is one with a tolerance of 0.1 %."),
        (("stepped", 30, 0.02, 4), "3 planets; or with up to 300 teeth."),
        (("simple", 40, 0.02, 3), "There is one with 2 rows in series."),
    ],
)
def test_a_job_with_no_teeth_is_told_only_what_helps(job, advice):
    assert advice in methods.find_teeth(*job).markdown()


def test_the_higher_aim_that_is_advised_reaches_the_first_one():
    aim = re.search(r"an aim of (\S+) makes", methods.wolfrom(ratio=30, efficiency=0.9).markdown())[1]
    assert methods.wolfrom(ratio=30, efficiency=float(aim)).answers["efficiency"] > 0.9
