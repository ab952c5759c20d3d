"""The workbench's functions as a notebook calls them, against published cases and independent methods."""

import csv
import math
import random
import re
from fractions import Fraction
from itertools import product

import ezdxf
import numpy as np
import pytest

from gearbook import methods
from gearbook.methods._schemes import SCHEMES
from gearlib import Bevel, DesignError, Duty, External, Internal, Simple, Stepped, rate, synthesize
from gearlib.design import rate_reducer

TRAINS = {
    "simple": (33, 21, 75),
    "stepped": (18, 36, 18, 72),
    "double external": (56, 28, 30, 54),
    "double planet": (24, 18, 18, 96),
    "double internal": (90, 39, 36, 87),
    "wolfrom": (26, 52, 130, 47, 125),
}


def simple_set(sun, carrier, ring, teeth, planet):
    middle = (teeth[1] - teeth[0]) // 2
    return [
        External(sun, teeth[0], planet, middle, carrier=carrier),
        Internal(planet, middle, ring, teeth[1], carrier=carrier),
    ]


@pytest.mark.parametrize("scheme", TRAINS)
def test_any_one_wheel_may_be_blank(scheme):
    teeth = TRAINS[scheme]
    for blank in range(len(teeth)):
        assert methods.check_train(scheme, (*teeth[:blank], None, *teeth[blank + 1 :])).answers["teeth"] == teeth


def test_a_blank_wheel_follows_two_modules():
    # 2 · (20 + 40) = 3 · (z3 − 20)
    assert methods.check_train("stepped", (20, 40, 20, None), module=(2, 3)).answers["teeth"][-1] == 60


def test_the_bilateral_drive_gear_as_published():
    shifts = (0.476, 0.762, 2.000, 0.536, 1.210)
    answers = methods.check_train("wolfrom", (12, 39, 90, 32, 81), module=(0.8, 0.8467), shifts=shifts).answers
    assert answers["ratio"] == pytest.approx(5967 / 62) and answers["efficiency"] == pytest.approx(0.8150, abs=5e-5)
    assert "coaxial" not in answers["failing"]


def test_the_prius_splits_its_torque_as_published():
    answers = methods.check_train(teeth=(30, 23, 78), speeds={"carrier": 1220, "ring": 3664.2}, torque=18).answers
    assert answers["torques"] == pytest.approx({"carrier": 18, "sun": -5, "ring": -13})


def test_a_rating_is_the_same_for_a_torque_at_either_end_and_in_a_turning_frame():
    expected = rate(Simple(18, 27, 72, module=3), 1000, 30, Duty(60)).torque_capacity
    ways = [
        {"speed": 300, "torque": 200},
        {"speed": -300, "torque": 1000, "torque_on": "output"},
        {"speeds": {"sun": 400, "ring": 100}, "torque": 200},
        {"speed": 300, "power": 2 * math.pi},
    ]
    for way in ways:
        answers = methods.check_train(teeth=(18, 27, 72), module=3, width=30, **way).answers
        assert answers["capacity"] == pytest.approx(expected) and answers["holds"]


@pytest.mark.parametrize(
    ("teeth", "planets", "marks"),
    [((33, 21, 75), 3, 0), ((12, 24, 60), 3, 1), ((24, 12, 48), 4, 4), ((33, 21, 78), 3, 3)],
)
def test_a_fault_that_is_no_collision_is_marked_on_each_wheel(teeth, planets, marks):
    drawing = methods.check_train(teeth=teeth, planets=planets).drawings["end view"]
    group = drawing.partition('class="faults"')[2]
    assert group.count("<circle") == marks


def test_the_train_turns_at_its_true_relative_speeds():
    drawing = methods.check_train(teeth=(18, 18, 54), held="sun").drawings["end view"]
    ring, carrier = (float(re.search(rf'class="{name}".*?dur="(.*?)s"', drawing)[1]) for name in ("ring", "carrier"))
    assert carrier / ring == pytest.approx(4 / 3)


def test_a_train_saves_its_sheet_and_its_outlines(tmp_path):
    solution = methods.check_train(teeth=(12, 24, 60), module=2)
    for name in "a.csv", "a.svg", "a.dxf":
        solution.save(tmp_path / name)
        assert not re.search(r"check\(\)|backlash=", (tmp_path / name).read_text(encoding="utf-8"))
    sheet = {row[0]: row[1:] for row in csv.reader((tmp_path / "a.csv").open(encoding="utf-8-sig"))}
    assert sheet["reference diameter, mm"] == ["24.000", "48.000", "120.000"]
    outlines = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("LWPOLYLINE")
    assert len(outlines) == 5 and max(math.hypot(*point) for point in outlines[0].get_points("xy")) == pytest.approx(14)
    with pytest.raises(DesignError, match="ending"):
        methods.motion().save(tmp_path / "b.dxf")


