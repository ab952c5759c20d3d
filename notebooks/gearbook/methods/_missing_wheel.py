"""The teeth of wheels that are left blank, from the coaxial condition."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearlib.base import DesignError, is_collection, number, one_or_each, whole

from ..solution import Solution
from ..text import plain
from ._common import read_by_name
from ._schemes import Scheme


def complete_teeth(work: Solution, scheme: Scheme, teeth: Any, module: Any) -> tuple[Any, str]:
    """The teeth without a blank, and a sentence on each wheel that was found. A short list lacks its last."""
    kind = scheme.train
    if isinstance(teeth, Mapping):
        teeth = _in_order(scheme, teeth)
    counts = list(teeth) if is_collection(teeth) else teeth
    if isinstance(counts, list) and len(counts) == len(kind.wheel_names) - 1 and len(kind.members) == 3:
        counts.append(None)
    if not isinstance(counts, list) or len(counts) != len(kind.wheel_names):
        return counts, ""
    counts = [None if count is None else whole("teeth", count, least=5, most=2000) for count in counts]
    sentences = []
    for weights in [*_coaxial_conditions(scheme, module)] * 2:  # the second may leave the first with one blank
        blanks = [place for place, weight in enumerate(weights) if weight and counts[place] is None]
        if len(blanks) == 1:
            work.let(**dict(zip(scheme.symbols, counts, strict=True)))
            counts[blanks[0]], sentence = _find_wheel(work, scheme, weights, blanks[0])
            sentences.append(sentence)
    if None in counts:
        raise DesignError("teeth have more blanks than the coaxial condition can fill, so give another wheel")
    return counts, " ".join(sentences)


def _in_order(scheme: Scheme, teeth: Mapping[str, Any]) -> list[Any]:
    """Teeth by a wheel's name, or by a symbol such as z2′ or Zr. A wheel that is left out is blank."""
    wheels = scheme.train.wheel_names
    names = {"annulus": "ring"} | dict(zip(scheme.symbols, wheels, strict=True))
    names |= {f"{letter}{wheel[0]}": wheel for wheel in wheels if " " not in wheel for letter in ("", "z", "t", "n")}
    spelt = {names.get(re.sub("['′]", "s", str(name).lower()).replace("_", ""), name): teeth[name] for name in teeth}
    found = read_by_name("teeth", spelt, wheels)
    if len(found) < len(teeth):
        raise DesignError("teeth must name each wheel once")
    return [found.get(wheel) for wheel in wheels]


def _coaxial_conditions(scheme: Scheme, module: Any) -> Iterator[list[float]]:
    """For each, the weights of the teeth in a sum that is zero. The meshes' distances to the planets must agree."""
    kind = scheme.train
    modules = [number("module", each, least=1e-6) for each in one_or_each("module", module, max(kind.rows) + 1)]
    leading = 2 if "outer planet" in kind.wheel_names else 1
    for closing in kind.links[leading:]:
        weights = [0.0] * len(kind.wheel_names)
        for link in (*kind.links[:leading], closing):
            scale = modules[kind.rows[link.first]] * (-1 if link is closing else 1)
            weights[link.second] += scale
            weights[link.first] += -scale if link.internal else scale
        yield weights


def _find_wheel(work: Solution, scheme: Scheme, weights: Sequence[float], blank: int) -> tuple[int, str]:
    name = scheme.train.wheel_names[blank]
    work.teach("foundations", "Coaxiality")
    equation = f"{scheme.symbols[blank]} = {_as_formula(scheme.symbols, weights, blank)}"
    ideal = work.step(f"Without shifts, the coaxial condition gives the {name}.", equation)
    count = math.floor(round(ideal, 6))
    if count < 5:
        raise DesignError(f"teeth leave no room for the {name}, which would have {plain(ideal)}")
    if math.isclose(ideal, count):
        return count, f"The {name} needs {count} teeth."
    return count, f"The {name} would need {plain(ideal)} teeth. We take {count}, which needs profile shifts."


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
