import pickle

import pytest
import sympy as sp

from gearlib import DesignError, External, Internal, Simple, Transmission, gear_pair

from .trains import PRIUS, WOLFROM_DRIVE, ZF, ZF_ELEMENTS, simple, wolfrom

DRIVE = {"input": "engine", "output": "ring"}
TWO_PLANETS = Transmission([PRIUS, PRIUS.renamed({"planet": "twin"})])
TRIANGLE = Transmission([External("a", 20, "b", 20), External("b", 20, "c", 20), External("c", 20, "a", 20)])
REFUSALS = {
    "free: nothing fixes the speed of 'sun', 'planet' and 'ring'. It needs 1 more": lambda: PRIUS.ratio(**DRIVE),
    "locked: 'C2' cannot turn with 'S1' held and 'S3' held$": lambda: ZF.ratio(
        input="C2", output="C4", held=["S1", "C3", "S3"]
    ),
    "locked: 'engine' cannot turn with 'sun' held and 'sun' joined to 'ring'": lambda: PRIUS.torques(
        **DRIVE, held="sun", joined=("sun", "ring")
    ),
    "locked: 'a' cannot turn, because of the meshes a–b, b–c and c–a": lambda: TRIANGLE.speeds({"a": 1}),
    "'sun' turns at -5134.92, not -5134.9": lambda: PRIUS.speeds({"engine": 1220, "ring": 3664.2, "sun": -5134.9}),
    "infinite: with 'ring' held, output 'second ring' stands": lambda: wolfrom(9, 21, 51, 21, 51).ratio(
        **WOLFROM_DRIVE
    ),
    "nothing balances the torque on 'engine'": lambda: PRIUS.torques(**DRIVE),
    "give more speeds": lambda: PRIUS.torques(input="engine", output=["sun", "ring"], mesh_loss=0.01),
    "'second ring' cannot turn the train: it locks": lambda: wolfrom(10, 23, 56, 21, 52).torques(
        input="second ring", output="sun", held="ring", mesh_loss=0.01
    ),
    "List one planet": lambda: TWO_PLANETS.efficiency(**DRIVE, held="sun"),
    "stiffness decides. Release one": lambda: PRIUS.torques(**DRIVE, joined=[("sun", "ring"), ("sun", "engine")]),
    "needs numbers": lambda: wolfrom(sp.Symbol("z"), 23, 56, 21, 52).efficiency(**WOLFROM_DRIVE),
    "held must be one of 'sun'": lambda: PRIUS.ratio(**DRIVE, held="Sun"),
    "output 'ring' is held": lambda: PRIUS.ratio(**DRIVE, held="ring"),
    "must be different bodies": lambda: PRIUS.ratio(input="sun", output="sun"),
    "a joined body must be one of": lambda: PRIUS.ratio(**DRIVE, joined=[("sun", "rign")]),
    "joins two different bodies": lambda: PRIUS.ratio(**DRIVE, joined=[("sun", "sun")]),
    "speed of 'sun' must be finite": lambda: PRIUS.speeds({"sun": float("nan")}),
    "speeds must be given by body": lambda: PRIUS.speeds([1, 2]),
    "mesh_loss must be 2 numbers": lambda: PRIUS.efficiency([0.01] * 3, **DRIVE, held="sun"),
    "either one input_torque": lambda: PRIUS.torques(5, output="ring", held="sun"),
    "no power enters": lambda: PRIUS.power_flow(0, **DRIVE, held="sun"),
    "gear 2: the train is free": lambda: ZF.shift_table({1: "ABC", 2: "AB"}, **ZF_ELEMENTS),
    "gear 1: an element must be one of": lambda: ZF.shift_table({1: "ABX"}, **ZF_ELEMENTS),
    "teeth of 'a' must be a whole": lambda: External("a", 20.5, "b", 20),
    "first must be a name": lambda: External(20, "a", 30, "b"),
    "comes second and needs more teeth": lambda: Internal("ring", 78, "planet", 23),
    "different bodies, not": lambda: External("a", 20, "b", 20, carrier="a"),
    "from 1 to 200 meshes": lambda: Transmission([]),
    "made of External, Internal and Bevel": lambda: Transmission([("sun", 30)]),
    "It needs 2 more brakes, clutches": lambda: PRIUS.speeds({}),
    "otherwise leave its clutch out": lambda: PRIUS.speeds({"ring": 1}, held="sun", joined=[("in", "engine")]),
    "cannot ride on both": lambda: Transmission([PRIUS, PRIUS.renamed({"engine": "arm"})]),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_a_refusal_names_its_cause(message):
    with pytest.raises(DesignError, match=message):
        REFUSALS[message]()


@pytest.mark.parametrize("carriers", [("engine", None), (None, "engine"), ("engine", "engin")])
def test_a_carrier_forgotten_or_misspelt_in_one_mesh_gives_no_wrong_ratio(carriers):
    outer, inner = carriers
    with pytest.raises(DesignError, match="'planet' cannot ride on both"):
        Transmission(
            [External("sun", 30, "planet", 23, carrier=outer), Internal("planet", 23, "ring", 78, carrier=inner)]
        )


@pytest.mark.parametrize(("member", "held", "ratio"), [("sun", "ring", 4), ("ring", "sun", 4 / 3)])
def test_a_pinion_on_a_fixed_axle_may_share_its_shaft_with_a_set(member, held, ratio):
    train = Transmission([Simple(18, 18, 54), Internal(member, 20, "drum", 60)])
    assert train.ratio(input="drum", output="carrier", held=held) == pytest.approx(ratio / 3)


@pytest.mark.parametrize(("internal", "ratio"), [(False, -12), (True, 12)])
def test_a_gear_pair_can_be_coupled(internal, ratio):
    train = Simple(18, 18, 54).coupled(gear_pair(20, 60, internal=internal), {"carrier": "first"})
    assert train.ratio(input="sun", output="second", held="ring") == ratio


def test_what_is_determined_is_answered_though_the_rest_is_not():
    assert TWO_PLANETS.torques(**DRIVE, held="sun") == PRIUS.torques(**DRIVE, held="sun")
    idling = Transmission([PRIUS, *simple("ring", 20, "loose", "looser", 60)])
    assert idling.freedom(held="sun") == 2
    assert idling.efficiency(**DRIVE, held="sun") == pytest.approx(PRIUS.efficiency(**DRIVE, held="sun"))
    assert idling.power_flow(**DRIVE, held="sun").rolling[2:] == (0, 0)


def test_coupling_keeps_apart_what_it_is_not_told_to_join():
    stage = Transmission(simple("sun", 20, "carrier", "frame", 60))
    three = stage.coupled(stage, {"carrier": "sun"}).coupled(stage, {"carrier 2": "sun"})
    assert three.ratio(input="sun", output="carrier 3") == 64


def test_results_print_as_tables_and_survive_pickling():
    speeds = PRIUS.speeds({"engine": 1220, "ring": 3664.2})
    assert repr(speeds).splitlines()[:2] == ["Body    Speed", "sun     -5134.92"]
    torques = PRIUS.torques(18, **DRIVE, held="sun")
    assert "| sun (held) | -5 |" in torques._repr_markdown_()
    assert [pickle.loads(pickle.dumps(thing)) for thing in (PRIUS, speeds, torques)] == [PRIUS, speeds, torques]
