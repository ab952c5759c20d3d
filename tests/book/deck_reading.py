"""Reads a deck as a student would who has nothing else: what is used before it is introduced?"""

import math
import re

FORMULA = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
STEP = re.compile(r"\*\*\d+\.\*\*[^\n]*\n\n\$\$(.+?)\$\$", re.DOTALL)
PICTURE = re.compile(r"<svg.+?</svg>|<img [^>]*>", re.DOTALL)
GREEK = "alpha|beta|gamma|delta|Delta|varepsilon|eta|theta|lambda|mu|nu|xi|rho|sigma|Sigma|tau|varphi|phi|psi|omega"
WORDS = r"\[\dex\]|\\mu\\text\{m\}|(?<!_)(?<!_\{)\\(text|mathrm|operatorname|begin|end|tag)\{[^{}]*\}"
INDEX = r"_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+(?:\{[^{}]*\})?|\w)"
TOKEN = re.compile(rf"((?:\\Delta ?)?(?:\\(?:{GREEK})(?![a-z])|[A-Za-z])'?)({INDEX})?|\\[a-zA-Z]+(?:{INDEX})?")


def symbols(latex):
    found = []
    for letter, index in TOKEN.findall(re.sub(WORDS, " ", latex).replace("}_", "_")):
        if letter:
            found.append(re.sub(r"\\mathrm|\\text|[{} ]", "", letter + index))
    return found


def numbers(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", re.sub(INDEX, "", text))]


def introduced(slide):
    """Symbols that stand alone in the words or on the left of a value there, and those that a step works out."""
    inline = [formula for _, formula in FORMULA.findall(slide) if formula]
    worked = [part for step in STEP.findall(slide) for part in step.split(r"\quad")]
    for formula in inline + worked:
        for side in re.split(r"=|\\ge|\\approx", formula)[0].split(", "):
            if len(symbols(side)) == 1 and not re.search(r"[-+/]|\\frac", re.sub(INDEX, "", side)):
                yield symbols(side)[0]


def undefined_symbols(slides):
    """Each slide's number with a symbol that neither it nor an earlier one introduces. u_i introduces u_1 too."""
    known = set()
    for number, slide in enumerate(slides, start=1):
        known.update(introduced(slide.shown))
        for formula in FORMULA.findall(slide.shown):
            for symbol in symbols("".join(formula)):
                in_general = re.sub(r"(?<=[_A-Za-z,])(\d+|[ijkn]([-+]\d)?)$", "i", symbol)
                if symbol not in known and in_general not in known:
                    known.add(symbol)
                    yield number, symbol


def numbers_from_nowhere(slides):
    """Each slide's number with a value that one of its steps puts into a formula before the deck has shown it."""
    seen = []
    for number, slide in enumerate(slides, start=1):
        for place, part in enumerate(STEP.split(re.sub(r"(\*\*\d+\.\*\*)([^\n]*)", r"\2\1", slide.shown))):
            is_step = place % 2
            pieces = re.split(r"\\\\|\\qquad|=", part) if is_step else [PICTURE.sub("", part)]
            for piece in pieces:
                is_put_in = is_step and piece is not pieces[-1] and not symbols(piece)
                for value in numbers(piece):
                    if is_put_in and not any(math.isclose(value, other, rel_tol=1e-3) for other in seen):
                        yield number, value
                    seen.append(value)
