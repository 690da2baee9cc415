import numpy as np
import pytest
from hypothesis import given

from aggregation import AggregationError, CutOffError, aggregate, aggregate_judgments, consistency, priorities
from tests.aggregation.strategies import NAN, matrices, vectors

GAPPED = np.array([[1, 1, 5, 2], [1, 1, 3, 4], [1 / 5, 1 / 3, 1, NAN], [1 / 2, 1 / 4, NAN, 1]])


@pytest.mark.parametrize("method", ["gmm", "evm"])
@given(truth=vectors(5))
def test_consistent_answers_give_their_opinion_back_with_or_without_gaps(method, truth):
    matrix = np.divide.outer(truth, truth)
    chain = np.where(np.eye(5, k=1), matrix, NAN)
    assert priorities(matrix, method) == pytest.approx(truth / truth.sum())
    assert priorities(chain, method) == pytest.approx(truth / truth.sum())
    assert consistency(matrix).ratio == pytest.approx(0, abs=1e-12)


def test_evm_with_gaps_is_the_eigenvector_of_harkers_matrix():
    harker = np.nan_to_num(GAPPED) + np.diag([0, 0, 1, 1])
    opinion = priorities(GAPPED, "evm")
    assert harker @ opinion == pytest.approx(np.linalg.eigvals(harker).real.max() * opinion)


@given(matrices(3, 7))
def test_evm_and_the_eigenvalue_hold_however_inconsistent_the_matrix(scores):
    matrix = (scores / scores.T) ** 4
    opinion = priorities(matrix, "evm")
    assert matrix @ opinion == pytest.approx(consistency(matrix).eigenvalue * opinion, rel=1e-8)


def test_with_gaps_the_ratio_uses_the_completed_matrix_and_a_smaller_random_index():
    opinion = priorities(GAPPED)
    completed = np.where(np.isnan(GAPPED), np.divide.outer(opinion, opinion), GAPPED)
    eigenvalue = np.linalg.eigvals(completed).real.max()
    assert consistency(GAPPED).ratio == pytest.approx((eigenvalue - 4) / (3 * 0.89 * (1 - 2 / 6)))


def test_past_fifteen_members_the_random_index_is_the_fitted_one():
    matrix = np.ones((16, 16))
    matrix[0, 1], matrix[1, 0] = 9, 1 / 9
    eigenvalue = np.linalg.eigvals(matrix).real.max()
    assert consistency(matrix).ratio == pytest.approx((eigenvalue - 16) / (1.7699 * 16 - 4.3513))


def test_the_geometric_index_of_a_triangle_is_a_third_of_its_squared_log_mismatch():
    triangle = [[1, 2, 1], [NAN, 1, 3], [NAN, NAN, 1]]
    assert consistency(triangle).geometric_index == pytest.approx(np.log(6) ** 2 / 3)


@pytest.mark.parametrize("matrix", [[[1, 2], [0.5, 1]], [[1, 2, NAN], [0.5, 1, 9], [NAN, 1 / 9, 1]]])
def test_answers_with_no_cycle_have_no_ratio(matrix):
    assert consistency(matrix).ratio is None


def test_a_reciprocal_may_be_rounded_to_two_decimals():
    assert priorities([[1, 8], [0.13, 1]]) == pytest.approx([8 / 9, 1 / 9], abs=3e-3)


def test_the_callers_matrix_is_left_as_it_was():
    matrix = GAPPED.copy()
    priorities(matrix, "evm")
    np.testing.assert_array_equal(matrix, GAPPED)


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[1, 2], [2, 1]], "reciprocal"),
        ([[2, 1], [1, 1]], "diagonal"),
        ([[1, 0], [NAN, 1]], r"\[0, 1\] is 0"),
        ([[1, -2], [-0.5, 1]], "is -2"),
        ([[1, np.inf], [NAN, 1]], "is inf"),
        ([[1, 2, 3]], "shape"),
        ([[1, "much"], [1, 1]], "real numbers"),
        (np.where(np.eye(4, k=1), 1e30, NAN), "multiply up"),
    ],
)
def test_a_bad_comparison_matrix_is_refused_with_its_cause(matrix, cause):
    for function in (priorities, consistency):
        with pytest.raises(AggregationError, match=cause):
            function(matrix)


def test_a_matrix_in_two_parts_says_who_is_cut_off():
    with pytest.raises(CutOffError) as refusal:
        priorities([[1, 2, NAN], [0.5, 1, NAN], [NAN, NAN, 1]])
    assert refusal.value.members == (2,)


@pytest.mark.slow
@given(vectors((4, 4, 4)), vectors(4))
def test_aggregating_complete_judgments_equals_gaip(scores, weights):
    stack = scores / scores.swapaxes(1, 2)
    W = np.transpose([priorities(matrix) for matrix in stack])
    assert aggregate_judgments(stack, weights=weights) == pytest.approx(aggregate(W, "gaip", weights=weights).shares)


def test_a_judgment_is_averaged_over_the_raters_who_gave_it():
    stack = [[[1, 2], [NAN, 1]], [[1, 8], [NAN, 1]], [[1, NAN], [NAN, 1]]]
    assert aggregate_judgments(stack) == pytest.approx([0.8, 0.2])


def test_a_bad_matrix_among_judgments_is_named():
    with pytest.raises(AggregationError, match=r"Matrix 1: .*reciprocal"):
        aggregate_judgments([[[1, 1], [1, 1]], [[1, 2], [2, 1]]])
