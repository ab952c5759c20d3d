"""The question bank, read by the fields that Moodle's importer reads in question/format/xml/format.php."""

import re
from xml.etree import ElementTree

import pytest

from gearbook.problems import KINDS, moodle_xml
from gearbook.problems.bank import credit_problems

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


@pytest.mark.parametrize("name", KINDS)
def test_a_kind_is_a_category_whose_questions_mark_as_the_book_does(name):
    category, *questions = ElementTree.fromstring(moodle_xml(seed=3, kinds=name, variants=3).encode())
    assert category.get("type") == "category"
    assert re.fullmatch(rf"\$course\$/top/.+/{name}", category.findtext("category/text"))
    assert len({question.findtext("name/text") for question in questions}) == 3
    for question, problem in zip(questions, credit_problems(KINDS[name], "moodle/3"), strict=False):
        assert question.find("questiontext").get("format") == "html"
        assert "Result" in question.findtext("generalfeedback/text")
        for alternatives, asked in zip(gaps(question), problem.questions.values(), strict=True):
            for typed in (asked.value, asked.value + 0.9 * asked.margin, asked.value + 1.1 * asked.margin + 0.01):
                assert grade(alternatives, typed) == 100 * (asked.check(typed).outcome == "right")
