"""What each task says, and to whom. A task that the round has left behind says nothing."""

from dataclasses import dataclass
from typing import Any

from bot.rounds.approving.tally import awaited
from bot.rounds.tasks import Kind, Nudge, Report
from bot.slack.views import direct_messages, thread
from bot.slack.views.announcement import announcement
from bot.slack.views.blocks import Content
from bot.slack.views.proposal import share_table
from bot.slack.views.reports import report
from storage import queries
from storage.models import Act, Member, Message, Proposal, Round, State


@dataclass(frozen=True)
class Post:
    content: Content
    recipient: str | None = None  # None is the round's channel
    in_thread: bool = False
    kept_up_to_date: bool = False
    plain_content: Content | None = None  # for when Slack refuses the blocks


def compose(round_: Round, kind: Kind, details: dict[str, Any]) -> Post | None:
    session, user = queries.session_of(round_), details.get("user")
    member = session.get(Member, (round_.id, user)) if user else None
    match kind:
        case Kind.ANNOUNCEMENT if not queries.live_message(round_, kind):
            return Post(announcement(round_), kept_up_to_date=True)
        case Kind.INVITATION if member and _needs_invitation(round_, member):
            return Post(direct_messages.invitation(round_, member), user, kept_up_to_date=True)
        case Kind.PROPOSAL:
            proposal = session.get_one(Proposal, details["proposal"])
            return _table(proposal, user) if _needs_copy(proposal, user) else None
        case Kind.ACT:
            return Post(thread.act_note(session.get_one(Act, details["act"])), in_thread=True)
        case Kind.OUTCOME if round_.state == details["state"]:
            return Post(thread.outcome_note(round_), in_thread=True)
        case Kind.NUDGE if member and _still_applies(Nudge(details["reason"]), round_, member):
            return Post(direct_messages.nudge(round_, member, Nudge(details["reason"])), user)
        case Kind.SHARE if round_.proposal:
            share = next(share for share in round_.proposal.shares if share.user == user)
            return Post(direct_messages.approved_share(round_.proposal, share), user)
        case Kind.REPORT if content := report(round_, Report(details["reason"]), details.get("cause", "")):
            return Post(content, round_.organiser)
    return None


def redraw(message: Message) -> Post:
    """A posted message, as it should read now."""
    round_ = message.round
    if message.proposal:
        return _table(message.proposal, message.recipient)
    if message.recipient:
        member = queries.session_of(round_).get_one(Member, (round_.id, message.recipient))
        return Post(direct_messages.invitation(round_, member), message.recipient)
    return Post(announcement(round_))


def _table(proposal: Proposal, recipient: str | None) -> Post:
    rich, plain = (share_table(proposal, plain=plain, by_dm=recipient is not None) for plain in (False, True))
    return Post(rich, recipient, kept_up_to_date=True, plain_content=plain)


def _needs_invitation(round_: Round, member: Member) -> bool:
    return not (
        member.removed or round_.state is State.CANCELLED or queries.live_message(round_, Kind.INVITATION, member.user)
    )


def _needs_copy(proposal: Proposal, recipient: str | None) -> bool:
    has_one = any(copy.recipient == recipient and not copy.gone for copy in proposal.copies)
    return not (has_one or proposal.replaced or proposal.round.state is State.CANCELLED)


def _still_applies(reason: Nudge, round_: Round, member: Member) -> bool:
    match reason:
        case Nudge.REMOVED:
            return member.removed
        case Nudge.REOPENED | Nudge.ADDED_BACK:
            return round_.state is State.COLLECTING and not member.removed
        case Nudge.APPROVE:
            is_posted = bool(round_.proposal and round_.proposal.copies)
            return round_.state is State.PROPOSED and is_posted and member in awaited(round_)
        case Nudge.ANSWER | Nudge.NEW_QUESTIONS:
            return round_.state is State.COLLECTING and member in awaited(round_)
