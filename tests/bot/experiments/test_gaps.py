import numpy as np
import pytest

from aggregation import NoConvergenceError
from bot.experiments import gaps
from bot.experiments.ballots import SCALE, random_ballots
from bot.experiments.gaps import Answering, study_gaps


def test_honest_answers_follow_the_truth_on_the_bots_scale():
    truth = np.array([1, 30, 900, 27_000])
    answers = [
        answer for ballot in random_ballots(np.random.default_rng(0), 4, 3, SCALE, 0, truth) for answer in ballot
    ]
    assert len(answers) == 3 * 6
    assert all(ratio == (9 if first > second else 1 / 9) for first, second, ratio in answers)


@pytest.mark.slow
def test_least_squares_stands_in_for_wild_answers_under_the_geometric_methods_only():
    honest, wild = (study_gaps(answering, 8, 12, seed=0) for answering in (Answering.HONEST, Answering.WILD))
    assert (honest.linked, honest.unsolved, honest.least_squares.total()) == (12, 0, 0)
    assert set(+wild.least_squares) == {"mpdam", "gaip"}


def test_a_count_that_finds_no_shares_is_tallied(monkeypatch):
    def fail(heard, method):
        raise NoConvergenceError

    monkeypatch.setattr(gaps, "aggregate_opinions", fail)
    assert study_gaps(Answering.HONEST, 5, 3, seed=0).unsolved == 3 * 4
