"""Simulated teams that answer the questions which the bot really deals, on its scale."""

from dataclasses import dataclass
from enum import Enum
from random import Random

from bot.experiments.ballots import SCALE, nearest
from bot.experiments.manipulation import INFLATED_SCORE, NOISE
from bot.rounds.collecting import questions
from storage.values import Answers

SLIP = 0.15  # the standard deviation of the log error in a single answer, on top of the rater's view
OVERRATING = 1.5
FAVOUR = 2.0
SQUAD = 8
KNOWN_OUTSIDE_THE_SQUAD = 4


class Behaviour(Enum):
    HONEST = "honest"
    OVERRATING = "all overrate themselves"
    SELF_PROMOTER = "one self-promoter"
    COLLUDING_PAIR = "a colluding pair"
    FRIENDS = "two friends, subtly"
    FAVOURING_SQUAD = "a squad favours itself"
    ALL_EQUAL = "a quarter say About equal"
    SILENT = "a quarter are silent"


@dataclass(frozen=True)
class SimulatedTeam:
    truth: dict[str, float]  # each member's true share. Squads and cheats are taken from the front.
    honest: dict[str, dict[str, float]]  # what each would answer in good faith, before rounding to the scale

    def actors(self, behaviour: Behaviour) -> list[str]:
        """The members who behave that way. The rest answer honestly."""
        members = list(self.truth)
        count = {
            Behaviour.HONEST: 0,
            Behaviour.OVERRATING: len(members),
            Behaviour.SELF_PROMOTER: 1,
            Behaviour.COLLUDING_PAIR: 2,
            Behaviour.FRIENDS: 2,
            Behaviour.FAVOURING_SQUAD: min(SQUAD, len(members) // 2),
        }.get(behaviour, len(members) // 4)
        # Those who take little trouble are spread over the squads.
        return members[::4][:count] if behaviour in (Behaviour.ALL_EQUAL, Behaviour.SILENT) else members[:count]

    def ballots(self, behaviour: Behaviour) -> dict[str, Answers]:
        actors = self.actors(behaviour)
        ballots: dict[str, Answers] = {}
        for rater, honest in self.honest.items():
            acts = behaviour if rater in actors else Behaviour.HONEST
            favoured = [rater] if acts is Behaviour.OVERRATING else actors
            if acts is not Behaviour.SILENT:
                ballots[rater] = {q: _answer(acts, q, ratio, favoured) for q, ratio in honest.items()}
        return ballots


def draw_team(members: int, *, squads: bool, rng: Random) -> SimulatedTeam:
    """With `squads`, each member picks their squad and four others. Without, all know everyone and pick no one."""
    users = [f"U{number:03}" for number in rng.sample(range(members), members)]
    contributions = [rng.gammavariate(3, 1) for _ in users]  # Dirichlet(3), once normalised
    total = sum(contributions)
    truth = {user: contribution / total for user, contribution in zip(users, contributions, strict=True)}
    if squads:
        dealt = {user: questions.deal_among(user, _colleagues(user, users, rng), True, rng) for user in users}
    else:
        dealt = questions.deal(users, True, rng)
    honest: dict[str, dict[str, float]] = {}
    for rater in users:
        pairs = {question: questions.people_in(question) for question in dealt[rater]}
        known = sorted({user for pair in pairs.values() for user in pair})
        view = {user: truth[user] * rng.lognormvariate(0, NOISE) for user in known}
        honest[rater] = {q: view[a] / view[b] * rng.lognormvariate(0, SLIP) for q, (a, b) in pairs.items()}
    return SimulatedTeam(truth, honest)


def _colleagues(user: str, users: list[str], rng: Random) -> list[str]:
    first = users.index(user) // SQUAD * SQUAD
    squad = users[first : first + SQUAD]
    outside = [other for other in users if other not in squad]
    return [other for other in squad if other != user] + rng.sample(outside, KNOWN_OUTSIDE_THE_SQUAD)


def _answer(behaviour: Behaviour, question: str, honest: float, favoured: list[str]) -> float:
    first, second = questions.people_in(question)
    side = (first in favoured) - (second in favoured)  # 0 if the question sets no favourite against someone else
    match behaviour:
        case Behaviour.ALL_EQUAL:
            meant = 1.0
        case Behaviour.SELF_PROMOTER | Behaviour.COLLUDING_PAIR if side:
            meant = INFLATED_SCORE**side
        case Behaviour.OVERRATING:
            meant = honest * OVERRATING**side
        case Behaviour.FRIENDS | Behaviour.FAVOURING_SQUAD:
            meant = honest * FAVOUR**side
        case _:
            meant = honest
    return nearest(SCALE, meant)
