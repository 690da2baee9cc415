from calendar import monthrange
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.setup.deadlines import grammar, parse_deadline, read_deadline
from bot.text import sentence

BERLIN = "Europe/Berlin"
MONDAY = "2027-01-11 10:00"
FRIDAY = "2027-03-26 10:00"  # two days before Europe's clocks go forward


def at(wall_clock, zone=BERLIN):
    return datetime.fromisoformat(wall_clock).replace(tzinfo=ZoneInfo(zone)).astimezone(UTC)


PLAIN = {
    MONDAY: {
        "01-11 10:00:30": ["30s"],
        "01-11 10:45": ["45m", "45 min"],
        "01-11 11:30": ["in 1.5 hours", "1h30m", "in 1h30", "1 hour and 30 minutes"],
        "01-11 17:30": ["17h30", "17:30", "5:30 p.m.", "today at 17.30"],
        "01-11 22:00": ["half a day"],
        "01-11 23:59": ["eod", "end of the day", "tonight", "midnight"],
        "01-12 09:00": ["9am", "tomorrow 9:00", "09:00 tomorrow"],
        "01-12 22:00": ["1d12h", "1,5 days"],
        "01-14 10:00": ["3d", "3 business days", "three days", "３ｄ", "٣d", "3d."],
        "01-15 17:00": ["friday 17h", "Fri, 5pm", "5pm on Friday", "friday 11am ET", "2027-01-15T16:00Z"],
        "01-15 23:59": ["friday CET", "friday midnight", "eod friday", "end of week", "15/01", "1/15/2027", "15.1."],
        "01-16 02:00": ["friday 5pm Pacific time"],
        "01-16 00:59": ["2027-01-15 UTC", "Friday 15 January, Europe/London"],
        "01-18 10:00": ["a week", "5 working days"],
        "01-22 23:59": ["friday next week", "end of next week", "January 22nd, 2027"],
        "01-31 23:59": ["31 Jan 27", "end of month", "end of January"],
        "02-05 23:59": ["the 5th", "by the 5th of Feb"],
        "02-11 10:00": ["1 month", "1mo"],
        "03-31 23:59": ["end of quarter"],
        "12-31 23:59": ["31.12.2027"],
    },
    FRIDAY: {
        "03-26 12:00": ["friday noon"],
        "03-26 17:00": ["Friday, 5pm", "17:00 friday"],
        "03-29 11:00": ["3d"],
        "03-29 10:00": ["1 business day"],
        "03-29 23:59": ["monday", "next monday", "2027-03-29"],
        "04-02 08:00": ["friday 8am"],
        "04-05 09:30": ["2027-04-05 9:30", "2027-04-05 9:30 cet", "5 April 7:30am UTC", "5 April 10:30 UTC+3"],
    },
    "2026-12-31 20:00": {"01-01 09:00": ["9am"], "01-05 23:59": ["Jan 5"]},
    "2027-12-31 10:00": {"12-31 23:59": ["Dec 31", "the 31st"]},
}


@pytest.mark.parametrize(
    ("now", "text", "meant"),
    [(now, text, meant) for now, rows in PLAIN.items() for meant, texts in rows.items() for text in texts],
)
def test_a_deadline_in_the_grammar_is_read_on_the_organisers_clock(now, text, meant):
    assert parse_deadline(text, at(now), BERLIN) == at(f"2027-{meant}")


@pytest.mark.parametrize(
    ("zone", "name"),
    [
        ("Asia/Kolkata", "IST"),
        ("Europe/Dublin", "IST"),
        ("America/New_York", "ET"),
        ("America/New_York", "EST"),
        ("America/Phoenix", "MT"),
        ("Asia/Shanghai", "CST"),
        ("Asia/Singapore", "SGT"),
        ("Europe/London", "GMT"),
    ],
)
def test_an_abbreviation_that_fits_means_the_organisers_own_zone(zone, name):
    assert parse_deadline(f"friday 5pm {name}", at("2027-07-05 10:00", zone), zone) == at("2027-07-09 17:00", zone)


