"""The whole course as one zip file, with a first page that leads to each week."""

import zipfile
from collections.abc import Mapping
from pathlib import Path

from markdown_it import MarkdownIt

from gearlib import __version__

from ..running import ROOT

KIT = "planetary-gears-course.zip"
_WEEK = (
    "| {week} | {title} | [slides](slides/{chapter}.html), [PDF](slides/{chapter}.pdf) "
    "| [notebook](notebooks/{chapter}.ipynb) "
    "| [sheets](problems/{chapter}/sheets.html), [key](problems/{chapter}/key.html) |"
)
_FIRST_PAGE = """\
# Planetary Gear Synthesis: the course

This is release {version}. Unpack the whole zip file, and keep its folders together. No page here needs a network.

| Week | Subject | Lecture | For students | Sample work |
|--:|:--|:--|:--|:--|
{weeks}

- In the slides, the right arrow reveals the next step, F fills the screen, and S opens the speaker's notes.
- Open the notebooks in Jupyter. They install the book's package from the file beside them, so hand out that file too.
  The libraries that it uses, such as NumPy and SymPy, are fetched only if they are missing.
- The term project has a [brief and rubric](problems/term-project/sheets.html) and
  [model solutions](problems/term-project/key.html). There is also [a question bank for Moodle](problems/moodle.xml).
- Anyone can rebuild these samples and their keys. For work that counts, use the notebook
  [Set and mark](notebooks/set-and-mark.ipynb) with a seed of your own.

Text and figures are under [CC BY 4.0](LICENSE-TEXT), and code is under the [MIT licence](LICENSE).
"""
_HEAD = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Planetary Gear Synthesis: the course</title>
<style>
  body { font: 1rem/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
  table { border-collapse: collapse; }
  th, td { padding: 0.3rem 0.7rem; border-bottom: 1px solid #bbb; }
</style>
"""


def write_kit(folder: Path, titles: Mapping[str, str]) -> None:
    """Pack the course's folder into a file within it. `titles` are the weeks', by chapter."""
    weeks = [
        _WEEK.format(week=week, title=title, chapter=chapter)
        for week, (chapter, title) in enumerate(titles.items(), start=1)
    ]
    page = MarkdownIt().enable("table").render(_FIRST_PAGE.format(version=__version__, weeks="\n".join(weeks)))
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    top = Path(KIT.removesuffix(".zip"))
    with zipfile.ZipFile(folder / KIT, "w", zipfile.ZIP_DEFLATED) as kit:
        kit.writestr(f"{top}/index.html", _HEAD + page)
        for path in files:
            kit.write(path, top / path.relative_to(folder))
        for licence in ("LICENSE", "LICENSE-TEXT"):
            kit.write(ROOT / licence, top / licence)
