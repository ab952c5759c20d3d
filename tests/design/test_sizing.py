"""Sizing of given trains, against the papers' numbers and against forces, discs and clearances worked out directly."""

import math

import numpy as np
import pytest

from gearlib import DesignError, DoublePlanet, Simple, Stepped
from gearlib.design import Assumptions, diameter_rule, lost_motion_rule, paper_designs, size_reducer, stage_count_rule

FIGURES = {"strength": 300, "load_factor": 2.5, "width": 14, "housing": 3, "density": 2700, "backlash": (0.03, 0.11)}
TRAINS = [Simple(21, 39, 99), Simple(40, 20, 80, 6), Stepped(18, 72, 18, 108), Stepped(17, 40, 37, 94, 2)]


@pytest.mark.parametrize("train", TRAINS, ids=repr)
def test_a_stage_against_forces_discs_and_clearances(train):
    (stage,) = size_reducer([train], 700, **FIGURES).stages
    m, k = stage.module, train.planets
    d1, d2, d2b, d3 = (m * z for z in train.teeth[:2] + train.teeth[-2:])
    torques = train.torques(700 / float(train.ratio))
    at_sun = 2000 * torques["sun"] / (k * d1) * (1 / d1 + 1 / d2)
    at_ring = 2000 * torques["ring"] / (k * d3) * (1 / d2b - 1 / d3)
    assert stage.train == train.replace(module=m)
    assert stage.width == 14 * m
    assert stage.contact_use == pytest.approx(max(at_sun, at_ring) / (14 * m) / 2.5)
    assert stage.bending_use == pytest.approx(700_000 / (300 * 1.4 * k * train.teeth[-1] * m**3))

    discs = [d1] + [d2] * k + [d1 + d2] * 3 + ([d2b] * k + [d1 + d2] * 3 if isinstance(train, Stepped) else [])
    assert stage.mass == pytest.approx(sum(2700 * math.pi * (d / 2000) ** 2 * 14 * m / 1000 for d in discs))

    # Unknowns: the turns of carrier and planet that take up both clearances.
    arm, cosine = train.centre_distance * m, math.cos(math.radians(20))
    turn, _ = np.linalg.solve([[arm, -d2 / 2], [arm, d2b / 2]], [0.03 / cosine, 0.11 / cosine])
    assert stage.lost_motion == pytest.approx(60 * math.degrees(turn))


@pytest.mark.parametrize(
    "train",
    [
        Simple(19, 17, 56, module=45, shifts=(0.617, 0.8021, 0.5013), tip_diameters=(978.808, 905.47, 2475.118)),
        Simple(21, 39, 99, helix_angle=20, diametral_pitch=16, backlash=0.05),
        Stepped(18, 50, 19, 88, 2, helix_angle=-12, pressure_angle=25).with_coaxial_shifts(),
    ],
    ids=lambda train: train.label,
)
def test_a_shifted_or_helical_stage_against_hertz(train):
    reducer = size_reducer([train], 700, **FIGURES)
    (stage,) = reducer.stages
    sized, scale = stage.train, stage.module / train.module
    assert reducer.ok and (sized.shifts, sized.helix_angle) == (train.shifts, train.helix_angle)
    assert sized.wheels[1].tip_diameter == pytest.approx(scale * train.wheels[1].tip_diameter)
    assert f"module {train.module:g} mm was replaced by {stage.module:g} mm" in repr(reducer)
    assert size_reducer([sized], 700, **FIGURES).notes == ()

    # The normal force over one line of contact, on the radii of curvature at the pitch point.
    sun, planet, *_, ring = sized.wheels
    cosine = math.sqrt(
        1 - (math.sin(math.radians(sun.helix_angle)) * math.cos(math.radians(train.pressure_angle))) ** 2
    )
    torques, loads, rows = sized.torques(700 / float(train.ratio)), [], []
    for mesh, wheel, sign in zip(sized.meshes, (sun, ring), (1, -1), strict=True):
        angle = math.radians(mesh.working_angle)
        radii = [each.base_diameter / 2 * math.tan(angle) / cosine for each in (mesh.first, mesh.second)]
        force = 2000 * torques[wheel.name] / (train.planets * wheel.base_diameter * cosine)
        loads.append(force * cosine / stage.width * (1 / radii[0] + sign / radii[1]) * math.sin(math.radians(40)) / 4)
        lever = planet if sign > 0 else mesh.first
        rows.append([mesh.centre_distance * math.cos(angle), -sign * lever.base_diameter / 2])
    assert stage.contact_use == pytest.approx(max(loads) / 2.5, rel=1e-3)
    turn, _ = np.linalg.solve(rows, [0.03 / cosine, 0.11 / cosine])
    assert stage.lost_motion == pytest.approx(60 * math.degrees(turn))


