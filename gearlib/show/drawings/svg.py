"""A train as an SVG file in millimetres, standing still or turning."""

from os import PathLike

from ...base import write_text
from ...mechanics import Train
from .end_view import COARSE, end_view, turning_view
from .outline import FINE
from .placement import read_train
from .svg_text import as_svg

ANIMATION_PIXELS = 440


def train_svg(train: Train, turn: float = 0.0) -> str:
    """The picture of `draw_train` as SVG text that prints at full size: one unit is one millimetre.

    Each wheel is one closed path within 0.001 module of its true outline, and planets after the first are clones.
    `save_dxf` writes a file to cut from.

    >>> from gearlib import Simple
    >>> 'width="125.46mm"' in train_svg(Simple(18, 18, 54, planets=4, module=2))
    True
    """
    return as_svg(end_view(train, turn, tolerance=FINE), error=_rounding(train, FINE), millimetres=True)


def save_svg(train: Train, path: str | PathLike[str], turn: float = 0.0) -> None:
    """Write `train_svg` to a file, replacing any file of that name."""
    write_text(path, train_svg(train, turn), ".svg")


def animate_train(train: Train, seconds: float = 8.0, *, input: str | None = None, held: str | None = None) -> str:
    """SVG text in which every member turns at its own speed, the input once anticlockwise in `seconds`.

    It needs no script and no other file. Each member repeats one whole turn of its own, so nothing ever jumps.
    The carrier is a green spider, and a dot on each wheel helps the eye to follow it. Collisions are not marked.
    It stands still for a reader whose system asks for reduced motion.

    >>> from gearlib import Simple
    >>> 'dur="32s"' in animate_train(Simple(18, 18, 54), seconds=8)  # the carrier
    True
    """
    speeds = read_train(train).speeds(input=input, held=held)
    return as_svg(turning_view(train, speeds, seconds, pixels=ANIMATION_PIXELS), error=_rounding(train, COARSE))


def _rounding(train: Train, tolerance: float) -> float:
    """In mm, a rounding that stays well inside the outline's own error."""
    return tolerance * min(wheel.module for wheel in train.wheels) / 4
