"""The check on self-dealing: what did a member's or a pair's own ballots do for their own shares?

Honest raters gain a little too, by chance. So a gain is reported only together with an overrating: how many times
higher those ballots put their authors than the colleagues do. The product of the two must pass a threshold.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Indices, Mask
from aggregation.connectivity import connected_parts
from aggregation.errors import NoConvergenceError
from aggregation.methods import means
from aggregation.methods.robust_fit import robust_shares
from aggregation.opinion_matrix import OpinionMatrix

SMALLEST_GAIN = 1.05  # as a factor; less is not worth a warning
USUAL_OVERRATING = 1.5  # excused, as far as the whole team overrates itself: that cancels out
PAIRS_TRIED = 3
SUSPECT_OVERRATING = 2.0  # a pair below this is not worth counting the ballots again

# Set on simulated ballots. Chance does more where few colleagues judge, and has more tries in a large team.
# Three ballots get a lower bar, since no pair can be checked among them.
THRESHOLD_BY_WITNESSES = {1: 5.0, 2: 4.3, 3: 3.6, 4: 3.3, 7: 2.9}
FACTOR_BY_BALLOTS = {2: 1.0, 3: 0.85, 4: 1.0, 8: 1.0, 20: 1.05, 50: 1.09, 150: 1.38, 300: 1.55}
# A team that overrates itself does so unevenly, and the larger it is, the further its proudest member stands out.
EXCUSE_POWER_BY_BALLOTS = {4: 1.0, 8: 2.0, 50: 2.25}


class Solved(NamedTuple):
    matrix: OpinionMatrix
    shares: Floats


class Suspect(NamedTuple):
    members: list[int]
    gain: float  # as a factor, like the overrating
    overrating: float


def own_gain(counted: Solved, without_self: Solved, method: str, voices: Floats) -> float | None:
    """The largest gain beyond chance, as a fraction. `without_self` is the same count without self-ratings."""
    fitted = robust_shares(without_self.matrix)
    witnesses = count_witnesses(without_self.matrix)
    size_factor = _interpolated(FACTOR_BY_BALLOTS, counted.matrix.ballots)
    gains = [
        gain - 1
        for members, gain, overrating in (
            *_members(counted, without_self.shares, fitted),
            *_pairs(without_self, fitted, method, voices),
        )
        if gain > SMALLEST_GAIN
        and gain * overrating > size_factor * _interpolated(THRESHOLD_BY_WITNESSES, witnesses[members].min())
    ]
    return max(gains, default=None)


def count_witnesses(matrix: OpinionMatrix) -> Indices:
    """For each member, how many other members judged them."""
    return np.bincount(matrix.columns[matrix.columns != matrix.entry_raters], minlength=matrix.members)


def _members(counted: Solved, without_self: Floats, fitted: Floats) -> Iterator[Suspect]:
    """Each member who rated themselves. Their gain is their share, over their share with no self-ratings."""
    matrix = counted.matrix
    own = matrix.columns == matrix.entry_raters
    if own.any():
        overratings = np.exp(_log_overratings(matrix, fitted, own)[own])
        usual = np.clip(np.median(overratings), 1, USUAL_OVERRATING)
        overratings /= usual ** _interpolated(EXCUSE_POWER_BY_BALLOTS, matrix.ballots)
        for member, overrating in zip(matrix.columns[own].tolist(), overratings.tolist(), strict=True):
            yield Suspect([member], float(counted.shares[member] / without_self[member]), overrating)


def _pairs(counted: Solved, fitted: Floats, method: str, voices: Floats) -> Iterator[Suspect]:
    """The pairs who favour each other most. Their gain is their joint share, over the same without their ballots."""
    matrix = counted.matrix
    for pair in _mutual_favourites(matrix, fitted):
        rest = matrix.without_raters(pair)
        mutual = np.isin(matrix.entry_raters, pair) & np.isin(matrix.columns, pair)
        overrating = float(np.exp(_log_overratings(matrix, robust_shares(rest), mutual)[mutual].mean()))
        if overrating < SUSPECT_OVERRATING or rest.ballots < 2 or len(connected_parts(rest.linked)) > 1:
            continue
        try:
            without = means.solve(rest, method, voices, probe=False, near=counted.shares).shares
        except NoConvergenceError:
            continue
        yield Suspect(pair, float(counted.shares[pair].sum() / without[pair].sum()), overrating)


def _mutual_favourites(matrix: OpinionMatrix, fitted: Floats) -> list[list[int]]:
    favour = np.zeros((matrix.members, matrix.members))
    favour[matrix.entry_raters, matrix.columns] = _log_overratings(matrix, fitted, np.zeros_like(matrix.rows, bool))
    mutual = np.triu(np.minimum(favour, favour.T))
    pairs = np.argwhere(mutual > 0)
    return list(pairs[np.argsort(-mutual[mutual > 0])[:PAIRS_TRIED]].tolist())


def _log_overratings(matrix: OpinionMatrix, shares: Floats, suspect: Mask) -> Floats:
    """How far each score lies above `shares`, once its opinion is scaled to fit them in the scores not `suspect`."""
    errors = np.log(matrix.values) - np.log(shares[matrix.columns])
    offsets = np.bincount(matrix.rows, errors * ~suspect) / np.bincount(matrix.rows, ~suspect)
    overratings: Floats = errors - offsets[matrix.rows]
    return overratings


def _interpolated(table: dict[int, float], at: int) -> float:
    return float(np.interp(at, list(table), list(table.values())))
