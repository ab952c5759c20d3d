"""The PDF's subject index. book/subjects.toml lists the entries, each with a pattern for the words that treat it."""

import re
import tomllib
from collections import Counter
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.util import logging

from .printing import raw_latex
from .running import ROOT

MOST_PLACES = 5
IN_TITLE = 5  # a mention in a section's title counts as so many


def index_subjects(app: Any, tree: Any, page: str) -> None:
    """Point each entry to its first mention, and to the sections that say most about it."""
    if app.builder.format != "latex":
        return
    chapters = [file for file in tree.findall(addnodes.start_of_file) if file["docname"].startswith("notebooks/")]
    paragraphs = [
        (paragraph, " ".join(paragraph.astext().split()))
        for chapter in chapters
        for paragraph in chapter.findall(nodes.paragraph)
        if isinstance(paragraph.parent, nodes.section)
    ]
    subjects = tomllib.loads((ROOT / "book" / "subjects.toml").read_text(encoding="utf-8"))
    for entry, words in subjects.items():
        places = _places(re.compile(rf"\b(?:{words or entry})", re.IGNORECASE), paragraphs)
        if not places:
            logging.getLogger(__name__).warning(f"no chapter treats {entry!r}, which is in book/subjects.toml")
        for paragraph in places:
            paragraph.insert(0, raw_latex(rf"\index{{{entry}}}"))


def _places(pattern: re.Pattern[str], paragraphs: list[tuple[Any, str]]) -> list[Any]:
    first: dict[Any, Any] = {}
    weights: Counter[Any] = Counter()
    for paragraph, text in paragraphs:
        section = paragraph.parent
        titled = section not in first and bool(pattern.search(section[0].astext()))
        if weight := len(pattern.findall(text)) + IN_TITLE * titled:
            first.setdefault(section, paragraph)
            weights[section] += weight
    sections = [*list(first)[:1], *(section for section, _ in weights.most_common(MOST_PLACES - 1))]
    return [first[section] for section in dict.fromkeys(sections)]
