"""From a requirement to a rated reducer, with the checks of its output stage worked out."""

import math
from functools import lru_cache
from typing import Any

import gearlib
from gearlib.base import choice, in_words, number, positive, rounded_down, whole, write_csv
from gearlib.show import drawings

from ..offers import offer
from ..solution import Solution
from ..text import plain
from ._common import miss, read_planets, read_torque
from ._drawings import draw_stages
from ._faults import without_arguments
from ._job import Target, read_target
from ._rating import read_duty
from ._shortlist import KINDS, list_designs, shortlist

RATIOS = (2.5, 2000)


def reducer(
    ratio: float | str = 25,
    torque: float = 2500,
    speed: float = 60,
    hours: float = 10_000,
    steel: str = "case-hardened",
    ring_steel: str = "case-hardened",
    max_diameter: float | None = None,
    tolerance: float | str = 0.01,
    planets: int | None = None,
    *,
    stages: int | None = None,
    backlash: float | None = None,
    max_lost_motion: float | None = None,
    reversing: bool = False,
    finest_module: float = 0.5,
    design: str = "recommended",
) -> Solution:
    """The rated shortlist for a `ratio`, and a `torque` in N·m at a `speed` in rpm.

    Every stage has the given number of `planets`, or else its own from 3 to 6. `backlash` is in mm for each mesh, and
    by default what is advised for each stage's size. `max_lost_motion` is in arcmin.

    `design` names the one on the shortlist that is worked out and drawn. The answers are its `teeth`, `planets`,
    `modules`, `widths`, `diameter`, `mass`, `ratio` and `lost_motion`. Its data sheet is in `files`.

    >>> len(reducer(ratio=5, torque=100).answers["teeth"])
    1
    """
    duty = read_duty(speed, hours, steel, ring_steel, reversing)
    target = read_target(ratio, tolerance)
    wanted = float(target.ratio)
    design = choice("design", design, KINDS)
    limit = math.inf if max_lost_motion is None else positive("max_lost_motion", max_lost_motion)
    options = {
        "stages": range(1, 6) if stages is None else whole("stages", stages, most=5),
        "planets": read_planets(planets, most=8) or (3, 4, 5, 6),
        "max_diameter": max_diameter,
        "finest_module": number("finest_module", finest_module, least=0.1, most=50),
    }
    if backlash is not None:
        options["backlash"] = number("backlash", backlash, least=1e-6, most=5)
    work = Solution(
        f"""A reducer of ratio {target} must give {plain(read_torque(torque))} N·m at {plain(speed)} rpm for
        {plain(hours)} hours{", in both directions" * duty.reversing}. Suns and planets are {steel}, and rings are
        {ring_steel or steel}.
        {"" if max_lost_motion is None else f"Its lost motion must be at most {plain(limit)} arcmin."}""",
        T=torque,
        n=speed,
        L_h=hours,
    )
    if not RATIOS[0] <= wanted <= RATIOS[1]:
        return work.outside(f"We work ratios from {RATIOS[0]} to {RATIOS[1]} here.")
    designs = _search(target, torque, duty, **options)
    if not designs:
        return work.outside(f"{without_arguments(designs.reason)} {_what_to_ease(designs.reason, stages)}")
    listed = shortlist(designs, limit)
    if not listed:
        least = f"The search keeps no design with less than {plain(designs.tightest.lost_motion, 3)} arcmin."
        return work.outside(f"{least} {_less_backlash(designs[0], limit)}", "Nothing found")
    kind = design if design in listed else "recommended"
    best = listed[kind]
    _list_stages(work, best)
    _check_output_stage(work, best.stages[-1])
    sheet = best.data_sheet()
    work.files["data-sheet.csv"] = str(write_csv([sheet.headings, *sheet.rows, *zip(sheet.notes)], None))
    work.conclude(
        f"""{"We recommend" if kind == "recommended" else f"The design called “{kind}” is"} {best.label}. Its ratio is
        {plain(best.ratio)}, {miss(best.ratio, wanted)}. It measures {best.outer_diameter:.0f} mm across and
        {best.length:.0f} mm long, and its parts weigh {plain(best.mass, 3)} kg. Its lost motion is
        {plain(best.lost_motion, 3)} arcmin. {_backlash_words(best, backlash)}
        This is a preliminary design, and no certified rating.""",
        teeth=tuple(stage.train.teeth for stage in best.stages),
        planets=tuple(stage.train.planets for stage in best.stages),
        modules=tuple(stage.module for stage in best.stages),
        widths=tuple(stage.width for stage in best.stages),
        diameter=best.outer_diameter,
        mass=best.mass,
        ratio=float(best.ratio),
        lost_motion=best.lost_motion,
    )
    work.say(_less_backlash(designs[0], limit))
    list_designs(work, listed, kind)
    if best.lost_motion == designs[0].lost_motion:  # the remarks are on that design
        work.say(without_arguments(" ".join(designs.remarks)))
    work.draw("axial section", drawings.section_picture(best))
    draw_stages(work, [stage.train for stage in best.stages])
    return work


