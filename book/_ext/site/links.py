"""A notebook's links to other pages of the book, once it has left the project. Each function rewrites one link."""

import posixpath
import re

from ..running import ROOT, chapter_number, notebook_paths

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
    words = link[1]
    if not is_to_chapter(link):
        page = (ROOT / "notebooks" / f"{link[2]}.md").read_text(encoding="utf-8")
        return f"{words} (see “{_title(page)}” in the book)"
    if _NUMBERED.match(link[3] or ""):  # the number names its chapter
        return words
    number = chapter_number(link[2])
    if words != _title(notebook_paths()[number - 1].read_text(encoding="utf-8")):
        return f"{words} (Chapter {number})"
    opens_sentence = re.search(r"(^|[.?!]|\n\n)[\s>]*$", link.string[: link.start()])
    return f"{'The' if opens_sentence else 'the'} chapter “{words}”"


def _title(file_text: str) -> str:
    """The first heading in the text of a Markdown file or of a notebook's file."""
    return str(re.findall(r'(?m)^(?: *")?# ([^\\\n"]+)', file_text)[0])
