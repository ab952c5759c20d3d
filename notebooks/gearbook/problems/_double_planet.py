"""Problems on double planets."""

from gearlib import DoublePlanet

from ..methods._common import check_assembly
from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question

SCHEME = """In a double-planet train, the sun 1 drives an inner planet 2. That drives an outer planet 3, which rolls
inside the held ring 4. The centres of each planet pair lie on one radius."""


@kind("Teeth from the general equations")
def double_planet_teeth(draw: Draw) -> Problem | None:
    sun = draw.whole(18, 48)
    inner = draw.whole(17, 36)
    y = draw.one_of([1, 1.25, 1.5, 2])
    if inner * y % 1:
        return None
    train = DoublePlanet(sun, inner, int(inner * y), int(sun + 2 * inner * (1 + y)), draw.whole(3, 4))
    if train.failing() or train.ratio * 100 % 1:
        return None
    work = Solution(Z1=sun, i=float(train.ratio), y=y, k=train.planets)
    work.step("The ratio $i = 1 - Z_4/Z_1$ fixes the ring.", "Z4 = Z1 * (1 - i)", value=train.ring)
    reason = "Without shifts, the ring spans the sun and two of each planet. With $Z_3 = yZ_2$, that gives"
    work.step(reason, "Z2 = (Z4 - Z1) / (2 * (1 + y))", value=inner)
    check_assembly(work, train, "Z4 - Z1", "k")
    return Problem(
        f"""{SCHEME} No wheel has a profile shift. The sun has {sun} teeth, and must turn ${float(train.ratio):g}$
        times as fast as the carrier. The outer planet has {y:g} times as many teeth as the inner one. Find the teeth
        of the ring and of the inner planet, and the assembly number, which the number of pairs must divide.""",
        work,
        ring=Question(
            "Teeth of the ring",
            train.ring,
            slips={"The carrier turns backwards here, so the ring is 1 − i times the sun.": train.ring - 2 * sun},
        ),
        inner_planet=Question("Teeth of the inner planet", inner),
        assembly_number=Question(
            "Assembly number", train.positions, slips={"For double planets it is the difference.": sun + train.ring}
        ),
    )


@kind("A larger ring by a steeper mesh")
def steeper_mesh(draw: Draw) -> Problem | None:
    sun = draw.whole(20, 34)
    inner = draw.whole(17, 24)
    outer = draw.whole(17, 28)
    ring = sun + 2 * inner + 2 * outer + draw.whole(2, 3)
    if (ring - sun) % 3:
        return None
    work = Solution(Z1=sun, Z2=inner, Z3=outer, Z4=ring, alpha0=20)
    reason = "Equal external angles mean $C_1 = 1$. The coaxial condition (2) then gives"
    work.step(reason, "C2 = (Z1 + 2 * Z2 + Z3) / (Z4 - Z3)", digits=5)
    angle = work.step("The ring's mesh works at 20°, so", "alpha_w = acos(C2 * cos(alpha0))", "°", digits=5)
    reason = (
        r"The sun's mesh needs this sum of shifts, where $\operatorname{inv}\alpha = \tan\alpha - \alpha$ in radians."
    )
    shifts = work.step(reason, "x_Sigma = (Z1 + Z2) * (inv(alpha_w) - inv(alpha0)) / (2 * tan(alpha0))", digits=5)
    return Problem(
        f"""{SCHEME} The teeth are {sun}/{inner}/{outer}/{ring}, cut with the standard 20° rack. The ring is too large
        for unshifted wheels. Keep the ring's mesh at a working angle of 20°, and give both external meshes one steeper
        angle. Find that angle, and the sum of the profile shifts of the sun and the inner planet.""",
        work,
        angle=Question("Working angle", angle, "°", tolerance=0.1),
        shift_sum=Question("Sum of the shifts", shifts, tolerance=0.03),
    )
