"""The question bank, read by the fields that Moodle's importer reads in question/format/xml/format.php."""

import base64
import re
from xml.etree import ElementTree

import pytest

from gearbook.problems import kinds, make, moodle_xml, set_work
from gearbook.problems.bank import credit_problems
from gearlib import DesignError

NUMBER = r"-?\d+(?:\.\d+)?"


def gaps(question):
    """For each answer that is asked for, its alternatives as (per cent, value, tolerance)."""
    if question.get("type") == "numerical":
        answers = question.findall("answer")
        assert all(answer.findtext("feedback/text") for answer in answers)
        return [[(each.get("fraction"), each.findtext("text"), each.findtext("tolerance")) for each in answers]]
    assert question.get("type") == "cloze"
    found = re.findall(r"\{1:NUMERICAL:(.*?)(?<!\\)\}", question.findtext("questiontext/text"))
    return [
        [re.fullmatch(rf"%(\d+)%({NUMBER}):({NUMBER})#.+", part).groups() for part in gap.split("~")] for gap in found
    ]


def grade(alternatives, typed):
    fitting = (share for share, value, tolerance in alternatives if abs(typed - float(value)) <= float(tolerance))
    return int(next(fitting, 0))


@pytest.mark.parametrize(("name", "edition"), [("tabular-speeds", 1), *((name, 2) for name in kinds(2))])
def test_a_kind_is_a_category_whose_questions_mark_as_the_book_does(name, edition):
    category, *questions = ElementTree.fromstring(moodle_xml(seed=3, kinds=name, variants=3, edition=edition).encode())
    assert category.get("type") == "category"
    assert re.fullmatch(rf"\$course\$/top/.+/{name}", category.findtext("category/text"))
    assert len({question.findtext("name/text") for question in questions}) == 3
    for question, problem in zip(questions, credit_problems(kinds(edition)[name], "moodle/3"), strict=False):
        assert question.find("questiontext").get("format") == "html"
        text = question.findtext("questiontext/text")
        assert "Use a point for decimals and the hyphen key" in text
        assert len(re.findall(r"\((\d+ significant digits|a whole number)\):", text)) == len(problem.questions)
        assert ("@@PLUGINFILE@@/diagram.svg" in text) == bool(problem.diagram)
        assert base64.b64decode(question.findtext("questiontext/file", "")).decode() == problem.diagram
        assert "Result" in question.findtext("generalfeedback/text")
        for alternatives, asked in zip(gaps(question), problem.questions.values(), strict=True):
            for typed in (asked.value, asked.value + 0.9 * asked.margin, asked.value + 1.1 * asked.margin + 0.01):
                assert grade(alternatives, typed) == 100 * (asked.check(typed).outcome == "right")


def test_work_with_many_right_answers_is_not_left_to_moodle():
    with pytest.raises(DesignError, match="use set_work"):
        moodle_xml(seed=3, kinds="design-simple", edition=2)


def test_the_quiz_that_collects_answers_has_a_box_for_each_part(tmp_path):
    chosen = ["tabular-speeds", "inertia-at-the-sun"]
    set_work(1, chosen, 3).save(tmp_path)
    texts = [
        question.findtext("questiontext/text") for question in ElementTree.parse(tmp_path / "answer-quiz.xml").getroot()
    ]
    assert [text.count(":SHORTANSWER:") for text in texts] == [len(make(name).questions) for name in chosen]
