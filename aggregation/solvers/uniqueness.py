"""A multi-start search for a second solution. Finding none does not prove that there is none."""

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.solvers.equations import Equation
from aggregation.solvers.iteration import approach, iterate
from aggregation.solvers.newton import SAME_SOLUTION, solution_near

START_BUDGET = 400  # starts times members: every rater of up to 20, and the strongest few of more
STEPS = 1_000
LEADING_STEPS, JACOBI_STEPS = 10, 60  # in place of those, where iteration converges slowly


def has_another_solution(equation: Equation, shares: Floats, raters: Indices) -> bool:
    """Whether a start at which one rater holds nearly everything leads to other shares."""
    raters = np.unique(raters)
    strongest = raters[np.argsort(-shares[raters], kind="stable")[: max(START_BUDGET // len(shares), 2)]]
    starts = 0.99 * (strongest[:, None] == np.arange(len(shares))) + 0.01 * equation.equal_shares
    with np.errstate(all="ignore"):
        ends = _followed(equation, starts)
        others = (solution_near(equation, end) for end in ends if np.abs(end - shares).max() > SAME_SOLUTION)
        return any(other is not None and np.abs(other - shares).max() > SAME_SOLUTION for other in others)


def _followed(equation: Equation, starts: Floats) -> Floats:
    if not equation.converges_slowly:
        return iterate(equation.step, starts, max_steps=STEPS, damped=True).last
    # Ordinary steps come first, since `approach` would undo the rater's lead before it had any effect.
    led = iterate(equation.step, starts, max_steps=LEADING_STEPS, damped=True).last
    return approach(equation, led, JACOBI_STEPS)
