"""For each stage of the search, an input that needs it. Extreme scores are written as powers of ten."""

import numpy as np
import pytest

from aggregation import aggregate
from aggregation.methods import means
from aggregation.methods.least_squares import LeastSquares
from aggregation.opinion_matrix import opinion_matrix
from aggregation.solvers.gap_equations import AdditiveWithGaps
from tests.aggregation.strategies import NAN, residual


def read(W):
    return opinion_matrix([[column] for column in np.transpose(W)], self_ratings=True)[0]


def solve(W, method, **options):
    return means.solve(read(W), method, np.full(len(W), 1 / len(W)), **options)


def ring(members):
    """Each member rates themselves and the next seven, with noise."""
    places = np.arange(members)
    scores = np.random.default_rng(0).lognormal(0, 0.3, (members, members))
    return np.where((places[:, None] - places) % members < 8, scores, NAN)


def squads_that_favour_themselves(squads):
    """24 members who do not rate themselves. The first squad is rated a thousandth higher."""
    W = np.kron(1 + 80 * np.eye(squads), np.ones((24 // squads, 24 // squads)))
    W[: 24 // squads] *= 1.001
    return np.where(np.eye(24), NAN, W)


@pytest.mark.parametrize(
    ("powers", "solver"),
    [
        ([[NAN, 5, 4, 8], [0, NAN, 0, NAN], [9, NAN, NAN, 8], [1, 2, NAN, 4]], "damped"),
        ([[NAN, 7, 8, 11], [2, NAN, 2, 1], [NAN, 9, 1, 0], [6, 1, NAN, 1]], "path"),
    ],
)
def test_reweighting_solves_extreme_scores_that_the_plain_equation_cannot(powers, solver, monkeypatch):
    monkeypatch.setattr(means, "_by_gap_rule", lambda equation, solution: solution)
    W = 10.0 ** np.array(powers)
    found = solve(W, "mpdam", probe=False)
    assert found.solver == solver
    assert np.abs(LeastSquares(read(W), None).log_residuals(np.log(found.shares))).max() <= 1e-9


def test_path_following_solves_extreme_scores_in_a_team_too_large_for_the_last_resorts():
    powers = [
        [12, NAN, NAN, 5, NAN, NAN],
        [10, 10, 3, 6, 10, 4],
        [NAN, NAN, 8, 3, NAN, 4],
        [4, 1, NAN, 10, NAN, NAN],
        [0, NAN, NAN, 7, 9, 11],
        [NAN, NAN, 3, 1, NAN, 1],
    ]
    W = np.kron(10.0 ** np.array(powers), np.ones((3, 3)))
    found = solve(W, "apdam", probe=False)
    assert found.solver == "path"
    assert residual(W, found.shares, "apdam") <= 1e-10


def test_the_root_finders_second_method_solves_what_its_first_cannot():
    W = 10.0 ** np.array([[7, 6, 0, 3, 7], [5, 10, 2, 5, 10], [10, 11, 8, 4, 6], [3, 5, 10, 9, 3], [5, 0, 8, 9, 3]])
    assert residual(W, solve(W, "mpdam", solver="root", probe=False).shares, "mpdam") <= 1e-10


def test_a_large_team_is_solved_and_probed_in_few_steps(monkeypatch):
    W, steps = ring(150), []
    given = AdditiveWithGaps._given
    monkeypatch.setattr(AdditiveWithGaps, "_given", lambda self, shares: steps.append(1) or given(self, shares))
    assert residual(W, solve(W, "apdam").shares, "apdam") <= 1e-10
    assert len(steps) < 250


@pytest.mark.parametrize("squads", [2, 3])
def test_newtons_method_does_not_stop_a_large_team_at_a_solution_that_iteration_leaves(squads):
    result = aggregate(squads_that_favour_themselves(squads), "mpdam")
    assert result.shares[: 24 // squads].sum() > 0.9
    assert result.several_solutions


def test_a_second_solution_is_found_in_a_large_team_too():
    powers = [[0, 3, 2, 1, 3], [1, 1, NAN, NAN, 1], [NAN, 3, 3, NAN, 0], [NAN, 1, NAN, 2, 0], [3, 1, NAN, 1, NAN]]
    W = np.kron(10.0 ** np.array(powers), np.ones((7, 7))) * np.random.default_rng(0).lognormal(0, 0.5, (35, 35))
    assert solve(W, "apdam").several


@pytest.mark.parametrize("method", ["apdam", "mpdam", "gaip"])
def test_from_shares_nearby_newtons_method_alone_finds_the_same_solution(method):
    W = ring(12)
    before = solve(W, method).shares
    W[:, 0] = NAN
    warm = solve(W, method, near=before)
    assert warm.solver == "newton"
    assert warm.shares == pytest.approx(solve(W, method).shares, abs=1e-12)


def test_shares_near_a_solution_that_iteration_leaves_are_not_built_on():
    W = squads_that_favour_themselves(2)
    assert solve(W, "mpdam", near=np.full(24, 1 / 24)).shares == pytest.approx(solve(W, "mpdam").shares)
