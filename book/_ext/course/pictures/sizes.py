"""Sizes in pixels, on a slide of 1280 by 720."""

FIGURE_BOX = (1200, 530)
LEAST_LABEL = 22
SMALL_LABEL = LEAST_LABEL + 1  # what small labels are raised to, so that no rounding takes them below the least
