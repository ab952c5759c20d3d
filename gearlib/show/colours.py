"""The book's colours and dashes."""

COLOURS = {
    "blue": "#0b5394",
    "orange": "#d55e00",
    "green": "#00805e",
    "purple": "#8e4a9e",
    "gold": "#a87900",
    "grey": "#555555",
    "sun": "#f6cf65",
    "planet": "#7fb2dc",
    "ring": "#dddddd",
    "fault": "#c1121f",
}
"""Six line colours, then fills for the wheels and the colour that marks a fault."""

DASHES = ["-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 3))]
LINE_COLOURS = list(COLOURS.values())[: len(DASHES)]


def literal(text: str) -> str:
    """A user's text, so that Matplotlib does not read a formula into it."""
    return text.replace("$", r"\$")
