import numpy as np
import pytest

from bot.experiments.manipulation import TeamKind, simulate, study_team


@pytest.mark.parametrize(
    ("team", "target", "apdam"),
    [
        (TeamKind.HONEST, 0.05, 0.044),
        (TeamKind.INFORMED, 0.05, 0.038),
        (TeamKind.SELF_PROMOTER, 0.055, 0.102),
        (TeamKind.COLLUDING_PAIR, 0.08, 0.236),
    ],
)
def test_impartial_misallocates_less_than_its_target(team, target, apdam):
    found = study_team(team, 500, members=8, seed=0)
    assert found["impartial"].mean <= target
    assert found["apdam"].mean == pytest.approx(apdam, rel=0.1)


def test_a_colluding_pair_rate_each_other_nine_and_the_rest_one():
    _, (W,) = simulate(np.random.default_rng(0), TeamKind.COLLUDING_PAIR, 1, 4)
    assert W[:, 0].tolist() == W[:, 1].tolist() == [9, 9, 1, 1]
    assert W[:, 2].max() < 9
