"""The rating of a reader's own teeth, as a table and a verdict."""

from typing import Any, NamedTuple

import gearlib
from gearlib.base import DesignError, choice, in_words, number, one_or_many

from ..solution import Solution
from ..text import plain
from ._faults import without_arguments

_HARD_RINGS = "We have rated the rings as case-hardened too. Most rings are softer, so give their steel if you know it."


class Rated(NamedTuple):
    """Sentences for the result, and its answers."""

    verdict: str
    answers: dict[str, Any]


def read_duty(speed: float, hours: float, steel: str, ring_steel: str | None, reversing: bool = False) -> Any:
    """A `Duty`. The rings are of the same steel as the rest unless they have their own."""
    steels = gearlib.strength.STEELS
    rings = None if ring_steel is None else choice("ring_steel", ring_steel, steels)
    return gearlib.Duty(speed, hours, choice("steel", steel, steels), ring_material=rings, reversing=reversing)


def read_widths(name: str, widths: Any) -> list[float]:
    """One face width or several, in mm."""
    return [number(name, width, least=0.1, most=2000) for width in one_or_many(name, widths)]


def rate_teeth(work: Solution, gears: Any, torque: float, width: list[float], duty: Any, **drive: str) -> Rated:
    """Rate a train, or a list of them, for a torque at the output."""
    strength = gearlib.strength
    try:
        rating = gearlib.rate(gears, torque, width, duty, **drive)
    except DesignError as error:
        if str(error).startswith("width"):
            raise
        return Rated("These teeth do not mesh well enough to be rated. Mend their faults first.", {})
    work.teach("strength", "From stress to safety")
    work.table(
        f"""Rate each wheel in each of its meshes, after ISO 6336, for {plain(torque)} N·m at the output and
        {plain(duty.hours)} hours{", in both directions" * duty.reversing}. The faces are {in_words(map(plain, width))}
        mm wide. Suns and planets are {duty.material}, and any rings {duty.ring_material or duty.material}. We allow
        for light shocks with $K_A = {duty.application_factor}$, and take teeth of accuracy grade
        {duty.accuracy_grade}. Stresses are in MPa, and safeties are rounded down.""",
        ["Wheel", "$F_t$, N", r"$\sigma_H$", "$S_H$", r"$\sigma_F$", "$S_F$"],
        [
            (
                f"{name} at {mesh.wheels[1 - side]}",
                mesh.force,
                round(mesh.contact_stress[side]),
                strength.safety_text(mesh.contact_safety[side]),
                round(mesh.root_stress[side]),
                strength.safety_text(mesh.root_safety[side]),
            )
            for mesh in rating.meshes
            for side, name in enumerate(mesh.wheels)
        ],
    )
    has_rings = any(wheel.internal for train in one_or_many("gears", gears) for wheel in train.wheels)
    is_unusual = has_rings and duty.ring_material is None and duty.material == "case-hardened"
    verdict = f"""**The teeth {"hold" if rating.ok else "do not hold"}.** They can carry
    {strength.capacity_text(rating.torque_capacity)} N·m at the output, against the {plain(torque)} N·m asked, and the
    limit is {rating.limit}. The least safeties are {strength.safety_text(rating.contact_safety)} against pitting and
    {strength.safety_text(rating.root_safety)} at the roots, where we ask for {duty.least_contact_safety:g} and
    {duty.least_root_safety:g}. {_HARD_RINGS * is_unusual}
    {without_arguments(" ".join(rating.advice))} This is no certified rating."""
    answers = {"holds": rating.ok, "capacity": rating.torque_capacity}
    return Rated(verdict, answers | {"contact_safety": rating.contact_safety, "root_safety": rating.root_safety})
