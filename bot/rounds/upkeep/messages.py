"""What follows when a message has been posted, has gone missing, or was refused."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from sqlalchemy.orm import Session

from bot.rounds.approving import decision, notices, proposals
from bot.rounds.tasks import Kind, Report, queue, refresh_dms
from storage import queries
from storage.models import Message, Round
from storage.values import OPEN_STATES, State


def posted(round_: Round, message: Message, now: datetime, *, is_current: bool = False) -> Message:
    """Keep a message up to date from now on. Unless it `is_current`, the round moved on while it was being sent."""
    session = queries.session_of(round_)
    if known := queries.message_at(session, round_.workspace, message.conversation, message.ts):
        return known  # someone reacted to it before its sender heard back
    if round_.proposal and round_.proposal.id == message.proposal_id:
        proposals.allow_for_delay(round_.proposal, now)
    message.round_id = round_.id
    session.add(message)
    session.flush()
    if message.proposal:
        session.expire(message.proposal, ["copies"])
    if message.kind == Kind.ANNOUNCEMENT and not is_current:
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    elif message.recipient and message.kind != Kind.PROPOSAL:
        queue(round_, Kind.HOME, now, user=message.recipient)
        if not is_current:  # or else it is their first
            refresh_dms(round_, now, [message.recipient])
    elif message.kind == Kind.PROPOSAL:
        queue(round_, Kind.OFFER_REACTIONS, now, message=message.id)
        queue(round_, Kind.EDIT_PROPOSAL, now, message=message.id)
        if message.recipient and queries.is_on_roster(round_, message.recipient):  # their buttons go below it
            queue(round_, Kind.TABLE_NOTICE, now, proposal=message.proposal_id, user=message.recipient)
        if message.proposal and message.recipient is None and decision.awaits_approval(message.proposal):
            notices.send(round_, now)
            decision.decide(message.proposal, now)  # it may have been approved on a copy that was then deleted
    return message


def is_buried(dm: Message) -> bool:
    """Whether it is from before format 0003, when reminders and notices could follow it with no record kept."""
    return dm.details is None and dm.round.state is not State.APPROVED


def missing(message: Message, now: datetime) -> None:
    """Someone deleted it. The channel needs its announcement and its table for as long as the round is open."""
    message.gone = True
    round_, proposal = message.round, message.proposal
    if message.kind == Kind.ANNOUNCEMENT and round_.state in OPEN_STATES:
        queue(round_, Kind.ANNOUNCEMENT, now)
    if proposal and not proposal.replaced:
        queue(round_, Kind.PROPOSAL, now, proposal=proposal.id, user=message.recipient)
        if decision.awaits_approval(proposal):
            decision.decide(proposal, now)


def channel_refused(round_: Round, cause: str, now: datetime) -> None:
    if round_.channel_trouble is None:
        round_.channel_trouble = cause
        queue(round_, Kind.REPORT, now, reason=Report.CHANNEL_TROUBLE, cause=cause)


def channel_moved(session: Session, workspace: str, old_id: str, new_id: str, now: datetime) -> None:
    """Slack can give a channel a new id when it is shared. Its messages keep their timestamps."""
    for moved in queries.move_channel(session, workspace, old_id, new_id):
        moved.channel_trouble = None
        if moved.state in OPEN_STATES:
            moved.due_at = moved.check_reactions_at = now


def task_refused(round_: Round, kind: str, details: Mapping[str, Any], now: datetime) -> None:
    """A DM cannot be delivered, for whatever reason. Calling this twice does no harm."""
    if kind == Kind.REPORT:
        if details["reason"] != Report.CHANNEL_TROUBLE:
            queue(round_, Kind.CALL_ORGANISER, now)  # a report is private, so the thread gets none of it
        return
    notices.give_up(round_, now, refused=details.get("user"))
    member = next((member for member in round_.roster if member.user == details.get("user")), None)
    if member and not member.unreachable:
        member.unreachable = True
        queue(round_, Kind.CHECK_PEOPLE, now)  # they may have been deactivated
        queue(round_, Kind.REPORT, now, reason=Report.UNREACHABLE)
