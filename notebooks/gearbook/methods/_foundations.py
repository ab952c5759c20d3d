"""Speeds, torques and the three conditions, for any of the first chapter's four schemes."""

from collections.abc import Sequence

from gearlib import DoublePlanet, Train
from gearlib.base import DesignError, choice, number
from gearlib.show.drawings import velocity_picture

from ..solution import Solution
from ..text import plain
from ._common import check_assembly, check_neighbours, read_teeth, read_torque
from ._drawings import draw_train
from ._faults import verdict
from ._schemes import RATIOS, SCHEMES, Scheme

FOUR_SCHEMES = ("simple", "stepped", "double external", "double planet")


def motion(
    scheme: str = "simple",
    teeth: Sequence[int] = (18, 18, 54),
    planets: int = 4,
    held: str = "ring",
    driving: str = "sun",
    speed: float = 1000,
    torque: float = 10,
) -> Solution:
    """The speeds and torques of a train whose `driving` member has a `speed` in rpm and a `torque` in N·m.

    The answers are `ratio`, `output_speed`, `planet_speed` on its axle, `output_torque`, `holding_torque` and `fits`,
    which is whether the train passes `check()`.

    >>> motion(teeth=(18, 12, 42), planets=3).answers["planet_speed"]
    -1050.0
    """
    kind = SCHEMES[choice("scheme", scheme, FOUR_SCHEMES)]
    train = read_teeth(teeth, kind.train, planets)
    wheels = train.wheel_names
    members = {"sun": "1", wheels[-1].replace("_", " "): "3", "carrier": "H"}
    held = choice("held", held, members)
    if choice("driving", driving, members) == held:
        raise DesignError(f"driving cannot be the {held}, which is held")
    (driven,) = members.keys() - {held, driving}
    work = Solution(
        f"""A {scheme} train has {train.label} teeth. Its {held} is held, and its {driving} is driven at
        {plain(number("speed", speed, least=-1e6, most=1e6))} rpm with {plain(read_torque(torque))} N·m.""",
        z1=train.teeth[0],
        z2=train.teeth[1],
        z2s=train.teeth[-2],
        z3=train.teeth[-1],
        k=train.planets,
    )
    reason = "With the carrier held, each external mesh reverses the motion. The basic ratio is"
    if work.step(reason, f"u0 = {kind.basic_ratio}", value=train.basic_ratio, digits=5) == 1:
        draw_train(work, train)
        return work.outside("With a basic ratio of 1, wheels 1 and 3 always turn together. This is no reducer.")
    first, last, fixed = members[driving], members[driven], members[held]
    work.let(**{f"omega_{first}": speed, f"omega_{fixed}": 0, f"T_{first}": torque})
    ratio = work.step(
        rf"Put $\omega_{fixed} = 0$ into Willis's relation, and solve it for $\omega_{first}/\omega_{last}$.",
        f"u = {RATIOS[first + last]}",
        value=train.ratio_for(input=driving, held=held),
        digits=5,
    )
    output = work.step(f"The {driven} is the output.", f"omega_{last} = omega_{first} / u", "rpm")
    spin = work.step(
        "Seen from the carrier, the sun drives planet 2 on its axle at",
        "omega_2H = -(z1 / z2) * (omega_1 - omega_H)",
        "rpm",
    )
    load = work.step("Without friction, power in equals power out.", f"T_{last} = -(u * T_{first})", "N·m")
    holding = work.step("The three torques add up to zero.", f"T_{fixed} = -T_{first} - T_{last}", "N·m")
    _check_fit(work, train, kind)
    fits = not train.failing()
    draw_train(work, train, input=driving, held=held)
    work.draw("velocity diagram", velocity_picture(train, {driving: speed, held: 0}, rpm=True))
    spaced = f"{train.planets} equally spaced planets" if train.planets > 1 else "one planet"
    return work.conclude(
        f"""The ratio is {plain(ratio, 5)}. The {driven} turns at {plain(output)} rpm against {plain(abs(load))} N·m,
        and the housing takes {plain(abs(holding))} N·m. We have taken standard teeth, and {spaced}.
        {"The wheels fit together." * fits} {verdict(train)}""",
        ratio=ratio,
        output_speed=output,
        planet_speed=spin,
        output_torque=load,
        holding_torque=holding,
        fits=fits,
    )


def _check_fit(work: Solution, train: Train, kind: Scheme) -> None:
    pairs = isinstance(train, DoublePlanet)
    work.test(
        "Coaxial condition. Both central wheels must put the planets' axles at one distance from the main axis.",
        f"z3 {'<=' if pairs else '='} {kind.last_wheel}",
        fails="It fails. Profile shift can make up for a tooth or two, as the next chapter shows.",
    )
    check_assembly(work, train, kind.assembly, "k")
    if pairs:
        clear = not train.failing() & {"neighbour", "coaxial"}
        work.say(f"Planet pairs have five gaps to keep open. gearlib finds that {'all' if clear else 'not all'} are.")
    elif train.planets > 1:
        largest = "z2" if train.teeth[1] >= train.teeth[-2] else "z2s"
        rule = "In modules, a planet's tip diameter must be less than the distance to the next one."
        check_neighbours(work, "k", largest, rule)
