"""Rounds that start again by themselves. A series is stored on its latest round."""

import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import count
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.tasks import Kind, Report, queue
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, TITLE_LENGTH, Selection, Terms, pot_of
from storage.models import Round
from storage.values import OPEN_STATES, Series

PERIODS = {"weekly": relativedelta(weeks=1), "monthly": relativedelta(months=1), "quarterly": relativedelta(months=3)}
PATIENCE = timedelta(days=30)  # how long a series tries to start its next round before it stops
_LOOK_AGAIN_AFTER = timedelta(minutes=15)


def begin(round_: Round, terms: Terms, now: datetime) -> None:
    if terms.repeat:
        round_.series = Series(
            every=terms.repeat,
            first_at=now,
            seconds_to_answer=(terms.deadline - now).total_seconds(),
            method=terms.method,
            self_ratings=terms.self_ratings,
            named=terms.selection.named,
            excepted=terms.selection.excepted,
            guests=terms.selection.guests,
            confirmed_large=len(round_.members) > MOST_WITHOUT_CONFIRMING,
        )
        round_.next_round_at = _next_start(round_, round_.series, now)


def ask_for_next_if_due(round_: Round, now: datetime) -> None:
    if round_.series is None or round_.next_round_at is None or round_.next_round_at > now:
        return
    round_.next_round_at = now + _LOOK_AGAIN_AFTER
    if round_.state not in OPEN_STATES:
        queue(round_, Kind.NEXT_ROUND, now)
    elif not round_.series.waiting:
        round_.series = replace(round_.series, waiting=True)
        queue(round_, Kind.REPORT, now, reason=Report.REPEAT_WAITS)


def selection(round_: Round) -> Selection | None:
    series = round_.series
    return Selection(series.named, series.excepted, series.guests or ()) if series else None


def next_terms(round_: Round, series: Series, head_count: int, now: datetime) -> Terms:
    if head_count > MOST_WITHOUT_CONFIRMING and not series.confirmed_large:
        raise RefusalError(f"The team has grown to {head_count}, and a round that large needs your confirmation.")
    date = f" ({now.astimezone(ZoneInfo(round_.timezone)):%Y-%m-%d})"  # tells the rounds of a series apart
    return Terms(
        title=one_line(series.title or round_.title, TITLE_LENGTH - len(date)) + date,
        deadline=now + timedelta(seconds=series.seconds_to_answer),
        pot=pot_of(round_),
        method=series.method,
        self_ratings=series.self_ratings,
        majority_approves=round_.majority_approves,
        base=round_.base,
        brief=round_.brief,
    )


def pass_on(previous: Round, series: Series, following: Round, now: datetime) -> None:
    following.series = replace(series, title=series.title or previous.title, waiting=False, failing_since=None)
    following.next_round_at = _next_start(following, series, now)
    stop(previous)


def retitle(round_: Round) -> None:
    """The later rounds take this one's new title, with their own dates."""
    if round_.series:
        round_.series = replace(round_.series, title=re.sub(r" \(\d{4}-\d\d-\d\d\)$", "", round_.title))


def stop(round_: Round) -> None:
    round_.series = round_.next_round_at = None


def could_not_start(round_: Round, cause: str, now: datetime) -> None:
    """Most causes pass, as when the bot is invited back. So the series keeps trying, and says so once."""
    if round_.series is None:
        return
    if round_.series.failing_since is None:
        round_.series = replace(round_.series, failing_since=now)
        queue(round_, Kind.REPORT, now, reason=Report.REPEAT_FAILS, cause=cause)
    elif now - round_.series.failing_since >= PATIENCE:
        stop(round_)
        queue(round_, Kind.REPORT, now, reason=Report.REPEAT_STOPPED, cause=cause)
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)


def _next_start(round_: Round, series: Series, now: datetime) -> datetime:
    """Counted from the first start on the organiser's clock, so that the 31st survives February."""
    first = series.first_at.astimezone(ZoneInfo(series.timezone or round_.timezone))
    starts = ((first + PERIODS[series.every] * steps).astimezone(UTC) for steps in count(1))
    return next(start for start in starts if start > now)
