"""`mpdam` for many complete matrices at once.

The batch is the last axis: `logs[j, i, b]` is rater j's log score for member i in matrix b, and `shares[i, b]`.
With matrices this small, only that layout gives NumPy long inner loops.
"""

from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Mask
from aggregation.solvers.equations import DAMPED_STEPS, TOLERANCE
from aggregation.solvers.iteration import CYCLE_STEPS, DIA_STEPS, SAME_POINT

# A little inside the tolerance, so that it also holds when a caller's check rounds differently.
TARGET = 0.99 * TOLERANCE
CACHED_ENTRIES = 200_000  # a block of logs this large stays in the processor's cache
QUICK_STEPS = 24  # settle most matrices
PATIENT_STEPS = 120  # settle nearly all that DIA ever will
STEPS_PER_LOOK = 4  # measuring the residual costs as much as a step


class Orbits(NamedTuple):
    last: Floats
    settled: Mask


def stacked_logs(matrices: Floats) -> Floats:
    """From (batch, n, n) to this module's layout. The columns' scales cancel in each step, so they stay as they are."""
    logs = np.array(matrices.T, order="C")
    return np.log(logs, out=logs)


def step(logs: Floats, shares: Floats) -> Floats:
    following: Floats = np.einsum("jib,jb->ib", logs, shares)
    np.exp(following, out=following)
    following *= 1 / following.sum(axis=0)
    return following


def gaip(logs: Floats) -> Floats:
    return step(logs, np.full(logs.shape[1:], 1 / len(logs)))


def iterate(logs: Floats, shares: Floats, max_steps: int, *, damped: bool = False) -> Orbits:
    """As `iteration.iterate`, for each matrix. The arrays shrink as matrices settle or fall into a cycle."""
    orbits = Orbits(np.empty(shares.shape), np.zeros(shares.shape[1], dtype=bool))
    places, lap_start = np.arange(shares.shape[1]), shares
    for count in range(1, max_steps + 1):
        following = step(logs, shares)
        if count % STEPS_PER_LOOK == 0 or count == max_steps:
            stride = np.abs(following - shares).max(axis=0)
            running = (stride > TARGET) & (count < max_steps)
            if count % CYCLE_STEPS == 0:
                running &= np.abs(shares - lap_start).max(axis=0) > SAME_POINT * stride
                lap_start = shares
            if 2 * np.count_nonzero(running) <= len(running):
                orbits.last[:, places], orbits.settled[places] = shares, stride <= TARGET
                if not len(left := np.flatnonzero(running)):
                    break
                places = places[left]
                logs, shares, following, lap_start = (
                    array.take(left, axis=-1) for array in (logs, shares, following, lap_start)
                )
        shares = (shares + following) / 2 if damped else following
    return orbits


def solve(matrices: Floats) -> Floats:
    """The (batch, n) shares that DIA or damped iteration finds, with NaN where a matrix needs the whole hybrid."""
    count, n = matrices.shape[:2]
    shares, starts, settled = np.empty((n, count)), np.empty((n, count)), np.empty(count, dtype=bool)
    size = max(CACHED_ENTRIES // n**2, 1)
    for block in (slice(first, first + size) for first in range(0, count, size)):
        logs = stacked_logs(matrices[block])
        starts[:, block] = gaip(logs)
        shares[:, block], settled[block] = iterate(logs, starts[:, block], QUICK_STEPS)
    for stage in (_patient_dia, _shortcut, _full_dia, _damped):
        if len(left := np.flatnonzero(~settled)):
            logs = stacked_logs(matrices[left])
            shares[:, left], settled[left] = stage(logs, starts.take(left, axis=1), shares.take(left, axis=1))
    shares[:, ~settled | _tie_broken(starts, shares)] = np.nan
    return shares.T


def _patient_dia(logs: Floats, start: Floats, reached: Floats) -> Orbits:
    return iterate(logs, reached, PATIENT_STEPS)


def _shortcut(logs: Floats, start: Floats, reached: Floats) -> Orbits:
    """Skip the wait for DIA wherever it circles, or creeps towards, the solution that its fallback would give."""
    both = iterate(np.dstack([logs, logs]), np.hstack([start, reached]), DAMPED_STEPS, damped=True)
    (fallback, circled), (settled, _) = np.hsplit(both.last, 2), np.hsplit(both.settled, 2)
    agreed = settled & (np.abs(fallback - circled).max(axis=0) < 1e-6)
    return Orbits(np.where(agreed, fallback, reached), agreed)


def _full_dia(logs: Floats, start: Floats, reached: Floats) -> Orbits:
    return iterate(logs, start, DIA_STEPS)


def _damped(logs: Floats, start: Floats, reached: Floats) -> Orbits:
    return iterate(logs, start, DAMPED_STEPS, damped=True)


def _tie_broken(starts: Floats, shares: Floats) -> Mask:
    """Where members start level and end apart, which may be the work of rounding errors."""
    broken = np.zeros(starts.shape[1], dtype=bool)
    for apart in range(1, len(starts)):
        level = np.abs(starts[apart:] - starts[:-apart]) < 1e-13
        if level.any():
            broken |= (level & (np.abs(shares[apart:] - shares[:-apart]) > TOLERANCE)).any(axis=0)
    return broken
