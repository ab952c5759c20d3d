"""A chapter's practice problems in its page. Everything is worked out here, and _static/practice.js only compares."""

import json
from html import escape
from typing import Any

from gearbook.problems import PRACTICE_SEEDS, Kind, Problem, kinds_of
from gearbook.problems.question import NOT_READ, SECOND_READING
from gearbook.text import as_html, inline_html
from gearlib.base import READING_RULES, spellings

from .myst import directive


def practice(chapter: str) -> str:
    """MyST: on the site a form for each kind, and in the PDF its first statement with the answers."""
    parts = []
    for kind in kinds_of(chapter):
        problems = [kind.make(seed) for seed in PRACTICE_SEEDS]
        printed = f"**{kind.title}.** {problems[0].statement}\n\n*Answers.* {problems[0].key}"
        parts += [directive("raw", "html", _form(kind, problems)), directive("only", "latex", printed)]
    return "\n\n".join(parts)


def _variant(problem: Problem) -> dict[str, Any]:
    questions = {
        name: {
            "prompt": inline_html(question.prompt),
            "spellings": spellings(question.typed_unit),
            "windows": question.windows(),
        }
        for name, question in problem.questions.items()
    }
    return {"statement": as_html(problem.statement), "working": problem.solution.html(), "questions": questions}


def _form(kind: Kind, problems: list[Problem]) -> str:
    reader = {"rules": READING_RULES, "notRead": NOT_READ, "secondReading": SECOND_READING}
    data = json.dumps({"variants": list(map(_variant, problems)), **reader}, ensure_ascii=False).replace("</", r"<\/")
    return (
        f'<form class="practice" id="practice-{kind.name}" aria-label="{escape(kind.title)}">'
        f'<p class="title">{escape(kind.title)}</p><div class="statement">{as_html(problems[0].statement)}</div>'
        '<div class="fields"></div><p class="actions" hidden><button type="submit">Check</button>'
        '<button type="button" class="other">Other numbers</button><span class="status" role="status"></span></p>'
        f'<details><summary>The working</summary><div class="working">{problems[0].solution.html()}</div></details>'
        f'<script type="application/json">{data}</script></form>'
    )
