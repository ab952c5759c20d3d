"""Words in a solution that the workbench turns into a button, which fills a form and works it out."""

import json
import re
from html import escape
from typing import Any

from .text import as_typed

# Private-use characters, which no name may hold. The job is in hexadecimal, so that no markup can change it.
_OFFER = re.compile("\ue000([0-9a-f]*)\ue001(.*?)\ue002", re.DOTALL)


def offer(words: str, method: str, /, **arguments: Any) -> str:
    """Words that stand for a job: the form of a `method` with these arguments changed.

    >>> as_words(f"You may {offer('take 4 planets', 'check_train', planets=4)}.")
    'You may take 4 planets.'
    """
    job = {"method": method, "texts": {name: as_typed(value) for name, value in arguments.items()}}
    return f"\ue000{json.dumps(job).encode().hex()}\ue001{words}\ue002"


def as_words(text: str) -> str:
    """The text with plain words for its offers."""
    return _OFFER.sub(r"\2", text)


def as_buttons(html: str) -> str:
    """The HTML with a button for each offer."""

    def button(found: re.Match[str]) -> str:
        job = escape(bytes.fromhex(found[1]).decode())
        return f'<button type="button" class="offer" data-job="{job}">{found[2]}</button>'

    return _OFFER.sub(button, html)
