"""From a ratio and a torque to the reducers that are worth choosing among."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, cast

import numpy as np

from ..base import ROUND_OFF, DesignError, exact, flag, is_collection, number, several, share, whole, whole_bounds
from ..base.arguments import whole_set
from ..mechanics import Simple, Stepped, Train
from ..search import synthesize
from ..search.request import Request, ratio_text, read_request
from ..strength.duty import Duty, read_duty
from .empty_results import why_none
from .own_trains import read_model
from .paper_model.designs import Designs
from .paper_model.rules import MOST_STEPPED_RATIO, paper_trains
from .paper_model.search import best_by_papers
from .rated.choosing import rated_designs, unnamed_designs
from .rated.designs import RatedDesigns
from .rated.parts import Shape
from .search.catalogue import Job, Stock
from .search.figures import read_torque
from .search.stored_teeth import MOST_STAGES

MOST_TEETH = 300
MOST_PLANETS = 12
MOST_RATIO = 10**9
MOST_TOLERANCE = Fraction(1, 10)


def design_reducer(
    ratio: float | Fraction | str | tuple[Any, Any],
    torque: float,
    tolerance: float | Fraction | str = 0.01,
    *,
    duty: Duty | None = None,
    stages: int | Iterable[int] = range(1, MOST_STAGES + 1),
    planets: int | Iterable[int] = (3, 4, 5, 6),
    teeth: tuple[int, int] = (17, 200),
    max_diameter: float | None = None,
    least_gap: float | None = None,
    exhaustive: bool = False,
    **assumptions: Any,
) -> Designs:
    """Reducers for a ratio and a torque: one to six simple stages, or one stepped stage, with unshifted spur teeth.

    With a `duty` this is `design_rated`, and without one it is `design_by_papers`.

    ratio, tolerance
        As for `synthesize`. The ratio is above 1, and the tolerance at most 0.1. A range (least, most) takes the place
        of both. With `held="carrier"` each stage reverses the motion, so an odd count of stages has a negative ratio.
    torque
        In N·m at the output.
    duty
        The speed at the output, the life, the steel and the least safeties.
    stages, planets
        A count, or several: up to 6 stages and 12 planets. Each stage has its own planet count.
    teeth
        The least and the most on every wheel, the ring too; up to 300.
    max_diameter
        In mm, the largest outer diameter allowed: over the housing with a duty, and over the teeth without.
    least_gap
        In modules, between the tips of neighbouring planets. Unless given, 0.5 with a duty and 0 without.
    exhaustive
        Search in full even where that takes long, or raise `DesignError` if it would take too long. Otherwise a long
        search is pruned, and the result's `exact` is false.

    Other keywords are those of `BuildLimits` with a duty, such as `shared_ring` and `max_length`, and those of
    `Assumptions` without. An empty result has a `reason`.

    The torque is at most 10⁹ N·m. A paper's design that meets the request competes too. Above ratio 45 the diameter
    paper's has a stepped stage before simple ones, and no other such chain is tried.

    >>> best = design_reducer(25, 2500, duty=Duty(speed=60), stages=2)[0]
    >>> best.ok, best.contact_safety >= 1, best.root_safety >= 1.4
    (True, True, True)
    >>> designs = design_reducer(25, 2500, stages=2)
    >>> designs.smallest.label, designs.smallest.outer_diameter, designs.exact
    ('18/39/96 + 23/22/67', 208.5, True)
    """
    ends = whole_bounds("teeth", teeth, most=MOST_TEETH)
    low, high = _read_window(ratio, tolerance, assumptions.get("held"))
    middle = (low + high) / 2
    request = read_request(Simple, middle, 0, planets, ends, 1, max_diameter, False, False, ratio_range=(low, high))
    whole("planets", request.planets[-1], most=MOST_PLANETS)
    exhaustive = flag("exhaustive", exhaustive)
    counts = whole_set("stages", stages, most=MOST_STAGES)
    torque = read_torque(torque)
    gap = {} if least_gap is None else {"least_gap": number("least_gap", least_gap, least=0, most=100)}
    figures = read_model(duty, assumptions if duty is None else assumptions | gap)
    least_gap = gap.get("least_gap", 0) if duty is None else figures.least_gap
    if figures.held == "carrier":
        counts = tuple(count for count in counts if count % 2 == (middle < 0))
        if not counts or getattr(figures, "shared_ring", False):
            raise DesignError(
                "held='carrier' needs a ring for each stage, and an odd count of stages for a negative ratio or an "
                "even count for a positive one"
            )
    least, most = sorted((abs(low), abs(high)))
    job = Job(least, most, torque, request.max_diameter or math.inf, figures, duty)

    steels = duty.material if duty and isinstance(duty.material, tuple) else ()  # a list suits a simple stage only
    stock = _stock(request, 1 in counts and not steels, least_gap, figures.held)
    # A paper's design can win only against pruning, or by putting a stepped stage before a simple one.
    may_win = figures.held == "ring" and (max(counts) > 2 or (2 in counts and middle > MOST_STEPPED_RATIO))
    given: dict[str, Any] = {"counts": counts, "rivals": _rivals(request, job, counts, least_gap) if may_win else []}
    search: Callable[..., Designs] = partial(best_by_papers if duty is None else rated_designs, stock, **given)
    designs = search(job, exhaustive=exhaustive)
    if not designs:
        search = search if duty is None else partial(unnamed_designs, stock, **given)
        designs.reason = why_none(request.ratio, stock, job, counts, designs.exact, search)
        if figures.held == "carrier":
            designs.reason += f" With the carriers held, ratio {ratio_text(-middle)} has other counts of stages."
    return designs


def design_rated(ratio: Any, torque: float, duty: Duty, **options: Any) -> RatedDesigns:
    """Reducers that are rated for a duty and can be built. A handful that differ in kind come first, led by our choice.

    The arguments are those of `design_reducer`.

    The search's bounds come from rating each stage once for a band of loads, 17 % wide, at the least torque and speed
    of the band.
    """
    return cast(RatedDesigns, design_reducer(ratio, torque, duty=read_duty(duty), **options))


def design_by_papers(ratio: Any, torque: float, **options: Any) -> Designs:
    """The reducers that no other beats on diameter, mass and lost motion in the papers' model, smallest first.

    That model ignores speed, life, shocks, unequal load sharing, planet bearings and rims. The arguments are those of
    `design_reducer`, without a duty.

    A stage takes the finest standard module that meets (19) of the diameter paper, and (3) of the stage-count paper at
    both meshes. Shifts and a helix scale the contact load factor by the square of the zone factor, and the `strength`
    goes in proportion to the `width`. With at most two stages, the diameter paper's stepped and simple pair is listed
    only if it beats another design or there is none; otherwise the `remarks` name it.
    """
    return design_reducer(ratio, torque, duty=None, **options)


def _read_window(ratio: Any, tolerance: Any, held: Any) -> tuple[Fraction, Fraction]:
    """The lowest and the highest ratio allowed, with their sign."""
    if is_collection(ratio):
        stated = [exact("ratio", end) for end in several("ratio", ratio, 2)]
        if stated[0] > stated[1] or stated[0] * stated[1] < 0:
            raise DesignError(f"ratio must be (least, most), both of one sign, not {ratio}")
        room = Fraction(0)
    else:
        stated = [exact("ratio", ratio)]
        allowed = share("tolerance", tolerance)
        if allowed > MOST_TOLERANCE:
            raise DesignError(f"tolerance must be at most 0.1, which is 10 %, not {tolerance}")
        room = abs(stated[0]) * allowed
    for end in stated:
        if not 1 < (abs(end) if str(held) == "carrier" else end) <= MOST_RATIO:
            turned = max(abs(end), 1 / abs(end)) if end else end
            raise DesignError(
                f"ratio must be above 1 and at most {MOST_RATIO:.0e}, not {ratio}: it is input speed over output "
                "speed, and these stages all reduce."
                + (f" Try {ratio_text(turned)}." if 1 < turned <= MOST_RATIO else "")
            )
    return stated[0] - room, stated[-1] + room


def _stock(request: Request, stepped: bool, least_gap: float, held: str) -> Stock:
    """By scheme, the teeth and planets of every stage that may serve."""
    allowed: dict[str, Any] = {"planets": request.planets, "teeth": request.teeth, "least_gap": least_gap}
    stock: dict[type[Train], Any] = {}
    scheme: type[Train]
    for scheme in (Simple, Stepped) if stepped else (Simple,):
        sets = synthesize(scheme, None if scheme is Simple else request.window, input="sun", held=held, **allowed)
        rows: Any = np.vstack([sets.teeth.T, sets.planets]).astype(np.int64)
        stock[scheme] = rows[:, rows[2] < rows[1]] if scheme is Stepped else rows
    return stock


def _rivals(request: Request, job: Job, counts: Sequence[int], least_gap: float) -> list[list[Simple | Stepped]]:
    """The trains of each paper's rule that meets the request, whatever their size."""
    least, most = request.teeth
    return [
        trains
        for trains in paper_trains(request.ratio).values()
        if len(trains) in counts
        and job.low <= math.prod(train.ratio for train in trains) <= job.high
        and all(
            train.planets in request.planets
            and least <= min(train.teeth) <= max(train.teeth) <= most
            and not train.failing()
            and Shape.of(train.gearing, train.planets).gap() >= least_gap - ROUND_OFF
            for train in trains
        )
    ]
