"""Problems on compound trains."""

import math

from gearlib import Bevel, Transmission

from ..solution import Solution
from ..studies.compound_trains import one_set
from ._mechanism_diagrams import bevel_wheels, hybrid, three_speed
from .problem import Draw, Problem, kind
from .question import Question


@kind("A bevel differential")
def bevel_differential(draw: Draw) -> Problem | None:
    first = draw.whole(24, 60, 2)
    second = draw.whole(24, 60, 2)
    given = draw.whole(50, 600, 10)
    arm = draw.whole(-300, 300, 10)
    sides = [
        Bevel("x", first, "p", 20, carrier="arm", side="left"),
        Bevel("y", second, "p", 20, carrier="arm", side="right"),
    ]
    speed = Transmission(sides).speeds({"x": given, "arm": arm})["y"]
    if not 0.6 < first / second < 1.6 or first == second or min(abs(arm), abs(given - arm), abs(speed)) < 40:
        return None
    work = Solution(z1=first, z3=second, omega_1=given, omega_H=arm)
    basic = work.step("With the arm held, the side wheels turn opposite ways. The pinion is an idler.", "u0 = -z3 / z1")
    speed = work.step("By Willis's relation,", "omega_3 = omega_H + (omega_1 - omega_H) / u0", "rpm", value=speed)
    slips = {
        "With the arm held, the side wheels turn opposite ways.": arm - (given - arm) / basic,
        "The tooth ratio is upside down.": arm + (given - arm) * basic,
        "That is its speed as seen from the arm.": speed - arm,
        "That holds for equal side wheels only.": 2 * arm - given,
        "That holds the arm.": given / basic,
    }
    if draw.edition == 2 and any(abs(slip - speed) < 0.025 * abs(speed) for slip in slips.values()):
        return None  # the wheels are too nearly equal for a slip to show
    return Problem(
        f"""Two coaxial bevel wheels, of {first} and {second} teeth, face each other. A pinion on a tilted axle of an
        arm meshes with both. The wheel of {first} teeth turns at +{given} rpm, and the arm at {arm:+} rpm. Find the
        speed of the other wheel, with its sign.""".replace(" -", " −"),
        work,
        speed=Question("Speed", speed, "rpm", slips=slips),
    ).showing(bevel_wheels(first, second))


@kind("The shift table of a three-speed gearbox")
def shift_table(draw: Draw) -> Problem | None:
    if draw.edition == 1:
        sun = draw.whole(26, 42)
        front = sun + 2 * draw.whole(15, 22)
        rear = sun + 2 * draw.whole(15, 26)
    else:
        sun = draw.whole(24, 50)
        front = sun + 2 * draw.whole(15, 30)
        rear = sun + 2 * draw.whole(15, 30)
        if abs(sun / front - sun / rear) < 0.04:  # taking the wrong set must show
            return None
    work = Solution(z_S=sun, z_R1=front, z_R2=rear)
    work.step("In set 1,", "p1 = z_R1 / z_S")
    work.step("In set 2,", "p2 = z_R2 / z_S")
    first = work.step(
        r"""Let the output turn at 1. With carrier 2 held, set 2 gives $\omega_S = -p_2$. Set 1 has
        $\omega_S + p_1 \omega_{R1} = 1 + p_1$, so first gear is""",
        "u1 = (1 + p1 + p2) / p1",
    )
    second = work.step("With the suns held, only set 1 works.", "u2 = (1 + p1) / p1")
    back = work.step("In reverse only set 2 works, with its carrier held.", "u_R = -p2")
    first_slips = {
        "That holds the suns. Here they turn backwards.": second,
        "With carrier 2 held, the suns turn against the output.": (sun + front - rear) / front,
        "The two rings are exchanged. Ring 1 is the input.": first * front / rear,
    }
    second_slips = {
        "That holds the ring and drives the sun.": 1 + front / sun,
        "That takes the teeth of ring 2. Ring 1 is the input.": 1 + sun / rear,
    }
    reverse_slips = {
        "That holds the ring, not the carrier.": 1 - back,
        "That takes the teeth of ring 1. Ring 2 is the output.": -front / sun,
    }
    return Problem(
        f"""Two simple sets share one shaft for their suns, each of {sun} teeth. Ring 1 has {front} teeth and ring 2 has
        {rear}. Carrier 1 is fixed to ring 2, and these are the output. Find the ratio of input speed to output speed,
        with its sign, in first gear, in second gear and in reverse.

| Gear | Input | Held |
|:--|:--|:--|
| first | ring 1 | carrier 2 |
| second | ring 1 | the suns |
| reverse | the suns | carrier 2 |""",
        work,
        first=Question("First gear", first, slips=first_slips),
        second=Question("Second gear", second, slips=second_slips),
        reverse=Question("Reverse", back, slips=reverse_slips),
    ).showing(three_speed())


@kind("A hybrid's power split")
def power_split(draw: Draw) -> Problem | None:
    sun = draw.whole(26, 36)
    ring = sun + 2 * draw.whole(20, 27)
    engine = draw.whole(1500, 4000, 100)
    road = draw.whole(500, 4000, 100)
    torque = draw.whole(60, 140, 5)
    speed = one_set(sun, ring).speeds({"carrier": engine, "ring": road})["sun"]
    if not 1500 < speed < 9000 or abs(engine - road) < 300:
        return None
    work = Solution(z_S=sun, z_R=ring, omega_C=engine, omega_R=road, T_C=torque)
    work.step("The ring over the sun is", "p = z_R / z_S", digits=5)
    speed = work.step("By Willis's relation,", "omega_S = (1 + p) * omega_C - p * omega_R", "rpm", value=speed)
    work.step("Whatever the speeds, the sun passes on this share of the torque:", "T_S = T_C / (1 + p)", "N·m")
    power = work.step("Power is torque times angular speed.", "P = T_S * omega_S * pi / 30000", "kW")
    speed_slips = {
        "That holds the ring.": engine * (1 + ring / sun),
        "With the carrier held, sun and ring turn opposite ways.": engine + (road - engine) * ring / sun,
        "The tooth ratio is upside down.": engine + (engine - road) * sun / ring,
        "That is its speed as seen from the carrier.": speed - engine,
    }
    power_slips = {
        "That is the ring's share of the torque.": power * ring / sun,
        "The sun takes only a share of the engine's torque.": power * (1 + ring / sun),
        "The carrier's torque is 1 + p times the sun's, not p times.": power * (1 + sun / ring),
        "That is the engine's whole power.": torque * engine * math.pi / 30000,
        "Turn the speed from rpm into rad/s.": power * 30 / math.pi,
    }
    return Problem(
        f"""In a hybrid car the engine drives the carrier of a simple set at {engine} rpm with {torque} N·m. The ring,
        of {ring} teeth, goes to the road and turns the same way at {road} rpm. The sun, of {sun} teeth, drives a
        generator. Leave out friction. Find the generator's speed and the power that it takes.""",
        work,
        speed=Question("Generator's speed", speed, "rpm", slips=speed_slips),
        power=Question("Power", power, "kW", slips=power_slips, follows="T_S * speed * pi / 30000"),
    ).showing(hybrid(sun, ring))
