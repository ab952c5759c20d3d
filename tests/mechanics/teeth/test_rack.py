"""The rack and the roots that it cuts, against a rack that is rolled past the wheel point by point."""

import math
import pickle

import numpy as np
import pytest
from pytest import approx

from gearlib import DesignError, DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom, gear_pair

RACKS = [
    {},
    {"pressure_angle": 25},
    {"pressure_angle": 14.5, "dedendum": 1.157},
    {"addendum": 0.8, "dedendum": 1.0},
    {"dedendum": 1.4, "root_radius": 0.39},
    {"root_radius": 0},
]


def cut_half_angles(wheel, radii):
    """The least angle from a tooth's middle that any point of the cutter reaches, on each circle. Module 1."""
    rack, stretch = wheel.rack, 1 / math.cos(math.radians(wheel.helix_angle))
    alpha, rho = math.radians(rack.pressure_angle), rack.root_radius
    centre = math.pi / 4 + (rack.dedendum - rho) * math.tan(alpha) + rho / math.cos(alpha)
    slopes, flank = np.linspace(alpha, math.pi / 2, 1500), np.linspace(-2, rack.flank_depth, 3000)
    depth = np.concatenate([flank, rack.dedendum - rho + rho * np.sin(slopes)])
    across = stretch * np.concatenate([math.pi / 4 + flank * math.tan(alpha), centre - rho * np.cos(slopes)])
    pitch, radii = wheel.pitch_diameter / 2, np.asarray(radii)[:, None]
    height = pitch + wheel.shift - depth
    with np.errstate(invalid="ignore"):
        aside = np.sqrt(radii**2 - height**2)  # where each point of the rack crosses each circle
    reached = [(across - side) / pitch + np.arctan2(side, height) for side in (aside, -aside)]
    return np.nanmin(reached, axis=(0, 2))


@pytest.mark.parametrize("rack", RACKS, ids=str)
@pytest.mark.parametrize(("teeth", "shift", "helix"), [(9, 0, 0), (14, 0.1, 0), (30, 0.4, 25), (60, -0.5, 0)])
def test_fillet_and_form_circle_are_what_the_rack_cuts(rack, teeth, shift, helix):
    wheel = gear_pair(teeth, 80, shifts=(shift, -shift), helix_angle=helix, **rack).first
    radii, angles = wheel.root_curve(12)
    assert cut_half_angles(wheel, radii[:-1]) == approx(angles[:-1], abs=2e-5)
    assert (2 * radii[0], 2 * radii[-1]) == approx((wheel.form_diameter, wheel.root_diameter), abs=1e-4)
    flank = np.linspace(wheel.form_diameter, wheel.tip_diameter, 5)
    assert cut_half_angles(wheel, flank / 2) == approx(wheel.half_angle(flank), abs=2e-5)
    below = wheel.form_diameter - 0.1
    assert abs(cut_half_angles(wheel, [below / 2])[0] - wheel.half_angle(below)) > 2e-5


@pytest.mark.parametrize(("ring", "shift"), [(40, 0), (120, 0), (30, 1.0), (56, 0.5)])
def test_a_rings_root_is_an_arc_that_meets_flank_and_root_circle(ring, shift):
    wheel = gear_pair(17, ring, shifts=(0, shift), internal=True).second
    radii, angles = wheel.root_curve(200)
    assert (2 * radii[0], 2 * radii[-1]) == approx((wheel.form_diameter, wheel.root_diameter))
    assert angles[0] == approx(wheel.half_angle(wheel.form_diameter)) and angles[-1] <= math.pi / ring
    step = 2 * (radii[1] - radii[0])
    assert (angles[1] - angles[0]) == approx(wheel.half_angle(2 * radii[0] + step) - angles[0], rel=0.02)


@pytest.mark.parametrize(("angle", "fewest"), [(14.5, 32), (20, 17), (25, 12)])
def test_the_textbook_least_teeth(angle, fewest):
    verdicts = [Simple(z, 40, z + 80, pressure_angle=angle).check()["undercut"].ok for z in (fewest - 1, fewest)]
    assert verdicts == [False, True]


