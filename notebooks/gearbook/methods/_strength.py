"""The rating of a simple stage, worked out for its sun."""

from collections.abc import Sequence

import gearlib
from gearlib import Simple
from gearlib.base import choice, number, whole

from ..solution import Solution
from ..text import plain
from ._common import read_teeth, read_torque
from ._drawings import draw_train
from ._faults import verdict, without_arguments
from ._strength_factors import flank, load_factors, root


def tooth_strength(
    teeth: Sequence[int] = (18, 27, 72),
    planets: int = 3,
    module: float = 1.5,
    width: float = 15,
    torque: float = 209,
    speed: float = 30,
    hours: float = 10_000,
    steel: str = "case-hardened",
    grade: int = 6,
) -> Solution:
    """The safeties of an unshifted simple stage whose carrier gives a `torque` in N·m at a `speed` in rpm.

    The answers are the `force`, the sun's `contact_safety` and `root_safety`, the stage's `capacity`, and if it
    `holds`.

    >>> round(tooth_strength().answers["force"])
    1032
    """
    train = read_teeth(teeth, Simple, planets, module=number("module", module, least=0.05, most=100))
    z1, z2, z3 = train.teeth
    steel = choice("steel", steel, gearlib.strength.STEELS)
    duty = gearlib.Duty(speed, hours, steel, accuracy_grade=whole("grade", grade, least=5, most=11))
    work = Solution(
        f"""A stage of {train.label} teeth has {train.planets} planets, a module of {plain(module)} mm and a face of
        {plain(number("width", width, least=0.1, most=2000))} mm. Its carrier must give {plain(read_torque(torque))} N·m
        at {plain(speed)} rpm for {plain(hours)} hours. The steel is {steel}, and the accuracy grade is {grade}.""",
        z1=z1,
        z2=z2,
        z3=z3,
        k=train.planets,
        m=module,
        b=width,
        T_H=torque,
        n_H=speed,
        L_h=hours,
        Q=duty.accuracy_grade,
        alpha=20,
    )
    draw_train(work, train)
    if train.failing():
        return work.outside(f"Only a train that can be built is rated here. {verdict(train)}")
    rating = gearlib.rate(train, torque, width, duty)
    sun = {symbol: values[0] for symbol, values in gearlib.strength.figures(rating.meshes[0]).items()}
    work.step("Without friction, the sun carries", "T_1 = T_H / (1 + z3 / z1)", "N·m")
    work.step("Each planet takes the tangential force", "F_t = 2000 * T_1 / (k * m * z1)", "N", value=sun["F_t"])
    load_factors(work, train, sun)
    flank(work, sun, gearlib.strength.STEELS[steel], duty.viscosity)
    root(work, sun, gearlib.strength.STEELS[steel])
    work.table(
        "The same calculation serves every wheel in each of its meshes. Safeties are rounded down.",
        ["Wheel", "$S_H$", "$S_F$"],
        [
            (
                f"{name} at the {mesh.wheels[1 - side]}",
                gearlib.strength.safety_text(mesh.contact_safety[side]),
                gearlib.strength.safety_text(mesh.root_safety[side]),
            )
            for mesh in rating.meshes
            for side, name in enumerate(mesh.wheels)
        ],
    )
    work.conclude(
        f"""We ask for $S_H \\ge 1$ and $S_F \\ge 1.4$, so the stage {"holds" if rating.ok else "does not hold"}. It can
        carry {gearlib.strength.capacity_text(rating.torque_capacity)} N·m, limited by {rating.limit}.""",
        force=sun["F_t"],
        contact_safety=sun["S_H"],
        root_safety=sun["S_F"],
        capacity=rating.torque_capacity,
        holds=rating.ok,
    )
    return work.advise(without_arguments(" ".join(rating.advice))) if rating.advice else work
