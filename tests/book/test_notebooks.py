"""What nbval cannot see in the stored notebooks. It does check that their outputs are those of a fresh run."""

import ast
import re
from itertools import pairwise, takewhile

import nbformat
import pytest

from book._ext.chapter import as_page
from book._ext.claims import collect, summaries, unfounded
from book._ext.numbering import EXERCISE, anchored, linked_places, numbered, renumbered
from book._ext.running import NOTEBOOK_ONLY, ROOT, SOLUTION, WIDGET_TYPE, notebook_paths, records
from book._ext.site.hosting import Hosting
from gearbook import CHAPTERS

from .answering import is_answer

COLUMNS = 79

# Expressions, tables and figures that each paper numbers, and what else it must have in the ledger.
NUMBERED = {
    "diameter": (36, 0, 7, ["example"]),
    "stage-count": (14, 3, 1, []),
    "factors": (7, 1, 1, ["example", "hobbing time"]),
    "lost-motion": (14, 2, 2, ["example"]),
    "double-planet": (5, 0, 1, ["existence region"]),
}
NOTEBOOKS = {path.stem: nbformat.read(path, as_version=4) for path in sorted((ROOT / "notebooks").glob("*.ipynb"))}
each_chapter = pytest.mark.parametrize("name", NOTEBOOKS)
each_of_the_course = pytest.mark.parametrize("name", CHAPTERS)


def cells(name, kind):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == kind]


def test_every_notebook_is_in_the_table_of_contents():
    assert sorted(path.stem for path in notebook_paths()) == sorted(NOTEBOOKS)


@each_chapter
def test_every_cell_was_run_in_order_and_is_checked(name):
    code = cells(name, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1)), "run make refresh"
    for cell in code:
        assert "nbval" not in f"{cell.source}{cell.metadata}".lower()
        assert not any(WIDGET_TYPE in output.get("data", {}) for output in cell.outputs), "run make refresh"


@each_chapter
def test_a_stored_notebook_is_under_1_mb(name):
    assert (ROOT / "notebooks" / f"{name}.ipynb").stat().st_size < 1_000_000


def visible(name):
    return [cell for cell in cells(name, "code") if "hide-input" not in cell.metadata.get("tags", ())]


@each_of_the_course
def test_visible_code_fits_the_page(name):
    assert [line for cell in visible(name) for line in cell.source.splitlines() if len(line) > COLUMNS] == []


@each_of_the_course
def test_checks_and_ledger_calls_are_folded_and_no_check_is_a_bare_assert(name):
    for cell in cells(name, "code"):
        assert not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(cell.source))), cell.source
    for cell in visible(name):
        assert "expect(" not in cell.source
        kinds = {output.get("metadata", {}).get("gearlib", {}).get("kind") for output in cell.outputs}
        assert not kinds & {"claim", "summary", "finding"}, cell.source


def test_folded_code_is_short_and_opens_collapsed():
    folded = [cell for name in CHAPTERS for cell in cells(name, "code") if cell not in visible(name)]
    lengths = [len(cell.source.splitlines()) for cell in folded]
    assert sum(lengths) <= 5600 and max(lengths) <= 30
    assert all(cell.metadata["jupyter"]["source_hidden"] for cell in folded), "run make refresh"


@each_chapter
def test_exercises_and_citations_have_the_right_numbers(name):
    sources = [cell.source for cell in NOTEBOOKS[name].cells]
    assert renumbered(name, NOTEBOOKS[name], numbered(NOTEBOOKS)) == sources, "run make refresh"


@each_chapter
def test_every_link_to_a_place_has_its_anchor_for_jupyterlab(name):
    sources = [cell.source for cell in NOTEBOOKS[name].cells]
    places = linked_places(name, NOTEBOOKS)
    assert anchored(NOTEBOOKS[name], places) == sources, "run make refresh"
    assert sorted(re.findall(r'<span id="(.+?)">', "".join(sources))) == sorted(places)


@each_of_the_course
def test_answers_are_kept_apart_and_may_raise(name):
    code = cells(name, "code")
    assert "page.protect_chapter()" in code[0].source
    answers = list(filter(is_answer, code))
    assert code[code.index(answers[0]) - 1].source.startswith("page.start_exercises(")
    assert all("raises-exception" in cell.metadata.tags for cell in answers), "run make refresh"


@each_of_the_course
def test_a_chapter_ends_in_prose_that_says_to_save_and_that_the_book_leaves_out(name):
    """Run All goes to the last cell. Were it code, JupyterLab could take it for part of the last solution."""
    last = NOTEBOOKS[name].cells[-1]
    assert last.cell_type == "markdown" and "Ctrl+S" in last.source and NOTEBOOK_ONLY in last.metadata.tags
    prose = nbformat.v4.new_notebook(cells=cells(name, "markdown"))
    assert not re.search(r"Ctrl\+S|<span id", str(as_page(name, prose, Hosting()).cells))


