"""Standard modules."""

import numpy as np

from ...base import FLOAT_NOISE, DesignError, Values, above

STANDARD_MODULES = (
    *(0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8),
    *(1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0, 40.0, 50.0),
)
"""First-choice modules in mm: those of ISO 54 from 1 to 50, and below 1 those of GOST 9563."""


def standard_module(least: Values) -> Values:
    """The smallest of `STANDARD_MODULES` that is at least `least`, in mm.

    One value above 50 mm raises `DesignError`. In an array it gives infinity, so that a search can drop it and go on.

    >>> standard_module(2.68), standard_module(3)
    (3.0, 3.0)
    >>> standard_module([0.9, 1.1, 60]).tolist()
    [1.0, 1.25, inf]
    """
    least = above("least", least)
    modules = np.array([*STANDARD_MODULES, np.inf])[np.searchsorted(STANDARD_MODULES, least * (1 - FLOAT_NOISE))]
    if np.ndim(least):
        return modules
    if np.isinf(modules):
        raise DesignError(f"least module {least:.4g} mm is above the largest standard one, {STANDARD_MODULES[-1]:g} mm")
    return float(modules)
