"""Newton's method on log shares: it takes a solver's rough answer to full precision."""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import SMALLEST_SHARE, TOLERANCE, Equation

MIN_STEPS, MAX_STEPS = 10, 40
STEP_BUDGET = 1_500  # steps times members: a large round gives up sooner, since its steps cost more
LONGEST_STEP = 2.0  # in any log share
FAST_SHRINKING = 0.03  # while each step is at most this fraction of the last, the Jacobian is not computed again
CONVERGED = 1e-9  # the largest relative change of a share in the last step
SAME_SOLUTION = 1e-6  # two solutions that differ in no share by more are one
MAX_SQUARINGS, DIVERGED = 20, 1e50


def solution_near(equation: Equation, guess: Floats) -> Floats | None:
    """The solution at or near `guess`, checked against the equation, if there is one."""
    if not equation.newton_is_affordable:
        return guess if equation.residual(guess) <= TOLERANCE else None
    with np.errstate(all="ignore"):  # a step may stray to where logarithms overflow, and is then given up
        refined = _newton(equation, guess)
    if equation.residual_suffices and equation.residual(guess) <= TOLERANCE:
        # At a double root, Newton's method fails or jumps away, and the guess is the better answer.
        return guess if refined is None or np.abs(refined - guess).max() > SAME_SOLUTION else refined
    return refined if refined is not None and equation.residual(refined) <= TOLERANCE else None


def is_stable(equation: Equation, solution: Floats) -> bool:
    """Whether damped iteration converges to this solution from nearby. Newton's method also finds ones that repel."""
    # The damped step contracts if some power of its derivative has a norm below 1.
    power = np.eye(equation.members) + equation.jacobian(np.log(solution)) / 2
    for _ in range(MAX_SQUARINGS):
        norm = np.linalg.norm(power)
        if not 1 <= norm < DIVERGED:
            return bool(norm < 1)
        power = power @ power
    return False


def _newton(equation: Equation, shares: Floats) -> Floats | None:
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
