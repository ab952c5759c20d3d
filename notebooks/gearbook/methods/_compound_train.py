"""Any train from its meshes: speeds, torques, and where the power goes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gearlib import Bevel
from gearlib.base import DesignError, in_words, markdown_text, one_or_many
from gearlib.mechanics import FRAME, PowerFlow

from ..solution import Solution
from ..text import plain
from ._common import blaming, read_by_name, read_name, read_speed
from ._gearbox_drawings import draw_gearbox
from ._gearbox_reading import likely_slips, loaded_shafts, read_gearbox
from ._loads import Loading, balance_torques, lose_power, read_load, read_mesh_loss
from ._mesh_diagram import mesh_diagram
from ._willis import DIGITS, Gearbox, called, solve_relations, write_relations


def compound_train(
    meshes: Iterable[Any],
    speeds: Mapping[str, Any] | None = None,
    *,
    brakes: Iterable[str] | None = None,
    clutches: Iterable[Sequence[str]] | None = None,
    torque: float | None = None,
    torque_on: str = "input",
    power: float | None = None,
    driving: str | None = None,
    driven: str | Iterable[str] | None = None,
    mesh_loss: float = 0.01,
) -> Solution:
    """The speeds of any train that `Transmission` takes, from known `speeds` in rpm, `brakes` and `clutches`.

    A `torque` in N·m acts on the `driving` body in the direction of its motion. That body is the first with a known
    speed, unless you name another. `driven` names each other shaft that takes torque, if there is any doubt. If that
    is one shaft, `torque_on` may be "output". A `power` in kW may stand for the torque.

    The answers are the `speeds` by body, and the `ratio` if one shaft is driven. A torque adds `torques`, and `powers`
    in W, both without friction; the share of power that is `circulating`; and the `efficiency`. A free or locked train
    has no answers.

    >>> from gearlib import External
    >>> compound_train([External("sun", 36, "planet", 45, carrier="arm")], {"arm": 150, "sun": 0}).answers["speeds"]
    {'sun': 0.0, 'planet': 270.0, 'arm': 150.0}
    """
    box = read_gearbox(meshes, clutches, speeds)
    bodies = [body for body in box.subscripts if body != FRAME]
    known = {body: read_speed("speeds", speed) for body, speed in read_by_name("speeds", speeds, bodies).items()}
    braked = [read_name("brakes", body, bodies) for body in one_or_many("brakes", brakes or ())]
    held = [*dict.fromkeys([*braked, *(body for body in known if not known[body])])]
    outputs = [*dict.fromkeys(read_name("driven", body, bodies) for body in one_or_many("driven", driven or ()))]
    inputs = (body for body in known if body not in (*held, *outputs))
    driving = next(inputs, None) if driving is None else read_name("driving", driving, bodies)
    load = read_load(torque, torque_on, power)
    mesh_loss = read_mesh_loss(mesh_loss)

    work = Solution(_job(box, known, braked))
    relations = write_relations(work, box)
    try:
        found = box.transmission.speeds(known, held=braked, joined=box.clutches)
    except DesignError as error:
        work.draw("diagram of the meshes", mesh_diagram(box, known, held))
        return work.outside(_plain_reason(str(error)), "No answer")
    if solve_relations(work, box, relations, {body: found[body] for body in (*known, *held)}) != found:
        raise ArithmeticError("the working and gearlib give different speeds")
    draw_gearbox(work, box, found, held)

    answers: dict[str, Any] = {"speeds": {body: float(speed) for body, speed in found.items()}}
    if load.is_given:
        driving, outputs = loaded_shafts(box, found, list(known), held, driving, outputs)
    if len(outputs) == 1 and driving and found[outputs[0]] and found[driving]:
        answers["ratio"] = float(found[driving] / found[outputs[0]])
    headline = _headline(box, found, outputs, known, held)
    if "ratio" in answers:
        headline += f" The ratio from {called(str(driving))} to {called(outputs[0])} is {plain(answers['ratio'], 5)}."
    headline = " ".join([headline, *likely_slips(box)])
    if not load.is_given:
        work.conclude(headline, **answers)
        work.tabulate(["Body", "Speed, rpm"], [(_named(box, body), plain(found[body], DIGITS)) for body in found])
        return work
    if load.is_on_output and "ratio" not in answers:
        raise DesignError("torque_on can be the output only if one body is driven, and it turns")
    torque = load.on_input(work, answers.get("ratio"), found[str(driving)])
    loading = Loading(box, found, torque, str(driving), outputs, held)
    with blaming("driven"):
        return _with_loads(work, loading, mesh_loss, headline, answers)


def _job(box: Gearbox, known: Mapping[str, Any], braked: Sequence[str]) -> str:
    facts = [f"{called(body)} turns at {plain(speed, DIGITS)} rpm" for body, speed in known.items()]
    facts += [f"a brake holds {called(body)}" for body in braked]
    facts += ["a clutch joins {} to {}".format(*map(called, pair)) for pair in box.clutches]
    numbered = [f"${box.omega(body)}$ for {called(body)}" for body, text in box.subscripts.items() if text[0] == "["]
    return f"""Find the speed of every body in the meshes below{f", when {in_words(facts)}" * bool(facts)}.
    {f"We write {in_words(numbered)}." * bool(numbered)}"""


def _plain_reason(error: str) -> str:
    """gearlib's reason, which names the bodies, and what a reader can do about it."""
    remedy = "Check the names too: wheels that are fixed to each other, such as 2 and 2′, need the very same name."
    if not error.startswith("the train is free"):
        remedy = "Release a brake or a clutch, or leave out a speed. A planet's meshes must all name its carrier."
    return f"{markdown_text(error[0].upper() + error[1:])}. {remedy}"


