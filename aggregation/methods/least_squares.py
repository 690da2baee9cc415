"""The geometric methods with gaps, kept free of windfalls.

Where raters disagree, their geometric mean adds up to less than 1, and normalising hands the rest out again. With
gaps it goes mostly to whoever is rated least, which among a few wild ballots can be the whole pot. Least squares on
the log opinions has no such rest, always has a solution, and is otherwise close to the rule that silence is agreement.
So it is solved first, and that rule's solution is taken only if it lies nearby.
"""

import numpy as np

from aggregation.arrays import Floats, from_logs, normalised
from aggregation.solvers.equations import SMALLEST_SHARE
from aggregation.solvers.gap_equations import MultiplicativeWithGaps, WithGaps
from aggregation.solvers.newton import solution_near

LARGEST_WINDFALL = 2.0  # as a factor on any one share, up or down


class LeastSquares(WithGaps):
    """Each share is the geometric mean of what its raters give, once each opinion is scaled to fit the shares best.

    In that fit a member counts as much as their share. With no gaps the scales cancel, and this is the paper's method.
    """

    def step(self, shares: Floats) -> Floats:
        shares = np.maximum(shares, SMALLEST_SHARE)
        return normalised(shares * np.exp(self._shortfall(shares)))

    def log_residuals(self, log_shares: Floats) -> Floats:
        shares = from_logs(log_shares)
        return self._shortfall(shares) + np.log(shares) - log_shares

    def shares_for(self, shares: Floats) -> Floats:
        """The exact fit if the weights that `shares` give are held fixed."""
        weights = (self.opinion_weights(shares) / (shares @ self.rated.T))[..., self.rows]
        both = shares[..., :, None] * shares[..., None, :]
        pulls = self.pattern.cross_product(weights * self.log_values, 1)
        links = self.pattern.cross_product(weights, 1)
        return from_logs(_levels(links * both, (pulls - pulls.swapaxes(-1, -2)) * both))

    def _shortfall(self, shares: Floats) -> Floats:
        """The log of what each member's raters give them, over what they have."""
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
        return through_scales + self._through_voices(relative * (errors - self._shortfall(shares)[self.columns]))


def without_windfall(equation: MultiplicativeWithGaps, fitted: Floats) -> Floats | None:
    """The solution under the rule that silence is agreement, if there is one near the least squares shares."""
    if (shares := solution_near(equation, fitted)) is None:
        return None
    return shares if np.maximum(shares / fitted, fitted / shares).max() <= LARGEST_WINDFALL else None


def _levels(links: Floats, pulls: Floats) -> Floats:
    """The x that best fits x[i] − x[k] = pulls[i, k] / links[i, k], weighted by `links`. Overwrites both.

    Each member in turn is replaced by direct links between their neighbours. As in `stationary`, no weight is ever
    subtracted, so a weak link keeps its precision.
    """
    n = links.shape[-1]
    for last in range(n - 1, 0, -1):
        total = links[..., last, :last].sum(axis=-1, keepdims=True)
        links[..., last, :last] /= total
        pulls[..., last, :last] /= total
        links[..., :last, :last] += links[..., :last, last, None] * links[..., last, None, :last]
        through = pulls[..., :last, last, None] * links[..., last, None, :last]
        pulls[..., :last, :last] += through - through.swapaxes(-1, -2)
    levels = np.zeros_like(links[..., 0])
    for member in range(1, n):
        offers = links[..., member, :member] * levels[..., :member] + pulls[..., member, :member]
        levels[..., member] = offers.sum(axis=-1)
    return levels
