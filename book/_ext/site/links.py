"""A notebook's links to other pages of the book, once it has left the project. Each function rewrites one link."""

import posixpath
import re

from ..running import ROOT, chapter_number

_TITLE = re.compile(r'^(?: *")?# ([^\\\n"]+)', re.MULTILINE)
_NUMBERED = re.compile(r"#(eq|fig|table)-")


def to_site(link: re.Match[str], site: str) -> str:
    """A link to the page on the site at this address."""
    page = posixpath.normpath(f"notebooks/{link[2]}")
    return f"[{link[1]}]({site}{page}.html{link[3] or ''})"


def is_to_chapter(link: re.Match[str]) -> bool:
    """Whether it leads to a chapter, and not to a page of prose."""
    return chapter_number(link[2]) > 0


def in_words(link: re.Match[str]) -> str:
    """Words that say where the link would have led."""
    words, title = link[1], _title(link[2])
    if not title or _NUMBERED.match(link[3] or ""):  # a number names its chapter
        return words
    if not is_to_chapter(link):
        return f"{words} (see “{title}” in the book)"
    if words != title:
        return f"{words} (Chapter {chapter_number(link[2])})"
    opens_sentence = re.search(r"(^|[.?!]|\n\n)[\s>]*$", link.string[: link.start()])
    return f"{'The' if opens_sentence else 'the'} chapter “{words}”"


def _title(page: str) -> str:
    """The first heading of a page, in Markdown or in a notebook's JSON. Empty if there is no such page."""
    files = [ROOT / "notebooks" / f"{page}.{suffix}" for suffix in ("md", "ipynb")]
    heading = _TITLE.search("".join(file.read_text(encoding="utf-8") for file in files if file.exists()))
    return heading[1] if heading else ""
