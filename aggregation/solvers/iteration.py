"""Plain and damped fixed-point iteration, for one set of opinions."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats
from aggregation.solvers.equations import TOLERANCE

DIA_STEPS = 10_000  # the paper's γ

# An orbit that comes back this close, as a fraction of its stride, is a cycle: DIA_STEPS would not settle it.
CLOSED = 1e-6
# Divisible by every period up to 6, and by 10 and 12.
LAP = 60


class Orbit(NamedTuple):
    last: Floats
    mean: Floats
    settled: bool


def iterate(
    step: Callable[[Floats], Floats], start: Floats, *, max_steps: int, damped: bool = False, spot_cycles: bool = True
) -> Orbit:
    """Apply `step` until it moves no share by more than the tolerance. If `damped`, go half of the way each time."""
    shares, lap_start, total = start, start, np.zeros_like(start)
    for count in range(1, max_steps + 1):
        total += shares
        following = step(shares)
        stride = np.abs(following - shares).max()
        if stride <= TOLERANCE:
            return Orbit(shares, total / count, settled=True)
        shares = (shares + following) / 2 if damped else following
        if spot_cycles and count % LAP == 0:
            if np.abs(shares - lap_start).max() <= CLOSED * stride:
                break
            lap_start = shares
    return Orbit(shares, total / count, settled=False)
