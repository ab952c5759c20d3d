"""Random trains against a method that shares nothing with the solver, and power flows worked out by hand."""

import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

from gearlib import DesignError, External, Internal, Transmission
from gearlib.mechanics.transmissions.losses import efficiencies

from .trains import PRIUS, WOLFROM_DRIVE, ZF, simple, wolfrom


def random_train(seed):
    """Stepped sets between random shafts, each with its basic ratio and basic efficiency."""
    draw = random.Random(seed)
    count = draw.randint(1, 3)
    shafts, meshes, sets, losses = ["in", "out", "held", "a", "b"][: count + 2], [], [], []
    for place in range(count):
        first, last, carrier = draw.sample(shafts, 3)
        z1, z2, z3 = (draw.randint(15, 40) for _ in range(3))
        kind, z4 = draw.choice([(External, draw.randint(15, 40)), (Internal, draw.randint(60, 120))])
        meshes += [
            External(first, z1, f"p{place}", z2, carrier=carrier),
            kind(f"p{place}", z3, last, z4, carrier=carrier),
        ]
        losses += [draw.uniform(0, 0.15), draw.uniform(0, 0.15)]
        sets.append((first, last, carrier, kind.sign * z2 * z4 / (z1 * z3), (1 - losses[-1]) * (1 - losses[-2])))
    return Transmission(meshes), shafts, sets, losses


def by_basic_ratios(shafts, sets, input, output):
    """Ratio and efficiency from each set's basic ratio, with the power tried both ways through every set."""

    def columns(ways):
        matrix = np.zeros((len(shafts), len(sets)))
        for place, ((first, last, carrier, basic, kept), way) in enumerate(zip(sets, ways, strict=True)):
            taxed = basic * kept**way
            matrix[[shafts.index(body) for body in (first, last, carrier)], place] = 1, -taxed, taxed - 1
        return matrix

    unit = dict(zip(shafts, np.eye(len(shafts)), strict=True))
    willis = np.vstack([columns([0] * len(sets)).T, unit["held"], unit[input]])
    speeds = dict(zip(shafts, np.linalg.solve(willis, np.eye(len(shafts))[-1]), strict=True))
    rolling = np.array([speeds[first] - speeds[carrier] for first, _, carrier, *_ in sets])
    best = 0
    for ways in product(*((1, -1) if abs(speed) > 1e-9 else (0,) for speed in rolling)):
        *torques, load, _ = np.linalg.solve(np.column_stack([columns(ways), -unit[output], -unit["held"]]), unit[input])
        if all(np.array(torques) * rolling * ways > -1e-9):
            best = max(best, -load * speeds[output])
    return 1 / speeds[output], best


def driving_trains(seeds):
    for seed in seeds:
        train, shafts, sets, losses = random_train(seed)
        try:
            train.ratio(input="in", output="out", held="held")
            train.speeds({"in": 1}, held="held")
            train.power_flow(input="in", output="out", held="held")
        except DesignError:
            continue
        if set(shafts) <= set(train.bodies):
            yield train, shafts, sets, losses


def test_random_trains_agree_with_the_method_of_basic_ratios():
    locking = []
    for train, shafts, sets, losses in driving_trains(range(150)):
        ratio, forward = by_basic_ratios(shafts, sets, "in", "out")
        result = train.efficiency(losses, input="in", output="out", held="held")
        assert train.ratio(input="in", output="out", held="held") == approx(ratio)
        assert result == approx((forward, by_basic_ratios(shafts, sets, "out", "in")[1]), abs=1e-9)
        locking.append(result.self_locking)
    assert len(locking) > 90 and sum(locking) > 10


def test_torques_add_up_to_zero_and_the_power_that_vanishes_is_lost_in_the_meshes():
    checked = 0
    for train, _, _, losses in driving_trains(range(200, 280)):
        drive = {"input": "in", "output": "out", "held": "held", "mesh_loss": losses}
        if forward := train.efficiency(**drive).forward:
            torques, flow = train.torques(-7, **drive), train.power_flow(**drive)
            assert sum(torques.values()) == approx(0, abs=1e-8)
            assert torques["out"] == approx(7 * forward * train.ratio(input="in", output="out", held="held"))
            assert flow.losses == approx(np.multiply(flow.rolling, losses), abs=1e-9)
            assert flow.efficiency == approx(forward) and sum(flow.shafts.values()) == approx(1 - forward)
            checked += 1
    assert checked > 40


