"""Teeth for a ratio."""

from .pairs import find_pairs
from .results import Found
from .synthesis import synthesize

__all__ = ["Found", "find_pairs", "synthesize"]
