"""Random requests with every option, against plain loops that build each train and ask it."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from math import gcd, pi

import numpy as np
import pytest

from gearlib import DesignError, DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom, synthesize
from gearlib.mechanics.checks.advice import advice_flags
from gearlib.mechanics.checks.margins import holds
from gearlib.search import candidates
from gearlib.search.request import SCHEMES

RACKS = [
    *[{}] * 5,
    {"pressure_angle": 25},
    {"pressure_angle": 14.5},
    {"addendum": 0.6, "dedendum": 0.8},
    {"addendum": 1.3, "dedendum": 1.5, "pressure_angle": 24},
    {"dedendum": 1.05, "root_radius": 0.45},  # the fillet reaches so high that every tip is shortened
    {"backlash": 0.4},
    {"helix_angle": 25},
]
MODULES = [(1, 1), (1, 1), (0.7, 0.7), (1, 1.25), (1.5, 1), (0.8, 0.8467)]


def spans(scheme, z, m):
    """Twice the centre distances that must agree, as textbooks give them."""
    if scheme is Simple:
        return z[0] + z[1], z[2] - z[1]
    if scheme is DoublePlanet:
        return z[0] + 2 * z[1] + z[2], z[3] - z[2]
    first = [z[0] - z[1]] if scheme is DoubleInternal else [z[0] + z[1]] + [z[2] - z[1]] * (scheme is Wolfrom)
    last = z[-1] + z[-2] if scheme is DoubleExternal else z[-1] - z[-2]
    return *(span * m[0] / min(m) for span in first), last * m[1] / min(m)


def random_request(scheme, draw, width):
    """Bounds round a nearly coaxial set, the options of the trains, and those of the search alone."""
    stepped = max(scheme.rows)
    m = draw.choice(MODULES if stepped else MODULES[:3])
    a, b, c = (draw.randint(13, draw.choice([24, 45])) for _ in range(3))
    split = scheme in (Wolfrom, DoubleInternal) and m[0] == m[1] and draw.random() < 0.15
    a += 20 * (scheme is DoubleExternal)
    c, apart = b if split else c, draw.choice([4, 9, a, 2 * a])
    span, radial = round((apart if scheme is DoubleInternal else a + b) * m[0] / m[1]), draw.random() < 0.4
    middle = {
        Simple: (a, b, a + 2 * b),
        Stepped: (a, b, c, span + c),
        DoubleExternal: (a, b, c, max(4, span - c)),
        DoublePlanet: (a, b, c, a + 2 * b + 2 * c - (not radial) * draw.choice([0, 20, 2 * min(b, c) - 5])),
        DoubleInternal: (b + apart, b, c, span + c),
        Wolfrom: (a, b, a + 2 * b, c, span + c),
    }[scheme]
    wheels = {
        name.replace(" ", "_"): (z, z + draw.randint(0, width))
        for name, z in zip(scheme.wheel_names, middle, strict=True)
    }
    planets = sorted(draw.sample([1, 2, 3, 3, 4, 5, 6], 2))
    options = draw.choice(RACKS) | {
        "spacing": draw.choice(["equal", "nearest"]),
        "phased": stepped and draw.random() < 0.4,
    }
    size = m if stepped else m[0]
    options |= {"module": size} if draw.random() < 0.8 else {"diametral_pitch": np.divide(25.4, size).round(9).tolist()}
    if draw.random() < 0.1:
        planets, options["spacing"] = [3], (10, 130, 190)
    filters = {"least_gap": draw.choice([0, 0, 2, 8]), "hunting": draw.random() < 0.15, "split_ring": split}
    filters |= {"radial": radial or scheme is not DoublePlanet}
    roles = dict(zip(("input", "output", "held"), draw.choice(list(permutations(scheme.members, 3))), strict=True))
    return m, wheels, set(planets), options, filters, roles


def sets_within(scheme, m, wheels, filters):
    for z in product(*(range(least, most + 1) for least, most in wheels.values())):
        first, *others = spans(scheme, z, m)
        hunts = all(gcd(z[link.first], z[link.second]) == 1 for link in scheme.links)
        coaxial = not filters["radial"] or all(abs(other - first) <= 0.1 for other in others)
        if coaxial and (hunts or not filters["hunting"]) and (z[1] == z[-2] or not filters["split_ring"]):
            yield z


def loops(scheme, m, wheels, planets, options, filters):
    for z, count in product(sets_within(scheme, m, wheels, filters), planets):
        try:
            train = scheme(*z, count, **options)
        except DesignError:
            continue
        room = train.margins() if train.assembly_margin == 0 else {"assembly": -1}
        if all(holds(*item) for item in room.items()) and room["neighbour"] >= filters["least_gap"] - 1e-9:
            yield train


def compare(scheme, seed, width):
    draw = random.Random(f"{scheme.__name__} {seed}")
    m, wheels, planets, options, filters, roles = random_request(scheme, draw, width)
    trains = list(loops(scheme, m, wheels, planets, options, filters))
    trains.sort(key=lambda train: (round(train.outer_diameter / min(m), 9), train.teeth, train.planets))
    given = {"planets": planets, **wheels, **options, **filters, **roles}
    found = synthesize(scheme, **given)
    assert found == trains, given
    if not trains:
        return 0
    assert found.outer_diameters == pytest.approx([train.outer_diameter for train in trains])
    ratios = [train.ratio_for(**roles) for train in trains]
    assert found.ratios.tolist() == list(map(float, ratios))
    (low, high), limit = sorted(draw.choices(ratios, k=2)), draw.choice(trains).outer_diameter
    for hair in (0, Fraction(1, 10**30) * (low < high)):
        wanted = [t.teeth for t, u in zip(trains, ratios, strict=True) if low + hair <= u <= high - hair]
        assert synthesize(scheme, (low + hair, high - hair), **given).teeth.tolist() == list(map(list, wanted)), given
    small = synthesize(scheme, max_diameter=limit, **given)
    assert len(small) == sum(train.outer_diameter <= limit + 1e-9 for train in trains), given
    nearest = (*sorted(u for u in ratios if u <= low)[-1:], *sorted(u for u in ratios if u > low)[:1])
    assert synthesize(scheme, low + Fraction(1, 10**30), **given).nearest == nearest, given
    place, losses = draw.randrange(len(trains)), draw.choice([{"mesh_loss": 0.03}, {"friction": 0.08}])
    train = trains[place]
    assert [way[place] for way in found.efficiency(**losses)] == pytest.approx(train.efficiency(**losses, **roles))
    assert {kind: flags[place] for kind, flags in found.advice.items()} == advice_flags(
        train.gearing, train.planets, train.unequal
    )
    return len(trains)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_random_requests_match_the_loops(scheme, monkeypatch):
    monkeypatch.setattr(candidates, "BLOCK", 5)  # many blocks
    assert sum(compare(scheme, seed, {Simple: 5, DoublePlanet: 2, Wolfrom: 4}.get(scheme, 3)) for seed in range(14)) > 5


def compare_shifted(scheme, seed, width):
    """Every train passes, and those that need no shifts get none."""
    m, wheels, planets, options, filters, roles = random_request(scheme, random.Random(seed), width)
    given = {"planets": planets, **wheels, **options, **filters, **roles}
    found = synthesize(scheme, shifted=True, **given)
    trains = list(found)
    for train in trains:
        assert not train.failing() and train.margins()["neighbour"] >= filters["least_gap"] - 1e-9, train
        assert not filters["split_ring"] or train.shifts[1] == train.shifts[-2]
    assert found.outer_diameters == pytest.approx([train.outer_diameter for train in trains])
    assert [train for train in trains if not any(train.shifts)] == list(synthesize(scheme, **given))
    return len(trains)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_random_shifted_requests_pass(scheme):
    assert sum(compare_shifted(scheme, seed, 1) for seed in range(5))


@pytest.mark.parametrize(
    ("scheme", "middle", "module"),
    [(Wolfrom, (12, 30, 72, 30, 72), 1), (Wolfrom, (12, 39, 90, 32, 81), (0.8, 0.8467))]
    + [(Stepped, (57, 54, 18, 107), (2.75, 3.5)), (DoubleInternal, (81, 32, 39, 90), 1)],
)
def test_every_set_within_four_teeth_of_coaxial_is_tried(scheme, middle, module):
    m = np.broadcast_to(module, 2)
    wheels = {name.replace(" ", "_"): (z - 2, z + 2) for name, z in zip(scheme.wheel_names, middle, strict=True)}
    request = synthesize(scheme, 10**8, planets=1, module=module, shifted=True, **wheels).request
    lines = candidates.candidates(request, Fraction(-(10**8)), Fraction(10**8), Counter())
    tried = sorted(tuple(z) for _, some in lines for z in some.sets().T.tolist())
    wanted = []
    for z in product(*(range(least, most + 1) for least, most in wheels.values())):
        first, *others, last = spans(scheme, z, m)
        misses = [*((other - first) / m[0] for other in others), (last - first) / m[1]]
        turning = scheme is Stepped or z[-3 if scheme is Wolfrom else 0] * z[-2] != z[1] * z[-1]
        wanted += [z] * bool(turning and max(map(abs, misses)) * min(m) <= 4 + 1e-9)
    assert tried == wanted and len(wanted) > 200


def test_a_diametral_pitch_need_not_be_round():
    pitch = pi / 0.25  # a circular pitch of a quarter inch
    train = synthesize(Simple, 4, diametral_pitch=pitch)[0]
    assert train == Simple(18, 18, 54, diametral_pitch=pitch) == train.replace() == pickle.loads(pickle.dumps(train))
    assert train.replace(diametral_pitch=None).module == pytest.approx(6.35 / pi)
