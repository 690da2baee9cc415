"""The hybrid for a batch: each stage takes the matrices that the stages before it left unsolved."""

import numpy as np

from aggregation.arrays import Floats, Mask
from aggregation.solvers.batched.iteration import Orbits, gaip, is_solved, iterate, newton, stacked_logs
from aggregation.solvers.batched.mixed_precision import head_start
from aggregation.solvers.equations import DAMPED_STEPS, TOLERANCE
from aggregation.solvers.newton import SAME_SOLUTION

CACHED_ENTRIES = 130_000  # a block of logs this large stays in the processor's cache
MORE_STEPS = 100  # after the head start, these settle all but a few percent
LONGEST_JUMP = 0.02  # in any share, for Newton's method: a solution further away may not be the one that DIA is nearing
TIED = 1e-13  # two shares this close may swap places through rounding errors alone


def solve_batch(matrices: Floats) -> Floats:
    """The (batch, n) shares, with NaN where a matrix has to be solved alone."""
    count, n = matrices.shape[:2]
    shares = np.empty((n, count))
    settled, nearly_tied = np.empty((2, count), dtype=bool)
    size = max(CACHED_ENTRIES // n**2, 1)
    for block in (slice(first, first + size) for first in range(0, count, size)):
        logs = stacked_logs(matrices[block])
        shares[:, block], nearly_tied[block] = head_start(logs)
        settled[block] = is_solved(logs, shares[:, block])
    for stage in (_more_dia, _newton_nearby, _damped):
        if len(left := np.flatnonzero(~settled)):
            shares[:, left], settled[left] = stage(stacked_logs(matrices[left]), shares.take(left, axis=1))
    settled[nearly_tied] &= ~_tie_broken(gaip(stacked_logs(matrices[nearly_tied])), shares[:, nearly_tied])
    shares[:, ~settled] = np.nan
    return shares.T


def _more_dia(logs: Floats, reached: Floats) -> Orbits:
    return iterate(logs, reached, MORE_STEPS)


def _newton_nearby(logs: Floats, reached: Floats) -> Orbits:
    """For matrices on which DIA converges, but would need up to thousands of steps."""
    shares, settled = newton(logs, reached)
    settled &= np.abs(shares - reached).max(axis=0) <= LONGEST_JUMP
    return Orbits(np.where(settled, shares, reached), settled)


def _damped(logs: Floats, reached: Floats) -> Orbits:
    """The hybrid's fallback, without waiting for DIA to use up its steps.

    If damped iteration finds the same solution from DIA's last point as from the start, then DIA is either cycling
    around that solution or converging to it, and the hybrid returns it in both cases.
    """
    both = iterate(np.dstack([logs, logs]), np.hstack([gaip(logs), reached]), DAMPED_STEPS, damped=True)
    (from_start, from_reached), (settled, _) = np.hsplit(both.last, 2), np.hsplit(both.settled, 2)
    return Orbits(from_start, settled & (np.abs(from_start - from_reached).max(axis=0) < SAME_SOLUTION))


def _tie_broken(starts: Floats, shares: Floats) -> Mask:
    """Where members start equal and end apart, which may be the work of rounding errors."""
    tied = np.abs(starts[:, None] - starts) < TIED
    return np.asarray((tied & (np.abs(shares[:, None] - shares) > TOLERANCE)).any(axis=(0, 1)))
