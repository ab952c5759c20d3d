"""What a gear must endure, and what it is made of."""

import dataclasses
from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from ..base import DesignError, Values, counts, flag, in_order, is_collection, number, plain, whole
from .load_factors import DYNAMIC_CONSTANTS, AtLeast, MeshFactors
from .materials import Material, read_material

LOAD_SHARING = (1.0, 1.16, 1.23, 1.32, 1.35, 1.44, 1.47, 1.52)
MOST_FACTOR = 100

_RANGES = {
    "speed": (0, 1e6),
    "hours": (0, 1e7),
    "application_factor": (1, MOST_FACTOR),
    "least_contact_safety": (0.1, 100),
    "least_root_safety": (0.1, 100),
    "viscosity": (10, 1000),
    "helical_flank_factor": (1, 2),
}


def load_sharing_factor(planets: Values) -> Values:
    """K_γ, the load on the worst planet over the mean, for a count of planets or an array of counts.

    Up to eight planets it is the larger of two published tables, AGMA 6123's lowest application level and one for
    wind turbines. Each further planet adds 0.05, which is our own extension.

    For one to eight planets that gives 1, 1.16, 1.23, 1.32, 1.35, 1.44, 1.47 and 1.52.

    >>> load_sharing_factor(3), load_sharing_factor(6)
    (1.23, 1.44)
    """
    planets = counts("planets", planets)
    listed = len(LOAD_SHARING)
    return plain(np.interp(planets, range(1, listed + 1), LOAD_SHARING) + 0.05 * np.maximum(planets - listed, 0))


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Duty:
    """The service of a gearbox, its steel, and the safety asked of it.

    speed, hours
        In rpm at the output, and the life at full torque. If either is 0, the rating is against a static load.
    material
        "case-hardened", "nitrided", "through-hardened" or a `Material`; or a list with one for each wheel.
    ring_material
        For the rings, where they differ.
    application_factor
        K_A, for shocks from motor and load. 1.25 stands for light shocks, and 1 for a steady or a peak torque.
    dynamic_factor, face_load_factor, transverse_load_factor
        K_v for the mesh's own vibration, K_Hβ for the spread of the load across the face, and K_Hα, also used as K_Fα,
        for pitch errors. Each is one value, or a list with one for each mesh, and is used as given. One that is left
        out is estimated from the accuracy grade and the line load, but never below 1.1, 1.25 and 1 in turn.
    load_sharing
        K_γ. Unless given, `load_sharing_factor` of the planet count.
    least_contact_safety, least_root_safety
        What S_H and S_F must reach.
    viscosity
        Of the oil at 40 °C, in mm²/s: its ISO grade.
    reversing
        Whether the full torque changes direction often, so that every tooth is bent both ways.
    cutter_teeth
        Of the shaper that cuts the rings. Unless given, two thirds of the ring's teeth.
    accuracy_grade
        Of ISO 1328-1, from 5 to 11. Ground teeth reach 6, and hobbed or shaped ones about 8.
    edition
        Of ISO 6336: 2019 or 2006. Here the two differ for helical teeth only.
    helical_flank_factor
        f_ZCa of the 2019 edition: 1.2 for unmodified flanks, 1.07 if they are modified from experience, and 1 if they
        are modified from a three-dimensional analysis of the contact.

    On helical teeth, the 2019 edition eases the root and burdens the flank.

    >>> Duty(speed=60).replace(material="nitrided")
    Duty(speed=60.0, material='nitrided')
    """

    speed: float = 100
    hours: float = 10_000
    material: str | Material | Sequence[str | Material] = "case-hardened"
    _: dataclasses.KW_ONLY
    ring_material: str | Material | None = None
    application_factor: float = 1.25
    dynamic_factor: float | Sequence[float] = AtLeast(1.1)
    face_load_factor: float | Sequence[float] = AtLeast(1.25)
    transverse_load_factor: float | Sequence[float] = AtLeast(1.0)
    load_sharing: float | None = None
    least_contact_safety: float = 1.0
    least_root_safety: float = 1.4
    viscosity: float = 220
    reversing: bool = False
    cutter_teeth: int | None = None
    accuracy_grade: int = 6
    edition: int = 2019
    helical_flank_factor: float = 1.2

    def __post_init__(self) -> None:
        read = vars(self)
        for name, (least, most) in _RANGES.items():
            read[name] = number(name, read[name], least=least, most=most)
        for name in self._given_factors():
            values = tuple(number(name, value, least=1, most=MOST_FACTOR) for value in in_order(name, read[name]))
            read[name] = values if is_collection(read[name]) else values[0]
        steels = in_order("material", self.material)
        read["material"] = steels if is_collection(self.material) else steels[0]
        for steel in steels:
            read_material("material", steel)
        if self.ring_material is not None:
            read_material("ring_material", self.ring_material)
        if self.load_sharing is not None:
            read["load_sharing"] = number("load_sharing", self.load_sharing, least=1, most=MOST_FACTOR)
        if self.cutter_teeth is not None:
            read["cutter_teeth"] = whole("cutter_teeth", self.cutter_teeth, least=5, most=1000)
        read["reversing"] = flag("reversing", self.reversing)
        grades = DYNAMIC_CONSTANTS
        read["accuracy_grade"] = whole("accuracy_grade", self.accuracy_grade, least=min(grades), most=max(grades))
        read["edition"] = whole("edition", self.edition, most=9999)
        if self.edition not in (2006, 2019):
            raise DesignError(f"edition must be 2006 or 2019, not {self.edition}")

    def __eq__(self, other: object) -> bool:
        return self._stated() == other._stated() if isinstance(other, Duty) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._stated())

    def __repr__(self) -> str:
        return f"Duty({', '.join(f'{name}={value!r}' for name, value in self._stated())})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "accuracy_grade" not in state:  # stored by version 0.1, where a default stood for a factor that is not given
            for name in MeshFactors._fields:
                if state[name] == getattr(Duty, name):
                    vars(self)[name] = getattr(Duty, name)

    def replace(self, **changes: Any) -> Self:
        """A copy with some figures changed."""
        return dataclasses.replace(self, **changes)

    def materials(self, internal: Sequence[bool]) -> list[Material]:
        """The material of each wheel, given which of them are rings."""
        steels = zip(self._each("material", len(internal), "wheel"), internal, strict=True)
        return [read_material("material", (ring and self.ring_material) or steel) for steel, ring in steels]

    def mesh_factors(self, meshes: int) -> list[MeshFactors]:
        """The load factors of each of so many meshes."""
        return list(map(MeshFactors, *(self._each(name, meshes, "mesh") for name in MeshFactors._fields)))

    def sharing(self, planets: Values) -> Values:
        """K_γ for so many planets. A single planet, or a gear pair, has nothing to share."""
        if self.load_sharing is None:
            return load_sharing_factor(planets)
        return plain(np.where(np.equal(planets, 1), 1.0, self.load_sharing))

    def _given_factors(self) -> list[str]:
        return [name for name in MeshFactors._fields if not isinstance(getattr(self, name), AtLeast)]

    def _stated(self) -> tuple[tuple[str, Any], ...]:
        """The names and values of all that is not left to a default."""
        given = self._given_factors()
        fields = ((field, getattr(self, field.name)) for field in dataclasses.fields(self))
        return tuple((field.name, value) for field, value in fields if value != field.default or field.name in given)

    def _each(self, name: str, count: int, part: str) -> tuple[Any, ...]:
        values = getattr(self, name)
        if isinstance(values, tuple) and len(values) != count:
            raise DesignError(f"{name} must be one value, or one for each {part} ({count}), not {len(values)} values")
        return values if isinstance(values, tuple) else (values,) * count


def read_duty(duty: Any) -> Duty:
    """A `Duty`; the default one for None."""
    if duty is not None and not isinstance(duty, Duty):
        raise DesignError(f"duty must be a Duty, such as Duty(speed=60, hours=10_000), not {duty!r}")
    return duty or Duty()
