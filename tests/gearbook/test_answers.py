"""Which names a cell sees, in any order of running. Whole chapters are run in test_install and the browser tests."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from IPython.core.events import EventManager, available_events

from gearbook import answers

CHAPTER = "import numpy as np; p2 = 'symbol'; rows = {'a': [1]}; teeth = np.array([18]); slider = lambda: p2"
SOLUTION = "first = sum(rows['a']) + teeth[0]"
CHECK = "seen = p2, first"


class Notebook:
    """As much of a kernel as the guard uses. A cell with no id is run as in a batch."""

    def __init__(self, monkeypatch):
        self.user_ns, self.user_ns_hidden, self.metadata = {}, {}, {}
        self.events = EventManager(self, available_events)
        monkeypatch.setattr(answers, "running_cell", lambda: self.metadata)
        self.guard = answers.Guard(self)

    def run(self, source, cell_id=None, *tags):
        self.metadata = {"cellId": cell_id, "tags": tags} if cell_id else {}
        self.events.trigger("pre_run_cell", SimpleNamespace(raw_cell=source))
        exec(source, self.user_ns)
        seen = self.user_ns.pop("seen", None)
        self.events.trigger("post_run_cell", None)
        return seen

    def run_chapter(self):
        self.guard.begin_chapter()
        self.run(CHAPTER, "chapter")
        self.guard.book_marks = {answers.cell_mark(SOLUTION), answers.cell_mark(CHECK)}


@pytest.fixture
def notebook(monkeypatch):
    notebook = Notebook(monkeypatch)
    notebook.run_chapter()
    return notebook


@pytest.mark.parametrize("cell", [("one", "answer"), ("added",), ()], ids=["answer", "added cell", "batch"])
@pytest.mark.parametrize("typed", ["p2 = first = sum = 2.8", "rows['a'].append(5); teeth *= 2", "del p2, rows"])
def test_no_cell_of_the_reader_reaches_a_solution_a_check_or_a_slider(notebook, cell, typed):
    notebook.run(typed, *cell)
    notebook.run(SOLUTION)
    notebook.run("first = 0", *cell)
    assert notebook.run(CHECK) == ("symbol", 19)
    assert notebook.user_ns["slider"]() == "symbol"


@pytest.mark.parametrize("typed", ["np.pi = 3", "del np.pi", "import math; math.pi = 3"])
def test_an_answer_that_assigns_to_a_library_changes_it_for_that_cell_alone(notebook, monkeypatch, typed):
    for library in np, math:
        monkeypatch.setattr(library, "pi", library.pi)  # so that a failure here spoils no other test
    notebook.run(typed, "one", "answer")
    assert notebook.run("import math; seen = np.pi, math.pi", "chapter") == (math.tau / 2, math.tau / 2)


def test_an_exercise_keeps_its_values_and_the_next_starts_from_the_chapters(notebook):
    notebook.run("p2 = 2.8; first = 'mine'; rows['a'].append(5)", "one", "answer")
    notebook.run(SOLUTION, "solution")
    look = "seen = p2, first, rows['a']"
    assert notebook.run(look, "added") == (2.8, "mine", [1, 5])
    assert notebook.run(look, "two", "answer") == ("symbol", "mine", [1])
    assert notebook.run(look, "one", "answer") == (2.8, "mine", [1, 5])


@pytest.mark.parametrize(("between", "opening"), [([SOLUTION], ""), ([], "# Your answer\n")])
def test_in_a_batch_an_exercise_ends_at_a_solution_or_at_the_next_answers_comment(notebook, between, opening):
    notebook.run("p2 = 2.8")
    assert notebook.run("seen = p2") == 2.8
    for source in between:
        notebook.run(source)
    assert notebook.run(f"{opening}seen = p2") == "symbol"


def test_a_cell_of_the_chapter_can_still_be_changed_and_sees_no_answer(notebook):
    notebook.run("p2 = 2.8", "one", "answer")
    notebook.run("p2 = 'other ' + p2", "chapter")
    assert notebook.run("seen = p2", "one", "answer") == notebook.user_ns["slider"]() == "other symbol"


def test_run_all_starts_afresh_even_if_an_answer_was_run_before_the_chapter(notebook):
    notebook.run("p2 = 2.8", "one", "answer")
    notebook.user_ns["sum"] = 3
    notebook.run_chapter()
    assert notebook.run("seen = p2, sum([1])", "one", "answer") == ("symbol", 1)
