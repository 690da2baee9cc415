"""Linear algebra: a stationary distribution, a principal eigenvector, and a least squares fit to differences."""

import numpy as np

from aggregation.arrays import Floats, normalised

SQUARINGS = 5
PRECISION = 1e-13


def stationary_distribution(flows: Floats) -> Floats:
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


def fit_differences(weights: Floats, weighted_differences: Floats) -> Floats:
    """The x that best fits x[i] − x[k] = weighted_differences[i, k] / weights[i, k]. Overwrites both arguments.

    This is weighted least squares by Kron reduction: each member in turn is replaced by direct links between their
    neighbours. As in `stationary_distribution`, no weight is ever subtracted, so a weak link keeps its precision.
    """
    n = weights.shape[-1]
    for last in range(n - 1, 0, -1):
        total = weights[..., last, :last].sum(axis=-1, keepdims=True)
        weights[..., last, :last] /= total
        weighted_differences[..., last, :last] /= total
        weights[..., :last, :last] += weights[..., :last, last, None] * weights[..., last, None, :last]
        through_last = weighted_differences[..., :last, last, None] * weights[..., last, None, :last]
        weighted_differences[..., :last, :last] += through_last - through_last.swapaxes(-1, -2)
    x = np.zeros_like(weights[..., 0])
    for member in range(1, n):
        terms = weights[..., member, :member] * x[..., :member] + weighted_differences[..., member, :member]
        x[..., member] = terms.sum(axis=-1)
    return x
