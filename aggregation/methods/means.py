"""The paper's four methods: arithmetic or geometric means of the opinions, with fixed voices or priority-driven."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from aggregation.arrays import Floats, Indices, from_logs, normalised
from aggregation.errors import AggregationError, NoConvergenceError
from aggregation.methods.least_squares import LeastSquares, without_windfall
from aggregation.opinion_matrix import OpinionMatrix
from aggregation.solvers.canonical_order import class_means, member_classes, reordered
from aggregation.solvers.chain import HYBRID, OPTIMISERS, Search, can_finish, check_solver_size
from aggregation.solvers.equations import TOLERANCE, Additive, Equation, Multiplicative
from aggregation.solvers.gap_equations import AdditiveWithGaps, MultiplicativeWithGaps, Reweighted
from aggregation.solvers.linear import principal_eigenpair, stationary_distribution
from aggregation.solvers.newton import is_stable, solution_near
from aggregation.solvers.uniqueness import has_another_solution

FIXED_VOICES = ("aaip", "gaip")
LINEAR_SOLVERS = ("linear", "eigenvector")
LEAST_SQUARES = "least-squares"  # reported as the solver where its shares stand

# With gaps and more members than this, the last resorts take too long for a round to wait on them.
MOST_MEMBERS_TO_SEARCH = 12


class Solution(NamedTuple):
    shares: Floats
    solver: str
    several: bool = False  # whether a second solution was found


def solve(
    matrix: OpinionMatrix,
    method: str,
    voices: Floats,
    solver: str = "auto",
    *,
    probe: bool = True,
    near: Floats | None = None,
) -> Solution:
    """The shares for a linked opinion matrix. If `probe`, also look for a second solution.

    `near` is the shares for nearly the same opinions. A solution that is found from there is returned without a probe.
    """
    check_solver_size(solver, matrix.members)
    if near is not None and (solution := _from_nearby(matrix, method, voices, near)):
        return solution
    classes = member_classes(matrix, voices)
    order = np.argsort(classes, kind="stable")
    matrix, voices, classes = reordered(matrix, order), voices[order], classes[order]
    solution = _closed_form(matrix, method, voices, solver) or _search(matrix, method, voices, classes, solver, probe)
    return solution._replace(shares=class_means(solution.shares, classes)[np.argsort(order)])


def _closed_form(matrix: OpinionMatrix, method: str, voices: Floats, solver: str) -> Solution | None:
    if not matrix.complete:
        if solver in LINEAR_SOLVERS:
            raise AggregationError(f"With gaps the equation is not linear, so {solver!r} cannot solve it. Use 'auto'.")
        return Solution(AdditiveWithGaps(matrix, voices).shares_for(voices), "linear") if method == "aaip" else None
    if method == "aaip":
        return Solution(voices @ matrix.opinions, "direct")
    if method == "gaip":
        return Solution(from_logs(voices @ matrix.logs()), "direct")
    if method == "apdam" and solver in ("auto", "linear"):
        return Solution(stationary_distribution(matrix.opinions), "linear")
    if solver == "eigenvector":
        shares = normalised(principal_eigenpair(matrix.opinions.T)[1])
        if Additive(matrix.opinions).residual(shares) > TOLERANCE:
            raise _no_convergence(method, solver)
        return Solution(shares, solver)
    return None


def _from_nearby(matrix: OpinionMatrix, method: str, voices: Floats, near: Floats) -> Solution | None:
    if matrix.complete or method == "aaip":  # as quick without
        return None
    equation = _equation(matrix, method, voices)
    shares = solution_near(equation, near)
    if shares is None or not is_stable(equation, shares):
        return None
    return _by_gap_rule(equation, Solution(shares, "newton"))


def _search(matrix: OpinionMatrix, method: str, voices: Floats, classes: Indices, solver: str, probe: bool) -> Solution:
    equation = _equation(matrix, method, voices)
    attempts = (Search(form, classes).solve(solvers) for form, solvers in _plan(equation, solver))
    if (found := next(filter(None, attempts), None)) is None:
        raise _no_convergence(method, solver)
    shares, solver = found
    unique = method == "gaip" or isinstance(equation, Additive)
    several = probe and not unique and has_another_solution(equation, shares, matrix.raters)
    return _by_gap_rule(equation, Solution(shares, solver, several))


def _equation(matrix: OpinionMatrix, method: str, voices: Floats) -> Equation:
    if matrix.complete:
        return Additive(matrix.opinions) if method == "apdam" else Multiplicative(matrix.opinions)
    if method == "apdam":
        return AdditiveWithGaps(matrix, None)
    return LeastSquares(matrix, voices if method == "gaip" else None)


def _by_gap_rule(equation: Equation, solution: Solution) -> Solution:
    """A least squares fit gives way to the shares under the rule that silence is agreement, if those lie nearby."""
    if not isinstance(equation, LeastSquares):
        return solution
    shares = without_windfall(MultiplicativeWithGaps(equation.matrix, equation.voices), solution.shares)
    return solution._replace(solver=LEAST_SQUARES) if shares is None else solution._replace(shares=shares)


def _plan(equation: Equation, solver: str) -> list[tuple[Equation, Sequence[str]]]:
    """The forms of the equation to try in turn, each with its solvers. With gaps, the second is for extreme scores."""
    if solver != "auto":
        return [(equation, [solver])]
    if not isinstance(equation, AdditiveWithGaps | LeastSquares):
        return [(equation, [name for name in HYBRID if can_finish(name, equation.members)])]
    members = len(equation.equal_shares)
    last_resorts = ("path", "root", *OPTIMISERS) if members <= MOST_MEMBERS_TO_SEARCH else ()
    return [(equation, ["damped", "path"]), (Reweighted(members, equation.shares_for), ["damped", *last_resorts])]


def _no_convergence(method: str, solver: str) -> NoConvergenceError:
    if solver != "auto":
        return NoConvergenceError(f"The solver {solver!r} found no shares for these opinions. Use 'auto'.")
    return NoConvergenceError(f"No solver found the {method} shares for these opinions. Use the method aaip.")
