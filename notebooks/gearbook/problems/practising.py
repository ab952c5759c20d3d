"""A chapter's practice problems in a notebook. The built book has the same in its pages."""

import html
from functools import partial
from itertools import cycle
from typing import Any

import ipywidgets as widgets

from gearlib.show import publish
from gearlib.show.plots.explorer import WIDGET_TYPE

from ..text import inline_html
from .bank import PRACTICE_SEEDS, kinds_of
from .problem import Kind


class Practice:
    """One kind of problem, with a field for each answer and buttons to check, to see the working and to go on."""

    def __init__(self, kind: Kind) -> None:
        self._problems = map(kind.make, cycle(PRACTICE_SEEDS))
        self.statement = widgets.HTMLMath()
        self.working = widgets.HTMLMath()
        self._form = widgets.VBox()
        actions = {"Check": self.check, "Show the working": self.show_working, "Other numbers": self.next_problem}
        buttons = [widgets.Button(description=words) for words in actions]
        for button, action in zip(buttons, actions.values(), strict=True):
            button.on_click(action)
        title = widgets.HTML(f"<h3>{html.escape(kind.title)}</h3>")
        self.widget = widgets.VBox([title, self.statement, self._form, widgets.HBox(buttons), self.working])
        self.next_problem()

    def next_problem(self, _button: Any = None) -> None:
        """Go on to other numbers."""
        self.problem = next(self._problems)
        self.statement.value = self.problem.html()
        self.working.value = ""
        self.fields = {name: widgets.Text(layout={"width": "9em"}) for name in self.problem.questions}
        self.verdicts = {name: widgets.HTML() for name in self.problem.questions}
        rows = []
        for name, question in self.problem.questions.items():
            asked = f"{inline_html(question.prompt)} ({question.precision})"
            prompt = widgets.HTMLMath(asked, layout={"width": "26em"})
            self.fields[name].observe(partial(_clear, self.verdicts[name]), "value")
            rows.append(widgets.HBox([prompt, self.fields[name], self.verdicts[name]]))
        self._form.children = rows

    def check(self, _button: Any = None) -> None:
        """Put a verdict beside each field."""
        checked = self.problem.check({name: field.value for name, field in self.fields.items()})
        for name, verdict in checked.verdicts.items():
            self.verdicts[name].value = html.escape(verdict.message)

    def show_working(self, _button: Any = None) -> None:
        """Show the worked solution."""
        self.working.value = self.problem.solution.html()


def _clear(verdict: Any, _change: Any) -> None:
    verdict.value = ""


def show_practice(chapter: str, edition: int) -> None:
    """Show a `Practice` for each of a chapter's kinds. A notebook that is not running shows the statements."""
    kinds = kinds_of(chapter, edition)
    panels = [Practice(kind) for kind in kinds]
    view = {"version_major": 2, "version_minor": 0, "model_id": widgets.VBox([p.widget for p in panels]).model_id}
    statements = [f"**{kind.title}.** {panel.problem.statement}" for kind, panel in zip(kinds, panels, strict=True)]
    if edition > 1:
        statements.append("*Run this cell to see the diagrams, and to check your answers.*")
    publish({WIDGET_TYPE: view, "text/markdown": "\n\n".join(statements)}, "practice", chapter=chapter)
