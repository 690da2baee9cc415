"""All raters' opinions, checked and on one scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import MAX_SPREAD, Floats, Indices, Mask, as_floats
from aggregation.connectivity import listed
from aggregation.errors import AggregationError
from aggregation.sparse import Pattern

ZEROS_COUNT_AS = 1e-3  # of an opinion's largest score, all together: one each would add up in a large team


@dataclass(frozen=True, eq=False)
class OpinionMatrix:
    """A sparse matrix with one row for each opinion, and one column for each member.

    A silent member has no row, and a ballot in unlinked parts has several. Each row rates at least two members.
    """

    rows: Indices  # (entries,), ascending
    columns: Indices  # (entries,): the member rated, ascending within a row
    values: Floats  # (entries,): positive, and summing to 1 in each row
    raters: Indices  # (rows,): whose opinion each row is, ascending
    members: int

    @cached_property
    def pattern(self) -> Pattern:
        return Pattern(self.rows, self.columns, (len(self.raters), self.members))

    @property
    def entry_raters(self) -> Indices:
        """(entries,): who gave each value."""
        return self.raters[self.rows]

    @property
    def ballots(self) -> int:
        return len(set(self.raters.tolist()))

    @property
    def complete(self) -> bool:
        """Whether everyone rates everyone, so that `opinions` is the transpose of the paper's W."""
        return len(self.raters) == self.members and len(self.values) == self.members**2

    @property
    def linked(self) -> Mask:
        """(members, members): whether some opinion rates both."""
        return self.pattern.cross_product(1, 1) > 0

    @property
    def opinions(self) -> Floats:
        """The dense (rows, members) matrix, with 0 in a gap. Like `rated` and `logs`, it is for small rounds."""
        return self.pattern.dense(self.values)

    @property
    def rated(self) -> Mask:
        return self.opinions > 0

    def logs(self) -> Floats:
        """The log opinions, with 0 in a gap."""
        return self.pattern.dense(np.log(self.values))

    def without_raters(self, raters: ArrayLike) -> "OpinionMatrix":
        kept = ~np.isin(self.raters, raters)
        entries = kept[self.rows]
        rows = _renumbered(self.rows[entries], kept)
        return OpinionMatrix(rows, self.columns[entries], self.values[entries], self.raters[kept], self.members)

    def without_self_ratings(self) -> "OpinionMatrix":
        kept = self.columns != self.entry_raters
        return _from_scores(self.rows[kept], self.columns[kept], self.values[kept], self.raters, self.members, None)


def opinion_matrix(
    opinions_by_rater: Sequence[Sequence[ArrayLike]], *, self_ratings: bool, names: Sequence[str] | None = None
) -> tuple[OpinionMatrix, list[str]]:
    """The raters' scores (any scale, NaN for no opinion) as one matrix, and warnings about how they were read."""
    n = len(opinions_by_rater)
    rows, columns, scores, raters = _entries(opinions_by_rater, names)
    _check_scores(rows, columns, scores, raters, names)
    if not self_ratings:
        kept = columns != raters[rows]
        rows, columns, scores = rows[kept], columns[kept], scores[kept]
    matrix = _from_scores(rows, columns, scores, raters, n, names)
    sizes = np.bincount(rows, minlength=len(raters))
    warnings = []
    if gave_zero := sorted(set(raters[rows[(scores == 0) & (sizes[rows] > 1)]].tolist())):
        who = listed(gave_zero, names)
        warnings.append(f"The zeros from {who} together count as a thousandth of that rater's largest score.")
    if unheard := sorted(set(raters[sizes == 1].tolist()) - set(matrix.raters.tolist())):
        warnings.append(f"One score alone compares no one, so the ballot of {listed(unheard, names)} moves nothing.")
    return matrix, warnings


def _entries(
    opinions_by_rater: Sequence[Sequence[ArrayLike]], names: Sequence[str] | None
) -> tuple[Indices, Indices, Floats, Indices]:
    """The row, the column and the score of everything but the gaps, and the rater of each row."""
    n = len(opinions_by_rater)
    cells, scores = [np.empty(0, dtype=np.intp)], [np.empty(0)]
    raters: list[int] = []
    for rater, parts in enumerate(opinions_by_rater):
        if not len(parts):
            continue
        who = listed([rater], names)
        ballot = as_floats(list(parts), f"The opinions of {who}")  # type: ignore[arg-type]
        if ballot.shape != (len(parts), n):
            raise AggregationError(f"Each opinion of {who} must have {n} entries, one for each member.")
        given = np.flatnonzero(~np.isnan(ballot))
        cells.append(given + n * len(raters))
        scores.append(ballot.take(given))
        raters += [rater] * len(parts)
    rows, columns = np.divmod(np.concatenate(cells), n)
    return rows, columns, np.concatenate(scores), np.array(raters, dtype=np.intp)


def _check_scores(
    rows: Indices, columns: Indices, scores: Floats, raters: Indices, names: Sequence[str] | None
) -> None:
    if (wrong := (scores < 0) | np.isinf(scores)).any():
        entry = wrong.argmax()
        raise AggregationError(
            f"The score from {listed([raters[rows[entry]]], names)} for {listed([columns[entry]], names)} "
            f"is {scores[entry]:g}. Give a finite score of 0 or more, or none."
        )
    width = columns.max(initial=0) + 1
    if (repeated := np.bincount(raters[rows] * width + columns) > 1).any():
        who = listed([repeated.argmax() // width], names)
        raise AggregationError(f"Two opinions of {who} rate the same member. Join them into one.")
    if (all_zero := (np.bincount(rows) > 1) & (np.bincount(rows, scores > 0) == 0)).any():
        who = listed([raters[all_zero.argmax()]], names)
        raise AggregationError(f"Every score from {who} is 0. Give someone more, or leave the scores out.")


def _from_scores(
    rows: Indices, columns: Indices, scores: Floats, raters: Indices, members: int, names: Sequence[str] | None
) -> OpinionMatrix:
    """Drop the rows that compare no one, and scale the others to sum to 1."""
    compares = np.bincount(rows, minlength=len(raters)) > 1
    kept = compares[rows]
    rows, columns, scores, raters = _renumbered(rows[kept], compares), columns[kept], scores[kept], raters[compares]
    largest = np.zeros(len(raters))
    np.maximum.at(largest, rows, scores)
    # The largest score is 0 only when a rater gave everything to themselves, and that rating was dropped.
    each_zero = ZEROS_COUNT_AS / np.maximum(np.bincount(rows, scores == 0), 1)
    relative = np.where(scores == 0, each_zero[rows], scores / np.where(largest > 0, largest, 1)[rows])
    if (tiny := relative < 1 / MAX_SPREAD).any():
        who = listed([raters[rows[tiny.argmax()]]], names)
        raise AggregationError(f"The scores from {who} differ more than {MAX_SPREAD:g}-fold. Bring them closer.")
    # Summed from the smallest up, so that not even the last bit depends on the order of the members.
    ascending = np.argsort(relative)
    totals = np.bincount(rows[ascending], relative[ascending])
    return OpinionMatrix(rows, columns, relative / totals[rows], raters, members)


def _renumbered(rows: Indices, kept: Mask) -> Indices:
    """The numbers of these rows once the rows that are not `kept` are gone."""
    return (np.cumsum(kept) - 1)[rows]
