"""Rounds of extreme answers with many gaps always count, and count right."""

import numpy as np
import pytest

from aggregation import CutOffError, NoConvergenceError, TooFewBallotsError, aggregate
from aggregation.methods.least_squares import LeastSquares
from aggregation.methods.shares import aggregate_opinions
from aggregation.opinion_matrix import opinion_matrix
from aggregation.pairwise.answers import opinions
from aggregation.solvers.gap_equations import AdditiveWithGaps
from bot.experiments.ballots import EXTREMES, random_ballots
from tests.aggregation.strategies import DEFAULT_MEAN_FIRST, MEANS, NAN


def wild_opinions(seed, members, ballots, cannot_judge):
    answers = random_ballots(np.random.default_rng(seed), members, ballots, EXTREMES, cannot_judge)
    return [opinions(ballot, members) for ballot in answers]


def imbalance(by_rater, result):
    """How far the shares are from solving their equation, relative to each share, and written out plainly."""
    shares = result.shares
    voices = shares if result.method in ("apdam", "mpdam") else np.full(len(shares), 1 / len(shares))
    total = np.zeros(len(shares))
    for voice, parts in zip(voices, by_rater, strict=True):
        growth = np.ones(len(shares))
        for opinion in parts:
            rated = ~np.isnan(opinion)
            growth[rated] = opinion[rated] * shares[rated].sum() / shares[rated]
            if result.solver == "least-squares":
                growth[rated] /= np.exp(np.average(np.log(growth[rated]), weights=shares[rated]))
        total += voice * (growth if result.method in ("apdam", "aaip") else np.log(growth))
    return np.ptp(total)


@pytest.mark.parametrize("method", DEFAULT_MEAN_FIRST)
def test_small_rounds_solve_their_equation(method):
    counted = 0
    for seed in range(30):
        members = 3 + seed % 6
        by_rater = wild_opinions(seed, members, members - seed % 2, 0.5)
        try:
            result = aggregate_opinions(by_rater, method)
        except (CutOffError, TooFewBallotsError):
            continue
        assert imbalance(by_rater, result) < 1e-9
        counted += 1
    assert counted > 20


@pytest.mark.parametrize(("method", "seed"), [("apdam", 361), ("mpdam", 238)])
def test_path_following_finds_the_shares_around_which_iteration_circles(method, seed):
    by_rater = wild_opinions(seed, 20, 10, 0.7)
    with pytest.raises(NoConvergenceError):
        aggregate_opinions(by_rater, method, solver="damped")
    assert imbalance(by_rater, aggregate_opinions(by_rater, method)) < 1e-9


@pytest.mark.slow
@pytest.mark.parametrize("method", ["mpdam", "gaip"])
def test_a_large_round_in_many_small_parts_solves_its_equation(method):
    by_rater = wild_opinions(0, 250, 250, 0.6)
    assert opinion_matrix(by_rater, self_ratings=True)[0].pattern.is_sparse
    assert imbalance(by_rater, aggregate_opinions(by_rater, method)) < 1e-9


@pytest.mark.parametrize("method", ["mpdam", "gaip"])
def test_a_quarrel_between_two_raters_is_no_windfall_for_someone_whom_a_third_rates(method):
    W = np.array([[9, 1, 1], [9, NAN, NAN], [NAN, 81, 1 / 81]])
    result = aggregate(W, method)
    assert result.shares[1] == pytest.approx(result.shares[0])
    assert result.solver == "least-squares"
    assert "by least squares instead" in result.warnings[0]


@pytest.mark.slow
@pytest.mark.parametrize("method", ["mpdam", "gaip"])
def test_least_squares_keeps_agreed_ratios_and_preferences_in_any_order_of_the_members(method):
    rng = np.random.default_rng(0)
    fitted = 0
    for _ in range(15):
        W = np.where(rng.random((7, 7)) < 0.5, NAN, rng.choice([1, 9, 81], (7, 7)))
        W[:, 0] = rng.choice([1, 81], 7)
        W[1], W[2] = 3 * W[0], rng.uniform(1.01, 2, 7) * W[0]
        result, order = aggregate(W, method), rng.permutation(7)
        assert result.shares[1] / result.shares[0] == pytest.approx(3)
        assert result.shares[2] > result.shares[0]
        assert aggregate(W[np.ix_(order, order)], method).shares == pytest.approx(result.shares[order], abs=1e-12)
        fitted += result.solver == "least-squares"
    assert fitted >= 3


@pytest.mark.parametrize("method", ["mpdam", "gaip"])
def test_under_least_squares_a_silent_member_gets_what_the_others_agree_on(method):
    W = np.array([[9, 1, 1, NAN], [9, NAN, NAN, NAN], [NAN, 81, 1 / 81, NAN], [18, 2, 2, NAN]])
    result = aggregate(W, method)
    assert result.solver == "least-squares"
    assert result.shares[3] == pytest.approx(2 * result.shares[0])


@pytest.mark.parametrize("method", MEANS)
def test_a_chain_of_extreme_answers_that_contradict_nothing_comes_back(method):
    W = np.array([[NAN, 1, 1, NAN], [1, NAN, NAN, NAN], [9, 9, NAN, NAN], [NAN, NAN, 1 / 81, NAN]])
    result = aggregate(W, method)
    assert result.shares == pytest.approx(np.array([81, 81, 729, 1]) / 892)
    assert not result.several_solutions


@pytest.mark.parametrize("members", [5, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("method", "equation"), [("apdam", AdditiveWithGaps), ("mpdam", LeastSquares)])
def test_exact_solves_take_over_where_newtons_method_fails(method, equation, members, monkeypatch):
    by_rater = wild_opinions(0, members, members, 0.1)
    expected = aggregate_opinions(by_rater, method).shares
    monkeypatch.setattr(equation, "log_residuals", lambda self, log_shares: log_shares * NAN)
    assert aggregate_opinions(by_rater, method).shares == pytest.approx(expected, abs=1e-8)
