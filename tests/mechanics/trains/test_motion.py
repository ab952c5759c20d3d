"""The schemes as transmissions: two inputs, coupling, friction, arrays, efficient shifts and mesh phases."""

from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from gearlib import DesignError, DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Transmission, Wolfrom
from gearlib.mechanics.teeth.friction import friction_loss
from gearlib.show.drawings.placement import place_wheels

BILATERAL = Wolfrom(12, 39, 90, 32, 81, module=(0.8, 0.8467), shifts=(0.476, 0.762, 2, 0.536, 1.21))
TRAINS = [Simple(18, 18, 54), Stepped(18, 72, 18, 108), DoubleExternal(56, 28, 30, 54), DoublePlanet(24, 18, 21, 102)]
TRAINS += [DoubleInternal(81, 32, 39, 90), BILATERAL]


def test_published_motion_of_the_schemes_with_two_rings():
    assert BILATERAL.ratio == Fraction(5967, 62)
    assert BILATERAL.efficiency() == approx((0.8150, 0.7765), abs=5e-5)
    assert DoubleInternal(81, 32, 39, 90).efficiency() == approx((0.8296, 0.7904), abs=5e-5)
    split = Wolfrom(12, 24, 60, 24, 58)
    assert (split.ratio, split.ratio_for(held="second ring"), split.ratio_for(output="carrier")) == (-174, 175, 6)
    assert split.torques(1) == {"sun": 1, "carrier": 0, "ring": -175, "second ring": 174}
    assert split.speeds()["second planet relative to carrier"] == Fraction(-5, 12)


@pytest.mark.parametrize("train", TRAINS, ids=repr)
def test_the_solver_agrees_with_each_scheme_s_own_formula_and_with_arrays(train):
    assert train.basic_ratio == Fraction(*train.basic_ratio_terms(train.teeth))
    for roles in permutations(train.members, 3):
        drive = dict(zip(("input", "output", "held"), roles, strict=True))
        many = train.efficiency_of(np.array([train.teeth] * 2).T, 0.06, **drive)
        assert np.array(many)[:, 1] == approx(train.efficiency(0.06, **drive))


def test_two_inputs():
    prius = Simple(30, 24, 78)
    known = {"carrier": 1220, "ring": 3664.2}
    assert prius.speeds(known)["sun"] == Fraction("-5134.92")
    assert TRAINS[1].speeds({"second planet": 5, "carrier": 5})["sun"] == 5
    assert prius.speeds({"sun": 108}, held="ring")["carrier"] == 30
    assert prius.torques(18, input="carrier", speeds=known) == {"sun": -5, "carrier": 18, "ring": -13}
    lossy = prius.torques(18, input="carrier", speeds=known, mesh_loss=0.01)
    assert lossy["ring"] / lossy["sun"] == approx(2.6 * 0.99**2)
    assert prius.power_flow(10, speeds={"sun": 3000}).watts == approx(1000 * np.pi)
    with pytest.raises(DesignError, match="free: nothing fixes the speed of"):
        prius.speeds({"sun": 1})


def test_trains_couple_and_keep_their_planets_apart():
    one, other = TRAINS[2], BILATERAL
    both = one.coupled(other, {"sun": "sun"})
    drive = {"input": "carrier", "output": "second ring 2", "held": ["second sun", "ring 2"]}
    assert both.ratio(**drive) == one.ratio * other.ratio
    assert both.efficiency(**drive) == approx(np.multiply(one.efficiency(), other.efficiency()))
    front = Simple(26, 18, 62).transmission(sun="S1", carrier="C1", ring="out")
    rear = Simple(42, 16, 74).transmission(sun="S2", carrier="out", ring="C1")
    assert Transmission([front, rear]).ratio(input="S1", output="out", held="S2") == approx(2.921, abs=5e-4)
    assert "output" in BILATERAL.transmission(second_ring="output").bodies


def test_a_scheme_takes_symbols():
    a, b, c, d = sp.symbols("a:d")
    ratio = DoubleInternal.transmission_of([a, b, c, d]).ratio(input="carrier", output="ring", held="second ring")
    assert sp.cancel(ratio - 1 / (1 - b * d / (a * c))) == 0


