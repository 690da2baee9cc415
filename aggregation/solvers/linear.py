"""The additive methods' linear solve."""

import numpy as np

from aggregation.arrays import Floats, normalised


def stationary(flows: Floats) -> Floats:
    """The shares that stay put when `flows[..., j, i]` of j's share moves to i. The diagonal is ignored.

    This is Gaussian elimination in the form of Grassmann, Taksar and Heyman. It never subtracts, so shares stay
    positive and precise even when two groups are barely linked, where an ordinary solve loses every digit.
    """
    flows = flows.copy()
    n = flows.shape[-1]
    for last in range(n - 1, 0, -1):
        flows[..., :last, last] /= flows[..., last, :last].sum(axis=-1, keepdims=True)
        flows[..., :last, :last] += flows[..., :last, last, None] * flows[..., last, None, :last]
    shares = np.ones_like(flows[..., 0])
    for member in range(1, n):
        shares[..., member] = (shares[..., :member] * flows[..., :member, member]).sum(axis=-1)
        shares[..., : member + 1] = normalised(shares[..., : member + 1])
    return shares
