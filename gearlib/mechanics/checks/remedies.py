"""What to change in a train that fails. Each change is tried, as it will be printed, before it is offered."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ...base import DesignError
from ..trains.geometry import Geometry
from ..trains.layout import Spacing, has_planet_pairs, neighbour_gaps
from ..trains.options import ISO_SIGN
from .margins import MOST_PLANETS, holds, least

SHIFT_DECIMALS = 3
MOST_ANGLES_LISTED = 12
NO_REMEDY = "No change of shifts that was tried mends this without breaking another condition; search for other teeth."
Changes = dict[str, Any]


class Offer(NamedTuple):
    """A sentence, and the arguments of `replace` for each alternative that it names."""

    text: str
    fixes: tuple[Changes, ...]


def remedy(train: Geometry, name: str, keep: Sequence[str] = (), otherwise: str = NO_REMEDY) -> str:
    """The words of `Condition.remedy`, without the offers that change an attribute of the train named in `keep`."""
    return " ".join(offer.text for offer in _keeping(train, name, keep)) or otherwise


def fixes(train: Geometry, name: str, keep: Sequence[str] = ()) -> list[Changes]:
    """The changes of `Condition.fixes`."""
    return [changes for offer in _keeping(train, name, keep) for changes in offer.fixes]


def listed_angles(angles: Iterable[float], decimals: int = 2) -> str:
    """Angles in degrees, as a sentence lists them."""
    texts = [f"{round(angle, decimals):zg}°" for angle in angles]
    return ", ".join(texts if len(texts) <= MOST_ANGLES_LISTED else [*texts[:MOST_ANGLES_LISTED], "…"])


def _keeping(train: Geometry, name: str, keep: Sequence[str]) -> Iterator[Offer]:
    for offer in _offers(train, name):
        if all(getattr(train.replace(**fix), kept) == getattr(train, kept) for fix in offer.fixes for kept in keep):
            yield offer


@lru_cache(maxsize=64)
def _offers(train: Geometry, name: str) -> tuple[Offer, ...]:
    already = train.failing() - {name}

    def sound(offers: Iterable[Offer], most: int | None = None) -> list[Offer]:
        with suppress(DesignError):
            return list(islice((offer for offer in offers if all(map(mends, offer.fixes))), most))
        return []

    def mends(changes: Changes) -> bool:
        with suppress(DesignError):
            return train.replace(**changes).failing() <= already
        return False

    match name:
        case "assembly":
            found = sound(_respaced(train, train.planets)) + sound(_phased(train)) + sound(_planet_counts(train))
        case "neighbour":
            fewer = (offer for count in _most_that_clear(train) for offer in _respaced(train, count))
            found = sound(_respaced(train, train.planets)) or sound(fewer)
            found = found + sound(_planet_counts(train)) or sound(_shifted(train, name))
        case "coaxial":
            found = sound(_ring_signs(train)) or sound(_shifted(train, name)) + sound(_coaxial_teeth(train), 1)
        case _:
            found = sound(_own_tips(train)) or sound(_shifted(train, name)) or sound(_finer_teeth(train), 1)
    return tuple(found)


def _respaced(train: Geometry, count: int) -> Iterator[Offer]:
    changes: Changes = {"spacing": "nearest"} | ({} if count == train.planets else {"planets": count})
    spaced = train.replace(**changes)
    if spaced.positions % count:
        which = "Space the planets" if count == train.planets else f"Take {count} planets, and space them"
        where = f"{listed_angles(spaced.planet_angles)}, with an unbalance of {spaced.unbalance:.3f}"
        yield Offer(f'{which} unequally: spacing="nearest" puts them at {where}.', (changes,))


def _phased(train: Geometry) -> Iterator[Offer]:
    if max(train.rows) and not train.phased:
        angles = listed_angles(train.step_angles, 3)
        yield Offer(f"With phased=True the planets differ: turn their second steps by {angles}.", ({"phased": True},))


def _planet_counts(train: Geometry) -> Iterator[Offer]:
    counts = np.arange(2, MOST_PLANETS)
    clear = holds("neighbour", least(neighbour_gaps(train.gearing, counts)))
    working = counts[clear & (train.positions % counts == 0)].tolist()
    spacing, how = ({}, "") if train.spacing == "equal" else ({"spacing": "equal"}, " at equal spacing")
    text = f"Planet counts that assemble and clear each other{how}: {', '.join(map(str, working))}."
    yield Offer(
        text if working else "At equal spacing these teeth take only 1 planet.",
        tuple({"planets": count} | spacing for count in working or [1]),
    )


def _most_that_clear(train: Geometry) -> list[int]:
    """The largest count, below the train's, that clears at nearly equal spacing, if there is one."""
    counts = np.arange(2, train.planets)
    spacing = Spacing(train.positions) if train.positions else None
    return counts[holds("neighbour", least(neighbour_gaps(train.gearing, counts, spacing)))][-1:].tolist()


