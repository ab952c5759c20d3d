"""Profile shifts that make a simple train coaxial, and the checks on the teeth that result."""

from collections.abc import Sequence

from gearlib import Simple
from gearlib.base import DesignError, number

from ..solution import Solution
from ..text import plain
from ._common import other_conditions, read_teeth

REACH = (0.85, 1.06)
"""The unshifted centre distance over the working one. The ends are working angles of 37° and 5°."""


def profile_shifts(
    teeth: Sequence[int] = (9, 31, 72),
    planets: int = 3,
    module: float = 1,
    sun_shift: float = 0.5,
    centre_distance: float | None = None,
) -> Solution:
    """The shifts of planet and ring that give both meshes one centre distance, by default the larger unshifted one.

    The answers are `shifts`, `centre_distance`, `working_angles`, `contact_ratios` and whether the train `passes`.

    >>> [round(shift, 3) for shift in profile_shifts(teeth=(9, 31, 72), sun_shift=0.5).answers["shifts"]]
    [0.5, 0.044, 0.044]
    """
    z1, z2, z3 = read_teeth(teeth, 3)
    if z3 <= z2:
        raise DesignError(f"teeth must give the ring more than the planet's {z2}, not {z3}")
    plain_train = Simple(z1, z2, z3, planets, module=number("module", module, least=0.05, most=100))
    work = Solution(
        f"A simple train with {plain_train.label} teeth of module {plain(module)} mm is cut by the standard rack.",
        z1=z1,
        z2=z2,
        z3=z3,
        m=module,
        alpha=20,
        x1=number("sun_shift", sun_shift, least=-1, most=1.5),
    )
    at_sun = work.step("Without shifts, the sun's mesh has the centre distance", "a_12 = m * (z1 + z2) / 2", "mm")
    at_ring = work.step("The ring's mesh has", "a_23 = m * (z3 - z2) / 2", "mm")
    if centre_distance is None:
        work.choose("Both meshes need one centre distance. Keep the larger.", "mm", a=max(at_sun, at_ring))
    else:
        work.choose(
            "Both meshes must have the given one.", "mm", a=number("centre_distance", centre_distance, least=0.1)
        )
    if not all(REACH[0] <= unshifted / work.values["a"] <= REACH[1] for unshifted in (at_sun, at_ring)):
        return work.outside("These distances differ too much for profile shift. Change the teeth.")
    shifts = _find_shifts(work)
    if max(map(abs, shifts)) > 1.5:
        return work.outside("Shifts beyond 1.5 leave no usable tooth. Change the sun's shift, or the teeth.")
    train = plain_train.replace(shifts=shifts)
    work.test(
        "The sun must not be undercut.",
        "x1 >= (17 - z1) / 17",
        holds="There is no undercut.",
        fails="It is: raise its shift.",
    )
    _contact_ratio(work, train)
    sun_mesh, ring_mesh = train.meshes
    return work.conclude(
        f"""The shifts are {", ".join(plain(shift, 3) for shift in shifts)}. On true involute the contact ratios are
        {sun_mesh.contact_ratio:.2f} at the sun and {ring_mesh.contact_ratio:.2f} at the ring. The ring's tip diameter,
        bored out if the planet's fillet needs it, is {plain(train.wheels[2].tip_diameter, 5)} mm.
        {other_conditions(train)}""",
        shifts=shifts,
        centre_distance=train.centre_distance,
        working_angles=(sun_mesh.working_angle, ring_mesh.working_angle),
        contact_ratios=(sun_mesh.contact_ratio, ring_mesh.contact_ratio),
        passes=not train.failing(),
    )


def _find_shifts(work: Solution) -> tuple[float, float, float]:
    work.step("The sun's mesh then works at the angle", "alpha_12 = acos(a_12 * cos(alpha) / a)", "°", digits=5)
    work.step(
        r"That takes this sum of shifts, with the angles in $\operatorname{inv}\alpha = \tan\alpha - \alpha$ in "
        r"radians.",
        "x_Sigma = (z1 + z2) * (inv(alpha_12) - inv(alpha)) / (2 * tan(alpha))",
        digits=5,
    )
    work.step("The planet gets what the sun leaves.", "x2 = x_Sigma - x1")
    work.step("The ring's mesh works at the angle", "alpha_23 = acos(a_23 * cos(alpha) / a)", "°", digits=5)
    work.step(
        "An internal mesh takes the difference of the shifts.",
        "x3 = x2 + (z3 - z2) * (inv(alpha_23) - inv(alpha)) / (2 * tan(alpha))",
        digits=5,
    )
    return work.values["x1"], work.values["x2"], work.values["x3"]


def _contact_ratio(work: Solution, train: Simple) -> None:
    work.step("To keep the clearance, both tips are shortened by", "Delta = x_Sigma - (a - a_12) / m")
    for wheel, name in enumerate(("sun", "planet"), 1):
        work.step(f"The {name}'s tip radius:", f"r_a{wheel} = m * (z{wheel} / 2 + 1 + x{wheel} - Delta)", "mm")
        work.step(
            "The roll length at that tip:",
            f"l_a{wheel} = sqrt(r_a{wheel}**2 - (m * z{wheel} * cos(alpha) / 2)**2)",
            "mm",
        )
    between_tips = work.step(
        "Between the tip circles, the contact ratio of the sun's mesh is",
        "varepsilon = (l_a1 + l_a2 - a * sin(alpha_12)) / (pi * m * cos(alpha))",
    )
    if between_tips > train.meshes[0].contact_ratio + 0.005:
        work.say("Part of that path lies below a form circle, so the true value is less.")
