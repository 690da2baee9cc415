"""Each method as an equation p = step(p).

Shares lie along the last axis, so one call maps many points. `imbalance` also takes complex numbers, from which
Newton's method reads its derivatives.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from aggregation.arrays import Floats, for_products, from_logs, normalised
from aggregation.opinions import OpinionMatrix
from aggregation.solvers.linear import stationary

TOLERANCE = 1e-10
SMALLEST_SHARE = 1e-200  # keeps logarithms finite
DAMPED_STEPS = 5_000
MOST_MEMBERS_TO_REFINE = 30  # for `InVoices`, whose derivative costs a linear solve for each member


class Equation(ABC):
    # Whether a small residual proves a point to be the answer. With gaps it does not: `step` also barely moves
    # where some members have next to nothing, or where a weak voice is the only link between two groups.
    residual_suffices = True
    refinable = True  # whether Newton's method is affordable
    damped_steps = DAMPED_STEPS

    def __init__(self, members: int) -> None:
        self.equal_shares = np.full(members, 1 / members)

    @abstractmethod
    def step(self, shares: Floats) -> Floats:
        """The shares that result when `shares` weigh the voices and fill the gaps."""

    def start(self) -> Floats:
        """The result with equal voices: `gaip` for `mpdam`, and `aaip` for `apdam`."""
        return self.step(self.equal_shares)

    def imbalance(self, log_shares: Floats) -> Floats:
        """The equation on a log scale, where tiny shares count as much as large ones. 0 at a solution."""
        return np.log(self.step(from_logs(log_shares))) - log_shares

    def residual(self, shares: Floats) -> float:
        return float(np.abs(self.step(shares) - shares).max())


class Additive(Equation):
    """`apdam` with no gaps: p = W p."""

    def __init__(self, opinions: Floats) -> None:
        super().__init__(len(opinions))
        self.opinions = opinions

    def step(self, shares: Floats) -> Floats:
        return shares @ self.opinions


class Multiplicative(Equation):
    """`mpdam` with no gaps: p = normalise(∏ⱼ W[:, j] ^ pⱼ)."""

    def __init__(self, opinions: Floats) -> None:
        super().__init__(len(opinions))
        self.logs = np.log(opinions)

    def step(self, shares: Floats) -> Floats:
        return normalised(np.exp(shares @ self.logs))


class WithGaps(Equation):
    """Silence is agreement: an opinion divides what the members in it hold together, and leaves the rest alone.

    `voices` are the raters' fixed weights, or None if each weighs as much as their share. A silent member's voice
    would only slow each step down, so the voices are normalised over the raters. The solutions are the same.
    """

    residual_suffices = False
    damped_steps = 2_000  # Newton's method finishes a crawl

    def __init__(self, matrix: OpinionMatrix, voices: Floats | None) -> None:
        super().__init__(matrix.members)
        self.matrix, self.raters, self.voices = matrix, matrix.raters, voices
        self.opinions, self.logs = for_products(matrix.opinions), for_products(matrix.logs())
        self.rated = for_products(matrix.rated.astype(float))
        self.heard = np.isin(np.arange(matrix.members), matrix.raters).astype(float)

    def start(self) -> Floats:
        return self.equal_shares

    def opinion_weights(self, shares: Floats) -> Floats:
        voices = shares if self.voices is None else self.voices
        weights: Floats = (voices / (voices @ self.heard)[..., None]).take(self.raters, axis=-1)
        return weights


class AdditiveWithGaps(WithGaps):
    def step(self, shares: Floats) -> Floats:
        given, coverage = self._given(shares)
        return normalised(given + np.maximum(1 - coverage, 0) * shares)

    def imbalance(self, log_shares: Floats) -> Floats:
        given, coverage = self._given(from_logs(log_shares))
        return np.log(given / coverage) - log_shares

    def shares_for(self, voices: Floats) -> Floats:
        """The exact solution if the voices are held fixed, since the equation is then linear."""
        return stationary((self.matrix.rated.T * voices[..., None, self.raters]) @ self.matrix.opinions)

    def _given(self, shares: Floats) -> tuple[Floats, Floats]:
        """What the opinions give each member, and the weight of the opinions that rate them."""
        weights = self.opinion_weights(shares)
        return (weights * (shares @ self.rated.T)) @ self.opinions, weights @ self.rated


class MultiplicativeWithGaps(WithGaps):
    def step(self, shares: Floats) -> Floats:
        shares = np.maximum(shares, SMALLEST_SHARE)
        return normalised(shares * np.exp(self._growth(shares)[0]))

    def imbalance(self, log_shares: Floats) -> Floats:
        shares = from_logs(log_shares)
        growth, coverage = self._growth(shares)
        common = (growth * shares).sum(axis=-1, keepdims=True)
        imbalance: Floats = (growth - common) / coverage + np.log(shares) - log_shares
        return imbalance

    def _growth(self, shares: Floats) -> tuple[Floats, Floats]:
        """The log of each share's factor before normalising, and the weight of the opinions that rate them."""
        weights = self.opinion_weights(shares)
        coverage = weights @ self.rated
        given = weights @ self.logs + (weights * np.log(shares @ self.rated.T)) @ self.rated
        return given - coverage * np.log(shares), coverage


class InVoices(Equation):
    """An equation with gaps, as a map from voices to the exact shares for them.

    Each step costs a linear solve, but a weak link does not slow it, and no share can drift to 0.
    """

    residual_suffices = False
    damped_steps = 300

    def __init__(self, members: int, shares_for: Callable[[Floats], Floats]) -> None:
        super().__init__(members)
        self.shares_for = shares_for
        self.refinable = members <= MOST_MEMBERS_TO_REFINE

    def step(self, shares: Floats) -> Floats:
        return self.shares_for(shares)
