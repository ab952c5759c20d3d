"""The assembly rules against tooth phases, followed from wheel to wheel with no use of those rules."""

import random
from fractions import Fraction

import pytest

from gearlib import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom


def planet_fits(train, place):
    """Whether a copy of the planet at angle 0 can be turned to mesh at `place`. Angles are in turns.

    Both central wheels stand still. Seen from the new arm each has turned by -place, and a wheel that turns by t
    brings z·t teeth past the pitch point. Across a mesh these counts must agree up to whole teeth.
    """
    z = train.teeth
    sun_passes, last_passes = -place * z[0], -place * z[-1]
    for tooth in range(z[1]):
        turn = (tooth - sun_passes) / z[1]
        if isinstance(train, DoublePlanet):
            turn = -turn * z[1] / z[2]
        direction = -1 if isinstance(train, DoubleExternal) else 1
        if (turn * z[-2] - direction * last_passes).denominator == 1:
            return True
    return False


def random_train(scheme, generator):
    a, b, c = (generator.randint(12, 40) for _ in range(3))
    last = {Simple: a + 2 * b, Stepped: a + b + c, DoubleExternal: 41 + c, DoublePlanet: a + 2 * b + 2 * c}[scheme]
    teeth = (a, b, last + generator.randint(-2, 2)) if scheme is Simple else (a, b, c, last)
    return scheme(*teeth, planets=generator.randint(2, 7))


@pytest.mark.parametrize("scheme", [Simple, Stepped, DoubleExternal, DoublePlanet])
def test_assembly_agrees_with_tooth_phases(scheme):
    generator, verdicts = random.Random(1), []
    for _ in range(150):
        train = random_train(scheme, generator)
        verdicts.append(all(planet_fits(train, Fraction(arm, train.planets)) for arm in range(train.planets)))
        assert train.check()["assembly"].ok == verdicts[-1], train
    assert 20 < sum(verdicts) < 130


def test_the_report_names_exactly_the_planet_counts_that_work():
    train = Simple(40, 20, 80, planets=7)
    reports = {count: train.replace(planets=count).check() for count in range(2, 30)}
    working = [count for count, report in reports.items() if report.ok]
    assert working == [2, 3, 4, 5, 6, 8]
    assert train.check()["assembly"].remedy.endswith(": 2, 3, 4, 5, 6, 8.")
    assert train.check()["assembly"].margin == pytest.approx(17 - 120 / 7)
    assert "only 1 planet" in Simple(18, 18, 55).check()["assembly"].remedy


def steps_fit(train, place, twist=0):
    """The same for any stepped planet, whose second step is turned by `twist` against the first."""
    z, (first, *others) = train.teeth, train.links

    def miss(link, turn):
        central, step = sorted(link[:2], key=lambda index: train.wheels[index].axle)
        return (turn + twist * train.rows[step]) * z[step] + (1 if link.internal else -1) * place * z[central]

    turns = ((tooth - miss(first, 0)) / z[1] for tooth in range(z[1]))
    return any(all(abs(miss(link, turn) - round(miss(link, turn))) < 1e-9 for link in others) for turn in turns)


@pytest.mark.parametrize("scheme", [Stepped, DoubleExternal, DoubleInternal, Wolfrom])
def test_positions_and_step_angles_of_stepped_planets(scheme):
    generator, verdicts = random.Random(3), []
    for _ in range(30):
        a, b, c = (generator.randint(12, 24) for _ in range(3))
        teeth = {DoubleInternal: (a + 40, b, c, 97), Wolfrom: (a, b, a + 2 * b, c, 97)}.get(scheme, (a, b, c, 97))
        train = scheme(*teeth, planets=generator.randint(2, 4))
        verdicts.append(all(steps_fit(train, Fraction(arm, train.planets)) for arm in range(train.planets)))
        assert (train.assembly_margin == 0) == verdicts[-1], train
        assert all(steps_fit(train, angle / 360) for angle in train.replace(spacing="nearest").planet_angles)
        phased = train.replace(phased=True, spacing="nearest")
        places = zip(phased.planet_angles, phased.step_angles, strict=True)
        assert all(steps_fit(phased, angle / 360, twist / 360) for angle, twist in places), phased
        assert not verdicts[-1] or not any(phased.step_angles)
    assert 0 < sum(verdicts) < 30


def test_published_wolfrom_sets_that_do_and_do_not_assemble():
    assert not Wolfrom(18, 20, 58, 18, 56, planets=4).check()["assembly"].ok
    assert Wolfrom(19, 20, 59, 19, 58, planets=3).check().ok
    assert {"phased": True} in Wolfrom(10, 23, 56, 21, 52, planets=3).check()["assembly"].fixes
