"""Numbers as people type them, with their marks and their unit: the one reader of forms, practice and marking.

A page without Python applies the same `RULES`, so every pattern here must mean the same in JavaScript.
"""

import math
import re
import unicodedata
from typing import Any, NamedTuple

_NUMBER = r"[+-]?[\d.,]{1,40}(?:e[+-]?\d{1,2})?"
RULES: dict[str, Any] = {
    "longest": 200,
    "raised": "[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+",
    "rewrites": [
        ["[‐‑‒–—−]", "-"],
        ["⁄", "/"],
        [r"\s+", " "],
        [r"^[^=≈]*[=≈]|^ ?~", ""],  # u = 4.5
        [r"^ +|[ .]+$", ""],
        [r"^([+-]) ", r"\1"],
        [r"(\d)[ '’](?=\d{3}(?!\d))", r"\1"],
        [r"^10\^", "1*10^"],
        [r" ?[x×*·⋅] ?10(?:\^|\*\*)\(?([+-]?\d+)\)?", r"e\1"],
        [" 1/min", "/min"],
    ],
    "quotient": rf"^({_NUMBER})(?: ?([/:]) ?({_NUMBER}))?(?: ?: ?1)? ?([^\d .,+-].*)?$",
    "not in a unit": r"[ .·⋅*^()-]",
    # The mark of decimals, the mark of thousands, and the numbers that can be written with them.
    "conventions": [
        [".", ",", r"^[+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e.+)?$"],
        [",", ".", r"^[+-]?(?:(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e.+)?$"],
    ],
}

_PER_CENT = "% percent pct"
_UNITS: dict[str, dict[float, str]] = {
    "": {0.01: _PER_CENT},
    "%": {1: _PER_CENT},
    "count": {1: "t teeth tooth planets planet pairs stages"},
    "modules": {1: "module modules"},
    "mm": {1: "mm millimetre millimetres millimeter millimeters мм", 10: "cm см", 0.001: "μm um мкм", 25.4: "in inch"},
    "°": {1: "° deg degree degrees o град"},
    "arcmin": {1: "arcmin arcmins arcminute arcminutes ′ '"},
    "rpm": {1: "rpm r/min rev/min revs/min /min min1 u/min об/мин об/хв", 30 / math.pi: "rad/s", 60: "rps rev/s"},
    "h": {1: "h hr hrs hour hours ч час часов год годин"},
    "min": {1: "min mins minute minutes мин хв"},
    "N": {1: "n newton newtons н", 1000: "kn кн"},
    "N·m": {1: "nm newtonmetres newtonmeters нм", 1000: "knm кнм", 0.001: "nmm нмм", 1.355818: "lbft ftlb lbfft ftlbf"},
    "MPa": {1: "mpa n/mm2 мпа", 1000: "gpa"},
    "kW": {1: "kw квт", 0.001: "w вт"},
}
"""For each unit, its spellings and those of related units, by what they are multiplied with."""


class Reading(NamedTuple):
    """One thing that a text may mean.

    `by` is "," or "." if that mark was taken to part thousands, ":" if 1:216 was taken for 216, and else empty.
    """

    value: float
    by: str
    has_unit: bool


def spellings(unit: str) -> dict[str, float]:
    """What may follow a number in this unit, and its factor."""
    own = re.sub(RULES["not in a unit"], "", _tidied(unit))
    return {"": 1, own: 1} | {word: factor for factor, words in _UNITS.get(unit, {}).items() for word in words.split()}


def readings(text: str, unit: str = "") -> list[Reading]:
    """All that a text may mean, in the unit, the plainest first; nothing if it is no number.

    >>> [[reading.value for reading in readings(text, "N·m")] for text in ("2,5 kNm", "2.5e3", "10.000", "5 kg")]
    [[2500.0], [2500.0], [10.0, 10000.0], []]
    """
    found = re.match(RULES["quotient"], _tidied(text)) if len(text) <= RULES["longest"] else None
    suffix = re.sub(RULES["not in a unit"], "", found[4] or "") if found else ""
    factor = spellings(unit).get(suffix)
    if not found or factor is None:
        return []
    top, sign, bottom = found[1], found[2], found[3] or "1"
    meanings: dict[float, str] = {}
    for decimal, thousands, pattern in RULES["conventions"]:
        if not (re.match(pattern, top) and re.match(pattern, bottom)):
            continue
        above, below = (float(part.replace(thousands, "").replace(decimal, ".")) for part in (top, bottom))
        if below:
            meanings.setdefault(above / below, thousands if thousands in top + bottom else "")
        if sign == ":" and abs(above) == 1 < abs(below):
            meanings.setdefault(below / above, ":")
    plainest_first = sorted(meanings, key=lambda value: bool(meanings[value]))
    return [Reading(value * factor, meanings[value], bool(suffix)) for value in plainest_first]


def list_parts(text: str) -> list[str]:
    """The items of a list in which a comma may also be a decimal mark."""
    return re.findall(r"[^\s/\\:;|×()\[\]{}]+", re.sub(r",(?:\s|$)|\s,(?!\d+(?![\d.]))", " ", text))


def count_parts(text: str) -> list[str]:
    """The items of a list of whole numbers, between which no comma and no dash can be part of a number.

    >>> count_parts("20,31,82"), count_parts("z1 = 30 and z3 = 72 teeth")
    (['20', '31', '82'], ['30', '72'])
    """
    text = re.sub(r"\b[^\W\d][\w′']*\s*=|\b(?:and|teeth)\b", " ", text)
    return list_parts(re.sub(r"(?<=\d)\s*[-–,]\s*(?=\d)", "/", text))


def _tidied(text: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub(RULES["raised"], r"^\g<0>", text)).lower()
    for pattern, replacement in RULES["rewrites"]:
        text = re.sub(pattern, replacement, text)
    return text
