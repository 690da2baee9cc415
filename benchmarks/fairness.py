"""`impartial` in large teams against its targets: `python -m benchmarks.fairness`. Exits with 1 on a miss."""

import sys
from collections.abc import Iterator
from functools import partial
from random import Random

from aggregation import Answer, aggregate_opinions, opinions
from benchmarks.mathematics import seconds
from benchmarks.ratio import Ratio, report, times
from bot.experiments.dealt_rounds import study_rounds
from bot.experiments.teams import Behaviour, draw_team
from bot.rounds.collecting.questions import people_in

TEAMS_BY_SIZE = {21: 30, 50: 15, 150: 5}


def large_count(members: int = 150) -> Ratio:
    """Both sides get the same honest ballots, as the bot deals them, and go from answers to shares and warnings."""
    team = draw_team(members, squads=False, rng=Random(0))
    place = {user: index for index, user in enumerate(sorted(team.truth))}
    ballots = team.ballots(Behaviour.HONEST)
    answers = [
        [Answer(place[people_in(q)[0]], place[people_in(q)[1]], ratio) for q, ratio in ballots[user].items() if ratio]
        for user in place
    ]

    def count(method: str) -> None:
        aggregate_opinions([opinions(ballot, members) for ballot in answers], method)

    own, other = seconds(partial(count, "impartial")), seconds(partial(count, "apdam"))
    return Ratio(f"an impartial count of {members}, against apdam", own / other, 20, times(own, other), at_most=True)


def accuracy(members: int, teams: int) -> Iterator[Ratio]:
    study = study_rounds(members, teams, seed=0, behaviours=(Behaviour.HONEST, Behaviour.PAIR))
    own, other = (study.misallocated(Behaviour.HONEST, method) for method in ("impartial", "apdam"))
    detail = f"{own:.2%} against {other:.2%} misallocated, over {teams} teams"
    yield Ratio(f"impartial's honest error at {members}, against apdam's", own / other, 1.25, detail, at_most=True)
    own, other = (1 + study.gain(Behaviour.PAIR, method) for method in ("impartial", "apdam"))
    detail = f"under apdam: {other:.2f}×"
    yield Ratio(f"a colluding pair's impartial share at {members}, against honesty", own, 1.03, detail, at_most=True)


def ratios() -> Iterator[Ratio]:
    yield large_count()
    for members, teams in TEAMS_BY_SIZE.items():
        yield from accuracy(members, teams)


if __name__ == "__main__":
    sys.exit(report(ratios()))
