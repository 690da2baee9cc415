"""`impartial` in a large team, or from three ballots: all start equal, and the others settle each pair's difference.

    p[i] = 1/n + (1/n) Σⱼ (q[i] − q[j]),  where q is fitted to ballots that are neither i's nor j's

So member i's ballot enters no term of p[i], and what one of a pair gains the other loses.
"""

from itertools import combinations_with_replacement

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.methods.robust_fit import robust_shares
from aggregation.opinion_matrix import OpinionMatrix

# A fit for every pair would take too long, so each leaves out the two members' whole groups. The groups go by place
# in the list of members: if they depended on the ballots, a ballot could move its author's share.
GROUPS = 20


def groups_by_place(matrix: OpinionMatrix) -> Indices:
    return np.arange(matrix.members) % GROUPS


def groups_by_ballot(matrix: OpinionMatrix) -> Indices:
    """Each rater alone, and the silent together. That gives just what a fit for every pair would."""
    group = np.zeros(matrix.members, dtype=np.intp)
    group[np.unique(matrix.raters)] = 1 + np.arange(matrix.ballots)
    return group


def settle_in_pairs(matrix: OpinionMatrix, group: Indices) -> tuple[Floats, bool]:
    """Shares that sum to 1 but may be negative, and whether some pair had no outside rater to link them."""
    n, groups = matrix.members, group.max() + 1
    estimates = np.zeros((n, groups))  # [i, g]: i's share, fitted without i's group and group g
    unlinked = False
    for first, second in combinations_with_replacement(range(groups), 2):
        settled = np.flatnonzero((group == first) | (group == second))
        if len(settled) > 1:
            outside = matrix.without_raters(settled)
            fitted = robust_shares(outside)
            estimates[group == first, second] = fitted[group == first]
            estimates[group == second, first] = fitted[group == second]
            unlinked = unlinked or not _links(outside, settled)
    against = estimates[:, group]
    return (1 + (against - against.T).sum(axis=1)) / n, unlinked


def _links(matrix: OpinionMatrix, members: Indices) -> bool:
    """Whether chains of opinions join all these members. It avoids `matrix.linked`, which is too slow for every fit."""
    reached = np.arange(matrix.members) == members[0]
    while not reached[members].all():
        before = reached.sum()
        touching = np.bincount(matrix.rows, reached[matrix.columns]) > 0
        reached[matrix.columns[touching[matrix.rows]]] = True
        if reached.sum() == before:
            return False
    return True
