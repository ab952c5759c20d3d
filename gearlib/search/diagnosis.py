"""Why a search found nothing, and the nearest ratios at which it would find something."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from .candidates import USUAL_SHRINKAGE, candidates, least_sound_teeth
from .lines import Lines
from .ratios import ratio_terms
from .relaxations import Changes, described, opposite_works
from .request import LARGEST_RATIO, Request
from .selection import sift

FIRST_BATCH = 32
LARGEST_BATCH = 4096
MOST_SHIFTED_FAILURES = 500  # each costs milliseconds
STAGES = ("ratio", "undercut", "neighbour", "diameter", "assembly", "hunting", "mesh", "gap", "size")
"""The conditions in the order in which they are applied. The last two repeat earlier ones, on the true geometry."""
CAUSES = {
    "sign": "In this drive, the ratio has the other sign.",
    "ratio": "No coaxial set in this range of teeth has the ratio.",
    "undercut": "An unshifted wheel needs {sound} teeth.",
    "neighbour": "The planets have too little room between them.",
    "diameter": "Allow a larger diameter, or use a smaller module.",
    "assembly": "The planets do not fit at this spacing.",
    "hunting": "Allow a common factor in a mesh, or widen the tolerance.",
    "mesh": "The teeth interfere, come to a point or lose contact: try another rack, or more teeth.",
    "shifts": "No shifts were found that pass every condition.",
}


def blocking_condition(request: Request, left: Counter[str]) -> str:
    """The condition that removed the last candidates; "sign" if there were none, but the opposite ratio works."""
    name = _condition(request, next(stage for stage in STAGES if not left[stage]))
    return "sign" if name == "ratio" and opposite_works(request) else name


def nearest_ratios(request: Request) -> tuple[Fraction, ...]:
    """The nearest ratio that works below the window, and the nearest above it, where there are any."""
    low, high = request.window
    found = (_first_ratio(request, low, -LARGEST_RATIO, -1), _first_ratio(request, high, LARGEST_RATIO, 1))
    return tuple(ratio for ratio in found if ratio is not None)


def explanation(
    request: Request, left: Counter[str], condition: str, changes: tuple[Changes, ...], nearest: tuple[Fraction, ...]
) -> str:
    """The cause, the changes that work and the nearest ratios in words."""
    cause = CAUSES[condition].format(sound=least_sound_teeth(request))
    if left["ratio"]:
        parts = [f"Sets with this ratio: {left['ratio']}. Removed by {_removals(request, left)}.", cause]
    else:
        parts = [cause if request.window != (-LARGEST_RATIO, LARGEST_RATIO) else "No set of these teeth is coaxial."]
    if changes:
        parts.append(f"It works with {'; or with '.join(described(request, changes))}.")
    elif condition not in ("diameter", "hunting", "mesh"):
        parts.append(f"Widen {'' if request.ratio_range else 'the tolerance or '}the range of teeth.")
    listed = [f"{ratio} ({float(ratio):.8g})" if ratio.denominator > 1 else str(ratio) for ratio in nearest]
    if listed:
        lead = "The nearest ratios that work are" if len(listed) > 1 else "The nearest ratio that works is"
        parts.append(f"{lead} {' and '.join(listed)}{', as far as a quick search tells' * request.shifted}.")
    elif not changes:
        parts.append(f"No other ratio works under these conditions either{', in a quick search' * request.shifted}.")
    return " ".join(parts)


def _condition(request: Request, stage: str) -> str:
    last = {"mesh": "shifts", "gap": "shifts"} if request.shifted else {"gap": "neighbour"}
    return (last | {"size": "diameter"}).get(stage, stage)


def _removals(request: Request, left: Counter[str]) -> str:
    removed = Counter[str]()
    before = left["ratio"]
    for stage in STAGES:
        removed[_condition(request, stage)] += before - left[stage]
        before = left[stage]
    return "; by ".join(f"{name}: {count}" for name, count in removed.items() if count)


def _first_ratio(request: Request, start: Fraction, end: Fraction, direction: int) -> Fraction | None:
    """The first ratio that works on the way from `start` to `end`, which lies in `direction` (1 or −1)."""
    best = None
    low, high = (start, end)[::direction]
    if request.shifted:  # the best without shifts comes cheaply, and spares most tries with them
        best = _first_ratio(replace(request, shifted=False), start, end, direction)
    left: Counter[str] = Counter()
    for planets, lines in candidates(request, low, high, Counter(), shrinkage=USUAL_SHRINKAGE):
        best = _improved(request, planets, lines, direction, best, left)
    return best


def _improved(
    request: Request, planets: int, lines: Lines, direction: int, best: Fraction | None, left: Counter[str]
) -> Fraction | None:
    """Walk along each line from its nearer end, nearest lines first, until none can beat the best ratio so far.

    Floats serve here: ratios that they cannot tell apart are equally near for every purpose.
    """
    terms = partial(ratio_terms, request.scheme, request.drive)
    batch = FIRST_BATCH
    while len(lines) and not (request.shifted and left["hunting"] - left["size"] > MOST_SHIFTED_FAILURES):
        ends = [direction * np.divide(*terms(lines.teeth_at(end))) for end in (lines.first, lines.last)]
        forwards = ends[0] <= ends[1]
        distance = np.minimum(*ends)
        hopeful = distance < (np.inf if best is None else direction * float(best))
        tried = np.zeros(len(lines), bool)
        tried[np.argpartition(distance, min(batch, len(lines) - 1))[:batch]] = True
        tried &= hopeful
        if not tried.any():
            break
        teeth = np.array(lines.teeth_at(np.where(forwards, lines.first, lines.last)), np.int32)[:, tried]
        top, bottom = terms(sift(request, planets, teeth, left).teeth.astype(int))
        if len(top):
            nearest = np.argmin(direction * top / bottom)
            best = Fraction(int(top[nearest]), int(bottom[nearest]))
        first = lines.first + (tried & forwards)
        last = lines.last - (tried & ~forwards)
        lines = lines.between(np.where(hopeful, first, np.inf), last)
        batch = min(2 * batch, MOST_SHIFTED_FAILURES if request.shifted else LARGEST_BATCH)
    return best
