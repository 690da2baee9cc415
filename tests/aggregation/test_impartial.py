import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from aggregation import THREE_BALLOTS, AggregationError, CutOffError, TooFewBallotsError, aggregate
from aggregation.methods.impartial import opinion_weights, weighted_median
from aggregation.methods.shares import aggregate_opinions
from benchmarks.baselines import plain_impartial
from tests.aggregation.strategies import NAN, any_ballot, matrices, vectors


def shares(W):
    return aggregate(W, "impartial").shares


@given(st.integers(4, 7), st.data())
def test_no_change_to_a_ballot_moves_its_authors_share_by_one_bit(n, data):
    before = [data.draw(any_ballot(n)) for _ in range(n)]
    member = data.draw(st.integers(0, n - 1))
    after = [*before[:member], data.draw(any_ballot(n)), *before[member + 1 :]]
    try:
        results = [aggregate_opinions(opinions, "impartial") for opinions in (before, after)]
    except (CutOffError, TooFewBallotsError):
        assume(False)
    assume(results[0].solver == results[1].solver)  # the fourth ballot changes the formula
    assume(not any(result.floored for result in results))
    first, second = (result.shares for result in results)
    assert first[member] == second[member]
    assert first.min() > 0
    assert first.sum() == pytest.approx(1, abs=1e-12)


def test_a_ballot_does_move_the_others_shares():
    W = np.random.default_rng(0).uniform(1, 9, (5, 5))
    changed = W.copy()
    changed[:, 0] = W[::-1, 0]
    assert np.abs(shares(changed) - shares(W))[1:].max() > 0.01


@given(st.integers(3, 8).flatmap(vectors), st.integers(0, 4))
def test_a_consensus_of_three_or_more_complete_opinions_comes_back(truth, silent):
    W = np.tile(truth[:, None], len(truth))
    W[:, 3 : 3 + silent] = NAN
    assert shares(W) == pytest.approx(truth / truth.sum(), abs=1e-12)


@given(matrices(4, 7), st.data())
def test_the_order_of_the_members_does_not_matter(W, data):
    order = data.draw(st.permutations(range(len(W))))
    assert shares(W[np.ix_(order, order)]) == pytest.approx(shares(W)[order], abs=1e-12)


@pytest.mark.parametrize("n", [4, 5, 9])
def test_the_batch_equals_the_formula_taken_one_set_at_a_time(n):
    rng = np.random.default_rng(n)
    W = np.where(rng.random((n, n)) < 0.03 * (n - 1), NAN, rng.uniform(1, 9, (n, n)))
    assert shares(W) == pytest.approx(plain_impartial(W), abs=1e-12)


@pytest.mark.parametrize(
    ("values", "weights", "median"),
    [
        ([3, 1, 2], [1, 1, 1], 2),
        ([3, 1, 2], [3, 1, 1], 3),
        ([1, 2, 5, 9], [0.1, 0.2, 0, 0.3], 5.5),
        ([NAN, 1, 4], [9, 1, 2], 4),
        ([NAN, 1], [1, 0], NAN),
    ],
)
def test_the_weighted_median_skips_gaps_and_takes_the_midpoint_at_a_tie(values, weights, median):
    assert weighted_median(np.array([values], float), np.array([weights], float)) == pytest.approx(
        [median], nan_ok=True
    )


def test_bigger_contributors_weigh_more_and_a_far_out_opinion_weighs_less():
    opinions = np.tile([16.0, 1, 1, 1, 1], (5, 1))
    opinions[4] = [1, 1, 1, 9, 9]
    (weights,) = opinion_weights(np.log(opinions), np.arange(5), np.ones((1, 5), dtype=bool))
    assert weights[:4] / weights[1] == pytest.approx([8, 1, 1, 1])
    assert weights[4] < weights[1] / 100


def test_someone_whom_no_one_else_rates_is_cut_off_whatever_their_own_ballot():
    W = np.ones((5, 5))
    W[4] = NAN
    for own_ballot in (NAN, 1):
        W[:, 4] = own_ballot
        with pytest.raises(CutOffError) as refusal:
            shares(W)
        assert refusal.value.members == (4,)


def test_a_ratio_that_no_impartial_rater_gave_brings_a_warning():
    W = np.ones((4, 4))
    assert aggregate(W, "impartial").warnings == ()
    W[0, 1] = NAN
    assert "count there as equal" in aggregate(W, "impartial").warnings[0]


def test_two_ballots_are_too_few():
    with pytest.raises(TooFewBallotsError, match=r"needs 3 ballots.*has 2"):
        shares(np.ones((5, 5)) * [1, 1, NAN, NAN, NAN])


def test_in_a_team_of_three_the_third_member_settles_each_pair():
    W = np.array([[0.8, 0.1, 0.1], [0.3, 0.5, 0.2], [0.4, 0.3, 0.3]]).T
    result = aggregate(W, "impartial")
    assert result.shares == pytest.approx(np.array([1 + 0.1 + 0.1, 1 - 0.1 + 0, 1 - 0.1 - 0]) / 3)
    assert (result.solver, result.warnings) == (THREE_BALLOTS, ())


@pytest.mark.parametrize("n", [3, 4, 8, 25])
@pytest.mark.parametrize("self_ratings", [True, False])
def test_none_of_three_ballots_moves_its_authors_share(n, self_ratings):
    rng = np.random.default_rng(n)
    W = np.hstack([rng.uniform(2, 3, (n, 3)), np.full((n, n - 3), NAN)])
    honest = aggregate(W, "impartial", self_ratings=self_ratings)
    assert any("can be off" in warning for warning in honest.warnings) is not self_ratings
    for member in range(3):
        lie = W.copy()
        lie[:, member] = rng.uniform(2, 3, n)
        lie[member, member] = 9
        assert aggregate(lie, "impartial", self_ratings=self_ratings).shares[member] == honest.shares[member]


def test_three_ballots_that_give_a_share_below_zero_say_that_it_was_raised():
    result = aggregate([[1, 1, 1], [1, 1, 98], [1, 98, 1]], "impartial")
    assert result.floored
    assert result.shares.min() > 0


@pytest.mark.parametrize("n", [2, 301])
def test_it_is_for_three_to_three_hundred_members(n):
    with pytest.raises(AggregationError, match=f"3 to 300 members, not {n}"):
        shares(np.ones((n, n)))
