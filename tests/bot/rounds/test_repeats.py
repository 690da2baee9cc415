"""When the next round of a series starts, and with whom."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats, starting
from bot.rounds.tasks import Kind, Report
from bot.rounds.terms import Person, Selection, Terms
from storage import queries
from storage.values import Affiliation, State
from tests.support.ballots import NOW, USERS, queued

PEOPLE = [Person(user, user) for user in USERS]
GUESTS = [Person(user, user, affiliation=Affiliation.GUEST) for user in ("Named", "Ticked", "Unasked")]
NEXT_WEEK = NOW + timedelta(days=7)


def begin(session, people=PEOPLE[:3], *, now=NOW, zone="UTC", title="Kudos", repeat="weekly", **terms):
    terms = Terms(title, now + timedelta(hours=2), repeat=repeat, **terms)
    return starting.start(session, "T1", "C1", Person("Boss", "Boss", timezone=zone), terms, people, now)


def follow(round_, people=PEOPLE[:3]):
    round_.state = State.APPROVED
    starting.start_next(round_, people, round_.next_round_at)
    return queries.channel_rounds(queries.session_of(round_), "T1", "C1")[0]


@pytest.mark.parametrize(
    ("repeat", "starts"),
    [
        ("weekly", ["02-06 23:30", "02-13 23:30"]),
        ("monthly", ["02-27 23:30", "03-30 22:30"]),
        ("quarterly", ["04-29 22:30", "07-30 22:30"]),
    ],
)
def test_a_series_keeps_its_day_and_hour_on_the_organisers_clock(session, repeat, starts):
    half_past_midnight_on_the_31st = datetime(2027, 1, 30, 23, 30, tzinfo=UTC)
    first = begin(session, now=half_past_midnight_on_the_31st, zone="Europe/Berlin", repeat=repeat)
    second = follow(first)
    assert [f"{moment:%m-%d %H:%M}" for moment in (second.started_at, second.next_round_at)] == starts
    assert (first.series, first.next_round_at, second.choices) == (None, None, first.choices)


@pytest.mark.parametrize(("title", "kept"), [("Kudos", "Kudos"), ("x" * 80, "x" * 66 + "…")])
def test_each_round_has_the_organisers_date_once_in_a_title_that_still_fits(session, title, kept):
    second = follow(begin(session, title=title, zone="Pacific/Honolulu"))
    assert [second.title, follow(second).title] == [f"{kept} (2027-01-{day})" for day in (17, 24)]


def test_a_series_enrols_only_the_guests_who_were_named_or_ticked(session):
    selection = Selection(named=("Named",), guests=("Ticked",))
    second = follow(begin(session, selection=selection), PEOPLE[:2] + GUESTS)
    assert {member.user for member in second.members} == {*USERS[:2], "Named", "Ticked"}
    assert repeats.selection(second) == selection
    assert queued(second, Kind.CHECK_PEOPLE)


def test_a_series_from_before_guests_were_ticked_keeps_only_those_it_has(session):
    first = begin(session, PEOPLE[:2] + GUESTS[:1])
    first.series = replace(first.series, guests=None)
    assert repeats.selection(first) == Selection()
    assert {member.user for member in follow(first, PEOPLE[:2] + GUESTS).members} == {*USERS[:2], "Named"}


@pytest.mark.parametrize(("before", "after"), [(3, 20), (21, 22)])
def test_a_series_grows_by_itself_up_to_twenty_or_if_it_began_larger(session, before, after):
    assert len(follow(begin(session, PEOPLE[:before]), PEOPLE[:after]).members) == after


def test_a_series_that_grows_past_twenty_needs_a_confirmation(session):
    with pytest.raises(RefusalError, match="grown to 21"):
        follow(begin(session, PEOPLE[:20]), PEOPLE[:21])


def test_nothing_follows_a_round_that_is_open_again_or_no_longer_repeats(session):
    first = begin(session)
    starting.start_next(first, PEOPLE[:3], NEXT_WEEK)
    first.state = State.APPROVED
    repeats.stop(first)
    starting.start_next(first, PEOPLE[:3], NEXT_WEEK)
    repeats.could_not_start(first, "I'm not in this channel.", NEXT_WEEK)
    assert (list(queries.channel_rounds(session, "T1", "C1")), queued(first, Kind.REPORT)) == ([first], [])


def test_the_next_round_waits_for_an_open_one_and_the_organiser_is_told_once(make_play):
    play = make_play(repeat="weekly", deadline=NOW + timedelta(days=9))
    assert play.wait(days=7, seconds=-1).queued(Kind.REPORT) == []
    assert play.wait(seconds=1).round.next_round_at == NEXT_WEEK + timedelta(minutes=15)
    assert play.wait(hours=1).queued(Kind.REPORT) == [{"reason": Report.REPEAT_WAITS}]
    assert not play.queued(Kind.NEXT_ROUND)
    assert follow(play.round).series.waiting is False


def test_the_organiser_is_told_why_a_series_fails_and_why_it_stopped(session):
    first = begin(session)
    repeats.could_not_start(first, "archived", NEXT_WEEK)
    repeats.could_not_start(first, "too few", NEXT_WEEK + timedelta(days=30))
    reports = {task["reason"]: task["cause"] for task in queued(first, Kind.REPORT)}
    assert reports == {Report.REPEAT_FAILS: "archived", Report.REPEAT_STOPPED: "too few"}
    assert queued(first, Kind.EDIT_ANNOUNCEMENT)
