"""Problems on the strength of teeth."""

import math

import gearlib
from gearlib import Simple
from gearlib.show.drawings import scheme_picture

from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question


def _loaded_stage(draw: Draw) -> tuple[Simple, int, int]:
    """A stage, its face width and its carrier's torque. The stage may fail a condition."""
    teeth = draw.row((18, 32), (20, 45))
    train = Simple(*teeth, draw.one_of((3, 4)), module=draw.one_of((2, 2.5, 3, 4)))
    width = int(train.module * draw.one_of((10, 12, 14)))
    force = draw.whole(25, 55) * width * train.module
    return train, width, int(round(force * train.planets * train.centre_distance / 500, -1))


def _force(train: Simple, width: int, torque: int) -> Solution:
    work = Solution(z1=train.sun, z2=train.planet, z3=train.ring, k=train.planets, m=train.module, b=width, T_H=torque)
    work.step("The sun carries", "T_1 = T_H / (1 + z3 / z1)", "N·m")
    work.step("Each planet takes the tangential force", "F_t = 2000 * T_1 / (k * m * z1)", "N")
    return work


def _force_slips(train: Simple, answer: float, exponent: float = 1) -> dict[str, float]:
    """The usual slips in the tangential force, for an answer that grows with a power of that force."""
    ratio = float(train.ratio)
    factors: dict[str, float] = {
        "The planets share the load.": train.planets,
        "One mesh takes half the load on a pin. Check for radius and diameter.": 2,
        "Divide the sun's torque by its radius, not by its diameter.": 0.5,
        "The torque that is given is the carrier's, not the sun's.": ratio,
        "With the ring held, the ratio is 1 + z₃/z₁, not z₃/z₁.": ratio / (ratio - 1),
        "Take the tangential force, not the force along the line of action.": 1 / math.cos(math.radians(20)),
    }
    return {hint: answer * factor**exponent for hint, factor in factors.items()}


def _described(train: Simple, width: int, torque: int) -> str:
    return f"""A simple stage has {train.label} unshifted 20° spur teeth of module {train.module:g} mm, a face of
    {width} mm and {train.planets} planets, which share the load equally. The ring is held, and the carrier gives
    {torque} N·m without friction."""


@kind("Tooth force and load cycles")
def load_cycles(draw: Draw) -> Problem | None:
    train, width, torque = _loaded_stage(draw)
    speed = draw.whole(20, 150, 5)
    hours = draw.whole(2000, 20_000, 1000)
    if train.failing():
        return None
    work = _force(train, width, torque)
    work.let(n_H=speed, L_h=hours)
    relative = work.step("Relative to the carrier, the sun turns at", "n_1H = n_H * z3 / z1", "rpm")
    cycles = work.step("In each such turn a tooth meets every planet. In millions:", "N = 60 * k * n_1H * L_h / 10**6")
    force = work.values["F_t"]
    slips = {
        "Take the sun's speed relative to the carrier.": cycles * (relative + speed) / relative,
        "A tooth of the sun meets every planet.": cycles / train.planets,
        "That takes the carrier's speed. Take the sun's, relative to the carrier.": cycles * speed / relative,
        "An hour has 60 minutes.": cycles / 60,
    }
    return Problem(
        f"""{_described(train, width, torque)} The carrier turns at {speed} rpm for {hours} hours. Find the tangential
        force at each mesh, and the load cycles of a tooth of the sun, in millions.""",
        work,
        force=Question("Force", force, "N", slips=_force_slips(train, force)),
        cycles=Question("Load cycles", cycles, "million", slips=slips),
    ).showing(scheme_picture(train))


@kind("The pressure on the flanks")
def contact_stress(draw: Draw) -> Problem | None:
    train, width, torque = _loaded_stage(draw)
    sun, planet, ring = train.teeth
    if train.failing() or (draw.edition == 2 and abs(sun - planet) < 3):  # taking the wrong diameter must show
        return None
    work = _force(train, width, torque)
    work.let(Z_H=2.495, Z_E=189.8)
    hertz = "Z_H * Z_E * sqrt(F_t / (b * m) * ({}))"
    at_sun = work.step("At the sun both flanks are convex.", f"sigma_12 = {hertz.format('1 / z1 + 1 / z2')}", "MPa")
    at_ring = work.step("The ring's flank is hollow.", f"sigma_23 = {hertz.format('1 / z2 - 1 / z3')}", "MPa")
    sun_slips = _force_slips(train, at_sun, 0.5) | {
        "Both flanks are curved. The factor (u + 1)/u is missing.": at_sun * math.sqrt(planet / (sun + planet)),
        "With u = z₂/z₁, take the sun's diameter, not the planet's.": at_sun * math.sqrt(sun / planet),
        "With the sun's diameter, u is z₂/z₁, not z₁/z₂.": at_sun * math.sqrt(planet / sun),
    }
    ring_slips = {
        "A ring's diameter counts as negative.": at_ring * math.sqrt((ring + planet) / (ring - planet)),
        "In this mesh the small wheel is the planet, not the sun.": at_ring * math.sqrt(planet / sun),
    } | _force_slips(train, at_ring, 0.5)
    return Problem(
        f"""{_described(train, width, torque)} With $Z_H = 2.495$, $Z_E = 189.8$ √MPa and no other factor, find the
        Hertz stress at the pitch points of sun and ring.""",
        work,
        at_sun=Question("Stress at the sun", at_sun, "MPa", slips=sun_slips),
        at_ring=Question("Stress at the ring", at_ring, "MPa", slips=ring_slips, follows="at_sun * sqrt(z1 / z3)"),
    ).showing(scheme_picture(train))


@kind("The root of a planet's tooth")
def root_safety(draw: Draw) -> Problem | None:
    train, width, torque = _loaded_stage(draw)
    load_factor = draw.whole(17, 23) / 10
    if train.failing():
        return None
    factors = gearlib.rate(train, torque, width).meshes[0].factors
    form = round(factors["Y_F"][1], 2)
    notch = round(factors["Y_S"][1], 2)
    work = _force(train, width, torque)
    work.let(Y_F=form, Y_S=notch, K_F=load_factor)
    stress = work.step("The root stress is", "sigma_F = F_t / (b * m) * Y_F * Y_S * K_F", "MPa")
    safety = work.step("Sun and ring bend a planet's tooth opposite ways.", "S_F = 0.7 * 760 / sigma_F")
    stress_slips = {
        "Multiply by the load factors.": stress / load_factor,
        "Multiply by the notch factor.": stress / notch,
        "Bending both ways lowers the strength. It does not raise the stress.": stress / 0.7,
    } | _force_slips(train, stress)
    safety_slips = {"A planet's teeth are bent both ways.": safety / 0.7}
    return Problem(
        f"""{_described(train, width, torque)} A planet's tooth has the form factor {form:g} and the notch factor
        {notch:g}, and the load factors multiply to {load_factor:g}. A root that is bent one way endures 760 MPa, and
        one that is bent both ways 0.7 of that. Find the planet's root stress and its safety against breakage.""",
        work,
        stress=Question("Root stress", stress, "MPa", slips=stress_slips),
        safety=Question("Safety", safety, slips=safety_slips, follows="0.7 * 760 / stress"),
    ).showing(scheme_picture(train))
