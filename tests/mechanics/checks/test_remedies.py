"""A remedy, followed as printed, mends its condition and breaks no other."""

import random
import re
from collections import Counter
from contextlib import suppress

import pytest

from gearlib import DesignError, DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom


def random_trains(count):
    generator = random.Random(9)
    pick, between = generator.choice, generator.randint
    while count:
        sun, planet, second, off = between(11, 40), between(12, 40), between(14, 35), pick([0, 0, 0, 1, -1, 2])
        scheme, teeth = pick(
            [
                (Simple, (sun, planet, sun + 2 * planet + off)),
                (Simple, (sun, planet, sun + 2 * planet + off)),
                (Stepped, (sun, planet, second, sun + planet + second + off)),
                (DoubleExternal, (sun, planet, second, sun + planet - second + off)),
                (DoublePlanet, (sun, planet, second, sun + 2 * planet + 2 * second + pick([0, 1, -12]))),
                (DoubleInternal, (sun + 2 * planet, planet, second, sun + planet + second + off)),
                (Wolfrom, (sun, planet, sun + 2 * planet, second, sun + planet + second + off)),
            ]
        )
        shifts = pick([None, None, [round(generator.uniform(-0.4, 1.2), 2) for _ in teeth]])
        options = pick([{}, {}, {"pressure_angle": 25}, {"helix_angle": 15, "module": 2}, {"spacing": "nearest"}])
        with suppress(DesignError):
            train = scheme(*teeth, between(2, 6), shifts=shifts, **options)
            if generator.random() < 0.2:
                longer = (wheel.tip_diameter + (-0.6 if wheel.internal else 0.2) for wheel in train.wheels)
                train = train.replace(tip_diameters=[round(tip, 2) for tip in longer])
            yield train
            count -= 1


def as_printed(train, remedy):
    """The changes that a reader takes from each sentence."""
    for sentence in re.split(r"(?<=\.) (?=[A-Z])", remedy):
        changes = {}
        if listed := re.search(r"\(([-\d., ]+)\)", sentence):
            name = "tip_diameters" if sentence.startswith("Use the tip") else "shifts"
            changes[name] = [float(value) for value in listed[1].split(",")]
        if re.search("Leave out the shifts|Without shifts|no shifts", sentence):
            changes["shifts"] = None
        if "leave the tip diameters" in sentence:
            changes["tip_diameters"] = None
        if teeth := re.search(r"take (\d+/[\d/]+)", sentence):
            changes["teeth"] = [int(count) for count in teeth[1].split("/")]
        for wheel, count in re.findall(r"the ([a-z ]+?) would need (\d+) teeth", sentence):
            changes[wheel.replace(" ", "_")] = int(count)
        if 'spacing="nearest"' in sentence:
            changes["spacing"] = "nearest"
        if "phased=True" in sentence:
            changes["phased"] = True
        if count := re.search(r"(?:Take|take only) (\d+) planet", sentence):
            changes["planets"] = int(count[1])
        if counts := re.search(r"clear each other.*: ([\d, ]+)", sentence):
            yield from ({"planets": int(count), "spacing": "equal"} for count in counts[1].split(","))
        elif changes:
            yield changes


def test_every_printed_remedy_works_on_random_trains():
    failed, mended = Counter(), Counter()
    for train in random_trains(36):
        report = train.check()
        for condition in report.failures:
            printed = list(as_printed(train, condition.remedy))
            assert bool(printed) == bool(condition.fixes), (train, condition.remedy)
            for changes in printed + condition.fixes:
                after = train.replace(**changes).check()
                assert after[condition.name].ok, (train, condition.remedy)
                assert all(after[name].ok for name in report if report[name].ok), (train, condition.remedy)
            failed[condition.name] += 1
            mended[condition.name] += bool(printed)
    assert len(+mended) >= 5 and mended.total() >= 0.9 * failed.total(), (failed, mended)


@pytest.mark.parametrize(
    ("train", "name"),
    [
        (Simple(18, 18, 54, shifts=(0.9, 0.9, 2.7)), "contact ratio"),
        (Simple(12, 40, 92, planets=2, shifts=(0.7, -0.7, -0.7)), "tip thickness"),
        (Simple(6, 6, 18), "undercut"),
        (Simple(12, 60, 132, planets=6), "undercut"),
        (DoublePlanet(39, 12, 30, 108), "undercut"),
        (DoubleInternal(60, 54, 50, 56, planets=1), "interference"),
    ],
    ids=str,
)
def test_hard_cases_have_a_remedy(train, name):
    (changes,) = as_printed(train, train.check()[name].remedy)
    assert train.replace(**changes).failing() <= train.failing() - {name}


def test_shifts_that_only_do_harm_are_not_said_to_be_needed():
    remedy = Simple(18, 18, 54, shifts=(0.1, 0, 0)).check()["coaxial"].remedy
    assert remedy == "Leave out the shifts, which these teeth do not need."


def test_a_ring_shift_with_the_sign_of_iso_21771_is_recognised():
    helicopter = Stepped(57, 54, 18, 107, module=(2.75, 3.5), shifts=(0.4618, 0.45, 0.5038, -0.2935))
    coaxial = helicopter.check()["coaxial"]
    assert "ISO 21771" in coaxial.remedy
    (changes,) = as_printed(helicopter, coaxial.remedy)
    assert helicopter.replace(**changes).meshes[1].centre_distance == pytest.approx(155, abs=1e-3)
    with pytest.raises(DesignError, match="ISO 21771"):
        Simple(19, 17, 56, module=45, shifts=(0.617, 0.802, -0.501))


def test_a_flat_working_angle_draws_advice_and_chosen_shifts_avoid_it():
    split = Wolfrom(18, 27, 72, 27, 75)
    flat = split.with_coaxial_shifts(centre_distance=22.7)  # acos(24 cos 20° / 22.7) = 6.5°
    assert "second planet–second ring mesh is only 6.5°" in " ".join(flat.check().advice)
    chosen = split.with_coaxial_shifts()
    assert min(mesh.working_angle for mesh in chosen.meshes) >= 12
    assert chosen.check().ok and not chosen.check().advice
    assert "one plain wheel" in chosen.data_sheet().notes[-1]
    assert "working pressure" not in " ".join(Simple(90, 90, 270, pressure_angle=10).check().advice)
