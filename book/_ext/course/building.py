"""The course's folder."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from gearbook import CHAPTERS, problems
from gearbook.problems.bank import LATEST

from ..site.hosting import Hosting
from ..site.portable import CLASS_LIBRARIES, SET_AND_MARK, for_download, without_solutions
from ..site.wheels import build_wheel
from .kit import write_kit
from .slides import print_decks, read_decks, write_decks

SAMPLE_SEED = "sample"
SAMPLE_CLASS = 3


def build_course(notebooks: Mapping[str, Any], folder: Path) -> None:
    """Replace the folder with slides, notebooks for students and lecturer, sample work, a Moodle bank, and a zip."""
    decks = read_decks(notebooks)
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "notebooks").mkdir(parents=True)
    build_wheel(folder / "notebooks")
    hosting = Hosting.from_environment()
    for chapter, notebook in notebooks.items():
        students = for_download(without_solutions(notebook), hosting, beside=True)
        nbformat.write(students, folder / "notebooks" / f"{chapter}.ipynb")
    for week, chapter in enumerate(CHAPTERS, start=1):
        work = problems.set_work(SAMPLE_CLASS, chapter, SAMPLE_SEED, edition=LATEST)
        work.save(folder / "problems" / chapter, title=f"Planetary gears, week {week}")
    lecturers = for_download(nbformat.read(SET_AND_MARK, as_version=4), hosting, CLASS_LIBRARIES)
    nbformat.write(lecturers, folder / "notebooks" / SET_AND_MARK.name)
    work = problems.set_work(SAMPLE_CLASS, "term-project", SAMPLE_SEED, edition=LATEST)
    work.save(folder / "problems" / "term-project", title="Planetary gears, term project")
    problems.moodle_xml(folder / "problems" / "moodle.xml", seed=SAMPLE_SEED, edition=LATEST)
    print_decks(write_decks(decks, folder / "slides"))
    write_kit(folder, {chapter: decks[chapter].title for chapter in CHAPTERS})
