"""How sure each share is, judging by how much the raters disagree.

The model is log score = log share + an offset for each opinion + noise. The residuals give the size of the noise, and
the raters' voices say how much of it reaches each share. A bias that all raters share leaves no trace here.
"""

import numpy as np

from aggregation.arrays import Floats
from aggregation.opinion_matrix import OpinionMatrix

FEWEST_MEMBERS = 3
LEAST_VOICE = 1e-4  # of the largest; a wider spread would let rounding errors take over
CORRELATION_ALLOWANCE = 1.05  # by simulation: scores that come from a chain of answers share their errors

# Student's t at 0.95, by degrees of freedom. SciPy has it too, but importing that takes longer than a count.
T_QUANTILES = {np.inf: 1.645, 20: 1.725, 10: 1.812, 7: 1.895, 5: 2.015, 4: 2.132, 3: 2.353, 2: 2.920, 1: 6.314}


def margins(matrix: OpinionMatrix, shares: Floats, voices: Floats, widening: float = 1) -> Floats | None:
    """The half-width of a 90% interval for each share, or None if no score can be checked against another.

    `widening` is for a method that is less precise than the mean with these voices.
    """
    freedom = len(matrix.values) - len(matrix.raters) - (matrix.members - 1)
    if freedom < 1 or matrix.members < FEWEST_MEMBERS:
        return None
    weights = np.maximum(voices[matrix.raters] / voices[matrix.raters].max(), LEAST_VOICE)
    # Row i says how an error in each log share moves share i, once the shares are normalised.
    slopes = np.diag(shares) - np.outer(shares, shares)
    response = _solve(_laplacian(matrix, weights), slopes)
    variances = (response * (_laplacian(matrix, weights**2) @ response)).sum(axis=0)
    spread = np.sqrt(np.maximum(variances, 0) * _residual_squares(matrix) / freedom)
    factor = CORRELATION_ALLOWANCE * widening * t_quantile(freedom)
    widths: Floats = np.minimum(factor * spread, np.maximum(shares, 1 - shares))
    return widths


def t_quantile(freedom: int) -> float:
    return float(np.interp(1 / freedom, [1 / known for known in T_QUANTILES], list(T_QUANTILES.values())))


def _residual_squares(matrix: OpinionMatrix) -> float:
    """Their sum, in the least squares fit with equal voices."""

    def centred(values: Floats) -> Floats:
        return values - (np.bincount(matrix.rows, values) / np.bincount(matrix.rows))[matrix.rows]

    logs = centred(np.log(matrix.values))
    totals = np.asarray(np.bincount(matrix.columns, logs, matrix.members), dtype=float)
    fitted = _solve(_laplacian(matrix, np.ones(len(matrix.raters))), totals)
    return float((centred(logs - fitted[matrix.columns]) ** 2).sum())


def _laplacian(matrix: OpinionMatrix, weights: Floats) -> Floats:
    """The normal equations of the log shares, with a weight for each opinion and the offsets eliminated."""
    links = matrix.pattern.cross_product((weights / np.bincount(matrix.rows))[matrix.rows], 1)
    laplacian: Floats = np.diag(links.sum(axis=1)) - links
    return laplacian


def _solve(laplacian: Floats, totals: Floats) -> Floats:
    """The solution that sums to 0, for totals that do. Adding a constant makes the equations regular."""
    return np.asarray(np.linalg.solve(laplacian + 1 / len(laplacian), totals), dtype=float)
