"""DIA's first steps on a batch, mostly in single precision, where a step takes a third of the time.

Single precision gets within about 1e-7 of a solution. Iterative refinement does the rest: the residual is computed once
in double precision, and the small correction that removes it needs only a few digits.
"""

from typing import cast

import numpy as np

from aggregation.arrays import Floats, Mask
from aggregation.solvers.batched.iteration import gaip, step

ROUGH_STEPS = 12
REFINING_STEPS = 14
LARGEST_CORRECTION = 1e-3  # in any share: beyond that, the linearised step no longer follows DIA
NEARLY_TIED = 1e-5  # two shares this close may swap places through rounding to single precision


def head_start(logs: Floats) -> tuple[Floats, Mask]:
    """Shares well along DIA's way, and the matrices that stay at DIA's start because two members are nearly tied."""
    single = cast(Floats, logs.astype(np.float32))  # `step` works in either precision
    shares = gaip(single)
    nearly_tied = np.zeros(shares.shape[1], dtype=bool)
    for apart in range(1, len(shares)):
        nearly_tied |= np.abs(shares[apart:] - shares[:-apart]).min(axis=0) < NEARLY_TIED
    for _ in range(ROUGH_STEPS):
        shares = step(single, shares)
    shares = _refined(logs, single, shares.astype(np.float64))
    shares[:, nearly_tied] = gaip(logs[:, :, nearly_tied])
    return shares, nearly_tied


def _refined(logs: Floats, single: Floats, shares: Floats) -> Floats:
    """More steps, linearised around `shares`: correction = residual + Jacobian · correction. Overwrites `single`."""
    following = step(logs, shares)
    weights = following.astype(np.float32)
    single -= np.einsum("jib,ib->jb", single, weights)[:, None]
    single *= weights
    correction = residual = (following - shares).astype(np.float32)
    with np.errstate(all="ignore"):  # where DIA does not converge, the correction may overflow, and is not used
        for _ in range(REFINING_STEPS):
            correction = np.einsum("jib,jb->ib", single, correction)
            correction += residual
        return np.where(np.abs(correction).max(axis=0) <= LARGEST_CORRECTION, shares + correction, following)
