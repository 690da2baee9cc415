"""Newton's method on log shares: it takes a solver's rough answer to full precision."""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import SMALLEST_SHARE, Equation

MAX_STEPS = 40
STEP_BUDGET = 1_500  # steps times members: a large round has cheaper fallbacks than more steps
MIN_STEPS = 10
LONGEST_STEP = 2.0
SHORT_STEP = 0.03  # while steps shrink this fast, the derivative, which costs the most, is kept
SETTLED = 1e-9  # the relative change of any share in the last step
IMAGINARY_NUDGE = 1e-30


def jacobian(equation: Equation, log_shares: Floats) -> Floats:
    """The derivative of `imbalance`, by the complex-step method, which has no rounding error from differences."""
    nudged = log_shares + 1j * IMAGINARY_NUDGE * np.eye(len(log_shares))
    return equation.imbalance(nudged).imag.T / IMAGINARY_NUDGE


def refine(equation: Equation, shares: Floats) -> Floats | None:
    """The isolated, positive solution that Newton's method reaches from `shares`, if it reaches one."""
    logs = np.log(np.maximum(shares, SMALLEST_SHARE))
    slope, length = None, np.inf
    for _ in range(np.clip(STEP_BUDGET // len(shares), MIN_STEPS, MAX_STEPS)):
        if slope is None:
            slope = jacobian(equation, logs)
        try:
            change = np.linalg.solve(slope, -equation.imbalance(logs))
        except np.linalg.LinAlgError:
            return None
        earlier, length = length, np.abs(change).max()
        if not np.isfinite(length):
            return None
        if length <= SETTLED:
            return from_logs(logs + change)
        logs = logs + change * min(1, LONGEST_STEP / length)
        if length > SHORT_STEP * min(earlier, 1):
            slope = None
    return None
