"""What every other package stands on: reading arguments, tables and CSV files.

Only the names in `__all__` are public. The others serve gearlib and gearbook.
"""

from .arguments import (
    DesignError,
    choice,
    exact,
    flag,
    in_order,
    is_collection,
    number,
    one_or_each,
    one_or_many,
    positive,
    several,
    share,
    whole,
    whole_bounds,
)
from .arrays import FLOAT_NOISE, ROUND_OFF, Values, above, counts, plain, taken
from .csv_files import UserText, write_csv
from .files import write_text
from .progress import with_progress
from .spreadsheets import read_sheets
from .table import Markup, Table, Tabular, markdown_text
from .typed import RULES as READING_RULES
from .typed import Reading, count_parts, list_parts, readings, spellings
from .wording import in_words, one_line, rounded_down

__all__ = ["DesignError", "Markup", "Table", "exact"]
