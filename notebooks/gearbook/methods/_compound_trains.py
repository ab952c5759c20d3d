"""One gear of two coupled sets, by the lever."""

from collections.abc import Sequence

from gearlib.base import DesignError, choice, several, whole
from gearlib.show.drawings import lever_picture

from .. import gearboxes
from ..solution import Solution
from ..studies.compound_trains import two_sets
from ..text import plain
from ._common import read_torque
from ._drawings import as_built, draw_end_view


def coupled_sets(
    first_set: Sequence[int] = (26, 62),
    second_set: Sequence[int] = (42, 74),
    driving: str = "a",
    held: str = "d",
    torque: float = 100,
) -> Solution:
    """The ratio and torques of two sets, each given by sun and ring, whose carriers are fixed to each other's rings.

    Shaft a is the first sun, b the first carrier, c the second carrier and the output, and d the second sun.
    The answers are `ratio`, `output_torque`, `brake_torque` and `idle_speed`, as a share of the input's.

    >>> round(coupled_sets().answers["ratio"], 3)
    2.921
    """
    first = _read_set("first_set", first_set)
    second = _read_set("second_set", second_set)
    driving = choice("driving", driving, ("a", "b", "d"))
    if choice("held", held, ("a", "b", "d")) == driving:
        raise DesignError(f"held cannot be shaft {held}, which drives")
    (idle,) = set("abd") - {driving, held}
    box = two_sets(first, second)
    work = Solution(
        f"""Set 1 has {first[0]} and {first[1]} teeth, and set 2 has {second[0]} and {second[1]}. Shaft ${held}$ is
        held, and shaft ${driving}$ is driven with {plain(read_torque(torque))} N·m.""",
        z_S1=first[0],
        z_R1=first[1],
        z_S2=second[0],
        z_R2=second[1],
        **{f"T_{driving}": torque},
    )
    work.step("The ring over the sun is, in set 1,", "p1 = z_R1 / z_S1")
    work.step("and in set 2,", "p2 = z_R2 / z_S2")
    work.choose("Put the two suns at the ends of the lever.", x_a=0, x_d=1)
    places = box.levers()[0]
    work.step("Shaft $b$ then lies at", "x_b = p1 / (1 + p1 + p2)", value=places["b"])
    work.step("The output lies at", "x_c = (1 + p1) / (1 + p1 + p2)", value=places["c"])
    ratio = work.step(
        "The held shaft is the fulcrum, so each speed is in proportion to the distance from it.",
        f"u = (x_{driving} - x_{held}) / (x_c - x_{held})",
        value=box.ratio(input=driving, output="c", held=held),
    )
    racing = work.step(
        f"For a speed of 1 at the input, the idle shaft ${idle}$ turns at",
        f"omega_{idle} = (x_{idle} - x_{held}) / (x_{driving} - x_{held})",
        value=box.speeds({driving: 1, held: 0})[idle],
    )
    torques = box.torques(torque, input=driving, output="c", held=held)
    load = work.step("Without friction, the load resists with", f"T_c = -(u * T_{driving})", "N·m", value=torques["c"])
    brake = work.step("The brake balances the other two.", f"T_{held} = -T_{driving} - T_c", "N·m", value=torques[held])
    speeds = box.speeds({driving: 1, held: 0})
    work.draw("kinematic diagram", gearboxes.coupled_sets(first, second, driving, held))
    work.draw("lever with speeds", lever_picture(box, {driving: 1, held: 0}))
    work.draw("lever with torques", lever_picture(box, torques=torques))
    fastest = max(abs(speeds[shaft]) for shaft in "abcd")
    for name, teeth, sun, ring in ("set 1", first, "a", "c"), ("set 2", second, "d", "b"):
        train = as_built(teeth[0], (teeth[1] - teeth[0]) // 2, teeth[1])
        if (teeth[1] - teeth[0]) % 2:
            work.say(f"In {name}, sun and ring differ by an odd number of teeth, so the planets need profile shifts.")
        draw_end_view(
            work, f"end view of {name}", train, train.speeds({"sun": speeds[sun], "ring": speeds[ring]}), fastest
        )
    kind = "a reverse gear" if ratio < 0 else "a reduction" if ratio > 1 else "an overdrive"
    return work.conclude(
        f"The ratio is {plain(ratio)}, {kind}. The brake must hold {plain(abs(brake))} N·m.",
        ratio=ratio,
        output_torque=load,
        brake_torque=brake,
        idle_speed=racing,
    )


def _read_set(name: str, teeth: Sequence[int]) -> tuple[int, int]:
    sun, ring = (whole(name, count, least=5, most=2000) for count in several(name, teeth, 2))
    if ring < sun + 10:
        raise DesignError(f"{name} must be the teeth of a sun and then of a ring with at least 10 more")
    return sun, ring
