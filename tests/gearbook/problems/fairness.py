"""What makes a kind fair. Each check takes problems of one kind, and gives a line for each fault."""

import math
import re
from contextlib import contextmanager
from unittest import mock

from gearbook.formula import DIGITS, Formula, rounded
from gearbook.solution import Solution

ASKED_DIGITS = {"five": 5, "six": 6}


@contextmanager
def steps_recorded():
    """Give each solution a list `record` of its steps: name, formula, values used, result and digits."""
    step = Solution.step

    def recording(work, reason, equation, *arguments, **options):
        before = dict(work.values)
        result = step(work, reason, equation, *arguments, **options)
        name, formula = re.split(r" [<>]?= ", equation, maxsplit=1)
        vars(work).setdefault("record", []).append((name, formula, before, result, options.get("digits", DIGITS)))
        return result

    with mock.patch.object(Solution, "step", recording):
        yield


def reworked(problem, digits=None):
    """Each step's exact result, with what a student gets who rounds every step: as printed, or to so many digits."""
    carried = {}
    for name, formula, values, exact, printed in getattr(problem.solution, "record", ()):
        own = {key: near for key, (was, near) in carried.items() if values[key] == was}
        near = Formula(formula, values | own).value
        carried[name] = exact, float(rounded(near, digits or printed))
        yield (exact, near) if digits else carried[name]  # an answer box says how many digits it wants


def refused_keys(problems):
    for problem in problems:
        printed = [re.search(r": (\S+?)(?:°|\.$| |$)", part + " ")[1] for part in problem.key[:-1].split("; ")]
        for question, text in zip(problem.questions.values(), printed, strict=True):
            for typed in text, question.printed, f"{question.value:.{question.digits}g}":
                if question.check(typed).outcome != "right" and not isinstance(question.value, int):
                    yield f"seed {problem.seed}: {question.label} refuses its key {typed}"


def refused_working(problems):
    """A student keeps the digits that the key prints, or the four that the sheet asks for unless it asks for more."""
    for problem in problems:
        more = re.search(r"Keep (five|six) (significant )?digits", problem.statement)
        for digits in None, ASKED_DIGITS[more[1]] if more else DIGITS:
            for exact, near in reworked(problem, digits):
                for question in problem.questions.values():
                    last = float(rounded(near, question.digits))
                    if exact == question.value and question.check(last).outcome != "right":
                        yield f"seed {problem.seed}: {question.label} is {exact}, and refuses {last}"


def paying_guesses(problems):
    """The best fixed answer lies at the lower end of some student's range."""
    for name in problems[0].questions:
        ranges = [problem.questions[name].windows()[0][:2] for problem in problems]
        count, guess = max((sum(low <= guess <= high for low, high in ranges), guess) for guess, _ in ranges)
        if count > len(problems) / 3:
            yield f"{name}: {guess:.5g} is right for {count} of {len(problems)}"


def passing_slips(problems):
    for problem in problems:
        for name, question in problem.questions.items():
            for hint, value in question.slips.items():
                if question.check(float(rounded(value))).outcome != "wrong":
                    yield f"seed {problem.seed}: {name} lets this slip pass: {hint}"


def unsound_follow_through(problems):
    """With the right earlier answers, a part's formula must give its key, and it may use no later answer."""
    for problem in problems:
        earlier = {}
        for name, question in problem.questions.items():
            if question.follows:
                found = Formula(question.follows, problem.solution.values | earlier).value
                used = {word for word in re.findall(r"\w+", question.follows) if word in problem.questions}
                if not (math.isclose(found, question.value, rel_tol=1e-6) and used and used <= earlier.keys()):
                    yield f"seed {problem.seed}: {name} follows as {found}, not as {question.value}"
            earlier[name] = question.value
