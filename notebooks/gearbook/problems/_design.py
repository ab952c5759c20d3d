"""Problems on designing a reducer."""

from dataclasses import replace

from gearlib import Simple
from gearlib.show.drawings import scheme_picture

from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question


def _teeth(draw: Draw) -> tuple[int, int, int]:
    return draw.row((19, 34), (22, 48))


@kind("The life of a planet's bearing")
def bearing_life(draw: Draw) -> Problem | None:
    planets, sharing = draw.one_of(((3, 1.23), (4, 1.32), (5, 1.35)))
    train = Simple(*_teeth(draw), planets, module=draw.one_of((1.5, 2, 2.5, 3)))
    force = draw.whole(300, 500, 10) * train.module**2  # on one tooth, as suits a face of about ten modules
    torque = int(round(force * planets * train.centre_distance / 500, -1))
    speed = draw.whole(30, 150, 10)
    if train.failing():
        return None
    work = Solution(z1=train.sun, z2=train.planet, z3=train.ring, k=planets, m=train.module, T=torque, n=speed)
    work.let(K_A=1.25, K_gamma=sharing)
    load = work.step("The worst pin carries", "P = 2000 * K_A * K_gamma * T / (k * m * (z1 + z2))", "N")
    rating = round(load * draw.whole(35, 55) / 10_000)
    work.let(C=1000 * rating)
    spin = work.step("Relative to the carrier, a planet turns at", "n2 = n * z3 / z2", "rpm")
    work.step("In millions of turns, a roller bearing lasts", "L10 = (C / P)**(10 / 3)")
    life = work.step("In hours, that is", "L_h = 10**6 * L10 / (60 * n2)", "h")
    slips = {
        "The exponent is 10/3 for rollers. The cube is for balls.": life * (load / 1000 / rating) ** (1 / 3),
        "Take the planet's speed relative to the carrier.": life * spin / (spin - speed),
        "That takes the carrier's speed. Take the planet's, relative to the carrier.": life * spin / speed,
        "That is in minutes.": 60 * life,
    }
    load_slips = {
        "That is one tooth force. The pin takes two.": load / 2,
        "The planets share the load.": load * planets,
        "Multiply by the application factor too.": load / 1.25,
        "Multiply by the load-sharing factor too.": load / sharing,
        "Multiply by the application factor and the load-sharing factor.": load / (1.25 * sharing),
    }
    return Problem(
        f"""A simple stage of {train.label} teeth and module {train.module:g} mm has {planets} planets and a held ring.
        Its carrier gives {torque} N·m at {speed} rpm. Take an application factor of 1.25 and a load-sharing factor of
        {sharing}. Each planet runs on a roller bearing with a load rating of {rating} kN. Find the load on the worst
        pin, and the life that nine in ten such bearings reach.""",
        work,
        load=Question("Load", load, "N", slips=load_slips),
        life=Question("Life", life, "h", 0.02 * life, slips, follows="10**6 * (C / load)**(10 / 3) / (60 * n2)"),
    ).showing(scheme_picture(train))


@kind("The motor for a two-stage reducer")
def motor_torque(draw: Draw) -> Problem | None:
    rows = _teeth(draw), _teeth(draw)
    torque = draw.whole(200, 3000, 50)
    speed = draw.whole(30, 120, 5)
    kept = draw.one_of((0.96, 0.97, 0.98))
    if any((sun + ring) % 3 for sun, _, ring in rows):  # most rows fail the assembly condition, which is quick to check
        return None
    first, last = (Simple(*teeth, 3) for teeth in rows)
    if first.ratio <= last.ratio or first.failing() or last.failing():
        return None
    work = Solution(z_S1=first.sun, z_R1=first.ring, z_S2=last.sun, z_R2=last.ring, T=torque, n=speed, eta0=kept)
    for place, train in enumerate((first, last), 1):
        work.step(f"Stage {place} has the ratio", f"u{place} = 1 + z_R{place} / z_S{place}", value=train.ratio)
        work.step(
            "Only its rolling power suffers the loss.",
            f"eta{place} = (1 + eta0 * (u{place} - 1)) / u{place}",
            value=train.efficiency((1 - kept, 0)).forward,
        )
    motor_speed = work.step("The motor turns at", "n_M = n * u1 * u2", "rpm")
    needed = work.step("It must give", "T_M = T / (u1 * u2 * eta1 * eta2)", "N·m")
    ideal = torque * speed / motor_speed
    u1, u2 = float(first.ratio), float(last.ratio)
    speed_slips = {
        "With its ring held, a stage has the ratio 1 + ring/sun.": speed * (u1 - 1) * (u2 - 1),
        "Ratios in series multiply.": speed * (u1 + u2),
    }
    slips = {
        "That leaves out the losses.": ideal,
        "Only the rolling power suffers the loss.": ideal / kept**2,
        "Each of the two stages has a loss.": needed * work.values["eta1"],
        "The losses raise the torque that the motor must give.": ideal**2 / needed,
    }
    scheme = scheme_picture(first, last, labels=("S", "P", "R", "C"), ends=("motor", "output"))
    return Problem(
        f"""A reducer has two simple stages with held rings: {first.label} teeth at the input, and {last.label} at the
        output. It must give {torque} N·m at {speed} rpm. With its carrier held, each stage would have an efficiency of
        {kept:g}. Find the motor's speed and torque.""",
        work,
        speed=Question("Speed", motor_speed, "rpm", slips=speed_slips),
        torque=Question("Torque", needed, "N·m", 0.003 * needed, slips, follows="T * n / (speed * eta1 * eta2)"),
    ).showing(replace(scheme, pixels=480))
