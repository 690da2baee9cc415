"""Newton's method on log shares: it takes a solver's rough answer to full precision."""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import SMALLEST_SHARE, Equation

MIN_STEPS, MAX_STEPS = 10, 40
STEP_BUDGET = 1_500  # steps times members: a large round gives up sooner, since its steps cost more
LONGEST_STEP = 2.0  # in any log share
FAST_SHRINKING = 0.03  # while each step is at most this fraction of the last, the Jacobian is not computed again
CONVERGED = 1e-9  # the largest relative change of a share in the last step


def refine(equation: Equation, shares: Floats) -> Floats | None:
    """The isolated, positive solution that Newton's method reaches from `shares`, if it reaches one."""
    logs = np.log(np.maximum(shares, SMALLEST_SHARE))
    jacobian, length = None, np.inf
    for _ in range(min(max(STEP_BUDGET // len(shares), MIN_STEPS), MAX_STEPS)):
        if jacobian is None:
            jacobian = equation.jacobian(logs)
        try:
            change = np.linalg.solve(jacobian, -equation.log_residuals(logs))
        except np.linalg.LinAlgError:
            return None
        earlier, length = length, np.abs(change).max()
        if not np.isfinite(length):
            return None
        if length <= CONVERGED:
            return from_logs(logs + change)
        logs = logs + change * min(1, LONGEST_STEP / length)
        if length > FAST_SHRINKING * min(earlier, 1):
            jacobian = None
    return None
