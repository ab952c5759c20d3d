"""A train as an immutable value: its scheme, teeth and options, read and checked once."""

from collections.abc import Sequence
from dataclasses import FrozenInstanceError, fields
from functools import cache
from inspect import signature
from typing import Any, ClassVar, Self

import numpy as np

from ...base import DesignError, Values, flag, several, whole
from ..checks.margins import MOST_PLANETS
from ..teeth.gearing import Arrangement, Gearing, Link
from ..teeth.rack import STANDARD_RACK, Rack, read_rack
from .options import (
    Options,
    read_backlash,
    read_helix,
    read_modules,
    read_pitches,
    read_shifts,
    read_spacing,
    read_tips,
    real_gearing,
)

DEFAULTS: dict[str, Any] = {field.name: field.default for field in fields(Options)}
BASIC_OPTIONS = ("planets", "module", "shifts", "helix_angle")


class Definition(Options):
    """What a `Train` is made from."""

    wheel_names: ClassVar[tuple[str, ...]]
    links: ClassVar[tuple[Link, ...]]
    rows: ClassVar[tuple[int, ...]]
    """The plane in which each wheel lies, counted from 0."""

    teeth: tuple[int, ...]
    planets: int
    rack: Rack
    gearing: Gearing
    _given: dict[str, Any]

    def __init__(
        self, teeth: Sequence[int], planets: int, module: Any, shifts: Any, helix_angle: float, **options: Any
    ) -> None:
        Options.__init__(self, module=module, shifts=shifts, helix_angle=helix_angle, **options)
        vars(self).update(zip(self._tooth_arguments(), teeth, strict=True), planets=planets)
        self.__post_init__()

    def __post_init__(self) -> None:
        teeth = {name: whole(name, getattr(self, name)) for name in self._tooth_arguments()}
        planets = whole("planets", self.planets, most=MOST_PLANETS)
        pitches = read_pitches(self.diametral_pitch, max(self.rows) + 1)
        modules = read_modules(self.module, pitches, max(self.rows) + 1)
        rack = read_rack(self.pressure_angle, self.addendum, self.dedendum, self.root_radius)
        options = {
            "module": _one_if_alike(modules),
            "shifts": read_shifts(self.shifts, len(teeth)),
            "helix_angle": read_helix(self.helix_angle),
            **rack._asdict(),
            "diametral_pitch": pitches and _one_if_alike(pitches),
            "backlash": read_backlash(self.backlash, modules),
            "tip_diameters": read_tips(self.tip_diameters, len(teeth)),
            "spacing": read_spacing(self.spacing, planets),
            "phased": flag("phased", self.phased),
        }
        implied = {"module": pitches, "shifts": not any(options["shifts"]), "root_radius": self.root_radius is None}
        given = {name: value for name, value in options.items() if value != DEFAULTS[name] and not implied.get(name)}
        vars(self).update(teeth | options, teeth=tuple(teeth.values()), planets=planets, rack=rack, _given=given)
        if self.phased and not max(self.rows):
            raise DesignError(f"phased needs stepped planets, and a {type(self).__name__} train has none")
        vars(self)["gearing"] = real_gearing(self._arrangement, self.teeth, self.shifts, self.tip_diameters)
        if locked := self._wheels_that_turn_together():
            raise DesignError(
                f"teeth {self.label} give an infinite ratio: the {locked[0]} stands still with the {locked[1]}, "
                "however the carrier turns"
            )

    def __setattr__(self, name: str, value: Any) -> None:
        raise FrozenInstanceError(f"cannot assign to {name!r}: replace() makes a changed copy")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Definition) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __getstate__(self) -> dict[str, Any]:
        return {"teeth": self.teeth, "planets": self.planets, **self._given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        options = {name: state.get(name, default) for name, default in DEFAULTS.items()}
        Definition.__init__(self, state["teeth"], state["planets"], **options)

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self._given.items())
        return f"{type(self).__name__}({', '.join(map(str, self.teeth))}, planets={self.planets}{options})"

    def replace(self, **changes: Any) -> Self:
        """A copy with other `teeth`, another count on a wheel such as `sun`, other `planets`, or other options."""
        wheels = self._tooth_arguments()
        for name in changes.keys() - {"teeth", *wheels, "planets", *DEFAULTS}:
            raise DesignError(f"{name} is not among teeth, {', '.join([*wheels, 'planets', *DEFAULTS])}")
        teeth = several("teeth", changes.pop("teeth", self.teeth), len(self.teeth))
        teeth = tuple(changes.pop(name, count) for name, count in zip(wheels, teeth, strict=True))
        kept = {name: getattr(self, name) for name in BASIC_OPTIONS} | self._given
        if changes.get("diametral_pitch") is not None:
            kept["module"] = DEFAULTS["module"]
        elif "module" in changes:
            kept["diametral_pitch"] = None
        arguments = kept | changes
        scheme: type = type(self)
        for name in _options_not_taken(scheme) & arguments.keys():
            if (value := arguments.pop(name)) is not DEFAULTS[name] and not np.array_equal(value, DEFAULTS[name]):
                raise DesignError(f"{scheme.__name__} does not take the option {name}")
        return scheme(*teeth, **arguments)

    @property
    def label(self) -> str:
        """The teeth as people write them: "18/18/54"."""
        return "/".join(map(str, self.teeth))

    # The scheme's own rules, for one set of teeth or for arrays of them

    @staticmethod
    def basic_ratio_terms(teeth: Sequence[Values]) -> tuple[Values, Values]:
        """Signed numerator and positive denominator of the basic ratio."""
        raise NotImplementedError

    @staticmethod
    def assembly_number(teeth: Sequence[Values]) -> Values:
        """Identical planets can stand at this many equally spaced positions, so equal spacing needs a divisor of it."""
        raise NotImplementedError

    @staticmethod
    def phased_assembly_number(teeth: Sequence[Values]) -> Values:
        """The assembly number when each planet's steps are turned to suit; 0 if they can then stand anywhere."""
        return 0 * teeth[0]

    @classmethod
    def arrangement(
        cls, module: Any = 1.0, helix_angle: float = 0.0, rack: Rack = STANDARD_RACK, backlash: float = 0.0
    ) -> Arrangement:
        """The scheme with one module, or a tuple of one for each row. Its `gearing` takes arrays of teeth."""
        modules = tuple(module[row] if isinstance(module, tuple) else module for row in cls.rows)
        return Arrangement(cls.wheel_names, tuple(cls.links), modules, helix_angle, rack, backlash)

    @classmethod
    def gearing_of(cls, teeth: Sequence[Values], shifts: Sequence[Values] | None = None) -> Gearing:
        """Standard spur geometry at module 1 for arrays of teeth, without building a train for each."""
        return cls.arrangement().gearing(teeth, shifts or None)

    @classmethod
    def _tooth_arguments(cls) -> list[str]:
        return [name.replace(" ", "_") for name in cls.wheel_names]

    @property
    def _arrangement(self) -> Arrangement:
        return self.arrangement(self.module, self.helix_angle, self.rack, self.backlash)

    @property
    def _key(self) -> tuple[Any, ...]:
        options = (getattr(self, name) for name in DEFAULTS if name != "diametral_pitch")
        return type(self), self.teeth, self.planets, *options

    def _wheels_that_turn_together(self) -> tuple[str, ...]:
        top, bottom = self.basic_ratio_terms(self.teeth)
        return (self.wheel_names[0], self.wheel_names[-1]) if top == bottom else ()


@cache
def _options_not_taken(scheme: type) -> set[str]:
    """A user's own scheme may have a constructor for the basic options alone."""
    parameters = signature(scheme).parameters
    open_ended = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    return set() if open_ended else DEFAULTS.keys() - parameters.keys()


def _one_if_alike(values: Sequence[float]) -> float | tuple[float, ...]:
    return tuple(values) if len(set(values)) > 1 else values[0]
