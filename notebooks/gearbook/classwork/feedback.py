"""A student's feedback page: their answers, their points, and the working for their own numbers."""

from collections.abc import Sequence
from html import escape

from gearlib.course import NOT_MARKED

from ..text import inline_html
from .paper import Paper
from .printing import key_text, page, points_text, problem_html, section

_HEAD = "<tr><th>Part</th><th>Asked for</th><th>Your answer</th><th>Key</th><th>Points</th><th>Remark</th></tr>"
_OPEN = "Not marked yet. Your lecturer will look at it."  # the reason is for the lecturer, and may name a classmate

_WHOSE = "Your lecturer must first find out which answers are yours."


def feedback_page(paper: Paper, title: str, problem_titles: Sequence[str]) -> str:
    """The page. One who handed nothing in sees no key, since they may yet sit the test; nor does one in doubt."""
    title = f"{title}: feedback"
    if paper.status == "absent":
        return page(title, [section(title, paper.student, "<p>We have no answers from you.</p>")])
    if paper.is_shared:
        result = _WHOSE if paper.status else _result(paper)
        return page(title, [section(title, paper.student, f"<p>{result}</p>")])
    sheet = paper.worked
    questions = sheet.questions
    parts = [f"<p><strong>{_result(paper)}</strong></p>"]
    for place, (problem, labels) in enumerate(zip(sheet.problems, sheet.labels, strict=True)):
        rows = [_HEAD]
        for label in labels:
            is_open = paper.verdicts[label].outcome == NOT_MARKED
            earned = "?" if is_open else f"{round(paper.earned(label), 2):g}"
            rows.append(
                f"<tr><th>{label}</th><td>{inline_html(questions[label].prompt)}</td>"
                f'<td class="typed">{escape(paper.typed.get(label, ""))}</td><td>{key_text(questions[label])}</td>'
                f"<td>{earned}\u00a0of\u00a0{round(paper.worth[label], 2):g}</td>"
                f"<td>{_OPEN if is_open else escape(paper.verdicts[label].message)}</td></tr>"
            )
        parts.append(problem_html(f"{place + 1}. {problem_titles[place]}", "", problem, rows))
        parts.append(problem.solution.html())
    return page(title, [section(title, paper.student, f'<div class="feedback">{"".join(parts)}</div>')])


def _result(paper: Paper) -> str:
    out_of = points_text(sum(paper.worth.values()))
    earned = round(sum(map(paper.earned, paper.verdicts)), 2)
    if paper.percent is None:
        return f"So far you have {earned:g} of {out_of}. Not marked yet: {', '.join(paper.unsettled)}."
    return f"You have {earned:g} of {out_of}, which is {round(paper.percent, 2):g} %."
