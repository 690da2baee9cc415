"""Each method as a fixed-point equation, shares = step(shares), and the two equations for opinions with no gaps.

A rater's voice is the weight of their opinion. Shares lie along the last axis, so one call maps many points.
"""

from abc import ABC, abstractmethod

import numpy as np

from aggregation.arrays import Floats, from_logs, normalised

TOLERANCE = 1e-10
SMALLEST_SHARE = 1e-200  # keeps logarithms finite
DAMPED_STEPS = 5_000
IMAGINARY_NUDGE = 1e-30


class Equation(ABC):
    # Whether a small residual proves that a point is a solution. With gaps it does not: `step` also barely moves
    # where some members have next to nothing, or where one weak voice is the only link between two groups.
    residual_suffices = True
    newton_is_affordable = True
    converges_slowly = False  # whether to hand over from iteration to Newton's method as early as is safe
    damped_steps = DAMPED_STEPS

    def __init__(self, members: int) -> None:
        self.members = members
        self.equal_shares = np.full(members, 1 / members)

    @abstractmethod
    def step(self, shares: Floats) -> Floats:
        """The shares that result when `shares` serve as the voices and fill the gaps."""

    def start(self) -> Floats:
        """The result with equal voices: `gaip` for `mpdam`, and `aaip` for `apdam`."""
        return self.step(self.equal_shares)

    def residual(self, shares: Floats) -> float:
        return float(np.abs(self.step(shares) - shares).max())

    def log_residuals(self, log_shares: Floats) -> Floats:
        """Each member's residual on a log scale, where tiny shares count as much as large ones. 0 at a solution."""
        return np.log(self.step(from_logs(log_shares))) - log_shares

    def jacobian(self, log_shares: Floats) -> Floats:
        """The derivative of `log_residuals`, by the complex-step method, which is exact but for rounding."""
        nudged = log_shares + 1j * IMAGINARY_NUDGE * np.eye(self.members)
        return self.log_residuals(nudged).imag.T / IMAGINARY_NUDGE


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