@lru_cache(maxsize=2)  # another design of the same shortlist needs no new search
def _search(target: Target, torque: float, duty: Any, **options: Any) -> Any:
    return gearlib.design.design_rated(target.ratio, torque, duty, tolerance=target.tolerance, **options)


def _what_to_ease(reason: str, stages: int | None) -> str:
    eased = {"max_diameter": "a larger diameter", "too fast": "a lower speed or ratio", "The torque": "a lower torque"}
    ways = [way for words, way in eased.items() if words in reason]
    ways = ways or ["a wider tolerance", "another number of planets"]
    return f"Try {in_words([offer('any number of stages', 'reducer', stages=None)] * bool(stages) + ways, 'or')}."


def _less_backlash(usual: Any, limit: float) -> str:
    """What would bring the design that is recommended without a limit within it."""
    if usual.lost_motion <= limit:
        return ""
    less = rounded_down(min(stage.train.backlash for stage in usual.stages) * limit / usual.lost_motion, 2)
    return f"""Without your limit, {plain(usual.mass, 3)} kg would do, with {plain(usual.lost_motion, 3)} arcmin. Lost
    motion falls in proportion to the backlash, so for a design like that one try
    {offer(f"a backlash of {plain(less)} mm", "reducer", backlash=less)}."""


def _backlash_words(design: Any, given: float | None) -> str:
    advised = in_words(dict.fromkeys(plain(stage.backlash.advised, 3) for stage in design.stages))
    if given is None:
        return f"That is with the backlash which ISO/TR 10064-2 advises for each stage's size, {advised} mm."
    tight = f"Your backlash is under the {advised} mm that ISO/TR 10064-2 advises, so it needs precise teeth and bores."
    return tight * any(stage.backlash.tight for stage in design.stages)


def _list_stages(work: Solution, design: Any) -> None:
    work.teach("design", "From stages to reducers")
    work.table(
        "The search rates the stages that could serve, and joins them. From the input, this design has these.",
        ["Teeth", "Planets", "Module, mm", "Width, mm", "Torque, N·m", "Speed, rpm", "Own play, arcmin"],
        [
            (
                each.train.label,
                each.train.planets,
                each.module,
                each.width,
                each.torque,
                each.speed,
                plain(each.lost_motion, 3),
            )
            for each in design.stages
        ],
    )


def _check_output_stage(work: Solution, stage: Any) -> None:
    train = stage.train
    layout = stage.layout
    sun, planet, *_, ring = train.teeth
    work.let(z1=sun, z2=planet, z2s=train.teeth[-2], z3=ring, k=train.planets, m=stage.module, b=stage.width)
    pitting, roots = map(gearlib.strength.safety_text, (stage.contact_safety, stage.root_safety))
    work.say(
        f"""Now check the output stage, {train.label}. Its teeth have the safeties {pitting} against
        pitting and {roots} at the roots. That leaves its planets' bearings."""
    )
    work.teach("design", "The load on a pin")
    work.choose(
        "Allow for light shocks, and for the worst planet.", K_A=1.25, K_gamma=stage.duty.sharing(train.planets)
    )
    work.step("The worst pin drives the carrier with", "P = 2000 * K_A * K_gamma * T / (k * m * (z1 + z2))", "N")
    second = "z2"
    if len(train.teeth) == 4:
        second = "z2s"
        work.choose("With the radial forces, which differ on the two steps, that becomes", "N", P=layout.loads.pin_load)
    work.teach("design", "The bearing that it needs")
    work.step("A planet turns on its pin at", f"n2 = n * z3 / {second}", "rpm", value=layout.loads.planet_speed)
    work.step("In millions of turns, its life is", "L10 = 60 * n2 * L_h / 10**6")
    work.step(
        "The bearing needs this load rating, which is never less than twice the load:",
        "C = P * max(2, L10**(3 / 10))",
        "N",
        value=layout.needed_rating,
    )
    work.teach("design", "The bearing that fits")
    work.choose("The search takes the thinnest pin that serves:", "mm", d_P=float(layout.pin))
    work.let(C_1=gearlib.design.bearing_rating(1, 1))
    work.test(
        "Its needle rollers must have that rating. Here $b$ is the face width, and $C_1$ a constant of the rollers.",
        "C <= C_1 * b**(7 / 9) * d_P**(29 / 27)",
        holds="They do.",
    )
