"""All raters' opinions, checked and on one scale."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import MAX_SPREAD, Floats, Indices, Mask, as_floats
from aggregation.connectivity import listed
from aggregation.errors import AggregationError

ZERO_COUNTS_AS = 1e-3  # of the largest score in the same opinion


@dataclass(frozen=True)
class OpinionMatrix:
    """One row for each opinion. A silent member has no row, and a ballot in unlinked parts has several."""

    opinions: Floats  # (rows, n): positive and summing to 1 over the members rated, 0 elsewhere
    raters: Indices  # (rows,): whose opinion it is, ascending

    @property
    def members(self) -> int:
        return int(self.opinions.shape[1])

    @property
    def rated(self) -> Mask:
        return self.opinions > 0

    @property
    def ballots(self) -> int:
        return len(set(self.raters.tolist()))

    @property
    def complete(self) -> bool:
        """Whether everyone rates everyone, so that `opinions` is the transpose of the paper's W."""
        return len(self.raters) == self.members and bool(self.rated.all())

    def logs(self) -> Floats:
        """The log opinions, with 0 in a gap."""
        return np.log(np.where(self.rated, self.opinions, 1))


def opinion_matrix(
    opinions_by_rater: Sequence[Sequence[ArrayLike]], *, self_ratings: bool, names: Sequence[str] | None = None
) -> tuple[OpinionMatrix, list[str]]:
    """The raters' scores (any scale, NaN for no opinion) as one matrix, and warnings about how they were read."""
    n = len(opinions_by_rater)
    rows = [np.empty((0, n))]
    raters: list[int] = []
    gave_zero, compared_no_one = set(), set()
    for rater, parts in enumerate(opinions_by_rater):
        scores = _checked(parts, rater, n, names)
        if not self_ratings:
            scores[:, rater] = np.nan
        rated = (~np.isnan(scores)).sum(axis=1)
        if (rated == 1).any():
            compared_no_one.add(rater)
        if len(scores := scores[rated > 1]):
            if (scores == 0).any():
                gave_zero.add(rater)
            rows.append(_opinions(scores, rater, names))
            raters += [rater] * len(scores)
    warnings = []
    if gave_zero:
        who = listed(sorted(gave_zero), names)
        warnings.append(f"A score of 0 from {who} counts as a thousandth of that rater's largest score.")
    if unheard := sorted(compared_no_one - set(raters)):
        warnings.append(f"One score alone compares no one, so the ballot of {listed(unheard, names)} moves nothing.")
    return OpinionMatrix(np.vstack(rows), np.array(raters, dtype=np.intp)), warnings


def _checked(parts: Sequence[ArrayLike], rater: int, n: int, names: Sequence[str] | None) -> Floats:
    """A copy of one rater's scores, a row for each part."""
    if not len(parts):
        return np.empty((0, n))
    who = listed([rater], names)
    scores = as_floats(list(parts), f"The opinions of {who}")  # type: ignore[arg-type]
    if scores.shape != (len(parts), n):
        raise AggregationError(f"Each opinion of {who} must have {n} entries, one for each member.")
    wrong = (scores < 0) | np.isinf(scores)
    if wrong.any():
        part, member = np.argwhere(wrong)[0]
        raise AggregationError(
            f"The score from {who} for {listed([member], names)} is {scores[part, member]:g}. "
            "Give a finite score of 0 or more, or none."
        )
    rated = ~np.isnan(scores)
    if (rated.sum(axis=0) > 1).any():
        raise AggregationError(f"Two opinions of {who} rate the same member. Join them into one.")
    if ((rated.sum(axis=1) > 1) & ~(scores > 0).any(axis=1)).any():
        raise AggregationError(f"Every score from {who} is 0. Give someone more, or leave the scores out.")
    return scores


def _opinions(scores: Floats, rater: int, names: Sequence[str] | None) -> Floats:
    # The largest score is 0 only when a rater gave everything to themselves, and that rating was dropped.
    largest = np.nanmax(scores, axis=1, keepdims=True)
    relative = np.where(scores == 0, ZERO_COUNTS_AS, scores / np.where(largest > 0, largest, 1))
    if np.nanmin(relative) < 1 / MAX_SPREAD:
        raise AggregationError(
            f"The scores from {listed([rater], names)} differ more than {MAX_SPREAD:g}-fold. Bring them closer."
        )
    relative[np.isnan(relative)] = 0
    # Summed in sorted order, so that not even the last bit depends on the order of the members.
    opinions: Floats = relative / np.sort(relative).sum(axis=1, keepdims=True)
    return opinions
