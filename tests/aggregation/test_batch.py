from unittest.mock import Mock

import numpy as np
import pytest

from aggregation import AggregationError, CutOffError, aggregate, aggregate_many
from aggregation.methods.shares import METHODS
from aggregation.solvers.batched import chain, iteration
from aggregation.solvers.batched.mixed_precision import head_start
from benchmarks.baselines import plain_dia
from tests.aggregation.strategies import NAN, residual


@pytest.mark.parametrize("method", METHODS)
def test_a_stack_gives_what_each_matrix_gives_alone_gaps_zeros_and_huge_scores_included(method):
    stack = np.random.default_rng(0).uniform(1, 9, (6, 5, 5))
    stack[1, 0, 2], stack[2, 3, 1] = NAN, 0
    stack[3] *= 1e300
    alone = np.array([aggregate(W, method).shares for W in stack])
    assert aggregate_many(stack, method) == pytest.approx(alone, abs=1e-9)


@pytest.mark.parametrize("n", [2, 3, 10])
def test_across_blocks_every_matrix_is_solved_and_agrees_with_plain_dia(n, monkeypatch):
    monkeypatch.setattr(chain, "CACHED_ENTRIES", 16 * n * n)
    stack = np.random.default_rng(n).exponential(size=(100, n, n))
    for W, shares in zip(stack, aggregate_many(stack), strict=True):
        assert residual(W, shares, "mpdam") <= 1e-10
        if (plain := plain_dia(W)) is not None:
            assert shares == pytest.approx(plain, abs=1e-7)


def two_self_promoters(slope, asymmetry):
    """At equal shares, a step of DIA multiplies any difference between the two by `slope`."""
    return np.exp([[2 * slope + asymmetry, 0], [0, 2 * slope]])


def test_the_head_start_alone_solves_most_ordinary_matrices():
    logs = iteration.stacked_logs(np.random.default_rng(0).exponential(size=(200, 10, 10)))
    assert iteration.is_solved(logs, head_start(logs)[0]).mean() > 0.8


def test_single_precision_does_not_decide_between_members_who_are_nearly_tied():
    rng, swapped = np.random.default_rng(0), [1, 0, 2]
    stack = rng.exponential(size=(20, 3, 3)) + np.diag([20, 20, 0])
    stack = (stack + stack[:, swapped][:, :, swapped]) * rng.lognormal(0, 1e-8, stack.shape)
    assert aggregate_many(stack) == pytest.approx(np.array([plain_dia(W) for W in stack]), abs=1e-7)


def test_few_matrices_are_left_for_newtons_method_which_costs_more_than_iteration(monkeypatch):
    monkeypatch.setattr(chain, "newton", spy := Mock(wraps=iteration.newton))
    aggregate_many(np.random.default_rng(0).exponential(size=(500, 4, 4)))
    assert spy.call_args.args[0].shape[-1] < 40


def test_newtons_method_finishes_a_matrix_on_which_dia_needs_over_a_thousand_steps(monkeypatch):
    W = two_self_promoters(0.99, 2e-4)
    monkeypatch.setattr(iteration, "step", spy := Mock(wraps=iteration.step))
    assert chain.solve_batch(W[None])[0] == pytest.approx(plain_dia(W), abs=1e-7)
    assert spy.call_count < 150


def test_newtons_method_does_not_stop_at_a_solution_that_dia_is_slowly_leaving():
    W = two_self_promoters(1.01, 1e-4)
    assert aggregate_many([W])[0] == pytest.approx(plain_dia(W), abs=1e-7)


def test_a_solution_far_from_where_dia_stands_is_not_taken_from_newtons_method():
    logs, reached = iteration.stacked_logs(two_self_promoters(3, 0)[None]), np.array([[0.9], [0.1]])
    assert iteration.newton(logs, reached).settled.all()
    assert not chain._newton_nearby(logs, reached).settled.any()


def test_a_matrix_on_which_dia_cycles_is_solved_with_the_batch_and_not_alone():
    W = np.array([[1.0, 30], [20, 1]])
    assert chain.solve_batch(W[None])[0] == pytest.approx(aggregate(W, "mpdam", solver="damped").shares, abs=1e-9)


def test_an_empty_stack_gives_no_shares():
    assert aggregate_many(np.empty((0, 3, 3))).shape == (0, 3)


def test_a_bad_matrix_is_named_by_its_place():
    stack = np.ones((3, 3, 3))
    stack[1, 2] = NAN
    with pytest.raises(CutOffError, match="Matrix 1: No answer links member 2") as refusal:
        aggregate_many(stack)
    assert refusal.value.members == (2,)


def test_a_single_matrix_is_not_a_stack():
    with pytest.raises(AggregationError, match=r"\(batch, n, n\)"):
        aggregate_many(np.ones((3, 3)))
