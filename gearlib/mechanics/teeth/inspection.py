"""How a workshop measures tooth thickness: by the span over several teeth, and over or between two pins.

Sizes are in mm, for teeth thinned by their share of the backlash. Both methods hold on true involute only.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...base import DesignError, Values, positive, whole
from .involute import inverse_involute

PINS_TRIED = np.geomspace(0.5, 6, 600)  # in modules


class Span(NamedTuple):
    """The base tangent `length` over so many `teeth`, and the `contact_diameter` on which the anvils touch.

    A helical wheel must be wider than `least_width`, or the anvils miss it.
    """

    teeth: int
    length: float
    contact_diameter: float
    least_width: float


class Pins(NamedTuple):
    """The `size` over two pins of one `diameter`, or between them in a ring, and their `contact_diameter`.

    The pins lie in opposite spaces, or as nearly so as odd teeth allow. On a helical wheel they are balls in one plane.
    """

    diameter: float
    size: float
    contact_diameter: float


def span(wheel: Any, teeth: int | None = None) -> Span | None:
    """W = d_b cos β_b (ψ_b + (k − 1) π / z) over k teeth, where ψ_b is half a tooth's angle on the base circle."""
    if wheel.internal:
        if teeth is None:
            return None
        raise DesignError(f"the {wheel.name} is measured between pins: flat anvils cannot touch its hollow flanks")
    cosine = wheel.base_helix_cosine
    counts = np.arange(1, wheel.teeth)
    lengths = wheel.base_diameter * cosine * (_base_half_angle(wheel) + (counts - 1) * np.pi / wheel.teeth)
    rolls = lengths * cosine / 2
    usable = counts[_on_involute(wheel, rolls)]
    if teeth is not None and (teeth := whole("teeth spanned", teeth)) not in usable:
        raise DesignError(f"a span over {teeth} teeth misses the involute of the {wheel.name}; {_instead(usable)}")
    if not len(usable):
        return None
    count = teeth or int(usable[_nearest_mid_flank(wheel, rolls[usable - 1])])
    length = float(lengths[count - 1])
    return Span(count, length, wheel.diameter_at_roll(rolls[count - 1]), length * math.sqrt(max(0, 1 - cosine**2)))


def over_pins(wheel: Any, diameter: float | None = None) -> Pins | None:
    """M = d_b c / cos φ ± D for pins of diameter D, where c is 1 for even teeth and cos(π / 2z) for odd ones.

    The centres lie where inv φ = ψ_b − π / z + D / (d_b cos β_b); in a ring, inv φ = ψ_b − D / (d_b cos β_b) with
    ψ_b half a space.
    """
    pins = np.unique([float(f"{pin:.2g}") for pin in wheel.module * PINS_TRIED])
    _, rolls, faults = _seat(wheel, pins)
    usable = ~np.any(list(faults.values()), axis=0)
    if diameter is None and not usable.any():
        return None
    pin = pins[usable][_nearest_mid_flank(wheel, rolls[usable])] if diameter is None else positive("pin", diameter)
    size, roll, faults = _seat(wheel, np.float64(pin))
    for fault in filter(faults.get, faults):
        raise DesignError(f"a pin of {pin:g} mm {fault} of the {wheel.name}; {_instead(pins[usable])}")
    return Pins(float(pin), float(size), wheel.diameter_at_roll(roll))


def _seat(wheel: Any, pins: Values) -> tuple[Values, Values, dict[str, Values]]:
    """The size over each pin, the roll at which it touches, and what keeps it from measuring."""
    outward = -1 if wheel.internal else 1
    base = wheel.base_diameter
    cosine = wheel.base_helix_cosine
    space = _base_half_angle(wheel) - (0 if wheel.internal else np.pi / wheel.teeth)
    with np.errstate(all="ignore"):
        angle = inverse_involute(space + outward * pins / (base * cosine))
        centres = base / np.cos(angle)
        rolls = (base * np.tan(angle) - outward * pins * cosine) / 2
    faults = {
        "misses the involute": ~_on_involute(wheel, rolls),
        "rests on the root": outward * (centres - wheel.root_diameter) <= pins,
        "sinks below the tips": outward * (wheel.tip_diameter - centres) >= pins,
    }
    return centres * math.cos(wheel.teeth % 2 * math.pi / (2 * wheel.teeth)) + outward * pins, rolls, faults


def _base_half_angle(wheel: Any) -> float:
    """Half the angle of a tooth on the base circle, or of a ring's space."""
    tooth = wheel.half_angle(wheel.base_diameter)
    return np.pi / wheel.teeth - tooth if wheel.internal else tooth


def _on_involute(wheel: Any, rolls: Values) -> Values:
    low, high = (wheel.tip_roll, wheel.form_roll) if wheel.internal else (wheel.form_roll, wheel.tip_roll)
    return (low < rolls) & (rolls < high) & (wheel.half_angle(wheel.diameter_at_roll(rolls)) > 0)


def _nearest_mid_flank(wheel: Any, rolls: Values) -> Values:
    """Which roll lies nearest to the customary circle of contact, d + 2 x m, kept to the flank's middle half."""
    quarters = wheel.form_diameter + np.array([0.25, 0.75]) * (wheel.tip_diameter - wheel.form_diameter)
    wanted = np.clip(wheel.pitch_diameter + 2 * wheel.shift * wheel.module, *sorted(quarters))
    return np.argmin(abs(wheel.diameter_at_roll(rolls) - wanted))


def _instead(usable: Values) -> str:
    return f"take {' to '.join(f'{end:g}' for end in np.unique(usable[[0, -1]]))}" if len(usable) else "none suits it"
