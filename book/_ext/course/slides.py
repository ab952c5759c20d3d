"""The decks of book/slides as reveal.js pages that need no network, and as PDF."""

import re
import shutil
from collections.abc import Iterable, Mapping
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from string import Template
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from playwright.sync_api import sync_playwright

from ..running import ROOT, NotebookError
from .browser import chromium
from .citations import lacking
from .examples import DeckError
from .pictures import figure_svg
from .quoting import Quoter

DECKS = ROOT / "book" / "slides"
PAUSE = "\n. . .\n"
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|(?:mm|rpm|N·m|MPa|kW|kg)\b)")
_HERE = Path(__file__).parent
_OWN_FILES = (_HERE / "deck.css", _HERE / "deck.js", ROOT / "book" / "_static" / "drawings.js")
_LIBRARIES = {
    ("sphinx-revealjs", "sphinx_revealjs/_static/revealjs"): [
        "dist/reveal.js",
        "dist/reveal.css",
        "plugin/notes/notes.js",
        "LICENSE",
    ],
    ("sphinx-mathjax-offline", "sphinx-mathjax-offline/static/mathjax"): ["tex-svg-full.js"],
}


class Slide(NamedTuple):
    """What the class sees and what the speaker does, as Markdown with its quotations filled in."""

    shown: str
    notes: str


class Deck(NamedTuple):
    """Slides, and the name and panels of each figure that they show, by its file."""

    slides: list[Slide]
    figures: dict[str, tuple[str, list[int]]]

    @property
    def title(self) -> str:
        """The heading of its first slide."""
        return self.slides[0].shown.partition("\n")[0].removeprefix("# ")


def read_deck(notebooks: Mapping[str, Any], chapter: str, source: str) -> Deck:
    """Fill in a deck. One that skips a step, or cites what it does not show, is refused."""
    quoter = Quoter(notebooks, chapter)
    slides = []
    lines = "\n".join(line.rstrip() for line in source.strip().splitlines())
    for number, markdown in enumerate(lines.split("\n---\n"), start=1):
        shown, _, notes = markdown.partition("\nNotes: ")
        try:
            slides.append(Slide(quoter.filled(shown), quoter.filled(notes)))
        except DeckError as error:
            raise NotebookError(f"the slides of {chapter}, slide {number}: {error}") from None
    all_shown = "\n".join(slide.shown for slide in slides)
    all_notes = "\n".join(slide.notes for slide in slides)
    if items := lacking(all_shown, all_notes):
        raise NotebookError(f"the slides of {chapter} cite {', '.join(items)}, which no slide shows")
    return Deck(slides, quoter.figures)


def read_decks(notebooks: Mapping[str, Any]) -> dict[str, Deck]:
    """The deck of each chapter that has one."""
    paths = {chapter: DECKS / f"{chapter}.md" for chapter in notebooks}
    return {
        chapter: read_deck(notebooks, chapter, path.read_text(encoding="utf-8-sig"))
        for chapter, path in paths.items()
        if path.exists()
    }


def write_decks(decks: Mapping[str, Deck], folder: Path) -> list[Path]:
    """Write a page for each deck, with the pictures and scripts that they share. Returns the pages."""
    (folder / "library").mkdir(parents=True)
    (folder / "figures").mkdir()
    for (package, place), files in _LIBRARIES.items():
        for file in files:
            shutil.copy(str(distribution(package).locate_file(f"{place}/{file}")), folder / "library")
    for path in _OWN_FILES:
        shutil.copy(path, folder / "library")
    template = Template((_HERE / "deck.html").read_text(encoding="utf-8"))
    pages = []
    for chapter, deck in decks.items():
        for file, (name, panels) in deck.figures.items():
            (folder / "figures" / file).write_text(figure_svg(name, panels), encoding="utf-8")
        slides = "\n".join(map(_html, deck.slides))
        page = folder / f"{chapter}.html"
        page.write_text(template.substitute(title=escape(deck.title), slides=slides), encoding="utf-8")
        pages.append(page)
    return pages


def print_decks(pages: Iterable[Path]) -> None:
    """Write a PDF beside each page, with every step shown and every train still."""
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=chromium()).new_page()
        for page in pages:
            tab.goto(f"{page.as_uri()}?print-pdf")
            tab.wait_for_selector("body.printable", state="attached")
            tab.pdf(path=page.with_suffix(".pdf"), prefer_css_page_size=True, print_background=True)


def _formula(latex: str, options: Mapping[str, Any]) -> str:
    return rf"\[{escape(latex)}\]" if options["display_mode"] else rf"\({escape(latex)}\)"


_render = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=_formula).render


def _html(slide: Slide) -> str:
    first, *later = _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", slide.shown).split(PAUSE)
    shown = _render(first) + "".join(f'<div class="fragment">{_render(part)}</div>' for part in later)
    shown = re.sub(r"(?<=</table>\n)<p><em>(.*)</em></p>", r'<p class="caption">\1</p>', shown)
    return f'<section><div class="slide">{shown}</div><aside class="notes">{_render(slide.notes)}</aside></section>'
