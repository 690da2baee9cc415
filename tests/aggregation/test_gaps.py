"""Silence is agreement, and what happens where that is not enough."""

import pickle

import numpy as np
import pytest

from aggregation import CutOffError, TooFewBallotsError, aggregate
from aggregation.methods.shares import aggregate_opinions
from tests.aggregation.strategies import MEANS, NAN


@pytest.mark.parametrize("method", MEANS)
def test_a_ballot_in_two_parts_counts_in_both(method):
    everyone_equal = [np.ones(4)]
    split = [np.array([3, 1, NAN, NAN]), np.array([NAN, NAN, 1, 3])]
    shares = aggregate_opinions([everyone_equal, split, [], []], method).shares
    assert shares[0] > shares[1]
    assert shares == pytest.approx(shares[::-1])


@pytest.mark.parametrize("method", MEANS)
def test_a_large_round_with_mostly_silent_members_gives_its_consensus_back(method):
    truth = np.random.default_rng(0).dirichlet(np.full(150, 3))
    W = np.full((150, 150), NAN)
    for rater in range(0, 150, 5):
        rated = (rater + np.arange(20)) % 150
        W[rated, rater] = truth[rated]
    assert aggregate(W, method, self_ratings=False).shares == pytest.approx(truth, rel=1e-9)


@pytest.mark.parametrize("method", MEANS)
@pytest.mark.parametrize("tiny", [1e-3, 1e-6])
def test_the_only_link_between_two_groups_decides_however_weak_its_voice(method, tiny):
    W = np.array([[1, 1, NAN, NAN], [tiny, NAN, NAN, NAN], [NAN, 3, 1, NAN], [NAN, NAN, 1, NAN]])
    assert aggregate(W, method).shares == pytest.approx(np.array([1, tiny, 3, 3]) / (7 + tiny), rel=1e-8)


def test_those_outside_the_largest_group_are_named_as_cut_off():
    W = np.full((5, 5), NAN)
    W[:2, 0] = W[2:, 3] = 1
    with pytest.raises(CutOffError, match="links Alder and Birch to the others") as refusal:
        aggregate(W, names=["Alder", "Birch", "Cedar", "Dogwood", "Elm"])
    assert refusal.value.members == pickle.loads(pickle.dumps(refusal.value)).members == (0, 1)


def test_a_long_list_of_members_who_are_cut_off_is_shortened():
    W = np.full((40, 40), NAN)
    W[:2, :2] = 1
    with pytest.raises(CutOffError, match="member 11 and 28 more"):
        aggregate(W)


def test_someone_rated_only_by_themselves_is_cut_off_without_self_ratings_and_warned_of_with_them():
    W = np.ones((4, 4))
    W[3, :3] = NAN
    assert aggregate(W).moved_by_self_ratings is None
    assert aggregate(W).rests_on_self_ratings
    assert "what members said of themselves" in aggregate(W).warnings[0]
    assert aggregate(np.ones((4, 4))).warnings == aggregate(np.ones((2, 2))).warnings == ()
    with pytest.raises(CutOffError) as refusal:
        aggregate(W, self_ratings=False)
    assert refusal.value.members == (3,)


def test_two_members_need_their_self_ratings():
    with pytest.raises(CutOffError, match="Allow self-ratings"):
        aggregate([[1, 2], [1, 1]], self_ratings=False)


@pytest.mark.parametrize("W", [np.full((3, 3), NAN), [[1, NAN], [2, NAN]], [[1, NAN], [2, 5]]])
def test_one_opinion_alone_is_never_published_as_the_result(W):
    with pytest.raises(TooFewBallotsError, match="needs 2 ballots"):
        aggregate(W)
