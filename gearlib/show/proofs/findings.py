"""Results of the book's own, which belong to no paper and so to no ledger."""

import re
from inspect import cleandoc

from ...base import one_line
from ..output import publish


def show_finding(name: str, *, title: str, text: str) -> None:
    """State a result of the book's own, here and on the findings page. `name` is a slug; the rest is Markdown."""
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise ValueError(f"a finding's name is lower-case words joined by hyphens, not {name!r}")
    title = one_line(title).rstrip(".")
    text = cleandoc(text)
    if not (title and text):
        raise ValueError(f"the finding {name} needs a title and a text")
    quote = "\n".join(f"> {line}".rstrip() for line in [f"**Finding: {title}**", "", *text.splitlines()])
    publish({"text/markdown": quote}, "finding", name=name, title=title, text=text)