def test_friction_loss_is_the_mean_sliding_of_the_pairs_in_contact():
    approach, recess = np.array([[0.8, 0.7], [1.1, 0.8], [-0.2, 1.5], [1.2, 1.1], [0.3, 0.4]]).T
    places = -approach + (np.arange(4000)[:, None, None] / 4000 + np.arange(3)[:, None])
    touching = places < recess
    sliding = (abs(places) * touching).sum(axis=1) / np.maximum(1, touching.sum(axis=1))
    expected = 0.1 * 2 * np.pi * (1 / 20 - 1 / 60) * sliding.mean(axis=0)
    assert friction_loss(0.1, 20, -60, approach, recess) == approx(expected, rel=2e-3)
    assert expected[0] == approx(0.1 * np.pi / 30 * (1 - 0.8 - 0.7 + 0.8**2 + 0.7**2), rel=2e-3)


@pytest.mark.parametrize(("teeth", "published"), [((70, 40, 150, 30, 140), 0.839), ((44, 32, 108, 28, 104), 0.677)])
def test_efficiency_from_friction_as_compact_computes_it(teeth, published):
    """COMPAct counts contact up to full tips, and uses the closed formula although a ring's part is above 1."""
    alpha, train = np.radians(20), Wolfrom(*teeth)
    z1, z2 = np.array([(teeth[0], teeth[1]), (teeth[1], -teeth[2]), (teeth[3], -teeth[4])]).T
    e1, e2 = (z / (2 * np.pi) * (np.tan(np.arccos(z * np.cos(alpha) / (z + 2))) - np.tan(alpha)) for z in (z1, z2))
    closed = 0.3 * np.pi * (1 / z1 + 1 / z2) * (1 - e1 - e2 + e1**2 + e2**2)
    assert train.efficiency(closed).forward == approx(published, abs=5e-4)
    assert train.mesh_losses(0.3)[0] == approx(closed[0])
    # Our rings' tips stop at the planets' form circles, which shortens the path and lowers the loss.
    assert train.efficiency(friction=0.3).forward > train.efficiency(friction_loss(0.3, z1, z2, e1, e2)).forward


def test_efficient_shifts_beat_the_published_ones_and_every_sound_neighbour():
    best = BILATERAL.with_efficient_shifts(0.1)
    highest = best.efficiency(friction=0.1).forward
    assert best.check().ok and highest > BILATERAL.efficiency(friction=0.1).forward
    sound = 0
    for one, other in product((-0.1, 0, 0.1), repeat=2):  # these trades keep every centre distance
        trial = best.replace(shifts=np.add(best.shifts, [-one, one, one, other, other]))
        if not trial.failing() and min(mesh.contact_ratio for mesh in trial.meshes) >= 1.2:
            sound += 1
            assert trial.efficiency(friction=0.1).forward <= highest + 1e-4
    assert sound > 2


@pytest.mark.parametrize(
    ("message", "call"),
    [
        ("either mesh_loss or friction", lambda: BILATERAL.efficiency(0.02, friction=0.1)),
        ("friction must be at least 0", lambda: BILATERAL.torques(friction=-0.1)),
        ("out of reach|no shifts were found", lambda: BILATERAL.with_efficient_shifts(least_contact_ratio=2)),
        ("teeth must be 5 numbers", lambda: Wolfrom.efficiency_of([18, 18, 54])),
        ("at most 1e", lambda: BILATERAL.torques(1e308)),
        ("a renamed body must be one of", lambda: BILATERAL.transmission(annulus="out")),
        ("not with input or output", lambda: BILATERAL.speeds({"sun": 1, "ring": 0}, input="sun")),
    ],
)
def test_refusals(message, call):
    with pytest.raises(DesignError, match=message):
        call()


@pytest.mark.parametrize(("sun", "phases"), [(16, [0, 0, 0, 0]), (17, [0, 0.75, 0.5, 0.25]), (18, [0, 0.5, 0, 0.5])])
def test_published_mesh_phases(sun, phases):
    assert list(Simple(sun, sun, 3 * sun, planets=4).mesh_phases) == phases


def test_mesh_phases_are_those_of_the_drawn_planets():
    train = Simple(18, 17, 52, planets=5)
    planets = [placed for placed in place_wheels(train) if placed.wheel.name == "planet"]
    # A planet turns backwards on a carrier that advances, by one tooth for each cycle.
    cycles = np.array([17 * (np.angle(placed.centre) - placed.angle) / (2 * np.pi) for placed in planets])
    assert np.exp(2j * np.pi * (cycles - cycles[0])) == approx(np.exp(2j * np.pi * np.array(train.mesh_phases, float)))
