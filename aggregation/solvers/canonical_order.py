"""An order of the members that depends on the opinions alone.

Where an equation has several solutions, rounding errors or a seeded search could pick one by the order in which
members happen to be listed. So solvers work in this order, and hold members whom nothing tells apart equal.
"""

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.opinions import OpinionMatrix

SAME_LOG_SCORE = 1e-12


def member_classes(matrix: OpinionMatrix, voices: Floats) -> Indices:
    """Number the members from 0 by colour refinement. Two share a number if nothing tells them apart."""
    scores = np.where(matrix.rated, _ranks(matrix.logs()) + 1, 0)
    own = matrix.raters[:, None] == np.arange(matrix.members)
    edges = 2 * scores + own
    classes = _ranks(voices)
    while classes.max() + 1 < matrix.members:
        opinion_classes = _number_rows(np.sort(edges * matrix.members + classes))
        seen_by = np.sort(edges.T * len(edges) + opinion_classes)
        refined = _number_rows(np.column_stack([classes, seen_by]))
        if refined.max() == classes.max():
            break
        classes = refined
    return classes


def reordered(matrix: OpinionMatrix, order: Indices) -> OpinionMatrix:
    """The same opinions, with member `order[i]` in place i."""
    opinions, raters = matrix.opinions[:, order], np.argsort(order)[matrix.raters]
    rows = np.lexsort(((opinions > 0).argmax(axis=1), raters))
    return OpinionMatrix(np.ascontiguousarray(opinions[rows]), raters[rows])


def levelled(shares: Floats, classes: Indices) -> Floats:
    """Each share replaced by the mean of its class."""
    return (np.bincount(classes, shares) / np.bincount(classes))[classes]


def _ranks(values: Floats) -> Indices:
    """Each value's rank, with one rank for values that differ by rounding only."""
    ascending = np.sort(values, axis=None)
    thresholds = ascending[1:][np.diff(ascending) > SAME_LOG_SCORE]
    return np.searchsorted(thresholds, values, side="right")


def _number_rows(rows: Indices) -> Indices:
    keys = [tuple(row) for row in rows.tolist()]
    numbers = {key: number for number, key in enumerate(sorted(set(keys)))}
    return np.array([numbers[key] for key in keys])