def test_each_paper_has_one_summary_and_is_cited():
    claims = collect(NOTEBOOKS)
    assert {claim.paper for claim in claims} == set(summaries(NOTEBOOKS))  # which refuses a second
    references = (ROOT / "book" / "references.md").read_text(encoding="utf-8")
    assert {claim.chapter for claim in claims if f"/{claim.chapter}.ipynb" not in references} == set()


@pytest.mark.parametrize("item", ["eq 28", "eq 35", "eq 36", "direction of the ravine", "floor of the ravine"])
def test_the_ravine_rests_on_the_module_rule(item):
    (claim,) = (claim for claim in collect(NOTEBOOKS) if (claim.paper, claim.item) == ("diameter", item))
    assert "eq 19" in claim.rests_on


def test_claims_rest_only_on_claims():
    assert unfounded(collect(NOTEBOOKS)) == []


@pytest.mark.parametrize("paper", NUMBERED)
def test_every_numbered_item_is_in_the_ledger(paper):
    *counts, others = NUMBERED[paper]
    kinds = zip(("eq", "table", "figure"), counts, strict=True)
    numbered = {f"{kind} {number}" for kind, count in kinds for number in range(1, count + 1)}
    items = {claim.item for claim in collect(NOTEBOOKS) if claim.paper == paper}
    assert {item for item in items if re.fullmatch(r"(eq|table|figure) \d+", item)} == numbered
    assert items >= set(others)


@each_of_the_course
def test_a_chapter_has_the_common_bones(name):
    prose = "\n".join(cell.source for cell in cells(name, "markdown"))
    kinds = {record["kind"] for record in records(NOTEBOOKS[name])}
    bones = ["What you will learn", "The problem", "Your numbers", "Symbols"]
    bones += ["Check against the paper", "Where we differ"] if "claim" in kinds else []
    bones += ["What a designer should do", "Exercises", "Practice problems"]
    assert [heading for heading in re.findall(r"^## (.+)", prose, re.MULTILINE) if heading in bones] == bones
    assert "explorer" in kinds


@each_chapter
def test_prose_reads_well_in_jupyterlab(name):
    for cell in cells(name, "markdown"):
        assert not re.search(r"```\{|:::|\{[a-z:]+\}`|^\(.+\)=$", cell.source, re.MULTILINE), "MyST shows raw there"
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", cell.source):
            assert (ROOT / "notebooks" / target).exists()


def test_there_are_30_exercises_each_with_a_folded_solution_that_checks_itself():
    exercises = []
    for notebook in NOTEBOOKS.values():
        starts = [i for i, cell in enumerate(notebook.cells) if EXERCISE.match(cell.source)]
        exercises += [notebook.cells[i:j] for i, j in pairwise([*starts, None])]
    assert len(exercises) >= 30
    for exercise in exercises:
        (solution,) = (cell for cell in exercise if cell.source == SOLUTION)  # or JupyterLab shows the rest
        assert solution.metadata["jp-MarkdownHeadingCollapsed"]
        code = "\n".join(cell.source for cell in exercise if cell.cell_type == "code")
        assert re.search(r"\bexpect|\bprove", code), exercise[0].source
        assert any("answer" in cell.metadata.get("tags", ()) for cell in exercise)


# Tooth counts, and numbers with digits enough not to agree by chance.
TELLING = re.compile(r"\d+(?:/\d+){2,}|(?<![\d.])[1-9](?:\.?\d){3,}|\d\d\.\d %")
# Results of a chapter that a solution builds on, and that its exercise does not ask for.
QUOTED = {
    "diameter-single-row": {"6.464", "14.93", "24/18/60"},
    "factors": {"20/18/19/19", "18/20/19/19"},
}


@each_of_the_course
def test_neither_the_chapter_nor_another_exercise_gives_an_answer_away(name):
    in_view, solutions = [], {}
    exercise, in_solution = "", False
    for cell in takewhile(lambda cell: not cell.source.startswith("## Practice"), NOTEBOOKS[name].cells):
        if cell.cell_type == "code":
            shown = [output.get("data", {}) for output in cell.outputs]
            text = " ".join(data.get("text/markdown") or data.get("text/latex", "") for data in shown)
        else:
            text = cell.source
            exercise = text if EXERCISE.match(text) else exercise
            in_solution = text == SOLUTION if text.startswith("#") else in_solution
        if not in_solution:
            in_view += TELLING.findall(text)
        elif cell.cell_type == "markdown":
            solutions.setdefault(exercise, set()).update(TELLING.findall(text))
    results = {result for exercise, found in solutions.items() for result in found if result not in exercise}
    assert results & set(in_view) == QUOTED.get(name, set())
