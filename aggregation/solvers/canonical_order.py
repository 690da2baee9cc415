"""An order of the members that depends on the opinions alone.

Where an equation has several solutions, rounding errors or a seeded search could pick one by the order in which the
members happen to be listed. So the solvers work in this order, and give equal shares to members whom no opinion tells
apart. Such members form a class.
"""

from itertools import pairwise

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.opinion_matrix import OpinionMatrix

SAME_LOG_SCORE = 1e-12


def member_classes(matrix: OpinionMatrix, voices: Floats) -> Indices:
    """Each member's class, numbered from 0.

    This is colour refinement (the Weisfeiler-Leman algorithm) on the graph that joins each opinion to its rater and to
    the members whom it rates. Classes are split by their neighbours' classes until none splits any further.
    """
    opinions = len(matrix.raters)
    own = matrix.columns == matrix.entry_raters
    omits_rater = np.flatnonzero(np.bincount(matrix.rows[own], minlength=opinions) == 0)
    # An edge's label tells its score, if it has one, and whether it leads to the rater.
    labels = np.concatenate([2 * (_ranks(np.log(matrix.values)) + 1) + own, np.ones_like(omits_rater)])
    rows = np.concatenate([matrix.rows, omits_rater])
    columns = np.concatenate([matrix.columns, matrix.raters[omits_rater]])
    classes = _ranks(voices)
    while classes.max() + 1 < matrix.members:
        opinion_classes = _split(np.zeros(opinions, dtype=np.intp), rows, labels * matrix.members + classes[columns])
        refined = _split(classes, columns, labels * opinions + opinion_classes[rows])
        if refined.max() == classes.max():
            break
        classes = refined
    return classes


def reordered(matrix: OpinionMatrix, order: Indices) -> OpinionMatrix:
    """The same opinions, with member `order[i]` in place i."""
    place = np.argsort(order)
    columns, raters = place[matrix.columns], place[matrix.raters]
    first_rated = np.full(len(raters), matrix.members)
    np.minimum.at(first_rated, matrix.rows, columns)
    row_order = np.lexsort((first_rated, raters))
    rows = np.argsort(row_order)[matrix.rows]
    entries = np.argsort(rows * matrix.members + columns)
    return OpinionMatrix(rows[entries], columns[entries], matrix.values[entries], raters[row_order], matrix.members)


def class_means(shares: Floats, classes: Indices) -> Floats:
    """Each share replaced by the mean of its class."""
    return (np.bincount(classes, shares) / np.bincount(classes))[classes]


def _ranks(values: Floats) -> Indices:
    """Each value's rank, with one rank for values that differ by rounding only."""
    ascending = np.sort(values)
    thresholds = ascending[1:][np.diff(ascending) > SAME_LOG_SCORE]
    return np.searchsorted(thresholds, values, side="right")


def _split(classes: Indices, nodes: Indices, edges: Indices) -> Indices:
    """New class numbers: nodes stay together only if their edges are the same. Edge k belongs to `nodes[k]`."""
    span = edges.max() + 1
    by_node = (np.sort(nodes * span + edges) % span).tolist()
    bounds = pairwise([0, *np.bincount(nodes, minlength=len(classes)).cumsum().tolist()])
    keys = [(old, *by_node[start:end]) for old, (start, end) in zip(classes.tolist(), bounds, strict=True)]
    numbers = {key: number for number, key in enumerate(sorted(set(keys)))}
    return np.array([numbers[key] for key in keys])
