"""Problems on the strength of teeth."""

import gearlib
from gearlib import Simple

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
    }
    return Problem(
        f"""{_described(train, width, torque)} It turns at {speed} rpm for {hours} hours. Find the tangential force at
        each mesh, and how many million times a tooth of the sun is loaded.""",
        work,
        force=Question("Force", force, "N", slips={"That is the load on a pin.": 2 * force}),
        cycles=Question("Load cycles", cycles, "million", slips=slips),
    )


@kind("The pressure on the flanks")
def contact_stress(draw: Draw) -> Problem | None:
    train, width, torque = _loaded_stage(draw)
    if train.failing():
        return None
    work = _force(train, width, torque)
    work.let(Z_H=2.495, Z_E=189.8)
    hertz = "Z_H * Z_E * sqrt(F_t / (b * m) * ({}))"
    at_sun = work.step("At the sun both flanks are convex.", f"sigma_12 = {hertz.format('1 / z1 + 1 / z2')}", "MPa")
    at_ring = work.step("The ring's flank is hollow.", f"sigma_23 = {hertz.format('1 / z2 - 1 / z3')}", "MPa")
    convex = at_ring * ((train.ring + train.planet) / (train.ring - train.planet)) ** 0.5
    return Problem(
        f"""{_described(train, width, torque)} With $Z_H = 2.495$ and $Z_E = 189.8$ √MPa, and no other factor, find the
        Hertz stress at the pitch point of each mesh.""",
        work,
        at_sun=Question("Stress at the sun", at_sun, "MPa"),
        at_ring=Question("Stress at the ring", at_ring, "MPa", slips={"A ring's diameter counts as negative.": convex}),
    )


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
    return Problem(
        f"""{_described(train, width, torque)} A planet's tooth has the form factor {form:g} and the notch factor
        {notch:g}, and the load factors multiply to {load_factor:g}. A root that is bent one way endures 760 MPa, and
        one that is bent both ways 0.7 of that. Find the planet's root stress and its safety against breakage.""",
        work,
        stress=Question("Root stress", stress, "MPa", slips={"Multiply by the load factors.": stress / load_factor}),
        safety=Question("Safety", safety, slips={"A planet's teeth are bent both ways.": safety / 0.7}),
    )
