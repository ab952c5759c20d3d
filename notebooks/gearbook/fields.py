"""The fields of each method's form: their words, their units, and what can be chosen in them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gearlib.base import in_words

from .methods._foundations import FOUR_SCHEMES
from .methods._schemes import SCHEMES


class Field(NamedTuple):
    """One field. `unit` is shown and may be typed. A field with `choices` is a list."""

    label: str
    unit: str = ""
    hint: str = ""
    choices: Sequence[str] = ()
    quantity: str = "number"
    """For a field without a unit: "count", "ratio", "total ratio", "share", "tolerance", "fraction" or "number"."""
    by_scheme: Mapping[str, Mapping[str, object]] | None = None
    """The `hint` or the `choices` for each scheme, where they depend on it."""


def _count(label: str, hint: str = "") -> Field:
    return Field(label, hint=hint, quantity="count")


def _ratio(hint: str, label: str = "Ratio", quantity: str = "ratio") -> Field:
    return Field(label, hint=hint, quantity=quantity)


def _members(scheme: str) -> list[str]:
    return ["sun", "carrier", SCHEMES[scheme].train.wheel_names[-1]]


def _wheels(scheme: str) -> str:
    wheels = SCHEMES[scheme].train.wheel_names
    return f"{len(wheels)} numbers: {in_words(wheels)}"


_STEELS = ("case-hardened", "nitrided", "through-hardened")
_MEMBER = Field("", choices=_members("simple"), by_scheme={name: {"choices": _members(name)} for name in FOUR_SCHEMES})
_USUAL = {
    "tolerance": Field("Tolerance", hint="of the ratio, such as 2 % or 0.02", quantity="tolerance"),
    "planets": _count("Number of planets"),
    "least_teeth": _count("Fewest teeth", "on any wheel"),
    "teeth": _count("Teeth", _wheels("simple")),
    "module": Field("Module", "mm"),
    "torque": Field("Torque", "N·m", "of the load, on the carrier"),
    "hours": Field("Life", "h", "at that torque"),
}
_BEST_PLANETS = _count("Number of planets", "leave it empty for the best number")
_OWN: dict[str, dict[str, Field]] = {
    "motion": {
        "scheme": Field("Scheme", choices=FOUR_SCHEMES),
        "teeth": _USUAL["teeth"]._replace(by_scheme={name: {"hint": _wheels(name)} for name in FOUR_SCHEMES}),
        "held": _MEMBER._replace(label="Held member"),
        "driving": _MEMBER._replace(label="Driving member"),
        "speed": Field("Speed", "rpm", "of the driving member"),
        "torque": Field("Torque", "N·m", "on the driving member"),
    },
    "profile_shifts": {
        "sun_shift": Field("Sun's shift", "modules"),
        "centre_distance": Field("Centre distance", "mm", "leave it empty to keep the larger unshifted one"),
    },
    "single_row": {
        "ratio": _ratio("from sun to carrier, 2.5 to 12.5"),
        "most_planets": _count("Most planets", "that may share the load"),
        "planets": _count("Number of planets", "only if it is fixed; otherwise leave it empty"),
    },
    "least_diameter": {"ratio": _ratio("from sun to carrier; the paper covers 10 to 45"), "planets": _BEST_PLANETS},
    "stage_count": {
        "ratio": _ratio("2.4 to 262 144", "Total ratio", "total ratio"),
        "most_teeth": _count("Most teeth", "on any wheel, 100 to 300"),
    },
    "factors": {
        "ratio": _ratio("carrier speed over output speed, with its sign", "Reduction"),
        "first_fraction": Field(
            "First fraction", hint="your choice of B/A in the classical method", quantity="fraction"
        ),
    },
    "lost_motion": {
        "ratio": _ratio("from the motor to the output", "Total ratio", "total ratio"),
        "least_ratio": _ratio("of one stage", "Least ratio"),
        "most_ratio": _ratio("of one stage", "Greatest ratio"),
        "module": Field("Module", "mm", "the paper has data for 0.2, 0.4, 0.6 and 0.8"),
    },
    "double_planet": {
        "ratio": _ratio("sun speed over carrier speed; it is negative"),
        "planets": _count("Number of planet pairs"),
        "planet_ratio": Field("Planet ratio y", hint="the outer planet's teeth over the inner one's"),
        "c1": Field("Cosine ratio C₁"),
        "c2": Field("Cosine ratio C₂"),
    },
    "coupled_sets": {
        "first_set": _count("First set", "2 numbers: the teeth of sun and ring"),
        "second_set": _count("Second set", "2 numbers: the teeth of sun and ring"),
        "driving": Field("Driving shaft", choices=("a", "b", "d")),
        "held": Field("Held shaft", choices=("a", "b", "d")),
        "torque": Field("Torque", "N·m", "on the driving shaft"),
    },
    "wolfrom": {
        "ratio": _ratio("from the sun to the output ring"),
        "efficiency": Field("Efficiency", hint="the aim, such as 0.9 or 90 %", quantity="share"),
        "friction": Field("Coefficient of friction", quantity="share"),
        "sun": _count("Teeth of the sun", "the first to try"),
    },
    "tooth_strength": {
        "width": Field("Face width", "mm"),
        "speed": Field("Speed", "rpm", "of the carrier"),
        "steel": Field("Steel", choices=_STEELS),
        "grade": Field("Accuracy grade", hint="6 is ground, and 8 is hobbed", choices=[*map(str, range(5, 12))]),
    },
    "reducer": {
        "ratio": _ratio("input speed over output speed"),
        "torque": Field("Torque", "N·m", "at the output"),
        "speed": Field("Speed", "rpm", "of the output"),
        "steel": Field("Steel", hint="of suns and planets", choices=_STEELS),
        "ring_steel": Field("Steel of the rings", hint="case-hardening distorts a ring", choices=_STEELS),
        "max_diameter": Field("Largest diameter", "mm", "over the housing; leave it empty for no limit"),
        "planets": _count("Number of planets", "in every stage; leave it empty for the best numbers"),
    },
}


def field_of(method: str, name: str) -> Field:
    """The field for an argument of a method. One that is not listed is named as its argument is."""
    return (_USUAL | _OWN.get(method, {})).get(name) or Field(name.replace("_", " ").capitalize())
