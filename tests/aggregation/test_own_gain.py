"""The checks on a result: self-dealing, two claims that conflict, and shares with few witnesses."""

import numpy as np
import pytest

from aggregation import aggregate
from tests.aggregation.strategies import MEANS, NAN

NAMES = ["Alder", "Birch", "Cedar", "Dogwood", "Elm"]


def equals(n, *favours):
    """A team of equals in which each (rater, rated, score) departs from 1."""
    W = np.ones((n, n))
    for rater, rated, score in favours:
        W[rated, rater] = score
    return W


@pytest.mark.parametrize("method", MEANS)
@pytest.mark.parametrize("self_ratings", [True, False])
def test_a_pair_gains_its_joint_share_over_the_same_without_its_ballots(method, self_ratings):
    W = equals(5, (1, 3, 9), (3, 1, 9))
    joint = aggregate(W, method, self_ratings=False).shares[[1, 3]].sum()
    assert aggregate(W, method, self_ratings=self_ratings).own_gain == pytest.approx(joint / 0.4 - 1)


def test_the_largest_of_several_gains_is_reported_and_no_one_is_named():
    result = aggregate(equals(5, (0, 0, 9), (1, 1, 7)), names=NAMES)
    assert result.own_gain == pytest.approx(result.shares[0] / 0.2 - 1)
    (warning,) = result.warnings
    assert not any(name in warning for name in NAMES)


def test_a_majority_of_self_promoters_is_not_excused_as_usual():
    assert aggregate(equals(5, (0, 0, 9), (1, 1, 9), (2, 2, 9))).own_gain > 0.2


@pytest.mark.parametrize(
    "W",
    [
        pytest.param(equals(5, (0, 0, 1.5)), id="a little pride"),
        pytest.param(equals(5) + 8 * np.eye(5), id="boasts that cancel out"),
        pytest.param(equals(5, (0, 1, 9)), id="a favour that is not returned"),
        pytest.param(equals(5) * [[9], [9], [1], [1], [1]], id="two whom all agree did most"),
        pytest.param(equals(100, (0, 0, 4.5)), id="a boast that gains under 5%"),
    ],
)
def test_no_gain_is_reported_for(W):
    assert aggregate(W).own_gain is None


def test_nothing_is_gained_where_self_ratings_do_not_count():
    W = equals(5, (0, 0, 9))
    assert aggregate(W, self_ratings=False).own_gain is None
    assert aggregate(W, "impartial").own_gain is None


@pytest.mark.parametrize("favours", [[(0, 0, 9)], [(0, 1, 9), (1, 0, 9)]])
def test_a_member_whom_no_colleague_judged_does_not_hide_the_others_gains(favours):
    W = equals(6, *favours)
    W[5, :5] = NAN
    result = aggregate(W)
    assert result.rests_on_self_ratings
    assert result.own_gain == pytest.approx(aggregate(equals(5, *favours)).own_gain)


def test_a_pair_that_alone_vouches_for_each_other_has_too_few_witnesses():
    W = equals(5, (0, 1, 9), (1, 0, 9))
    W[:2, 2:] = NAN
    assert aggregate(W).few_witnesses == (0, 1)


@pytest.mark.parametrize(
    ("first", "second", "conflict"),
    [(50, 50, False), (90, 10, False), (55, 50, False), (30, 30, False), (55, 55, True), (90, 30, True)],
)
def test_a_team_of_two_is_told_when_its_claims_conflict(first, second, conflict):
    result = aggregate([[first, 100 - second], [100 - first, second]])
    assert result.claims_conflict is conflict
    assert ["claims conflict" in warning for warning in result.warnings] == [True] * conflict
    assert result.own_gain is None


@pytest.mark.parametrize("method", ["apdam", "impartial"])
@pytest.mark.parametrize(("witnesses", "basis"), [(1, "one colleague's word"), (2, "two colleagues' word")])
def test_a_share_that_rests_on_one_or_two_colleagues_is_flagged(method, witnesses, basis):
    W = equals(5)
    W[4, witnesses:4] = NAN
    result = aggregate(W, method, names=NAMES)
    assert result.witnesses == (4, 4, 4, 4, witnesses)
    assert result.few_witnesses == (4,)
    assert f"The share of Elm rests on {basis}." in result.warnings[-1]


@pytest.mark.parametrize(("n", "absent", "few"), [(2, 0, ()), (3, 0, ()), (3, 1, (0,)), (4, 1, (0,)), (5, 1, ())])
def test_witnesses_are_few_only_in_a_team_that_has_more(n, absent, few):
    W = equals(n)
    W[0, 1 : 1 + absent] = NAN
    assert aggregate(W).few_witnesses == few
