"""Keeps one person from flooding the others, or the bot, with messages."""

from datetime import datetime, timedelta
from enum import Enum, auto

from sqlalchemy.orm import Session

from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from storage import outbox, token_buckets
from storage.models import Act, Round
from storage.outbox import Task
from storage.queries import session_of

_CLOSELY = timedelta(minutes=1)
_PAUSES = tuple(timedelta(seconds=seconds) for seconds in (2, 8, 30))


class WhyPacing(Enum):
    TOO_OFTEN = auto()


class Allowance(Enum):
    """How many one person can make at once, and how soon each comes back."""

    CHANGES = 60, timedelta(minutes=1)
    STARTS = 30, timedelta(minutes=5)
    OBJECTIONS = 10, timedelta(minutes=5)


def spend(session: Session, workspace: str, user: str, allowance: Allowance, now: datetime) -> None:
    """In the transaction of the deed, so that one which is refused costs nothing."""
    if until := _take(session, workspace, user, allowance, now):
        raise RefusalError(WhyPacing.TOO_OFTEN, count=max(1, -((now - until) // timedelta(minutes=1))))


def time_to_report(round_: Round, objector: str, now: datetime) -> datetime:
    """An objection is never refused. But the organiser hears only now and then of one that keeps coming and going."""
    return _take(session_of(round_), round_.workspace, objector, Allowance.OBJECTIONS, now) or now


def queue_note(act: Act) -> None:
    """A change that stands alone is told at once. The more like it came just before, the longer it waits for more."""
    round_ = act.round
    alike = [each for each in round_.acts if (each.actor, each.kind) == (act.actor, act.kind) and each is not act]
    before = sum(act.at - each.at < _CLOSELY for each in alike)
    if not before:
        queue(round_, Kind.ACT, act.at, act=act.id)
        return
    at = act.at + _PAUSES[min(before, len(_PAUSES)) - 1]
    if before <= len(_PAUSES):  # and no longer, or a stream of changes would hold up the round's other messages
        outbox.delay(session_of(round_), at, (Task.round_id == round_.id) & (Task.kind == Kind.ACT))
    queue(round_, Kind.ACT, at, act=act.id, with_later=True)


def _take(session: Session, workspace: str, user: str, allowance: Allowance, now: datetime) -> datetime | None:
    size, interval = allowance.value
    name = f"{user}:{allowance.name.lower()}"
    return token_buckets.take(session.connection(), workspace, name, now, interval=interval, size=size)
