"""A given train of any scheme: its motion, its loads, its conditions and its rating."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from gearlib import Train
from gearlib.base import DesignError, choice, in_words, is_collection, number, whole
from gearlib.show.drawings import scheme_picture

from ..offers import offer
from ..solution import Solution
from ..text import plain
from ._common import read_by_name, read_drive, read_speed, read_teeth
from ._conditions import check_conditions, list_faults
from ._drawings import draw_end_view
from ._faults import listed
from ._loads import Loading, balance_torques, lose_power, read_load, read_mesh_loss
from ._missing_wheel import complete_teeth
from ._rating import rate_teeth, read_duty, read_widths
from ._schemes import SCHEMES
from ._willis import DIGITS, Gearbox, solve_relations, write_relations
from ._workshop_files import add_workshop_files

MOST_PLANETS = 20
_OTHER_NAMES = {"arm": "carrier", "h": "carrier", "annulus": "ring"}


def check_train(
    scheme: str = "simple",
    teeth: Sequence[int | None] | Mapping[str, int | None] = (33, 21, None),
    planets: int = 3,
    *,
    held: str | None = None,
    driving: str | None = None,
    driven: str | None = None,
    speed: float = 1000,
    speeds: Mapping[str, Any] | None = None,
    module: Any = 1,
    pressure_angle: float = 20,
    helix_angle: float = 0,
    shifts: Sequence[float] | None = None,
    backlash: float = 0,
    spacing: str = "equal",
    phased: bool = False,
    mesh_loss: float = 0.01,
    torque: float | None = None,
    torque_on: str = "input",
    power: float | None = None,
    width: Any = None,
    steel: str = "case-hardened",
    ring_steel: str | None = None,
    hours: float = 10_000,
) -> Solution:
    """Everything about one train. Any of its `teeth` that coaxiality fixes may be None. Its options are a `Train`'s.

    The teeth may also be given by name, as in `{"sun": 24, "ring": 60}`.

    The `driving` member turns at `speed` rpm, unless two `speeds` are given by member. The `torque` in N·m is on the
    "input" or the "output", or a `power` in kW stands for it. With a face `width` in mm too, the teeth are rated.

    The answers are `teeth`, `ratio`, `ok`, the `failing` conditions, `speeds`, `torques` without friction, `efficiency`
    and `planet_angles`. A rating adds `holds`, `capacity`, `contact_safety` and `root_safety`.

    >>> answers = check_train("simple", (33, 21, None), planets=3).answers
    >>> answers["teeth"], round(11 * answers["ratio"], 9), answers["ok"]
    ((33, 21, 75), 36.0, True)
    """
    kind = SCHEMES[choice("scheme", scheme, SCHEMES)]
    planets = whole("planets", planets, most=MOST_PLANETS)
    mesh_loss = read_mesh_loss(mesh_loss)
    if is_collection(module) and not max(kind.train.rows):
        raise DesignError("module must be one value, since this scheme has one row of wheels")
    load = read_load(torque, torque_on, power)
    width = None if width is None else read_widths("width", width)
    if width is not None and not load.is_given:
        raise DesignError("torque needs a value, or the teeth cannot be rated for their width")
    hours = number("hours", hours, least=0, most=1e7)
    known, roles = _read_motion(kind.train, speed, speeds, driving, driven, held)
    driving, driven, third = roles
    stated = in_words(
        f"the {name} {f'turns at {plain(rpm, DIGITS)} rpm' if rpm else 'is held'}" for name, rpm in known.items()
    )
    work = Solution(f"Check a {scheme.replace('wolfrom', 'Wolfrom')} train, in which {stated}.")
    counts, completed = complete_teeth(work, kind, teeth, module)
    rack = {"module": module, "pressure_angle": pressure_angle, "helix_angle": helix_angle, "backlash": backlash}
    train = read_teeth(counts, kind.train, planets, shifts=shifts, spacing=spacing, phased=phased, **rack)
    box = _as_gearbox(train, kind.symbols)
    work.say(f"{_described(train)} We number the wheels from the first, and $H$ is the carrier.")

    found = solve_relations(work, box, write_relations(work, box), known)
    if not found[driving]:
        raise DesignError(f"driving cannot be the {driving}, which stands still at these speeds")
    ratio = train.ratio_for(input=driving, output=driven, held=third)
    is_held = not found[third]
    if is_held:
        work.let(omega_in=found[driving], omega_out=found[driven])
        work.step(
            f"The {driving} drives the {driven}, so the ratio is", "u = omega_in / omega_out", value=ratio, digits=5
        )
    on_input = load.on_input(work, ratio, found[driving])
    loading = Loading(box, found, on_input, driving, [driven] if is_held else [driven, third], [third] * is_held)
    torques = balance_torques(work, loading)
    flow = lose_power(work, loading, mesh_loss)
    report = check_conditions(work, train, kind)
    rating = None
    if width is not None:
        # The teeth feel only the speeds relative to each other, so the third member may be taken as held.
        duty = read_duty(abs(float(found[driven] - found[third])), hours, steel, ring_steel)
        rating = rate_teeth(work, train, abs(torques[driven]), width, duty, input=driving, output=driven, held=third)

    speeds = train.speeds(known)
    faults = in_words(failure.name for failure in report.failures)
    work.conclude(
        f"""{completed} {_motion(found, roles, known, ratio)}
        {f"The efficiency is {plain(100 * flow.efficiency, 3)} %." if flow else "Friction locks it in this drive."}
        {_backwards(train, roles, mesh_loss) if flow and is_held else ""}
        {f"**The train fails on: {faults}.**" if faults else "Every condition holds."}""",
        teeth=train.teeth,
        ratio=float(ratio if is_held or not found[driven] else found[driving] / found[driven]),
        ok=not faults,
        failing=tuple(sorted(failure.name for failure in report.failures)),
        speeds={name: float(rpm) for name, rpm in speeds.items()},
        torques=torques,
        efficiency=flow.efficiency if flow else 0.0,
        planet_angles=train.planet_angles,
    )
    list_faults(work, train, report)
    if rating:
        work.say(rating.verdict)
        work.answers |= rating.answers
    if load.is_given:
        _list_members(work, box, speeds, torques, "Torque, N·m")
    else:
        shares = {member: each / on_input for member, each in torques.items()}
        _list_members(work, box, speeds, shares, f"Torque, if the {driving}'s is 1")
    work.say(_other_drives(train, third if is_held else None))
    draw_end_view(work, "end view", train, speeds)
    work.draw("kinematic diagram", scheme_picture(train, input=driving, output=driven, held=third, free=not is_held))
    add_workshop_files(work, train)
    return work


def _read_motion(
    scheme: type[Train], speed: Any, speeds: Any, driving: Any, driven: Any, held: Any
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Two known speeds; and the driving, the driven and the third member, which is held if any is."""
    if isinstance(speeds, Mapping):
        speeds = {_OTHER_NAMES.get(str(name).lower(), name): rpm for name, rpm in speeds.items()}
    names = [*scheme.members, scheme.wheel_names[1]]
    known = {name: read_speed("speeds", rpm) for name, rpm in read_by_name("speeds", speeds, names).items()}
    if len(known) > 2:
        raise DesignError(f"speeds must be two, which fix all the others, not {len(known)}")
    if len(known) == 2:
        held = next((name for name in scheme.members if known.get(name) == 0), None)
    if driving is None and (len(known) == 2 or held not in known):
        driving = next((name for name in known if known[name] and name in scheme.members and name != driven), None)
    if len(known) == 2 and held is None and driven is None:
        driven = next((name for name in reversed(scheme.members) if name not in (*known, driving)), None)
    roles = read_drive(scheme, driving, driven, held)
    if len(known) == 1 and roles[2] in known:
        raise DesignError(f"speeds must name a second member, or one other than the {roles[2]}, which is held")
    if len(known) < 2:
        known = (known or {roles[0]: read_speed("speed", speed)}) | {roles[2]: Fraction(0)}
    if not any(known.values()):
        raise DesignError(f"{'speeds' if speeds else 'speed'} cannot be zero throughout, or nothing turns")
    return known, roles


