"""The record of what organisers and admins do. Each act is also told in the round's thread."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from bot.rounds.tasks import Kind, queue
from storage.models import Act, Round
from storage.queries import session_of


class Operation(StrEnum):
    CLOSE = "close"
    EXTEND = "extend"
    REMIND = "remind"
    REOPEN = "reopen"
    RECOUNT = "recount"
    ADD = "add"
    REMOVE = "remove"
    CANCEL = "cancel"
    STOP_REPEATING = "stop_repeating"


@dataclass(frozen=True)
class Actor:
    """Who is acting, and when."""

    user: str
    now: datetime
    timezone: str = "UTC"
    is_admin: bool = False
    request: str | None = None


def record(round_: Round, kind: Operation, actor: Actor, **details: Any) -> None:
    act = Act(at=actor.now, actor=actor.user, kind=kind, details=details, request=actor.request)
    round_.acts.append(act)
    session_of(round_).flush()
    queue(round_, Kind.ACT, actor.now, act=act.id)
