"""Reading the arguments of `synthesize` that go beyond one ratio, one module and one range of teeth."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..base import DesignError, exact, flag, is_collection, several, share, whole, whole_bounds
from ..mechanics import DoublePlanet, Train
from ..mechanics.teeth.gearing import split_ring_steps
from ..mechanics.trains.options import read_backlash, read_modules, read_pitches
from ..mechanics.transmissions.drive import Drive, choose_drive
from .request import LARGEST_RATIO, MOST_TEETH


def read_ratio_range(ratio: Any, tolerance: Any) -> tuple[Fraction, Fraction] | None:
    """The ends of a range of ratios, or None if one ratio is given. No ratio, or None as an end, sets no bound."""
    if ratio is not None and not is_collection(ratio):
        return None
    if share("tolerance", tolerance):
        raise DesignError("tolerance goes with one ratio, not with a range of ratios or with none")
    if isinstance(ratio, range):
        raise DesignError(f"ratio must be one ratio or (least, most), not {ratio!r}")
    ends = zip((None, None) if ratio is None else several("ratio", ratio, 2), (-1, 1), strict=True)
    low, high = (
        sign * LARGEST_RATIO
        if end is None or (isinstance(end, float) and end == sign * math.inf)
        else exact("ratio", end)
        for end, sign in ends
    )
    if low > high:
        raise DesignError(f"ratio must be (least, most), not ({float(low):g}, {float(high):g})")
    return low, high


def read_drive(scheme: type[Train], *roles: Any) -> Drive | None:
    """The drive that the input, output and held member name; None if none is named."""
    return choose_drive(scheme.members, scheme.usual_drive, *roles) if any(role is not None for role in roles) else None


def read_own_teeth(scheme: type[Train], teeth: Any, wheels: Mapping[str, Any]) -> tuple[tuple[str, Any], ...]:
    """The bounds of each wheel that has a count or a range of its own."""
    names = {name.replace(" ", "_"): name for name in scheme.wheel_names}
    if isinstance(teeth, Mapping):
        raise DesignError(f"teeth must be (least, most); a wheel takes its own by name, as {scheme.wheel_names[0]}=20")
    for name in wheels.keys() - names.keys():
        raise DesignError(f"{name} is neither an option of the search nor one of the wheels {', '.join(names)}")
    return tuple((names[name], _bounds(name, wheels[name])) for name in names if wheels.get(name) is not None)


def read_sizes(scheme: type[Train], module: Any, diametral_pitch: Any, backlash: Any) -> dict[str, Any]:
    """The fields of a request that give the size of its teeth."""
    pitches = read_pitches(diametral_pitch, max(scheme.rows) + 1)
    modules = read_modules(module, pitches, max(scheme.rows) + 1)
    return {
        "module": min(modules),
        "two_modules": modules if len(set(modules)) > 1 else None,
        "diametral_pitch": pitches,
        "backlash": read_backlash(backlash, modules),
    }


def read_layout(scheme: type[Train], two_modules: Any, **flags: Any) -> dict[str, bool]:
    """The fields of a request that say how its planets are made and placed."""
    read = {name: flag(name, value) for name, value in flags.items()}
    if read["phased"] and not max(scheme.rows):
        raise DesignError(f"phased needs stepped planets, and a {scheme.__name__} train has none")
    if read["split_ring"] and (two_modules or not split_ring_steps(scheme.links)):
        raise DesignError("split_ring needs two rings of one module, in a Wolfrom or DoubleInternal train")
    if not read["radial"] and scheme is not DoublePlanet:
        raise DesignError(f"radial=False needs planet pairs, and a {scheme.__name__} train has none")
    return read


def _bounds(name: str, value: Any) -> tuple[int, int]:
    if is_collection(value):
        return whole_bounds(name, value, most=MOST_TEETH)
    count = whole(name, value, most=MOST_TEETH)
    return count, count
