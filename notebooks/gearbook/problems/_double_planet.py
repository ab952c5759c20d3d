"""Problems on double planets."""

import math

from gearlib import DoublePlanet
from gearlib.show.drawings import scheme_picture

from ..methods._common import check_assembly
from ..solution import Solution
from ._series_diagrams import sketch
from .problem import Draw, Problem, kind, unless_a_slip_passes
from .question import Question

SCHEME = """The sun 1 drives an inner planet 2. That drives an outer planet 3, which rolls inside the held ring 4. The
centres of each planet pair lie on one radius."""
LABELS = "1 2 3 4 H"


@kind("Teeth from the general equations")
def double_planet_teeth(draw: Draw) -> Problem | None:
    if draw.edition == 1:
        sun, inner, y = draw.whole(18, 48), draw.whole(17, 36), draw.one_of([1, 1.25, 1.5, 2])
    else:
        sun, inner, y = draw.whole(18, 60), draw.whole(17, 40), draw.whole(60, 200, 5) / 100
    outer = round(inner * y)
    if not math.isclose(outer, inner * y):
        return None
    pairs = draw.whole(3, 4)
    ring = sun + 2 * inner + 2 * outer
    rounded = 100 * ring % sun != 0
    if (ring - sun) % pairs or outer < 17 or (rounded and draw.edition == 1):
        return None
    train = DoublePlanet(sun, inner, outer, ring, pairs)
    if train.failing():
        return None
    ratio = round(float(train.ratio), 3)
    work = Solution(Z1=sun, i=ratio, y=y, k=pairs)
    work.step("The ratio $i = 1 - Z_4/Z_1$ fixes the ring.", "Z4 = Z1 * (1 - i)", digits=6)
    if rounded:
        work.choose("The nearest whole number is", Z4=ring)
    reason = "Without shifts, the ring spans the sun and two of each planet. With $Z_3 = yZ_2$, that gives"
    work.step(reason, "Z2 = (Z4 - Z1) / (2 * (1 + y))", value=inner)
    work.say(f"Take $k = {pairs}$ pairs of planets, for example.")
    check_assembly(work, train, "Z4 - Z1", "k")
    ring_slips = {
        "The carrier turns backwards here, so the ring is 1 − i times the sun.": ring - 2 * sun,
        "That holds the carrier. With the ring held, i is 1 − ring/sun.": ring - sun,
    }
    planet_slips = {
        "That is the outer planet.": outer,
        "That fills the space with one planet. There are two on each radius.": inner + outer,
        "The ring's diameter spans two of each planet.": 2 * inner,
    }
    assembly_slips = {"For double planets it is the difference.": sun + ring}
    about, nearest = ("about ", ", to the nearest whole number") if rounded else ("", "")
    problem = Problem(
        f"""{SCHEME} No wheel has a profile shift. The sun has {sun} teeth, and must turn {about}${ratio:g}$ times as
        fast as the carrier. The outer planet has {y:g} times as many teeth as the inner one. Find the teeth of the
        ring{nearest}, the teeth of the inner planet, and the assembly number, which the number of pairs must
        divide.""",
        work,
        ring=Question("Teeth of the ring", ring, slips=ring_slips),
        inner_planet=Question(
            "Teeth of the inner planet", inner, slips=planet_slips, follows="floor((ring - Z1) / (2 * (1 + y)) + 0.5)"
        ),
        assembly_number=Question("Assembly number", train.positions, slips=assembly_slips, follows="ring - Z1"),
    )
    return unless_a_slip_passes(draw, problem.showing(sketch(DoublePlanet, (30, 20, 24, 118), LABELS)))


@kind("A larger ring by a steeper mesh")
def steeper_mesh(draw: Draw) -> Problem | None:
    if draw.edition == 1:
        sun, inner, outer, excess = draw.whole(20, 34), draw.whole(17, 24), draw.whole(17, 28), draw.whole(2, 3)
    else:
        sun, inner, outer, excess = draw.whole(20, 42), draw.whole(17, 28), draw.whole(17, 32), draw.whole(2, 4)
    ring = sun + 2 * inner + 2 * outer + excess
    if (ring - sun) % 3:
        return None
    work = Solution(Z1=sun, Z2=inner, Z3=outer, Z4=ring, alpha0=20)
    reason = "Equal external angles mean $C_1 = 1$. The coaxial condition (2) then gives"
    cosines = work.step(reason, "C2 = (Z1 + 2 * Z2 + Z3) / (Z4 - Z3)", digits=5)
    angle = work.step("The ring's mesh works at 20°, so", "alpha_w = acos(C2 * cos(alpha0))", "°", digits=5)
    reason = (
        r"The sun's mesh needs this sum of shifts, where $\operatorname{inv}\alpha = \tan\alpha - \alpha$ in radians."
    )
    formula = "(Z1 + Z2) * (inv(alpha_w) - inv(alpha0)) / (2 * tan(alpha0))"
    shifts = work.step(reason, f"x_Sigma = {formula}", digits=5)
    rack, working = math.radians(20), math.radians(angle)
    alone = (sun + inner) / (sun + inner + excess)
    angle_slips = {
        "Multiply the ratio of the distances by cos 20° first.": math.degrees(math.acos(cosines)),
        "Both external meshes open, not the sun's alone.": math.degrees(math.acos(alone * math.cos(rack))),
    }
    shift_slips = {
        "Divide by tan 20°, not by sin 20°.": shifts / math.cos(rack),
        "Divide by tan 20°, not by that of the working angle.": shifts * math.tan(rack) / math.tan(working),
        "That is the growth of the centre distance. The shifts are larger.": (sun + inner) / 2 * (1 / cosines - 1),
        "The formula divides by 2 tan 20°. The 2 is left out.": 2 * shifts,
    }
    degrees, modules = (0.1, 0.03) if draw.edition == 1 else (0.05, 0.02)
    follows = formula.replace("alpha_w", "angle")
    problem = Problem(
        f"""{SCHEME} The teeth are {sun}/{inner}/{outer}/{ring}, made to the standard 20° rack. The ring is too large
        for unshifted wheels. Keep the ring's mesh at a working angle of 20°, and give both external meshes one steeper
        angle. Find that working angle, and the sum of the shifts of the sun and the inner planet, in modules.""",
        work,
        angle=Question("Working angle", angle, "°", degrees, angle_slips),
        shift_sum=Question("Sum of the shifts", shifts, "", modules, shift_slips, follows=follows),
    )
    picture = scheme_picture(DoublePlanet(sun, inner, outer, ring), labels=LABELS.split())
    return unless_a_slip_passes(draw, problem.showing(picture))
