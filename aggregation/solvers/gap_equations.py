"""The equations for opinions with gaps, under the rule that silence is agreement.

An opinion divides what the members in it hold together, and leaves everyone else's share as it is. A member's coverage
is the total weight of the opinions that rate them.
"""

from abc import abstractmethod
from collections.abc import Callable

import numpy as np

from aggregation.arrays import Floats, from_logs, normalised
from aggregation.opinion_matrix import OpinionMatrix
from aggregation.solvers.equations import SMALLEST_SHARE, Equation
from aggregation.solvers.linear import stationary_distribution

LARGE_TEAM = 20  # above this, each rater covers only part of the team, and iteration needs up to thousands of steps
MOST_MEMBERS_FOR_NEWTON = 30  # for `Reweighted`, whose Jacobian costs a linear solve for each member


class WithGaps(Equation):
    """`voices` are the raters' fixed weights, or None if each weighs as much as their share."""

    residual_suffices = False
    damped_steps = 2_000  # iteration can converge very slowly here, so Newton's method takes over sooner

    def __init__(self, matrix: OpinionMatrix, voices: Floats | None) -> None:
        super().__init__(matrix.members)
        self.converges_slowly = matrix.members > LARGE_TEAM
        self.matrix, self.pattern, self.voices = matrix, matrix.pattern, voices
        self.rows, self.columns, self.log_values = matrix.rows, matrix.columns, np.log(matrix.values)
        self.opinions = self.pattern.for_products(matrix.values)
        self.logs = self.pattern.for_products(self.log_values)
        self.rated = self.pattern.for_products(np.ones(len(matrix.values)))
        self.answered = np.zeros(matrix.members)
        self.answered[matrix.raters] = 1

    def start(self) -> Floats:
        return self.equal_shares

    def opinion_weights(self, shares: Floats) -> Floats:
        """The voice behind each opinion. Leaving out silent members' voices speeds iteration, and moves no solution."""
        voices = shares if self.voices is None else self.voices
        weights: Floats = (voices / (voices @ self.answered)[..., None]).take(self.matrix.raters, axis=-1)
        return weights

    def jacobian(self, log_shares: Floats) -> Floats:
        """The analytic derivative, since the complex-step method would evaluate the equation once for each member."""
        shares = from_logs(log_shares)
        slopes = self._slopes(shares)
        # The chain rule for normalising: raising one log share lowers all the others.
        jacobian: Floats = slopes - np.outer(slopes.sum(axis=1), shares) - np.eye(self.members)
        return jacobian

    @abstractmethod
    def _slopes(self, shares: Floats) -> Floats:
        """[i, k]: how i's log residual plus log share changes with k's log share, before shares are normalised."""

    def _through_voices(self, entries: Floats) -> Floats:
        """Each entry at [member rated, rater]: the part of a derivative that comes from a share being a voice."""
        slopes = np.zeros((self.members, self.members))
        if self.voices is None:
            slopes[self.columns, self.matrix.entry_raters] = entries
        return slopes


class AdditiveWithGaps(WithGaps):
    """`apdam` and `aaip`."""

    def step(self, shares: Floats) -> Floats:
        given, coverage = self._given(shares)
        return normalised(given + np.maximum(1 - coverage, 0) * shares)

    def log_residuals(self, log_shares: Floats) -> Floats:
        given, coverage = self._given(from_logs(log_shares))
        return np.log(given / coverage) - log_shares

    def shares_for(self, voices: Floats) -> Floats:
        """The exact solution if the voices are held fixed, since the equation is then linear."""
        return stationary_distribution(
            self.pattern.cross_product(voices[..., self.matrix.entry_raters], self.matrix.values)
        )

    def _given(self, shares: Floats) -> tuple[Floats, Floats]:
        """What the opinions give each member, and each member's coverage."""
        weights = self.opinion_weights(shares)
        return (weights * (shares @ self.rated.T)) @ self.opinions, weights @ self.rated

    def _slopes(self, shares: Floats) -> Floats:
        given, coverage = self._given(shares)
        weights, held = self.opinion_weights(shares)[self.rows], (shares @ self.rated.T)[self.rows]
        relative = weights * self.matrix.values / given[self.columns]
        through_gaps = self.pattern.cross_product(relative, shares[self.columns])
        return through_gaps + self._through_voices(relative * held - weights / coverage[self.columns])


class MultiplicativeWithGaps(WithGaps):
    """`mpdam` and `gaip`."""

    def step(self, shares: Floats) -> Floats:
        shares = np.maximum(shares, SMALLEST_SHARE)
        return normalised(shares * np.exp(self._growth(shares)[0]))

    def log_residuals(self, log_shares: Floats) -> Floats:
        shares = from_logs(log_shares)
        growth, coverage = self._growth(shares)
        mean_growth = (growth * shares).sum(axis=-1, keepdims=True)
        residuals: Floats = (growth - mean_growth) / coverage + np.log(shares) - log_shares
        return residuals

    def _growth(self, shares: Floats) -> tuple[Floats, Floats]:
        """The log of the factor by which a step multiplies each share before normalising, and each coverage."""
        weights = self.opinion_weights(shares)
        coverage = weights @ self.rated
        given = weights @ self.logs + (weights * np.log(shares @ self.rated.T)) @ self.rated
        return given - coverage * np.log(shares), coverage

    def _slopes(self, shares: Floats) -> Floats:
        growth, coverage = self._growth(shares)
        weights = self.opinion_weights(shares)[self.rows]
        fractions = shares[self.columns] / (shares @ self.rated.T)[self.rows]
        of_growth = self.pattern.cross_product(weights, fractions) - np.diag(coverage)
        of_growth += self._through_voices(weights * (self.log_values - np.log(fractions)))
        of_mean_growth = shares @ of_growth + growth * shares
        of_coverage = self._through_voices(weights * ((growth - growth @ shares) / coverage)[self.columns])
        slopes: Floats = (of_growth - of_mean_growth - of_coverage) / coverage[:, None] + np.eye(self.members)
        return slopes


class Reweighted(Equation):
    """An equation with gaps in another form: each step solves it exactly for fixed voices, which it then updates.

    A step costs a linear solve. In return, a weak link between two groups does not slow it, and no share drifts to 0.
    """

    residual_suffices = False
    damped_steps = 300

    def __init__(self, members: int, shares_for: Callable[[Floats], Floats]) -> None:
        super().__init__(members)
        self.shares_for = shares_for
        self.newton_is_affordable = members <= MOST_MEMBERS_FOR_NEWTON

    def step(self, shares: Floats) -> Floats:
        return self.shares_for(shares)
