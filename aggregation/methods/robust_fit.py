"""Shares fitted to the log opinions in a way that a few far-out scores hardly move.

The model is log score = log share + an offset for each opinion + noise, with a variance for each opinion. It is fitted
by iteratively reweighted least squares with Geman-McClure weights. The work grows with the number of scores.
"""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.opinion_matrix import OpinionMatrix
from aggregation.solvers.equations import SMALLEST_SHARE

# Chosen by simulation.
REWEIGHTINGS = 6
FAR_OUT = 4  # a score this many typical standard deviations from the fit keeps a quarter of its weight
PRIOR_SCORES = 10  # how many of an opinion's own scores weigh as much as the prior on its variance
SHARE_EXPONENT = 0.5  # the prior variance falls with the rater's share, so bigger contributors' views weigh more

# Wild ballots would otherwise spread the weights so far that rounding errors take over.
WIDEST_STANDING = 3  # the log of a rater's share over a typical one
LEAST_WEIGHT = 1e-6  # of the largest

LEAST_VARIANCE = 0.02**2  # keeps near-unanimous raters from being ranked by rounding errors
TOLERANCE = 1e-2  # relative, for one solve. Each starts where the last ended, so together they are precise.
ROUNDING_NOISE = 1e-14


def robust_shares(matrix: OpinionMatrix) -> Floats:
    """Someone whom no opinion covers gets a typical share, and so do groups that no opinion links."""
    log_shares = np.zeros(matrix.members)
    if len(matrix.raters):
        fit = _Fit(matrix)
        log_shares, residuals = fit.solve(np.ones(len(matrix.values)), log_shares)
        for _ in range(REWEIGHTINGS):
            log_shares, residuals = fit.solve(fit.weights(log_shares, residuals), log_shares)
    return np.maximum(from_logs(log_shares), SMALLEST_SHARE)


class _Fit:
    """The two steps that take turns. Weights and residuals have one entry for each score in the matrix."""

    def __init__(self, matrix: OpinionMatrix) -> None:
        self.matrix = matrix
        self.logs = np.log(matrix.values)
        self.sizes = np.bincount(matrix.rows)
        self.starts = self.sizes.cumsum() - self.sizes

    def weights(self, log_shares: Floats, residuals: Floats) -> Floats:
        """A score weighs little if its opinion fits badly as a whole, and less still if it stands out there."""
        squares = residuals**2
        totals, freedom = self._by_opinion(squares), self.sizes - 1
        typical = np.sort(totals / freedom)[len(totals) // 2] + LEAST_VARIANCE
        standing = np.clip(log_shares[self.matrix.raters] - log_shares.mean(), -WIDEST_STANDING, WIDEST_STANDING)
        prior = typical * np.exp(-SHARE_EXPONENT * standing)
        variances = (PRIOR_SCORES * prior + totals) / (PRIOR_SCORES + freedom)
        # Measured against the prior, since a far-out score inflates the variance of its own opinion and would hide.
        outlying = squares / (FAR_OUT**2 * prior).repeat(self.sizes)
        weights = 1 / (variances.repeat(self.sizes) * (1 + outlying) ** 2)
        bounded: Floats = np.maximum(weights, LEAST_WEIGHT * weights.max())
        return bounded

    def solve(self, weights: Floats, log_shares: Floats) -> tuple[Floats, Floats]:
        """Weighted least squares by preconditioned conjugate gradients: better log shares, and the residuals."""
        opinion_totals, member_totals = self._by_opinion(weights), self._by_member(weights)

        def less_offsets(errors: Floats) -> Floats:
            """An opinion's best offset is its weighted mean error, so only the shares are unknown."""
            return errors - (self._by_opinion(weights * errors) / opinion_totals).repeat(self.sizes)

        residuals = less_offsets(self.logs - log_shares[self.matrix.columns])
        gradient = self._by_member(weights * residuals)
        preconditioner = 1 / np.where(member_totals > 0, member_totals, 1)
        direction = preconditioner * gradient
        size = gradient @ direction
        enough = max(TOLERANCE**2 * size, ROUNDING_NOISE**2 * member_totals.sum())
        for _ in range(self.matrix.members):
            if size <= enough:
                break
            change = less_offsets(direction[self.matrix.columns])
            response = self._by_member(weights * change)
            step = size / (direction @ response)
            log_shares = log_shares + step * direction
            residuals -= step * change
            gradient -= step * response
            earlier, size = size, gradient @ (preconditioner * gradient)
            direction = preconditioner * gradient + size / earlier * direction
        return log_shares, residuals

    def _by_opinion(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.starts)

    def _by_member(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self.matrix.columns, values, self.matrix.members), dtype=float)
