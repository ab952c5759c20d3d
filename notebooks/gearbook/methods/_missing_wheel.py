"""The teeth of a wheel that is left blank, from the coaxial condition."""

import math
from collections.abc import Sequence
from typing import Any

from gearlib.base import DesignError, is_collection, number, one_or_each, whole

from ..solution import Solution
from ..text import plain
from ._schemes import Scheme


def complete_teeth(work: Solution, scheme: Scheme, teeth: Any, module: Any) -> tuple[Any, str]:
    """The teeth without a blank, and a sentence on the wheel that was found. A short list lacks its last."""
    kind = scheme.train
    counts = list(teeth) if is_collection(teeth) else teeth
    if isinstance(counts, list) and len(counts) == len(kind.wheel_names) - 1 and len(kind.members) == 3:
        counts.append(None)
    if not isinstance(counts, list) or len(counts) != len(kind.wheel_names) or None not in counts:
        return counts, ""
    if counts.count(None) > 1:
        raise DesignError("teeth may leave only one wheel blank, since the coaxial condition fixes only one")
    blank = counts.index(None)
    name = kind.wheel_names[blank]
    known = {
        symbol: whole("teeth", count, least=5, most=2000)
        for symbol, count in zip(scheme.symbols, counts, strict=True)
        if count is not None
    }
    work.let(**known)
    work.teach("foundations", "Coaxiality")
    formula = _solved_for(scheme, blank, module)
    ideal = work.step(
        f"Without shifts, the coaxial condition gives the {name}.", f"{scheme.symbols[blank]} = {formula}"
    )
    counts[blank] = math.floor(round(ideal, 6))
    if counts[blank] < 5:
        raise DesignError(f"teeth leave no room for the {name}, which would have {plain(ideal)}")
    if math.isclose(ideal, counts[blank]):
        return counts, f"The {name} needs {counts[blank]} teeth."
    return counts, f"The {name} would need {plain(ideal)} teeth. We take {counts[blank]}, which needs profile shifts."


def _solved_for(scheme: Scheme, blank: int, module: Any) -> str:
    """Each mesh's centre distance is a sum of teeth, and the distances to the planets' axle are equal."""
    kind = scheme.train
    modules = [number("module", each, least=1e-6) for each in one_or_each("module", module, max(kind.rows) + 1)]
    leading = 2 if "outer planet" in kind.wheel_names else 1
    for closing in kind.links[leading:]:
        weights = [0.0] * len(kind.wheel_names)
        for link in (*kind.links[:leading], closing):
            scale = modules[kind.rows[link.first]] * (-1 if link is closing else 1)
            weights[link.second] += scale
            weights[link.first] += -scale if link.internal else scale
        if weights[blank]:
            break
    return _as_formula(scheme.symbols, weights, blank)


def _as_formula(symbols: Sequence[str], weights: Sequence[float], blank: int) -> str:
    unit = math.copysign(min(abs(weight) for weight in weights if weight), -weights[blank])
    terms = []
    for place, (symbol, weight) in enumerate(zip(symbols, weights, strict=True)):
        if weight and place != blank:
            size = abs(weight / unit)
            terms.append(f"{'+' if weight / unit > 0 else '-'} {f'{size:.10g} * ' * (size != 1)}{symbol}")
    total = " ".join(sorted(terms, key=lambda term: term[0])).removeprefix("+ ")
    divisor = abs(weights[blank] / unit)
    return total if divisor == 1 else f"({total}) / {divisor:.10g}"