def _headline(
    box: Gearbox, speeds: Mapping[str, Any], outputs: Sequence[str], known: Mapping[str, Any], held: Sequence[str]
) -> str:
    unknown = [body for body in speeds if body not in (*known, *held)]
    named = (
        [body for body in outputs if body in unknown]
        or [body for body in unknown if body not in box.planets]
        or unknown
        or list(speeds)
    )
    return f"We find {in_words(f'{called(body)} at {plain(speeds[body], 5)} rpm' for body in named)}."


def _named(box: Gearbox, body: str) -> str:
    """A body in a table of speeds, where a bevel pinion's is its spin."""
    spins = any(isinstance(mesh, Bevel) and mesh.second == body for mesh in box.transmission.meshes)
    return markdown_text(body) + ", on its own axle" * (spins and body in box.planets)


def _with_loads(work: Solution, loading: Loading, mesh_loss: float, headline: str, answers: dict[str, Any]) -> Solution:
    speeds = loading.speeds
    ideal = loading.box.transmission.power_flow(**loading.arguments)
    torques = balance_torques(work, loading)
    powers = {body: torques[body] * float(speeds[body]) * math.pi / 30 for body in speeds if body in torques}
    _trace(work, ideal)
    flow = lose_power(work, loading, mesh_loss)
    friction = f"the efficiency is {plain(100 * flow.efficiency, 3)} %" if flow else "friction locks the train"
    loop = f"Power circulates inside the train: {plain(100 * ideal.circulating, 3)} % of what enters."
    work.conclude(
        f"""{headline} {loop * bool(ideal.circulating)}
        At a loss of {plain(100 * mesh_loss)} % in each mesh, {friction}.""",
        **answers,
        torques=torques,
        powers=powers,
        circulating=ideal.circulating,
        efficiency=flow.efficiency if flow else 0.0,
    )
    rows = []
    for body, speed in speeds.items():
        power = powers.get(body, 0)
        passing = f"{plain(abs(power) / 1000)} {'in' if power > 0 else 'out'}" if power else ""
        rows.append(
            (
                _named(loading.box, body),
                plain(speed, DIGITS),
                plain(torques[body], 5) if body in torques else "",
                passing,
            )
        )
    work.tabulate(["Body", "Speed, rpm", "Torque, N·m", "Power, kW"], rows)
    notes = ["Torques and powers are without friction. Each torque acts on its body from outside the train."]
    if FRAME in torques:
        notes.append(f"The frame takes {plain(abs(torques[FRAME]), 5)} N·m at its fixed axles and wheels.")
    for pair in loading.box.clutches:
        notes.append(f"The clutch between {in_words(map(called, pair))} passes {plain(abs(torques[pair]), 5)} N·m.")
    work.say(" ".join(notes))
    return work


def _trace(work: Solution, flow: PowerFlow) -> None:
    reached = [body for body, share in flow.shafts.items() if share > 0]
    for node in reached:  # which grows meanwhile, in the direction of the flow
        reached += [end for start, end in flow.paths if start == node and end not in reached]
    paths = sorted(flow.paths, key=lambda path: [*reached, path[0]].index(path[0]))
    kilowatts = (flow.watts or 0) / 1000
    work.teach("compound-trains", "Circulating power")
    work.table(
        r"""Each power is $P = T\omega$. Follow it from shaft to shaft without friction. A set is the meshes that
        one planet links, or a mesh on fixed axles, and the sets are numbered in the order of their meshes.""",
        ["From", "To", "Share of the input, %", "Power, kW"],
        [(*map(markdown_text, path), 100 * flow.paths[path], flow.paths[path] * kilowatts) for path in paths],
    )
    for loop, share in flow.loops.items():
        work.say(f"Of this, {plain(100 * share, 3)} % goes round through {in_words(map(markdown_text, loop))}.")
