"""One rater's ballot as a list of answers: its opinions, and its contradictions."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.connectivity import connected_parts
from aggregation.errors import AggregationError, check_choice
from aggregation.pairwise.consistency import consistency
from aggregation.pairwise.priorities import PRIORITY_METHODS, fit, priorities

ACCEPTABLE_CONSISTENCY_RATIO = 0.1


class Answer(NamedTuple):
    """Member `first` did `ratio` times as much as member `second`."""

    first: int
    second: int
    ratio: float


class Contradiction(NamedTuple):
    answer: Answer
    implied: float  # the ratio first : second that the rater's other answers imply


def comparison_matrix(answers: Sequence[Answer], n: int) -> Floats:
    """The reciprocal (n, n) matrix of the answers, with NaN where there is none."""
    matrix = np.full((n, n), np.nan)
    matrix.flat[:: n + 1] = 1
    cells = matrix.data.cast("B").cast("d")  # reads and writes single numbers much faster than the array does
    for first, second, ratio in answers:
        if first == second or not (0 <= first < n and 0 <= second < n):
            raise AggregationError(f"An answer compares {first} with {second}. Name two members from 0 to {n - 1}.")
        if not 0 < ratio < math.inf:
            raise AggregationError(f"The ratio of {first} to {second} is {ratio:g}. Give a positive, finite one.")
        earlier = cells[first * n + second]
        if not math.isnan(earlier) and not math.isclose(earlier, ratio):
            raise AggregationError(f"The ratio of {first} to {second} is both {earlier:g} and {ratio:g}. Keep one.")
        cells[first * n + second], cells[second * n + first] = ratio, 1 / ratio
    return matrix


def opinions(answers: Sequence[Answer], n: int, method: str = "gmm") -> list[Floats]:
    """One (n,) opinion for each connected part of the answers, with NaN outside that part."""
    check_choice("priority method", method, PRIORITY_METHODS)
    found = []
    for members, matrix in _parts(answers, n):
        opinion = np.full(n, np.nan)
        opinion[members] = priorities(matrix, method)
        found.append(opinion)
    return found


def consistency_ratio(answers: Sequence[Answer], n: int) -> float | None:
    """The worst consistency ratio over the connected parts. None if the answers form no cycle."""
    ratios = (consistency(matrix).ratio for _, matrix in _parts(answers, n))
    return max((ratio for ratio in ratios if ratio is not None), default=None)


def worst_answer(answers: Sequence[Answer], n: int) -> Contradiction | None:
    """The answer with the largest log residual in any inconsistent part. None if there is no such part."""
    misfit = np.zeros((n, n))
    for members, matrix in _parts(answers, n):
        if (consistency(matrix).ratio or 0) > ACCEPTABLE_CONSISTENCY_RATIO:
            misfit[np.ix_(members, members)] = np.abs(fit(matrix).residuals)
    if not misfit.any():
        return None
    # All answers on a lone cycle misfit equally. The most extreme of them is then the likeliest slip.
    tied = [answer for answer in answers if math.isclose(misfit[answer.first, answer.second], misfit.max())]
    worst = max(tied, key=lambda answer: abs(math.log(answer.ratio)))
    others = [answer for answer in answers if {answer.first, answer.second} != {worst.first, worst.second}]
    # An answer with a residual lies on a cycle, so the others still link its two members.
    opinion = next(part for part in opinions(others, n) if not np.isnan(part[worst.first]))
    return Contradiction(worst, float(opinion[worst.first] / opinion[worst.second]))


def _parts(answers: Sequence[Answer], n: int) -> Iterator[tuple[Indices, Floats]]:
    """The members and the comparison matrix of each connected part."""
    matrix = comparison_matrix(answers, n)
    compared = np.flatnonzero((~np.isnan(matrix)).sum(axis=1) > 1)
    for part in connected_parts(~np.isnan(matrix[np.ix_(compared, compared)])):
        members = compared[part]
        yield members, matrix[np.ix_(members, members)]
