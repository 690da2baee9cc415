"""`apdam`'s routes, and `mpdam`'s hybrid."""

import numpy as np
import pytest

from aggregation import AggregationError, NoConvergenceError, aggregate, aggregate_many, check_solver_size
from aggregation.solvers import optimisers
from aggregation.solvers.chain import HYBRID, OPTIMISERS
from aggregation.solvers.equations import Equation
from tests.aggregation.strategies import NAN, residual, spiky_matrix

ORDINARY = np.array([[2, 1, 5], [3, 4, 1], [1, 2, 2]], dtype=float)
DIA_CYCLES = np.array([[1, 30], [20, 1]], dtype=float)
DAMPED_CYCLES = np.array([[1e-6, 1], [1, 1e-4]])


@pytest.mark.parametrize("route", ["dia", "eigenvector", "nelder-mead"])
def test_the_papers_three_routes_to_apdam_agree_with_the_linear_solve(route):
    linear, other = aggregate(ORDINARY), aggregate(ORDINARY, solver=route)
    assert (linear.solver, other.solver) == ("linear", route)
    assert other.shares == pytest.approx(linear.shares, abs=1e-12)


def test_apdam_stays_precise_when_members_give_each_other_almost_nothing():
    assert aggregate([[1, 3e-20], [1e-20, 1]]).shares == pytest.approx([0.75, 0.25])


@pytest.mark.parametrize(("W", "solver"), [(ORDINARY, "dia"), (DIA_CYCLES, "damped"), (DAMPED_CYCLES, "root")])
def test_the_hybrid_reports_the_cheapest_solver_that_works(W, solver):
    result = aggregate(W, "mpdam")
    assert result.solver == solver
    assert residual(W, result.shares, "mpdam") <= 1e-10


@pytest.mark.parametrize("solver", HYBRID)
@pytest.mark.parametrize("W", [ORDINARY, np.where(np.eye(3), NAN, ORDINARY)], ids=["complete", "gaps"])
def test_each_solver_can_be_chosen_and_finds_the_same_shares(W, solver):
    result = aggregate(W, "mpdam", solver=solver)
    assert result.solver == solver
    assert result.shares == pytest.approx(aggregate(W, "mpdam").shares, abs=1e-10)


@pytest.mark.parametrize("solver", OPTIMISERS)
def test_each_optimiser_solves_what_iteration_cannot(solver):
    assert residual(DAMPED_CYCLES, aggregate(DAMPED_CYCLES, "mpdam", solver=solver).shares, "mpdam") <= 1e-10


def test_the_optimisers_take_over_when_the_root_finder_fails(monkeypatch):
    monkeypatch.setattr(optimisers, "find_root", lambda equation, start: [np.full(2, NAN)])
    assert aggregate(DAMPED_CYCLES, "mpdam").solver == "nelder-mead"


def test_a_chosen_solver_that_fails_says_so():
    with pytest.raises(NoConvergenceError, match=r"'dia' found no shares.*'auto'"):
        aggregate(DIA_CYCLES, "mpdam", solver="dia")


@pytest.mark.parametrize(("solver", "most"), [("nelder-mead", 150), ("differential-evolution", 100)])
def test_a_solver_that_would_take_minutes_is_refused_with_the_next_step(solver, most):
    check_solver_size(solver, most)
    with pytest.raises(AggregationError, match=rf"at most {most} members.* for {most + 1}\. Use 'auto'"):
        aggregate(np.ones((most + 1, most + 1)), "mpdam", solver=solver)


@pytest.mark.parametrize("n", [2, *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 7))])
def test_spiky_matrices_are_solved_alike_in_any_order_alone_or_in_a_stack(n):
    rng = np.random.default_rng(n)
    stack = np.array([spiky_matrix(rng, n) for _ in range(25)])
    together = aggregate_many(stack)
    assert max(residual(W, shares, "mpdam") for W, shares in zip(stack, together, strict=True)) <= 1e-10
    for W, shares in zip(stack[:3], together, strict=False):
        order = rng.permutation(n)
        assert aggregate(W[np.ix_(order, order)], "mpdam").shares == pytest.approx(shares[order], abs=1e-7)


def test_two_self_promoters_get_the_even_one_of_three_solutions_and_a_warning():
    result = aggregate([[9, 1], [1, 9]], "mpdam")
    assert result.shares.tolist() == [0.5, 0.5]
    assert result.several_solutions
    assert "More than one split" in result.warnings[0]


def test_a_lone_solution_brings_no_warning():
    assert not aggregate(DIA_CYCLES, "mpdam").several_solutions


def test_solutions_that_merge_into_one_are_still_found():
    assert aggregate([[np.e**2, 1], [1, np.e**2]], "mpdam").shares.tolist() == [0.5, 0.5]


@pytest.mark.parametrize("order", [[0, 1, 2, 3], [2, 0, 3, 1], [3, 1, 2, 0]])
@pytest.mark.parametrize("silent", [False, True])
def test_rounding_errors_never_pick_a_winner_between_members_who_are_alike(order, silent):
    W = np.array([[1e4, 1, 1, 2], [1, 1e4, 1, 2], [70, 70, 1, 3], [30, 30, 9, 1]]) * [1, 0.7, 1, NAN if silent else 1]
    W = W[np.ix_(order, order)]
    for shares in (aggregate(W, "mpdam").shares, aggregate_many([W])[0]):
        assert shares[order.index(0)] == pytest.approx(shares[order.index(1)], abs=1e-10)
        assert residual(W, shares, "mpdam") <= 1e-10


def test_the_root_finder_gives_up_early_on_a_large_equation_with_no_solution():
    class Unsolvable(Equation):
        evaluations = 0

        def step(self, shares):
            raise NotImplementedError

        def log_residuals(self, log_shares):
            self.evaluations += 1
            return np.exp(log_shares)

    equation = Unsolvable(150)
    list(optimisers.find_root(equation, equation.equal_shares))
    assert equation.evaluations < 150
