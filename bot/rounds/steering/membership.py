"""Adding and removing members while a round collects. No answer is ever deleted by either."""

from collections.abc import Collection, Sequence
from datetime import datetime

from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import questions
from bot.rounds.collecting.forms import asked_of
from bot.rounds.lifecycle import permit
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.labels import assign_labels
from bot.rounds.setup.starting import new_member, rng_for
from bot.rounds.tasks import Kind, Nudge, queue
from bot.rounds.terms import Person, check_size
from bot.rounds.upkeep import reminders
from storage.models import Member, Round
from storage.values import Question

FEWEST_RATERS_OF_A_NEWCOMER = 2


def add(round_: Round, actor: Actor, people: Sequence[Person]) -> None:
    permit(round_, actor, Operation.ADD)
    earlier, now = _asked(round_), actor.now
    people = [person for person in people if person.user not in earlier]
    if not people:
        raise RefusalError("There is no one new to add: they are members already, or bots. See /peershare status.")
    check_size(len(earlier) + len(people), round_.method, round_.self_ratings)
    roster = {member.user: member for member in round_.roster}
    _check_ballots_stay(round_, [roster[person.user] for person in people if person.user in roster], "with")
    for person in people:
        if person.user in roster:
            roster[person.user].removed = roster[person.user].deactivated = False
            queue(round_, Kind.NUDGE, now, user=person.user, reason=Nudge.ADDED_BACK)
        else:
            round_.roster.append(new_member(person, []))
    assign_labels(round_.members)
    newcomers = [person.user for person in people]
    _make_room(round_, newcomers)
    _ask_about(round_, newcomers, now)
    record(round_, Operation.ADD, actor, users=newcomers)
    for member in round_.members:
        if member.user in newcomers:
            reminders.plan_for(member, now)
            queue(round_, Kind.INVITATION, now, user=member.user)
    _take_stock(round_, now)


def remove(round_: Round, actor: Actor, users: Collection[str]) -> None:
    permit(round_, actor, Operation.REMOVE)
    leaving = [member for member in round_.members if member.user in users]
    if not leaving:
        raise RefusalError("No one you named is a member of this round. See /peershare status.")
    _check_ballots_stay(round_, leaving, "without")
    check_size(len(round_.members) - len(leaving), round_.method, round_.self_ratings)
    record(round_, Operation.REMOVE, actor, users=[member.user for member in leaving])
    for member in leaving:
        member.removed = True
        queue(round_, Kind.EDIT_INVITATION, actor.now, user=member.user)
        if not member.deactivated:
            queue(round_, Kind.NUDGE, actor.now, user=member.user, reason=Nudge.REMOVED)
    _take_stock(round_, actor.now)


def _check_ballots_stay(round_: Round, moving: Sequence[Member], with_or_without: str) -> None:
    """Two tables that differ by a ballot give that ballot away."""
    if round_.proposals and (answered := [member for member in moving if member.ballot is not None]):
        raise RefusalError(
            f"{quoted(answered[0].label)} has answered and a table has been shown, so a table {with_or_without} them "
            f"could reveal answers. Use /peershare cancel, and start a round {with_or_without} them."
        )


def _asked(round_: Round) -> dict[str, list[Question]]:
    members = {member.user: member for member in round_.members}
    return {user: asked_of(member, members) for user, member in members.items()}


def _make_room(round_: Round, newcomers: list[str]) -> None:
    """Whoever is added back brings their old questions with them. Those that no longer fit go, unless answered."""
    asked = _asked(round_)
    for member in round_.members:
        mine, answered = asked[member.user], member.ballot or {}
        returned = [q for q in mine if not {member.user, *questions.people_in(q)}.isdisjoint(newcomers)]
        surplus = [q for q in returned if q not in answered][: max(0, len(mine) - questions.MOST_QUESTIONS)]
        member.questions = [question for question in member.questions if question not in surplus]


def _ask_about(round_: Round, newcomers: list[str], now: datetime) -> None:
    """Those who picked their colleagues are asked about no one else. A newcomer is suggested to them instead."""
    rng, asked = rng_for(round_, now), _asked(round_)
    earlier = [member for member in round_.members if member.user not in newcomers]
    raters = [member.user for member in earlier if not member.colleagues]
    further = questions.about_newcomers(newcomers, {user: asked[user] for user in raters}, rng)
    for user in further:
        asked[user] += further[user]
    for member in round_.members:
        if member.user in newcomers and not asked[member.user]:
            member.colleagues = None
            further[member.user] = questions.deal_to_newcomer(member.user, asked, round_.self_ratings, rng)
            asked[member.user] = further[member.user]
        member.questions = list(dict.fromkeys(member.questions + further.get(member.user, [])))
    for member in round_.members:
        if member.user in newcomers:
            _check_can_be_rated(member, earlier, asked)


def _check_can_be_rated(newcomer: Member, earlier: list[Member], asked: dict[str, list[Question]]) -> None:
    raters = sum(bool(m.colleagues) or newcomer.user in questions.people_among(asked[m.user]) for m in earlier)
    if raters < FEWEST_RATERS_OF_A_NEWCOMER:
        raise RefusalError(
            f"The members have no room for questions about {quoted(newcomer.label)}: no one is asked more than "
            f"{questions.MOST_QUESTIONS}. Add fewer people, or cancel this round and start one with everyone in it."
        )


def _take_stock(round_: Round, now: datetime) -> None:
    """Connect each rater's questions again where they fell apart, and see who now has some to answer."""
    rng, asked = rng_for(round_, now), _asked(round_)
    for member in round_.members:
        mine = asked[member.user]
        rated = questions.people_among(member.questions) & asked.keys()
        if member.colleagues:
            rated &= {member.user, *member.colleagues}
        if len(rated) < 2:
            member.colleagues = None
            further = questions.deal_to_newcomer(member.user, asked, round_.self_ratings, rng)
        else:
            further = questions.bridges(mine, rated, rng)[: max(0, questions.MOST_QUESTIONS - len(mine))]
        member.questions = list(dict.fromkeys(member.questions + further))
        answered_all = member.ballot is not None and all(question in member.ballot for question in mine + further)
        if answered_all != bool(member.answered_all):
            member.answered_all = answered_all
            if not answered_all:
                queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.NEW_QUESTIONS)
        queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    round_.due_at = now
