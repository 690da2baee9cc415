"""Shares from peers' opinions of each other: pure functions on NumPy arrays.

The priority-driven methods are those of K. Kułakowski and J. Szybowski, "My part is bigger than yours:
assessment within a group of peers" (CC BY). The names below are the public interface.
"""

from aggregation.errors import AggregationError, CutOffError, NoConvergenceError, TooFewBallotsError, check_choice
from aggregation.methods.batch import aggregate_many
from aggregation.methods.impartial import MAX_MEMBERS as IMPARTIAL_MAX_MEMBERS
from aggregation.methods.impartial import MIN_BALLOTS as IMPARTIAL_MIN_BALLOTS
from aggregation.methods.impartial import MIN_MEMBERS as IMPARTIAL_MIN_MEMBERS
from aggregation.methods.impartial import THREE_BALLOTS
from aggregation.methods.judgments import aggregate_judgments
from aggregation.methods.means import LEAST_SQUARES
from aggregation.methods.requirements import MIN_BALLOTS
from aggregation.methods.result import Result
from aggregation.methods.shares import METHODS, SOLVERS, aggregate, aggregate_opinions
from aggregation.pairwise.answers import ACCEPTABLE_CONSISTENCY_RATIO, Answer, consistency_ratio, opinions, worst_answer
from aggregation.pairwise.consistency import Consistency, consistency
from aggregation.pairwise.priorities import PRIORITY_METHODS, priorities
from aggregation.solvers import trials as solver_trials
from aggregation.solvers.chain import check_solver_size

__all__ = [
    "ACCEPTABLE_CONSISTENCY_RATIO",
    "IMPARTIAL_MAX_MEMBERS",
    "IMPARTIAL_MIN_BALLOTS",
    "IMPARTIAL_MIN_MEMBERS",
    "LEAST_SQUARES",
    "METHODS",
    "MIN_BALLOTS",
    "PRIORITY_METHODS",
    "SOLVERS",
    "THREE_BALLOTS",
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
    "check_choice",
    "check_solver_size",
    "consistency",
    "consistency_ratio",
    "opinions",
    "priorities",
    "solver_trials",
    "worst_answer",
]
