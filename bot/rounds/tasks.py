"""What the rules can ask to have told or looked up. A task is queued in the transaction that caused it."""

import json
from collections.abc import Iterable, Mapping
from datetime import datetime
from enum import StrEnum
from typing import Any, Self

from sqlalchemy.orm import Session

from bot.rounds.refusal import Mention
from storage import outbox, preferences
from storage.models import Round
from storage.queries import session_of
from storage.values import State

IN_ORDER = True


class Kind(StrEnum):
    """Tasks outlive an upgrade, so these values, and the details that each takes, are part of the stored format.

    Those `IN_ORDER` tell a round's story, and share one lane. Each other kind has its own, and holds up nothing.
    """

    in_order: bool

    def __new__(cls, value: str, in_order: bool = False) -> Self:
        kind = str.__new__(cls, value)
        kind._value_, kind.in_order = value, in_order
        return kind

    ANNOUNCEMENT = "announcement", IN_ORDER
    INVITATION = "invitation", IN_ORDER  # user
    PROPOSAL = "proposal", IN_ORDER  # proposal, and user for a copy by DM
    ACT = "act", IN_ORDER  # act, and with_later if it waits to take later ones along
    OUTCOME = "outcome", IN_ORDER  # state
    NUDGE = "nudge", IN_ORDER  # user, reason
    NEWS = "news", IN_ORDER  # user, reason, and act for a change
    POSITION = "position", IN_ORDER  # user
    SHARE = "share", IN_ORDER  # user
    WITNESS_REQUEST = "witness_request", IN_ORDER  # user
    LINK_MISSING = "link_missing", IN_ORDER
    TABLE_NOTICE = "table_notice", IN_ORDER  # proposal, user
    CALL_ORGANISER = "call_organiser", IN_ORDER
    CALL_SUCCESSOR = "call_successor", IN_ORDER
    HANDOVER_NOTICE = "handover_notice"  # user
    MORE_TIME = "more_time", IN_ORDER  # user, or none for the thread
    ADDRESS_CHANGED = "address_changed"  # user, and former, the place of the old address in their list
    HOLD = "hold"  # user, or none for the thread
    HINT = "hint"  # user, hint
    REPORT = "report"  # reason, and cause or objector for some

    EDIT_ANNOUNCEMENT = "edit_announcement"
    EDIT_INVITATION = "edit_invitation"  # user; it edits all their DMs
    EDIT_PROPOSAL = "edit_proposal"  # message
    OFFER_REACTIONS = "offer_reactions"  # message
    READ_REACTIONS = "read_reactions"  # message
    INSPECT_MESSAGE = "inspect_message"  # conversation, ts, reaction
    FIND_CHANNEL = "find_channel"  # conversation
    CHECK_PEOPLE = "check_people"
    NEXT_ROUND = "next_round"
    EXPORT = "export"  # user, asked_in if that was not the round's channel, and format for the declaration
    TOTALS = "totals"  # user, asked_in, year
    HOME = "home"  # user
    WELCOME = "welcome"  # user
    ADOPT_ROUNDS = "adopt_rounds"


class Nudge(StrEnum):
    """Why a member gets a short DM."""

    ANSWER = "answer"
    APPROVE = "approve"
    NEW_QUESTIONS = "new_questions"
    REOPENED = "reopened"
    REMOVED = "removed"
    ADDED_BACK = "added_back"
    EXCUSED = "excused"
    OBJECTED = "objected"


class News(StrEnum):
    """What someone must hear of, though nothing is asked of them."""

    CHANGED = "changed"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    REVIVED = "revived"
    UPDATE = "update"  # what the channel would have heard, if there were one
    ORGANISER_UNREACHABLE = "organiser_unreachable"
    VOID = "void"
    LEFT_OUT = "left_out"  # of a round with the title of one that they were in
    LEFT_OUT_AFTER_VOID = "left_out_after_void"


class ReactionHint(StrEnum):
    """Why a member's reaction did not do what they may think."""

    NO_TABLE_YET = "no_table_yet"
    WRONG_MESSAGE = "wrong_message"
    WRONG_EMOJI = "wrong_emoji"
    CLOSED_TABLE = "closed_table"
    BOTH_REACTIONS = "both_reactions"


