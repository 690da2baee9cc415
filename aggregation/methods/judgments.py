"""Aggregation of individual judgments (AIJ), the paper's baseline: merge the matrices, then take priorities."""

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import Floats, as_square, as_voices
from aggregation.errors import AggregationError, TooFewBallotsError
from aggregation.pairwise.priorities import log_ratios, priorities


def aggregate_judgments(matrices: ArrayLike, method: str = "gmm", *, weights: ArrayLike | None = None) -> Floats:
    """The priorities of the geometric mean of (raters, n, n) comparison matrices.

    Each pair is averaged over the raters who compared it.
    """
    stack = as_square(matrices, "The comparison matrices", stacked=True)
    if not len(stack):
        raise TooFewBallotsError("There are no comparison matrices. Give at least one.")
    total, heard = np.zeros((2, *stack.shape[1:]))
    for rater, voice in enumerate(as_voices(weights, len(stack))):
        try:
            logs, gaps = log_ratios(stack[rater])
        except AggregationError as error:
            raise AggregationError(f"Matrix {rater}: {error}") from error
        total += voice * logs
        heard += voice if gaps is None else voice * ~gaps
    return priorities(np.exp(total / np.where(heard > 0, heard, np.nan)), method)
