"""The audit log: what people do to a round. Each entry also shows in the round's thread."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import select

from bot.rounds import news, pacing
from bot.rounds.refusal import one_line
from bot.rounds.tasks import Kind
from storage.models import Act, Round
from storage.outbox import Task
from storage.queries import is_on_roster, session_of
from storage.values import CLOSED_STATES, State


class Operation(StrEnum):
    """The values are stored, and exported."""

    CLOSE = "close"
    EXTEND = "extend"
    REMIND = "remind"
    REOPEN = "reopen"
    RECOUNT = "recount"
    ADD = "add"
    REMOVE = "remove"
    ADDRESS = "address"
    CANCEL = "cancel"
    VOID = "void"
    STOP_REPEATING = "stop_repeating"
    EDIT = "edit"
    EDIT_SERIES = "edit_series"
    ADJUST = "adjust"
    EXCUSE = "excuse"
    EXCUSE_SELF = "excuse_self"
    END_EXCUSE = "end_excuse"
    UNDO_EXCUSE = "undo_excuse"
    ASK_FOR_RECOUNT = "ask_for_recount"
    HANDOVER = "handover"
    TAKE_OVER = "take_over"
    RESUME = "resume"


CHANGES = (Operation.EDIT, Operation.EXTEND, Operation.ADD, Operation.REMOVE, Operation.ADDRESS)
"""To the terms or the people. Each member is told of these."""
_TOLD_WITHOUT_THREAD = (*CHANGES, Operation.EXCUSE, Operation.HANDOVER, Operation.TAKE_OVER)
MOST_TOLD = 8  # in one DM or mail


@dataclass(frozen=True)
class Actor:
    """Who is acting, and when."""

    user: str
    now: datetime
    timezone: str = "UTC"
    is_admin: bool = False
    request: str | None = None  # Slack's id for it, the same if it is delivered twice
    table_seen: int | None = None  # from a button: the id of the table that stood when it was drawn, or 0 for none
    confirmed: bool = False  # they have said yes to a ConfirmationError
    name: str = ""  # of someone who may be neither a member nor the organiser


def record(round_: Round, kind: Operation, actor: Actor, **details: Any) -> None:
    """Call this before queueing what the act sets off, so that all of it waits out any pause, and collapses."""
    if kind is not Operation.CANCEL:
        pacing.spend(session_of(round_), round_.workspace, actor.user, pacing.Allowance.CHANGES, actor.now)
    names = {round_.organiser: round_.organiser_name} | ({actor.user: one_line(actor.name, 120)} if actor.name else {})
    if names := {user: name for user, name in names.items() if name and not is_on_roster(round_, user)}:
        details["names"] = names  # a mail or a page cannot have Slack look them up
    act = Act(at=actor.now, actor=actor.user, kind=kind, details=details, request=actor.request)
    round_.acts.append(act)
    session_of(round_).flush()
    pacing.queue_note(act)
    is_a_revival = (kind, round_.state) == (Operation.EXTEND, State.EXPIRED)  # which is news of its own
    if news_since(round_, act.id) and round_.state not in CLOSED_STATES and not is_a_revival:
        news.tell_of_change(act)


def news_since(round_: Round, first: int) -> list[Act]:
    kinds = CHANGES if round_.channel else _TOLD_WITHOUT_THREAD
    return [act for act in round_.acts if act.id >= first and act.kind in kinds]


def mark_as_told(round_: Round, acts: Collection[int]) -> None:
    """They went out with an earlier one, so their own tasks have nothing left to say."""
    session = session_of(round_)
    for task in session.scalars(select(Task).where(Task.round_id == round_.id, Task.kind == Kind.ACT)).all():
        if task.details["act"] in acts:
            session.delete(task)