class Report(StrEnum):
    """Why the organiser gets a DM."""

    STALLED = "stalled"
    OBJECTION = "objection"
    REASON = "reason"
    WITHDRAWN = "withdrawn"
    OVERDUE = "overdue"
    EXPIRED = "expired"
    UNREADABLE = "unreadable"
    UNREACHABLE = "unreachable"
    CHANNEL_TROUBLE = "channel_trouble"
    REPEAT_WAITS = "repeat_waits"
    REPEAT_FAILS = "repeat_fails"
    REPEAT_STOPPED = "repeat_stopped"


def queue(round_: Round, kind: Kind, now: datetime, **details: Any) -> None:
    """Asking again for a task that still waits adds nothing, so a burst of edits becomes one."""
    if not round_.channel and not details.get("user") and _queue_in_place_of_channel(round_, kind, now, details):
        return
    # The list of refused DMs waits for the last of those DMs, so that it is sent once.
    in_order = kind.in_order or (kind is Kind.REPORT and details["reason"] == Report.UNREACHABLE)
    lane = "posts" if in_order else kind
    if is_mail(details):
        if kind in (Kind.EDIT_INVITATION, Kind.HOME):
            return  # a mail cannot be edited, and their page is drawn when it is opened
        lane = "mail"  # so that neither Slack nor the mail server holds up the other
    session = session_of(round_)
    if kind is Kind.HOME and not preferences.has_home(session.connection(), round_.workspace, details["user"]):
        return  # it is first drawn when they open it
    outbox.add(
        session,
        workspace=round_.workspace,
        kind=kind,
        lane=f"{round_.id}:{lane}",
        key=f"{round_.id}:{kind}:{json.dumps(details, sort_keys=True)}",
        round_id=round_.id,
        details=details,
        now=now,
    )


def is_mail(details: Mapping[str, Any]) -> bool:
    """Whether a task is for someone outside Slack."""
    return not Mention(details.get("user") or "").in_slack


def _queue_in_place_of_channel(round_: Round, kind: Kind, now: datetime, details: dict[str, Any]) -> bool:
    """For a round with no channel: who gets a DM instead. False if the task was never meant for the channel."""

    def tell(users: Iterable[str], reason: News = News.UPDATE) -> None:
        for user in users:
            queue(round_, Kind.NEWS, now, user=user, reason=reason)

    def others() -> list[str]:
        return [m.user for m in round_.members if not m.deactivated and m.user != round_.organiser]

    match kind, details.get("state"):
        case Kind.EDIT_ANNOUNCEMENT, _:
            refresh_dms(round_, now, [round_.organiser])
        case (Kind.ANNOUNCEMENT, _) | (Kind.OUTCOME, State.APPROVED):  # a member has an invitation, or their share
            tell({round_.organiser} - {member.user for member in round_.members})
        case Kind.OUTCOME, State.STALLED:  # the organiser has a report
            tell(others())
        case Kind.CALL_SUCCESSOR, _:
            tell(others()) if round_.organiser_gone else refresh_dms(round_, now)
        case Kind.CALL_ORGANISER, _:
            tell(others(), News.ORGANISER_UNREACHABLE)
        case _:  # whoever these concern gets a DM in any round, and `status` lists the acts
            return kind in (Kind.PROPOSAL, Kind.OUTCOME, Kind.ACT, Kind.MORE_TIME, Kind.HOLD)
    return True


def refresh_dms(round_: Round, now: datetime, users: Iterable[str] | None = None) -> None:
    """Without `users`, everyone's. An edit that would change nothing is not sent."""
    for user in dict.fromkeys(users or [round_.organiser, *(member.user for member in round_.roster)]):
        queue(round_, Kind.EDIT_INVITATION, now, user=user)


def queue_for_workspace(session: Session, workspace: str, kind: Kind, now: datetime, **details: str) -> None:
    """A task that belongs to no round."""
    key = ":".join([kind, workspace, *details.values()])
    outbox.add(session, workspace=workspace, kind=kind, lane=key, key=key, round_id=None, details=details, now=now)


def queue_home(session: Session, workspace: str, user: str, now: datetime) -> None:
    """From then on, their rounds keep it up to date."""
    preferences.set_has_home(session.connection(), workspace, user)
    queue_for_workspace(session, workspace, Kind.HOME, now, user=user)
