"""The plain ways to do what `aggregation` does in batches. The tests check its answers against them too."""

from itertools import combinations

import numpy as np

from aggregation.arrays import Floats
from aggregation.methods.impartial import opinion_weights, weighted_median


def plain_dia(W: Floats) -> Floats | None:
    """The paper's iteration on one matrix, with the logarithm taken once. None if it does not settle."""
    logs = np.log(W)
    shares: Floats = np.exp(logs.mean(axis=1))
    shares /= shares.sum()
    for _ in range(10_000):
        following = np.exp(logs @ shares)
        following /= following.sum()
        if np.abs(following - shares).max() <= 1e-10:
            return shares
        shares = following
    return None


def plain_impartial(W: Floats) -> Floats:
    """The formula as written, one excluded set at a time. Each set is weighed once, by the library's own code."""
    n = len(W)
    members = np.arange(n)
    logs = np.log(np.where(np.eye(n, dtype=bool), np.nan, W.T))
    raters = members[(~np.isnan(logs)).sum(axis=1) > 1]
    ratio = {}
    for excluded in map(frozenset, [*combinations(range(n), 2), *combinations(range(n), 3)]):
        outside = np.array([rater for rater in raters if rater not in excluded])
        weights = opinion_weights(logs[outside], outside, np.ones((1, len(outside)), dtype=bool))
        for a, b in combinations(excluded, 2):
            median = weighted_median((logs[outside, a] - logs[outside, b])[None], weights)[0]
            ratio[a, b, excluded] = 1.0 if np.isnan(median) else float(np.exp(median))
            ratio[b, a, excluded] = 1 / ratio[a, b, excluded]
    shares = np.zeros(n)
    for j in range(n):
        division = np.zeros(n)
        for i in set(range(n)) - {j}:
            division[i] = 1 / (1 + sum(ratio[k, i, frozenset({i, j, k})] for k in range(n) if k != i))
        division[j] = 1 - division.sum()
        shares += division / n
    return shares
