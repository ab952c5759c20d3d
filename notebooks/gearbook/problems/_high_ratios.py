"""Problems on trains with two rings."""

import math

from gearlib import DoubleInternal, Wolfrom, gear_pair
from gearlib.show.drawings import scheme_picture

from ..solution import Solution
from ._mechanism_diagrams import planet_in_ring
from .problem import Draw, Problem, kind
from .question import TOLERANCE, Question


@kind("The ratio of a Wolfrom train")
def wolfrom_ratio(draw: Draw) -> Problem | None:
    sun = draw.whole(17, 28 if draw.edition == 1 else 40)
    step = draw.whole(24, 54)
    difference = draw.one_of((-4, -3, -2, 2, 3, 4, 5, 6) + (() if draw.edition == 1 else (-6, -5, 7, 8)))
    train = Wolfrom(sun, step, sun + 2 * step, step - difference, sun + 2 * step - difference)
    if train.failing():
        return None
    _, _, ring, second_step, second_ring = train.teeth
    work = Solution(z1=sun, z2=step, z3=ring, z2s=second_step, z4=second_ring)
    to_carrier = work.step("Sun, first step and held ring are a simple train.", "u_1H = 1 + z3 / z1")
    onward = work.step("From the carrier to the output ring:", "u_H4 = z2 * z4 / (z2 * z4 - z2s * z3)")
    ratio = work.step("The two are in series.", "u = u_1H * u_H4", value=train.ratio)
    if draw.edition == 2 and abs(onward) > 24:  # the margin stays under 3 %
        return None
    # A student may round two nearly equal terms to four digits and then subtract. That magnifies the error by u_H4.
    margin = abs(ratio) * max(TOLERANCE, 0.0012 * abs(onward))
    carrier_slips = {
        "That holds the carrier.": ring / sun,
        "With the carrier held, sun and ring turn opposite ways.": 1 - ring / sun,
    }
    slips = {
        "Check the sign, and which of the two rings is held.": 1 - ratio,
        "That is the ratio from the carrier.": onward,
        "From the sun to the carrier, the ratio is 1 + z₃/z₁, not z₃/z₁.": onward * ring / sun,
        "The two steps of a planet differ, so their teeth do not cancel.": -to_carrier * second_ring / difference,
    }
    return Problem(
        f"""A sun of {sun} teeth drives stepped planets on their steps of {step} teeth, which also roll in a held ring
        of {ring}. The planets' other steps have {second_step} teeth, and meet an output ring of {second_ring}. The
        carrier turns freely. Find the ratios from the sun to the carrier and from the sun to the output, with their
        signs.""",
        work,
        to_carrier=Question("Sun to carrier", to_carrier, slips=carrier_slips),
        ratio=Question("Sun to output", ratio, tolerance=margin, slips=slips, follows="to_carrier * u_H4"),
    ).showing(scheme_picture(train))


@kind("Efficiency and self-locking")
def self_locking(draw: Draw) -> Problem | None:
    held_step = draw.whole(24, 48)
    held_ring = held_step + draw.whole(50, 90)
    difference = draw.whole(1, 4)
    train = DoubleInternal(held_ring - difference, held_step - difference, held_step, held_ring)
    kept = draw.one_of((0.97, 0.975, 0.98, 0.985, 0.99)) if draw.edition == 1 else draw.whole(968, 990) / 1000
    if not 12 < train.ratio < 80 or train.failing():
        return None
    if draw.edition == 2 and train.ratio * (1 - kept) < 0.25:  # the two directions would be almost equally efficient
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
    limit = work.step(r"It locks when $u_0 \ge \eta_0$. The least such ratio is", "u_lock = 1 / (1 - eta0)")
    ratio_slips = {"That is the basic ratio.": basic, "Check the sign, and which of the two rings is held.": 1 - ratio}
    efficiency_slips = {
        "That is the efficiency with the carrier held.": kept,
        "That is the efficiency when the output ring drives.": (kept - basic) / (kept * (1 - basic)),
        "Seen from the carrier, the output ring drives the held one.": (1 - basic) / (1 - basic / kept),
        "The efficiency that is given is for both meshes together.": (1 - basic) / (1 - kept**2 * basic),
    }
    limit_slips = {
        "There the forward efficiency is one half. That rule is only close: the train locks when u₀ ≥ η₀.": limit + 1,
        "The train locks when u₀ ≥ η₀, and its ratio is 1/(1 − u₀).": limit - 1,
    }
    # A ratio near 1 would give an efficiency near 1 with no work.
    follows = "1 / (1 + (max(ratio, 10) - 1) * (1 - eta0))"
    margin = None if draw.edition == 1 else 0.3
    return Problem(
        f"""A motor turns the carrier of stepped planets. Their steps of {held_step} teeth roll in a held ring of
        {held_ring}, and their steps of {output_step} teeth meet an output ring of {output_ring}. With the carrier held,
        the two meshes together have an efficiency of {kept:g}. Find the ratio and the efficiency. With such
        meshes, what is the least ratio of a self-locking train? Keep five digits along the way.""",
        work,
        ratio=Question("Ratio", ratio, slips=ratio_slips),
        efficiency=Question("Efficiency, as a fraction", efficiency, slips=efficiency_slips, follows=follows),
        locking_ratio=Question("Least ratio that locks", limit, tolerance=margin, slips=limit_slips),
    ).showing(scheme_picture(train, labels=("4", "2′", "2", "3", "H")))


@kind("The loss of a mesh")
def mesh_loss(draw: Draw) -> Problem | None:
    planet = draw.whole(20, 45)
    sun = draw.whole(18, 36)
    ring = sun + 2 * planet
    friction = draw.whole(4, 12) / 100
    pair = gear_pair(planet, ring, internal=True)
    before, after = (round(float(part), 2) for part in pair.partial_contact_ratios)
    if max(before, after) > 1:
        return None
    work = Solution(z2=planet, z3=ring, mu=friction, varepsilon1=before, varepsilon2=after)
    path = work.step("The path factor is", "E = varepsilon1**2 + varepsilon2**2 - varepsilon1 - varepsilon2 + 1")
    loss = work.step("In an internal mesh the reciprocals subtract.", "f = 100 * pi * mu * E * (1 / z2 - 1 / z3)", "%")
    slips = {
        "That is an external mesh. A ring's teeth count as negative.": loss * (ring + planet) / (ring - planet),
        "The ring's teeth count too.": loss * ring / (ring - planet),
        "Multiply by the path factor.": loss / path,
        "The path factor is not the contact ratio.": loss * (before + after) / path,
        "The factor π is missing.": loss / math.pi,
    }
    return Problem(
        f"""A spur planet of {planet} teeth drives a ring of {ring}. The parts of the contact ratio before and after the
        pitch point are {before:g} and {after:g}, and the coefficient of friction is {friction:g}. Two pairs of teeth in
        contact share the load equally. Find the loss of the mesh, as a percentage of its rolling power.""",
        work,
        loss=Question("Loss", loss, "%", slips=slips),
    ).showing(planet_in_ring(pair))
