"""Problems on the shape of teeth."""

import math

from gearlib import gear_pair

from ..formula import Formula
from ..solution import Solution
from ._mechanism_diagrams import path_of_contact, span_over_teeth, working_angle
from .problem import Draw, Problem, kind
from .question import Question

MODULES = (1.5, 2, 2.5, 3, 4, 5)
SIN, COS, TAN = (function(math.radians(20)) for function in (math.sin, math.cos, math.tan))


@kind("The contact ratio of a pair")
def contact_ratio(draw: Draw) -> Problem | None:
    pinion = draw.whole(13, 24)
    wheel = draw.whole(40 if draw.edition == 1 else 30, 90)
    module = draw.one_of(MODULES)
    shift = draw.whole(20, 50, 5 if draw.edition == 1 else 1) / 100
    pair = gear_pair(pinion, wheel, module=module, shifts=(shift, -shift))
    if pair.failing() or pair.second.tip_shortening:
        return None
    if draw.edition == 2 and pair.second.tip_diameter >= 200:  # four digits then hold a radius to 0.01 mm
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
    tip = work.step("The small wheel's tip diameter:", "d_a1 = 2 * r_a1", "mm", value=pair.first.tip_diameter, digits=5)
    tip_slips = {
        "The shift raises the tip.": module * (pinion + 2),
        "The shift raises the radius by xm, so the diameter grows by twice that.": tip - module * shift,
        "That is the radius.": tip / 2,
    }
    # The two tip radii add up to a + 2m, so a slip in the shift moves both.
    rolls = [
        "sqrt((tip_diameter / 2)**2 - (m * z1 * cos(alpha) / 2)**2)",
        "sqrt((a + 2 * m - tip_diameter / 2)**2 - (m * z2 * cos(alpha) / 2)**2)",
    ]
    follows = f"({' + '.join(rolls)} - a * sin(alpha)) / (pi * m * cos(alpha))"
    unshifted = Formula(follows, work.values | {"tip_diameter": module * (pinion + 2)}).value
    ratio_slips = {
        "Divide by the base pitch, πm cos α.": COS * ratio,
        "That is the contact ratio of unshifted wheels.": unshifted,
        "Subtract a sin α, not a tan α.": ratio - (pinion + wheel) * (TAN - SIN) / (2 * math.pi * COS),
    }
    if draw.edition == 2 and unshifted - ratio < 0.02:  # leaving out the shifts must show
        return None
    margin = 0.02 if draw.edition == 1 else 0.008
    return Problem(
        f"""Spur wheels of {pinion} and {wheel} teeth and module {module:g} mm are cut by the standard 20° rack, with
        the profile shifts +{shift:g} and −{shift:g}. Find the tip diameter of the small wheel, and the contact ratio.
        Neither tip passes the form circle of its mate. Keep five digits along the way.""",
        work,
        tip_diameter=Question("Tip diameter", tip, "mm", 0.06, tip_slips),
        contact_ratio=Question("Contact ratio", ratio, tolerance=margin, slips=ratio_slips, follows=follows),
    ).showing(path_of_contact(pinion, wheel))


@kind("Shifts for a given centre distance")
def shifts_for_a_distance(draw: Draw) -> Problem | None:
    pinion = draw.whole(14, 25)
    wheel = draw.whole(26, 60)
    module = draw.one_of(MODULES)
    unshifted = module * (pinion + wheel) / 2
    if draw.edition == 1:
        distance: float = int(unshifted + module * draw.one_of((0.6, 0.8, 1)))
    else:
        distance = round(unshifted + module * draw.whole(60, 115) / 100, 1)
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
    angle_slips = {
        "That is the rack's angle. The working angle grows as the centres part.": 20,
        "Use the base radii, which have the factor cos 20°.": math.degrees(math.acos(unshifted / distance)),
    }
    tangent = math.tan(math.radians(angle))
    sum_slips = {
        "That is how far the centres part. The shifts must be more.": (distance - unshifted) / module,
        "Divide by 2 tan α, not by 2 sin α.": total / COS,
        "Divide by 2 tan α, not by tan α.": 2 * total,
        "Divide by the tangent of the rack's angle, not of the working angle.": total * TAN / tangent,
    }
    follows = "(z1 + z2) * (inv(working_angle) - inv(alpha)) / (2 * tan(alpha))"
    return Problem(
        f"""Spur wheels of {pinion} and {wheel} teeth and module {module:g} mm, cut by the standard 20° rack, must mesh
        without backlash at a centre distance of {distance:g} mm. Find the working angle, and the sum of the two
        profile shifts. Keep five digits along the way.""",
        work,
        working_angle=Question("Working angle", angle, "°", 0.06, angle_slips),
        shift_sum=Question("Sum of the shifts", total, tolerance=0.01, slips=sum_slips, follows=follows),
    ).showing(working_angle(pinion, wheel))


