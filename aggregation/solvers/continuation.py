"""Homotopy continuation ("path following"), for a solution that iteration cycles around and never reaches.

The solutions of t · log_residuals(x) = (1 − t)(x − start) form a path from the start at t = 0 to a solution of the
equation at t = 1. The path may turn back in t, so it is followed by its length: pseudo-arclength continuation, with a
predictor and a corrector. Unlike a search for the least residual, this cannot get stuck in a local minimum.
"""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import Equation

MAX_STEPS = 200
MAX_HALVINGS = 30  # of one step's length
MAX_CORRECTIONS = 12
ON_THE_PATH = 1e-4  # the last correction, as a fraction of the step's length


class Homotopy:
    """A point on its path is the log shares, followed by t."""

    def __init__(self, equation: Equation, start: Floats) -> None:
        self.equation = equation
        self.origin = np.log(start)

    def follow(self) -> Floats | None:
        """Shares close to a solution, or None if the path is lost."""
        point, length = np.append(self.origin, 0), 1.0
        tangent = np.eye(len(point))[-1]
        for _ in range(MAX_STEPS):
            try:
                inverse = np.linalg.inv(np.vstack([self._jacobian(point), tangent]))
            except np.linalg.LinAlgError:
                return None
            tangent = inverse[:, -1] / np.linalg.norm(inverse[:, -1])
            for _ in range(MAX_HALVINGS):
                if (ahead := self._step(point, tangent, length, inverse[:, :-1])) is not None:
                    break
                length /= 2
            else:
                return None
            if ahead[-1] >= 1:
                at_one = point + (ahead - point) * (1 - point[-1]) / (ahead[-1] - point[-1])
                return from_logs(at_one[:-1])
            point, length = ahead, 2 * length
        return None

    def _step(self, point: Floats, tangent: Floats, length: float, inverse: Floats) -> Floats | None:
        """Predict along the tangent, then correct at right angles to it. None if the step was too long for that."""
        predicted = point + length * tangent
        ahead: Floats = predicted.copy()
        for _ in range(MAX_CORRECTIONS):
            logs, t = ahead[:-1], ahead[-1]
            change = inverse @ (t * self.equation.log_residuals(logs) - (1 - t) * (logs - self.origin))
            ahead -= change - tangent * (tangent @ change)
            if not np.linalg.norm(ahead - predicted) <= length:
                return None
            if np.linalg.norm(change) <= ON_THE_PATH * length:
                return ahead
        return None

    def _jacobian(self, point: Floats) -> Floats:
        logs, t = point[:-1], point[-1]
        by_logs = t * self.equation.jacobian(logs) - (1 - t) * np.eye(len(logs))
        return np.column_stack([by_logs, self.equation.log_residuals(logs) + logs - self.origin])
