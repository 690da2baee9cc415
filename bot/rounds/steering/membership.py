"""Adding and removing members while a round collects. Neither may silence anyone, or give a ballot away."""

from collections.abc import Collection, Sequence
from datetime import datetime
from enum import Enum, auto

from bot.rounds import links
from bot.rounds.approving import notices
from bot.rounds.approving.verdicts import on_any_table
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import redealing
from bot.rounds.lifecycle import permit
from bot.rounds.news import has_a_ballot
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.starting import assign_labels, new_member, rng_for
from bot.rounds.tasks import Kind, Nudge, queue
from bot.rounds.terms import Person, check_head_count
from bot.rounds.upkeep import reminders
from storage.models import Member, Round


class WhyMembership(Enum):
    NO_ONE_NEW = auto()
    NO_MEMBER_NAMED = auto()
    BALLOT_WOULD_RETURN = auto()
    BALLOT_WOULD_LEAVE = auto()
    CANNOT_AGREE_TO_LEAVE = auto()


def add(round_: Round, actor: Actor, people: Sequence[Person]) -> None:
    permit(round_, actor, Operation.ADD)
    now, roster = actor.now, {member.user: member for member in round_.roster}
    people = [person for person in people if person.user not in roster or roster[person.user].removed]
    if not people:
        raise RefusalError(WhyMembership.NO_ONE_NEW)
    check_head_count(round_, len(round_.members) + len(people))
    returning = [roster[person.user] for person in people if person.user in roster]
    _check_no_ballot_moves(round_, returning, WhyMembership.BALLOT_WOULD_RETURN)
    for member in returning:
        member.removed = member.removed_late = member.deactivated = False
        if member.excused_by != member.user:
            member.excused_by = None
        if not member.joins_later:
            queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.ADDED_BACK)
    round_.roster.extend(new_member(person, []) for person in people if person.user not in roster)
    assign_labels(round_.members)
    newcomers = [person.user for person in people]
    redealing.ask_about(round_, newcomers, rng_for(round_, now))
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
        raise RefusalError(WhyMembership.NO_MEMBER_NAMED)
    if gone := [member for member in leaving if member.deactivated and member.user in on_any_table(round_)]:
        raise RefusalError(WhyMembership.CANNOT_AGREE_TO_LEAVE, who=gone[0])
    _check_no_ballot_moves(round_, leaving, WhyMembership.BALLOT_WOULD_LEAVE)
    check_head_count(round_, len(round_.members) - len(leaving))
    is_late = has_a_ballot(round_)
    for member in leaving:
        member.removed, member.removed_late = True, is_late
        links.revoke(member)
    record(round_, Operation.REMOVE, actor, users=[member.user for member in leaving])
    for member in leaving:
        queue(round_, Kind.EDIT_INVITATION, actor.now, user=member.user)
    notices.renew(round_, [member for member in leaving if not member.deactivated], actor.now)
    _take_stock(round_, actor.now)


def _check_no_ballot_moves(round_: Round, moving: Sequence[Member], why: WhyMembership) -> None:
    """Two tables that differ by a ballot give that ballot away."""
    if round_.proposals and (answered := [member for member in moving if member.ballot is not None]):
        raise RefusalError(why, who=answered[0])


def _take_stock(round_: Round, now: datetime) -> None:
    had_finished = [member for member in round_.members if member.answered_all]
    redealing.mend(round_, rng_for(round_, now))
    for member in had_finished:
        if not member.answered_all:
            queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.NEW_QUESTIONS)
    for member in round_.members:
        queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    round_.due_at = now
