"""Every set of teeth that gives a ratio and passes the conditions."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ..base import DesignError, number, whole, with_progress
from ..mechanics import Train
from ..mechanics.teeth.rack import read_rack
from ..mechanics.trains.options import read_helix, read_spacing
from .candidates import candidates, unshifted_size
from .options import read_drive, read_layout, read_own_teeth, read_ratio_range, read_sizes
from .relaxations import handicap
from .request import MOST_TEETH, Request, read_request, read_scheme
from .results import Found
from .selection import Sets, assembled, judged

MOST_CANDIDATES = 5_000_000
MOST_SHIFTED_CANDIDATES = 500_000
SHIFTED_AT_ONCE = 4000
HANDICAP_WEIGHT = 0.05  # the share of its size that each unit of handicap adds to a set

Ratio = float | Fraction | str


def synthesize(
    scheme: type[Train],
    ratio: Ratio | tuple[Ratio | None, Ratio | None] | None = None,
    tolerance: Ratio = 0,
    planets: int | Iterable[int] = 3,
    teeth: tuple[int, int] = (17, 200),
    *,
    input: str | None = None,
    output: str | None = None,
    held: str | None = None,
    module: float | tuple[float, float] = 1.0,
    max_diameter: float | None = None,
    hunting: bool = False,
    least_gap: float = 0.0,
    split_ring: bool = False,
    shifted: bool = False,
    most_tried: int | None = None,
    spacing: str | Sequence[float] = "equal",
    phased: bool = False,
    radial: bool = True,
    pressure_angle: float = 20.0,
    addendum: float = 1.0,
    dedendum: float = 1.25,
    root_radius: float | None = None,
    diametral_pitch: float | tuple[float, float] | None = None,
    backlash: float = 0.0,
    helix_angle: float = 0.0,
    **wheels: int | tuple[int, int],
) -> Found:
    """Every train of a scheme that has the ratio and passes `check()`, smallest outer diameter first.

    ratio
        Signed input speed over output speed: a number, a fraction, or text such as "5,2", "26/5" or "5.2:1".
        (least, most) is a range, in which None is an open end. Without a ratio, any will do.
    tolerance
        Relative, bounds included: 0.01 and "1 %" are the same. At 0 the ratio is met exactly.
    planets
        A count, or several. Teeth that suit two counts appear twice.
    teeth, wheels
        The least and the most on every wheel, the ring too; up to 1000. A wheel's name gives it a count or bounds of
        its own instead: `ring=100, second_planet=(12, 30)`.
    input, output, held
        Members, as in `ratio_for`.
    module, max_diameter
        In mm: the trains' module, or one for each row, and the largest `outer_diameter` allowed.
    hunting, least_gap, split_ring
        Keep only trains in which no two meshing wheels have a common factor; in which the planets' tips clear by so
        many modules; or in which plain planets meet both rings.
    shifted
        Also admit sets that need profile shifts, with each ring or last wheel up to 4 teeth from the coaxial count.
        Each comes with one good choice of shifts.
    most_tried
        For a quick answer with shifts: seek them for only so many sets, which are small and ask little of their shifts.
    spacing, phased, radial
        "nearest" also admits unequal spacing, and a list of angles demands those. `phased` admits stepped planets
        that differ from each other, and `radial=False` planet pairs whose centres are not on one radius.
    pressure_angle, addendum, dedendum, root_radius, diametral_pitch, backlash, helix_angle
        As every scheme takes them.

    An empty result has a `reason`. More than 5 million candidates, or 500 000 with `shifted`, raise `DesignError`.

    `split_ring` needs shifts, and `least_gap` counts in the smaller of two modules.

    With all wheels but the last planet fixed, the ratio, the room between planets and the diameter are linear
    inequalities in one tooth count. Only assembly, hunting teeth and shifts are tested set by set. Unshifted standard
    teeth mesh soundly whenever a ring has at least 8 teeth more than its planet; every other set goes through the code
    behind `check()`.

    >>> from gearlib import Simple, Stepped
    >>> synthesize(Stepped, 25)[0]
    Stepped(18, 72, 18, 108, planets=3)
    >>> synthesize(Simple, "75/19", teeth=(17, 60), shifted=True)[0].label
    '19/17/56'
    >>> synthesize(Simple, sun=20, ring=100)[0].planet
    40
    """
    scheme = read_scheme("scheme", scheme)
    fields: dict[str, Any] = read_sizes(scheme, module, diametral_pitch, backlash)
    fields |= read_layout(scheme, fields["two_modules"], phased=phased, split_ring=split_ring, radial=radial)
    fields |= {
        "ratio_range": read_ratio_range(ratio, tolerance),
        "other_drive": read_drive(scheme, input, output, held),
        "own_teeth": read_own_teeth(scheme, teeth, wheels),
        "rack": read_rack(pressure_angle, addendum, dedendum, root_radius),
        "helix_angle": read_helix(helix_angle),
        "least_gap": number("least_gap", least_gap, least=0, most=MOST_TEETH),
    }
    basics = (scheme, 1 if fields["ratio_range"] else ratio, tolerance, planets, teeth, fields.pop("module"))
    request = read_request(*basics, max_diameter, hunting, shifted, **fields)
    (read,) = {read_spacing(spacing, count) for count in request.planets}
    most_tried = None if most_tried is None else whole("most_tried", most_tried)
    return _search(request if read == "equal" else replace(request, spacing=read), most_tried)


def _search(request: Request, most_tried: int | None = None) -> Found:
    limit = MOST_SHIFTED_CANDIDATES if request.shifted and not most_tried else MOST_CANDIDATES
    # Once glibc has freed a large block, it keeps freed memory for reuse. Otherwise page faults can triple the time.
    np.empty(1_000_000)
    left: Counter[str] = Counter()
    blocks = []
    for block in candidates(request, *request.window, left):
        if left["diameter"] > limit:
            raise DesignError(
                f"{'ratio' if request.ratio_range else 'tolerance'}, teeth and planets leave more than {limit:,} "
                f"candidates, which is the limit{' with shifts' * request.shifted}: "
                "narrow one of them, or give a max_diameter"
            )
        blocks.append(block)
    batches = [(planets, assembled(request, planets, lines.sets(), left)) for planets, lines in blocks]
    batches = _regrouped(request, batches, most_tried) if request.shifted else batches
    batches = batches or [(1, np.empty((len(request.scheme.wheel_names), 0), np.int32))]
    sets = Sets.joined([judged(request, *batch, left) for batch in with_progress(batches, "Searching")])
    del batches
    return Found(request, sets.take(sets.size_order()), left)


def _regrouped(request: Request, batches: Iterable[tuple[int, Any]], most_tried: int | None) -> list[tuple[int, Any]]:
    """The same sets in batches of one size, since the search for shifts costs much for each batch."""
    parts = defaultdict(list)
    for planets, teeth in batches:
        parts[planets].append(teeth)
    joined = {planets: np.hstack(teeth) for planets, teeth in parts.items()}
    for planets, teeth in joined.items() if most_tried else ():
        promise = unshifted_size(request, list(teeth)) * (1 + HANDICAP_WEIGHT * handicap(request, planets, teeth))
        joined[planets] = teeth[:, promise.argsort(kind="stable")[:most_tried]]
    return [
        (planets, teeth[:, start : start + SHIFTED_AT_ONCE])
        for planets, teeth in joined.items()
        for start in range(0, teeth.shape[1], SHIFTED_AT_ONCE)
    ]
