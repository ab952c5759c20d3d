"""A chapter's practice problems in its page. Everything is worked out here, and _static/practice.js only compares."""

import json
from html import escape
from typing import Any

from gearbook.documents import latex_picture
from gearbook.problems import PRACTICE_SEEDS, Kind, Problem, kinds_of
from gearbook.problems.bank import LATEST
from gearbook.problems.question import NOT_READ, SECOND_READING
from gearbook.text import inline_html
from gearlib.base import READING_RULES, spellings

from .myst import directive


def practice(chapter: str) -> str:
    """MyST: on the site a form for each kind, and in the PDF its first problem with the answers."""
    parts = []
    for kind in kinds_of(chapter, LATEST):
        problems = [kind.make(seed) for seed in PRACTICE_SEEDS]
        parts.append(directive("raw", "html", _form(kind, problems)))
        parts.append(directive("only", "latex", _printed(kind, problems[0])))
    return "\n\n".join(parts)


def _printed(kind: Kind, problem: Problem) -> str:
    parts = [f"**{kind.title}.** {problem.statement}"]
    if problem.picture:
        drawing = rf"\nopagebreak{{\centering {latex_picture(problem.picture)}\par}}\nopagebreak"
        parts.append(directive("raw", "latex", drawing))
    return "\n\n".join([*parts, f"*Answers.* {problem.key}"])


def _variant(problem: Problem, lines: dict[str, int]) -> dict[str, Any]:
    """The variants' diagrams have much in common, so each is a list of numbers of the `lines` that they share."""
    questions = {
        name: {
            "prompt": f"{inline_html(question.prompt)} <small>({question.precision})</small>",
            "spellings": spellings(question.typed_unit),
            "windows": question.windows(),
        }
        for name, question in problem.questions.items()
    }
    statement = [lines.setdefault(line, len(lines)) for line in problem.html().split("\n")]
    return {"statement": statement, "working": problem.solution.html(), "questions": questions}


def _form(kind: Kind, problems: list[Problem]) -> str:
    reader = {"rules": READING_RULES, "notRead": NOT_READ, "secondReading": SECOND_READING}
    lines: dict[str, int] = {}
    content = {"variants": [_variant(problem, lines) for problem in problems], "lines": list(lines), **reader}
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("</", r"<\/")
    return (
        f'<form class="practice" id="practice-{kind.name}" aria-label="{escape(kind.title)}">'
        f'<p class="title">{escape(kind.title)}</p><div class="statement">{problems[0].html()}</div>'
        '<div class="fields"></div><p class="actions" hidden><button type="submit">Check</button>'
        '<button type="button" class="other">Other numbers</button><span class="status" role="status"></span></p>'
        f'<details><summary>The working</summary><div class="working">{problems[0].solution.html()}</div></details>'
        f'<script type="application/json">{data}</script></form>'
    )
