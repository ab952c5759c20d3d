"""Showing a figure with its caption, and exporting it for the book."""

import base64
import csv
import html
import io
import re
from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure
from PIL import Image

from ...base import one_line
from ..output import export_folder, next_number, publish
from .checksum import checksum
from .plot_data import plot_rows
from .standby import WIDGET_TYPE, show_standby

DPI = 110


def show_figure(figure: Figure, name: str, *, caption: str, alt: str, data: Mapping[str, Any] | None = None) -> None:
    """Show a figure. In a build it is also written as `name`.svg and .pdf, and its points as .csv.

    `caption` is Markdown, and `alt` describes the picture to someone who cannot see it. Points are read from the
    lines, dots and bars; a surface or a map gives them as `data`, arrays by column name, or has them as `figure.data`.
    """
    rows = plot_rows(figure, getattr(figure, "data", None) if data is None else data)
    show_picture("figure", name, caption, alt, png(figure), checksum(figure))
    if folder := export_folder():
        figure.savefig(folder / f"{name}.svg", metadata={"Date": None}, dpi=200)
        figure.savefig(folder / f"{name}.pdf", metadata={"CreationDate": None}, dpi=200)
        if rows:
            with open(folder / f"{name}.csv", "w", newline="", encoding="utf-8-sig") as file:
                csv.writer(file).writerows(rows)


def show_animation(svg: str, still: Figure, name: str, *, caption: str, alt: str) -> None:
    """Show an animated SVG. The PDF prints `still` in its place."""
    picture = png(still)
    show_picture("animation", name, caption, alt, picture, checksum(still), also={"image/svg+xml": svg})
    if folder := export_folder():
        (folder / f"{name}.svg").write_text(svg, encoding="utf-8")
        (folder / f"{name}.png").write_bytes(picture)


def show_picture(
    kind: str,
    name: str,
    caption: str,
    alt: str,
    picture: bytes,
    summary: str,
    *,
    also: Mapping[str, Any] | None = None,
    **record: Any,
) -> None:
    """Publish a PNG, any richer forms of it, and then its caption. `summary` is the text that nbval compares."""
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise ValueError(f"name must be lower-case words joined by hyphens, not {name!r}")
    if not caption.strip() or not alt.strip():
        raise ValueError(f"{name} needs both a caption and alt text")
    caption, alt = one_line(caption), one_line(alt)
    forms = {"image/png": base64.b64encode(picture).decode(), "text/plain": f"<{name}: {summary}>", **(also or {})}
    if number := next_number("figure", name):
        record["number"] = number
    publish(forms, kind, name=name, caption=caption, alt=alt, **record)
    if WIDGET_TYPE in forms:
        show_standby(f'<img src="data:image/png;base64,{forms["image/png"]}" alt="{html.escape(alt)}">')
    publish({"text/markdown": f"**Figure {number}.** {caption}" if number else caption}, "caption")


def png(figure: Any) -> bytes:
    """The figure as a small palette PNG. Its layout is then frozen, which makes later saves quick."""
    figure.set_dpi(DPI)
    figure.canvas.draw()
    figure.set_layout_engine("none")
    image = Image.frombuffer("RGBA", figure.canvas.get_width_height(), figure.canvas.buffer_rgba()).convert("RGB")
    image = image.quantize(256, Image.Quantize.FASTOCTREE)
    # Quantising averages near-whites into the ground; put it back to white.
    image.putpalette([255 if level > 251 else level for level in image.getpalette() or []])
    buffer = io.BytesIO()
    image.save(buffer, "PNG")
    return buffer.getvalue()
