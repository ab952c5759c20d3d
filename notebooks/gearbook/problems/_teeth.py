"""Problems on the shape of teeth."""

from gearlib import gear_pair

from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question

MODULES = (1.5, 2, 2.5, 3, 4, 5)


@kind("The contact ratio of a pair")
def contact_ratio(draw: Draw) -> Problem | None:
    pinion = draw.whole(13, 24)
    wheel = draw.whole(40, 90)
    module = draw.one_of(MODULES)
    shift = draw.whole(20, 50, 5) / 100
    pair = gear_pair(pinion, wheel, module=module, shifts=(shift, -shift))
    if pair.failing() or pair.second.tip_shortening:
        return None
    work = Solution(z1=pinion, z2=wheel, m=module, x1=shift, x2=-shift, alpha=20)
    work.step("The shifts cancel, so the angle stays 20° and", "a = m * (z1 + z2) / 2", "mm")
    for i in 1, 2:
        work.step(f"The tip radius of wheel {i}:", f"r_a{i} = m * (z{i} / 2 + 1 + x{i})", "mm", digits=5)
        roll = f"l_a{i} = sqrt(r_a{i}**2 - (m * z{i} * cos(alpha) / 2)**2)"
        work.step("The roll length at that tip:", roll, "mm", digits=5)
    ratio = work.step(
        "Divide the path of contact by the base pitch.",
        "varepsilon = (l_a1 + l_a2 - a * sin(alpha)) / (pi * m * cos(alpha))",
        value=pair.contact_ratio,
    )
    tip = pair.first.tip_diameter
    return Problem(
        f"""Spur wheels of {pinion} and {wheel} teeth and module {module:g} mm are cut by the standard 20° rack, with
        the profile shifts +{shift:g} and −{shift:g}. Find the tip diameter of the small wheel, and the contact ratio.
        Neither tip passes the form circle of its mate.""",
        work,
        tip_diameter=Question("Tip diameter", tip, "mm", 0.06, {"The shift raises the tip.": module * (pinion + 2)}),
        contact_ratio=Question(
            "Contact ratio", ratio, tolerance=0.02, slips={"Divide by the base pitch, πm cos α.": 0.9397 * ratio}
        ),
    )


@kind("Shifts for a given centre distance")
def shifts_for_a_distance(draw: Draw) -> Problem | None:
    pinion = draw.whole(14, 25)
    wheel = draw.whole(26, 60)
    module = draw.one_of(MODULES)
    unshifted = module * (pinion + wheel) / 2
    distance = int(unshifted + module * draw.one_of((0.6, 0.8, 1)))
    if distance - unshifted < 0.4 * module:
        return None
    work = Solution(z1=pinion, z2=wheel, m=module, a=distance, alpha=20)
    angle = work.step(
        "The base circles stay as they are, so the distance fixes the working angle.",
        "alpha_w = acos(m * (z1 + z2) * cos(alpha) / (2 * a))",
        "°",
        digits=5,
    )
    total = work.step(
        r"With $\operatorname{inv}\alpha = \tan\alpha - \alpha$ in radians, the shifts add up to",
        "x_Sigma = (z1 + z2) * (inv(alpha_w) - inv(alpha)) / (2 * tan(alpha))",
        digits=5,
    )
    slips = {"That is how far the centres part. The shifts must be more.": (distance - unshifted) / module}
    return Problem(
        f"""Spur wheels of {pinion} and {wheel} teeth and module {module:g} mm, cut by the standard 20° rack, must mesh
        without backlash at a centre distance of {distance} mm. Find the working pressure angle, and the sum of the two
        profile shifts. Keep five digits along the way.""",
        work,
        working_angle=Question("Working angle", angle, "°", 0.06),
        shift_sum=Question("Sum of the shifts", total, tolerance=0.01, slips=slips),
    )


@kind("A small pinion, and how to measure it")
def pinion_span(draw: Draw) -> Problem | None:
    teeth = draw.whole(10, 15)
    module = draw.one_of((*MODULES, 6, 8))
    spanned = draw.one_of((2, 3))
    work = Solution(z=teeth, m=module, n=spanned, alpha=20)
    shift = work.step("The least shift against undercut is", "x = (17 - z) / 17")
    wheel = gear_pair(teeth, 40, module=module, shifts=(shift, 0)).first
    thickness = work.step("On the pitch circle the tooth has", "s = m * (pi / 2 + 2 * x * tan(alpha))", "mm")
    span = work.step(
        "The span is $n - 1$ base pitches and one tooth on the base circle.",
        "W = m * cos(alpha) * (pi * (n - 0.5) + z * inv(alpha) + 2 * x * tan(alpha))",
        "mm",
    )
    if not wheel.form_roll < span / 2 < 0.95 * wheel.tip_roll:
        return None
    unshifted = span - 0.684 * shift * module
    return Problem(
        f"""A spur pinion of {teeth} teeth and module {module:g} mm is cut by the standard 20° rack, with the least
        shift that avoids undercut by the 17-tooth rule. Find that shift, the tooth's thickness along the pitch
        circle, and the span over {spanned} teeth. There is no backlash.""",
        work,
        shift=Question("Shift", shift, tolerance=0.005),
        thickness=Question("Thickness", thickness, "mm", slips={"That is an unshifted tooth.": 1.5708 * module}),
        span=Question("Span", span, "mm", 0.003 * span, {"That is the span of unshifted teeth.": unshifted}),
    )
