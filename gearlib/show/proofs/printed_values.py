"""A paper's printed values beside ours, and the two tables that show them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...base import Markup, Table, one_line
from .prover import rounds_to


@dataclass(frozen=True)
class Row:
    """One printed value beside ours. `printed` is text, so that its digits count; `ours` is a number or text."""

    label: str
    printed: str
    ours: Any
    cause: str = ""
    tried: str = ""

    @property
    def agrees(self) -> bool:
        """Whether ours is the printed value, to the digits printed."""
        return self.ours == self.printed if isinstance(self.ours, str) else rounds_to(self.ours, self.printed)

    @property
    def ours_text(self) -> str:
        """Ours to one more decimal than was printed, unless it is exact without."""
        if isinstance(self.ours, str):
            return self.ours
        decimals = max(0, -int(Decimal(self.printed.replace("−", "-")).as_tuple().exponent))
        value = float(self.ours)
        return f"{value:z.{decimals + (abs(value - round(value, decimals)) > 1e-9)}f}"

    @property
    def reason(self) -> str:
        """The cause of the difference, or what was tried."""
        return one_line(self.cause or self.tried)


def compared(rows: Sequence[Row]) -> list[tuple[str, ...]]:
    """Quantity, printed value, ours and a remark for each row. A reason is not given twice running."""
    lines: list[tuple[str, ...]] = []
    last_reason = ""
    for row in rows:
        remark = "agrees" if row.agrees else "As above." if row.reason == last_reason else row.reason
        lines.append((row.label, row.printed, row.ours_text, remark))
        last_reason = row.reason or last_reason
    return lines


def side_by_side(rows: Sequence[Row]) -> str:
    """Markdown with a line for each value."""
    lines = [list(map(Markup, line)) for line in compared(rows)]
    return Table(("Quantity", "Printed", "Recomputed", "Remark"), lines).markdown()


def as_printed(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Markdown for the paper's own table. An odd entry is bold, with ours and the letter of the note that says why."""
    reasons: list[str] = []

    def entry(cell: Any) -> Any:
        if not isinstance(cell, Row):
            return Markup(cell) if isinstance(cell, str) else cell
        if cell.agrees:
            return Markup(cell.printed)
        if cell.reason not in reasons:
            reasons.append(cell.reason)
        return Markup(f"**{cell.printed.strip()}** (ours {cell.ours_text}){_mark(reasons.index(cell.reason))}")

    lines = [list(map(entry, row)) for row in rows]
    notes = [Markup(f"{_mark(index)} {reason}") for index, reason in enumerate(reasons)]
    return Table(list(map(Markup, headings)), lines, notes=notes).markdown()


def _mark(index: int) -> str:
    return f"$^{{\\mathrm{{{chr(ord('a') + index % 26) * (index // 26 + 1)}}}}}$"
