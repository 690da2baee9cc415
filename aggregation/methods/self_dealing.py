"""The second count, without self-ratings, and what it shows about a result of one of the means."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import Floats, as_floats, normalised
from aggregation.errors import AggregationError, CutOffError, TooFewBallotsError
from aggregation.methods import means
from aggregation.methods.own_gain import Solved, own_gain
from aggregation.methods.requirements import checked_matrix
from aggregation.methods.result import Result
from aggregation.opinion_matrix import OpinionMatrix

CONFLICTING_CLAIMS = 1.099  # of the pot: from 55% each

Opinions = Sequence[Sequence[ArrayLike]]  # by rater


def check_self_dealing(
    result: Result, heard: Opinions, matrix: OpinionMatrix, voices: Floats, self_ratings: bool
) -> Result:
    """`result` with its findings filled in. `matrix` is what it was counted from."""
    if matrix.members == 2:
        return replace(result, claims_conflict=bool(matrix.opinions.trace() > CONFLICTING_CLAIMS))
    counted = Solved(matrix, result.shares)
    try:
        without_self = _count(heard, result.method, voices, self_ratings=False) if self_ratings else counted
    except CutOffError as error:
        gain = _gain_among_the_rest(error.members, heard, result.method, voices)
        return replace(result, rests_on_self_ratings=True, own_gain=gain)
    except TooFewBallotsError:
        return replace(result, rests_on_self_ratings=True)
    except AggregationError:
        return result
    moved = float(np.abs(result.shares - without_self.shares).sum() / 2)
    return replace(
        result,
        moved_by_self_ratings=moved if moved > 0.5 / matrix.members else None,
        own_gain=own_gain(counted, without_self, result.method, voices),
    )


def _gain_among_the_rest(cut_off: Sequence[int], heard: Opinions, method: str, voices: Floats) -> float | None:
    """One member whom no colleague judged must not switch off the check for everyone else."""
    kept = np.setdiff1d(np.arange(len(heard)), cut_off)
    rest = [[as_floats(part, "An opinion")[kept] for part in heard[rater]] for rater in kept]
    try:
        without_self = _count(rest, method, voices[kept], self_ratings=False)
        counted = _count(rest, method, voices[kept], self_ratings=True)
    except AggregationError:
        return None
    return own_gain(counted, without_self, method, normalised(voices[kept]))


def _count(heard: Opinions, method: str, voices: Floats, *, self_ratings: bool) -> Solved:
    matrix, _ = checked_matrix(heard, method, self_ratings=self_ratings)
    return Solved(matrix, means.solve(matrix, method, normalised(voices), probe=False).shares)
