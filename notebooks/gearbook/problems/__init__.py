"""Problems of the sort set in exams, with other numbers for every seed and a worked solution for each."""

from typing import TYPE_CHECKING

from gearlib.aliases import on_demand

from .bank import KINDS, PRACTICE_SEEDS, kinds, kinds_of, make
from .problem import Checked, Kind, Problem
from .question import Question

# Setting and marking need gearlib's toolkit, which a chapter must not load.
_FOR_A_CLASS = dict.fromkeys(["Mark", "Marks", "Sheet", "Work", "load_work", "moodle_xml", "set_work"], "..classwork")
if TYPE_CHECKING:
    from ..classwork import Mark, Marks, Sheet, Work, load_work, moodle_xml, set_work
else:
    __getattr__, __dir__ = on_demand(__name__, _FOR_A_CLASS)


def practice(chapter: str, edition: int = 1) -> None:
    """Show a chapter's problems in a notebook, with fields for the answers."""
    from .practising import show_practice  # needs ipywidgets

    show_practice(chapter, edition)


__all__ = [
    "KINDS",
    "PRACTICE_SEEDS",
    "Checked",
    "Kind",
    "Mark",
    "Marks",
    "Problem",
    "Question",
    "Sheet",
    "Work",
    "kinds",
    "kinds_of",
    "load_work",
    "make",
    "moodle_xml",
    "practice",
    "set_work",
]
