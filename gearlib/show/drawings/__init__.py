"""Drawings of trains. Each is described once, as a `Picture`, and needs NumPy alone except on axes."""

from typing import TYPE_CHECKING

from ...aliases import on_demand
from .axes import draw_picture
from .dxf import save_dxf
from .end_view import end_view, turning_view
from .lever import lever_picture
from .picture import Arrow, Body, Box, Disc, Line, Picture, Words
from .placement import place_wheels
from .series import scheme_picture
from .svg import train_svg
from .svg_text import as_svg
from .tikz import as_tikz
from .velocities import velocity_picture

if TYPE_CHECKING:
    from .section import section_picture
else:
    __getattr__, __dir__ = on_demand(__name__, {"section_picture": ".section"})  # it loads the design toolkit

__all__ = [
    "Arrow",
    "Body",
    "Box",
    "Disc",
    "Line",
    "Picture",
    "Words",
    "as_svg",
    "as_tikz",
    "draw_picture",
    "end_view",
    "lever_picture",
    "place_wheels",
    "save_dxf",
    "scheme_picture",
    "section_picture",
    "train_svg",
    "turning_view",
    "velocity_picture",
]
