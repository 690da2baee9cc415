"""Rounds that start again by themselves. A series is stored on its latest round."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from enum import Enum, auto
from itertools import count, pairwise
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from bot.rounds.audit import Operation
from bot.rounds.options import Changes, read_options
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup.deadlines import DEFAULT_LENGTH
from bot.rounds.tasks import Kind, Report, queue
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, TITLE_LENGTH, Selection, Terms, check_terms, pot_of, terms_of
from storage import queries
from storage.models import Round
from storage.values import OPEN_STATES, Affiliation, Series, State

PERIODS = {
    "weekly": relativedelta(weeks=1),
    "2w": relativedelta(weeks=2),
    "monthly": relativedelta(months=1),
    "quarterly": relativedelta(months=3),
}
PATIENCE = timedelta(days=30)  # how long a series tries to start its next round before it stops
_LOOK_AGAIN_AFTER = timedelta(minutes=15)
_TIME_ENOUGH = timedelta(days=1)  # to answer


class WhySeries(Enum):
    ANOTHER_REPEATS = auto()
    GROWN = auto()
    NEXT_CANNOT_HOLD = auto()
    NO_SERIES = auto()
    SAME_PEOPLE = auto()


def begin(round_: Round, terms: Terms, now: datetime) -> None:
    """The later rounds start and close on the same days as this one."""
    if terms.repeat is None:
        return
    session = queries.session_of(round_)
    if round_.channel and (other := queries.repeating_round(session, round_.workspace, round_.channel)):
        raise RefusalError(WhySeries.ANOTHER_REPEATS, "repeat", title=other.title)
    round_.series = Series(
        every=terms.repeat,
        first_at=round_.started_at,
        seconds_to_answer=(terms.deadline - round_.started_at).total_seconds(),
        method=terms.method,
        self_ratings=terms.self_ratings,
        named=terms.selection.named,
        excepted=terms.selection.excepted,
        guests=(*terms.selection.guests, *(person.user for person in terms.selection.addressed)),
        confirmed_large=len(round_.members) > MOST_WITHOUT_CONFIRMING,
    )
    round_.next_round_at = start_after(round_, round_.series, now)


def set_period(round_: Round, terms: Terms, now: datetime) -> None:
    """For a round that has started. It repeats as it is now, with those who were added and without the removed."""
    if terms.repeat is None:
        stop(round_)
    elif series := round_.series:
        opens, closes = _slot(round_, series, round_.started_at)  # the new period counts from this round
        round_.series = replace(_anchored(series, opens, closes), every=terms.repeat, waiting=False)
        round_.next_round_at = start_after(round_, round_.series, now)
    else:
        chosen = round_.choices
        people = Selection(chosen.named, chosen.excepted) if chosen else Selection()
        added = {user for act in round_.acts if act.kind == Operation.ADD for user in act.details["users"]}
        kept = [m.user for m in round_.members if m.user in added or m.affiliation is not Affiliation.COLLEAGUE]
        people = people.including(kept)
        people = people.without([member.user for member in round_.roster if member.removed])
        if chosen and round_.state is not State.COLLECTING:  # the deadline may have been cut short
            terms = replace(terms, deadline=round_.started_at + timedelta(seconds=chosen.seconds_to_answer))
        begin(round_, replace(terms, selection=people), now)
    round_.due_at = now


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


def planned_terms(round_: Round, series: Series, start: datetime) -> Terms:
    """The next round's, with no date in the title. However late it starts, it closes on the series' own day."""
    deadline = next(
        closes
        for (opens, closes), (next_opens, _) in pairwise(_timetable(round_, series))
        if next_opens > start and closes - start >= min(_TIME_ENOUGH, (closes - opens) / 2)
    )
    # A series from before guests were ticked keeps those whom it already has.
    outsiders = tuple(member.user for member in round_.members if member.affiliation is not Affiliation.COLLEAGUE)
    guests = outsiders if series.guests is None else series.guests
    terms = replace(
        terms_of(round_),
        title=series.title or round_.title,
        deadline=deadline,
        method=series.method,
        self_ratings=series.self_ratings,
        selection=Selection(series.named, series.excepted, guests),
    )
    return replace(terms, **read_options(series.changes, pot_of(round_)))


def next_terms(round_: Round, series: Series, head_count: int, now: datetime) -> Terms:
    if head_count > MOST_WITHOUT_CONFIRMING and not series.confirmed_large:
        raise RefusalError(WhySeries.GROWN, people=head_count)
    terms = planned_terms(round_, series, now)
    date = f" ({now.astimezone(ZoneInfo(round_.timezone)):%Y-%m-%d})"  # tells the rounds of a series apart
    return replace(terms, title=one_line(terms.title, TITLE_LENGTH - len(date)) + date, repeat=None)


def pass_on(previous: Round, series: Series, following: Round, now: datetime) -> None:
    terms = planned_terms(previous, series, now)
    following.series = replace(
        series,
        title=terms.title,
        method=terms.method,
        self_ratings=terms.self_ratings,
        changes={},
        waiting=False,
        failing_since=None,
    )
    following.next_round_at = start_after(following, series, now)
    stop(previous)


def follow(round_: Round, changes: Changes) -> None:
    """The later rounds take what was edited in this one, and a new title with their own dates."""
    if series := round_.series:
        own: Changes = {name: changes[name] for name in ("method", "self_ratings") if name in changes}
        if "title" in changes:
            own["title"] = re.sub(r" \(\d{4}-\d\d-\d\d\)$", "", round_.title)
        round_.series = replace(series, changes={n: t for n, t in series.changes.items() if n not in changes}, **own)
        try:
            if round_.series.changes:
                check_terms(planned_terms(round_, round_.series, round_.started_at), len(round_.members))
        except RefusalError as cause:
            raise RefusalError(WhySeries.NEXT_CANNOT_HOLD, cause.topic, cause=cause) from cause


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


def start_after(round_: Round, series: Series, moment: datetime) -> datetime:
    return next(opens for opens, _ in _timetable(round_, series) if opens > moment)


def closing_at(round_: Round, series: Series, start: datetime, deadline: datetime) -> Series:
    """The series, with the round that starts then, and so each after it, closing on another day."""
    return _anchored(series, _slot(round_, series, start)[0], deadline)


def _anchored(series: Series, opens: datetime, closes: datetime) -> Series:
    return replace(series, first_at=opens, seconds_to_answer=(closes - opens).total_seconds())


def _slot(round_: Round, series: Series, start: datetime) -> tuple[datetime, datetime]:
    return next(slot for slot, following in pairwise(_timetable(round_, series)) if following[0] > start)


def _timetable(round_: Round, series: Series) -> Iterator[tuple[datetime, datetime]]:
    """When each round opens and closes. All count from the first, so that the 31st survives February."""
    zone, period = ZoneInfo(series.timezone or round_.timezone), PERIODS[series.every]
    length = timedelta(seconds=series.seconds_to_answer)
    opens, closes = series.first_at.astimezone(zone), (series.first_at + length).astimezone(zone)
    ends_a_month = period.months and (closes + timedelta(days=1)).day == 1
    for steps in count():
        deadline = (closes + period * steps + relativedelta(day=31 if ends_a_month else None)).astimezone(UTC)
        start, least = (opens + period * steps).astimezone(UTC), min(length, DEFAULT_LENGTH)
        is_squeezed = deadline - start < least - timedelta(hours=1)  # by a short month, and not just by summer time
        yield (deadline - least if is_squeezed or deadline <= start else start), deadline
