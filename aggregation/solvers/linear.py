"""Linear algebra that needs no search: a stationary distribution, and a principal eigenvector."""

import numpy as np

from aggregation.arrays import Floats, normalised

SQUARINGS = 5
PRECISION = 1e-13


def stationary(flows: Floats) -> Floats:
    """The stationary distribution of a Markov chain that moves from j to i at the rate `flows[..., j, i]`.

    The diagonal is ignored. This is Gaussian elimination in the form of Grassmann, Taksar and Heyman. It never
    subtracts, so shares stay positive and precise even when two groups are barely linked, where an ordinary solve
    loses every digit.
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


def principal_eigenpair(matrix: Floats) -> tuple[float, Floats]:
    """The largest eigenvalue of a non-negative, irreducible matrix, and its eigenvector on any scale.

    It tries the power method first, by repeated squaring. For a comparison matrix of ordinary consistency, that is
    several times faster than LAPACK's general routine.
    """
    power = matrix / matrix.sum(axis=1).max()
    for _ in range(SQUARINGS):
        power = power.dot(power)
    vector = power.dot(power.sum(axis=1))
    if vector.min() > 0:
        # The eigenvalue lies between the least and the greatest of these (Collatz and Wielandt).
        growth = (matrix.dot(vector) / vector).tolist()
        if max(growth) - min(growth) <= PRECISION * max(growth):
            return max(growth), vector
    values, vectors = np.linalg.eig(matrix)
    principal = values.real.argmax()
    return float(values[principal].real), np.maximum(np.abs(vectors[:, principal]), np.finfo(float).tiny)
