"""Sheets and keys as pages to print. Their formulas are MathML, so they need no script and no network."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape, unescape

from gearlib.base import Table, with_progress
from gearlib.course import Student

from ..problems.problem import Problem
from ..problems.question import Question
from ..text import inline_html, plain
from .saved import Saved
from .sheets import Sheet

STYLE = """
@page { margin: 16mm; }
body { font: 11pt/1.4 Georgia, serif; max-width: 46rem; margin: 1rem auto; padding: 0 1rem; }
section + section { break-before: page; margin-top: 3rem; }
h1 { font-size: 1.3rem; border-bottom: 1px solid; overflow-wrap: anywhere; }
h2 { font-size: 1.05rem; margin: 1.2rem 0 0; break-after: avoid; }
h2 small { float: right; font-weight: normal; max-width: 45%; overflow: hidden; white-space: nowrap; }
p { margin: 0.5rem 0; }
p:has(+ .math), p:has(+ table) { break-after: avoid; }
table { border-collapse: collapse; margin: 0.5rem 0; }
th, td { border: 1px solid #888; padding: 0.2rem 0.5rem; text-align: left; }
tr, .table, .math, .problem, .boxes { break-inside: avoid; }
.problem:first-of-type { break-inside: auto; }
.key { font-size: 9.5pt; width: 100%; margin-bottom: 1.5rem; }
.key td:nth-child(2), .typed { overflow-wrap: anywhere; }
.boxes { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: center; }
.diagram { margin: 0; flex: 0 1 18rem; }
.diagram svg { max-width: 100%; height: auto; max-height: 58mm; }
.answers { flex: 1 1 22rem; font-size: 10pt; }
.answers small { display: block; color: #444; white-space: nowrap; }
.feedback .answers { flex-basis: 100%; }
.boxes:has(tr:nth-child(9)) { display: block; break-inside: auto; }
.boxes:has(tr:nth-child(9)) .answers { width: 100%; }
.box { width: 7rem; }
.math { overflow-x: auto; }
mtd[columnalign="left"] { text-align: -webkit-left; padding-left: 0; }
mtd[columnalign="right"] { text-align: -webkit-right; padding-right: 0; }
@media print { body { margin: 0; padding: 0 1px; max-width: none; } section + section { margin: 0; } }
"""
ADVICE = (
    "Show your working, and keep at least four significant digits along the way. Give each answer as one number, in "
    "the unit and to the digits that its box names, as in −458.3 or −458,3. Put no mark between the thousands."
)
KEY_COLUMNS = 7  # as many answers as fit across a page beside a name


def pages(work: Saved) -> dict[str, str]:
    """By file name: all the sheets, each one alone, and the key with its working."""
    sheets = []
    keys = []
    labels = list(work.points)
    title = f"{work.title}: key"
    for student, sheet in zip(with_progress(work.students, "Writing the sheets"), work.sheets, strict=True):
        sheets.append(section(work.title, student, _sheet(work, sheet, key=False)))
        keys.append(section(title, student, _sheet(work, sheet, key=True)))
    parts = [labels[start : start + KEY_COLUMNS] for start in range(0, len(labels), KEY_COLUMNS)]
    summary = "".join(_with_repeated_head(key_table(work.sheets, part)) for part in parts)
    files = {
        "sheets.html": page(work.title, sheets),
        "key.html": page(title, [f"<section><h1>{escape(title)}</h1>{summary}</section>", *keys]),
    }
    for student, sheet_html in zip(work.students, sheets, strict=True):
        files[f"sheets/{file_name(student, 'sheet')}"] = page(work.title, [sheet_html])
    return files


def key_table(sheets: Sequence[Sheet], labels: Sequence[str], title: str = "") -> Table:
    """Each student's right answers to some parts."""
    rows = []
    for sheet in sheets:
        questions = sheet.questions
        rows.append([sheet.number, sheet.student, *(questions[label].printed for label in labels)])
    return Table(["No.", "Student", *labels], rows, title=title)


def file_name(student: Student, what: str) -> str:
    """A name that is safe on every system, and that the sheet's number keeps apart from a namesake's."""
    words = re.findall(r"[^\W_]+", student.name)
    return "-".join([f"{student.number:03}", *filter(None, ["-".join(words)[:50]]), what]) + ".html"


def page(title: str, sections: Iterable[str]) -> str:
    """A whole page."""
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><style>{STYLE}</style>"
    )
    return f'<!doctype html><html lang="en"><head>{head}</head><body>{"".join(sections)}</body></html>\n'


def section(title: str, student: Student, content: str) -> str:
    """One student's part of a page, under their name."""
    heading = " · ".join(filter(None, [title, f"No. {student.number}", student.name]))
    address = " · ".join(filter(None, [student.id_number, student.email]))
    line = f"<p>{escape(address)}</p>" if address else ""
    return f"<section><h1>{escape(heading)}</h1>{line}{with_mathml(content)}</section>\n"


def problem_html(heading: str, aside: str, problem: Problem, rows: Iterable[str]) -> str:
    """A problem with its diagram and a table of its parts, which stay together on one page if they fit on one."""
    statement, mark, diagram = problem.html().partition("<figure")
    return (
        f'<div class="problem"><h2>{escape(heading)} <small>{escape(aside)}</small></h2>{statement}'
        f'<div class="boxes">{mark}{diagram}<table class="answers">{"".join(rows)}</table></div></div>'
    )


def key_text(question: Question) -> str:
    """The right answer with its tolerance."""
    answer = plain(question.value, question.digits)
    return f"{answer} ±\u00a0{plain(question.margin, 2)}" if question.margin else answer


def points_text(points: float) -> str:
    """So many points, in words."""
    return f"{round(points, 2):g} point{'s' * (points != 1)}"


def with_mathml(html: str) -> str:
    """The book's own HTML, with MathML in the place of its LaTeX."""
    formulas = r'(?<=class="math">)\\([(\[])(.*?)\\[)\]](?=</)'
    return re.sub(formulas, lambda found: _mathml(found[2], found[1] == "["), html, flags=re.DOTALL)


@lru_cache(maxsize=65536)  # the feedback of a large class repeats the formulas of its key
def _mathml(latex: str, is_block: bool) -> str:
    from latex2mathml.converter import convert  # the rest of the package needs NumPy only

    latex = re.sub(r"\{(aligned|gathered)\}", "{split}", unescape(latex))
    return convert(latex, display="block" if is_block else "inline")


def _with_repeated_head(table: Table) -> str:
    head, _, body = table.html().removeprefix("<table>").partition("</tr>")
    return f'<table class="key"><thead>{head}</tr></thead>{body}'


def _sheet(work: Saved, sheet: Sheet, key: bool) -> str:
    name_line = "" if sheet.student else f"<p>Name: {'_' * 40}</p>"
    parts = [] if key else [name_line, f"<p>{ADVICE}</p>"]
    for place, (problem, names) in enumerate(zip(sheet.problems, sheet.labels, strict=True)):
        rows = []
        for label, name in names.items():
            question = problem.questions[name]
            terms = f"{question.precision}; {points_text(work.points[label])}"
            asked = f"{inline_html(question.prompt)} <small>{terms}</small>"
            rows.append(f'<tr><th>{label}</th><td>{asked}</td><td class="box">{key_text(question) * key}</td></tr>')
        heading = f"{place + 1}. {work.dealer.kinds[place].title}"
        parts.append(problem_html(heading, f"Sheet {sheet.number}", problem, rows))  # a loose page finds its owner
        if key:
            parts.append(problem.solution.html())
    return "".join(parts)
