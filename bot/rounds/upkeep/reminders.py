"""When members are reminded: twice at most to answer, twice at most to approve, and by day where time allows."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from bot.rounds.approving.verdicts import awaited, votes_on
from bot.rounds.collecting import witnesses
from bot.rounds.tasks import Kind, Nudge, queue
from storage.models import Member, Round
from storage.values import State

SHORTEST_ROUND_TO_REMIND = timedelta(minutes=20)
MORNING, EVENING = 8, 21


def plan(round_: Round, now: datetime) -> None:
    for member in round_.members:
        plan_for(member, now)


def plan_for(member: Member, now: datetime) -> None:
    member.remind_at = next((time for time in _times(member.round) if time > now), None)


def send_due(round_: Round, now: datetime) -> None:
    due = [member for member in round_.members if member.remind_at and member.remind_at <= now]
    waited_for = awaited(round_) if due else []
    for member in due:
        morning = _next_daytime(now, member.timezone)
        if now < morning < time_limit(round_):
            member.remind_at = morning
            continue
        if member in waited_for:
            nudge(member, now)
        plan_for(member, now)
    witnesses.review(round_, now, last_call_for=[member for member in due if member.remind_at is None])


def nudge(member: Member, now: datetime) -> None:
    reason = Nudge.APPROVE if member.round.state is State.PROPOSED else Nudge.ANSWER
    queue(member.round, Kind.NUDGE, now, user=member.user, reason=reason)


def still_applies(reason: Nudge, member: Member) -> bool:
    round_, table = member.round, member.round.proposal
    match reason:
        case Nudge.REMOVED:
            return member.removed
        case Nudge.REOPENED | Nudge.ADDED_BACK:
            return round_.state is State.COLLECTING and not member.removed
        case Nudge.EXCUSED:
            return round_.state in (State.COLLECTING, State.STALLED) and member.excused_by is not None
        case Nudge.OBJECTED:
            objects = table is not None and votes_on(table).get(member.user) is False
            return round_.state in (State.PROPOSED, State.APPROVED) and objects
        case Nudge.APPROVE:
            return round_.state is State.PROPOSED and bool(table and table.copies) and member in awaited(round_)
        case Nudge.ANSWER | Nudge.NEW_QUESTIONS:
            return round_.state is State.COLLECTING and member in awaited(round_)


def time_limit(round_: Round) -> datetime:
    """The time by which to approve, if a table stands, or else to answer."""
    return round_.proposal.expires_at if round_.proposal else round_.deadline


def _times(round_: Round) -> list[datetime]:
    length = round_.deadline - round_.collecting_since
    if round_.state is State.COLLECTING and length >= SHORTEST_ROUND_TO_REMIND:
        return [round_.collecting_since + length * part for part in (0.5, 0.85)]
    if round_.state is State.PROPOSED and round_.proposal:
        patience = min(max(length / 2, timedelta(hours=2)), timedelta(days=2))
        return sorted([round_.proposal.created_at + patience, round_.proposal.expires_at - timedelta(days=1)])
    return []


def _next_daytime(now: datetime, timezone: str) -> datetime:
    local = now.astimezone(ZoneInfo(timezone))
    if MORNING <= local.hour < EVENING:
        return now
    day = local + timedelta(days=local.hour >= EVENING)
    return day.replace(hour=MORNING, minute=0, second=0, microsecond=0).astimezone(UTC)