ZF_8HP = [
    *simple_set("a", "c", "b", (48, 96), "p1"),
    *simple_set("a", "in", "e", (48, 96), "p2"),
    *simple_set("e", "f", "g", (69, 111), "p3"),
    *simple_set("g", "out", "c", (23, 85), "p4"),
]
ZF_CLUTCHES = {"C": ("in", "g"), "D": ("f", "out"), "E": ("e", "g")}
ZF_GEARS = {"ABD": -3.2968, "ABC": 4.6957, "ABE": 3.1304, "BCE": 2.1039, "BDE": 1.6667, "BCD": 1.2845, "ACD": 0.8392}


@pytest.mark.parametrize("engaged", [*ZF_GEARS, "CDE"])
def test_each_gear_of_the_zf_8hp(engaged):
    brakes = [name.lower() for name in engaged if name in "AB"]
    clutches = [ZF_CLUTCHES[name] for name in engaged if name in ZF_CLUTCHES]
    answers = methods.compound_train(
        ZF_8HP, {"in": 1000}, brakes=brakes, clutches=clutches, torque=1, driven="out"
    ).answers
    assert answers["ratio"] == pytest.approx(ZF_GEARS.get(engaged, 1), abs=5e-5)
    assert answers["torques"]["out"] == pytest.approx(-answers["ratio"])


def test_the_working_solves_random_trains_as_numpy_does_and_uses_only_what_it_has_found():
    chance = random.Random(25)
    solved = 0
    for _ in range(40):
        meshes = []
        for place in range(3):
            sun = chance.randrange(18, 40)
            meshes += simple_set(*chance.sample("abcde", 3), (sun, sun + 2 * chance.randrange(12, 30)), f"p{place}")
        bodies = sorted({body for mesh in meshes for body in (mesh.first, mesh.second, mesh.carrier)})
        known = dict(zip(bodies, (100, -30), strict=False))
        matrix = [[mesh.willis.terms().get(body, 0) for body in bodies] for mesh in meshes] + np.eye(len(bodies))[
            :2
        ].tolist()
        solution = methods.compound_train(meshes, known)
        if len(bodies) != len(matrix) or np.linalg.matrix_rank(matrix) < len(bodies):
            continue
        expected = np.linalg.solve(matrix, [0] * 6 + [100, -30])
        assert [solution.answers["speeds"][body] for body in bodies] == pytest.approx(expected)
        found = set(known)
        for step in (step for step in solution.steps if "one unknown" in step.reason):
            new, *used = re.findall(r"omega_\{\\text\{(\w+)", step.result)
            assert set(used) <= found and new not in found
            found.add(new)
        assert found == set(bodies)
        solved += 1
    assert solved > 20


def test_a_differential_shares_its_torque_equally():
    axle = [Bevel(side, 16, "pinion", 10, carrier="cage", side=side) for side in ("left", "right")]
    answers = methods.compound_train(axle, {"cage": 200, "left": 210}, torque=600).answers
    assert answers["torques"] == {"cage": 600, "left": -300, "right": -300}
    assert answers["powers"]["right"] == pytest.approx(-300 * 190 * math.pi / 30)


def test_power_that_circulates_is_named():
    closed = [Simple(20, 20, 60), External("sun", 20, "lay", 40), Internal("lay", 40, "ring", 80)]
    solution = methods.compound_train(closed, {"sun": 1600}, torque=1, driven="carrier")
    # The ring turns at −400 and the carrier at 100, so the ring's 12 N·m pass three times the input.
    assert (
        solution.answers["circulating"] == pytest.approx(3)
        and "circulates inside the train: 300 %" in solution.markdown()
    )


@pytest.mark.parametrize(
    ("job", "reason"),
    [
        ({"speeds": {"s": 1}}, "The train is free.*needs 1 more brake"),
        ({"speeds": {"s": 1}, "brakes": ["c", "r"]}, "The train is locked: 's' cannot turn with 'c' held and 'r' held"),
        ({"speeds": {"s": 4, "c": 2, "r": 0}}, "The speeds disagree"),
    ],
)
def test_a_free_or_locked_train_gets_a_reason_and_a_drawing(job, reason):
    solution = methods.compound_train(simple_set("s", "c", "r", (18, 54), "p"), **job)
    assert not solution.answers and solution.drawings and re.search(reason, solution.markdown())


@pytest.mark.parametrize(
    ("scheme", "ratio"), [("simple", 1.3), ("simple", -2.7), ("stepped", -7), ("double planet", 3.3)]
)
def test_the_hand_method_serves_another_drive(scheme, ratio):
    held = "sun" if ratio == 1.3 else "carrier"
    answers = methods.find_teeth(scheme, ratio, 0.005, held=held).answers
    assert answers["by_hand"]
    assert answers["teeth"] in [train.teeth for train in synthesize(SCHEMES[scheme].train, ratio, 0.005, held=held)]


