"""Path following, for a solution around which iteration only circles.

The solutions of t · log_residuals(x) = (1 − t)(x − start) form a path from the start at t = 0 to the equation's own
solution at t = 1. The path may turn back in t, so it is followed by its length. Unlike a search for the least
residual, this has no local minimum to stick in.
"""

import numpy as np

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import Equation

MAX_STRIDES = 200
HALVINGS = 30
CORRECTIONS = 12
ON_THE_PATH = 1e-4  # the last correction, as a fraction of the stride


class Path:
    """A point on it is the log shares, followed by t."""

    def __init__(self, equation: Equation, start: Floats) -> None:
        self.equation = equation
        self.origin = np.log(start)

    def end(self) -> Floats | None:
        """Shares close to a solution, or None if the path is lost."""
        point, stride = np.append(self.origin, 0), 1.0
        heading = np.eye(len(point))[-1]
        for _ in range(MAX_STRIDES):
            try:
                inverse = np.linalg.inv(np.vstack([self._slope(point), heading]))
            except np.linalg.LinAlgError:
                return None
            heading = inverse[:, -1] / np.linalg.norm(inverse[:, -1])
            for _ in range(HALVINGS):
                if (ahead := self._advance(point, heading, stride, inverse[:, :-1])) is not None:
                    break
                stride /= 2
            else:
                return None
            if ahead[-1] >= 1:
                return from_logs((point + (ahead - point) * (1 - point[-1]) / (ahead[-1] - point[-1]))[:-1])
            point, stride = ahead, 2 * stride
        return None

    def _advance(self, point: Floats, heading: Floats, stride: float, inverse: Floats) -> Floats | None:
        """Stride ahead, then move sideways back onto the path. None if the stride was too long for that."""
        aim = point + stride * heading
        ahead: Floats = aim.copy()
        for _ in range(CORRECTIONS):
            logs, t = ahead[:-1], ahead[-1]
            change = inverse @ (t * self.equation.log_residuals(logs) - (1 - t) * (logs - self.origin))
            ahead -= change - heading * (heading @ change)
            if not np.linalg.norm(ahead - aim) <= stride:
                return None
            if np.linalg.norm(change) <= ON_THE_PATH * stride:
                return ahead
        return None

    def _slope(self, point: Floats) -> Floats:
        logs, t = point[:-1], point[-1]
        by_logs = t * self.equation.jacobian(logs) - (1 - t) * np.eye(len(logs))
        return np.column_stack([by_logs, self.equation.log_residuals(logs) + logs - self.origin])
