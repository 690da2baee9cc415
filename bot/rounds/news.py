"""What people must hear of, though nothing is asked of them."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from bot.rounds.approving.verdicts import voters
from bot.rounds.tasks import Kind, News, queue
from storage import queries
from storage.models import Act, Member, Round
from storage.outbox import Task
from storage.values import OPEN_STATES, State

NAMESAKES_WITHIN = timedelta(days=90)
_UNREAD_FOR = timedelta(days=1)


def has_a_ballot(round_: Round) -> bool:
    """Until then the terms and the people can change freely."""
    return any(member.ballot_version for member in round_.roster)


def tell_members(round_: Round, reason: News, now: datetime) -> None:
    for user in _audience(round_):
        queue(round_, Kind.NEWS, now, user=user, reason=reason)


def tell_of_change(act: Act) -> None:
    """A DM tells every change from its act on, so one that still waits takes this one along."""
    round_, concerned = act.round, [act.actor, *act.details.get("users", ())]  # who hear of it in other ways
    tasks = select(Task.details).where(Task.round_id == round_.id, Task.kind == Kind.NEWS)
    waiting = {task["user"]: task["act"] for task in queries.session_of(round_).scalars(tasks) if "act" in task}
    for user in (user for user in _audience(round_) if user not in concerned):
        queue(round_, Kind.NEWS, act.at, user=user, reason=News.CHANGED, act=waiting.get(user, act.id))


def still_holds(round_: Round, reason: News) -> bool:
    return {
        News.EXPIRED: round_.state is State.EXPIRED,
        News.REVIVED: round_.state in OPEN_STATES,
        News.LEFT_OUT: round_.state is not State.CANCELLED,
        News.LEFT_OUT_AFTER_VOID: round_.state is not State.CANCELLED,
    }.get(reason, True)


def unread_since(round_: Round, user: str, details: Mapping[str, Any], now: datetime) -> int | None:
    """The first change that a new DM tells. It repeats those of the last day, since the DM that told them shrinks."""
    told = [dm.details.get("changes_since") for dm in queries.dms(round_, user)[-1:] if dm.details]
    recent = [
        act.id for since in told if since for act in round_.acts if act.id >= since and now - act.at < _UNREAD_FOR
    ]
    return min(filter(None, [*recent, details.get("act")]), default=None)


def look_for_namesakes(round_: Round, now: datetime) -> None:
    """Call this when a round gets its title. Starting again without someone must not pass them over unawares."""
    recent = queries.recent_rounds(round_, now - NAMESAKES_WITHIN)
    namesakes = [other for other in recent if round_.title.casefold() in _titles(other)]
    round_.namesake_id = namesakes[-1].id if namesakes else None
    # Whatever its title, any round may stand in for a void one, until one that began after the voiding is approved.
    starts = [other.started_at for other in recent if other.state is State.APPROVED]
    voided = [r for r in recent if r.state is State.VOID and all(start <= (r.ended_at or now) for start in starts)]
    told = {round_.organiser, *map(_identity, round_.roster)}
    for reason, earlier in ((News.LEFT_OUT, namesakes), (News.LEFT_OUT_AFTER_VOID, voided)):
        had_a_say = {_identity(m): m.user for other in earlier for m in voters(other) if not m.deactivated}
        for user in sorted(had_a_say[each] for each in had_a_say.keys() - told):
            queue(round_, Kind.NEWS, now, user=user, reason=reason)
        told |= had_a_say.keys()


def _titles(round_: Round) -> set[str]:
    """Its earlier ones too, or a round could be renamed to make way for its double."""
    earlier = (act.details.get("before", {}).get("title") for act in round_.acts)
    return {title.casefold() for title in (round_.title, *earlier) if title}


def _identity(member: Member) -> str:
    """Someone outside Slack has a new id in each round."""
    return member.address.lower() if member.address else member.user


def _audience(round_: Round) -> list[str]:
    return [member.user for member in round_.members if not member.deactivated] if has_a_ballot(round_) else []
