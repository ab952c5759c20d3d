"""Problems on sizing a single row."""

import math

from gearlib import Simple
from gearlib.mechanics import standard_module
from gearlib.papers.diameter import least_module

from ..methods._common import size_module
from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question

MODULE_RULE = r"""The module rule is $m \ge \sqrt[3]{10^3 M/(400\,n z_3)}$, in mm, for $n$ planets, a ring of $z_3$
teeth and a carrier torque $M$ in N·m. The standard
modules are 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5 and 6 mm."""


def clear_of_a_standard(least: float) -> bool:
    """Whether a least module is in the listed series' range, and far enough from a step that rounding cannot matter."""
    return 0.7 < least < 5.9 and standard_module(0.985 * least) == standard_module(1.015 * least)


@kind("The size of a single row")
def row_size(draw: Draw) -> Problem | None:
    train = Simple(*draw.row((18, 30), (18, 40)), draw.whole(3, 5))
    torque = draw.whole(100, 4000, 50)
    least = least_module(torque, train.planets, train.ring)
    if train.failing() or not clear_of_a_standard(least):
        return None
    work = Solution(z1=train.sun, z2=train.planet, n=train.planets, M=torque, strength=400)
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + 2 * z2")
    size_module(work, train, "(4)")
    radius = work.step("The carrier radius is the sum of two pitch radii.", "h = m * (z1 + z2) / 2", "mm")
    return Problem(
        f"""A single row has a sun of {train.sun} teeth and {train.planets} planets of {train.planet} teeth. Its carrier
        must give {torque} N·m. {MODULE_RULE} Find the least module, and the carrier radius with the next standard
        module.""",
        work,
        least_module=Question(
            "Least module", least, "mm", slips={"Turn N·m into N·mm with the factor 10³.": least / 10}
        ),
        carrier_radius=Question(
            "Carrier radius",
            radius,
            "mm",
            slips={
                "That is a diameter. Halve it.": 2 * radius,
                "Round the module up to a standard one first.": least * (train.sun + train.planet) / 2,
            },
        ),
    )


@kind("How many planets fit")
def planet_count(draw: Draw) -> Problem | None:
    sun = draw.whole(18, 60)
    planet = draw.whole(18, 45)
    work = Solution(z1=sun, z2=planet)
    room = work.step(
        "Adjacent planets touch when the distance between them equals a tip diameter. Solve that for the count.",
        "n_touch = deg(180) / asin((z2 + 2) / (z1 + z2))",
    )
    fitting = math.floor(room)
    work.step("With the ring $z_3 = z_1 + 2z_2$, the assembly number is", "N = z1 + (z1 + 2 * z2)")
    planets = max(count for count in range(1, fitting + 1) if work.values["N"] % count == 0)
    if not 0.1 < room % 1 < 0.9 or not 3 <= planets < fitting:
        return None
    work.choose(f"Up to {fitting} planets clear. The largest such count that divides $N$ is", n=planets)
    return Problem(
        f"""A single row has a sun of {sun} teeth and planets of {planet} teeth, with standard teeth and no profile
        shift. How many equally spaced planets clear each other's tips, at most? What is the most that also
        assemble?""",
        work,
        clear=Question("Planets that clear", fitting, slips={"Round down, or the last planet collides.": fitting + 1}),
        assemble=Question(
            "Planets that also assemble", planets, slips={"The count must also divide the assembly number.": fitting}
        ),
    )


@kind("The torque that fits a housing")
def torque_for_a_ring(draw: Draw) -> Problem | None:
    train = Simple(*draw.row((18, 30), (18, 36)), draw.whole(3, 6))
    limit = draw.whole(70, 300, 5)
    if train.failing() or not clear_of_a_standard(limit / train.ring) or limit < train.ring:
        return None
    work = Solution(d3=limit, z3=train.ring, n=train.planets)
    largest = work.step("The ring's pitch diameter limits the module.", "m <= d3 / z3", "mm")
    module = max(m for m in (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0) if m < largest)
    work.choose("This time we must round down to a standard module.", "mm", m=module)
    torque = work.step("Solve the module rule for the torque.", "M = 400 * n * z3 * m**3 / 10**3", "N·m")
    slip = "Round the module down, not up, or the ring does not fit."
    larger = standard_module(largest)
    return Problem(
        f"""A single row has the teeth {train.label} (sun/planet/ring) and {train.planets} planets. The pitch diameter
        of its ring may be at most {limit} mm. {MODULE_RULE} Find the largest standard module that fits, and the torque
        that the carrier can then give.""",
        work,
        module=Question("Module", module, "mm", slips={slip: larger}),
        torque=Question("Torque", torque, "N·m", slips={slip: torque * (larger / module) ** 3}),
    )
