"""Gear steels: their fatigue limits, and the curves that go with each heat treatment."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from ..base import DesignError, Values, choice, number

LONGEST_LIFE = 1e10
LONGEST_LIFE_FACTOR = 0.85
LEAST_CASE_HARDNESS = 400
"""Brinell. A softer flank has no hardened case."""


class LifeCurve(NamedTuple):
    """Strength over the fatigue limit: `gain` up to `static` cycles, 1 at the `knee`, and 0.85 from 10¹⁰ on."""

    gain: float
    static: float
    knee: float

    def at(self, cycles: Values) -> tuple[Values, Values]:
        """The life factor, straight on log–log axes, and how far the cycles lie from static (0) to the knee (1).

        >>> [round(float(value), 3) for value in LifeCurve(1.6, 1e5, 5e7).at(1e6)]
        [1.344, 0.371]
        """
        place = np.log(np.maximum(cycles, 1))
        corners = np.log([self.static, self.knee, LONGEST_LIFE])
        factor = np.exp(np.interp(place, corners, np.log([self.gain, 1, LONGEST_LIFE_FACTOR])))
        return factor, np.interp(place, corners[:2], [0, 1])


class Treatment(NamedTuple):
    """The constants that depend on the heat treatment alone: ISO 6336-2, clause 11, and ISO 6336-3, 12 to 15."""

    contact_life: LifeCurve
    root_life: LifeCurve
    slip_layer: float
    """ρ′ in mm, in the notch sensitivity."""
    static_support: float
    """Under a static load the notch sensitivity is 1 + this · (Y_S − 2)."""
    surface: tuple[float, float, float]
    """Y_RrelT = a − b (Rz + 1)^c."""
    size: tuple[float, float]
    """Y_X falls by the first for each mm of module above 5, down to the second."""


_CONTACT_LIFE = LifeCurve(1.6, 1e5, 5e7)
_SURFACE = (1.674, 0.529, 0.1)
TREATMENTS = {
    "case-hardened": Treatment(_CONTACT_LIFE, LifeCurve(2.5, 1e3, 3e6), 0.003, 0.44, _SURFACE, (0.01, 0.8)),
    "nitrided": Treatment(
        LifeCurve(1.3, 1e5, 2e6), LifeCurve(1.6, 1e3, 3e6), 0.1005, 0.2, (4.299, 3.259, 0.0058), (0.01, 0.8)
    ),
    # Slip layer and static support are those for a yield point of 800 MPa.
    "through-hardened": Treatment(_CONTACT_LIFE, LifeCurve(2.5, 1e4, 3e6), 0.0064, 0.39, _SURFACE, (0.006, 0.85)),
}

_RANGES = {
    "contact_limit": (10, 5000),
    "root_limit": (10, 5000),
    "flank_roughness": (0.1, 100),
    "root_roughness": (1, 40),
    "elasticity": (1e4, 1e6),
    "poisson": (0, 0.5),
}


@dataclass(frozen=True)
class Material:
    """A gear steel and its finish. Limits for plastics are measured another way, and do not belong here.

    contact_limit, root_limit
        In MPa, σ_Hlim and σ_Flim. The second is half of the σ_FE that some data sheets give.
    treatment
        "case-hardened", "nitrided" or "through-hardened". It selects the life curves and the root factors.
    hardness
        Brinell hardness of a through-hardened wheel. If given, a surface-hardened mate work-hardens its flanks.
    flank_roughness, root_roughness
        Rz in µm.
    elasticity, poisson
        Young's modulus in MPa, and Poisson's ratio.

    >>> Material(700, 290, "through-hardened", hardness=240).label
    'through-hardened (700 / 290 MPa)'
    """

    contact_limit: float
    root_limit: float
    treatment: str = "case-hardened"
    hardness: float | None = None
    flank_roughness: float = 4.8
    root_roughness: float = 20
    elasticity: float = 206_000
    poisson: float = 0.3

    def __post_init__(self) -> None:
        choice("treatment", self.treatment, TREATMENTS)
        for name, (least, most) in _RANGES.items():
            vars(self)[name] = number(name, getattr(self, name), least=least, most=most)
        if self.hardness is not None:
            vars(self)["hardness"] = number("hardness (Brinell)", self.hardness, least=100, most=800)
            if self.hardness < LEAST_CASE_HARDNESS and self.treatment != "through-hardened":
                raise DesignError(
                    f"hardness {self.hardness:g} HB is too soft for a {self.treatment} steel: "
                    "give treatment='through-hardened', or leave the hardness out"
                )
        if self.root_limit > self.contact_limit:
            raise DesignError(
                f"contact_limit comes first and is the larger, not {self.contact_limit:g} "
                f"with a root_limit of {self.root_limit:g}"
            )

    @classmethod
    def through_hardened(cls, hardness: float) -> Self:
        """Alloy steel of quality MQ, 200 to 360 HV, cut and not ground: 1.313 HV + 373 and 0.425 HV + 187 MPa.

        >>> Material.through_hardened(360).label
        'through-hardened (846 / 340 MPa)'
        """
        vickers = number("hardness", hardness, least=200, most=360)
        return cls(1.313 * vickers + 373, 0.425 * vickers + 187, "through-hardened", 0.95 * vickers, flank_roughness=8)

    @property
    def label(self) -> str:
        """The treatment and the two limits."""
        return f"{self.treatment} ({self.contact_limit:.0f} / {self.root_limit:.0f} MPa)"

    @property
    def curves(self) -> Treatment:
        """The constants of its treatment."""
        return TREATMENTS[self.treatment]


STEELS = {
    "case-hardened": Material(1500, 430),
    "nitrided": Material(1250, 420, "nitrided"),
    "through-hardened": Material.through_hardened(300),
}
"""Steels of the usual quality MQ of ISO 6336-5, by the names that `Duty` accepts."""


def read_material(name: str, material: Any) -> Material:
    """A `Material`, or the steel of that name."""
    if isinstance(material, Material):
        return material
    if not isinstance(material, str) or material not in STEELS:
        raise DesignError(f"{name} must be one of {', '.join(map(repr, STEELS))} or a Material, not {material!r}")
    return STEELS[material]
