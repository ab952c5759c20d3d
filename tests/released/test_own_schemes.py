"""A scheme that a user wrote with a constructor for the basic options alone."""

from fractions import Fraction

import pytest

from gearlib import DesignError, Simple, Train, rate
from gearlib.mechanics.teeth.gearing import Link
from gearlib.mechanics.transmissions.drive import Drive
from gearlib.show import animate_train, draw_scheme, subplots


class Own(Train):
    wheel_names = ("sun", "planet", "ring")
    links = (Link(0, 1), Link(1, 2, internal=True))
    rows = (0, 0, 0)
    usual_drive = Drive(input=0, output=2, held=1)
    basic_ratio_terms = staticmethod(Simple.basic_ratio_terms)
    assembly_number = staticmethod(Simple.assembly_number)

    def __init__(self, sun, planet, ring, planets=4, *, module=2.0, shifts=None, helix_angle=0.0):
        super().__init__((sun, planet, ring), planets, module, shifts, helix_angle)


def test_its_remedies_and_shifts_keep_to_the_options_that_it_takes():
    assert Own(18, 18, 54, 5).check()["assembly"].fixes == [{"planets": count} for count in (2, 3, 4)]
    assert Own(18, 18, 55, 1).with_coaxial_shifts().check().ok
    with pytest.raises(DesignError, match="does not take the option spacing"):
        Own(18, 18, 54).replace(spacing=[0, 90, 180, 270])


def test_a_copy_does_not_fall_back_on_the_defaults_of_its_constructor():
    assert Own(18, 18, 54, module=1).replace(planets=2).module == 1


def test_it_is_drawn_whichever_member_it_holds():
    _, axes = subplots()
    draw_scheme(axes, Own(18, 18, 54))
    assert sorted(text.get_text() for text in axes.texts) == ["1", "2", "3", "H"]


def test_its_wheels_need_not_be_named_as_its_members_are():
    class Renamed(Own):
        wheel_names = ("pinion", "idler", "annulus")

    train = Renamed(18, 18, 54)
    assert (train.ratio, train.speeds()["idler"], train.torques(1)["ring"]) == (-3, -1, 3)
    assert train.speeds()["annulus"] == Fraction(-1, 3) and "pinion" in animate_train(train)
    assert rate(train, 108, 20).meshes[1].force == pytest.approx(108 / 0.054 / 4)
