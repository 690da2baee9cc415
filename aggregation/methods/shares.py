"""From opinions to shares: the choice of method, and the warnings on a result."""

from collections.abc import Sequence
from dataclasses import replace

from numpy.typing import ArrayLike

from aggregation.arrays import as_square, as_voices
from aggregation.errors import AggregationError, check_choice
from aggregation.methods import impartial, means
from aggregation.methods.margins import margins
from aggregation.methods.own_gain import count_witnesses
from aggregation.methods.requirements import checked_matrix
from aggregation.methods.result import Result, findings
from aggregation.methods.self_dealing import check_self_dealing
from aggregation.solvers.chain import HYBRID

METHODS = ("apdam", "mpdam", "aaip", "gaip", "impartial")
SOLVERS = {"apdam": ("auto", *means.LINEAR_SOLVERS, *HYBRID), "mpdam": ("auto", *HYBRID)}
ENOUGH_WITNESSES = 3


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
    matrix, warnings = checked_matrix(heard, method, self_ratings=self_ratings, names=names)

    if method == "impartial":
        division = impartial.impartial_shares(matrix)
        if division.unjudged_pairs:
            warnings.append("Some pairs of members had no impartial rater, and count there as equal.")
        widths = margins(matrix, division.shares, voices, impartial.widening(matrix))
        result = Result(division.shares, method, division.solver, floored=division.floored, margins=widths)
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
        widths = margins(matrix, solution.shares, voices if method in means.FIXED_VOICES else solution.shares)
        result = Result(solution.shares, method, solution.solver, several_solutions=solution.several, margins=widths)
        result = check_self_dealing(result, heard, matrix, voices, self_ratings)
    witnesses = tuple(count_witnesses(matrix).tolist())
    few = tuple(member for member, count in enumerate(witnesses) if count < min(ENOUGH_WITNESSES, n - 1))
    result = replace(result, witnesses=witnesses, few_witnesses=few)
    return replace(result, warnings=(*warnings, *findings(result, names)))


def _check_options(n: int, method: str, weights: ArrayLike | None, solver: str, names: Sequence[str] | None) -> None:
    check_choice("method", method, METHODS)
    check_choice(f"{method} solver", solver, SOLVERS.get(method, ("auto",)))
    if n < 2:
        raise AggregationError(f"Shares need at least 2 members, not {n}.")
    if weights is not None and method not in means.FIXED_VOICES:
        raise AggregationError(f"The method {method} works out its own weights. Leave them out, or use aaip or gaip.")
    if names is not None and len(names) != n:
        raise AggregationError(f"There are {len(names)} names for {n} members. Give one for each.")
