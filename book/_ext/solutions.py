"""The PDF's appendix of solutions. Paper cannot fold, so a solution must not stand under its exercise."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx_exercise.nodes import exercise_enumerable_node, solution_node

from .printing import raw_latex, room_for

OPENING = r"""
\appendix\bookmarksetup{startatroot}\addtocontents{toc}{\bigskip}
\chapter{Solutions to the exercises}
"""


def move_solutions(app: Any, tree: Any, page: str) -> None:
    """Move every solution to the end of the PDF, and link it and its exercise to each other."""
    if app.builder.format != "latex":
        return
    exercises = {exercise["label"]: exercise for exercise in tree.findall(exercise_enumerable_node)}
    chapters: dict[str, Any] = {}
    for solution in list(tree.findall(solution_node)):
        name, exercise = solution["docname"], exercises[solution["target_label"]]
        if name not in chapters:
            chapters[name] = addnodes.start_of_file(docname=name)  # so that labels inside keep their chapter's name
            chapters[name] += _heading("section", app.env.titles[name])
        there, back = f"{name}:{solution['label']}", f"{name}:{exercise['label']}:text"
        exercise.insert(1, _label(back))  # inside the box, which may move to the next page
        exercise += _pointer("Solution", there)
        chapters[name] += [_heading("subsection", exercise[0]), _label(there)]
        chapters[name] += [*solution[-1].children, _pointer("Exercise", back)]
        solution.parent.remove(solution)
    if chapters:
        tree += [raw_latex(OPENING), *chapters.values()]


def _heading(level: str, title: Any) -> Any:
    words = [part.deepcopy() for part in title.children]
    room = room_for(12 if level == "section" else 8)
    return nodes.inline("", "", room, raw_latex(f"\n\\{level}*{{"), *words, raw_latex("}\n"))


def _label(label: str) -> Any:
    return raw_latex(rf"\phantomsection\label{{{label}}}")


def _pointer(what: str, label: str) -> Any:
    link = rf"\hyperref[{label}]{{{what} on page~\pageref*{{{label}}}}}"
    return raw_latex(rf"\par\nopagebreak{{\raggedleft\footnotesize {link}\par}}")
