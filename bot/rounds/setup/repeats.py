"""Rounds that start again by themselves. The series always hangs on its latest round."""

from datetime import UTC, datetime, timedelta
from itertools import count
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, Report, queue
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, Selection, Terms, pot_of
from storage import queries
from storage.models import Round, State

PERIODS = {"weekly": relativedelta(weeks=1), "monthly": relativedelta(months=1), "quarterly": relativedelta(months=3)}
WAIT_AFTER_EXPIRY = timedelta(days=3)  # for the organiser to give more time, before the next round takes its place
_LOOK_AGAIN_AFTER = timedelta(minutes=15)


def begin(round_: Round, terms: Terms, now: datetime) -> None:
    if terms.repeat:
        # A recount or an extension changes the round, so the series keeps the terms that were chosen.
        round_.series = {
            "every": terms.repeat,
            "first_at": now.isoformat(),
            "seconds_to_answer": (terms.deadline - now).total_seconds(),
            "method": terms.method,
            "self_ratings": terms.self_ratings,
            "named": terms.selection.named,
            "excepted": terms.selection.excepted,
            "confirmed_large": len(round_.members) > MOST_WITHOUT_CONFIRMING,
        }
        round_.next_round_at = _next_start(round_, now)


def ask_for_next_if_due(round_: Round, now: datetime) -> None:
    if round_.series is None or round_.next_round_at is None or round_.next_round_at > now:
        return
    round_.next_round_at = now + _LOOK_AGAIN_AFTER
    if round_.state is State.EXPIRED and round_.ended_at and now < round_.ended_at + WAIT_AFTER_EXPIRY:
        return
    if queries.open_round(queries.session_of(round_), round_.channel) is None:
        queue(round_, Kind.NEXT_ROUND, now)
    elif not round_.series.get("waiting"):
        round_.series = {**round_.series, "waiting": True}
        queue(round_, Kind.REPORT, now, reason=Report.REPEAT_WAITS)


def selection(round_: Round) -> Selection | None:
    return Selection(tuple(round_.series["named"]), tuple(round_.series["excepted"])) if round_.series else None


def next_terms(round_: Round, head_count: int, now: datetime) -> Terms:
    series = round_.series or {}
    if head_count > MOST_WITHOUT_CONFIRMING and not series["confirmed_large"]:
        raise RefusalError(f"The team has grown to {head_count}, and a round that large needs your confirmation.")
    return Terms(
        title=round_.title,
        deadline=now + timedelta(seconds=series["seconds_to_answer"]),
        pot=pot_of(round_),
        method=series["method"],
        self_ratings=series["self_ratings"],
        majority_approves=round_.majority_approves,
    )


def hand_over(previous: Round, following: Round, now: datetime) -> None:
    following.series = {**(previous.series or {}), "waiting": False}
    following.next_round_at = _next_start(following, now)
    stop(previous)


def stop(round_: Round) -> None:
    round_.series = round_.next_round_at = None


def give_up(round_: Round, cause: str, now: datetime) -> None:
    stop(round_)
    queue(round_, Kind.REPORT, now, reason=Report.REPEAT_STOPPED, cause=cause)


def _next_start(round_: Round, now: datetime) -> datetime:
    """Counted from the first start on the organiser's clock, so that the 31st survives February."""
    series = round_.series or {}
    first = datetime.fromisoformat(series["first_at"]).astimezone(ZoneInfo(round_.timezone))
    starts = ((first + PERIODS[series["every"]] * steps).astimezone(UTC) for steps in count(1))
    return next(start for start in starts if start > now)
