"""What to ease when no teeth are found. Each change has been tried, and is offered for the workbench to apply."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ..offers import offer
from ..text import plain
from ._job import MOST_TOLERANCE, Job
from ._splits import MOST_OF_A_KIND, best_splits

MORE_TEETH = 300


def ease_row(job: Job) -> str:
    """For one row."""
    nothing = job.unshifted.search()
    ways = [*_wider(job, nothing.nearest), *filter(None, (_in_words(job, each) for each in nothing.relaxations))]
    if job.most_teeth < MORE_TEETH and job.unshifted._replace(most_teeth=MORE_TEETH).smallest():
        ways.append(_offer(f"up to {MORE_TEETH} teeth", most_teeth=MORE_TEETH))
    if job.chosen and job.unshifted._replace(chosen=()).smallest():
        ways.append(_offer("no wheel chosen", chosen=None))
    if not ways:
        rows = next((rows for rows in range(2, MOST_OF_A_KIND + 1) if best_splits(job.unshifted, rows, 0)), None)
        ways += [_offer(f"{rows} rows in series", rows=rows)] if rows else []
    same_sign = (ratio for ratio in nothing.nearest if ratio * job.target.ratio > 0)
    nearest = " or ".join(_offer(plain(ratio, 5), ratio=str(ratio)) for ratio in same_sign)
    return f"""No {"set that we tried," if job.shifted else "unshifted set"} of {job.least_teeth} to {job.most_teeth}
    teeth with {job.planet_words}{"," * job.shifted} gives the ratio {job.target}. {_any_of(ways)}
    {f"Without shifts, the nearest that you can get is {nearest}." * bool(nearest)}"""


def ease_split(job: Job, rows: int, pairs: int, row_ratio: Any) -> str:
    """For a total that is split."""
    job = job.unshifted
    asked = {"job": job, "rows": rows, "pairs": pairs, "row_ratio": row_ratio}
    wider = job.target._replace(tolerance=MOST_TOLERANCE / 5)
    tries: dict[str, dict[str, Any]] = {}
    if not job.target.bounds and job.target.tolerance < wider.tolerance:
        tries[_offer("a tolerance of 2 %", tolerance="2 %")] = {"job": job._replace(target=wider)}
    tries[_offer(f"up to {MORE_TEETH} teeth", most_teeth=MORE_TEETH)] = {"job": job._replace(most_teeth=MORE_TEETH)}
    tries[_offer("any ratio in a row", row_ratio=None)] = {"row_ratio": None}
    for name, count in {"rows": rows, "pairs": pairs}.items():
        for step in -1, 1:
            if 0 <= count + step <= MOST_OF_A_KIND and rows + pairs + step > 1:
                change = {name: count + step}
                tries[_offer(f"one {name[:-1]} {'more' if step > 0 else 'fewer'}", **change)] = change
    ways = [words for words, change in tries.items() if asked | change != asked and best_splits(**asked | change)]
    return f"We find no such stages for the total {job.target}. {_any_of(ways)}"


def _offer(words: str, **changes: Any) -> str:
    return offer(words, "find_teeth", **changes)


def _any_of(ways: list[str]) -> str:
    return f"There is one with {'; or with '.join(ways)}." if ways else "Take another scheme, or other stages."


def _wider(job: Job, nearest: Any) -> Iterator[str]:
    errors = [abs(ratio / job.target.ratio - 1) for ratio in nearest if job.target.ratio and not job.target.bounds]
    if errors and min(errors) <= MOST_TOLERANCE:
        tolerance = f"{plain(math.ceil(1000 * min(errors)) / 10)} %"
        yield _offer(f"a tolerance of {tolerance}", tolerance=tolerance)


def _in_words(job: Job, change: Mapping[str, Any]) -> str:
    """One of gearlib's relaxations; nothing if the form has no field for it."""
    if change.keys() == {"shifted"} and not job.shifted and job._replace(shifted=True).smallest():
        return _offer("profile shifts", shifted=True)
    if change.keys() == {"planets"}:
        return _offer(job._replace(**change).planet_words, **change)
    if change.keys() == {"input", "output", "held"}:
        words = "the {input} driving the {output} and the {held} held".format(**change)
        return _offer(words, driving=change["input"], driven=change["output"], held=change["held"])
    if change.keys() == {"ratio"}:
        ends = change["ratio"] if job.target.bounds else [change["ratio"]]
        return _offer(f"the ratio {' to '.join(plain(end, 5) for end in ends)}", ratio=" to ".join(map(str, ends)))
    return ""
