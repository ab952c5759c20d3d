"""Sheets and keys as pages to print. Their formulas are MathML, so they need no script and no network."""

import re
from collections.abc import Iterable
from html import escape, unescape
from typing import TYPE_CHECKING

from ..text import as_html, inline_html

if TYPE_CHECKING:
    from .setting import Sheet, Work

STYLE = """
@page { margin: 18mm; }
body { font: 11pt/1.45 Georgia, serif; max-width: 46rem; margin: 1rem auto; padding: 0 1rem; }
section + section { break-before: page; margin-top: 3rem; }
h1 { font-size: 1.3rem; border-bottom: 1px solid; overflow-wrap: anywhere; }
h2 { font-size: 1.05rem; margin: 1.2rem 0 0; break-after: avoid; }
p:has(+ .math) { break-after: avoid; }
table { border-collapse: collapse; margin: 0.5rem 0; break-inside: avoid; }
th, td { border: 1px solid #888; padding: 0.2rem 0.6rem; text-align: left; }
.answers td:last-child { width: 9rem; }
.math { break-inside: avoid; }
mtd[columnalign="left"] { text-align: -webkit-left; padding-left: 0; }
mtd[columnalign="right"] { text-align: -webkit-right; padding-right: 0; }
"""
ADVICE = "Show your working. Keep at least four significant digits along the way and in your answers."


def sheets_page(work: "Work", title: str) -> str:
    """Every student's sheet."""
    return _page(title, (_sheet(work, sheet, title, key=False) for sheet in work.sheets))


def key_page(work: "Work", title: str) -> str:
    """A table of all the answers, and then every student's problems with their working."""
    title = f"{title}: key"
    summary = f"<section><h1>{escape(title)}</h1>{work.table().html()}</section>"
    return _page(title, [summary, *(_sheet(work, sheet, title, key=True) for sheet in work.sheets)])


def with_mathml(html: str) -> str:
    """The book's own HTML, with MathML in the place of its LaTeX."""
    from latex2mathml.converter import convert  # the rest of `problems` needs NumPy only

    def formula(found: re.Match[str]) -> str:
        latex = re.sub(r"\{(aligned|gathered)\}", "{split}", unescape(found[2]))
        return convert(latex, display="block" if found[1] == "[" else "inline")

    return re.sub(r'(?<=class="math">)\\([(\[])(.*?)\\[)\]](?=</)', formula, html, flags=re.DOTALL)


def _page(title: str, sections: Iterable[str]) -> str:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{STYLE}</style>'
    return f'<!doctype html><html lang="en"><head>{head}</head><body>{"".join(sections)}</body></html>\n'


def _sheet(work: "Work", sheet: "Sheet", title: str, key: bool) -> str:
    labels = iter(sheet.questions)
    name_line = "" if sheet.student else f"<p>Name: {'_' * 40}</p>"
    parts = [] if key else [name_line, f"<p>{ADVICE}</p>"]
    for number, (kind, problem) in enumerate(zip(work.kinds, sheet.problems, strict=True), 1):
        rows = []
        for question in problem.questions.values():
            answer = f"{question.value:.6g} ± {question.margin:.2g}".replace("-", "−") if key else ""
            rows.append(f"<tr><th>{next(labels)}</th><td>{inline_html(question.prompt)}</td><td>{answer}</td></tr>")
        parts.append(f"<h2>{number}. {escape(kind.title)}</h2>{as_html(problem.statement)}")
        parts.append(f'<table class="answers">{"".join(rows)}</table>')
        if key:
            parts.append(problem.solution.html())
    heading = " · ".join(filter(None, [title, f"No. {sheet.number}", sheet.student]))
    return f"<section><h1>{escape(heading)}</h1>{with_mathml(''.join(parts))}</section>\n"
