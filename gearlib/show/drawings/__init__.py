"""Drawings of trains. Each is described once, as a `Picture`, and needs NumPy alone except on axes."""

from .axes import draw_picture
from .end_view import end_view, turning_view
from .lever import lever_picture
from .picture import Arrow, Box, Line, Picture, Words
from .series import scheme_picture
from .svg_text import as_svg
from .tikz import as_tikz
from .velocities import velocity_picture

__all__ = [
    "Arrow",
    "Box",
    "Line",
    "Picture",
    "Words",
    "as_svg",
    "as_tikz",
    "draw_picture",
    "end_view",
    "lever_picture",
    "scheme_picture",
    "turning_view",
    "velocity_picture",
]
