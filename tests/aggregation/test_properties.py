"""What the paper's four methods promise for any opinions."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from aggregation import aggregate
from tests.aggregation.strategies import DEFAULT_MEAN_FIRST, NAN, gaps, matrices, matrices_with_gaps, residual, vectors

pytestmark = pytest.mark.parametrize("method", DEFAULT_MEAN_FIRST)
few = settings(max_examples=20)


def first_two_together(W):
    """Whoever rates one of the first two members rates both."""
    W[:2, np.isnan(W[:2]).any(axis=0)] = NAN
    return W


@few
@given(W=matrices() | matrices_with_gaps())
def test_the_shares_are_positive_add_up_and_solve_the_equation(method, W):
    result = aggregate(W, method)
    assert result.shares.min() > 0
    assert result.shares.sum() == pytest.approx(1, abs=1e-12)
    assume(result.solver != "least-squares")  # another equation, which the wild rounds check
    assert residual(W, result.shares, method) <= 1e-10


@few
@given(truth=vectors(5), missing=gaps(5), scales=vectors(5), self_ratings=st.booleans())
def test_a_consensus_comes_back_whatever_the_gaps_and_scales(method, truth, missing, scales, self_ratings):
    result = aggregate(np.where(missing, NAN, np.outer(truth, scales)), method, self_ratings=self_ratings)
    assert result.shares == pytest.approx(truth / truth.sum(), abs=1e-10)
    assert result.moved_by_self_ratings is None
    assert not result.several_solutions


@few
@given(W=matrices() | matrices_with_gaps().map(first_two_together))
def test_someone_whom_every_rater_prefers_gets_more(method, W):
    W[0] = np.maximum(W[0], 1.01 * W[1])
    shares = aggregate(W, method).shares
    assert shares[0] > shares[1]


@few
@given(W=matrices(3) | matrices_with_gaps().map(first_two_together), ratio=st.floats(0.2, 5))
def test_a_ratio_on_which_all_agree_is_kept(method, W, ratio):
    W[0] = ratio * W[1]
    shares = aggregate(W, method).shares
    assert shares[0] / shares[1] == pytest.approx(ratio)


@few
@given(W=matrices() | matrices_with_gaps(), data=st.data())
def test_the_order_of_the_members_does_not_matter(method, W, data):
    order = data.draw(st.permutations(range(len(W))))
    shares = aggregate(W, method).shares
    assert aggregate(W[np.ix_(order, order)], method).shares == pytest.approx(shares[order], abs=1e-12)


@few
@given(truth=vectors(5), silent=st.integers(1, 3))
def test_silent_members_get_the_share_on_which_the_others_agree(method, truth, silent):
    W = np.tile(truth[:, None], 5)
    W[:, :silent] = NAN
    assert aggregate(W, method).shares == pytest.approx(truth / truth.sum(), abs=1e-10)


@few
@given(W=matrices(3))
def test_without_self_ratings_the_diagonal_is_ignored(method, W):
    blanked = np.where(np.eye(len(W)), NAN, W)
    np.testing.assert_array_equal(aggregate(W, method, self_ratings=False).shares, aggregate(blanked, method).shares)
