"""From ballots to shares: the only place where the bot meets the mathematics."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import isnan, nan

import numpy as np
from numpy.typing import NDArray

from aggregation import (
    IMPARTIAL_MIN_BALLOTS,
    LEAST_SQUARES,
    MIN_BALLOTS,
    THREE_BALLOTS,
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
from bot.split.pipeline import average
from bot.split.terms import PayTerms
from storage.models import Member, Round
from storage.values import Answers, Criteria, Question, Stall

_FrozenAnswers = tuple[tuple[Question, float | None], ...]


@dataclass(frozen=True, eq=False)
class Count(Result):
    """With criteria, the shares are their average, and a check's finding is the worst on any of them."""

    by_criterion: tuple[list[float] | None, ...] = ()  # for each member; None in a round with no criteria


@dataclass(frozen=True)
class Contradiction:
    question: Question
    said: float
    implied: float  # by the member's other answers


def ballots_of(round_: Round) -> dict[str, Answers]:
    members = {member.user: member for member in round_.members}
    return {user: ballot_of(member, members) for user, member in members.items() if member.ballot is not None}


def ballot_of(member: Member, members: Collection[str]) -> Answers:
    """What they submitted, without what it says of people who were removed."""
    ballot = member.ballot or {}
    if questions.are_typed(ballot):
        return {q: number for q, number in ballot.items() if questions.people_in(q)[0] in members}
    return {q: ballot[q] for q in questions.current(member.questions, members) if q in ballot}


def ballots_needed(method: str) -> int:
    return IMPARTIAL_MIN_BALLOTS if method == "impartial" else MIN_BALLOTS


def count_round(round_: Round, method: str, self_ratings: bool) -> Count | Stall:
    """The shares are in the order of the members' user ids."""
    users = sorted(member.user for member in round_.members)
    return count(users, ballots_of(round_), method, self_ratings, round_.criteria)


def count(
    users: Sequence[str],
    ballots: Mapping[str, Answers],
    method: str,
    self_ratings: bool,
    criteria: Criteria | None = None,
) -> Count | Stall:
    frozen = tuple(tuple(ballots.get(user, {}).items()) for user in users)
    return _count(tuple(users), frozen, method, self_ratings, criteria and tuple(criteria))


def people_judged(answers: Answers) -> set[str]:
    return questions.people_among(question for question, answer in answers.items() if answer is not None)


def groups_compared(answers: Answers) -> list[set[str]]:
    """The sets of people whom a ballot's answers on one criterion set against each other."""
    if questions.are_typed(answers):
        judged = people_judged(answers)
        return [judged] if len(judged) > 1 and any(answers.values()) else []
    return questions.linked(questions.people_in(q) for q, ratio in answers.items() if ratio is not None)


def own_opinion(answers: Answers) -> list[dict[str, float]]:
    """The split that a ballot's answers on one criterion imply: one for each group of people that they link."""
    users = sorted(questions.people_among(answers))
    parts = (part / np.nansum(part) for part in _opinions(answers, users))
    return [{user: p for user, p in zip(users, part.tolist(), strict=True) if not isnan(p)} for part in parts]


def worst_contradiction(ballot: Answers) -> Contradiction | None:
    """On the first criterion that has one."""
    users = sorted(questions.people_among(ballot))
    for criterion in () if questions.are_typed(ballot) else dict.fromkeys(map(questions.criterion_of, ballot)):
        if found := worst_answer(_indexed(questions.answers_on(criterion, ballot), users), len(users)):
            first, second, said = found.answer
            return Contradiction(questions.question_on(criterion, users[first], users[second]), said, found.implied)
    return None


# Callers count once before they lock the round. Counting again under the lock is then free, unless a ballot changed.
@lru_cache(maxsize=2)
def _count(
    users: tuple[str, ...],
    ballots: tuple[_FrozenAnswers, ...],
    method: str,
    self_ratings: bool,
    criteria: Criteria | None,
) -> Count | Stall:
    results = []
    for name in questions.names_of(criteria):
        try:
            heard = [_opinions(questions.answers_on(name, dict(ballot)), users) for ballot in ballots]
            results.append(aggregate_opinions(heard, method, self_ratings=self_ratings))
        except TooFewBallotsError:
            return Stall(ballots_needed=ballots_needed(method), criterion=name)
        except CutOffError as error:
            return Stall(cut_off=tuple(users[index] for index in error.members), criterion=name)
        except NoConvergenceError:
            return Stall(criterion=name)
    if not criteria:
        return Count(**vars(results[0]), by_criterion=(None,) * len(users))
    return _combined(results, users, criteria)


def _combined(results: Sequence[Result], users: Sequence[str], criteria: Criteria) -> Count:
    def averaged(figures: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
        counts = [dict(zip(users, each.tolist(), strict=True)) for each in figures]
        return np.array(list(average(counts, PayTerms(criteria=criteria)).values()))

    shares, solvers = [result.shares for result in results], [result.solver for result in results]
    margins = [result.margins for result in results if result.margins is not None]
    return Count(
        averaged(shares),
        results[0].method,
        next((notable for notable in (LEAST_SQUARES, THREE_BALLOTS) if notable in solvers), solvers[0]),
        several_solutions=any(result.several_solutions for result in results),
        moved_by_self_ratings=max(result.moved_by_self_ratings or 0 for result in results) or None,
        rests_on_self_ratings=any(result.rests_on_self_ratings for result in results),
        own_gain=max(result.own_gain or 0 for result in results) or None,
        claims_conflict=any(result.claims_conflict for result in results),
        witnesses=tuple(map(min, zip(*(result.witnesses for result in results), strict=True))),
        few_witnesses=tuple(sorted({member for result in results for member in result.few_witnesses})),
        floored=any(result.floored for result in results),
        # As if a rater erred alike on every criterion, which is the safe side.
        margins=averaged(margins) if len(margins) == len(results) else None,
        by_criterion=tuple(np.transpose(shares).tolist()),
    )


def _opinions(answers: Answers, users: Sequence[str]) -> list[NDArray[np.float64]]:
    if not questions.are_typed(answers):
        return opinions(_indexed(answers, users), len(users))
    typed = {questions.people_in(question)[0]: number for question, number in answers.items() if number is not None}
    return [np.array([typed.get(user, nan) for user in users], dtype=float)] if groups_compared(answers) else []


def _indexed(answers: Answers, users: Sequence[str]) -> tuple[Answer, ...]:
    place = {user: index for index, user in enumerate(users)}
    pairs = ((questions.people_in(question), ratio) for question, ratio in answers.items())
    return tuple(Answer(place[first], place[second], ratio) for (first, second), ratio in pairs if ratio is not None)
