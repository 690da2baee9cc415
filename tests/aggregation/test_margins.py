import numpy as np
import pytest
from scipy.stats import t

from aggregation import METHODS, aggregate
from aggregation.methods.margins import CORRELATION_ALLOWANCE, t_quantile
from tests.aggregation.strategies import NAN


def noisy_team(n, gaps, rng):
    truth = rng.dirichlet(np.full(n, 3))
    W = truth[:, None] * rng.lognormal(0, 0.3, (n, n))
    return truth, np.where(rng.random((n, n)) < gaps, NAN, W)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("n", "gaps", "teams"), [(3, 0, 300), (8, 0, 80), (10, 0.25, 60), (50, 0.6, 10)])
def test_nine_in_ten_true_shares_lie_within_their_margins(method, n, gaps, teams):
    rng, covered = np.random.default_rng(n), []
    for _ in range(teams):
        truth, W = noisy_team(n, gaps, rng)
        result = aggregate(W, method)
        covered.append(abs(result.shares - truth) <= result.margins)
    assert 0.85 <= np.mean(covered) <= 0.95


def test_complete_opinions_give_the_closed_form():
    _, W = noisy_team(6, 0, np.random.default_rng(0))
    logs, result = np.log(W), aggregate(W)
    residuals = logs - logs.mean(axis=0) - logs.mean(axis=1, keepdims=True) + logs.mean()
    p, squares = result.shares, (result.shares**2).sum()
    spread = p * np.sqrt((residuals**2).sum() / 25 * squares * (1 - 2 * p + squares))
    assert result.margins == pytest.approx(CORRELATION_ALLOWANCE * t.ppf(0.95, 25) * spread, rel=1e-3)


def test_a_share_with_fewer_witnesses_has_a_wider_margin():
    W = np.random.default_rng(0).lognormal(0, 0.1, (10, 10))
    W[0, 2:] = NAN
    margins = aggregate(W).margins
    assert margins[0] > 1.5 * margins[1:].max()


@pytest.mark.parametrize("W", [[[1, 2], [2, 1]], [[1, NAN, NAN], [2, 1, NAN], [NAN, 3, NAN]]])
def test_there_is_no_margin_for_two_members_or_where_no_score_checks_another(W):
    assert aggregate(W).margins is None


def test_the_quantiles_are_students():
    assert [t_quantile(df) for df in range(1, 200)] == pytest.approx(t.ppf(0.95, range(1, 200)), rel=2e-3)
