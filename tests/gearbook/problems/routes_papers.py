"""An independent route to each answer of the papers' problems. It starts from the numbers in the statement alone."""

import math
from fractions import Fraction
from itertools import count

import numpy as np
from scipy.optimize import linprog

from gearlib import DoubleExternal, DoublePlanet, Simple, Stepped, gear_pair

MODULES = (0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6)


def carrying(torque, planets, ring):
    return next(module for module in MODULES if 0.4 * planets * ring * module**3 >= torque)


def row_size(sun, planets, planet, torque, *_):
    ring = sun + 2 * planet
    return (2.5 * torque / (planets * ring)) ** (1 / 3), carrying(torque, planets, ring) * (ring - planet) / 2


def planet_count(sun, planet):
    faults = {k: Simple(sun, planet, sun + 2 * planet, k).failing() for k in range(2, 16)}
    return max(k for k in faults if "neighbour" not in faults[k]), max(k for k in faults if not faults[k])


def planet_count_2(sun, planet, module):
    clear, planets = planet_count(sun, planet)
    centre = module * (sun + planet) / 2
    apart = abs(centre * np.exp(2j * np.pi / planets) - centre)
    return clear, planets, apart - Simple(sun, planet, sun + 2 * planet, module=module).wheels[1].tip_diameter


def torque_for_a_ring(sun, planet, ring, planets, limit, *_):
    module = max(module for module in MODULES if module * ring <= limit)
    return module, 0.4 * planets * ring * module**3


def stepped_stage(ratio, torque, least, *_):
    step = min(range(least, 200), key=lambda z: abs(1 + z * (z + 2 * least) / least**2 - ratio))
    ring = step + 2 * least
    return step, ring, Stepped(least, step, least, ring, module=carrying(torque, 3, ring)).pitch_envelope


def stepped_assembly(sun, large, small):
    ring = sun + large + small
    # Rolled round both central wheels, the steps agree at multiples of this part of a turn.
    place = Fraction(1, math.lcm(large, small)) / (Fraction(sun, large) + Fraction(ring, small))
    return Stepped(sun, large, small, ring).ratio, 1 / place


def lighter_train(total, planets, *rest):
    housing = rest[-6]
    for stages in rest[-2:]:
        u = total ** (1 / stages)
        yield (1 + planets * (u - 2) ** 2 / 4 + housing * u**2 / 4) * u * sum(u**k for k in range(stages)) / (u - 2)


def sun_size(ratio, planets, torque, *rest):
    # At the limit, F (1/d + 1/d_planet) / b is the load factor. It goes as the inverse cube of d.
    at_unit_diameter = (2000 * torque / ratio / planets) * (1 + 2 / (ratio - 2)) / rest[-1]
    return torque / ratio, (at_unit_diameter / rest[-2]) ** (1 / 3)


def trimming_pair(total, pinion, *teeth):
    row = Simple(*teeth).ratio
    return total / row, min(range(200), key=lambda z: abs(z / pinion * row - total))


def simplified_factors(*numbers):
    ratio = Fraction(str(numbers[5]))
    least = numbers[9]
    for sun in count(least):
        planet = sun * (1 - 1 / ratio)
        if planet >= least and planet % 1 == 0 and (sun + planet) % 2 == 0:
            mean = (sun + planet) / 2
            return sun, planet, DoubleExternal(sun, planet, mean, mean).pitch_envelope


def classical_factors(*numbers):
    a, b, c, d = numbers[9:13]
    sets = ((q * a * (c + d), q * b * (c + d), q * c * (a + b), q * d * (a + b)) for q in count(1))
    teeth = next(teeth for teeth in sets if min(teeth) >= numbers[14])
    return DoubleExternal(*teeth).ratio, teeth[0], teeth[3]


def hobbing(wheels, teeth, width, speed, feed, overtravel, handling, allowance):
    turns = (overtravel + wheels * width) / feed
    return turns * teeth / speed, (turns * teeth / speed + handling) * (1 + allowance / 100) / wheels


def two_stage_play(*numbers):
    def play(sun, planet, ring, module):  # the planet as a lever, whose ends slip along the pitch circles
        return 60 * math.degrees(numbers[8] / math.cos(math.radians(20)) / (module * (sun + planet) / 2))

    last = play(*numbers[4:8])
    return last, last + play(*numbers[:4]) / Simple(*numbers[4:7]).ratio


def least_play_split(total, least, most):
    stages = next(n for n in count(1) if most**n >= total)
    found = linprog(-np.arange(stages), A_eq=[[1] * stages], b_eq=[np.log(total)], bounds=np.log([least, most]))
    ((place, ratio),) = [(k + 1, u) for k, u in enumerate(np.exp(found.x)) if least + 1e-6 < u < most - 1e-6]
    return stages, place, ratio


def least_play_split_2(total, least, most, motor):
    stages, place, ratio = least_play_split(total, least, most)
    return ratio, motor / total * most ** (stages - place)  # from the output backward


def double_planet_teeth(*numbers):
    sun, ratio, y = numbers[4:]
    pairs = [(z, round(y * z)) for z in range(10, 60) if math.isclose(y * z, round(y * z))]
    trains = (DoublePlanet(sun, inner, outer, sun + 2 * inner + 2 * outer) for inner, outer in pairs)
    train = next(train for train in trains if abs(train.ratio - ratio) < 0.001)
    return train.ring, train.inner_planet, train.positions


def steeper_mesh(*numbers):
    sun, inner, outer, ring = numbers[4:8]
    distance = (ring - outer) / 2 * (sun + inner) / (sun + 2 * inner + outer)
    pair = gear_pair(sun, inner, centre_distance=distance)
    return pair.working_angle, pair.first.shift + pair.second.shift
