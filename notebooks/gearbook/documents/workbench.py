"""A solution as the workbench shows it: the answer, the drawings, and then the working with its links into the book."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

from ..offers import as_buttons
from ..text import as_html
from .drawings import page_figures


class Lesson(NamedTuple):
    """The section of a chapter that teaches a step."""

    chapter: str
    heading: str

    @property
    def address(self) -> str:
        """As seen from any page of the book.

        >>> Lesson("foundations", "Speeds: Willis's relation").address
        '../notebooks/foundations.html#speeds-willis-s-relation'
        """
        anchor = "-".join(re.findall(r"\w+", self.heading.lower()))
        return f"../notebooks/{self.chapter}.html#{anchor}"


def for_workbench(
    answer: Sequence[str], drawings: Mapping[str, str], working: Sequence[str], lessons: Mapping[int, Lesson]
) -> str:
    """HTML from paragraphs of Markdown. `lessons` goes by the place of a paragraph in the working."""
    steps = [as_html(block) for block in working]
    for place, lesson in lessons.items():
        link = f' <a class="lesson" href="{lesson.address}">{escape(lesson.heading)}</a></p>'
        steps[place] = steps[place].removesuffix("</p>") + link
    result = as_buttons("\n".join(map(as_html, answer)))
    worked = as_buttons("\n".join(steps))
    return (  # MathJax then reads only what has the class "math", and never a name that was typed
        f'<div class="answer mathjax_ignore">{result}</div>{page_figures(drawings)}\n'
        f'<div class="working mathjax_ignore">{worked}</div>'
    )
