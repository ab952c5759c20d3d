"""The options that every train takes after its teeth, and the reading of those that a pair of wheels shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...base import DesignError, Values, choice, is_collection, number, one_or_each, one_or_many, positive, several
from ..teeth.gearing import Arrangement, Gearing

MOST_HELIX_ANGLE = 60.0
MOST_SHIFT = 100.0
MODULE_RANGE = (1e-6, 1e6)
INCH = 25.4
ISO_SIGN = "a ring's shift that follows ISO 21771 needs the other sign here"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    """What every scheme takes by name, after its tooth counts and its number of `planets` (or planet pairs).

    module, diametral_pitch
        The normal module in mm, or else teeth for each inch of diameter. A pair of values where two rows differ.
    shifts
        One profile shift for each wheel, in normal modules. Positive moves teeth away from the axis, on a ring too.
    helix_angle
        In degrees, the same for all wheels.
    pressure_angle, addendum, dedendum, root_radius
        The basic rack, in degrees and modules. The root radius is 0.38, or the largest that fits, unless given.
    backlash
        The normal backlash of each mesh in mm. Both wheels' teeth are thinned by half of it.
    tip_diameters
        One for each wheel, in mm. Where there is none, or None, the tips are shortened as far as the meshes demand.
    spacing
        "equal", "nearest" (as near to equal as the teeth allow), or one angle in degrees for each planet.
    phased
        Whether each stepped planet is made with its steps turned by its own one of the `step_angles`.
    """

    module: Values = 1.0
    shifts: Values = None
    helix_angle: float = 0.0
    pressure_angle: float = 20.0
    addendum: float = 1.0
    dedendum: float = 1.25
    root_radius: float | None = None
    diametral_pitch: float | Sequence[float] | None = None
    backlash: float = 0.0
    tip_diameters: Sequence[float | None] | None = None
    spacing: str | Sequence[float] = "equal"
    phased: bool = False


def read_module(module: Any) -> float:
    """A normal module in mm."""
    return number("module", module, least=MODULE_RANGE[0], most=MODULE_RANGE[1])


def read_pitches(diametral_pitch: Any, rows: int) -> tuple[float, ...] | None:
    """Each row's diametral pitch, if one is given."""
    if diametral_pitch is None:
        return None
    least, most = INCH / MODULE_RANGE[1], INCH / MODULE_RANGE[0]
    pitches = one_or_each("diametral_pitch", diametral_pitch, rows)
    return tuple(number("diametral_pitch", pitch, least=least, most=most) for pitch in pitches)


def read_modules(module: Any, diametral_pitch: Any, rows: int) -> tuple[float, ...]:
    """Each row's normal module in mm, from whichever of the two is given."""
    modules = tuple(map(read_module, one_or_each("module", module, rows)))
    if not (pitches := read_pitches(diametral_pitch, rows)):
        return modules
    from_pitch = tuple(INCH / pitch for pitch in pitches)
    if modules not in ((1.0,) * rows, from_pitch):
        raise DesignError("module and diametral_pitch say the same thing: give only one of them")
    return from_pitch


def read_shifts(shifts: Any, count: int) -> tuple[float, ...]:
    """One shift for each wheel; none given means all zero."""
    given = (0.0,) * count if shifts is None else several("shifts", shifts, count)
    return tuple(number("shifts", shift, least=-MOST_SHIFT, most=MOST_SHIFT) for shift in given)


def read_helix(helix_angle: Any) -> float:
    """A helix angle in degrees; its sign, the hand, changes no size."""
    return number("helix_angle", helix_angle, least=-MOST_HELIX_ANGLE, most=MOST_HELIX_ANGLE)


def read_backlash(backlash: Any, modules: Sequence[float]) -> float:
    """A normal backlash in mm, of no more than a module."""
    if (value := number("backlash", backlash, least=0)) > min(modules):
        raise DesignError(f"backlash is in mm, and {value:g} is more than the module, {min(modules):g}")
    return value


def read_tips(tips: Any, count: int) -> tuple[float | None, ...] | None:
    """One tip diameter or None for each wheel; None if none is given."""
    given = () if tips is None else several("tip_diameters", tips, count)
    read = tuple(None if tip is None else positive("tip_diameters", tip, most=1e15) for tip in given)
    return read if any(read) else None


def read_spacing(spacing: Any, planets: int) -> str | tuple[float, ...]:
    """One of the two words, or an angle in degrees for each planet."""
    if isinstance(spacing, str):
        return choice("spacing", spacing, ("equal", "nearest"))
    if not is_collection(spacing):
        raise DesignError(f"spacing must be 'equal', 'nearest' or a list of angles, not {spacing!r}")
    angles = tuple(number("spacing", angle, least=-360, most=360) for angle in one_or_many("spacing", spacing))
    if len(angles) != planets:
        raise DesignError(f"spacing has {len(angles)} angles, but planets is {planets}")
    return angles


def refuse_small_rings(arrangement: Arrangement, teeth: Sequence[int]) -> None:
    """A ring must have more teeth than the wheel inside it."""
    for link in arrangement.links:
        if link.total(teeth) <= 0:
            raise DesignError(
                f"{arrangement.names[link.second]} ({teeth[link.second]} teeth) must have more teeth than "
                f"the {arrangement.names[link.first]} inside it ({teeth[link.first]})"
            )


def real_gearing(
    arrangement: Arrangement, teeth: Sequence[int], shifts: Sequence[float], tips: Sequence[float | None] | None
) -> Gearing:
    """The gearing of one set of wheels, refusing a set that has no involute mesh."""
    refuse_small_rings(arrangement, teeth)
    gearing = arrangement.gearing(teeth, shifts, tips)
    for mesh in gearing.meshes:
        if not mesh.working_angle > 0:
            hint = f"; {ISO_SIGN}" * (mesh.internal and mesh.second.shift < 0)
            raise DesignError(f"shifts {tuple(shifts)} leave the {mesh.name} mesh no working pressure angle{hint}")
    for wheel, tip in zip(gearing.wheels, tips or [None] * len(teeth), strict=True):
        cause = f"shifts {tuple(shifts)}" if tip is None else "tip_diameters"
        if not wheel.tip_diameter >= wheel.base_diameter:
            raise DesignError(
                f"{cause} put the tips of the {wheel.name} inside its base circle of {wheel.base_diameter:.6g} mm"
            )
        if tip and (tip >= wheel.root_diameter if wheel.internal else tip <= wheel.root_diameter):
            raise DesignError(f"{cause} leave the {wheel.name} no teeth: its roots are at {wheel.root_diameter:.6g} mm")
    return gearing