def test_a_range_and_a_chosen_wheel():
    every = [(sun, (90 - sun) // 2, 90) for sun in range(18, 31, 2) if (sun + 90) % 3 == 0]
    assert sorted(methods.find_teeth("simple", (4, 6), chosen={"ring": 90}).answers["sets"]) == every


@pytest.mark.parametrize(("scheme", "ratio", "least"), [("simple", 6, 10), ("simple", 3.3, 17), ("stepped", 20, 12)])
def test_the_quick_search_for_shifts_finds_the_smallest_set_of_the_full_one(scheme, ratio, least):
    answers = methods.find_teeth(scheme, ratio, least_teeth=least, shifted=True).answers
    most = max(answers["teeth"]) + 6
    assert (
        answers["smallest_teeth"]
        == synthesize(SCHEMES[scheme].train, ratio, 0.02, 3, (least, most), shifted=True)[0].teeth
    )


@pytest.mark.parametrize(
    ("total", "tolerance", "rows", "pairs"),
    [(20, 0, 2, 0), (47, 0, 0, 2), (3.15, 0.01, 0, 1), (125, 0.001, 2, 1), (630, 0.005, 1, 3), (256, 0, 4, 0)],
)
def test_a_split_meets_its_total_with_stages_that_can_be_built(total, tolerance, rows, pairs):
    answers = methods.find_teeth("simple", total, tolerance, rows=rows, pairs=pairs).answers
    stages = answers["teeth"]
    assert [len(stage) for stage in stages] == [2] * pairs + [3] * rows
    ratio = math.prod(Fraction(-stage[1], stage[0]) if len(stage) == 2 else Simple(*stage).ratio for stage in stages)
    assert abs(abs(ratio) / Fraction(str(total)) - 1) <= tolerance and answers["ratio"] == float(ratio)
    assert all(Simple(*stage).check().ok for stage in stages[pairs:])


def test_a_total_that_raises_the_speed_is_split_too():
    *pair, first, second = methods.find_teeth("simple", "1/97", 0.01, driving="carrier", rows=2, pairs=1).answers[
        "teeth"
    ]
    assert Simple(*first).ratio * Simple(*second).ratio * Fraction(*pair[0]) == pytest.approx(97, rel=0.011)


def test_two_pairs_have_the_fewest_teeth_that_a_plain_loop_finds():
    pairs = list(product(range(17, 22), range(17, 90)))
    least = min(a + b + c + d for (a, b), (c, d) in product(pairs, pairs) if abs(b * d / (a * c) / 11.3 - 1) <= 0.001)
    assert sum(map(sum, methods.find_teeth(ratio=11.3, tolerance=0.001, rows=0, pairs=2).answers["teeth"])) == least


def test_own_stages_have_the_lost_motion_and_the_inertia_of_the_same_design():
    design = methods.reducer(ratio=40, torque=300, stages=2).answers
    own = methods.check_reducer(
        design["teeth"], design["modules"], planets=design["planets"], widths=design["widths"], torque=300
    )
    assert own.answers["lost_motion"] == pytest.approx(design["lost_motion"]) and own.answers["holds"]
    assert not methods.check_reducer(
        design["teeth"], design["modules"], planets=design["planets"], widths=design["widths"], torque=400
    ).answers["holds"]


@pytest.mark.parametrize("teeth", [(18, 36, 18, 72), (9, 31, 72)])
def test_the_play_of_a_stepped_or_shifted_stage_is_gearlibs(teeth):
    train = (Simple if len(teeth) == 3 else Stepped)(*teeth, module=2, backlash=0.1).with_coaxial_shifts()
    answers = methods.check_reducer([teeth], 2, 0.1, widths=20, torque=50).answers
    built = rate_reducer([train], 50, 20, Duty(60))
    assert (answers["lost_motion"], answers["inertia"]) == pytest.approx((built.lost_motion, built.inertia))


def test_the_shifts_that_a_stage_gets_allow_for_its_backlash():
    assert methods.check_reducer([(9, 31, 72)], 1.5).answers["ok"]


def test_a_design_keeps_to_its_new_limits():
    usual = methods.reducer(ratio=5, torque=100).answers
    limit = 0.95 * usual["lost_motion"]
    assert methods.reducer(ratio=5, torque=100, max_lost_motion=limit).answers["lost_motion"] <= limit
    assert min(methods.reducer(ratio=5, torque=100, finest_module=2).answers["modules"]) >= 2 > min(usual["modules"])
    static = {"ratio": 5, "torque": 1000, "hours": 1}
    assert methods.reducer(**static, reversing=True).answers["mass"] > methods.reducer(**static).answers["mass"]


def test_a_limit_that_no_design_meets_is_told_a_backlash_that_does():
    job = {"ratio": 5, "torque": 100, "max_lost_motion": 2}
    solution = methods.reducer(**job)
    backlash = float(re.search(r"a backlash of (\S+) mm", solution.markdown())[1])
    assert not solution.answers and methods.reducer(**job, backlash=backlash).answers["lost_motion"] <= 2


def test_a_saved_check_states_all_that_was_given():
    job = {"module": 3, "helix_angle": 15, "backlash": 0.1, "shifts": (0.2, -0.2, -0.2), "torque": 200, "width": 30}
    text = methods.check_train(teeth=(18, 27, 72), steel="nitrided", ring_steel="through-hardened", **job).markdown()
    given = [
        "3 planets",
        "of 3 mm",
        "15°",
        "0.1 mm",
        "0.200, −0.200",
        "30 mm wide",
        "nitrided",
        "rings through-hardened",
    ]
    assert [words for words in given if words not in text] == []
