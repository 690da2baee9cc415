"""The study of manipulation on the bot's own rounds: its questions, its scale, its count and its warning."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from random import Random
from statistics import fmean

from aggregation import Result
from bot.experiments.teams import Behaviour, SimulatedTeam, draw_team
from bot.rounds.collecting.counting import count

METHODS = ("apdam", "impartial")


@dataclass
class Outcomes:
    """What one method made of one behaviour. The lists have an entry for each round that did not stall."""

    misallocated: list[float] = field(default_factory=list)  # a fraction of the pot
    gains: list[float] = field(default_factory=list)  # the actors' joint share, over the same had they been honest
    warned: list[bool] = field(default_factory=list)  # of an own gain
    covered: list[float] = field(default_factory=list)  # the true shares within their margins, as a fraction
    stalled: int = 0


@dataclass(frozen=True)
class Study:
    members: int
    outcomes: dict[Behaviour, dict[str, Outcomes]]  # by method
    most_questions: int  # that any member was asked

    def misallocated(self, behaviour: Behaviour, method: str) -> float:
        return fmean(self.outcomes[behaviour][method].misallocated)

    def gain(self, behaviour: Behaviour, method: str) -> float:
        return fmean(self.outcomes[behaviour][method].gains) - 1

    def warned(self, behaviour: Behaviour) -> float:
        return fmean(self.outcomes[behaviour]["apdam"].warned)


def study_rounds(
    members: int,
    teams: int,
    *,
    seed: int,
    squads: bool = False,
    behaviours: Sequence[Behaviour] = tuple(Behaviour),
    methods: Sequence[str] = METHODS,
    advance: Callable[[int], object] = lambda teams: None,
) -> Study:
    """Every behaviour and method sees the same teams, with the same questions and the same noise."""
    rng = Random(f"{seed} {members}")
    outcomes = {behaviour: {method: Outcomes() for method in methods} for behaviour in behaviours}
    most_questions = 0
    for _ in range(teams):
        team = draw_team(members, squads=squads, rng=rng)
        most_questions = max(most_questions, *map(len, team.views.values()))
        for method in methods:
            honest = _count(team, Behaviour.HONEST, method)
            for behaviour in behaviours:
                result = honest if behaviour is Behaviour.HONEST else _count(team, behaviour, method)
                _record(outcomes[behaviour][method], team, team.actors(behaviour), result, honest)
        advance(1)
    return Study(members, outcomes, most_questions)


def _count(team: SimulatedTeam, behaviour: Behaviour, method: str) -> Result | None:
    counted = count(sorted(team.truth), team.ballots(behaviour), method, self_ratings=True)
    return counted if isinstance(counted, Result) else None


def _record(
    outcomes: Outcomes, team: SimulatedTeam, actors: Sequence[str], result: Result | None, honest: Result | None
) -> None:
    if result is None:
        outcomes.stalled += 1
        return
    users = sorted(team.truth)
    errors = abs(result.shares - [team.truth[user] for user in users])
    outcomes.misallocated.append(float(errors.sum() / 2))
    if result.margins is not None:
        outcomes.covered.append(float((errors <= result.margins).mean()))
    outcomes.warned.append(result.own_gain is not None)
    if honest is not None and 0 < len(actors) < len(users):
        places = [users.index(user) for user in actors]
        outcomes.gains.append(float(result.shares[places].sum() / honest.shares[places].sum()))
