"""SVG drawings with their captions. A drawing's title is its caption and its text alternative."""

import base64
import re
from collections.abc import Mapping
from html import escape, unescape

from gearlib.base import markdown_text

_SCHEME = "data:image/svg+xml;base64,"


def page_figures(drawings: Mapping[str, str]) -> str:
    """HTML with the drawings themselves in it. The site's script gives those that turn a button."""
    figures = [
        f"<figure>{svg}<figcaption><strong>{escape(name.capitalize())}.</strong> {escape(_title(svg))}</figcaption>"
        "</figure>"
        for name, svg in drawings.items()
    ]
    return f'\n<div class="drawings">{"".join(figures)}</div>' if figures else ""


def notebook_figures(drawings: Mapping[str, str]) -> str:
    """HTML that a notebook shows even when it is not trusted. Each drawing can be folded, which hides its motion."""
    return "\n".join(
        f'<details open style="display: inline-block; vertical-align: top"><summary>{escape(name.capitalize())}'
        f'</summary><img alt="{escape(_title(svg))}" src="{_address(svg)}"></details>'
        for name, svg in drawings.items()
    )


def drawings_in(html: str) -> dict[str, str]:
    """The drawings from which `notebook_figures` made its HTML."""
    found = re.findall(rf'<summary>(.*?)</summary>.*?src="{re.escape(_SCHEME)}(.*?)"', html)
    return {unescape(name).lower(): base64.b64decode(text).decode() for name, text in found}


def markdown_images(drawings: Mapping[str, str]) -> list[str]:
    """A paragraph of Markdown for each drawing, which holds the drawing itself."""
    return [
        f"![{markdown_text(f'{name.capitalize()}. {_title(svg)}')}]({_address(svg)})" for name, svg in drawings.items()
    ]


def _title(svg: str) -> str:
    return unescape(svg.partition("<title>")[2].partition("</title>")[0])


def _address(svg: str) -> str:
    return _SCHEME + base64.b64encode(svg.encode()).decode()
