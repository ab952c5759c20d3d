"""A solution as one LaTeX document that any engine takes. It is plain ASCII, but for the names that a reader gives."""

from collections.abc import Mapping, Sequence

from gearlib.show.drawings import Picture, as_tikz

from ..text import BOLD, table_cells, words_and_formulas

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=18mm]{geometry}
\usepackage{amsmath, amssymb, booktabs, longtable, tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setcounter{LTchunksize}{100}
\raggedright"""
_USE_XELATEX = "% Some names are in another alphabet: use xelatex, with a font that has it."
_LONGEST_CELL = 55
_WRAPPED = r"p{0.45\linewidth}"
_WIDER_FONT = r"\usepackage{fontspec}\IfFontExistsTF{FreeSerif}{\setmainfont{FreeSerif}\setsansfont{FreeSans}}{}"
_IN_MATH = {"−": "-", "·": r"\cdot", "×": r"\times", "°": r"{}^\circ", "′": "'", "²": "{}^2", "³": "{}^3", "µ": r"\mu"}
_IN_MATH |= {"±": r"\pm", "≥": r"\ge", "≤": r"\le", "▲": r"\blacktriangle", "\\": r"\backslash", "~": r"\sim"}
_IN_MATH |= {sign: sign for sign in "<>|"}
_SIGNS = {sign: f"${latex}$" for sign, latex in _IN_MATH.items()} | {sign: f"\\{sign}" for sign in "#$%&_{}"}
_SIGNS |= {"^": r"\^{}", "–": "--", "…": r"\dots{}", "’": "'", "“": "``", "”": "''", '"': "''"}
_SIGNS |= {"[": "{[}", "*": "{*}"}  # at the start of a table's row, these would belong to the line break before it


def as_latex(blocks: Sequence[str], pictures: Mapping[str, Picture]) -> str:
    """The document for some paragraphs of Markdown and the drawings that follow them."""
    body = "\n\n".join(map(_block, blocks))
    body = body.replace("\n\n\\[", "\n\\[")  # a formula belongs to the paragraph before it
    figures = [_figure(name, picture) for name, picture in pictures.items()]
    document = "\n".join([r"\begin{document}", body, "", *figures, "\\end{document}\n"])
    return "\n".join([PREAMBLE, *_other_alphabets(document), document])


def _other_alphabets(document: str) -> list[str]:
    """pdflatex has no letters beyond Latin-1, so it prints a question mark for each."""
    codes = sorted({ord(letter) for letter in document if ord(letter) > 0xFF})
    marks = [rf"\DeclareUnicodeCharacter{{{code:04X}}}{{?}}" for code in codes]
    return [_USE_XELATEX, r"\usepackage{iftex}\ifPDFTeX", *marks, r"\else", _WIDER_FONT, r"\fi"] if codes else []


def latex_picture(picture: Picture) -> str:
    """A drawing as a `tikzpicture`."""
    return as_tikz(picture, _escaped)


def _escaped(text: str) -> str:
    return text.translate(str.maketrans(_SIGNS))


def _line(text: str) -> str:
    parts = list(map(_unmarked, BOLD.split(text)))
    parts[1::2] = [rf"\textbf{{{part}}}" for part in parts[1::2]]
    return "".join(parts)


def _unmarked(text: str) -> str:
    parts = words_and_formulas(text)
    parts[::2] = [_escaped(words) for words in parts[::2]]
    parts[1::2] = [f"${formula}$" for formula in parts[1::2]]
    return "".join(parts)


def _block(block: str) -> str:
    if block.startswith("$$"):
        return rf"\[{block.strip('$')}\]"
    if not block.startswith("|"):
        return _line(block)
    cells = table_cells(block)
    headings, *rows = (" & ".join(map(_line, row)) + r" \\" for row in cells)
    columns = (_WRAPPED if max(map(len, column)) > _LONGEST_CELL else "l" for column in zip(*cells, strict=True))
    start = rf"{{\small\begin{{longtable}}{{{''.join(columns)}}}"
    return "\n".join([start, r"\toprule", headings, r"\midrule", *rows, r"\bottomrule\end{longtable}}"])


def _figure(name: str, picture: Picture) -> str:
    share = 0.48 if picture.pixels < 380 else 0.98
    caption = rf"\small\textbf{{{_escaped(name.capitalize())}.}} {_escaped(picture.title)}"
    drawing = latex_picture(picture)
    return (
        rf"\begin{{minipage}}[b]{{{share}\linewidth}}\centering\vspace{{4mm}}"
        + f"\n{drawing}\n\n{caption}\n\\end{{minipage}}\\hfill"
    )
