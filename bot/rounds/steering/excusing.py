"""Members who are away. They keep their share and are not waited for, and can still answer, approve or object."""

from collections.abc import Collection
from datetime import datetime, timedelta
from enum import Enum, auto

from bot.rounds.approving import decision, notices
from bot.rounds.approving.verdicts import votes_on, yet_to_answer
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import forms
from bot.rounds.collecting.counting import ballots_needed
from bot.rounds.collecting.witnesses import lacks_link
from bot.rounds.lifecycle import permit, standing_table
from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.steering.organising import set_time_limit
from bot.rounds.tasks import Kind, Nudge, queue
from storage.models import Member, Round
from storage.values import State

LEAST_TIME_LEFT = timedelta(days=2)  # for the DM to arrive, and the time to object to pass


class WhyExcusing(Enum):
    ALREADY_EXCUSED = auto()
    HAVE_VOTED = auto()
    YOU_ARE_NOT_EXCUSED = auto()
    THEY_ARE_NOT_EXCUSED = auto()
    NOT_A_MEMBER = auto()
    WOULD_CLOSE = auto()
    WOULD_DROP_DRAFT = auto()
    WOULD_CLOSE_AND_DROP_DRAFT = auto()


def excuse(round_: Round, actor: Actor, users: Collection[str]) -> None:
    operation = Operation.EXCUSE_SELF if set(users) == {actor.user} else Operation.EXCUSE
    permit(round_, actor, operation)
    members = [member for member in _members(round_, users) if _changes_anything(member, actor)]
    if not members:
        raise RefusalError(WhyExcusing.ALREADY_EXCUSED)
    voted = votes_on(round_.proposal) if round_.proposal else {}
    members = [member for member in members if member.user == actor.user or member.user not in voted]
    if not members:
        raise RefusalError(WhyExcusing.HAVE_VOTED, "people")
    others = [member for member in members if member.user != actor.user]
    if others and round_.state is State.EXPIRED:
        standing_table(round_)
    if not others and not actor.confirmed:
        _ask_if_it_costs_their_say(members[0])
    record(round_, operation, actor, users=[member.user for member in members])
    for member in members:
        member.excused_by = actor.user
    if others:
        _tell(round_, others, actor.now)
    _take_stock(round_, members, actor.now)


def end_excuse(round_: Round, actor: Actor, users: Collection[str]) -> None:
    """Anyone can come back. The organiser can also undo an excuse that was not the member's own."""
    is_own = set(users) == {actor.user}
    permit(round_, actor, Operation.END_EXCUSE if is_own else Operation.UNDO_EXCUSE)
    members = [m for m in _members(round_, users) if m.excused_by and (is_own or m.excused_by != m.user)]
    if not members:
        raise RefusalError(WhyExcusing.YOU_ARE_NOT_EXCUSED if is_own else WhyExcusing.THEY_ARE_NOT_EXCUSED)
    record(round_, Operation.END_EXCUSE if is_own else Operation.UNDO_EXCUSE, actor, users=[m.user for m in members])
    for member in members:
        member.excused_by = None
    _take_stock(round_, members, actor.now)


def too_few_are_left(round_: Round) -> bool:
    """Whether a result needs the answers of someone who is away."""
    present = [member for member in round_.members if not (member.deactivated or member.excused_by)]
    return round_.proposal is None and len(present) < ballots_needed(round_.method)


def _members(round_: Round, users: Collection[str]) -> list[Member]:
    members = [member for member in round_.members if member.user in users]
    if len(members) < len(set(users)):
        raise RefusalError(WhyExcusing.NOT_A_MEMBER, "people")
    return members


def _changes_anything(member: Member, actor: Actor) -> bool:
    """A member can make the organiser's excuse their own, and then counts towards the half that a table needs."""
    return member.excused_by is None or member.user == actor.user != member.excused_by


def _ask_if_it_costs_their_say(member: Member) -> None:
    round_ = member.round
    if round_.state is not State.COLLECTING or member not in (awaited := yet_to_answer(round_)):
        return
    has_draft = forms.progress(member).stage is forms.Stage.DRAFT
    if awaited == [member] and not (round_.waits_for_deadline or lacks_link(round_)):
        raise ConfirmationError(WhyExcusing.WOULD_CLOSE_AND_DROP_DRAFT if has_draft else WhyExcusing.WOULD_CLOSE)
    if has_draft:
        raise ConfirmationError(WhyExcusing.WOULD_DROP_DRAFT)


def _tell(round_: Round, members: list[Member], now: datetime) -> None:
    if (table := round_.proposal) is None:
        for member in members:
            queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.EXCUSED)
        return
    notices.renew(round_, members, now)  # the last said that the table needs them
    set_time_limit(round_, max(table.expires_at, now + LEAST_TIME_LEFT), now)


def _take_stock(round_: Round, members: list[Member], now: datetime) -> None:
    round_.due_at = now  # the rest may now be all in
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    for member in members:
        queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    if round_.proposal and decision.awaits_approval(round_.proposal):
        decision.note_change(round_.proposal, now)
