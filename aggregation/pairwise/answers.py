"""One rater's ballot as a list of answers: its opinions, and its contradictions.

The work grows with the number of people whom the ballot compares, not with the size of the round.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from aggregation.arrays import MAX_SPREAD, Floats
from aggregation.connectivity import parts_of_pairs
from aggregation.errors import AggregationError, check_choice
from aggregation.pairwise.consistency import consistency_of
from aggregation.pairwise.priorities import PRIORITY_METHODS, Fit, fit_with_gaps, priorities_of

ACCEPTABLE_CONSISTENCY_RATIO = 0.1


class Answer(NamedTuple):
    """Member `first` did `ratio` times as much as member `second`."""

    first: int
    second: int
    ratio: float


class WorstAnswer(NamedTuple):
    answer: Answer
    implied: float  # the ratio first : second that the rater's other answers imply


class FittedBallot(NamedTuple):
    """A ballot's connected parts, in the order of their first members, and one fit to all of them."""

    members: list[int]  # part by part, and ascending within each
    sizes: list[int]  # of the parts
    fit: Fit

    def parts(self, least_size: int) -> Iterator[tuple[list[int], Fit]]:
        """The members and the fit of each part that is large enough."""
        for start, end in pairwise(accumulate(self.sizes, initial=0)):
            if end - start >= least_size:
                yield self.members[start:end], self.fit.block(slice(start, end))

    def consistency_ratios(self) -> Iterator[tuple[list[int], Fit, float]]:
        """The same, with its consistency ratio, for each part in which the answers form a cycle."""
        for members, fit in self.parts(least_size=3):
            if (ratio := consistency_of(fit).ratio) is not None:
                yield members, fit, ratio


def opinions(answers: Sequence[Answer], n: int, method: str = "gmm") -> list[Floats]:
    """One (n,) opinion for each connected part of the answers, with NaN outside that part."""
    check_choice("priority method", method, PRIORITY_METHODS)
    if not answers:
        return []
    ballot = _fitted(answers, n)
    rows = np.arange(len(ballot.sizes)).repeat(ballot.sizes)
    if method == "gmm":
        scores = np.exp(ballot.fit.log_priorities)
        priorities = scores / np.bincount(rows, scores)[rows]
    else:
        priorities = np.concatenate([priorities_of(fit, method) for _, fit in ballot.parts(least_size=2)])
    found = np.full((len(ballot.sizes), n), np.nan)
    found[rows, ballot.members] = priorities
    return list(found)


def consistency_ratio(answers: Sequence[Answer], n: int) -> float | None:
    """The worst consistency ratio over the connected parts. None if the answers form no cycle."""
    if not answers:
        return None
    return max((ratio for _, _, ratio in _fitted(answers, n).consistency_ratios()), default=None)


def worst_answer(answers: Sequence[Answer], n: int) -> WorstAnswer | None:
    """The answer with the largest log residual in any inconsistent part. None if there is no such part."""
    if not answers:
        return None
    suspects: list[tuple[Answer, float]] = []
    for members, fit, ratio in _fitted(answers, n).consistency_ratios():
        if ratio > ACCEPTABLE_CONSISTENCY_RATIO:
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
    return WorstAnswer(worst, float(opinion[worst.first] / opinion[worst.second]))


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


def _fitted(answers: Sequence[Answer], n: int) -> FittedBallot:
    pairs = [(first, second) for first, second, _ in answers]
    for first, second in pairs:
        if first == second or not (0 <= first < n and 0 <= second < n):
            raise AggregationError(f"An answer compares {first} with {second}. Name two members from 0 to {n - 1}.")
    parts = parts_of_pairs(pairs)
    members, sizes = [member for part in parts for member in part], [len(part) for part in parts]
    ratios = comparison_matrix(answers, members)
    gaps = np.isnan(ratios)
    logs = np.log(ratios, out=np.zeros(ratios.shape), where=~gaps)
    return FittedBallot(members, sizes, fit_with_gaps((logs - logs.T) / 2, gaps, sizes))