def test_arrays_of_trains_agree_with_single_ones():
    teeth = np.random.default_rng(1).integers([10, 20, 70, 20, 70], [30, 40, 100, 40, 100], (40, 5))
    s, p1, r1, p2, r2 = teeth.T
    pairs = zip(wolfrom(*teeth[0]).meshes, [(s, p1), (p1, -r1), (p2, -r2)], strict=True)
    meshes = [mesh.willis._replace(first_teeth=one, second_teeth=other) for mesh, (one, other) in pairs]
    ways = [("sun", "second ring"), ("second ring", "sun")]
    found = np.transpose([efficiencies(meshes, [0.02, 0.03, 0.04], *way, "ring") for way in ways])
    assert found == approx(np.array([wolfrom(*row).efficiency([0.02, 0.03, 0.04], **WOLFROM_DRIVE) for row in teeth]))
    assert 0 < np.count_nonzero(found[:, 1]) < 40


def test_clutch_and_brake_torques_in_first_gear():
    torques = ZF.torques(23, input="C2", output="C4", held=["S1", "R1"], joined=[("C2", "S4")])
    # Set 4 reduces alone. Its ring's 85 N·m stand on carrier 1, which passes a third to its sun.
    assert torques == approx({"C2": 23, "C4": -108, "S1": 85 / 3, "R1": 170 / 3, ("C2", "S4"): 23})


def test_the_frame_takes_the_reaction_of_fixed_axles():
    pair = Transmission([External("pinion", 20, "wheel", 60)])
    torques = pair.torques(10, input="pinion", output="wheel", mesh_loss=0.02)
    assert torques == approx({"pinion": 10, "wheel": 29.4, "frame": -39.4})
    assert pair.efficiency(0.02, input="pinion", output="wheel") == approx((0.98, 0.98))


@pytest.mark.parametrize(("sun_speed", "factor"), [(5000, 1 / 0.99**2), (-5000, 0.99**2)])
def test_the_speeds_of_a_differential_decide_which_wheel_friction_favours(sun_speed, factor):
    drive = {"output": ["sun", "ring"], "speeds": {"engine": 1500, "sun": sun_speed}, "mesh_loss": 0.01}
    torques = PRIUS.torques({"engine": 100}, **drive)
    assert torques["ring"] / torques["sun"] == approx(78 / 30 * factor)
    entering = 100 * 1500 + max(0, torques["sun"] * sun_speed)
    assert PRIUS.power_flow({"engine": 100}, **drive).watts == approx(entering * 2 * np.pi / 60)


@pytest.mark.parametrize(("back", "circulating"), [(External, 0), (Internal, 3)])
def test_power_circulates_when_two_paths_oppose(back, circulating):
    # The ring is geared to the sun at ±1/4 of its speed, so the paths carry 20 and ±15 parts of the power.
    loop = [External("sun", 20, "lay", 40), back("lay", 20, "ring", 40)]
    train = Transmission(simple("sun", 20, "carrier", "ring", 60) + loop)
    flow = train.power_flow(input="sun", output="carrier")
    assert flow.circulating == approx(circulating)
    assert flow.paths["sun", "[set 1]"] == approx(4 if circulating else 4 / 7)
    assert ("Circulating power: 3 of the input" in repr(flow)) == bool(circulating)


def test_a_wolfrom_train_has_no_loop_but_rolls_far_more_than_its_input():
    flow = wolfrom(26, 52, 130, 47, 125).power_flow(**WOLFROM_DRIVE)
    assert flow.rolling == approx((5 / 6, 99 / 6, 100 / 6 - 1))  # the carrier turns at 1/6, the output at 1/100
    assert not flow.circulating and "More than the input power rolls in planet–ring and" in repr(flow)


def test_a_train_jams_when_no_choice_of_driving_wheels_agrees_with_its_forces():
    stepped = [
        ("b", 27, 29, 17, "in", 95, "out"),
        ("out", 27, 28, 27, "in", 19, "a"),
        ("held", 25, 26, 40, "b", 91, "a"),
    ]
    losses, meshes, sets = [0.01, 0.062, 0.055, 0.072, 0.105, 0.089], [], []
    for place, (first, z1, z2, z3, last, z4, arm) in enumerate(stepped):
        kind, kept = Internal if z4 > z3 else External, (1 - losses[2 * place]) * (1 - losses[2 * place + 1])
        meshes += [External(first, z1, f"p{place}", z2, carrier=arm), kind(f"p{place}", z3, last, z4, carrier=arm)]
        sets.append((first, last, arm, kind.sign * z2 * z4 / (z1 * z3), kept))
    assert by_basic_ratios(["in", "out", "held", "a", "b"], sets, "in", "out")[1] == 0
    assert Transmission(meshes).efficiency(losses, input="in", output="out", held="held").forward == 0


def test_a_long_chain_stays_accurate_though_its_torques_span_many_powers_of_ten():
    stages = [mesh for place in range(40) for mesh in simple(f"s{place}", 20, f"s{place + 1}", "frame", 60)]
    idler = simple("s20", 20, "loose", "frame", 60)
    result = Transmission(stages + idler).efficiency(0.01, input="s0", output="s40")
    assert result == approx((((1 + 3 * 0.99**2) / 4) ** 40, (4 / (1 + 3 / 0.99**2)) ** 40))
