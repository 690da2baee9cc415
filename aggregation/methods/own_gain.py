"""The check on self-dealing: what did a member's or a pair's own ballots do for their own shares?"""

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.connectivity import connected_parts
from aggregation.errors import NoConvergenceError
from aggregation.methods import means
from aggregation.opinions import OpinionMatrix

PAIRS_TRIED = 2
BALLOTS = (5, 8, 20)
MEMBER_THRESHOLDS = (1.28, 1.22, 1.2)
PAIR_THRESHOLDS = (1.23, 1.16, 1.08)


def own_gain(shares: Floats, unbiased: Floats, matrix: OpinionMatrix, method: str, voices: Floats) -> float | None:
    """The largest gain beyond chance, as a fraction. `unbiased` and `matrix` are without self-ratings."""
    gains = []
    if (ratio := (shares / unbiased).max()) > np.interp(matrix.ballots, BALLOTS, MEMBER_THRESHOLDS):
        gains.append(float(ratio - 1))
    for pair in _suspect_pairs(matrix, unbiased):
        rest = matrix.without_raters(pair)
        if rest.ballots < 2 or len(connected_parts(rest.linked)) > 1:
            continue
        try:
            without = means.solve(rest, method, voices, probe=False).shares
        except NoConvergenceError:
            continue
        if (ratio := unbiased[pair].sum() / without[pair].sum()) > np.interp(matrix.ballots, BALLOTS, PAIR_THRESHOLDS):
            gains.append(float(ratio - 1))
    return max(gains, default=None)


def _suspect_pairs(matrix: OpinionMatrix, shares: Floats) -> Indices:
    """The pairs who rate each other furthest above their shares."""
    excess = np.where(matrix.rated, matrix.logs() - np.log(shares) + np.log(matrix.rated @ shares)[:, None], 0)
    favour = np.zeros((matrix.members, matrix.members))
    np.add.at(favour, matrix.raters, excess)
    pairs = np.column_stack(np.triu_indices(matrix.members, 1))
    mutual = np.minimum(favour, favour.T)[pairs[:, 0], pairs[:, 1]]
    best = np.argsort(-mutual)[:PAIRS_TRIED]
    return pairs[best[mutual[best] > 0]]
