"""A member's witnesses are the colleagues who judged them. In a large round the bot asks for those that are missing.

What it says comes from `Coverage`, which names no rater, and takes in several ballots at a time. Otherwise someone
who watched the suggestions change could tell whom the latest rater had picked.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from random import Random

from bot.rounds.approving.verdicts import awaited
from bot.rounds.collecting import questions
from bot.rounds.collecting.counting import ballot_of, ballots_of, groups_compared
from bot.rounds.tasks import Kind, queue
from storage.models import Member, Round
from storage.values import Answers, State

MOST_WITHOUT_PICKING = 12
ENOUGH = 3
FEWEST_TO_CLOSE_EARLY = 2
BALLOTS_AT_A_TIME = 3
_SUGGESTED_FOR_WITNESSES = 5
_SUGGESTED_FOR_A_LINK = 3


@dataclass(frozen=True)
class Coverage:
    """Stored as `Round.coverage`."""

    ballots: int
    witnessed: list[str]  # those who have enough witnesses
    groups: list[list[str]]  # no colleague has compared someone in one group with someone in another
    asked_for_link: bool = False
    unconfirmed: list[str] = field(default_factory=list)  # those with one witness, or none

    @property
    def has_gaps(self) -> bool:
        return len(self.groups) > 1 or bool(self.unconfirmed)


def is_large(members: Collection[object]) -> bool:
    return len(members) > MOST_WITHOUT_PICKING


def lacks_link(round_: Round) -> bool:
    """If so, the round does not close early: groups could not be compared, or one word would decide a share."""
    return is_large(round_.members) and _measure(round_).has_gaps


def suggestions(member: Member, members: Collection[str]) -> list[str]:
    """A few people for this member to add: some who lack witnesses, mixed with some from other groups."""
    coverage = _stored(member.round)
    if coverage is None:
        return []
    known = {member.user, *(member.colleagues or ()), *questions.people_among(ballot_of(member, members))}
    # Each member has an order of their own, which spreads the suggestions over everyone who needs them.
    shuffled = Random(f"{member.round_id} {member.user}").sample(sorted(members), len(members))
    others = [user for user in shuffled if user not in known]
    own_group = next((group for group in coverage.groups if member.user in group), [])
    unwitnessed = [user for user in others if user not in coverage.witnessed]
    unwitnessed.sort(key=lambda user: user not in coverage.unconfirmed)
    unlinked = [user for user in others if user not in own_group] if len(own_group) > 1 else []
    return sorted({*unwitnessed[:_SUGGESTED_FOR_WITNESSES], *unlinked[:_SUGGESTED_FOR_A_LINK]})


def review(round_: Round, now: datetime, last_call_for: Collection[Member]) -> None:
    """Bring the suggestions up to date. Ask for more once all are in but gaps remain, and at a last call."""
    if round_.state is not State.COLLECTING or not is_large(round_.members):
        return
    stored, fresh = _stored(round_) or Coverage(0, [], []), _measure(round_)
    asks_for_link = fresh.has_gaps and not stored.asked_for_link and not awaited(round_)
    if asks_for_link:
        queue(round_, Kind.LINK_MISSING, now)
    to_ask = [member for member in (round_.members if asks_for_link else last_call_for) if _could_add(member)]
    has_enough_news = fresh.ballots >= stored.ballots + BALLOTS_AT_A_TIME
    if has_enough_news or asks_for_link or (to_ask and stored.ballots):
        round_.coverage = asdict(replace(fresh, asked_for_link=stored.asked_for_link or asks_for_link))
    members = [member.user for member in round_.members]
    for member in to_ask:
        if suggestions(member, members):
            queue(round_, Kind.WITNESS_REQUEST, now, user=member.user)


def _could_add(member: Member) -> bool:
    has_room = len(member.colleagues or ()) < questions.most_rated(member.round.criteria) - 1
    return member.answered_all and has_room and not (member.deactivated or member.excused_by)


def _stored(round_: Round) -> Coverage | None:
    return Coverage(**round_.coverage) if round_.coverage else None


def _measure(round_: Round) -> Coverage:
    """By the criterion on which each is worst."""
    ballots, users = ballots_of(round_), sorted(member.user for member in round_.members)
    compared = [_compared(ballots, criterion) for criterion in questions.names_of(round_.criteria)]
    counts = [Counter(user for group in groups for user in group) for groups in compared]
    witnesses = {user: min(count[user] for count in counts) for user in users}
    groups = max((questions.linked([*groups, *([user] for user in users)]) for groups in compared), key=len)
    return Coverage(
        ballots=len(ballots),
        witnessed=[user for user in users if witnesses[user] >= ENOUGH],
        groups=[sorted(group) for group in groups],
        unconfirmed=[user for user in users if witnesses[user] < FEWEST_TO_CLOSE_EARLY],
    )


def _compared(ballots: dict[str, Answers], criterion: str) -> list[set[str]]:
    answers = {rater: questions.answers_on(criterion, ballot) for rater, ballot in ballots.items()}
    return [group - {rater} for rater in answers for group in groups_compared(answers[rater])]
