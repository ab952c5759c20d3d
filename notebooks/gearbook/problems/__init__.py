"""Problems of the sort set in exams, with other numbers for every seed and a worked solution for each."""

from .bank import KINDS, PRACTICE_SEEDS, kinds_of, make
from .marking import Mark, Marks
from .moodle import moodle_xml
from .problem import Checked, Kind, Problem, Question
from .setting import Sheet, Work, set_work


def practice(chapter: str) -> None:
    """Show a chapter's problems in a notebook, with fields for the answers."""
    from .practising import show_practice  # needs ipywidgets

    show_practice(chapter)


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
    "kinds_of",
    "make",
    "moodle_xml",
    "practice",
    "set_work",
]
