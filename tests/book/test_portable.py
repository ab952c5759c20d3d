"""Chapters that leave the project: downloads and student notebooks."""

import re
import tomllib
from urllib.request import urlopen

import nbformat
import pytest

import gearlib
from book._ext.running import ROOT, SOLUTION, notebook_paths
from book._ext.site.hosting import WHEEL, Hosting
from book._ext.site.portable import for_browser, for_download, without_solutions
from gearbook import CHAPTERS
from tools.browsing import served

each_chapter = pytest.mark.parametrize("path", notebook_paths(), ids=lambda path: path.stem)


def links(notebook):
    prose = " ".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return re.findall(r"\]\(([^)#]+)", prose)


@each_chapter
def test_a_download_has_no_link_that_leads_nowhere(path):
    notebook = nbformat.read(path, as_version=4)
    published = for_download(notebook, Hosting("https://example.org/gears/"))
    assert f"https://example.org/gears/{WHEEL}" in published.cells[0].source
    assert len(links(published)) == len(links(notebook)) >= (path.stem in CHAPTERS)
    for link in links(published):
        page = re.fullmatch(r"https://example.org/gears/(.+)\.html", link)
        assert list(ROOT.glob(f"{page[1]}.*")) if page else link.startswith("https://")
    assert all(link.startswith("https://") for link in links(for_download(notebook, Hosting())))


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Take shifts from [Teeth](teeth.ipynb).", "Take shifts from the chapter “Teeth”."),
        ("No.\n> [Will it hold?](strength.ipynb) tests it.", "No.\n> The chapter “Will it hold?” tests it."),
        ("Each set [assembles](foundations.ipynb).", "Each set assembles (Chapter 1)."),
        ("By [(1.4)](foundations.ipynb#eq-willis) and [(3.1)](#eq-gap)", "By (1.4) and [(3.1)](#eq-gap)"),
        ("From [a paper](../book/references.md#lost-motion).", "From a paper (see “References” in the book)."),
    ],
)
def test_a_sentence_still_reads_without_its_link(written, read):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(written)])
    assert for_download(notebook, Hosting()).cells[-1].source == read


@each_chapter
def test_among_the_other_chapters_a_link_to_one_stays_and_finds_its_place(path):
    notebook = nbformat.read(path, as_version=4)
    to_chapters = [link for link in links(notebook) if link.endswith(".ipynb")]
    students = for_download(notebook, Hosting(), beside=True)
    assert [link for link in links(students) if not link.startswith("https://")] == to_chapters
    for link in set(links(for_browser(notebook))) - set(to_chapters):
        page = re.fullmatch(r"/(.+)\.html", link)
        assert list(ROOT.glob(f"{page[1]}.*")) if page else link.startswith("https://")
    prose = "".join(cell.source for cell in without_solutions(notebook).cells)
    assert all(f'<span id="{place}">' in prose for place in re.findall(r"\]\(#([^)]+)", prose))


@pytest.mark.parametrize("published", ["", "https://example.org/gears/"])
def test_make_serve_gives_a_download_its_own_address_unless_it_has_one(published, tmp_path):
    notebook = nbformat.read(ROOT / "notebooks" / "teeth.ipynb", as_version=4)
    nbformat.write(for_download(notebook, Hosting(published)), tmp_path / "teeth.ipynb")
    with served(tmp_path) as site, urlopen(f"{site}/teeth.ipynb") as download:
        fetched = nbformat.reads(download.read().decode(), as_version=4)
    assert fetched == for_download(notebook, Hosting(published or f"{site}/"))


def test_a_download_with_no_address_names_the_book_and_its_wheel():
    title = (ROOT / "_config.yml").read_text(encoding="utf-8").partition("\n")[0].removeprefix("title: ")
    opening = for_download(nbformat.v4.new_notebook(), Hosting()).cells[0].source
    assert title in opening and WHEEL.rpartition("/")[2] in opening


@each_chapter
def test_a_student_notebook_keeps_each_exercise_and_its_answer_cell_but_no_solution(path):
    cells = without_solutions(nbformat.read(path, as_version=4)).cells
    exercises = [place for place, cell in enumerate(cells) if cell.source.startswith("### Exercise")]
    assert len(exercises) >= 4 or path.stem not in CHAPTERS
    assert not any(cell.source.startswith(SOLUTION) for cell in cells)
    answers = [place for place, cell in enumerate(cells) if "answer" in cell.metadata.get("tags", ())]
    assert len(answers) == len(exercises) and all(cells[place + 1].source.startswith("#") for place in answers)


@pytest.mark.parametrize(
    ("environment", "site", "buttons"),
    [
        ({}, "", 2),
        ({"BOOK_URL": "https://example.org/gears"}, "https://example.org/gears/", 2),
        ({"GITHUB_REPOSITORY": "Example/gears"}, "https://example.github.io/gears/", 4),
    ],
)
def test_colab_and_binder_need_a_known_repository(environment, site, buttons, monkeypatch):
    monkeypatch.setattr("os.environ", environment)
    hosting = Hosting.from_environment()
    assert hosting.site == site and len(hosting.launchers("teeth")) == buttons


def test_a_local_pyodide_must_be_one(tmp_path, monkeypatch):
    monkeypatch.setattr("os.environ", {"BOOK_PYODIDE": str(tmp_path)})
    with pytest.raises(ValueError, match="BOOK_PYODIDE must be a folder of Pyodide"):
        Hosting.from_environment()
    (tmp_path / "pyodide.mjs").touch()
    assert Hosting.from_environment().pyodide == str(tmp_path.resolve())


def test_the_citation_names_this_version():
    assert f"\nversion: {gearlib.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert "version" in tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dynamic"]
