"""How much one rater's comparisons contradict each other."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from aggregation.pairwise.priorities import Fit, fit
from aggregation.solvers.linear import principal_eigenpair

# Saaty's revised table, for n = 3 to 15.
RANDOM_INDEX = (0.52, 0.89, 1.11, 1.25, 1.35, 1.40, 1.45, 1.49, 1.52, 1.54, 1.56, 1.58, 1.59)


@dataclass(frozen=True)
class Consistency:
    """Answers that form no cycle cannot contradict each other, and have neither a ratio nor an index."""

    ratio: float | None  # Saaty's; above 0.1 is usually called inconsistent
    geometric_index: float | None  # the sum of squared log residuals, over the number of independent cycles
    eigenvalue: float  # λmax, with the gaps filled in from the gmm opinion


def consistency(matrix: ArrayLike) -> Consistency:
    """The consistency of a comparison matrix, given as for `priorities`."""
    return consistency_of(fit(matrix))


def consistency_of(fitted: Fit) -> Consistency:
    n = len(fitted.log_priorities)
    most_cycles = (n - 1) * (n - 2) // 2
    cycles = most_cycles if fitted.gaps is None else most_cycles - int(np.count_nonzero(fitted.gaps)) // 2
    if cycles == 0:
        return Consistency(None, None, float(n))
    # exp(residuals) is similar to the completed matrix, so it has the same eigenvalues.
    eigenvalue = max(principal_eigenpair(np.exp(fitted.residuals))[0], float(n))
    # Ágoston and Csató: the random index shrinks in step with the cycles that gaps remove.
    expected = random_index(n) * cycles / most_cycles
    squares = float(np.vdot(fitted.residuals, fitted.residuals)) / 2
    return Consistency((eigenvalue - n) / ((n - 1) * expected), squares / cycles, eigenvalue)


def random_index(n: int) -> float:
    """The mean consistency index of random complete matrices. Past the table, Alonso and Lamata's fit."""
    return RANDOM_INDEX[n - 3] if n - 3 < len(RANDOM_INDEX) else (1.7699 * n - 4.3513) / (n - 1)