def test_the_diameter_papers_example():
    (stage,) = size_reducer([Stepped(18, 72, 18, 108)], 2500).stages
    assert stage.module == 3
    assert round(3 * stage.bending_use ** (1 / 3), 1) == 2.7


def test_the_stage_count_papers_table_2():
    """Two stages of ratio 8 have relative mass 1680 when each is just wide enough for contact."""
    reducer = size_reducer([Simple(18, 54, 126)] * 2, 6400, strength=10_000)
    mass = sum(stage.mass * stage.contact_use for stage in reducer.stages)
    assert mass / (math.pi / 4 * 7850e-9 * 2 * 100_000 / (3 * 4)) == pytest.approx(1680)


def test_a_torque_at_the_limit_keeps_its_module():
    limit = 400 * 3 * 108 * 3**3 / 1000
    modules = [size_reducer([TRAINS[2]], torque).stages[0].module for torque in (limit, limit * 1.000001, 0.001)]
    assert modules == [3, 4, 0.2]
    assert size_reducer([TRAINS[2]], 0.001, finest_module=0.35).stages[0].module == 0.4


def test_stages_in_series():
    reducer = size_reducer([Simple(18, 27, 72), Simple(18, 18, 54, 4)], 1000, mesh_loss=0.02)
    first, last = reducer.stages
    assert (reducer.ratio, first.torque, last.torque) == (20, 250, 1000)
    assert reducer.lost_motion == pytest.approx(last.lost_motion + first.lost_motion / 4)
    assert reducer.efficiency == pytest.approx((1 + 4 * 0.98**2) / 5 * (1 + 3 * 0.98**2) / 4)
    assert reducer.ok and not size_reducer([Simple(18, 18, 54, 5), Simple(18, 27, 72)], 1000).ok
    assert "Ratio 20," in repr(reducer) and "18/27/72" in reducer._repr_markdown_()


@pytest.mark.parametrize(
    "trains",
    [
        [],
        Simple(18, 18, 54),
        [DoublePlanet(24, 18, 18, 96)],
        [Simple(18, 18, 55)],
        [Simple(18, 18, 54, shifts=(0.1, 0, 0))],
        [Stepped(18, 20, 30, 68)],
    ],
    ids=repr,
)
def test_trains_outside_the_model_are_refused(trains):
    with pytest.raises(DesignError, match="^trains"):
        size_reducer(trains, 100)


def test_a_torque_beyond_every_module_is_refused():
    with pytest.raises(DesignError, match="^torque .* 18/18/54"):
        size_reducer([Simple(18, 18, 54)], 1e9)


@pytest.mark.parametrize("name", Assumptions.__dataclass_fields__)
@pytest.mark.parametrize("value", [-1, math.nan, 1e30, "4", (1, 2, 3)], ids=repr)
def test_a_bad_figure_is_named(name, value):
    with pytest.raises(DesignError, match=f"^{name}"):
        Assumptions(**{name: value})


def test_the_diameter_rule_stays_near_the_ravine_with_two_planets_or_more():
    for ratio in (4, 45, *(1 + np.arange(18.45, 103) / 18) ** 2):  # one for each tooth count of the large step
        (train,) = diameter_rule(ratio)
        assert train.planets >= 2 and train.check().ok
        assert abs(train.teeth[1] - 18 * (ratio**0.5 - 1)) <= 1.5


def test_the_rules_give_the_papers_own_examples():
    assert diameter_rule(25) == [Stepped(18, 72, 18, 108, 3)]
    assert paper_designs(20, 2500)["diameter paper"].label == "18/63/18/99"
    assert diameter_rule(4) == [Simple(18, 18, 54, 4)]
    assert [len(diameter_rule(ratio)) for ratio in (45, 46)] == [1, 2]
    assert [train.label for train in lost_motion_rule(3 * 3 * 7 * 7 * 7)] == ["90/45/180"] * 2 + ["30/75/180"] * 3
    assert lost_motion_rule(2720)[2].label == "34/71/176"


@pytest.mark.parametrize(
    "ratio, stages",
    [(2.4, 1), (8, 1), (8.1, 2), (46.485, 2), (46.656, 3), (269.774, 3), (279.106, 4), (1507.118, 4)]
    + [(1514.369, 5), (10435.527, 5), (10506.9, 6), (262144, 6)],
)
def test_the_stage_count_rule_follows_table_3(ratio, stages):
    assert len(stage_count_rule(ratio)) == stages


def test_a_rule_out_of_its_range_is_left_out_but_bad_input_is_not():
    assert list(paper_designs(2.5, 10)) == ["stage-count paper"]
    assert list(paper_designs("8:1", 10)) == ["diameter paper", "stage-count paper"]
    assert all(reducer.ok for reducer in paper_designs(2720, 5).values())
    for name, value in {"ratio": -4, "torque": 0, "width": 0}.items():
        with pytest.raises(DesignError, match=f"^{name}"):
            paper_designs(**{"ratio": 25, "torque": 10, name: value})
