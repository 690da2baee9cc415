"""The product's fairness targets, on ballots as the bot collects them. No constant was tuned on this seed."""

from random import Random

import pytest

from bot.experiments.ballots import SCALE
from bot.experiments.dealt_rounds import study_rounds
from bot.experiments.teams import Behaviour, SimulatedTeam, draw_team
from bot.rounds.collecting.questions import people_in

SEED = 1
CHECKED = (Behaviour.HONEST, Behaviour.OVERRATING, Behaviour.UNEVEN, Behaviour.SELF_PROMOTER, Behaviour.PAIR)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("members", "teams", "promoters"), [(5, 200, 0.85), (8, 200, 0.85), (20, 100, 0.85), (50, 60, 0.8)]
)
def test_the_warning_finds_cheats_and_spares_the_honest(members, teams, promoters):
    study = study_rounds(members, teams, seed=SEED, behaviours=CHECKED, methods=["apdam"])
    assert study.warned(Behaviour.HONEST) <= 0.08
    assert study.warned(Behaviour.OVERRATING) <= 0.25
    assert study.warned(Behaviour.UNEVEN) < 0.25
    assert study.warned(Behaviour.SELF_PROMOTER) >= promoters
    assert study.warned(Behaviour.PAIR) >= 0.95


@pytest.mark.parametrize(
    ("members", "teams"), [(24, 10), *(pytest.param(n, 8, marks=pytest.mark.slow) for n in (40, 80, 144))]
)
def test_squads_answer_few_questions_and_get_accurate_shares(members, teams):
    study = study_rounds(members, teams, seed=SEED, squads=True, behaviours=[Behaviour.HONEST], methods=["apdam"])
    assert study.outcomes[Behaviour.HONEST]["apdam"].stalled == 0
    assert study.most_questions <= 20
    assert study.misallocated(Behaviour.HONEST, "apdam") <= 0.05


@pytest.mark.slow
@pytest.mark.parametrize(("members", "teams", "squads"), [(21, 10, False), (50, 5, False), (24, 15, True)])
def test_impartial_is_accurate_in_a_large_team_and_a_pair_gains_little(members, teams, squads):
    study = study_rounds(members, teams, seed=SEED, squads=squads, behaviours=[Behaviour.HONEST, Behaviour.PAIR])
    honest = {method: study.misallocated(Behaviour.HONEST, method) for method in ("apdam", "impartial")}
    assert honest["impartial"] <= 1.25 * honest["apdam"]
    assert study.gain(Behaviour.PAIR, "impartial") <= 0.03 < study.gain(Behaviour.PAIR, "apdam")


@pytest.mark.slow
@pytest.mark.parametrize(("members", "behaviour"), [(3, Behaviour.SELF_PROMOTER), (4, Behaviour.SILENT)])
def test_impartial_is_accurate_from_three_ballots(members, behaviour):
    study = study_rounds(members, 200, seed=SEED, behaviours=[behaviour], methods=["impartial"])
    assert study.outcomes[behaviour]["impartial"].stalled == 0
    assert study.misallocated(behaviour, "impartial") <= 0.10


def test_a_round_with_too_few_ballots_counts_as_stalled(monkeypatch):
    monkeypatch.setattr(SimulatedTeam, "actors", lambda team, behaviour: list(team.truth)[2:])
    outcomes = study_rounds(4, 2, seed=SEED, behaviours=[Behaviour.SILENT]).outcomes[Behaviour.SILENT]
    assert (outcomes["apdam"].stalled, outcomes["impartial"].stalled) == (0, 2)


@pytest.mark.parametrize("behaviour", Behaviour)
def test_only_the_actors_change_their_answers_and_all_keep_to_the_scale(behaviour):
    team = draw_team(16, squads=True, rng=Random(SEED))
    honest, ballots = team.ballots(Behaviour.HONEST), team.ballots(behaviour)
    changed = {user for user in team.truth if ballots.get(user) != honest[user]}
    modest = {user for user, pride in team.pride.items() if behaviour is Behaviour.UNEVEN and pride < 1.25}
    assert changed | modest == set(team.actors(behaviour))
    assert {ratio for ballot in ballots.values() for ratio in ballot.values()} <= set(SCALE)


def test_a_pair_put_each_other_at_the_top_of_the_scale():
    team = draw_team(5, squads=False, rng=Random(SEED))
    pair = team.actors(Behaviour.PAIR)
    for question, ratio in team.ballots(Behaviour.PAIR)[pair[0]].items():
        first, second = (user in pair for user in people_in(question))
        if first != second:
            assert ratio == (9 if first else 1 / 9)
