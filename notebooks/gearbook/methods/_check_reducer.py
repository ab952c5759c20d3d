"""A reader's own stages in series: ratio, lost motion, inertia and rating."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import gearlib
from gearlib import Simple, Stepped, Train
from gearlib.base import DesignError, in_order, in_words, is_collection, number, whole
from gearlib.show import drawings

from ..solution import Solution
from ..text import plain
from ._check_train import MOST_PLANETS
from ._common import blaming, read_teeth, read_torque
from ._conditions import to_check
from ._drawings import draw_stages
from ._faults import faults, listed
from ._rating import rate_teeth, read_duty, read_widths
from ._schemes import SCHEMES, scheme_name

MOST_STAGES = 6
USUAL_WIDTH = 10  # modules


def check_reducer(
    stages: Sequence[Sequence[int]] = ((18, 45, 108), (18, 18, 54)),
    modules: Any = 1,
    backlash: Any = None,
    *,
    planets: Any = 3,
    widths: Any = None,
    torque: float | None = None,
    speed: float = 60,
    hours: float = 10_000,
    steel: str = "case-hardened",
    ring_steel: str | None = None,
    reversing: bool = False,
) -> Solution:
    """Simple or stepped `stages` of spur teeth from input to output, each with its sun driving and its ring held.

    `modules`, `widths` and the normal `backlash` of each mesh are in mm. They and `planets` are one value, or one for
    each stage. Without a backlash, each stage gets what is advised for its size. A `torque` in N·m, at a `speed` in rpm
    of the output, adds the rating.

    The answers are `ratio`, `lost_motion` in arcmin, `inertia` at the input in kg·m², `efficiency` and `ok`. A rating
    adds `holds`, `capacity`, `contact_safety` and `root_safety`.

    >>> answers = check_reducer([(12, 30, 72), (12, 12, 36)], modules=(0.5, 1), backlash=0.1).answers
    >>> answers["ratio"], round(answers["lost_motion"], 2)
    (28.0, 39.2)
    """
    trains = _read_stages(stages, modules, planets, backlash)
    load = None if torque is None else read_torque(torque)
    if load and widths is None:
        raise DesignError("widths must be given, or the teeth cannot be rated for their torque")
    faces = [USUAL_WIDTH * train.module for train in trains] if widths is None else _each("widths", widths, trains)
    faces = read_widths("widths", faces)
    duty = read_duty(speed, hours, steel, ring_steel, reversing)
    work = Solution(
        f"""A reducer has the stage{"s" * (len(trains) > 1)} {in_words(train.label for train in trains)}, from its input
        to its output. In each, the sun drives the carrier and the ring is held."""
    )
    ratio = _multiply_ratios(work, trains)
    play = _add_up_play(work, trains)
    work.answers |= {"ratio": ratio, "lost_motion": play, "ok": not any(train.failing() for train in trains)}
    built = None
    with suppress(DesignError):  # teeth without sound flanks have no layout
        sized_for = load or gearlib.rate(trains, 1, faces, duty).torque_capacity
        built = gearlib.design.rate_reducer(trains, sized_for, faces, duty)
        work.draw("axial section", drawings.section_picture(built))
        _add_up_inertia(work, built)
        work.answers |= {"inertia": built.inertia, "efficiency": built.efficiency}
    rating = None if load is None else rate_teeth(work, trains, load, faces, duty)
    advised = in_words(dict.fromkeys(plain(train.backlash, 3) for train in trains))
    work.conclude(
        f"""The ratio is {plain(ratio, 5)}. The lost motion at the output is {play:.2f} arcmin.
        {f"That is with the backlash which ISO/TR 10064-2 advises, {advised} mm." * (backlash is None)}
        {_inertia_words(built, widths is None) if built else ""}"""
    )
    if rating:
        work.say(f"{rating.verdict} {_bearings(built) if built else ''}")
        work.answers |= rating.answers
    for place, train in enumerate(trains, start=1):
        work.say(_stage_words(place, train))
    draw_stages(work, trains)
    return work


def _each(name: str, values: Any, stages: Sequence[Any]) -> tuple[Any, ...]:
    items = in_order(name, values)
    if len(items) not in (1, len(stages)):
        raise DesignError(f"{name} must be one value, or one for each of the {len(stages)} stages, not {len(items)}")
    return items * (len(stages) // len(items))


def _read_stages(stages: Any, modules: Any, planets: Any, backlash: Any) -> list[Any]:
    stages = in_order("stages", stages)
    if not 1 <= len(stages) <= MOST_STAGES or not all(is_collection(each) and len(each) in (3, 4) for each in stages):
        raise DesignError(
            f"stages must be 1 to {MOST_STAGES} planetary rows of three or four teeth, as in 18/45/108; 18/18/54. "
            "Leave out any ordinary pair"
        )
    options = (
        _each(name, values, stages)
        for name, values in {"modules": modules, "planets": planets, "backlash": backlash}.items()
    )
    trains = []
    for teeth, module, count, gap in zip(stages, *options, strict=True):
        module = number("modules", module, least=0.05, most=100)
        count = whole("planets", count, most=MOST_PLANETS)
        with blaming("stages"):
            train = read_teeth(tuple(teeth), Simple if len(teeth) == 3 else Stepped, count, module=module)
        advised = min(module, gearlib.design.advised_backlash(train.centre_distance, module))
        train = train.replace(backlash=advised if gap is None else gap)  # the shifts must suit the thinned tips
        with blaming("stages"):
            trains.append(train.with_coaxial_shifts() if "coaxial" in train.failing() else train)
    return trains


def _multiply_ratios(work: Solution, trains: Sequence[Train]) -> float:
    work.teach("foundations", "Speeds: Willis's relation")
    for place, train in enumerate(trains, start=1):
        scheme = SCHEMES[scheme_name(train)]
        work.let(**scheme.named(train))
        work.step(f"The ratio of stage {place} is", f"u_{place} = {scheme.ratio}", value=train.ratio, digits=5)
    product = " * ".join(f"u_{place}" for place in range(1, len(trains) + 1))
    return work.step("Ratios in series multiply.", f"u = {product}", digits=5) if trains[1:] else work.values["u_1"]


def _add_up_play(work: Solution, trains: Sequence[Train]) -> float:
    work.teach("lost-motion", "The play of one stage")
    total = ""
    for place, train in enumerate(trains, start=1):
        at_sun, at_ring = (mesh.working_angle for mesh in train.meshes)
        work.let(j=train.backlash, a=train.centre_distance, alpha=at_sun, alpha_1=at_sun, alpha_2=at_ring)
        work.let(z2=train.teeth[1], z2s=train.teeth[-2])
        radians = "j / (a * cos(alpha))"
        if any(train.shifts):
            radians = "j * (z2 + z2s) / (a * (z2s * cos(alpha_1) + z2 * cos(alpha_2)))"
        work.step(
            f"""Stage {place} has the backlash $j$ in each mesh and the centre distance $a$. The first factor turns
            radians into arcminutes. Its carrier has the play""",
            f"phi_{place} = 10800 / pi * ({radians})",
            "arcmin",
        )
        later = " * ".join(f"u_{after}" for after in range(place + 1, len(trains) + 1))
        total += f"phi_{place} / ({later}) + " if later else f"phi_{place}"
    if len(trains) == 1:
        return work.values["phi_1"]
    work.teach("lost-motion", "Stages in series")
    return work.step(
        "The output sees each stage's play divided by the ratios that follow it.", f"phi = {total}", "arcmin"
    )


def _add_up_inertia(work: Solution, built: Any) -> None:
    rows = []
    before = 1.0
    for place, stage in enumerate(built.stages, start=1):
        own = 1e6 * float(stage.layout.inertia())
        rows.append((place, own, before, own / before**2))
        before *= float(stage.ratio)
    work.teach("foundations", "Inertia")
    work.table(
        """The input feels each stage's inertia divided by the square of the ratio before it. The inertias, in kg·mm²,
        are those of steel wheels, pins and carriers in our own proportions. Pins and shafts are sized for the torque,
        or else for what the teeth can carry.""",
        ["Stage", "At its own sun", "Ratio before it", "At the input"],
        rows,
    )


def _inertia_words(built: Any, is_assumed: bool) -> str:
    widths = f", for faces {USUAL_WIDTH} modules wide" * is_assumed
    return f"""The input feels an inertia of about {plain(1e6 * built.inertia, 3)} kg·mm²{widths}. The meshes pass
    {plain(100 * built.efficiency, 3)} % of the power, if each loses 1 %."""


def _bearings(built: Any) -> str:
    weak = [str(place) for place, stage in enumerate(built.stages, start=1) if "planet bearing" in stage.faults]
    return f"**In stage {in_words(weak)}, no needle bearing that fits in the planets lasts that long.**" * bool(weak)


def _stage_words(place: int, train: Train) -> str:
    shifts = f"It is coaxial only with shifts, so we took {listed(train.shifts)}." * any(train.shifts)
    state = faults(train) if train.failing() else "Every condition holds."
    teeth = to_check(train, module=train.module, backlash=train.backlash)
    return f"Stage {place} is {teeth}, of module {plain(train.module)} mm. {shifts} {state}"
