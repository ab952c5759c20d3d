"""A line that shows how far a long job has got. Setting the environment variable GEARLIB_QUIET turns it off."""

import os
import sys
import time
from collections.abc import Collection, Iterator
from typing import TypeVar

Item = TypeVar("Item")
QUIET_SECONDS = 2.0
REDRAW_SECONDS = 0.5


def with_progress(items: Collection[Item], job: str) -> Iterator[Item]:
    """The items in turn. Once the loop has run for two seconds, the share done appears on standard error."""
    due = time.monotonic() + QUIET_SECONDS
    line = ""
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= due and not os.environ.get("GEARLIB_QUIET"):
                due = time.monotonic() + REDRAW_SECONDS
                line = f"{job}: {done / len(items):.0%}"
                print(f"\r{line}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
