"""Rating a train, a gear pair, or several of them in series."""

import math
import reprlib
from collections.abc import Iterator, Sequence
from typing import Any

from ..base import DesignError, in_order, is_collection, number, positive
from ..mechanics import Mesh, Train
from ..mechanics.trains.pair import pair_failures
from .duty import LOAD_SHARING, Duty, read_duty
from .forms import mesh_form
from .load_factors import AtLeast
from .loads import Loads, pair_loads, train_loads
from .report import Rating
from .stresses import MOST_CONTACT_RATIO, MeshRating, rate_mesh

TORQUE_RANGE = (1e-9, 1e12)
WIDTH_RANGE = (1e-6, 1e6)
FAST = 10  # m/s; advice is due above this speed,
WIDE = 1.2  # above this width in diameters,
LOSSY = 0.9  # and below this efficiency


def rate(
    train: Train | Mesh | Sequence[Train | Mesh],
    torque: float,
    width: float | Sequence[Any],
    duty: Duty | None = None,
    *,
    input: str | None = None,
    output: str | None = None,
    held: str | None = None,
) -> Rating:
    """Forces, stresses and safeties against pitting and root breakage, after ISO 6336 method B.

    train
        Any scheme, a `gear_pair`, or a list of these from input to output.
    torque
        In N·m at the output.
    width
        The face width in mm, or one for each row of wheels. For a list of stages, that or one such entry a stage.
    duty
        Speed, life, steel and load factors; `Duty()` unless given.
    input, output, held
        As in `ratio_for`, and the same for every stage. A pair's wheels are "first" and "second".

    >>> from gearlib import Simple
    >>> rating = rate(Simple(18, 27, 72, module=3), torque=1000, width=30, duty=Duty(speed=60))
    >>> rating.ok, rating.limit, round(rating.meshes[0].force)
    (True, 'pitting of the sun', 2469)
    """
    stages = in_order("train", train)
    duty = read_duty(duty)
    if not stages or not all(isinstance(stage, Train | Mesh) for stage in stages):
        raise DesignError(f"train must be a train, a gear pair or a list of them, not {_brief(train)}")
    torque = number("torque", positive("torque", torque), least=TORQUE_RANGE[0], most=TORQUE_RANGE[1])
    widths = _each(width, len(stages), "stage") if is_collection(train) else (width,)

    loads: list[Loads] = []
    for stage in reversed(stages):
        after = math.prod(later.ratio for later in loads)
        find: Any = train_loads if isinstance(stage, Train) else pair_loads
        loads.insert(0, find(stage, torque / after, duty.speed * after, input=input, output=output, held=held))

    given = iter(duty.mesh_factors(sum(len(stage.meshes) for stage in loads)))
    meshes: list[MeshRating] = []
    pin_loads: dict[str, float] = {}
    advice: list[str] = []
    for place, (stage, load, stage_width) in enumerate(zip(stages, loads, widths, strict=True), start=1):
        suffix = f" {place}" if len(stages) > 1 else ""
        rows = stage.rows if isinstance(stage, Train) else (0, 0)
        faces = [_read_width(face) for face in _each(stage_width, max(rows) + 1, "row of wheels")]
        steels = duty.materials([wheel.internal for wheel in load.wheels])
        for link, mesh, mesh_load in zip(load.links, load.meshes, load.mesh_loads, strict=True):
            _require_cutter(mesh, duty)
            face = faces[rows[link.first]]
            pair = (steels[link.first], steels[link.second])
            names = (mesh.first.name + suffix, mesh.second.name + suffix)
            form = mesh_form(mesh, duty.cutter_teeth)
            meshes.append(rate_mesh(names, form, mesh.first.module, face, mesh_load, pair, next(given), duty))
            _require_rating(meshes[-1])
            advice += _mesh_advice(mesh, meshes[-1], face, duty)
        if isinstance(stage, Train):
            peak = duty.application_factor * duty.sharing(stage.planets)
            pin_loads |= {name + suffix: force * peak for name, force in load.pin_loads.items()}
            advice += _train_advice(stage, duty, input=input, output=output, held=held)
        else:
            advice += _pair_advice(stage)
    title = ", then ".join(_label(stage) for stage in stages)
    return Rating(torque, duty, tuple(meshes), title, pin_loads, tuple(dict.fromkeys(advice)))


