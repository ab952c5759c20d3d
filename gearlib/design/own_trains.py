"""Reducers from trains that you choose: sized afresh, or rated as they were built."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from difflib import get_close_matches
from typing import Any

import numpy as np

from ..base import DesignError, in_order, in_words, is_collection, number, one_or_each
from ..mechanics import Simple, Stepped
from ..mechanics.trains.layout import COAXIAL_TOLERANCE, coaxial_gap
from ..strength.duty import Duty, read_duty
from .paper_model.sizing import Assumptions, size_by_papers
from .rated.limits import BuildLimits
from .rated.reducers import RatedReducer
from .rated.sizing import as_built, size_rated
from .search.figures import read_torque
from .search.reducers import Reducer, with_module

_MAKE = ("material", "ring_material", "accuracy_grade", "cutter_teeth", "helical_flank_factor")


def size_reducer(
    trains: Iterable[Simple | Stepped], torque: float, *, duty: Duty | None = None, **assumptions: Any
) -> Reducer:
    """Give your own trains, listed from input to output, standard modules for an output `torque` in N·m.

    They may be shifted and helical, but must be coaxial at one module. Their own modules are replaced, and the result's
    `notes` say so; to keep them, use `rate_reducer`. A train that fails a condition is sized all the same, so look at
    `ok`.

    With a `duty`, each stage gets the lightest module and width that are rated and buildable, and the keywords are
    those of `BuildLimits`. Without, it gets the finest module of the papers' model, and they are `Assumptions`.

    A train's own tip diameters and backlash are scaled with its module. `shared_ring` is kept where it can be, but a
    broken `max_length` is only reported.

    >>> reducer = size_reducer([Stepped(18, 72, 18, 108, planets=3)], torque=2500)
    >>> reducer.stages[0].module, reducer.outer_diameter, round(reducer.mass)
    (3.0, 492.0, 217)
    >>> reducer.notes
    ('Stage 1: module 1 mm was replaced by 3 mm.',)
    """
    figures = read_model(duty, assumptions)
    listed = read_trains(trains)
    torque = read_torque(torque)
    for train in listed:
        if not _coaxial_at_one_module(train) or train.teeth[-2] > train.teeth[1]:
            raise DesignError(
                f"trains must be coaxial at one module, and have no second planet larger than the first: not "
                f"{train!r}. with_coaxial_shifts() makes a train coaxial, and rate() takes any train as it is"
            )
    if isinstance(figures, BuildLimits):
        reducer: Reducer = size_rated(listed, torque, read_duty(duty), figures)
    else:
        reducer = size_by_papers(listed, torque, figures)
    notes = [
        f"Stage {place}: module {'/'.join(f'{own:g}' for own in np.ravel(train.module))} mm was replaced by "
        f"{stage.module:g} mm."
        for place, (train, stage) in enumerate(zip(listed, reducer.stages, strict=True), start=1)
        if train.module != stage.module
    ]
    return replace(reducer, notes=tuple(notes))


def rate_reducer(
    trains: Iterable[Simple | Stepped] | RatedReducer,
    torque: float,
    width: float | Sequence[float] | None = None,
    duty: Duty | None = None,
    *,
    pin: float | Sequence[float] | None = None,
    sun_shaft: float | Sequence[float] | None = None,
    output_shaft: float | None = None,
    **limits: Any,
) -> RatedReducer:
    """A reducer as it was built, under an output `torque` in N·m. `faults` lists the `BuildLimits` that it breaks.

    trains
        Your own trains with their modules, from input to output; or a rated design. A design keeps all its sizes and
        limits, and its duty unless you give another. Its steels and its accuracy grade hold unless that names others.
    width, pin, sun_shaft, output_shaft
        In mm: the face width and the diameters, for all stages or for each. Pins and shafts that are left out are
        sized for this load, and the result's `notes` say so.

    >>> mine = rate_reducer([Simple(18, 27, 72, module=1.5)] * 2, torque=209, width=15, duty=Duty(speed=30))
    >>> [stage.module for stage in mine.stages], mine.faults
    ([1.5, 1.5], ('stage 2: pitting',))
    >>> rate_reducer(mine, torque=150).ok
    True
    """
    sizes: dict[str, Any] = {"width": width, "pin": pin, "sun_shaft": sun_shaft, "output_shaft": output_shaft}
    if isinstance(trains, RatedReducer):
        sizes = _sizes_of(trains) | {name: size for name, size in sizes.items() if size is not None}
        duty = trains.duty if duty is None else _of_the_same_make(read_duty(duty), trains.duty)
        limits = vars(trains.limits) | limits
        trains = [stage.train for stage in trains.stages]
    duty = read_duty(duty)
    listed = read_trains(trains)
    figures = read_model(duty, limits)
    torque = read_torque(torque)
    widths = _read_sizes("width", sizes["width"], len(listed))
    if not widths:
        raise DesignError("width must be given in mm, unless you rate a design that has its own")
    if any(is_collection(train.module) for train in listed):
        raise DesignError("trains must each have one module; rate() takes a stage with two")
    pins = _read_sizes("pin", sizes["pin"], len(listed))
    sun_shafts = _read_sizes("sun_shaft", sizes["sun_shaft"], len(listed))
    shafts = _read_sizes("output_shaft", sizes["output_shaft"], 1)
    reducer = as_built(listed, torque, widths, duty, figures, pins, sun_shafts)
    reducer = replace(reducer, built_shaft=shafts[0] if shafts else None)
    return replace(reducer, notes=(_sizing_note(reducer, [name for name, size in sizes.items() if size is None]),))


def _read_sizes(name: str, sizes: Any, count: int) -> list[float]:
    if sizes is None:
        return []
    return [number(name, size, least=1e-3, most=1e5) for size in one_or_each(name, sizes, count)]


def _sizes_of(reducer: RatedReducer) -> dict[str, list[float]]:
    """The sizes that `rate_reducer` takes, by its keywords."""
    return {
        "width": [stage.width for stage in reducer.stages],
        "pin": [float(stage.layout.pin) for stage in reducer.stages],
        "sun_shaft": [float(stage.layout.sun_shaft) for stage in reducer.stages],
        "output_shaft": [reducer.output_shaft],
    }


def _of_the_same_make(duty: Duty, built_for: Duty) -> Duty:
    """The duty, with whatever it leaves unsaid about the wheels themselves taken from the one they were built for."""
    unsaid = [name for name in _MAKE if getattr(duty, name) == getattr(Duty, name)]
    return duty.replace(**{name: getattr(built_for, name) for name in unsaid})


def _sizing_note(reducer: RatedReducer, sized: Sequence[str]) -> str:
    """Which parts have the sizes that this load asks for, and not sizes that were given."""
    if not sized:
        return "Rated as built: no part was sized for this load."
    sizes = _sizes_of(reducer)
    parts = [f"{name} {' / '.join(f'{size:.3g}' for size in sizes[name])} mm" for name in sized]
    return (
        f"Sized here for this load, and so not checked as built: {in_words(parts)}. Give your own, or pass a design "
        "in place of its trains. Carriers and housing have the proportions of the limits."
    )


def read_trains(trains: Any) -> Sequence[Simple | Stepped]:
    """One or more simple or stepped trains."""
    listed = in_order("trains", trains) if is_collection(trains) else ()
    if not listed or not all(isinstance(train, Simple | Stepped) for train in listed):
        raise DesignError(f"trains must be a list of Simple or Stepped trains, not {trains!r}")
    return listed


def read_model(duty: Duty | None, keywords: Mapping[str, Any]) -> Any:
    """The keywords as `BuildLimits` if there is a duty, and otherwise as `Assumptions`."""
    read_duty(duty)
    model, other = (Assumptions, BuildLimits) if duty is None else (BuildLimits, Assumptions)
    known, foreign, duties = ({field.name: field.default for field in fields(kind)} for kind in (model, other, Duty))
    for name in sorted(keywords.keys() - known.keys()):
        if name in duties:
            raise DesignError(f"{name} belongs to the duty: give duty=Duty({name}={keywords[name]!r})")
        if name not in foreign:
            close = "".join(f"Is it {word}? " for word in get_close_matches(name, [*known, *foreign], 1, 0.8))
            raise DesignError(f"{name} is no keyword here. {close}The limits and figures are {', '.join(known)}")
        if keywords[name] is False or keywords[name] is None:  # an option that is switched off suits either model
            continue
        raise DesignError(
            f"{name} needs a duty, such as duty=Duty(speed=60, hours=10_000)"
            if duty is None
            else f"{name} belongs to the papers' model: leave it out, or leave out the duty"
        )
    return model(**{name: value for name, value in keywords.items() if name in known})


def _coaxial_at_one_module(train: Simple | Stepped) -> bool:
    return bool(abs(coaxial_gap(with_module(train, 1.0).gearing)) <= COAXIAL_TOLERANCE)
