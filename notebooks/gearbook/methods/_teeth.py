"""Profile shifts that make a simple train coaxial, and the checks on the teeth that result."""

from collections.abc import Sequence
from contextlib import suppress

from gearlib import Simple, Train
from gearlib.base import DesignError, number

from ..solution import Solution
from ..text import plain
from ._common import read_teeth
from ._drawings import draw_train
from ._faults import faults, listed, verdict

REACH = (0.85, 1.06)
"""The unshifted centre distance over the working one. The ends are working angles of 37° and 5°."""
MOST_SHIFT = 1.5
SUN_SHIFTS = [step / 20 for step in range(-10, 21)]
"""Those that are tried for the advice."""


def profile_shifts(
    teeth: Sequence[int] = (9, 31, 72),
    planets: int = 3,
    module: float = 1,
    sun_shift: float = 0.5,
    centre_distance: float | None = None,
) -> Solution:
    """The shifts of planet and ring that give both meshes one centre distance, by default the larger unshifted one.

    The answers are `shifts`, `centre_distance`, `working_angles`, `contact_ratios` and whether the train `passes`.
    If it does not, the advice gives a sun's shift and a centre distance with which it does.

    >>> [round(shift, 3) for shift in profile_shifts(teeth=(9, 31, 72), sun_shift=0.5).answers["shifts"]]
    [0.5, 0.044, 0.044]
    """
    plain_train = read_teeth(teeth, Simple, planets, module=number("module", module, least=0.05, most=100))
    z1, z2, z3 = plain_train.teeth
    work = Solution(
        f"A simple train with {plain_train.label} teeth of module {plain(module)} mm has the standard 20° profile.",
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
    if not _within_reach(work):
        work.outside("These distances differ too much for profile shift.")
        return _advise(work, plain_train)
    shifts = _find_shifts(work)
    train = _shifted(plain_train, shifts)
    if train is None:
        work.outside("Shifts so large leave no usable tooth.")
        return _advise(work, plain_train)
    for wheel, name in enumerate(("sun", "planet"), 1):
        work.test(
            f"The {name} must not be undercut.",
            f"x{wheel} >= (17 - z{wheel}) / 17",
            holds="There is no undercut.",
            fails="It is undercut.",
        )
    _contact_ratio(work, train)
    sun_mesh, ring_mesh = train.meshes
    work.conclude(
        f"""The shifts are {", ".join(plain(shift, 3) for shift in shifts)}. On true involute the contact ratios are
        {sun_mesh.contact_ratio:.2f} at the sun and {ring_mesh.contact_ratio:.2f} at the ring. The ring's tip diameter,
        bored out if the planet's fillet needs it, is {plain(train.wheels[2].tip_diameter, 5)} mm.
        {faults(train) if train.failing() else verdict(train)}""",
        shifts=shifts,
        centre_distance=train.centre_distance,
        working_angles=(sun_mesh.working_angle, ring_mesh.working_angle),
        contact_ratios=(sun_mesh.contact_ratio, ring_mesh.contact_ratio),
        passes=not train.failing(),
    )
    draw_train(work, train)
    return _advise(work, plain_train) if train.failing() else work


def _within_reach(work: Solution) -> bool:
    return all(REACH[0] <= work.values[unshifted] / work.values["a"] <= REACH[1] for unshifted in ("a_12", "a_23"))


def _shifted(train: Train, shifts: Sequence[float]) -> Train | None:
    """The train with these shifts, unless they leave no usable tooth."""
    with suppress(DesignError):
        return train.replace(shifts=shifts) if max(map(abs, shifts)) <= MOST_SHIFT else None
    return None


def _advise(work: Solution, train: Train) -> Solution:
    """Values for the form's own fields with which these teeth pass, as near to the reader's as we find."""
    for planets in sorted(range(2, max(3, train.planets) + 1), key=lambda count: abs(count - train.planets)):
        if train.positions % planets == 0 and (found := _mended(train.replace(planets=planets), work.values["a"])):
            count = f"{planets} planets, " * (planets != train.planets)
            distance = plain(found.centre_distance, 6)
            return work.advise(
                f"""Take {count}a shift of {plain(found.shifts[0])} on the sun, and a centre distance of {distance} mm.
                The shifts are then {listed(found.shifts)}, and the train passes every check."""
            )
    return work.advise(f"We find no shifts with which these teeth pass. Change the teeth: {_coaxial_teeth(train)}")


def _coaxial_teeth(train: Train) -> str:
    sun, planet, _ = train.teeth
    return f"""this sun and planet suit a ring of about {sun + 2 * planet}, and the number of planets must divide the
    teeth of sun and ring together."""


def _mended(train: Train, distance: float) -> Train | None:
    """The train with round figures that pass: at this centre distance if it can be, and else at gearlib's choice."""
    distances = [distance]
    with suppress(DesignError):
        best = train.with_coaxial_shifts().centre_distance
        distances += [float(f"{best:.{digits}g}") for digits in (3, 4, 6)]
    for centre_distance in distances:
        if not _within_reach(_start(train, 0, centre_distance)):
            continue
        shifted = [_shifted(train, _find_shifts(_start(train, shift, centre_distance))) for shift in SUN_SHIFTS]
        passing = [each for each in shifted if each and not each.failing()]
        if passing:
            return passing[len(passing) // 2]  # the furthest from both limits
    return None


def _start(train: Train, sun_shift: float, distance: float) -> Solution:
    z1, z2, z3 = train.teeth
    unshifted = {"a_12": train.module * (z1 + z2) / 2, "a_23": train.module * (z3 - z2) / 2}
    return Solution(z1=z1, z2=z2, z3=z3, alpha=20, x1=sun_shift, a=distance, **unshifted)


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


def _contact_ratio(work: Solution, train: Train) -> None:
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
