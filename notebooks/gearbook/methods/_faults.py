"""gearlib's findings in words for a reader who has a form, and none of gearlib's arguments."""

import re
from collections.abc import Iterable
from itertools import islice

from gearlib import Train
from gearlib.base import in_words, markdown_text
from gearlib.mechanics import Condition

_OTHERWISE = {
    "assembly": "choose teeth whose assembly number divides by the number of planets",
    "neighbour": "take fewer planets, or planets that are smaller beside the sun",
    "coaxial": "choose teeth with which these distances agree",
}
_ADVICE_ON_ARGUMENTS = re.compile(r"(Allow|Change|Ease|Give|To ease|Widen) ")
_REWORDED = {
    r"give a dynamic_factor for that speed": "our dynamic factor may be too low at that speed",
    r"give a face_load_factor for that width": "our face load factor may be too low at that width",
    r"the formula for Y_S": "our formula for its effect",
    r"fails check\(\) on": "fails on",
    r"; efficiency\(friction=...\) gives a closer figure": "",
    r" If [\d.e-]+ is in (radians|metres), give [\d.]+\d\.": "",
    r"give load_sharing": "the factor for more is our own estimate",
    r"With \w+=.*, (.*) would do": r"Beyond that, \1 would do",
    r"The duty's speed": "The speed",
    r"max_diameter": "the largest diameter",
    r"max_planet_speed": "the planets' greatest speed",
    r"max_pitch_line_speed": "the greatest pitch-line speed",
    r"(finest|least|most)_(\w+)": lambda name: f"the {name[0].replace('_', ' ')}",
}


def verdict(train: Train) -> str:
    """That the train passes every check; or else each fault, with its remedy."""
    failures = train.check().failures
    if not failures:
        return f"The train also passes the checks on its teeth, such as undercut and contact ratio. {narrow_gap(train)}"
    mended: dict[str, list[str]] = {}
    for failure in failures:
        mended.setdefault("; or ".join(_remedies(train, failure)), []).append(_name(failure))
    return " ".join([faults(train), *(f"To mend {in_words(names)}, {remedy}." for remedy, names in mended.items())])


def faults(train: Train) -> str:
    """The conditions that a train fails, and what gearlib finds of each."""
    failures = train.check().failures
    return f"The train fails on {in_words(map(_name, failures))}. {' '.join(map(finding, failures))}"


def finding(condition: Condition) -> str:
    """What gearlib finds of a condition, in words that stand alone."""
    return re.sub(r"-(?=\d)", "−", condition.finding.replace("The lowest is", "The lowest contact ratio is"))


def other_remedy(failure: Condition) -> str:
    """What to try where gearlib has no fix."""
    return _OTHERWISE.get(failure.name, "give the smallest wheels more teeth")


def narrow_gap(train: Train) -> str:
    """A warning, if the planets clear each other only just."""
    return " ".join(advice for advice in train.check().advice if advice.startswith("The gap"))


def listed(shifts: Iterable[float]) -> str:
    """Shifts as a sentence gives them."""
    return ", ".join(f"{shift:z.3f}" for shift in shifts).replace("-", "−")


def without_arguments(text: str) -> str:
    """gearlib's remarks as Markdown, less the sentences that advise an argument, and with words for its names."""
    sentences = re.split(r"(?<=\.) ", text)
    text = " ".join(sentence for sentence in sentences if not _ADVICE_ON_ARGUMENTS.match(sentence))
    for pattern, words in _REWORDED.items():
        text = re.sub(pattern, words, text)  # type: ignore[call-overload]
    return markdown_text(text)


def _name(failure: Condition) -> str:
    return f"the {failure.name} condition" if failure.name in _OTHERWISE else failure.name


def _remedies(train: Train, failure: Condition) -> list[str]:
    """The fixes that change only the planet count, the teeth or the shifts."""
    fixes = [fix for fix in failure.fixes if fix.keys() <= {"planets", "teeth", "shifts"}]
    remedies = []
    if counts := [str(fix["planets"]) for fix in fixes if fix.get("planets", 1) > 1]:
        remedies.append(f"take {in_words(counts, 'or')} planets")
    changed = [train.replace(**fix) for fix in fixes if "planets" not in fix]
    if failure.name not in _OTHERWISE:
        multiples = (train.replace(teeth=[factor * count for count in train.teeth]) for factor in (2, 3, 4))
        changed += islice((each for each in multiples if not each.failing()), 1)
    for each in sorted(dict.fromkeys(changed), key=lambda each: any(each.shifts)):  # not every form takes shifts
        teeth = f"take the teeth {each.label}" if each.teeth != train.teeth else "keep the teeth"
        shifts = f"""with the shifts {listed(each.shifts)} and a centre distance of
        {each.centre_distance / each.wheels[0].module:.3f} modules, as in the chapter on teeth"""
        remedies.append(f"{teeth} {shifts}" if any(each.shifts) else teeth)
    return remedies or [other_remedy(failure)]
