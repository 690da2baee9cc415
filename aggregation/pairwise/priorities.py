"""From one rater's comparison matrix to their opinion."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import MAX_SPREAD, Floats, Mask, as_square, normalised
from aggregation.connectivity import check_linked
from aggregation.errors import AggregationError, check_choice
from aggregation.solvers.linear import principal_eigenpair

PRIORITY_METHODS = ("gmm", "evm")

# Lets a reciprocal be rounded to two decimals, as 0.14 for 1/7 or 0.13 for 1/8.
RECIPROCAL_SLACK = 0.045


class Fit(NamedTuple):
    """The logarithmic least squares fit to a comparison matrix. With no gaps, it is each row's geometric mean."""

    log_priorities: Floats  # summing to 0 in each connected part
    residuals: Floats  # how far each log ratio lies from the one that the priorities imply; 0 in a gap
    gaps: Mask | None  # the pairs that were not compared; None for a matrix known to be complete

    def block(self, part: slice) -> "Fit":
        """The fit to these members alone, where no comparison links them to the others."""
        gaps = None if self.gaps is None else self.gaps[part, part]
        return Fit(self.log_priorities[part], self.residuals[part, part], gaps)


def log_ratios(matrix: ArrayLike) -> tuple[Floats, Mask | None]:
    """A checked comparison matrix as antisymmetric log ratios with 0 in the gaps, and the gaps if it has any."""
    ratios = as_square(matrix, "A comparison matrix")
    # A complete, valid matrix passes two quick tests. A gap fails them as a fault does, so slower checks then follow.
    if not (ratios.min() > 1 / MAX_SPREAD and ratios.max() < MAX_SPREAD):
        _check_range(ratios)
    logs = np.log(ratios)
    if np.abs(logs + logs.T).max() <= RECIPROCAL_SLACK:
        return (logs - logs.T) / 2, None
    _check_reciprocal(ratios, logs)
    missing = np.isnan(logs)
    logs[missing] = 0
    gaps = missing & missing.T
    np.fill_diagonal(gaps, False)
    return (logs - logs.T) / (2 - (missing | missing.T)), gaps if gaps.any() else None


def fit(matrix: ArrayLike) -> Fit:
    """The fit to a comparison matrix whose comparisons link all its members."""
    logs, gaps = log_ratios(matrix)
    if gaps is None:
        log_priorities = logs.sum(axis=1) / len(logs)
        return Fit(log_priorities, logs - np.subtract.outer(log_priorities, log_priorities), None)
    check_linked(~gaps)
    return fit_with_gaps(logs, gaps, [len(logs)])


def fit_with_gaps(logs: Floats, gaps: Mask, sizes: Sequence[int]) -> Fit:
    """The fit to a matrix of log ratios whose connected parts are blocks of these sizes on its diagonal."""
    part = np.arange(len(sizes)).repeat(sizes)
    same_part = part[:, None] == part
    # The graph's Laplacian plus a block of ones for each part, which picks the solution that sums to 0 in each.
    system = (same_part & gaps).astype(float)
    system.flat[:: len(logs) + 1] = len(logs) - gaps.sum(axis=1)
    log_priorities = np.linalg.solve(system, logs.sum(axis=1))
    implied = np.subtract.outer(log_priorities, log_priorities) * same_part
    if implied.max() > math.log(MAX_SPREAD):
        raise AggregationError(f"The answers multiply up to a ratio above {MAX_SPREAD:g}. Use smaller ratios.")
    return Fit(log_priorities, np.where(gaps, 0, logs - implied), gaps)


def priorities(matrix: ArrayLike, method: str = "gmm") -> Floats:
    """The opinion in a comparison matrix: positive, and summing to 1.

    `matrix[a, b]` says that a did that many times as much as b, and is NaN where they were not compared.
    `gmm` is logarithmic least squares. `evm` is the principal eigenvector, by Harker's rule for gaps.
    """
    check_choice("priority method", method, PRIORITY_METHODS)
    return priorities_of(fit(matrix), method)


def priorities_of(fitted: Fit, method: str) -> Floats:
    opinion = np.exp(fitted.log_priorities)
    if method == "evm" and len(opinion) > 2:  # for two members, both methods give the one answer back
        # Dividing out the gmm opinion leaves entries near 1, so that tiny priorities keep their precision.
        scaled = np.exp(fitted.residuals)
        if fitted.gaps is not None:
            scaled = scaled * ~fitted.gaps + np.diag(fitted.gaps.sum(axis=1))
        opinion *= normalised(principal_eigenpair(scaled)[1])
    return normalised(opinion)


def _check_range(ratios: Floats) -> None:
    wrong = (ratios <= 1 / MAX_SPREAD) | (ratios >= MAX_SPREAD)
    if wrong.any():
        a, b = np.argwhere(wrong)[0]
        raise AggregationError(
            f"Entry [{a}, {b}] is {ratios[a, b]:g}. "
            f"Give a ratio between {1 / MAX_SPREAD:g} and {MAX_SPREAD:g}, or NaN for a gap."
        )


def _check_reciprocal(ratios: Floats, logs: Floats) -> None:
    mismatched = np.abs(logs + logs.T) > RECIPROCAL_SLACK
    if mismatched.any():
        a, b = np.argwhere(mismatched)[0]
        if a == b:
            raise AggregationError(f"Entry [{a}, {a}] is {ratios[a, a]:g}. Put 1 on the diagonal.")
        raise AggregationError(
            f"Entries [{a}, {b}] and [{b}, {a}] are {ratios[a, b]:g} and {ratios[b, a]:g}. "
            "Make one the reciprocal of the other, or NaN."
        )
