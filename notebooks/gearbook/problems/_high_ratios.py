"""Problems on trains with two rings."""

from gearlib import DoubleInternal, Wolfrom, gear_pair

from ..solution import Solution
from .problem import Draw, Problem, kind
from .question import Question


@kind("The ratio of a Wolfrom train")
def wolfrom_ratio(draw: Draw) -> Problem | None:
    sun = draw.whole(17, 28)
    step = draw.whole(24, 54)
    difference = draw.one_of((-4, -3, -2, 2, 3, 4, 5, 6))
    train = Wolfrom(sun, step, sun + 2 * step, step - difference, sun + 2 * step - difference)
    if train.failing():
        return None
    _, _, ring, second_step, second_ring = train.teeth
    work = Solution(z1=sun, z2=step, z3=ring, z2s=second_step, z4=second_ring)
    to_carrier = work.step("Sun, first step and held ring are a simple train.", "u_1H = 1 + z3 / z1")
    onward = work.step("From the carrier to the output ring:", "u_H4 = z2 * z4 / (z2 * z4 - z2s * z3)")
    ratio = work.step("The two are in series.", "u = u_1H * u_H4", value=train.ratio)
    slips = {"That holds the other ring.": 1 - ratio, "That is the ratio from the carrier.": onward}
    return Problem(
        f"""A sun of {sun} teeth drives stepped planets on their steps of {step} teeth, which also roll in a held ring
        of {ring}. The planets' other steps have {second_step} teeth, and meet an output ring of {second_ring}. The
        carrier turns freely. Find the ratios from the sun to the carrier and from the sun to the output, with their
        signs.""",
        work,
        to_carrier=Question("Sun to carrier", to_carrier, slips={"That holds the carrier.": ring / sun}),
        ratio=Question("Sun to output", ratio, tolerance=0.004 * abs(ratio), slips=slips),
    )


@kind("Efficiency and self-locking")
def self_locking(draw: Draw) -> Problem | None:
    held_step = draw.whole(24, 48)
    held_ring = held_step + draw.whole(50, 90)
    difference = draw.whole(1, 4)
    train = DoubleInternal(held_ring - difference, held_step - difference, held_step, held_ring)
    kept = draw.one_of((0.97, 0.975, 0.98, 0.985, 0.99))
    if train.failing() or not 12 < train.ratio < 80:
        return None
    output_ring, output_step, *_ = train.teeth
    work = Solution(z2=held_step, z3=held_ring, z2s=output_step, z4=output_ring, eta0=kept)
    basic = work.step("The basic ratio of the rings is", "u0 = z2s * z3 / (z2 * z4)", digits=6)
    ratio = work.step("The ratio is", "u = 1 / (1 - u0)", value=train.ratio, digits=6)
    efficiency = work.step(
        "Seen from the carrier, the output ring drives the held one.",
        "eta = (1 - u0) / (1 - eta0 * u0)",
        value=train.efficiency((1 - kept, 0)).forward,
        digits=6,
    )
    limit = work.step(r"It locks when $u_0 \ge \eta_0$, which is from the ratio", "u_lock = 1 / (1 - eta0)")
    return Problem(
        f"""A motor turns the carrier of stepped planets. Their steps of {held_step} teeth roll in a held ring of
        {held_ring}, and their steps of {output_step} teeth meet an output ring of {output_ring}. With the carrier held,
        the two meshes together have an efficiency of {kept:g}. Find the ratio and the efficiency. From what ratio
        upward would a train with such meshes be self-locking? Keep five digits along the way.""",
        work,
        ratio=Question("Ratio", ratio, slips={"That is the basic ratio.": basic}),
        efficiency=Question(
            "Efficiency, as a fraction", efficiency, slips={"That is the efficiency with the carrier held.": kept}
        ),
        locking_ratio=Question("Least ratio that locks", limit),
    )


@kind("The loss of a mesh")
def mesh_loss(draw: Draw) -> Problem | None:
    planet = draw.whole(20, 45)
    sun = draw.whole(18, 36)
    ring = sun + 2 * planet
    friction = draw.whole(4, 12) / 100
    before, after = (round(float(part), 2) for part in gear_pair(planet, ring, internal=True).partial_contact_ratios)
    if max(before, after) > 1:
        return None
    work = Solution(z2=planet, z3=ring, mu=friction, varepsilon1=before, varepsilon2=after)
    work.step("The path factor is", "E = varepsilon1**2 + varepsilon2**2 - varepsilon1 - varepsilon2 + 1")
    loss = work.step("In an internal mesh the reciprocals subtract.", "f = 100 * pi * mu * E * (1 / z2 - 1 / z3)", "%")
    slips = {"That is an external mesh. A ring's teeth count as negative.": loss * (ring + planet) / (ring - planet)}
    return Problem(
        f"""A spur planet of {planet} teeth drives a ring of {ring}. The parts of the contact ratio before and after the
        pitch point are {before:g} and {after:g}, and the coefficient of friction is {friction:g}. Two pairs of teeth in
        contact share the load equally. What percentage of its rolling power does the mesh lose?""",
        work,
        loss=Question("Loss", loss, "%", slips=slips),
    )
