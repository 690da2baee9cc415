"""Shares for many matrices at once."""

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import MAX_SPREAD, Floats, as_square, as_voices, from_logs, normalised
from aggregation.errors import AggregationError, check_choice
from aggregation.methods import impartial, means
from aggregation.methods.requirements import checked_matrix
from aggregation.methods.shares import METHODS
from aggregation.solvers.batched.chain import solve_batch
from aggregation.solvers.linear import stationary_distribution


def aggregate_many(stack: ArrayLike, method: str = "mpdam") -> Floats:
    """The shares (batch, n) that `aggregate` gives for each matrix of a (batch, n, n) stack, without its warnings.

    Complete, positive matrices are solved together. Any others, and all under `impartial`, are solved one by one.
    """
    check_choice("method", method, METHODS)
    matrices = as_square(stack, "The stack", stacked=True)
    shares = np.full(matrices.shape[:2], np.nan)
    if method != "impartial" and len(matrices):
        limit = MAX_SPREAD**0.5  # scores within these bounds need none of the checks that one matrix alone gets
        if matrices.min() > 1 / limit and matrices.max() < limit:
            shares[:] = _together(matrices, method)
        elif (plain := ((matrices > 1 / limit) & (matrices < limit)).all(axis=(1, 2))).any():
            shares[plain] = _together(matrices[plain], method)
    for place in np.flatnonzero(np.isnan(shares[:, 0])):
        try:
            shares[place] = _alone(matrices[place], method)
        except AggregationError as error:
            error.args = (f"Matrix {place}: {error}",)
            raise
    return shares


def _together(matrices: Floats, method: str) -> Floats:
    if method == "mpdam":
        return solve_batch(matrices)
    if method == "gaip":
        return from_logs(np.log(matrices).mean(axis=2))
    opinions = normalised(matrices.swapaxes(1, 2))
    return stationary_distribution(opinions) if method == "apdam" else opinions.mean(axis=1)


def _alone(W: Floats, method: str) -> Floats:
    matrix, _ = checked_matrix([[column] for column in W.T], method, self_ratings=True)
    if method == "impartial":
        return impartial.impartial_shares(matrix)[0]
    return means.solve(matrix, method, as_voices(None, len(W)), probe=False).shares