@kind("A small pinion, and how to measure it")
def pinion_span(draw: Draw) -> Problem | None:
    first_edition = draw.edition == 1
    teeth = draw.whole(10, 15) if first_edition else draw.whole(11, 16)
    module = draw.one_of((*MODULES, 6, 8) if first_edition else (1, 1.25, 1.75, 2.25, 2.75, 3.5, 4.5, *MODULES, 6, 8))
    spanned = draw.one_of((2, 3))
    reserve = 0 if first_edition else draw.whole(5, 45) / 100
    work = Solution(z=teeth, m=module, n=spanned, alpha=20)
    if first_edition:
        shift = work.step("The least shift against undercut is", "x = (17 - z) / 17")
        cut = "with the least shift that avoids undercut by the 17-tooth rule"
    else:
        shift = work.step("Add to the least shift against undercut.", f"x = (17 - z) / 17 + {reserve}", digits=5)
        cut = f"with a shift that is {reserve:g} more than the least that avoids undercut by the 17-tooth rule"
    wheel = gear_pair(teeth, 40, module=module, shifts=(shift, 0)).first
    # On a small shift, sin α for tan α would not show. A large one makes the tooth pointed.
    if not first_edition and (shift < 0.3 or wheel.tip_thickness < 0.25 * module):
        return None
    along_pitch = "m * (pi / 2 + 2 * {} * tan(alpha))"
    over_teeth = "m * cos(alpha) * (pi * (n - 0.5) + z * inv(alpha) + 2 * {} * tan(alpha))"
    thickness = work.step("On the pitch circle the tooth has", f"s = {along_pitch.format('x')}", "mm", digits=5)
    reason = "The span is $n - 1$ base pitches and one tooth on the base circle."
    span = work.step(reason, f"W = {over_teeth.format('x')}", "mm", digits=5)
    if not wheel.form_roll < span / 2 < 0.95 * wheel.tip_roll:
        return None
    gain = 2 * shift * module * TAN
    shift_slips = {} if first_edition else {f"That is the least shift. Add {reserve:g}.": shift - reserve}
    thickness_slips = {
        "That is an unshifted tooth.": thickness - gain,
        "The shift adds xm tan α on each of the two flanks.": thickness - gain / 2,
        "The shift adds 2xm tan α, not 2xm sin α.": thickness - gain * (1 - COS),
    }
    span_slips = {
        "That is the span of unshifted teeth.": span - gain * COS,
        "Inside the bracket the shift adds 2x tan α, not 2x sin α.": span - gain * COS * (1 - COS),
        "The shift's term has the factor cos α too.": span + gain * (1 - COS),
        "The span is measured along a tangent to the base circle. Multiply by cos α.": span / COS,
        "The term z inv α is missing.": span - module * COS * teeth * (TAN - math.radians(20)),
    }
    margins = (None, 0.003 * span) if first_edition else (0.004 * module, 0.004 * module)
    return Problem(
        f"""A spur pinion of {teeth} teeth and module {module:g} mm is cut by the standard 20° rack, {cut}. Find the
        pinion's shift, the tooth's thickness along the pitch circle, and the span over {spanned} teeth. There is no
        backlash. Keep five digits along the way.""",
        work,
        shift=Question("Shift", shift, tolerance=0.005, slips=shift_slips),
        thickness=Question(
            "Thickness", thickness, "mm", margins[0], thickness_slips, follows=along_pitch.format("shift")
        ),
        span=Question("Span", span, "mm", margins[1], span_slips, follows=over_teeth.format("shift")),
    ).showing(span_over_teeth(wheel, spanned, span))
