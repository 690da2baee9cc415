"""One rater's ballot as a list of answers: its opinions, and its contradictions.

The work grows with the number of people whom the ballot compares, not with the size of the round.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from aggregation.arrays import MAX_SPREAD, Floats
from aggregation.connectivity import parts_of_pairs
from aggregation.errors import AggregationError, check_choice
from aggregation.pairwise.consistency import consistency_of
from aggregation.pairwise.priorities import PRIORITY_METHODS, Fit, fit_parts, priorities_of

ACCEPTABLE_CONSISTENCY_RATIO = 0.1


class Answer(NamedTuple):
    """Member `first` did `ratio` times as much as member `second`."""

    first: int
    second: int
    ratio: float


class Contradiction(NamedTuple):
    answer: Answer
    implied: float  # the ratio first : second that the rater's other answers imply


class Part(NamedTuple):
    """Members whom a ballot's answers link to each other, and to no one else."""

    members: list[int]  # ascending
    fit: Fit


def opinions(answers: Sequence[Answer], n: int, method: str = "gmm") -> list[Floats]:
    """One (n,) opinion for each connected part of the answers, with NaN outside that part."""
    check_choice("priority method", method, PRIORITY_METHODS)
    parts = _fitted_parts(answers, n)
    found = np.full((len(parts), n), np.nan)
    for opinion, part in zip(found, parts, strict=True):
        opinion.put(part.members, priorities_of(part.fit, method))
    return list(found)


def consistency_ratio(answers: Sequence[Answer], n: int) -> float | None:
    """The worst consistency ratio over the connected parts. None if the answers form no cycle."""
    ratios = (consistency_of(part.fit).ratio for part in _fitted_parts(answers, n))
    return max((ratio for ratio in ratios if ratio is not None), default=None)


def worst_answer(answers: Sequence[Answer], n: int) -> Contradiction | None:
    """The answer with the largest log residual in any inconsistent part. None if there is no such part."""
    suspects: list[tuple[Answer, float]] = []
    for members, fit in _fitted_parts(answers, n):
        if (consistency_of(fit).ratio or 0) > ACCEPTABLE_CONSISTENCY_RATIO:
            place = {member: index for index, member in enumerate(members)}
            suspects += [
                (answer, abs(fit.residuals.item(place[answer.first], place[answer.second])))
                for answer in answers
                if answer.first in place
            ]
    if not suspects:
        return None
    # On a single cycle, every answer has the same residual. The most extreme of them is then the likeliest mistake.
    largest = max(residual for _, residual in suspects)
    tied = [answer for answer, residual in suspects if math.isclose(residual, largest)]
    worst = max(tied, key=lambda answer: abs(math.log(answer.ratio)))
    others = [answer for answer in answers if answer[:2] not in (worst[:2], (worst.second, worst.first))]
    # An answer with a residual lies on a cycle, so the others still link its two members.
    opinion = next(part for part in opinions(others, n) if not math.isnan(part[worst.first]))
    return Contradiction(worst, float(opinion[worst.first] / opinion[worst.second]))


def comparison_matrix(answers: Sequence[Answer], members: Sequence[int]) -> Floats:
    """The reciprocal matrix of the answers, with a row for each of `members`, and NaN where there is no answer."""
    size = len(members)
    place = {member: index for index, member in enumerate(members)}
    matrix = np.full((size, size), np.nan)
    matrix.flat[:: size + 1] = 1
    cells = matrix.data.cast("B").cast("d")  # reads and writes single numbers much faster than the array does
    smallest = 1 / MAX_SPREAD
    for first, second, ratio in answers:
        if not smallest < ratio < MAX_SPREAD:
            raise AggregationError(
                f"The ratio of {first} to {second} is {ratio:g}. "
                f"Give a positive one, between {smallest:g} and {MAX_SPREAD:g}."
            )
        row, column = place[first], place[second]
        earlier = cells[row * size + column]
        if not math.isnan(earlier) and not math.isclose(earlier, ratio):
            raise AggregationError(f"The ratio of {first} to {second} is both {earlier:g} and {ratio:g}. Keep one.")
        cells[row * size + column], cells[column * size + row] = ratio, 1 / ratio
    return matrix


def _fitted_parts(answers: Sequence[Answer], n: int) -> list[Part]:
    """The connected parts of a ballot, in the order of their first members."""
    if not answers:
        return []
    pairs = [(first, second) for first, second, _ in answers]
    for first, second in pairs:
        if first == second or not (0 <= first < n and 0 <= second < n):
            raise AggregationError(f"An answer compares {first} with {second}. Name two members from 0 to {n - 1}.")
    parts = parts_of_pairs(pairs)
    # With the members listed part by part, each part is a block on the matrix's diagonal.
    logs = np.log(comparison_matrix(answers, [member for part in parts for member in part]))
    blocks = [slice(start, end) for start, end in pairwise(accumulate(map(len, parts), initial=0))]
    gaps = np.isnan(logs)
    logs[gaps] = 0
    return list(map(Part, parts, fit_parts((logs - logs.T) / 2, gaps, blocks)))
