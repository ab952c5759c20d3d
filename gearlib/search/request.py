"""What a search is asked for, read and checked once."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..base import ROUND_OFF
from ..base.arguments import DesignError, exact, flag, positive, share, whole_bounds, whole_set
from ..mechanics import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Train, Wolfrom
from ..mechanics.checks.margins import MOST_PLANETS
from ..mechanics.teeth.gearing import Arrangement
from ..mechanics.teeth.rack import STANDARD_RACK, Rack
from ..mechanics.trains.options import read_module
from ..mechanics.transmissions.drive import Drive

SCHEMES = (Simple, Stepped, DoubleExternal, DoublePlanet, DoubleInternal, Wolfrom)
MOST_TEETH = 1000
LARGEST_RATIO = Fraction(2 * MOST_TEETH**3)  # beyond every train's, as its inverse is below every train's
LARGEST_SIZE = 1e18  # in modules; it stands for no limit
UNITS = {"pressure_angle": "°", "helix_angle": "°", "backlash": " mm"}


@dataclass(frozen=True)
class Request:
    """The arguments of `synthesize` in exact form. Where two modules differ, `module` is the smaller."""

    scheme: type[Train]
    ratio: Fraction
    tolerance: Fraction
    planets: tuple[int, ...]
    teeth: tuple[int, int]
    module: float
    max_diameter: float | None
    hunting: bool
    shifted: bool
    ratio_range: tuple[Fraction, Fraction] | None = None
    """If given, it takes the place of `ratio` and `tolerance`."""
    other_drive: Drive | None = None
    own_teeth: tuple[tuple[str, tuple[int, int]], ...] = ()
    """The wheels that have bounds of their own, by name."""
    two_modules: tuple[float, ...] | None = None
    diametral_pitch: tuple[float, ...] | None = None
    helix_angle: float = 0.0
    rack: Rack = STANDARD_RACK
    backlash: float = 0.0
    spacing: str | tuple[float, ...] = "equal"
    phased: bool = False
    split_ring: bool = False
    radial: bool = True
    least_gap: float = 0.0

    @property
    def window(self) -> tuple[Fraction, Fraction]:
        """The lowest and the highest ratio allowed."""
        room = abs(self.ratio) * self.tolerance
        return self.ratio_range or (self.ratio - room, self.ratio + room)

    @property
    def drive(self) -> Drive:
        """Which members drive, are driven and stand still."""
        return self.other_drive or self.scheme.usual_drive

    @property
    def roles(self) -> dict[str, str]:
        """The drive as the arguments `input`, `output` and `held`."""
        return {role: self.scheme.members[place] for role, place in self.drive._asdict().items()}

    @property
    def bounds(self) -> list[tuple[int, int]]:
        """The least and the most teeth of each wheel."""
        own = dict(self.own_teeth)
        return [own.get(name, self.teeth) for name in self.scheme.wheel_names]

    @property
    def row_modules(self) -> tuple[float, float]:
        """The first and the last row's module, in multiples of `module`."""
        first, last = self.two_modules or (self.module, self.module)
        return first / self.module, last / self.module

    @property
    def max_size(self) -> float:
        """The largest outer diameter allowed, in modules, with room for round-off."""
        return min((self.max_diameter or math.inf) / self.module, LARGEST_SIZE) + ROUND_OFF

    @property
    def standard_teeth(self) -> bool:
        """Whether the teeth are spur teeth from the standard rack."""
        return self.rack == STANDARD_RACK and not self.helix_angle

    @property
    def arrangement(self) -> Arrangement:
        """What makes the geometry of arrays of teeth, in mm."""
        return self.scheme.arrangement(self.two_modules or self.module, self.helix_angle, self.rack, self.backlash)

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of the trains, but for size and shifts, that differ from the defaults."""
        rack = zip(Rack._fields, self.rack, STANDARD_RACK, strict=True)
        given = {name: value for name, value, usual in rack if value != usual}
        given |= {name: getattr(self, name) for name in ("helix_angle", "backlash", "phased") if getattr(self, name)}
        return given | ({} if self.spacing == "equal" else {"spacing": self.spacing})

    def train(self, teeth: Any, planets: int, shifts: Any = None) -> Train:
        """A train with these teeth and the options asked for."""
        scheme: Any = self.scheme
        options = self.options | {"module": self.two_modules or self.module, "diametral_pitch": self.diametral_pitch}
        if self.rack != STANDARD_RACK:
            options["root_radius"] = self.rack.root_radius
        return scheme(*teeth, planets=planets, shifts=shifts, **options)

    def __str__(self) -> str:
        counts = " or ".join(map(str, self.planets))
        modules = " and ".join(f"{module:g}" for module in self.two_modules or [self.module])
        pitches = " and ".join(f"{pitch:g}" for pitch in dict.fromkeys(self.diametral_pitch or ()))
        own = [f"{name} {low}" + f" to {high}" * (high > low) for name, (low, high) in self.own_teeth]
        numbers = {name: value for name, value in self.options.items() if isinstance(value, float)}
        parts = [
            f"{self.scheme.__name__}, {self.ratios_text}",
            "{input} to {output} with the {held} held".format(**self.roles) * (self.drive != self.scheme.usual_drive),
            f"{counts} planet{'' if counts == '1' else 's'}",
            *own,
            f"{'others ' * bool(own)}{self.teeth[0]} to {self.teeth[1]} teeth" * (len(own) < len(self.bounds)),
            f"diametral pitch {pitches}" if pitches else f"module {modules} mm" * (modules != "1"),
            *(f"{name.replace('_', ' ')} {value:.4g}{UNITS.get(name, '')}" for name, value in numbers.items()),
            f"at most {self.max_diameter:g} mm" if self.max_diameter else "",
            f"planet gap at least {self.least_gap:g} module" * bool(self.least_gap),
            {"equal": "", "nearest": "nearest spacing"}.get(str(self.spacing), "given spacing"),
            "hunting teeth" * self.hunting,
            "split ring" * self.split_ring,
            "phased planets allowed" * self.phased,
            "non-radial pairs allowed" * (not self.radial),
            "shifts allowed" * self.shifted,
        ]
        return ", ".join(filter(None, parts))

    @property
    def ratios_text(self) -> str:
        """The ratios allowed, in words."""
        if not self.ratio_range:
            within = f"within {float(self.tolerance) * 100:.6g} %" if self.tolerance else "exactly"
            return f"ratio {ratio_text(self.ratio)} {within}"
        low, high = (ratio_text(end) if abs(end) < LARGEST_RATIO else "" for end in self.ratio_range)
        if low and high:
            return f"ratio {low} to {high}"
        return f"ratio at least {low}" if low else f"ratio at most {high}" if high else "any ratio"


def read_request(
    scheme: Any,
    ratio: Any,
    tolerance: Any,
    planets: Any,
    teeth: Any,
    module: Any,
    max_diameter: Any,
    hunting: Any,
    shifted: Any,
    **more: Any,
) -> Request:
    """A request from what a user typed, or a `DesignError` that names the argument. `more` holds fields as read."""
    scheme = read_scheme("scheme", scheme)
    ratio = exact("ratio", ratio)
    if ratio == 0:
        raise DesignError("ratio must not be zero: it is the input speed over the output speed")
    return Request(
        scheme,
        ratio,
        share("tolerance", tolerance),
        whole_set("planets", planets, most=MOST_PLANETS),
        whole_bounds("teeth", teeth, most=MOST_TEETH),
        read_module(module),
        None if max_diameter is None else positive("max_diameter", max_diameter),
        flag("hunting", hunting),
        flag("shifted", shifted),
        **more,
    )


def read_scheme(name: str, value: Any) -> type[Train]:
    """One of the schemes."""
    if not any(value is scheme for scheme in SCHEMES):
        raise DesignError(f"{name}: {value!r} is none of the classes {', '.join(s.__name__ for s in SCHEMES)}")
    return value


def ratio_text(ratio: Fraction) -> str:
    """A ratio as a decimal where that is exact or the fraction is unwieldy, and otherwise as a fraction.

    >>> ratio_text(Fraction(26, 5)), ratio_text(Fraction(75, 19))
    ('5.2', '75/19')
    """
    decimal = repr(float(ratio)).removesuffix(".0")
    return decimal if Fraction(decimal) == ratio or ratio.denominator > 10**12 else str(ratio)
