"""Problems on stepped planets."""

import math

from gearlib import Stepped
from gearlib.papers.diameter import least_module

from ..methods._common import check_assembly, size_module
from ..solution import Solution
from ._diameter_single_row import MODULE_RULE, clear_of_a_standard
from .problem import Draw, Problem, kind
from .question import Question


@kind("A stepped stage of least diameter")
def stepped_stage(draw: Draw) -> Problem | None:
    least_teeth = draw.whole(17, 21)
    ratio = draw.whole(12, 40)
    torque = draw.whole(200, 6000, 100)
    work = Solution(u=ratio, M=torque, z1=least_teeth, z2s=least_teeth, n=3, strength=400)
    work.step("With equal sun and small step, $u = (1 + q)^2$, so", "q = sqrt(u) - 1")
    ideal = work.step("The large step is $q$ times the sun.", "z2 = q * z1")
    train = Stepped(least_teeth, round(ideal), least_teeth, 2 * least_teeth + round(ideal))
    if 0.35 < ideal % 1 < 0.65 or train.failing() or not clear_of_a_standard(least_module(torque, 3, train.ring)):
        return None
    work.choose("The nearest whole number is", z2=train.planet)
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + z2 + z2s", value=train.ring)
    size_module(work, train, "(19)")
    across = work.step("The diameter spans the sun and two large steps.", "D = m * (z1 + 2 * z2)", "mm")
    slips = {
        "That is the radius.": across / 2,
        "That is the ring. The large steps reach further.": work.values["m"] * train.ring,
    }
    return Problem(
        f"""A stage with three stepped planets must give a ratio of about {ratio} from sun to carrier, with the ring
        held, and carry {torque} N·m on the carrier. The sun meets the large step, and both rows have one module.
        For least diameter, the sun and the small step both get
        {least_teeth} teeth. Round the large step to the nearest whole number. {MODULE_RULE} Find the teeth, and the
        diameter round the pitch circles of the large steps.""",
        work,
        large_step=Question(
            "Teeth of the large step",
            train.planet,
            slips={"The first mesh is √u − 1, not √u.": train.planet + least_teeth},
        ),
        ring=Question(
            "Teeth of the ring",
            train.ring,
            slips={"That is the ring of a single row. Here it meets the small step.": least_teeth + 2 * train.planet},
        ),
        diameter=Question("Diameter", across, "mm", slips=slips),
    )


@kind("Assembling stepped planets")
def stepped_assembly(draw: Draw) -> Problem | None:
    sun = draw.whole(18, 30)
    large_step = draw.whole(36, 72)
    small_step = draw.whole(18, 28)
    train = Stepped(sun, large_step, small_step, sun + large_step + small_step)
    common = math.gcd(large_step, small_step)
    if common == 1 or train.failing() - {"assembly"}:
        return None
    work = Solution(z1=sun, z2=large_step, z2s=small_step, n=3)
    work.step("The coaxial condition fixes the ring.", "z3 = z1 + z2 + z2s")
    ratio = work.step("With the ring held:", "u = 1 + z2 * z3 / (z1 * z2s)", value=train.ratio)
    check_assembly(work, train, "(z1 * z2s + z2 * z3) / gcd(z2, z2s)")
    slips = {
        "That is the rule for a single row. The steps' teeth enter too.": sun + train.ring,
        "Divide by the greatest common divisor of the two steps.": train.positions * common,
    }
    return Problem(
        f"""A sun of {sun} teeth meets the large steps, of {large_step} teeth, of three identical planets. Their small
        steps, of {small_step} teeth, meet a held ring. Both rows have one module and no profile shift. Find the ratio
        from sun to carrier, and the assembly number $N$, which the planet count must divide.""",
        work,
        ratio=Question("Ratio", ratio, slips={"That is the size of the basic ratio. Add 1.": ratio - 1}),
        assembly_number=Question("Assembly number", train.positions, slips=slips),
    )
