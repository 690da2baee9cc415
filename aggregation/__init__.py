"""Shares from peers' opinions of each other: pure functions on NumPy arrays.

The priority-driven methods are those of K. Kułakowski and J. Szybowski, "My part is bigger than yours:
assessment within a group of peers" (CC BY). The names below are the public interface.
"""

from aggregation.errors import AggregationError, CutOffError, NoConvergenceError, TooFewBallotsError
from aggregation.methods.batch import aggregate_many
from aggregation.methods.judgments import aggregate_judgments
from aggregation.methods.shares import Result, aggregate
from aggregation.pairwise.consistency import Consistency, consistency
from aggregation.pairwise.priorities import priorities

__all__ = [
    "AggregationError",
    "Consistency",
    "CutOffError",
    "NoConvergenceError",
    "Result",
    "TooFewBallotsError",
    "aggregate",
    "aggregate_judgments",
    "aggregate_many",
    "consistency",
    "priorities",
]
