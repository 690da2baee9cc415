"""A priority-driven split in which no member's ballot enters their own share.

Up to 20 members, the division is that of de Clippel, Moulin and Tideman, "Impartial division of a dollar" (2008). Each
term of member i's share rests on the ratio ρ(a, b | X) between two members, as seen by the raters outside a set X that
holds i. There are O(n³) such sets, so a larger team settles in pairs instead (`settling`). So does a team with three
ballots, where such a set could hold every rater. There a pair may have one outside rater, who alone can say how much
of the whole the two hold. That takes the rater's view of themselves, so self-ratings count, for the others' shares.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Indices, Mask, normalised
from aggregation.methods.settling import groups_by_ballot, groups_by_place, settle_in_pairs
from aggregation.opinion_matrix import OpinionMatrix

MIN_MEMBERS, MAX_MEMBERS, MIN_BALLOTS = 3, 300, 3
MOST_MEMBERS_BY_RATIOS = 20
THREE_BALLOTS = "three-ballots"  # reported as the solver where that formula is used
FLOOR = 1e-3  # of an equal share: what a share below zero is raised to

# Chosen by simulation. A voice grows a little more slowly than the share, since one big voice would decide a median
# alone. An opinion loses weight once it strays this many times as far from the others as the typical one does.
SHARE_EXPONENT = 0.75
TOLERATED_DISTANCE = 1.25
NEGLIGIBLE_DISTANCE = 0.02  # keeps near-unanimous raters from being ranked by rounding errors

TIE = 1e-9  # of the total weight


class Division(NamedTuple):
    shares: Floats
    unjudged_pairs: bool  # somewhere, no outside rater compared two members
    floored: bool = False  # a share was raised from below zero, at everyone's cost, so the guarantee does not hold
    solver: str = "direct"


def impartial_shares(matrix: OpinionMatrix) -> Division:
    """For opinions as `checked_matrix` gives them: with self-ratings only if there are three ballots."""
    if matrix.ballots == MIN_BALLOTS:
        return _in_pairs(matrix, groups_by_ballot(matrix))._replace(solver=THREE_BALLOTS)
    if matrix.members <= MOST_MEMBERS_BY_RATIOS:
        return _by_ratios(matrix)
    return _in_pairs(matrix, groups_by_place(matrix))


def widening(matrix: OpinionMatrix) -> float:
    """How many times less precise this is than a mean with equal voices, since it leaves ballots out. By simulation."""
    return 1.05 + 1 / matrix.members if matrix.ballots == MIN_BALLOTS else 1.15


def _in_pairs(matrix: OpinionMatrix, group: Indices) -> Division:
    shares, unjudged_pairs = settle_in_pairs(matrix, group)
    if shares.min() > 0:
        return Division(shares, unjudged_pairs)
    return Division(normalised(np.where(shares > 0, shares, FLOOR / matrix.members)), unjudged_pairs, floored=True)


def _by_ratios(matrix: OpinionMatrix) -> Division:
    n = matrix.members
    logs = np.where(matrix.rated, matrix.logs(), np.nan)
    pairs, triples = (np.array(list(combinations(range(n), size))) for size in (2, 3))
    excluded = np.vstack([pairs[:, [0, 1, 1]], triples])
    weights = opinion_weights(logs, matrix.raters, (matrix.raters != excluded[:, :, None]).all(axis=1))

    # An excluded pair gives the ratio between its two members. A triple gives one for each of its three pairs.
    a, b, third = np.vstack([excluded, triples[:, [1, 2, 0]], triples[:, [2, 0, 1]]]).T
    medians = weighted_median(logs.T[a] - logs.T[b], np.vstack([weights, *2 * [weights[len(pairs) :]]]))
    ratio = np.exp(np.nan_to_num(medians))
    ratios = np.zeros((n, n, n))
    ratios[a, b, np.where(third == b, a, third)] = ratio
    ratios[b, a, third] = 1 / ratio
    return Division(divide(ratios), bool(np.isnan(medians).any()))


def divide(ratios: Floats) -> Floats:
    """The mean over j of the division f[· | j], in which j takes what the others leave.

    `ratios[k, i, j]` is ρ(k, i | {i, j, k}), and 0 where k = i.
    """
    divisions = 1 / (1 + ratios.sum(axis=0))
    np.fill_diagonal(divisions, 0)
    np.fill_diagonal(divisions, np.maximum(1 - divisions.sum(axis=0), 0))
    shares: Floats = divisions.mean(axis=1)
    return shares


def opinion_weights(logs: Floats, raters: Indices, counted: Mask) -> Floats:
    """The weight of each log opinion (NaN in gaps) in each set of counted opinions: (sets, rows), as is `counted`.

    A set's weights come from its own opinions alone, which is all that impartiality asks of them. The raters' shares
    are estimated by one sweep of Tukey's median polish, which two raters who back each other hardly move.
    """
    centred = logs - _median(logs)[:, None]
    log_shares = _median(np.where(counted[:, None, :], centred.T, np.nan))
    distance = _distances(centred, log_shares) + NEGLIGIBLE_DISTANCE
    typical = _median(np.where(counted, distance, np.nan))[:, None]
    trust = np.minimum(TOLERATED_DISTANCE * typical / distance, 1) ** 2
    weights: Floats = np.exp(SHARE_EXPONENT * log_shares[:, raters]) * trust * counted
    return weights


def weighted_median(values: Floats, weights: Floats) -> Floats:
    """Of each row, leaving out NaN: the midpoint at a tie, and NaN if nothing has weight."""
    rows = np.arange(len(values))
    order = np.argsort(np.where(np.isnan(values), np.inf, values))
    cumulative = (weights * ~np.isnan(values))[rows[:, None], order].cumsum(axis=1)
    total = cumulative[:, -1:]
    lower, upper = (order[rows, (cumulative > total * (0.5 + slack)).argmax(axis=1)] for slack in (-TIE, TIE))
    return np.where(total[:, 0] > 0, (values[rows, lower] + values[rows, upper]) / 2, np.nan)


def _distances(logs: Floats, log_shares: Floats) -> Floats:
    """The standard deviation of each opinion's log errors against each set's shares: (sets, rows)."""
    rated = ~np.isnan(logs)
    averaging = (rated / rated.sum(axis=1, keepdims=True)).T
    logs = np.where(rated, logs - np.nanmean(logs, axis=1, keepdims=True), 0).T
    # var(x − y) = var x + var y − 2 cov(x, y), which needs no (sets, rows, members) array.
    own = (logs**2 * averaging).sum(axis=0)
    shared = log_shares**2 @ averaging - (log_shares @ averaging) ** 2
    variance = own + shared - 2 * log_shares @ (logs * averaging)
    distances: Floats = np.sqrt(np.maximum(variance, 1e-10))
    return distances


def _median(values: Floats) -> Floats:
    """Along the last axis, leaving out NaN, and 0 if nothing is left. Much faster than np.nanmedian."""
    ascending = np.sort(values.reshape(-1, values.shape[-1]))
    rows, count = np.arange(len(ascending)), (~np.isnan(ascending)).sum(axis=1)
    middle = (ascending[rows, (count - 1) // 2] + ascending[rows, count // 2]) / 2
    return np.where(count > 0, middle, 0).reshape(values.shape[:-1])
