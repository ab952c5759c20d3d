"""Arguments and results that may be one number or an array of them."""

from typing import Any, TypeAlias

import numpy as np

from .arguments import DesignError, number, one_or_many

Values: TypeAlias = Any
"""A number, or a NumPy array of them."""
FLOAT_NOISE = 1e-12
"""The relative error that a short calculation in floats may have."""
ROUND_OFF = 1e-9
"""By how much a margin may miss its limit and still count as meeting it."""


def above(name: str, values: Values, bound: float = 0, *, or_at: bool = False) -> Values:
    """A float, or a float array, of finite values above the bound.

    >>> above("torque", [10, 20]).tolist()
    [10.0, 20.0]
    """
    if not isinstance(values, np.ndarray) or values.dtype.kind not in "iuf":
        items = np.array(one_or_many(name, values) if isinstance(values, range) else values, dtype=object)
        values = np.reshape([number(name, item) for item in items.flat], items.shape)
    values = values.astype(float, copy=False)
    good = np.isfinite(values) & (values >= bound if or_at else values > bound)
    if not good.all():
        wanted = "at least" if or_at else "above"
        raise DesignError(f"{name} must be finite and {wanted} {bound:g}, not {values[~good][0]:g}")
    return plain(values)


def counts(name: str, values: Values) -> Values:
    """Whole numbers from 1 up, as `above` returns them."""
    values = above(name, values)
    if np.any(values % 1):
        raise DesignError(f"{name} must be whole, not {np.extract(values % 1, values)[0]:g}")
    return values


def stage_ratios(ratios: Values) -> Values:
    """The ratios of one or more simple stages, each above 2."""
    array = above("ratios", ratios, 2)
    if np.ndim(array) != 1 or not array.size:
        raise DesignError(f"ratios must be a list with one ratio for each stage, not {ratios!r}")
    return array


def matching(**arguments: Values) -> list[Values]:
    """The arguments, once their shapes are known to broadcast together."""
    try:
        np.broadcast(*arguments.values())
    except ValueError:
        raise DesignError(f"{', '.join(arguments)} must be arrays of matching shapes") from None
    return list(arguments.values())


def all_positive(**arguments: Values) -> list[Values]:
    """The arguments as `above` reads them, with `matching` shapes."""
    return matching(**{name: above(name, values) for name, values in arguments.items()})


def plain(values: Values) -> Values:
    """A Python float for a single value, so that it prints as one."""
    return values if np.ndim(values) else float(values)


def taken(part: Any, index: Any) -> Any:
    """The same nest of tuples, with every array in it indexed."""
    if isinstance(part, tuple):
        return getattr(part, "_make", tuple)(taken(item, index) for item in part)
    return part[index] if isinstance(part, np.ndarray) and part.ndim else part


def appended(part: Any, more: Any) -> Any:
    """The first of two like nests of tuples, with every array in it lengthened by its fellow."""
    if isinstance(part, tuple):
        return getattr(part, "_make", tuple)(map(appended, part, more))
    return np.concatenate([part, more]) if isinstance(part, np.ndarray) and part.ndim else part
