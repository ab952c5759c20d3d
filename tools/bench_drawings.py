"""How long a solution's drawings take, from the train to SVG text."""

import time
from collections.abc import Callable
from typing import Any

from gearbook.methods._drawings import draw_stages, draw_train
from gearbook.solution import Solution
from gearlib import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom
from gearlib.show.drawings.outline import one_tooth

SPLIT = [Simple(90, 45, 180)] * 2 + [Simple(34, 71, 176)] + [Simple(30, 75, 180)] * 2
CASES: list[tuple[Callable[[Solution, Any], None], Any]] = [
    (draw_train, Simple(18, 18, 54, planets=4)),
    (draw_train, Simple(18, 18, 54, planets=5)),  # which collides
    (draw_train, Stepped(18, 72, 18, 108)),
    (draw_train, DoubleExternal(56, 28, 30, 54)),
    (draw_train, DoublePlanet(24, 18, 18, 96)),
    (draw_train, DoubleInternal(55, 22, 24, 57)),
    (draw_train, Wolfrom(26, 52, 130, 47, 125)),
    (draw_stages, SPLIT),
]


def seconds_to_draw(draw: Callable[[Solution, Any], None], trains: Any) -> float:
    """The CPU time of all the drawings, with no tooth remembered."""
    one_tooth.cache_clear()
    began = time.process_time()
    solution = Solution()
    draw(solution, trains)
    solution.html()
    return time.process_time() - began


def main() -> None:
    """Print the least of three runs for each case."""
    for draw, trains in CASES:
        print(f"drawings of {trains}: {1000 * min(seconds_to_draw(draw, trains) for _ in range(3)):.0f} ms")


if __name__ == "__main__":
    main()
