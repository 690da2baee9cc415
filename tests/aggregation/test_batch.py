import numpy as np
import pytest

from aggregation import AggregationError, CutOffError, aggregate, aggregate_many
from aggregation.methods.shares import METHODS
from aggregation.solvers import batched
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
    monkeypatch.setattr(batched, "CACHED_ENTRIES", 16 * n * n)
    stack = np.random.default_rng(n).exponential(size=(100, n, n))
    for W, shares in zip(stack, aggregate_many(stack), strict=True):
        assert residual(W, shares, "mpdam") <= 1e-10
        if (plain := plain_dia(W)) is not None:
            assert shares == pytest.approx(plain, abs=1e-7)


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
