"""Involute teeth: the rack, one wheel, two in mesh, and how a workshop measures them."""