def test_the_default_root_radius_is_the_largest_that_fits():
    assert Simple(18, 18, 54).root_radius == 0.38
    steep = Simple(18, 18, 54).replace(pressure_angle=25)
    assert steep.wheels[0].root_curve()[1][-1] == approx(math.pi / 18)  # the two fillets meet
    assert steep.replace(pressure_angle=20) == Simple(18, 18, 54)
    assert Simple(40, 40, 120, pressure_angle=14.5).rack.flank_depth == approx(1)


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("helix", [0, 25])
def test_backlash_is_the_gap_along_the_normal(internal, helix):
    options = {"module": 2, "shifts": (0.2, 0.4), "helix_angle": helix, "internal": internal, "pressure_angle": 22}
    tight, loose = gear_pair(20, 60, **options), gear_pair(20, 60, backlash=0.1, **options)
    per_tooth = 2 * loose.centre_distance / (40 if internal else 80)
    teeth = sum(
        per_tooth * wheel.teeth * wheel.half_angle(per_tooth * wheel.teeth) for wheel in (loose.first, loose.second)
    )
    base_helix = math.asin(math.sin(math.radians(helix)) * math.cos(math.radians(22)))
    gap = (math.pi * per_tooth - teeth) * math.cos(math.radians(loose.working_angle)) * math.cos(base_helix)
    assert gap == approx(0.1)
    assert (loose.centre_distance, loose.contact_ratio) == (tight.centre_distance, tight.contact_ratio)


def test_backlash_can_thin_a_tip_too_far():
    train = Simple(12, 40, 92, planets=2, shifts=(0.55, -0.55, -0.55))
    assert train.check().ok and train.replace(backlash=0.1).failing() == {"tip thickness"}
    assert train.replace(backlash=0.1).check()["tip thickness"].fixes


def test_diametral_pitch_is_teeth_for_each_inch():
    train = Simple(18, 18, 54, diametral_pitch=32)
    assert train.wheels[2].pitch_diameter == approx(54 / 32 * 25.4)
    assert train.replace(module=2).wheels[0].pitch_diameter == 36
    assert train.replace(module=2).replace(diametral_pitch=32) == train == train.replace(sun=18)


@pytest.mark.parametrize(
    "train",
    [
        Simple(24, 15, 54, pressure_angle=25, addendum=0.9, dedendum=1.2, root_radius=0.3, backlash=0.05),
        Stepped(19, 57, 19, 95, phased=True, tip_diameters=(None, 58.9, None, None)),
        DoubleExternal(20, 40, 21, 19, diametral_pitch=(12, 8), spacing="nearest"),
        DoublePlanet(39, 18, 30, 108, 2, spacing=(10, 130)),
        DoubleInternal(81, 32, 39, 90, module=(1, 0.96)),
        Wolfrom(26, 52, 130, 47, 125, helix_angle=10),
    ],
    ids=lambda train: type(train).__name__,
)
def test_every_option_survives_repr_replace_and_pickle(train):
    assert {train} == {eval(repr(train)), train.replace(), pickle.loads(pickle.dumps(train))}
    assert train != train.replace(backlash=0.01)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"pressure_angle": 0.349}, "pressure_angle must be at least 5"),
        ({"pressure_angle": 35}, "dedendum 1.25 is too deep"),
        ({"addendum": 1.3}, "dedendum 1.25 is less than addendum"),
        ({"pressure_angle": 25, "root_radius": 0.38}, "root_radius .* the largest is 0.318"),
        ({"module": 2, "diametral_pitch": 32}, "only one"),
        ({"diametral_pitch": 0}, "diametral_pitch"),
        ({"backlash": -0.1}, "backlash"),
        ({"backlash": 50}, "backlash is in mm"),
        ({"tip_diameters": (20, 20)}, "tip_diameters must be 3"),
        ({"tip_diameters": (10, 10, 26)}, "tip_diameters put the tips of the sun inside"),
        ({"tip_diameters": (20, 20, 60)}, "tip_diameters leave the ring no teeth"),
        ({"spacing": "even"}, "spacing must be one of"),
        ({"spacing": 120}, "spacing must be"),
        ({"spacing": (0, 180)}, "spacing has 2 angles, but planets is 3"),
        ({"phased": True}, "phased needs stepped planets"),
        ({"moon": 20}, "moon is not among teeth, sun, planet, ring"),
    ],
)
def test_nonsense_options_are_named(options, named):
    with pytest.raises(DesignError, match=named):
        Simple(18, 18, 54).replace(**options)


def test_text_is_no_truth_value():
    with pytest.raises(DesignError, match="internal must be True or False"):
        gear_pair(20, 40, internal="False")
