"""Plain and damped fixed-point iteration, for one set of opinions. The paper calls the plain one DIA."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, normalised
from aggregation.solvers.equations import TOLERANCE, Equation

DIA_STEPS = 10_000  # the paper's γ

# Iteration is in a cycle if this many steps bring it back to where it was. Every period up to 6 divides the number.
CYCLE_STEPS = 60
SAME_POINT = 1e-6  # as a fraction of the length of one step

# Newton's method can take over once every log residual is this small. From further away, it may jump to another
# solution than the one that iteration is heading for.
NEARLY_SOLVED = 1e-2

Step = Callable[[Floats], Floats]


class Orbit(NamedTuple):
    """Where iteration went: its last point, the mean of all its points, and whether it converged."""

    last: Floats
    mean: Floats
    settled: bool


def iterate(step: Step, start: Floats, *, max_steps: int, damped: bool = False, spot_cycles: bool = True) -> Orbit:
    """Apply `step` until it moves no share by more than the tolerance. If `damped`, go half of the way each time."""
    shares, checkpoint, total = start, start, np.zeros_like(start)
    for count in range(1, max_steps + 1):
        total += shares
        following = step(shares)
        residual = np.abs(following - shares).max()
        if residual <= TOLERANCE:
            return Orbit(shares, total / count, settled=True)
        shares = (shares + following) / 2 if damped else following
        if spot_cycles and count % CYCLE_STEPS == 0:
            if np.abs(shares - checkpoint).max() <= SAME_POINT * residual:
                break
            checkpoint = shares
    return Orbit(shares, total / count, settled=False)


def approach(equation: Equation, shares: Floats, max_steps: int, project: Step = np.asarray) -> Floats:
    """Damped Jacobi iteration, only until Newton's method can take over.

    With gaps, `step` moves a share only as fast as the few raters who cover it weigh in the whole team. The log
    residuals are divided by that weight, so steps along them are as long in a large team as in a small one.
    """
    for _ in range(max_steps):
        residuals = equation.log_residuals(np.log(shares))
        if np.abs(residuals).max() <= NEARLY_SOLVED:
            break
        shares = (shares + project(normalised(shares * np.exp(residuals)))) / 2
    return shares
