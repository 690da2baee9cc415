"""Shares from peers' opinions of each other: pure functions on NumPy arrays.

The priority-driven methods are those of K. Kułakowski and J. Szybowski, "My part is bigger than yours:
assessment within a group of peers" (CC BY). The names below are the public interface.
"""

from aggregation.errors import AggregationError, CutOffError, NoConvergenceError, TooFewBallotsError
from aggregation.methods.batch import aggregate_many
from aggregation.methods.impartial import MIN_BALLOTS as IMPARTIAL_MIN_BALLOTS
from aggregation.methods.impartial import MIN_MEMBERS as IMPARTIAL_MIN_MEMBERS
from aggregation.methods.judgments import aggregate_judgments
from aggregation.methods.means import LEAST_SQUARES
from aggregation.methods.shares import METHODS, MIN_BALLOTS, Result, aggregate, aggregate_opinions
from aggregation.pairwise.answers import Answer, opinions, worst_answer
from aggregation.pairwise.consistency import Consistency, consistency
from aggregation.pairwise.priorities import priorities

__all__ = [
    "IMPARTIAL_MIN_BALLOTS",
    "IMPARTIAL_MIN_MEMBERS",
    "LEAST_SQUARES",
    "METHODS",
    "MIN_BALLOTS",
    "AggregationError",
    "Answer",
    "Consistency",
    "CutOffError",
    "NoConvergenceError",
    "Result",
    "TooFewBallotsError",
    "aggregate",
    "aggregate_judgments",
    "aggregate_many",
    "aggregate_opinions",
    "consistency",
    "opinions",
    "priorities",
    "worst_answer",
]
