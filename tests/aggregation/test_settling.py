"""`impartial` above 20 members."""

from random import Random

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from aggregation import aggregate, aggregate_many, aggregate_opinions
from bot.experiments.teams import Behaviour, draw_team
from bot.rounds.collecting import questions
from bot.rounds.collecting.counting import count
from tests.aggregation.strategies import NAN, any_ballot

seeds = st.integers(0, 2**32)


def noisy_scores(rng, n, rated=12):
    W = rng.uniform(1, 4, (n, 1)) * rng.lognormal(0, 0.3, (n, n))
    return np.where(rng.random((n, n)).argsort(axis=0) < rated, W, NAN)


@pytest.mark.parametrize("examples", [2, pytest.param(40, marks=pytest.mark.slow)])
def test_no_change_to_a_ballot_moves_its_authors_share_by_one_bit(examples):
    @settings(max_examples=examples)
    @given(st.integers(21, 45), seeds, st.data())
    def check(n, seed, data):
        before = [[column] for column in noisy_scores(np.random.default_rng(seed), n).T]
        member = data.draw(st.integers(0, n - 1))
        after = [*before[:member], data.draw(any_ballot(n)), *before[member + 1 :]]
        first, second = (aggregate_opinions(opinions, "impartial") for opinions in (before, after))
        assume(not first.floored and not second.floored)
        assert first.shares[member] == second.shares[member]
        assert (first.shares != second.shares).any()
        assert second.shares.sum() == pytest.approx(1, abs=1e-12)

    check()


@pytest.mark.parametrize("examples", [2, pytest.param(25, marks=pytest.mark.slow)])
def test_no_choice_of_colleagues_moves_the_choosers_share(examples):
    @settings(max_examples=examples)
    @given(st.sampled_from([24, 16, 41]), seeds, st.integers(2, 15))
    def check(n, seed, picked):
        rng = Random(seed)
        team = draw_team(n, squads=True, rng=rng)
        users, ballots = sorted(team.truth), team.ballots(Behaviour.HONEST)
        chooser = rng.choice(users)
        colleagues = rng.sample([user for user in users if user != chooser], picked)
        ballot = {q: rng.choice([1 / 9, 1, 9]) for q in questions.deal_among(chooser, colleagues, True, rng)}
        first, second = (count(users, cast, "impartial", True) for cast in (ballots, ballots | {chooser: ballot}))
        assume(not first.floored and not second.floored)
        assert first.shares[users.index(chooser)] == second.shares[users.index(chooser)]
        assert (first.shares != second.shares).any()

    check()


@pytest.mark.parametrize("n", [21, 60, pytest.param(300, marks=pytest.mark.slow)])
def test_a_consensus_comes_back_though_each_knows_only_their_neighbours(n):
    truth = np.random.default_rng(n).dirichlet(np.full(n, 3))
    near = np.subtract.outer(np.arange(n), np.arange(n)) % n < 8
    result = aggregate(np.where(near, truth[:, None], NAN), "impartial")
    assert result.shares == pytest.approx(truth, rel=1e-9)
    assert result.warnings == ()


def test_a_share_below_zero_is_raised_and_the_result_says_that_the_guarantee_failed():
    W = noisy_scores(np.random.default_rng(2), 21)
    W[:4] *= 1e-9
    result = aggregate(W, "impartial")
    assert result.floored
    assert "may have moved their own share" in result.warnings[-1]
    assert 0 < result.shares[:4].min() < 1e-4
    assert result.shares.sum() == pytest.approx(1, abs=1e-12)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("spread", [2, 20, 55])
def test_wild_scores_give_positive_shares_that_sum_to_one(spread):
    rng = np.random.default_rng(spread)
    W = noisy_scores(rng, 21, rated=6) * np.exp(rng.uniform(-spread, spread, (21, 21)))
    shares = aggregate(W, "impartial").shares
    assert shares.min() > 0
    assert shares.sum() == pytest.approx(1)


def test_a_pair_cannot_move_what_the_rest_agree_on():
    W = np.ones((21, 21))
    W[:2, :2] = 9
    assert aggregate(W, "impartial").shares == pytest.approx(np.full(21, 1 / 21), rel=1e-4)


def test_squads_that_one_ballot_alone_links_bring_a_warning():
    W = np.full((22, 22), NAN)
    W[:11, :11] = W[11:, 11:] = W[:, 0] = 1
    result = aggregate(W, "impartial")
    assert result.shares == pytest.approx(np.full(22, 1 / 22))
    assert "no impartial rater" in result.warnings[0]


def test_four_ballots_from_two_groups_still_give_shares():
    W = np.full((22, 22), NAN)
    W[:, [0, 1, 20, 21]] = np.arange(10, 32)[:, None]
    result = aggregate(W, "impartial")
    assert result.shares.sum() == pytest.approx(1)
    assert "no impartial rater" in result.warnings[0]


def test_a_batch_gives_the_same_shares():
    W = noisy_scores(np.random.default_rng(1), 21)
    assert (aggregate_many([W], "impartial")[0] == aggregate(W, "impartial").shares).all()