@pytest.mark.parametrize(
    ("text", "likeliest", "doubt"),
    [
        ("Jan 10", "2028-01-10 23:59", "has passed this year"),
        ("1m", "2027-01-11 10:01", "minutes or months"),
        ("12m", "2027-01-11 10:12", "minutes or months"),
        ("3", "2027-01-14 10:00", "no unit"),
        ("04/02", "2027-02-04 23:59", "day or the month first"),
        ("17.10", "2027-10-17 23:59", "a date or a time"),
        ("1h30", "2027-01-11 11:30", "a length or a time"),
        ("friday 5", "2027-01-15 17:00", "morning or the afternoon"),
        ("friday 12am", "2027-01-15 23:59", "start or the end"),
        ("friday 16 Jan", "2027-01-16 23:59", "another day of the week"),
        ("next friday", "2027-01-22 23:59", "this week or the next"),
        ("next week", "2027-01-22 23:59", "names no day"),
        ("friday 5pm IST", "2027-01-15 12:30", "several time zones"),
        ("friday 5pm London time", "2027-01-15 18:00", "names a city"),
        ("friday 11am New York", "2027-01-15 17:00", "names a city"),
        ("before friday", "2027-01-15 23:59", "start or the end"),
        ("firday", "2027-01-15 23:59", "not in a form"),
        ("28 March 02:30", "2027-03-28 03:30", "clocks change"),
        ("Freitag", "2027-01-15 23:59", "not in a form"),
        ("завтра", "2027-01-12 23:59", "not in a form"),
        ("demain 17:00", "2027-01-12 17:00", "not in a form"),
    ],
)
def test_a_guess_is_put_to_the_person_and_holds_once_confirmed(text, likeliest, doubt):
    with pytest.raises(ConfirmationError, match=f"“{text}”. .*{doubt}.* at {likeliest[-5:]}"):
        parse_deadline(text, at(MONDAY), BERLIN)
    assert parse_deadline(text, at(MONDAY), BERLIN, confirmed=True) == at(likeliest)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("a week", "01-21 10:00"),
        ("by two days", "01-16 10:00"),
        ("2d.", "01-16 10:00"),
        ("+2 more days", "01-16 10:00"),
        ("1 month", "02-14 10:00"),
        ("2 business days", "01-18 10:00"),
        ("the deadline by 2 days please", "01-16 10:00"),
        ("на 2 дня", "01-16 10:00"),
        ("monday", "01-18 23:59"),
        ("until friday", "01-15 23:59"),
        ("in 2 Tagen", "01-16 10:00"),
    ],
)
def test_an_extension_adds_a_length_to_the_present_deadline(text, meant):
    reading = read_deadline(text, at(MONDAY), BERLIN, counted_from=at("2027-01-14 10:00"))
    assert reading.value == at(f"2027-{meant}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0s", "already passed"),
        ("yesterday", "already passed"),
        ("today 9am", "already passed"),
        ("-3d", "can't read"),
        ("soonish", "can't read"),
        ("2027-02-30", "can't read"),
        ("9999-12-31", "can't read"),
        ("999999999w", "more than a year"),
        ("999999999 months", "more than a year"),
    ],
)
def test_an_impossible_deadline_is_refused_and_quoted(text, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        parse_deadline(text, at(MONDAY), BERLIN, confirmed=True)
    assert f"“{text}”" in str(sentence(refusal.value))


# Clocks that change at 02:00, at midnight, at 23:00, by half an hour and never, on both sides of the date line.
zones = st.sampled_from(
    [BERLIN, "America/New_York", "America/Santiago", "America/Nuuk", "Australia/Lord_Howe", "Pacific/Kiritimati"]
)
EDGES = ["01-31", "02-28", "03-14", "03-28", "04-04", "09-05", "10-03", "10-31", "11-07", "12-31"]
moments = st.builds(
    lambda edge, year, minutes: at(f"{year}-{edge} 00:00", "UTC") + timedelta(minutes=minutes, seconds=1),
    st.sampled_from(EDGES),
    st.sampled_from([2027, 2028]),
    st.integers(-8 * 1440, 1440),
)


@given(moments, zones, st.integers(1, 9), st.sampled_from(["%Y-%m-%d", "%d %B", "%b %d, %Y", "%A %d %b"]))
def test_a_day_means_its_last_minute(now, zone, ahead, form):
    day = now.astimezone(ZoneInfo(zone)).date() + timedelta(ahead)
    deadline = parse_deadline(day.strftime(form), now, zone)
    days = [(deadline + timedelta(minutes=more)).astimezone(ZoneInfo(zone)).date() for more in (0, 1)]
    assert days == [day, day + timedelta(1)]


@given(moments, zones, st.sampled_from(["", "Mon", "Sat", "Sun"]), st.integers(0, 23))
def test_a_time_is_the_next_that_the_organisers_clock_shows_or_else_in_doubt(now, zone, weekday, hour):
    reading = read_deadline(f"{weekday} {hour:02}:30", now, zone)
    half_hours = [now.replace(minute=0, second=0) + timedelta(minutes=30 * step) for step in range(9 * 48)]
    shown = [(moment, moment.astimezone(ZoneInfo(zone))) for moment in half_hours if moment > now]
    if reading.doubt:
        around = [(reading.value + timedelta(hours=h)).astimezone(ZoneInfo(zone)).utcoffset() for h in (-2, 2)]
        assert around[0] != around[1]
    else:
        fitting = (m for m, local in shown if local.time() == time(hour, 30) and weekday in ("", f"{local:%a}"))
        assert reading.value == next(fitting)


@given(moments, zones, st.integers(1, 11))
def test_months_keep_the_day_or_stop_at_the_months_end(now, zone, months):
    now = now.astimezone(ZoneInfo(zone)).replace(hour=12)
    found = parse_deadline(f"{months} months", now.astimezone(UTC), zone).astimezone(ZoneInfo(zone))
    assert (found.year - now.year) * 12 + found.month - now.month == months
    assert (found.day, found.time()) == (min(now.day, monthrange(found.year, found.month)[1]), now.time())


@given(
    st.lists(
        st.sampled_from(
            [
                "0",
                "5",
                "31",
                "9999",
                "13:61",
                "h",
                "m",
                ".",
                "/",
                "-",
                "th",
                "feb",
                "fri",
                "next",
                "end",
                "week",
                "pm",
                "utc",
                "+",
                "t",
            ]
        ),
        max_size=6,
    )
)
def test_any_text_gives_a_moment_or_nothing(pieces):
    for text in ("".join(pieces), " ".join(pieces)):
        reading = grammar.read(text, at(MONDAY), ZoneInfo(BERLIN))
        assert reading is None or reading.value.tzinfo is UTC
