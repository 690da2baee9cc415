"""Iteration and Newton's method, on every matrix of a batch at once."""

from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Mask
from aggregation.solvers.equations import TOLERANCE
from aggregation.solvers.iteration import CYCLE_STEPS, SAME_POINT

# A little inside the tolerance, so that it also holds when a caller's check rounds differently.
TARGET = 0.99 * TOLERANCE
STEPS_PER_CHECK = 4  # measuring the residual costs nearly as much as a step

NEWTON_STEPS = 6
SQUARINGS = 16  # of the Jacobian: its 65,536th power tells whether it contracts


class Orbits(NamedTuple):
    """For each matrix, the last shares reached, and whether they solve its equation."""

    last: Floats
    settled: Mask


def stacked_logs(matrices: Floats) -> Floats:
    """From (batch, n, n) to the batched layout. The columns' scales cancel in each step, so they stay as they are."""
    logs = np.array(matrices.T, order="C")
    return np.log(logs, out=logs)


def step(logs: Floats, shares: Floats) -> Floats:
    following: Floats = np.einsum("jib,jb->ib", logs, shares)
    np.exp(following, out=following)
    following *= 1 / following.sum(axis=0)
    return following


def gaip(logs: Floats) -> Floats:
    return step(logs, np.full(logs.shape[1:], 1 / len(logs), dtype=logs.dtype))


def is_solved(logs: Floats, shares: Floats) -> Mask:
    solved: Mask = np.abs(step(logs, shares) - shares).max(axis=0) <= TARGET
    return solved


def iterate(logs: Floats, shares: Floats, max_steps: int, *, damped: bool = False) -> Orbits:
    """Step until each matrix converges or cycles. The arrays shrink once half of their matrices have stopped."""
    orbits = Orbits(np.empty(shares.shape), np.zeros(shares.shape[1], dtype=bool))
    places, checkpoint = np.arange(shares.shape[1]), shares
    for count in range(1, max_steps + 1):
        following = step(logs, shares)
        if count % STEPS_PER_CHECK == 0 or count == max_steps:
            residual = np.abs(following - shares).max(axis=0)
            running = (residual > TARGET) & (count < max_steps)
            if count % CYCLE_STEPS == 0:
                running &= np.abs(shares - checkpoint).max(axis=0) > SAME_POINT * residual
                checkpoint = shares
            if 2 * np.count_nonzero(running) <= len(running):
                orbits.last[:, places], orbits.settled[places] = shares, residual <= TARGET
                if not len(left := np.flatnonzero(running)):
                    break
                places = places[left]
                logs, shares, following, checkpoint = (
                    array.take(left, axis=-1) for array in (logs, shares, following, checkpoint)
                )
        shares = (shares + following) / 2 if damped else following
    return orbits


def newton(logs: Floats, shares: Floats) -> Orbits:
    """Where Newton's method leads. Only a solution that attracts iteration counts as settled."""
    identity = np.eye(len(logs))
    with np.errstate(all="ignore"):  # a step may stray to where `exp` overflows, and that matrix stays unsettled
        for _ in range(NEWTON_STEPS):
            following = step(logs, shares)
            power = _jacobians(logs, following)
            try:
                shares = shares + np.linalg.solve(identity - power, (following - shares).T[:, :, None])[:, :, 0].T
            except np.linalg.LinAlgError:
                return Orbits(shares, np.zeros(shares.shape[1], dtype=bool))
        for _ in range(SQUARINGS):
            power = power @ power
        shares = step(logs, shares)  # makes them positive, with a sum of 1
        return Orbits(shares, is_solved(logs, shares) & (np.abs(power).sum(axis=(1, 2)) < 1))


def _jacobians(logs: Floats, following: Floats) -> Floats:
    """(batch, n, n): the derivative of `step`, from its result."""
    jacobians: Floats = following * (logs - np.einsum("jib,ib->jb", logs, following)[:, None])
    return jacobians.T
