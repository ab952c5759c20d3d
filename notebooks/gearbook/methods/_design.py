"""From a requirement to a rated reducer, with the checks of its output stage worked out."""

from typing import Any

import gearlib
from gearlib.base import choice, in_words, write_csv
from gearlib.show import drawings

from ..solution import Solution
from ..text import plain
from ._common import miss, read_planets, read_torque
from ._drawings import draw_stages
from ._faults import without_arguments
from ._job import read_target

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
) -> Solution:
    """The rated shortlist for a `ratio`, and a `torque` in N·m at a `speed` in rpm.

    Every stage has the given number of `planets`, or else its own from 3 to 6.
    The answers are the recommended design's `teeth`, `planets`, `modules`, `widths`, `diameter` and `mass`. Its data
    sheet is in `files`.

    >>> len(reducer(ratio=5, torque=100).answers["teeth"])
    1
    """
    steels = gearlib.strength.STEELS
    duty = gearlib.Duty(
        speed, hours, choice("steel", steel, steels), ring_material=choice("ring_steel", ring_steel, steels)
    )
    target = read_target(ratio, tolerance)
    wanted = float(target.ratio)
    counts = read_planets(planets, most=8) or (3, 4, 5, 6)
    work = Solution(
        f"""A reducer of ratio {target} must give {plain(read_torque(torque))} N·m at {plain(speed)} rpm for
        {plain(hours)} hours. Suns and planets are {steel}, and rings are {ring_steel}.""",
        T=torque,
        n=speed,
        L_h=hours,
    )
    if not RATIOS[0] <= wanted <= RATIOS[1]:
        return work.outside(f"We work ratios from {RATIOS[0]} to {RATIOS[1]} here.")
    designs = gearlib.design.design_rated(
        target.ratio,
        torque,
        duty,
        tolerance=target.tolerance,
        stages=range(1, 6),
        planets=counts,
        max_diameter=max_diameter,
    )
    if not designs:
        return work.outside(f"{without_arguments(designs.reason)} {_what_to_ease(designs.reason)}")
    _list(work, designs.shortlist())
    best = designs[0]
    work.say(without_arguments(" ".join(designs.remarks)))
    backlashes = in_words(dict.fromkeys(plain(stage.train.backlash, 3) for stage in best.stages))
    work.say(f"Each stage gets the backlash that ISO/TR 10064-2 advises for its size: here {backlashes} mm.")
    _check_output_stage(work, best.stages[-1])
    sheet = best.data_sheet()
    work.files["data-sheet.csv"] = str(write_csv([sheet.headings, *sheet.rows, *zip(sheet.notes)], None))
    work.conclude(
        f"""We recommend {best.label}. Its ratio is {plain(best.ratio)}, {miss(best.ratio, wanted)}. It measures
        {best.outer_diameter:.0f} mm across and {best.length:.0f} mm long, and its parts weigh {plain(best.mass, 3)} kg.
        This is a preliminary design, and no certified rating.""",
        teeth=tuple(stage.train.teeth for stage in best.stages),
        planets=tuple(stage.train.planets for stage in best.stages),
        modules=tuple(stage.module for stage in best.stages),
        widths=tuple(stage.width for stage in best.stages),
        diameter=best.outer_diameter,
        mass=best.mass,
    )
    work.draw("axial section", drawings.section_picture(best))
    draw_stages(work, [stage.train for stage in best.stages])
    return work


def _what_to_ease(reason: str) -> str:
    eased = {"max_diameter": "a larger diameter", "too fast": "a lower speed or ratio", "The torque": "a lower torque"}
    ways = [way for words, way in eased.items() if words in reason]
    return f"Try {ways[0] if ways else 'a wider tolerance, or another number of planets'}."


def _list(work: Solution, shortlist: Any) -> None:
    rows = []
    for kind, design in zip(shortlist.kinds, shortlist, strict=True):
        totals = [str(kind), f"{design.outer_diameter:.0f} × {design.length:.0f}", plain(design.mass, 3)]
        for stage in design.stages:
            rows.append([*totals, stage.train.label, stage.train.planets, stage.module, stage.width])
            totals = [""] * len(totals)
    work.table(
        "The search rates the stages that could serve, and keeps designs that differ in kind. Sizes are in mm.",
        ["Design", "Diameter × length", "kg", "Teeth, from the input", "Planets", "Module", "Width"],
        rows,
    )


def _check_output_stage(work: Solution, stage: Any) -> None:
    train = stage.train
    layout = stage.layout
    sun, planet, *_, ring = train.teeth
    work.let(z1=sun, z2=planet, z2s=train.teeth[-2], z3=ring, k=train.planets, m=stage.module, b=stage.width)
    pitting, roots = map(gearlib.strength.safety_text, (stage.contact_safety, stage.root_safety))
    work.say(
        f"""Now check the recommended output stage, {train.label}. Its teeth have the safeties {pitting} against
        pitting and {roots} at the roots. That leaves its planets' bearings."""
    )
    work.choose(
        "Allow for light shocks, and for the worst planet.", K_A=1.25, K_gamma=stage.duty.sharing(train.planets)
    )
    work.step("The worst pin drives the carrier with", "P = 2000 * K_A * K_gamma * T / (k * m * (z1 + z2))", "N")
    second = "z2"
    if len(train.teeth) == 4:
        second = "z2s"
        work.choose("With the radial forces, which differ on the two steps, that becomes", "N", P=layout.loads.pin_load)
    work.step("A planet turns on its pin at", f"n2 = n * z3 / {second}", "rpm", value=layout.loads.planet_speed)
    work.step("In millions of turns, its life is", "L10 = 60 * n2 * L_h / 10**6")
    work.step(
        "The bearing needs this load rating, which is never less than twice the load:",
        "C = P * max(2, L10**(3 / 10))",
        "N",
        value=layout.needed_rating,
    )
    work.choose("The search takes the thinnest pin that serves:", "mm", d_P=float(layout.pin))
    work.let(C_1=gearlib.design.bearing_rating(1, 1))
    work.test(
        "Its needle rollers must have that rating. Here $b$ is the face width, and $C_1$ the chapter's constant.",
        "C <= C_1 * b**(7 / 9) * d_P**(29 / 27)",
        holds="They do.",
    )
