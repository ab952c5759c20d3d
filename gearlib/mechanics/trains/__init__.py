"""Planetary trains and lone pairs: their schemes, options, sizes, shifts and motion."""
