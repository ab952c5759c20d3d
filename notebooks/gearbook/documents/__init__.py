"""A solution's Markdown and drawings in other forms: for a page, a notebook, a terminal and LaTeX."""

from .drawings import drawings_in, markdown_images, notebook_figures, page_figures
from .latex import as_latex, latex_picture
from .plain_text import as_plain_text
from .workbench import Lesson, for_workbench

__all__ = [
    "Lesson",
    "as_latex",
    "as_plain_text",
    "drawings_in",
    "for_workbench",
    "latex_picture",
    "markdown_images",
    "notebook_figures",
    "page_figures",
]
