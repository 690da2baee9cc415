"""What a method needs before it can give shares: enough members, enough ballots, and no one cut off."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import Indices
from aggregation.connectivity import check_linked
from aggregation.errors import AggregationError, CutOffError, TooFewBallotsError
from aggregation.methods import impartial
from aggregation.opinion_matrix import OpinionMatrix, opinion_matrix

MIN_BALLOTS = 2


def checked_matrix(
    opinions_by_rater: Sequence[Sequence[ArrayLike]],
    method: str,
    *,
    self_ratings: bool,
    names: Sequence[str] | None = None,
) -> tuple[OpinionMatrix, list[str]]:
    """An opinion matrix on which the method is defined, and the warnings from reading it.

    A member who is cut off stops the result. Leaving them out instead, or changing the method, would let a rater who
    is the only link move their own `impartial` share.
    """
    n = len(opinions_by_rater)
    if method == "impartial" and not impartial.MIN_MEMBERS <= n <= impartial.MAX_MEMBERS:
        raise AggregationError(
            f"The method impartial is for {impartial.MIN_MEMBERS} to {impartial.MAX_MEMBERS} members, not {n}. "
            "Choose another method."
        )
    if n == 2 and not self_ratings:
        raise CutOffError("Without self-ratings, no one is left to compare two members. Allow self-ratings.", (0, 1))
    with_self = self_ratings and method != "impartial"
    matrix, warnings = opinion_matrix(opinions_by_rater, self_ratings=with_self, names=names)
    needed = impartial.MIN_BALLOTS if method == "impartial" else MIN_BALLOTS
    if matrix.ballots < needed:
        whom = "members" if with_self else "other members"
        raise TooFewBallotsError(
            f"The method {method} needs {needed} ballots that compare {whom}, and has {matrix.ballots}. Collect more."
        )
    check_linked(matrix.linked, names)
    if method == "impartial" and matrix.ballots == impartial.MIN_BALLOTS:
        return _three_ballots(opinions_by_rater, matrix.raters, self_ratings, names)
    return matrix, warnings


def _three_ballots(
    opinions_by_rater: Sequence[Sequence[ArrayLike]], raters: Indices, self_ratings: bool, names: Sequence[str] | None
) -> tuple[OpinionMatrix, list[str]]:
    """The same three ballots, now with their self-ratings."""
    matrix, warnings = opinion_matrix(opinions_by_rater, self_ratings=self_ratings, names=names)
    matrix = matrix.without_raters(np.setdiff1d(matrix.raters, raters))
    if (matrix.columns == matrix.entry_raters).sum() < impartial.MIN_BALLOTS:
        warnings.append(
            "From three ballots, impartial can be off even where the raters agree, unless all three rate themselves. "
            "That cannot move their own shares."
        )
    return matrix, warnings
