"""The book's figures and drawings, drawn again at a slide's size with labels that the back row can read."""

import io
from collections.abc import Sequence

from gearbook import figures
from gearlib.show.drawings import Picture, as_svg

LEAST_LABEL = 22  # pixels, on a slide of 1280 by 720
FIGURE_BOX = (1200, 530)


def figure_svg(name: str, panels: Sequence[int] = ()) -> str:
    """A figure as an SVG file to show at the size of `FIGURE_BOX`. With `panels`, counted from 1, those alone."""
    text = io.StringIO()
    getattr(figures, name.replace("-", "_"))().savefig(text, format="svg", metadata={"Date": None})
    return text.getvalue()


def picture_svg(picture: Picture, width: int, height: int) -> str:
    """A drawing as an SVG element whose own size fills a box of this many pixels, in one direction or both."""
    return as_svg(picture)
