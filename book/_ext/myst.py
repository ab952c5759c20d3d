"""Writing MyST directives."""

import json
import re

from .running import ROOT, RUNS

PAGE_LINK = re.compile(r"\[([^\[\]]*)\]\(([\w./-]+)\.(?:md|ipynb)(#[^)]*)?\)")
"""A link to a page of the book: its words, the page's path without the suffix, and any anchor."""


def directive(name: str, /, argument: str = "", body: str = "", **options: str) -> str:
    """A fenced directive, with a fence longer than any inside it. Write `class_` for the option `class`."""
    fence = "`" * (max(map(len, re.findall(r"`{3,}", body)), default=2) + 1)
    lines = [f":{key.rstrip('_')}: {json.dumps(value, ensure_ascii=False)}" for key, value in options.items()]
    return "\n".join([f"{fence}{{{name}}} {argument}".rstrip(), *lines, *(["", body] if body else []), fence])


def run_file(chapter: str, name: str) -> str:
    """The address, from the book's root, of a file that a chapter's run exported."""
    return f"/{(RUNS / chapter / name).relative_to(ROOT).as_posix()}"
