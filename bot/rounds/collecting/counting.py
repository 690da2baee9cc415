"""From ballots to shares: the only place where the bot meets the mathematics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import isnan

from aggregation import (
    IMPARTIAL_MIN_BALLOTS,
    MIN_BALLOTS,
    Answer,
    CutOffError,
    NoConvergenceError,
    Result,
    TooFewBallotsError,
    aggregate_opinions,
    opinions,
    worst_answer,
)
from bot.rounds.collecting import questions
from storage.models import Round
from storage.values import Answers, Question, Stall


@dataclass(frozen=True)
class Contradiction:
    question: Question
    said: float
    implied: float  # by the member's other answers


def ballots_of(round_: Round) -> dict[str, Answers]:
    """The submitted ballots, without what they say of people who were removed."""
    members = {member.user: member for member in round_.members}
    return {
        user: {q: member.ballot[q] for q in questions.current(member.questions, members) if q in member.ballot}
        for user, member in members.items()
        if member.ballot is not None
    }


def ballots_needed(method: str) -> int:
    return IMPARTIAL_MIN_BALLOTS if method == "impartial" else MIN_BALLOTS


def count_round(round_: Round, method: str, self_ratings: bool) -> Result | Stall:
    """The shares are in the order of the members' user ids."""
    return count(sorted(member.user for member in round_.members), ballots_of(round_), method, self_ratings)


def count(users: Sequence[str], ballots: Mapping[str, Answers], method: str, self_ratings: bool) -> Result | Stall:
    return _count(tuple(users), tuple(_indexed(ballots.get(user, {}), users) for user in users), method, self_ratings)


def people_judged(answers: Answers) -> set[str]:
    return set(_users_in({question: ratio for question, ratio in answers.items() if ratio is not None}))


def own_opinion(answers: Answers) -> list[dict[str, float]]:
    """The split that one ballot implies: one for each group of people that its answers link."""
    users = _users_in(answers)
    parts = opinions(_indexed(answers, users), len(users))
    return [{user: p for user, p in zip(users, part.tolist(), strict=True) if not isnan(p)} for part in parts]


def worst_contradiction(answers: Answers) -> Contradiction | None:
    users = _users_in(answers)
    found = worst_answer(_indexed(answers, users), len(users))
    if found is None:
        return None
    first, second, said = found.answer
    return Contradiction(f"{users[first]}:{users[second]}", said, found.implied)


# Callers count once before they lock the round. Counting again under the lock is then free, unless a ballot changed.
@lru_cache(maxsize=2)
def _count(
    users: tuple[str, ...], ballots: tuple[tuple[Answer, ...], ...], method: str, self_ratings: bool
) -> Result | Stall:
    try:
        heard = [opinions(answers, len(users)) for answers in ballots]
        return aggregate_opinions(heard, method, self_ratings=self_ratings)
    except TooFewBallotsError:
        return Stall(ballots_needed=ballots_needed(method))
    except CutOffError as error:
        return Stall(cut_off=tuple(users[index] for index in error.members))
    except NoConvergenceError:
        return Stall()


def _users_in(answers: Answers) -> list[str]:
    return sorted({user for question in answers for user in questions.people_in(question)})


def _indexed(answers: Answers, users: Sequence[str]) -> tuple[Answer, ...]:
    place = {user: index for index, user in enumerate(users)}
    pairs = ((questions.people_in(question), ratio) for question, ratio in answers.items())
    return tuple(Answer(place[first], place[second], ratio) for (first, second), ratio in pairs if ratio is not None)