def _described(train: Train) -> str:
    wheels = (f"{count} on the {name}" for name, count in zip(train.wheel_names, train.teeth, strict=True))
    modules = in_words(dict.fromkeys(plain(wheel.module, 6) for wheel in train.wheels))
    facts = {
        f"{train.planets} planet{'s' * (train.planets > 1)}": True,
        f"a module of {modules} mm": True,
        f"a pressure angle of {plain(train.pressure_angle)}°": True,
        f"a helix angle of {plain(train.helix_angle)}°": train.helix_angle,
        f"a backlash of {plain(train.backlash)} mm": train.backlash,
        f"the shifts {listed(train.shifts)}": any(train.shifts),
    }
    return f"The teeth are {in_words(wheels)}. The train has {in_words(fact for fact in facts if facts[fact])}."


def _as_gearbox(train: Train, symbols: Sequence[str]) -> Gearbox:
    numbers = {name: symbol[1:].replace("s", "'") for name, symbol in zip(train.wheel_names, symbols, strict=True)}
    transmission = train.transmission()
    return Gearbox(transmission, {body: numbers.get(body, "H") for body in transmission.bodies})


def _motion(speeds: Mapping[str, Any], roles: Sequence[str], known: Mapping[str, Any], ratio: Any) -> str:
    driving, driven, third = roles
    if speeds[third]:
        found = in_words(f"the {name} turns at {plain(speeds[name], 5)} rpm" for name in roles if name not in known)
        return f"At these speeds, {found}."
    fraction = f"{ratio} = ".replace("-", "−") if 1 < ratio.denominator < 1000 else ""
    return f"""The ratio from the {driving} to the {driven} is {fraction}{plain(ratio, 5)}, so the {driven} turns at
    {plain(speeds[driven], 5)} rpm."""


def _backwards(train: Train, roles: Sequence[str], mesh_loss: float) -> str:
    efficiency = train.efficiency(mesh_loss, input=roles[0], output=roles[1], held=roles[2])
    return "Friction keeps the load from driving it backwards." * (efficiency.backward == 0)


def _list_members(
    work: Solution, box: Gearbox, speeds: Mapping[str, Any], torques: Mapping[str, float], heading: str
) -> None:
    rows = []
    for body, subscript in box.subscripts.items():
        rows.append(
            (f"{body}, ${subscript}$", plain(speeds[body], DIGITS), plain(torques[body], 5) if body in torques else "")
        )
        if (relative := f"{body} relative to carrier") in speeds:
            rows.append((f"{body}, on its pin", plain(speeds[relative], DIGITS), ""))
    work.tabulate(["Member", "Speed, rpm", heading], rows)


def _other_drives(train: Train, held: str | None) -> str:
    ways = []
    for member in train.members:
        if member != held:
            driving, driven, _ = train.roles(held=member)
            hold = offer(f"Hold the {member}", "check_train", held=member, driving=None, driven=None, speeds=None)
            ways.append(f"{hold} for a ratio of {plain(train.ratio_for(held=member), 5)}, from {driving} to {driven}.")
    return " ".join(ways)
