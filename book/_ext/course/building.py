"""The course's folder."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from gearbook import CHAPTERS, problems

from ..site.hosting import Hosting
from ..site.portable import for_download, without_solutions
from .slides import print_decks, write_decks

SAMPLE_SEED = "sample"
SAMPLE_CLASS = 3


def build_course(notebooks: Mapping[str, Any], folder: Path) -> None:
    """Replace the folder with slides, student notebooks, sample sheets with their keys, and a Moodle bank."""
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "notebooks").mkdir(parents=True)
    hosting = Hosting.from_environment()
    for chapter, notebook in notebooks.items():
        nbformat.write(for_download(without_solutions(notebook), hosting), folder / "notebooks" / f"{chapter}.ipynb")
        work = problems.set_work(SAMPLE_CLASS, chapter, SAMPLE_SEED)
        work.save(folder / "problems" / chapter, title=f"Planetary gears, week {CHAPTERS.index(chapter) + 1}")
    problems.moodle_xml(folder / "problems" / "moodle.xml", seed=SAMPLE_SEED)
    print_decks(write_decks(notebooks, folder / "slides"))
