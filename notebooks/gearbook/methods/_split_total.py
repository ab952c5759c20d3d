"""A total ratio from planetary rows and ordinary pairs in series, worked stage by stage."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from gearlib import Train, gear_pair
from gearlib.base import DesignError, in_words

from ..solution import Solution
from ..text import plain
from ._common import read_ratio
from ._conditions import to_check
from ._drawings import draw_stages, draw_train
from ._easing import ease_split
from ._faults import listed
from ._hand_work import check_teeth
from ._job import Job
from ._schemes import SCHEMES
from ._splits import best_splits, stage_ratio


def split_total(job: Job, rows: int, pairs: int, row_ratio: Any) -> Solution:
    """The solution of `find_teeth` for anything but one row alone."""
    if not rows + pairs:
        raise DesignError("rows must be at least 1 if there are no pairs")
    if row_ratio is not None:
        row_ratio = Fraction(read_ratio(row_ratio, "row_ratio")).limit_denominator(10**6)
    parts = {f"{job.scheme.replace('wolfrom', 'Wolfrom')} row": rows, "ordinary pair": pairs}
    stages = in_words(f"{count} {name}{'s' * (count > 1)}" for name, count in parts.items() if count)
    each_row = f"A row has {job.planet_words}{f' and the ratio {plain(row_ratio or 0, 7)}' * bool(row_ratio)}."
    work = Solution(
        f"""Share the total ratio {job.target} among {stages}. {each_row * bool(rows)} Every wheel has
        {job.least_teeth} to {job.most_teeth} teeth."""
    )
    splits = best_splits(job, rows, pairs, row_ratio)
    if not splits:
        return work.outside(ease_split(job, rows, pairs, row_ratio), "Nothing found")
    best = splits[0]
    total = _total(job, best)
    _work_stages(work, job, best, is_fixed=bool(row_ratio and rows))
    trains = [stage for stage in best if isinstance(stage, Train)]
    shifts = [
        f"{train.label} needs the shifts {listed(train.shifts)}."
        for train in dict.fromkeys(trains)
        if any(train.shifts)
    ]
    work.conclude(
        f"""From the input, take {", then ".join(map(_label, best))}. The total ratio is
        {job.target.judged(_as_asked(job, total))}. The output turns {"with" if total > 0 else "against"} the input.
        {" ".join(shifts)}""",
        teeth=tuple(getattr(stage, "teeth", stage) for stage in best),
        ratio=float(total),
    )
    work.tabulate(
        ["Stages, from the input", "Their ratios", "Total", "Error, %"], [_cells(job, each) for each in splits]
    )
    if job.roles == SCHEMES[job.scheme].train.roles() or not trains:
        draw_stages(work, [stage if isinstance(stage, Train) else gear_pair(*stage) for stage in best])
    else:  # the diagram of a series has the usual drive
        draw_train(work, trains[0], **dict(zip(("input", "output", "held"), job.roles, strict=True)))
    return work


def _total(job: Job, split: Sequence[Any]) -> Fraction:
    return math.prod((stage_ratio(job, stage) for stage in split), start=Fraction(1))


def _as_asked(job: Job, total: Fraction) -> Fraction:
    return total if job.target.admits(total) else -total


def _label(stage: Any) -> str:
    return f"the row {stage.label}" if isinstance(stage, Train) else "the pair {}/{}".format(*stage)


def _cells(job: Job, split: Sequence[Any]) -> list[str]:
    stages = (to_check(stage, job.roles) if isinstance(stage, Train) else "{}/{}".format(*stage) for stage in split)
    ratios = " × ".join(plain(abs(stage_ratio(job, stage))) for stage in split)
    total = _as_asked(job, _total(job, split))
    return [" + ".join(stages), ratios, plain(total, 5), job.target.error_of(total)]


def _work_stages(work: Solution, job: Job, split: Sequence[Any], *, is_fixed: bool) -> None:
    """The rows first, since their teeth have the most conditions to meet. What is left goes to the last stage."""
    order = sorted(range(len(split)), key=lambda place: not isinstance(split[place], Train))
    work.let(U=abs(float(job.target.ratio)))
    done: list[str] = []
    for place in order:
        stage = split[place]
        name = f"u_{place + 1}"
        work.teach("stage-count", "Equal stages" if isinstance(stage, Train) else "The trimming pair")
        if len(done) == len(split) - 1 > 0:
            work.step(f"Of the total $U$, this leaves for stage {place + 1}", f"{name} = U / ({' * '.join(done)})")
        elif not (done or is_fixed) and len(split) > 1:
            work.step("Leave out the signs. Equal shares of the total $U$ would be", f"u = U**(1 / {len(split)})")
        work.say(f"For stage {place + 1}, the search for small stages takes {_label(stage)}.")
        if not isinstance(stage, Train):
            work.let(z_a=stage[0], z_b=stage[1])
            work.step(
                "Its ratio is that of the driven wheel's teeth to the driving one's.", f"{name} = z_b / z_a", digits=5
            )
        elif stage not in split[:place]:
            check_teeth(work, job, stage)
        work.let(**{name: abs(float(stage_ratio(job, stage)))})
        done.append(name)
    if len(split) > 1:
        work.teach("stage-count", "The trimming pair")
        work.step(
            "The size of the total is the product of the stages' ratios.", f"U = {' * '.join(sorted(done))}", digits=5
        )
