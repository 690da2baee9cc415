"""What each message task says, and to whom. A task that the round has left behind says nothing."""

from typing import Any

from bot.rounds.approving.tally import awaited
from bot.rounds.tasks import Kind, Nudge, Report
from bot.slack.outbox.posting import Post, posts
from bot.slack.views import direct_messages, thread
from bot.slack.views.announcement import announcement
from bot.slack.views.proposal import share_table
from bot.slack.views.reports import report
from storage import queries
from storage.models import Act, Member, Proposal, Round
from storage.values import State

Details = dict[str, Any]


@posts(Kind.ANNOUNCEMENT)
def announce(round_: Round, details: Details) -> Post | None:
    return None if queries.live_message(round_, Kind.ANNOUNCEMENT) else Post(announcement(round_), kept_up_to_date=True)


@posts(Kind.INVITATION)
def invite(round_: Round, details: Details) -> Post | None:
    member = _member(round_, details)
    if member.removed or round_.state is State.CANCELLED or queries.live_message(round_, Kind.INVITATION, member.user):
        return None
    return Post(direct_messages.invitation(round_, member), member.user, kept_up_to_date=True)


@posts(Kind.PROPOSAL)
def show_table(round_: Round, details: Details) -> Post | None:
    proposal, user = queries.session_of(round_).get_one(Proposal, details["proposal"]), details.get("user")
    has_one = any(copy.recipient == user and not copy.gone for copy in proposal.copies)
    return None if has_one or proposal.replaced or round_.state is State.CANCELLED else table_post(proposal, user)


@posts(Kind.ACT)
def log_act(round_: Round, details: Details) -> Post:
    return Post(thread.act_note(queries.session_of(round_).get_one(Act, details["act"])), in_thread=True)


@posts(Kind.OUTCOME)
def log_outcome(round_: Round, details: Details) -> Post | None:
    return Post(thread.outcome_note(round_), in_thread=True) if round_.state == details["state"] else None


@posts(Kind.CALL_ORGANISER)
def call_organiser(round_: Round, details: Details) -> Post:
    return Post(thread.call_for_organiser(round_), in_thread=True)


@posts(Kind.NUDGE)
def nudge(round_: Round, details: Details) -> Post | None:
    member, reason = _member(round_, details), Nudge(details["reason"])
    if not _still_applies(reason, round_, member):
        return None
    return Post(direct_messages.nudge(round_, member, reason), member.user)


@posts(Kind.SHARE)
def tell_share(round_: Round, details: Details) -> Post | None:
    if round_.proposal is None:
        return None
    share = next(share for share in round_.proposal.shares if share.user == details["user"])
    return Post(direct_messages.approved_share(round_.proposal, share), share.user)


@posts(Kind.REPORT)
def tell_organiser(round_: Round, details: Details) -> Post | None:
    content = report(round_, Report(details["reason"]), details.get("cause", ""))
    return Post(content, round_.organiser) if content else None


def table_post(proposal: Proposal, recipient: str | None) -> Post:
    rich, plain = (share_table(proposal, plain=plain, by_dm=recipient is not None) for plain in (False, True))
    return Post(rich, recipient, kept_up_to_date=True, plain_content=plain)


def _member(round_: Round, details: Details) -> Member:
    """Even one who has been removed."""
    return queries.session_of(round_).get_one(Member, (round_.id, details["user"]))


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
