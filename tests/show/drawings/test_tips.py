"""The verdicts on tips, against the paths of their corners through the mate's outline."""

import random

import pytest

from gearlib import DoubleExternal, Simple, gear_pair
from gearlib.mechanics.teeth import fillet
from gearlib.show.drawings.placement import collisions, place_wheels

from .measuring import TOLERANCE, sliding_depth, tip_depth

CLEAR = 2 * TOLERANCE


def clashes(train):
    instants = (place_wheels(train, turn) for turn in range(0, 40, 4))
    return {(hit.first.wheel.name, hit.second.wheel.name) for wheels in instants for hit in collisions(wheels)}


def rack_options(generator):
    return {"helix_angle": generator.choice([0, 0, 25]), "pressure_angle": generator.choice([14.5, 20, 20, 25])}


@pytest.mark.parametrize(
    ("train", "tips", "mesh"),
    [
        (Simple(18, 18, 54, planets=1), (None, None, 52), ("planet", "ring")),
        (Simple(30, 30, 90, planets=1), (None, 32.48, 89), ("sun", "planet")),
    ],
)
def test_given_tips_that_reach_a_fillet_collide_and_shortened_ones_do_not(train, tips, mesh):
    long = train.replace(tip_diameters=tips)
    assert long.failing() == {"interference"} and mesh in clashes(long)
    assert not train.failing() and not clashes(train)


@pytest.mark.parametrize("teeth", [(12, 18, 48), (9, 30, 69)])
def test_undercut_teeth_do_not_clash(teeth):
    train = Simple(*teeth, planets=1)
    assert train.failing() <= {"undercut", "contact ratio"} and not clashes(train)
    assert tip_depth(train.meshes[0], train.wheels[1]) < CLEAR


def test_tips_intrude_on_an_undercut_mate_exactly_when_they_cut_it():
    generator, verdicts = random.Random(3), []
    while len(verdicts) < 50:
        teeth = generator.randint(8, 15), generator.randint(20, 60)
        options = {"shifts": (generator.uniform(-0.3, 0.3), generator.uniform(-0.3, 0.5)), **rack_options(generator)}
        shortened = gear_pair(*teeth, **options)
        tip = 2 * (shortened.centre_distance - generator.uniform(0.02, 0.3)) - shortened.first.root_diameter
        pair = gear_pair(*teeth, tip_diameters=(None, tip), **options)
        past_form_circle = pair.facing_roll(pair.second, pair.second.tip_roll) < pair.first.form_roll
        if fillet.flank_end(pair.first.profile) < 0 and past_form_circle and pair.second.tip_thickness > 0:
            verdicts.append(pair.intrusion(pair.second) > 0)
            depth = tip_depth(pair, pair.second)
            assert depth > TOLERANCE if verdicts[-1] else depth < CLEAR, (teeth, options, tip)
            assert not verdicts[-1] or tip_depth(shortened, shortened.second) < CLEAR
    assert 8 < sum(verdicts) < 42


@pytest.mark.parametrize(("teeth", "shifts"), [((20, 20), (0, 0)), ((12, 34), (0.34, 0.44)), ((20, 60), (0.5, 0.5))])
def test_a_tip_with_little_clearance_can_cut_the_fillet_below_the_contact(teeth, shifts):
    usual = gear_pair(*teeth, shifts=shifts)
    for clearance, cuts in (0.02, True), (0.15, False):
        tip = 2 * (usual.centre_distance - clearance) - usual.first.root_diameter
        pair = gear_pair(*teeth, shifts=shifts, tip_diameters=(None, tip))
        assert (pair.interference_margin < 0) == (tip_depth(pair, pair.second) > CLEAR) == cuts


def test_the_report_names_the_wheel_whose_corner_cuts():
    train = DoubleExternal(20, 20, 19, 21, planets=1, tip_diameters=(None, 22.46, None, None))
    assert "tips of the planet run into the root fillet of the sun" in train.check()["interference"].finding


@pytest.mark.parametrize(("shift", "differences"), [(0, range(5, 11)), (0.3, range(2, 6))])
def test_tips_collide_in_a_ring_exactly_when_check_says_so(shift, differences):
    verdicts = []
    for difference in differences:
        pair = gear_pair(30, 30 + difference, shifts=(0, shift), internal=True)
        assert abs(pair.interference_margin) > 10 * TOLERANCE  # or the outlines could not tell
        verdicts.append(pair.interference_margin > 0)
        assert (tip_depth(pair, pair.first) < CLEAR) == (tip_depth(pair, pair.second) < CLEAR) == verdicts[-1]
    assert not any(verdicts[:2]) and all(verdicts[-2:])


def test_a_planet_slides_into_its_ring_exactly_when_the_margin_says_so():
    generator, verdicts = random.Random(5), []
    while len(verdicts) < 14:
        planet, shift = generator.randint(18, 40), generator.uniform(0, 0.4)
        options = {"shifts": (shift, shift + generator.uniform(0, 0.5)), **rack_options(generator)}
        pair = gear_pair(planet, planet + generator.randint(6, 18), internal=True, **options)
        if pair.interference_margin > 0 and abs(margin := pair.radial_assembly_margin) > 0.01:
            verdicts.append(margin > 0)
            depth = sliding_depth(pair)
            assert depth < CLEAR if margin > 0 else -margin / 2 < depth < -margin, pair
    assert 3 < sum(verdicts) < 11
