"""The book's figures and drawings, drawn again at a slide's size with labels that the back row can read."""

from .drawings import picture_svg
from .figures import figure_svg, slide_figure
from .sizes import FIGURE_BOX, LEAST_LABEL

__all__ = ["FIGURE_BOX", "LEAST_LABEL", "figure_svg", "picture_svg", "slide_figure"]
