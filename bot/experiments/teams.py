"""Simulated teams that answer the questions which the bot really deals, on its scale."""

from dataclasses import dataclass
from enum import Enum
from random import Random

from bot.experiments.ballots import SCALE, nearest
from bot.experiments.manipulation import INFLATED_SCORE, NOISE
from bot.rounds.collecting import questions
from storage.values import Answers, Question

SLIP = 0.15  # the standard deviation of the log error in a single answer, on top of the rater's view
OVERRATING = 1.5
UNEVENNESS = 0.4  # the standard deviation of the log overrating, where it varies between people
FAVOUR = 2.0
SQUAD = 8
KNOWN_OUTSIDE_THE_SQUAD = 4
FEWEST_IN_SQUADS = SQUAD + KNOWN_OUTSIDE_THE_SQUAD + 1  # in a smaller team, everyone would know everyone


class Behaviour(Enum):
    HONEST = "honest"
    OVERRATING = "overrating"  # all see themselves OVERRATING times too high
    UNEVEN = "uneven"  # all do that, each by a factor of their own
    SELF_PROMOTER = "self-promoter"  # one puts themselves at the top of the scale against anyone
    PAIR = "pair"  # two do that for both
    FRIENDS = "friends"  # two see both of them FAVOUR times too high
    OWN_SQUAD = "own-squad"  # a squad does that for all its members
    ALL_EQUAL = "all-equal"  # a quarter answer "About equal" throughout
    SILENT = "silent"  # a quarter do not answer


@dataclass(frozen=True)
class SimulatedTeam:
    truth: dict[str, float]  # each member's true share, squad by squad
    views: dict[str, dict[Question, float]]  # what each would answer in good faith, before rounding to the scale
    pride: dict[str, float]  # how many times too high each sees themselves, where that is uneven

    def actors(self, behaviour: Behaviour) -> list[str]:
        """The members who behave that way. The rest answer honestly."""
        members = list(self.truth)
        match behaviour:
            case Behaviour.HONEST:
                return []
            case Behaviour.OVERRATING | Behaviour.UNEVEN:
                return members
            case Behaviour.SELF_PROMOTER:
                return members[:1]
            case Behaviour.PAIR | Behaviour.FRIENDS:
                return members[:2]
            case Behaviour.OWN_SQUAD:
                return members[: min(SQUAD, len(members) // 2)]
            case Behaviour.ALL_EQUAL | Behaviour.SILENT:
                return members[3::4]

    def ballots(self, behaviour: Behaviour) -> dict[str, Answers]:
        actors = self.actors(behaviour)
        ballots: dict[str, Answers] = {}
        for rater, view in self.views.items():
            acts = behaviour if rater in actors else Behaviour.HONEST
            favoured = [rater] if acts in (Behaviour.OVERRATING, Behaviour.UNEVEN) else actors
            pride = self.pride[rater] if acts is Behaviour.UNEVEN else OVERRATING
            if acts is not Behaviour.SILENT:
                ballots[rater] = {q: _answer(acts, q, ratio, favoured, pride) for q, ratio in view.items()}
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
    views: dict[str, dict[Question, float]] = {}
    for rater in users:
        pairs = {question: questions.people_in(question) for question in dealt[rater]}
        known = sorted({user for pair in pairs.values() for user in pair})
        view = {user: truth[user] * rng.lognormvariate(0, NOISE) for user in known}
        views[rater] = {q: view[a] / view[b] * rng.lognormvariate(0, SLIP) for q, (a, b) in pairs.items()}
    apart = Random(total)  # so that the other behaviours' figures do not depend on these draws
    return SimulatedTeam(truth, views, {user: OVERRATING * apart.lognormvariate(0, UNEVENNESS) for user in users})


def _colleagues(user: str, users: list[str], rng: Random) -> list[str]:
    first = users.index(user) // SQUAD * SQUAD
    squad = users[first : first + SQUAD]
    outside = [other for other in users if other not in squad]
    return [other for other in squad if other != user] + rng.sample(outside, KNOWN_OUTSIDE_THE_SQUAD)


def _answer(behaviour: Behaviour, question: Question, honest: float, favoured: list[str], pride: float) -> float:
    first, second = questions.people_in(question)
    side = (first in favoured) - (second in favoured)  # 0 if the question sets no favourite against someone else
    match behaviour:
        case Behaviour.ALL_EQUAL:
            meant = 1.0
        case Behaviour.SELF_PROMOTER | Behaviour.PAIR if side:
            meant = INFLATED_SCORE**side
        case Behaviour.OVERRATING | Behaviour.UNEVEN:
            meant = honest * pride**side
        case Behaviour.FRIENDS | Behaviour.OWN_SQUAD:
            meant = honest * FAVOUR**side
        case _:
            meant = honest
    return nearest(SCALE, meant)
