"""Array types, checked conversion of a caller's numbers, and normalising."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from aggregation.errors import AggregationError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# The largest ratio within one opinion. Products of a few such numbers still fit a float.
MAX_SPREAD = 1e50


def as_floats(values: ArrayLike, what: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("complex numbers")
        if isinstance(values, np.ma.MaskedArray):
            return np.asarray(np.ma.filled(values.astype(np.float64), np.nan))
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise AggregationError(f"{what} must hold real numbers only, in rows of one length ({error}).") from error


def as_square(values: ArrayLike, what: str, *, stacked: bool = False) -> Floats:
    """An (n, n) array, or a (batch, n, n) one if `stacked`, with n of at least 2."""
    array = as_floats(values, what)
    if array.ndim != 2 + stacked or array.shape[-1] != array.shape[-2] or array.shape[-1] < 2:
        shape = "(batch, n, n)" if stacked else "(n, n)"
        raise AggregationError(f"{what} must have the shape {shape} for n of 2 or more members, not {array.shape}.")
    return array


def as_voices(weights: ArrayLike | None, raters: int) -> Floats:
    """The raters' weights, summing to 1. Equal if none are given."""
    if weights is None:
        return np.full(raters, 1 / raters)
    voices = as_floats(weights, "The weights")
    if voices.shape != (raters,):
        raise AggregationError(f"Give one weight for each of the {raters} raters, not the shape {voices.shape}.")
    if not np.isfinite(voices).all() or voices.min() < 0 or voices.max() == 0:
        raise AggregationError("The weights must be finite and not negative, and at least one must be above 0.")
    return normalised(voices / voices.max())


def normalised(values: NDArray[Any]) -> Floats:
    """Scaled to sum to 1 along the last axis."""
    result: Floats = values / values.sum(axis=-1, keepdims=True)
    return result


def from_logs(logs: NDArray[Any]) -> Floats:
    """The vector with these logarithms, up to a constant, that sums to 1 along the last axis."""
    return normalised(np.exp(logs - logs.real.max(axis=-1, keepdims=True)))
