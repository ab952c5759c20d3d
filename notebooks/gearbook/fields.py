"""The fields of each method's form: their words, their units, and what can be chosen in them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gearlib.base import in_words

from .methods._foundations import FOUR_SCHEMES
from .methods._schemes import SCHEMES
from .methods._shortlist import KINDS


class Field(NamedTuple):
    """One field. `unit` is shown and may be typed. A field with `choices` is a list."""

    label: str
    unit: str = ""
    hint: str = ""
    choices: Sequence[str] = ()
    quantity: str = "number"
    """For a field without a unit: "count", "ratio", "total ratio", "ratio or range", "share", "tolerance",
    "fraction" or "number". A "signed speed" may be given its direction in words."""
    by_scheme: Mapping[str, Mapping[str, object]] | None = None
    """The `hint`, the `choices` or an `example` for each scheme, where they depend on it."""
    reader: str = ""
    """For a field that holds several things, its function in `entry_lists`."""


def _count(label: str, hint: str = "") -> Field:
    return Field(label, hint=hint, quantity="count")


def _ratio(hint: str, label: str = "Ratio", quantity: str = "ratio") -> Field:
    return Field(label, hint=hint, quantity=quantity)


def _members(scheme: str) -> list[str]:
    return list(SCHEMES[scheme].train.members)


def _role(label: str, *blank: str) -> Field:
    by_scheme = {name: {"choices": [*blank, *_members(name)]} for name in SCHEMES}
    return Field(label, choices=[*blank, *_members("simple")], by_scheme=by_scheme)


def _wheels(scheme: str) -> str:
    wheels = SCHEMES[scheme].train.wheel_names
    return f"{len(wheels)} numbers: {in_words(wheels)}"


_STEELS = ("case-hardened", "nitrided", "through-hardened")
BLANK_CHOICES = ("as usual", "the same")
"""In a list, these stand for None."""
_SPEEDS = Field("Known speeds", "rpm", quantity="signed speed", reader="by_name")
_YES_OR_NO = ("no", "yes")
_EXAMPLES = {
    "simple": ("4.5", "33 21 ?"),
    "stepped": ("9", "18 36 18 ?"),
    "double external": ("10", "56 28 30 ?"),
    "double planet": ("-3", "24 18 18 ?"),
    "double internal": ("25", "90 39 36 ?"),
    "wolfrom": ("100", "26 52 130 47 ?"),
}
"""A ratio and a set of teeth for each scheme."""
_USUAL = {
    "tolerance": Field("Tolerance", hint="of the ratio, such as 2 % or 0.02", quantity="tolerance"),
    "planets": _count("Number of planets"),
    "least_teeth": _count("Fewest teeth", "on any wheel"),
    "teeth": _count("Teeth", _wheels("simple")),
    "module": Field("Module", "mm"),
    "torque": Field("Torque", "N·m", "of the load, on the carrier"),
    "hours": Field("Life", "h", "at that torque"),
    "scheme": Field("Scheme", choices=[*SCHEMES]),
    "held": _role("Held member"),
    "driving": _role("Driving member", "as usual"),
    "driven": _role("Driven member", "as usual"),
    "steel": Field("Steel", hint="of suns and planets", choices=_STEELS),
    "ring_steel": Field("Steel of the rings", choices=("the same", *_STEELS)),
    "power": Field("Power", "kW", "at the input, in place of a torque"),
    "torque_on": Field("Shaft with that torque", choices=("input", "output")),
    "reversing": Field("Reversing load", hint="it weakens the roots", choices=_YES_OR_NO),
    "mesh_loss": Field("Loss in each mesh", hint="of the power that rolls in it", quantity="tolerance"),
}
_BEST_PLANETS = _count("Number of planets", "leave it empty for the best number")
_OWN: dict[str, dict[str, Field]] = {
    "motion": {
        "scheme": Field("Scheme", choices=FOUR_SCHEMES),
        "teeth": _USUAL["teeth"]._replace(by_scheme={name: {"hint": _wheels(name)} for name in FOUR_SCHEMES}),
        "held": _role("Held member"),
        "driving": _role("Driving member"),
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
        "ring_steel": Field("Steel of the rings", hint="case-hardening distorts a ring", choices=_STEELS),
        "max_diameter": Field("Largest diameter", "mm", "over the housing; leave it empty for no limit"),
        "planets": _count("Number of planets", "in every stage; leave it empty for the best numbers"),
        "stages": _count("Number of stages", "leave it empty for the best number"),
        "backlash": Field("Backlash", "mm", "in each mesh; leave it empty for what is advised"),
        "max_lost_motion": Field("Most lost motion", "arcmin", "at the output; leave it empty for no limit"),
        "finest_module": Field("Finest module", "mm"),
        "design": Field("Design to show", hint="if the shortlist has it", choices=[*KINDS]),
    },
    "find_teeth": {
        "ratio": _ratio("input over output speed, or a range: 4 to 5", quantity="ratio or range")._replace(
            by_scheme={name: {"example": ratio} for name, (ratio, _) in _EXAMPLES.items()}
        ),
        "tolerance": Field("Tolerance", hint="0 for the exact ratio", quantity="tolerance"),
        "least_teeth": _count("Fewest teeth", "below 17, wheels are shifted"),
        "most_teeth": _count("Most teeth", "on any wheel, up to 300"),
        "chosen": _count("Wheel already chosen", "such as ring = 72")._replace(reader="by_name"),
        "shifted": Field("Profile shifts", hint="they admit more sets", choices=_YES_OR_NO),
        "rows": _count("Number of rows", "planetary stages in series, 0 to 4"),
        "pairs": _count("Number of ordinary pairs", "before the rows, 0 to 4"),
        "row_ratio": _ratio("in a split total, only if it is fixed", "Ratio of a row"),
    },
    "check_train": {
        "teeth": _count("Teeth", "sun, planet, ring; one may be ?")._replace(
            reader="teeth",
            by_scheme={
                name: {"hint": f"{', '.join(SCHEMES[name].train.wheel_names)}; one may be ?", "example": teeth}
                for name, (_, teeth) in _EXAMPLES.items()
            },
        ),
        "speed": _SPEEDS._replace(label="Speed", hint="of the driving member", reader=""),
        "speeds": _SPEEDS._replace(hint="if none is held, two such as sun = 900, ring = −50"),
        "module": Field("Module", "mm", "one, or one for each row", reader="decimals"),
        "pressure_angle": Field("Pressure angle", "°"),
        "helix_angle": Field("Helix angle", "°", "0 for spur teeth"),
        "shifts": Field("Profile shifts", "modules", "one for each wheel; positive is outward", reader="decimals"),
        "backlash": Field("Backlash", "mm", "in each mesh; teeth to be cut need some"),
        "spacing": Field("Spacing of the planets", hint="equal, or the nearest to it", choices=("equal", "nearest")),
        "phased": Field("Phased planets", hint="each has its steps turned to suit", choices=_YES_OR_NO),
        "torque": Field("Torque", "N·m"),
        "width": Field("Face width", "mm", "give one to rate the teeth", reader="decimals"),
    },
    "compound_train": {
        "meshes": _count(
            "Meshes", "Wheels on one body share its name. Leave the carrier empty for fixed axles."
        )._replace(reader="meshes"),
        "speeds": _SPEEDS._replace(hint="such as arm = 100, sun = −20"),
        "brakes": Field("Brakes", hint="the bodies that are held", reader="names"),
        "clutches": Field("Clutches", hint="joined bodies, such as sun = ring", reader="name_pairs"),
        "torque": Field("Torque", "N·m", "on the input, if you want the loads"),
        "driving": Field("Driving body", hint="by default, the first with a known speed", reader="one_name"),
        "driven": Field("Driven bodies", hint="where the torque is taken off", reader="names"),
    },
    "check_reducer": {
        "stages": _count("Stages", "teeth from the input: 18/45/108; 18/18/54")._replace(reader="stages"),
        "modules": Field("Modules", "mm", "one, or one for each stage", reader="decimals"),
        "backlash": Field("Backlash", "mm", "in each mesh; leave it empty for what is advised", reader="decimals"),
        "planets": _count("Number of planets", "one, or one for each stage")._replace(reader="counts"),
        "widths": Field("Face widths", "mm", "one, or one for each stage", reader="decimals"),
        "torque": Field("Torque", "N·m", "at the output; give one to rate the teeth"),
        "speed": Field("Speed", "rpm", "of the output"),
    },
}


def field_of(method: str, name: str) -> Field:
    """The field for an argument of a method. One that is not listed is named as its argument is."""
    return (_USUAL | _OWN.get(method, {})).get(name) or Field(name.replace("_", " ").capitalize())
