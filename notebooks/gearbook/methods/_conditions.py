"""A train's conditions as steps, and each fault with remedies that the workbench can apply."""

from collections.abc import Mapping, Sequence
from typing import Any

from gearlib import Train
from gearlib.base import in_words
from gearlib.mechanics import Condition, Report

from ..offers import offer
from ..solution import Solution
from ..text import plain
from ._common import check_assembly
from ._faults import finding, listed, other_remedy, without_arguments
from ._schemes import Scheme, scheme_name


def check_conditions(work: Solution, train: Train, scheme: Scheme) -> Report:
    """The three conditions of the train with their numbers, and a table of all seven. Returns gearlib's report."""
    report = train.check()
    work.let(**scheme.named(train), k=train.planets)
    work.teach("teeth", "Working angle and centre distance")
    work.table(
        "Coaxial condition. The centre distances must fit together, at the working pressure angles of the meshes.",
        ["Mesh", "Centre distance, mm", "Working angle, °", "Contact ratio"],
        [
            (mesh.name, plain(mesh.centre_distance, 6), mesh.working_angle, plain(max(0, mesh.contact_ratio), 3))
            for mesh in train.meshes
        ],
    )
    if train.planets > 1 and not train.phased:
        check_assembly(work, train, scheme.assembly, "k")
    if train.planets > 1 and train.spacing == "equal" and len(scheme.neighbours) == 1 and report["coaxial"].ok:
        work.teach("foundations", "Neighbourhood")
        work.let(a=train.centre_distance, d_a=max(wheel.tip_diameter for wheel in train.wheels if wheel.axle))
        reason = "Neighbour condition. In mm, a planet's tip diameter must be less than the distance to the next."
        work.test(reason, "d_a < 2 * a * sin(deg(180) / k)")
    work.teach("teeth", "Shifts in a planetary train")
    work.table(
        "The teeth have four conditions of their own. Here are all seven.",
        ["Condition", "Verdict", "Finding"],
        [(each.name, "holds" if each.ok else "**fails**", finding(each)) for each in report.values()],
    )
    return report


def list_faults(work: Solution, train: Train, report: Report) -> None:
    """A paragraph for each condition that fails, and one on where the planets stand and what deserves a look."""
    for failure in report.failures:
        work.say(f"**{failure.name.capitalize()}.** {finding(failure)} To mend it, {_remedies(train, failure)}.")
    angles = in_words(f"{plain(angle, 5)}°" for angle in train.planet_angles)
    places = f"The planets stand at {angles}." * (train.planets > 1 and report["assembly"].ok)
    if train.phased and any(train.step_angles):
        places += f" Their second steps are turned by {in_words(f'{plain(angle)}°' for angle in train.step_angles)}."
    size = f"The train is {plain(train.outer_diameter)} mm across its teeth."
    work.say(f"{places} {size} {without_arguments(' '.join(report.advice))}")


def to_check(train: Train, roles: Sequence[str] = (), **more: Any) -> str:
    """A train's teeth, as an offer to check it. The form keeps its loads, and its module unless that is given."""
    driving, driven, held = roles or train.roles()
    is_usual = (driving, driven, held) == train.roles(held=held)
    return offer(
        train.label,
        "check_train",
        scheme=scheme_name(train),
        teeth=train.teeth,
        planets=train.planets,
        shifts=[round(shift, 4) for shift in train.shifts] if any(train.shifts) else None,
        pressure_angle=20,
        helix_angle=0,
        spacing=train.spacing,
        phased=train.phased,
        speeds=None,
        held=held,
        driving=None if is_usual else driving,
        driven=None if is_usual else driven,
        **more,
    )


def _remedies(train: Train, failure: Condition) -> str:
    offers = [offer(_words(train, fix), "check_train", **fix) for fix in failure.fixes]
    return "; or ".join(offers) or other_remedy(failure)


def _words(train: Train, fix: Mapping[str, Any]) -> str:
    changed = train.replace(**fix)
    ways = {
        f"take the teeth {changed.label}": changed.teeth != train.teeth,
        f"take {changed.planets} planet{'s' * (changed.planets > 1)}": changed.planets != train.planets,
        f"use the shifts {listed(changed.shifts)}": "shifts" in fix and any(changed.shifts),
        "leave out the shifts": any(train.shifts) and not any(changed.shifts),
        "space the planets unequally": fix.get("spacing") == "nearest",
        "turn each planet's second step to suit its place": "phased" in fix,
    }
    other_ratio = f", which changes the usual ratio to {plain(changed.ratio, 5)}" * (changed.ratio != train.ratio)
    return in_words(words for words, applies in ways.items() if applies) + other_ratio
