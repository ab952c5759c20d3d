"""The changes to an empty request that make it find something."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from itertools import permutations
from typing import Any

import numpy as np

from ..base import Values
from ..mechanics import DoubleInternal, DoublePlanet
from ..mechanics.transmissions.drive import Drive
from .candidates import USUAL_SHRINKAGE, candidates, least_sound_teeth, offsets, unshifted_gaps, unshifted_size
from .request import LARGEST_RATIO, Request
from .selection import assembled, judged

Changes = dict[str, Any]
"""Arguments of `synthesize`."""
WORDS = {
    "shifted": "profile shifts",
    "spacing": "unequal spacing",
    "phased": "planets whose steps are turned to suit",
    "radial": "planet pairs off one radius",
    "held": "another drive",
}
PLANET_COUNTS = range(2, 9)
LINES_AT_ONCE = 200
MOST_BLOCKS = 200
MOST_JUDGED = 30_000  # sets for each change, so that the answer comes quickly
MOST_RANKED = 3000
MOST_SHIFTED = 16


def working_changes(request: Request) -> tuple[Changes, ...]:
    """Each single change for which a train was found; or else each that works together with shifts.

    The opposite ratio counts only if no other drive gives this one.
    """
    layouts = _working(_other_layouts(request))
    drives = _working(_other_drives(request))
    if not (layouts or drives or request.shifted):
        layouts = [changes | {"shifted": True} for changes in _working(_other_layouts(replace(request, shifted=True)))]
    signs = [{"ratio": _opposite(request)}] if not drives and opposite_works(request) else []
    return (*_working(_inverse(request)), *layouts, *drives, *signs)


def opposite_works(request: Request) -> bool:
    """Whether a train has the ratio with its output turning the other way."""
    return works(_with_ratio(request, _opposite(request)))


def works(request: Request) -> bool:
    """Whether a quick search finds a train. With shifts, it tries only the most promising sets."""
    if request.shifted and works(replace(request, shifted=False)):
        return True
    tried = 0
    waiting = []
    for planets, teeth in _assembled_batches(request):
        if request.shifted:
            waiting.append(np.vstack([handicap(request, planets, teeth), np.full(teeth.shape[1], planets), teeth]))
        elif len(judged(request, planets, teeth, Counter()).sizes):
            return True
        if (tried := tried + teeth.shape[1]) > (MOST_RANKED if request.shifted else MOST_JUDGED):
            break
    if not waiting:
        return False
    ranked = np.hstack(waiting)
    ranked = ranked[1:, ranked[0].argsort(kind="stable")[:MOST_SHIFTED]].astype(np.int32)
    return any(
        len(judged(request, planets, best[1:, best[0] == planets], Counter()).sizes)
        for best in (ranked[:, :2], ranked[:, 2:])
        for planets in set(best[0].tolist())
    )


def described(request: Request, changes: tuple[Changes, ...]) -> list[str]:
    """The changes in words, each with its arguments as they are typed."""
    counts = " or ".join(", ".join(str(change["planets"]) for change in changes if "planets" in change).rsplit(", ", 1))
    phrases = []
    for change in changes:
        typed = ", ".join(f"{name}={value!r}" for name, value in change.items())
        name = next(iter(change))
        if name == "planets":
            phrases.append(f"{counts} planet{'s' * (counts != '1')}{' and shifted=True' * ('shifted' in change)}")
        elif name == "ratio":
            hint = (
                "the output turning the other way" if change[name] == _opposite(request) else "input over output speed"
            )
            phrases.append(f"{_with_ratio(request, change[name]).ratios_text.removesuffix(' exactly')} ({hint})")
        else:
            phrases.append(f"{' and '.join(WORDS[name] for name in change if name in WORDS)} ({typed})")
    return list(dict.fromkeys(phrases))


def _working(tries: Iterator[tuple[Changes, Request]]) -> list[Changes]:
    return [changes for changes, request in tries if works(request)]


def _other_layouts(request: Request) -> Iterator[tuple[Changes, Request]]:
    tries: list[tuple[bool, Changes]] = [
        (not request.shifted, {"shifted": True}),
        (request.spacing != "nearest", {"spacing": "nearest"}),
        (bool(max(request.scheme.rows)) and not (request.phased or request.split_ring), {"phased": True}),
        (request.scheme is DoublePlanet and request.radial, {"radial": False}),
    ]
    yield from ((changes, replace(request, **changes)) for applies, changes in tries if applies)
    for count in [1] * (request.scheme is DoubleInternal) + [*PLANET_COUNTS]:  # a lone planet runs on an eccentric
        if count not in request.planets and isinstance(request.spacing, str):
            yield {"planets": count}, replace(request, planets=(count,))


def _other_drives(request: Request) -> Iterator[tuple[Changes, Request]]:
    for drive in list(permutations(request.drive))[1:]:
        other = replace(request, other_drive=Drive(*drive))
        yield other.roles, other


def _opposite(request: Request) -> Any:
    if not request.ratio_range:
        return -request.ratio
    return tuple(-end if abs(end) < LARGEST_RATIO else None for end in request.ratio_range[::-1])


def _inverse(request: Request) -> Iterator[tuple[Changes, Request]]:
    """A ratio may be upside down if it is below 1, or if the drive is not the usual one."""
    low, high = request.window
    if low * high > 0 and (max(-low, high) < 1 or request.drive != request.scheme.usual_drive):
        ratio = (1 / high, 1 / low) if request.ratio_range else 1 / request.ratio
        yield {"ratio": ratio}, _with_ratio(request, ratio)


def _with_ratio(request: Request, ratio: Any) -> Request:
    if isinstance(ratio, Fraction):
        return replace(request, ratio=ratio)
    low, high = ratio
    return replace(
        request, ratio_range=(-LARGEST_RATIO if low is None else low, LARGEST_RATIO if high is None else high)
    )


def _assembled_batches(request: Request) -> Iterator[tuple[int, Values]]:
    for planets, lines in candidates(request, *request.window, Counter(), MOST_BLOCKS, USUAL_SHRINKAGE):
        for start in range(0, len(lines), LINES_AT_ONCE):
            teeth = assembled(request, planets, lines.take(slice(start, start + LINES_AT_ONCE)).sets(), Counter())
            if teeth.size:
                yield planets, teeth


def handicap(request: Request, planets: int, teeth: Values) -> Values:
    """Roughly how much each set asks of its shifts."""
    gap = reduce(np.minimum, unshifted_gaps(request, planets, teeth), np.inf)
    undercut = np.maximum(0, 1 - teeth.min(axis=0) / least_sound_teeth(request))
    oversize = np.maximum(0, unshifted_size(request, teeth) + 1 - request.max_size)
    return np.maximum(0, request.least_gap + 1 - gap) + offsets(request, teeth) / 4 + 2 * undercut + oversize
