"""What a deck must hold if it is to be given with no blackboard, and what the build refuses."""

import re
from functools import cache

import pytest

from book._ext.course.quoting import QUOTE
from book._ext.course.slides import DECKS, read_deck
from book._ext.running import NotebookError, stored_notebooks
from gearbook import CHAPTERS, problems

from .deck_reading import FORMULA, numbers_from_nowhere, undefined_symbols

notebooks = cache(stored_notebooks)


@cache
def slides_of(chapter):
    return read_deck(notebooks(), chapter, (DECKS / f"{chapter}.md").read_text(encoding="utf-8")).slides


def stepped(*slides):
    return read_deck(notebooks(), "diameter-stepped", "\n---\n".join(slides)).slides


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_symbol_is_introduced_and_every_number_in_a_step_comes_from_the_deck(chapter):
    assert list(undefined_symbols(slides_of(chapter))) == []
    assert list(numbers_from_nowhere(slides_of(chapter))) == []


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_deck_cites_the_book_by_name_since_a_new_chapter_changes_the_numbers(chapter):
    words = FORMULA.sub("", QUOTE.sub("", (DECKS / f"{chapter}.md").read_text(encoding="utf-8")))
    assert re.findall(r"\(\d+\.\d+\)|(?:[Tt]able|[Ff]igure) \d+\.\d+", words) == []


def test_that_reading_finds_a_bare_symbol_and_a_number_from_nowhere():
    step = r"**1.** The ratio is" + "\n\n" + r"$$u = 1 + \frac{z_{3}}{z_{1}} = 1 + \frac{108}{18} = 7$$"
    slides = stepped("The sun has $z_1 = 18$ teeth.", step)
    assert list(undefined_symbols(slides)) == [(2, "z_3")]
    assert list(numbers_from_nowhere(slides)) == [(2, 108)]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_deck_moves_and_its_problem_has_its_diagram_and_its_working(chapter):
    slides = slides_of(chapter)
    assert any("<animateTransform" in slide.shown for slide in slides)
    (kind,) = re.findall(r"\{\{problem (.+?)\}\}", (DECKS / f"{chapter}.md").read_text(encoding="utf-8"))
    problem = problems.make(kind, problems.PRACTICE_SEEDS[0], edition=2)
    (turn,) = [slide for slide in slides if " ".join(problem.statement.split()) in " ".join(slide.shown.split())]
    assert ("<svg" in turn.shown) == bool(problem.diagram)
    assert problem.key in turn.notes and all(step.result in turn.notes for step in problem.solution.steps)
    for slide in slides:
        assert not re.search(r"[\\$^]|\w_\w", FORMULA.sub("", slide.notes)), "a formula in the notes lacks its $ signs"


@pytest.mark.parametrize(
    ("slides", "message"),
    [
        (["{{solution 1-3}}", "{{solution 7-8}}"], "slide 2: at .*, step 7 is shown where step 4 is due"),
        (["{{solution 2-3}}"], "step 2 is shown where step 1 is due"),
        (["{{solution 1-2}}", "{{solution 2-3}}"], "step 2 is shown where step 3 is due"),
        (["{{solution 1-13}}"], "the steps 1 to 12"),
        (["{{solution 1-2}}", "{{result}}"], "the result is shown where step 3 is due"),
        (["{{solution 1-2}}", "{{example motion()}} {{solution 3-4}}"], "step 3 is shown where step 1 is due"),
        (["{{solution 1-2}}"], r"cite \(36\), which no slide shows"),
        (["{{equation willis}}\nNotes: Compare {{cite eq-willis}} with {{cite eq-torques}}."], r"cite \(1\.2\),"),
        (["See Table 4.1 and Figure 1.1."], "cite table 4.1, figure 1.1,"),
        (["{{expression diameter 30}}"], "no formula for that expression"),
        (["{{figure gearbox}}"], "which the book lacks"),
        (["{{turning Simple(18, 18)}}"], "slide 1: at"),
        (["{{picture foundations-parts}}"], "no kind of quotation"),
    ],
)
def test_a_deck_with_a_gap_is_refused(slides, message):
    with pytest.raises(NotebookError, match=message):
        stepped(*slides)


def test_blanks_at_the_ends_of_lines_do_not_hide_a_new_slide_or_a_pause():
    slides = stepped("\n# One \r\n\r\n--- \r\n\r\nTwo\r\n. . . \r\nThree")
    assert [slide.shown for slide in slides] == ["# One\n", "\nTwo\n. . .\nThree"]


def test_an_assumed_expression_is_quoted_as_the_paper_prints_it():
    (slide,) = stepped("{{expression double-planet 4}}")
    assert slide.shown == r"$$Z_{3} = Z_{2} y \tag{4}$$"


def test_a_heading_within_a_solution_goes_with_the_step_after_it():
    before, after = stepped("{{example tooth_strength()}} {{solution 1-4}}", "{{solution 5}}")
    assert "The job." in before.shown and "The load factors." not in before.shown
    assert after.shown.index("The load factors.") < after.shown.index("**5.**")


def test_turning_trains_have_their_true_speeds_on_one_scale_of_time():
    """By the tabular method, 18/18/54 with its ring held turns the carrier once for four turns of the sun."""
    (slide,) = stepped("{{turning Simple(18, 18, 54, 4), sun=2, ring=0; Simple(18, 18, 54, 5), sun=1, ring=0}}")
    four, five = " ".join(slide.shown.split()).split("</figure>")[:2]
    assert "Sun +2, carrier +1/2, ring held" in four and "Sun +1, carrier +1/4, ring held" in five

    def seconds(drawing, body):
        return re.findall(rf'class="{body}"[^>]*>(?:<g>)?<animateTransform [^>]*dur="(\d+)s"', drawing)

    assert [seconds(four, body) for body in ("sun", "carrier", "faults")] == [["6"], ["24"], []]
    assert [seconds(five, body) for body in ("sun", "carrier", "faults")] == [["12"], ["48"], ["48"]]