def _own_tips(train: Geometry) -> Iterator[Offer]:
    if train.tip_diameters:
        tips = tuple(float(f"{wheel.tip_diameter:.7g}") for wheel in train.replace(tip_diameters=None).wheels)
        text = f"Use the tip diameters ({', '.join(f'{tip:.7g}' for tip in tips)}), or leave them to be worked out."
        yield Offer(text, ({"tip_diameters": tips}, {"tip_diameters": None}))


def _ring_signs(train: Geometry) -> Iterator[Offer]:
    shifts = tuple(-wheel.shift + 0.0 if wheel.internal else wheel.shift for wheel in train.wheels)
    yield Offer(f"Change the shifts to {shifts}: {ISO_SIGN}.", ({"shifts": shifts},))


def _shifted(train: Geometry, name: str) -> Iterator[Offer]:
    if (shifts := _rounded_shifts(train)) is None:
        return
    if not any(shifts):
        text = "Leave out the shifts, which these teeth do not need"
    elif name == "coaxial" and not any(train.shifts):
        text = f"Profile shifts are needed: {_listed_shifts(shifts)} makes it coaxial"
    else:
        text = f"Change the shifts to {_listed_shifts(shifts)}"
    yield _with_new_tips(train, text, {"shifts": shifts})


def _coaxial_teeth(train: Geometry) -> Iterator[Offer]:
    """The count on each later central wheel that is coaxial without shifts; then the same with other spacing."""
    teeth = list(train.teeth)
    modules = [wheel.module for wheel in train.wheels]
    leading = train.links[: 1 + has_planet_pairs(train.gearing)]
    span = sum(link.total(teeth) * modules[link.first] for link in leading)
    needs = []
    for link in train.links[len(leading) :]:
        count = span / modules[link.first] + (teeth[link.first] if link.internal else -teeth[link.first])
        if count < 1 or not math.isclose(count, round(count)):
            return
        if round(count) != teeth[link.second]:
            teeth[link.second] = round(count)
            needs.append(f"the {train.wheel_names[link.second]} would need {count:.0f} teeth")
    if needs:
        text = f"Without shifts, {' and '.join(needs)}"
        changes = {"teeth": tuple(teeth), "shifts": None}
        yield _with_new_tips(train, text, changes)
        yield _with_new_tips(train, f'{text}, with spacing="nearest"', changes | {"spacing": "nearest"})


def _finer_teeth(train: Geometry) -> Iterator[Offer]:
    for factor in (2, 3):
        with suppress(DesignError):
            teeth = tuple(factor * count for count in train.teeth)
            finer = train.replace(teeth=teeth, shifts=None, tip_diameters=None)
            if (shifts := _rounded_shifts(finer)) is not None:
                how = f"the shifts {_listed_shifts(shifts)}" if any(shifts) else "no shifts"
                text = f"More teeth give the same ratio: take {finer.label} with {how}"
                yield _with_new_tips(train, text, {"teeth": teeth, "shifts": shifts})


@lru_cache(maxsize=16)
def _rounded_shifts(train: Geometry) -> tuple[float, ...] | None:
    with suppress(DesignError):
        return tuple(round(shift, SHIFT_DECIMALS) + 0.0 for shift in train.with_coaxial_shifts().shifts)
    return None


def _listed_shifts(shifts: Iterable[float]) -> str:
    return f"({', '.join(f'{shift:z.{SHIFT_DECIMALS}f}' for shift in shifts)})"


def _with_new_tips(train: Geometry, text: str, changes: Changes) -> Offer:
    """Given tip diameters do not outlive a change of teeth or shifts."""
    if train.tip_diameters:
        return Offer(f"{text}, and leave the tip diameters to be worked out.", (changes | {"tip_diameters": None},))
    return Offer(f"{text}.", (changes,))
