"""A chapter's practice problems in a notebook. The built book has the same in its pages."""

import html
import time
from functools import partial
from itertools import cycle
from typing import Any

import ipywidgets as widgets

from gearlib.show import publish, show_standby
from gearlib.show.plots.standby import WIDGET_TYPE

from ..text import inline_html
from .bank import PRACTICE_SEEDS, kinds_of
from .problem import Kind

_TYPING_LAG = 0.5  # seconds by which the last keys may reach the kernel later than the Enter after them


class Practice:
    """One kind of problem, with a field for each answer and buttons to check, to see the working and to go on.

    Enter in a field checks too.
    """

    def __init__(self, kind: Kind) -> None:
        self.title = kind.title
        self._problems = map(kind.make, cycle(PRACTICE_SEEDS))
        self._entered_at = -_TYPING_LAG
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
            self.fields[name].observe(partial(self._typed, name), "value")
            self.fields[name].on_msg(self._entered)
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

    def _entered(self, _field: Any, message: dict[str, Any], _buffers: Any) -> None:
        if message.get("event") == "submit":
            self.check()
            self._entered_at = time.monotonic()

    def _typed(self, name: str, _change: Any) -> None:
        if time.monotonic() - self._entered_at < _TYPING_LAG:
            self.check()
        else:
            self.verdicts[name].value = ""


def show_practice(chapter: str, edition: int) -> None:
    """Show a `Practice` for each of a chapter's kinds. A notebook that is not running shows the statements."""
    panels = [Practice(kind) for kind in kinds_of(chapter, edition)]
    view = {"version_major": 2, "version_minor": 0, "model_id": widgets.VBox([p.widget for p in panels]).model_id}
    statements = [f"**{panel.title}.** {panel.problem.statement}" for panel in panels]
    if edition > 1:
        statements.append("*Run all cells to see the diagrams, and to check your answers.*")
    publish({WIDGET_TYPE: view, "text/markdown": "\n\n".join(statements)}, "practice", chapter=chapter)
    stills = [f"<p><b>{html.escape(panel.title)}</b></p>{panel.problem.html()}" for panel in panels]
    show_standby("".join(stills))
