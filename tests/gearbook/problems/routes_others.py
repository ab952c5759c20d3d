"""An independent route to each answer of the other chapters' problems, from the numbers in the statement alone."""

import math

import numpy as np
from scipy.optimize import brentq

from gearbook.studies.compound_trains import one_set, simple_set
from gearlib import DoubleInternal, Duty, Simple, Transmission, Wolfrom, gear_pair, rate
from gearlib.design import rate_reducer


def tabular_speeds(sun, planet, ring, speed):
    # The planet rolls on the held sun, so its axle moves half as fast as the ring's pitch point.
    return speed * ring / 2 / (sun + planet), speed * ring / (2 * planet)


def holding_torque(sun, large, small, ring, torque):
    at_ring = torque / sun * large / small
    return at_ring * ring, -(torque / sun + at_ring) * (sun + large)


def unequal_spacing(sun, planet, ring, planets, *_):
    return 2 * (sun + planet), Simple(sun, planet, ring, planets, spacing="nearest").planet_angles[1]


def inertia_at_the_sun(sun, planet, ring, module, of_sun, of_planet, of_carrier, mass):
    pitch_speed = module * sun / 20
    spin = pitch_speed / (module * planet / 10)
    return [of_sun + 3 * (of_planet * spin**2 + mass * (pitch_speed / 2) ** 2) + of_carrier * (sun / (sun + ring)) ** 2]


def contact_ratio(pinion, wheel, module, angle, shift, opposite):
    tips = [math.acos(z * math.cos(math.pi / 9) / (z + 2 + 2 * x)) for z, x in ((pinion, shift), (wheel, opposite))]
    rolled = sum(z * (math.tan(tip) - math.tan(math.pi / 9)) for z, tip in zip((pinion, wheel), tips, strict=True))
    return module * (pinion + 2 + 2 * shift), rolled / (2 * math.pi)


def shifts_for_a_distance(pinion, wheel, module, angle, distance):
    def pair(total):
        return gear_pair(pinion, wheel, module=module, shifts=(total / 2, total / 2))

    total = brentq(lambda total: pair(total).centre_distance - distance, 0, 1.6)
    return pair(total).working_angle, total


def pinion_span(teeth, module, angle, rule, spanned):
    return pinion_span_2(teeth, module, angle, 0, rule, spanned)


def pinion_span_2(teeth, module, angle, reserve, rule, spanned):
    wheel = gear_pair(teeth, 40, module=module, shifts=(1 - teeth / rule + reserve, 0)).first
    return wheel.shift, wheel.pitch_diameter * wheel.half_angle(wheel.pitch_diameter), wheel.span(spanned).length


def bevel_differential(first, second, again, speed, arm):
    # The pinion's axle moves at the mean of the speeds of its two pitch points, weighted by their radii.
    return [(arm * (first + second) - speed * first) / second]


def shift_table(sun, one, front, two, rear, *_):
    box = Transmission(simple_set("suns", sun, "out", "ring", front) + simple_set("suns", sun, "carrier", "out", rear))
    gears = ("ring", "carrier"), ("ring", "suns"), ("suns", "carrier")
    return [box.ratio(input=driving, output="out", held=held) for driving, held in gears]


def power_split(engine, torque, ring, road, sun):
    speeds = {"carrier": engine, "ring": road}
    flow = one_set(sun, ring).power_flow(torque, input="carrier", output=["sun", "ring"], speeds=speeds)
    return (engine * (sun + ring) - road * ring) / sun, -flow.shafts["sun"] * flow.watts / 1000


def wolfrom_ratio(sun, step, ring, second_step, second_ring):
    speeds = Wolfrom(sun, step, ring, second_step, second_ring).speeds()
    return 1 / speeds["carrier"], 1 / speeds["second ring"]


def self_locking(step, ring, second_step, second_ring, kept):
    train = DoubleInternal(second_ring, second_step, step, ring)
    limit = brentq(lambda ratio: 1 - ratio * (1 - kept), 1, 1000)
    return train.ratio, 1 / (1 + (train.ratio - 1) * (1 - kept)), limit


def mesh_loss(planet, ring, before, after, friction):
    path = np.linspace(-before, after, 400_001)
    share = np.where((path > after - 1) & (path < 1 - before), 1, 0.5)
    return [200 * math.pi * friction * (1 / planet - 1 / ring) * np.trapezoid(share * abs(path), path)]


def rated(sun, planet, ring, angle, module, width, planets, torque, speed=1, hours=1):
    return rate(Simple(sun, planet, ring, planets, module=module), torque, width, Duty(speed, hours)).meshes


def load_cycles(*numbers):
    mesh = rated(*numbers)[0]
    return mesh.force, mesh.cycles[0] / 1e6


def contact_stress(*numbers):
    return [mesh.nominal_contact_stress / mesh.factors["Z_ε"] for mesh in rated(*numbers[:8])]


def root_safety(*numbers):
    module, width = numbers[4:6]
    form, notch, load, strength, both_ways = numbers[8:]
    stress = rated(*numbers[:8])[0].force / (module * width) * form * notch * load
    return stress, both_ways * strength / stress


def bearing_life(sun, planet, ring, module, planets, torque, speed, shocks, sharing, rating):
    duty = Duty(speed, application_factor=shocks, load_sharing=sharing)
    loads = rate_reducer([Simple(sun, planet, ring, planets, module=module)], torque, 20, duty).stages[0].layout.loads
    return loads.pin_load, (1000 * rating / loads.pin_load) ** (10 / 3) * 1e6 / (60 * loads.planet_speed)


def motor_torque(*numbers):
    torque, speed, kept = numbers[6:]
    for sun, _, ring in numbers[3:6], numbers[:3]:
        # The ring's torque is the sun's times the teeth and the efficiency, and the carrier takes both.
        torque /= 1 + kept * ring / sun
        speed *= 1 + ring / sun
    return speed, torque