def _brief(value: Any) -> str:
    return f"a {type(value).__name__}" if hasattr(value, "table") else reprlib.repr(value)


def _label(stage: Train | Mesh) -> str:
    return stage.label if isinstance(stage, Train) else f"{stage.first.teeth}/{stage.second.teeth}"


def _each(width: Any, count: int, part: str) -> tuple[Any, ...]:
    widths = in_order("width", width)
    if len(widths) not in (1, count):
        raise DesignError(f"width must be one value, or one for each {part} ({count}), not {len(widths)} values")
    return widths * (count // len(widths))


def _read_width(width: Any) -> float:
    return number("width", positive("width", width), least=WIDTH_RANGE[0], most=WIDTH_RANGE[1])


def _require_cutter(mesh: Mesh, duty: Duty) -> None:
    if mesh.internal and (duty.cutter_teeth or 0) >= mesh.second.teeth:
        raise DesignError(f"cutter_teeth must be fewer than the ring's {mesh.second.teeth}, not {duty.cutter_teeth}")


def _require_rating(rated: MeshRating) -> None:
    if not all(safety > 0 for safety in rated.contact_safety + rated.root_safety):
        raise DesignError(
            f"the {rated.name} mesh cannot be rated: its teeth have no sound flank or root fillet; "
            "see what check() says of them, and give the rack a root radius"
        )


def _mesh_advice(mesh: Mesh, rated: MeshRating, width: float, duty: Duty) -> Iterator[str]:
    """Where the mesh leaves the range of the method, or of a default factor."""
    factors = rated.factors
    if not 1 <= factors["ε_α"] <= MOST_CONTACT_RATIO:
        yield f"The {rated.name} contact ratio is {factors['ε_α']:.2f}; the method holds from 1 to 2.5."
    if abs(mesh.first.helix_angle) > 30:
        yield "The method holds for helix angles up to 30°."
    for name, thickness, radius in zip(rated.wheels, factors["s_Fn"], factors["ρ_F"], strict=True):
        if not 1 <= (notch := thickness / (2 * radius)) <= 8:
            yield f"The notch parameter of the {name} is {notch:.1f}; the formula for Y_S holds from 1 to 8."
    if rated.pitch_line_speed > FAST and isinstance(duty.dynamic_factor, AtLeast):
        yield f"The {rated.name} mesh runs at {rated.pitch_line_speed:.0f} m/s: give a dynamic_factor for that speed."
    diameters = width / min(mesh.first.pitch_diameter, mesh.second.pitch_diameter)
    if diameters > WIDE and isinstance(duty.face_load_factor, AtLeast):
        yield f"The {rated.name} face is {diameters:.1f} diameters wide: give a face_load_factor for that width."


def _pair_advice(pair: Mesh) -> Iterator[str]:
    if names := pair_failures(pair):
        yield f"{_label(pair)} fails on {', '.join(names)}. The rating takes for granted that it can be built and run."


def _train_advice(train: Train, duty: Duty, **drive: Any) -> Iterator[str]:
    if failures := train.check().failures:
        names = ", ".join(failure.name for failure in failures)
        yield f"{train.label} fails check() on {names}. The rating takes for granted that it can be built and run."
    if train.planets > len(LOAD_SHARING) and duty.load_sharing is None:
        yield f"The tables of load sharing end at {len(LOAD_SHARING)} planets: give load_sharing."
    if train.planets > 1 and train.unbalance > 1e-9:
        yield f"The planets of {train.label} are unequally spaced: the central wheels need bearings for a side force."
    if (efficiency := train.efficiency(0.01, **drive).forward) < LOSSY:
        effect = f"is {100 * efficiency:.0f} % efficient" if efficiency else "locks in this drive"
        yield (
            f"If each mesh loses 1 %, {train.label} {effect}; efficiency(friction=...) gives a closer figure. "
            "Friction is left out of these forces, and raises those near the input."
        )
