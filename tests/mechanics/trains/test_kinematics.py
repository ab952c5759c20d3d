from fractions import Fraction
from itertools import permutations

import pytest
from pytest import approx

from gearlib import DesignError, DoubleExternal, DoublePlanet, Simple, Stepped

TRAINS = [Simple(18, 18, 54), Stepped(18, 72, 18, 108), DoubleExternal(56, 28, 30, 54), DoublePlanet(24, 18, 21, 102)]
DRIVES = [
    (train, dict(zip(("input", "output", "held"), order, strict=True)))
    for train in TRAINS
    for order in permutations(train.members)
]


def test_usual_ratios():
    assert [train.ratio for train in TRAINS] == [4, 25, 10, Fraction(-13, 4)]


@pytest.mark.parametrize(("train", "drive"), DRIVES)
def test_pitch_circles_roll_without_slip(train, drive):
    speeds = train.speeds(**drive)
    assert (speeds[drive["input"]], speeds[drive["held"]]) == (1, 0)
    assert train.ratio_for(**drive) * speeds[drive["output"]] == 1
    # Along the arm, a wheel centred at c moves the point at r with speed ω_carrier c + ω (r − c).
    centres = {train.wheel_names[0]: 0}
    for mesh in train.meshes:
        one, other = mesh.first, mesh.second
        contact = centres[one.name] + one.teeth
        centres[other.name] = centres["second planet"] = contact + other.teeth
        if other.name == train.wheel_names[-1]:
            centres[other.name] = 0
            contact = other.teeth
            centres[one.name] = other.teeth + (-one.teeth if mesh.internal else one.teeth)
        first, second = (
            speeds["carrier"] * centres[wheel.name] + speeds[wheel.name] * (contact - centres[wheel.name])
            for wheel in (one, other)
        )
        assert first == second


@pytest.mark.parametrize(("train", "drive"), DRIVES)
def test_torques_balance_and_the_loss_is_the_tax_on_rolling_power(train, drive):
    speeds, (first, _, last) = train.speeds(**drive), train.members
    lossless = train.torques(7, **drive)
    assert sum(lossless[member] * speeds[member] for member in train.members) == approx(0, abs=1e-9)

    torques = train.torques(7, mesh_loss=0.01, **drive)
    assert torques[drive["input"]] == approx(7)
    assert sum(torques.values()) == approx(0, abs=1e-9)
    rolling = [torques[wheel] * (speeds[wheel] - speeds["carrier"]) for wheel in (first, last)]
    assert -min(rolling) / max(rolling) == approx(0.99 ** len(train.meshes))
    efficiency = train.efficiency(0.01, **drive)
    assert efficiency.forward == approx(1 - sum(rolling) / 7)
    assert efficiency.backward == train.efficiency(0.01, input=drive["output"], output=drive["input"]).forward


def test_textbook_efficiency_of_a_simple_reducer():
    basic = 0.98 * 0.99
    result = Simple(18, 18, 54).efficiency((0.02, 0.01))
    assert result == approx(((1 + 3 * basic) / 4, 4 / (1 + 3 / basic)))
    assert not result.self_locking


def test_two_external_meshes_lock_once_the_basic_efficiency_falls_below_the_basic_ratio():
    train = DoubleExternal(56, 28, 30, 54)
    assert not train.efficiency((0.099, 0)).self_locking
    locked = train.efficiency((0.101, 0))
    assert locked.self_locking and locked.backward == 0 < locked.forward
    with pytest.raises(DesignError, match="locks"):
        train.torques(1, mesh_loss=0.06, input="sun")


@pytest.mark.parametrize(
    ("named", "ratio"),
    [({"held": "carrier"}, "-3"), ({"held": "sun"}, "4/3"), ({"input": "carrier"}, "1/4"), ({"input": "ring"}, "4/3")],
)
def test_members_not_named_keep_their_roles_where_they_can(named, ratio):
    assert Simple(18, 18, 54).ratio_for(**named) == Fraction(ratio)
