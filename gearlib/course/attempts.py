"""Putting a student's attempts in the order in which they were made, which need not be that of the file."""

import re
from collections.abc import Sequence

_MONTHS = (
    "jan|січ|янв",
    "feb|лют|фев",
    "mar|бер|мар",
    "apr|кві|апр",
    "may|тра|ма[йя]",
    "jun|чер|июн",
    "jul|лип|июл",
    "aug|сер|авг",
    "sep|вер|сен",
    "oct|жов|окт",
    "nov|лис|ноя",
    "dec|гру|дек",
)
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)?.*")

Moment = tuple[int, ...]


def in_time(stamps: Sequence[str]) -> list[int] | None:
    """The positions of dates or attempt numbers from the earliest to the latest, or None if that is in doubt.

    >>> in_time(["2 January 2027 9:05 AM", "24 December 2026 10:42 PM"]), in_time(["3/4/2026", "4/3/2026"])
    ([1, 0], None)
    """
    orders = []
    for day_first in True, False:
        moments = [_moment(stamp.casefold(), day_first) for stamp in stamps]
        if all(moments):
            orders.append(sorted(range(len(stamps)), key=moments.__getitem__))
    return orders[0] if orders and orders[0] == orders[-1] else None


def _moment(stamp: str, day_first: bool) -> Moment:
    """Year, month, day, hour, minute and second; empty if the text is no date."""
    if stamp.isdecimal():
        return (int(stamp),)
    clock = _CLOCK.search(stamp)
    day = _day(stamp[: clock.start()] if clock else stamp, day_first)
    if not (day and clock):
        return day
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
    return (*day, hour, int(clock[2]), int(clock[3] or 0))


def _day(text: str, day_first: bool) -> Moment:
    numbers = [int(digits) for digits in re.findall(r"\d{1,4}", text)]
    months = [month for month, stems in enumerate(_MONTHS, 1) if re.search(rf"\b({stems})", text)]
    if len(numbers) == 2 and months:
        return max(numbers), months[0], min(numbers)
    if len(numbers) != 3:
        return ()
    if numbers[0] > 31:
        return tuple(numbers)
    day, month = numbers[:2] if day_first or "." in text else (numbers[1], numbers[0])
    return (numbers[2], month, day) if month <= 12 else ()
