"""`mpdam` and `gaip` with gaps: a least squares fit, and the guard against windfalls.

Where raters disagree, the geometric mean of their opinions adds up to less than 1, and normalising hands out the
remainder. With gaps, most of it goes to whoever has the fewest raters. That is a windfall, and among a few extreme
ballots it can be the whole pot.

Least squares on the log opinions leaves no remainder, always has a solution, and is otherwise close to the rule that
silence is agreement. So it is solved first, and that rule's solution is taken only if it lies nearby.
"""

import numpy as np

from aggregation.arrays import Floats, from_logs, normalised
from aggregation.solvers.equations import SMALLEST_SHARE
from aggregation.solvers.gap_equations import MultiplicativeWithGaps, WithGaps
from aggregation.solvers.linear import fit_differences
from aggregation.solvers.newton import solution_near

LARGEST_WINDFALL = 2.0  # as a factor on any one share, up or down


class LeastSquares(WithGaps):
    """Each share is the geometric mean of what its raters give, once each opinion is scaled to fit the shares best.

    In that fit a member counts as much as their share. With no gaps the scales cancel, and this is the paper's method.
    """

    def step(self, shares: Floats) -> Floats:
        shares = np.maximum(shares, SMALLEST_SHARE)
        return normalised(shares * np.exp(self._mean_errors(shares)))

    def log_residuals(self, log_shares: Floats) -> Floats:
        shares = from_logs(log_shares)
        return self._mean_errors(shares) + np.log(shares) - log_shares

    def shares_for(self, shares: Floats) -> Floats:
        """The exact fit if the weights that `shares` give are held fixed."""
        weights = (self.opinion_weights(shares) / (shares @ self.rated.T))[..., self.rows]
        share_products = shares[..., :, None] * shares[..., None, :]
        weighted_logs = self.pattern.cross_product(weights * self.log_values, 1)
        pair_weights = self.pattern.cross_product(weights, 1)
        differences = weighted_logs - weighted_logs.swapaxes(-1, -2)
        return from_logs(fit_differences(pair_weights * share_products, differences * share_products))

    def _mean_errors(self, shares: Floats) -> Floats:
        """For each member, the log of the share that their raters give them, divided by the share that they have."""
        weights = self.opinion_weights(shares)
        given = (weights @ self.logs + (weights * self._log_scales(shares)) @ self.rated) / (weights @ self.rated)
        return given - np.log(shares)

    def _log_scales(self, shares: Floats) -> Floats:
        """For each opinion, the log of the factor that fits it best to the shares."""
        return ((shares * np.log(shares)) @ self.rated.T - shares @ self.logs.T) / (shares @ self.rated.T)

    def _slopes(self, shares: Floats) -> Floats:
        weights = self.opinion_weights(shares)
        relative = weights[self.rows] / (weights @ self.rated)[self.columns]
        fractions = shares[self.columns] / (shares @ self.rated.T)[self.rows]
        errors = self.log_values + self._log_scales(shares)[self.rows] - np.log(shares)[self.columns]
        through_scales = self.pattern.cross_product(relative, fractions * (1 - errors))
        return through_scales + self._through_voices(relative * (errors - self._mean_errors(shares)[self.columns]))


def without_windfall(equation: MultiplicativeWithGaps, fitted: Floats) -> Floats | None:
    """The solution under the rule that silence is agreement, if there is one near the least squares shares."""
    if (shares := solution_near(equation, fitted)) is None:
        return None
    return shares if np.maximum(shares / fitted, fitted / shares).max() <= LARGEST_WINDFALL else None
