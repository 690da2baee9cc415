"""From opinions to shares: the choice of method, what each needs, and the warnings on a result."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from aggregation.arrays import Floats, as_square, as_voices
from aggregation.connectivity import check_linked
from aggregation.errors import AggregationError, CutOffError, TooFewBallotsError, check_choice
from aggregation.methods import impartial, means
from aggregation.methods.own_gain import Count, count_witnesses, own_gain
from aggregation.methods.result import Result, findings
from aggregation.opinion_matrix import OpinionMatrix, opinion_matrix
from aggregation.solvers.chain import HYBRID

METHODS = ("apdam", "mpdam", "aaip", "gaip", "impartial")
SOLVERS = {"apdam": ("auto", *means.LINEAR_SOLVERS, *HYBRID), "mpdam": ("auto", *HYBRID)}
MIN_BALLOTS = 2
ENOUGH_WITNESSES = 3
CONFLICTING_CLAIMS = 1.099  # of the pot: from 55% each


def aggregate(
    W: ArrayLike,
    method: str = "apdam",
    *,
    self_ratings: bool = True,
    weights: ArrayLike | None = None,
    solver: str = "auto",
    names: Sequence[str] | None = None,
) -> Result:
    """The members' shares, where column j of W holds rater j's scores on any scale, and NaN is no opinion.

    `weights` are the raters' voices under `aaip` and `gaip`. `solver` picks the route to `apdam` or `mpdam`.
    `names` serve only to name members in errors and warnings.
    """
    columns = [[column] for column in as_square(W, "W").T]
    return aggregate_opinions(columns, method, self_ratings=self_ratings, weights=weights, solver=solver, names=names)


def aggregate_opinions(
    opinions_by_rater: Sequence[Sequence[ArrayLike]],
    method: str = "apdam",
    *,
    self_ratings: bool = True,
    weights: ArrayLike | None = None,
    solver: str = "auto",
    names: Sequence[str] | None = None,
) -> Result:
    """As `aggregate`, but entry j lists rater j's opinions: one for each part of their ballot, none if silent."""
    n = len(opinions_by_rater)
    _check_options(n, method, weights, solver, names)
    voices = as_voices(weights, n)
    heard = [parts if voice > 0 else [] for parts, voice in zip(opinions_by_rater, voices, strict=True)]
    self_ratings = self_ratings and method != "impartial"
    matrix, warnings = checked_matrix(heard, method, self_ratings=self_ratings, names=names)

    if method == "impartial":
        division = impartial.impartial_shares(matrix)
        if division.unjudged_pairs:
            warnings.append("Some pairs of members had no impartial rater, and count there as equal.")
        result = Result(division.shares, method, "direct", floored=division.floored)
    else:
        solution = means.solve(matrix, method, voices, solver)
        if solution.solver == means.LEAST_SQUARES:
            warnings.append(
                "The raters disagree so much that the gaps would favour those who are rated least. "
                "These shares fit the given opinions by least squares instead."
            )
        if solution.several:
            start = "reached from equal voices" if solver == "auto" else f"that the solver {solver} found"
            warnings.append(f"More than one split fits these opinions. This is the one {start}.")
        result = Result(solution.shares, method, solution.solver, several_solutions=solution.several)
        result = _check_self_dealing(result, heard, matrix, voices, self_ratings)
    witnesses = tuple(count_witnesses(matrix).tolist())
    few = tuple(member for member, count in enumerate(witnesses) if count < min(ENOUGH_WITNESSES, n - 1))
    result = replace(result, witnesses=witnesses, few_witnesses=few)
    return replace(result, warnings=(*warnings, *findings(result, names)))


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
    matrix, warnings = opinion_matrix(opinions_by_rater, self_ratings=self_ratings, names=names)
    needed = impartial.MIN_BALLOTS if method == "impartial" else MIN_BALLOTS
    if matrix.ballots < needed:
        whom = "members" if self_ratings else "other members"
        raise TooFewBallotsError(
            f"The method {method} needs {needed} ballots that compare {whom}, and has {matrix.ballots}. Collect more."
        )
    check_linked(matrix.linked, names)
    return matrix, warnings


def _check_options(n: int, method: str, weights: ArrayLike | None, solver: str, names: Sequence[str] | None) -> None:
    check_choice("method", method, METHODS)
    check_choice(f"{method} solver", solver, SOLVERS.get(method, ("auto",)))
    if n < 2:
        raise AggregationError(f"Shares need at least 2 members, not {n}.")
    if weights is not None and method not in means.FIXED_VOICES:
        raise AggregationError(f"The method {method} works out its own weights. Leave them out, or use aaip or gaip.")
    if names is not None and len(names) != n:
        raise AggregationError(f"There are {len(names)} names for {n} members. Give one for each.")


def _check_self_dealing(
    result: Result, heard: Sequence[Sequence[ArrayLike]], matrix: OpinionMatrix, voices: Floats, self_ratings: bool
) -> Result:
    shares = without = result.shares
    others = matrix
    if len(shares) == 2:
        return replace(result, claims_conflict=bool(matrix.opinions.trace() > CONFLICTING_CLAIMS))
    if self_ratings:
        try:
            others, _ = checked_matrix(heard, result.method, self_ratings=False)
            without = means.solve(others, result.method, voices, probe=False).shares
        except (CutOffError, TooFewBallotsError):
            return replace(result, rests_on_self_ratings=True)
        except AggregationError:
            return result
    moved = float(np.abs(shares - without).sum() / 2)
    return replace(
        result,
        moved_by_self_ratings=moved if moved > 0.5 / len(shares) else None,
        own_gain=own_gain(Count(matrix, shares), Count(others, without), result.method, voices),
    )
