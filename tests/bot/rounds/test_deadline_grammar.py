"""Each part of the deadline grammar at its edges. A row gives the value, and a few words of the doubt if any."""

from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import pytest

from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.setup.deadlines import grammar, guessing, parse_deadline
from bot.rounds.setup.deadlines.days import read_day
from bot.rounds.setup.deadlines.guessing import in_english
from bot.rounds.setup.deadlines.times import read_time
from bot.rounds.setup.deadlines.zones import read_zone
from bot.text import joined

BERLIN = ZoneInfo("Europe/Berlin")
WEDNESDAY = date(2027, 5, 12)
NOW = datetime(2027, 5, 12, 8, tzinfo=UTC)  # 10:00 in Berlin
SATURDAY_NOON = datetime(2027, 5, 15, 10, tzinfo=UTC)


def check(reading, value, doubt):
    assert (reading and reading.value) == value
    found = reading and reading.doubt
    assert doubt in str(joined(found)) if doubt else found is None


def in_berlin(wall_clock):
    return wall_clock and datetime.fromisoformat(wall_clock).replace(tzinfo=BERLIN)


@pytest.mark.parametrize(
    ("texts", "day", "doubt"),
    [
        (["today", "wed", "this wednesday", "12th", "12 may", "wed. 12 may"], "2027-05-12", None),
        (["day after tomorrow", "fri.", "coming friday", "friday this week", "eow", "week end"], "2027-05-14", None),
        (["this week"], "2027-05-14", "names no day"),
        (["tue", "next tuesday", "next week tuesday", "tuesday next week"], "2027-05-18", None),
        (["next wednesday"], "2027-05-19", None),
        (["next thursday"], "2027-05-20", "this week or the next"),
        (["friday 20 may"], "2027-05-20", "another day of the week"),
        (["31st", "eom", "month end", "end may", "31/5", "5-31", "31.5.27", "2027/5/31"], "2027-05-31", None),
        (["1st", "1jun", "jun-1", "1. jun. 2027", "2027.06.01"], "2027-06-01", None),
        (["6/6", "6.6.2027"], "2027-06-06", None),
        (["11th"], "2027-06-11", None),
        (["eoq", "end next month", "end june"], "2027-06-30", None),
        (["next month"], "2027-06-30", "names no day"),
        (["end next quarter"], "2027-09-30", None),
        (["eoy", "end dec"], "2027-12-31", None),
        (["end next year"], "2028-12-31", None),
        (["end april"], "2028-04-30", None),
        (["11 may"], "2028-05-11", "passed this year"),
        (["6/7", "7/6", "6/7/27"], "2027-06-07", "day or the month first"),
        (["5/12", "12/5/2027"], "2027-05-12", "day or the month first"),
        (["4/6/2027"], "2027-06-04", "day or the month first"),
        (["4/6/28"], "2028-04-06", "day or the month first"),
        (["13/6/28", "13 june 2028", "2028-06-13"], "2028-06-13", None),
        (["0th", "32nd", "13/13", "30 feb", "fr", "week", "june", "next june", "end time", "5 bananas"], None, None),
    ],
)
def test_a_day_typed_on_a_wednesday(texts, day, doubt):
    for text in texts:
        check(read_day(text, WEDNESDAY), day and date.fromisoformat(day), doubt)


@pytest.mark.parametrize(
    ("today", "text", "day", "doubt"),
    [
        ("2027-05-14", "end week", "2027-05-14", None),
        ("2027-05-15", "end week", "2027-05-21", "at a weekend"),
        ("2027-06-12", "31st", "2027-06-30", "past the end of that month"),
        ("2027-06-12", "end quarter", "2027-06-30", None),
        ("2027-01-12", "end year", "2027-12-31", None),
        ("2027-07-12", "11 jan", "2028-01-11", None),
        ("2027-07-12", "12 jan", "2028-01-12", "passed this year"),
    ],
)
def test_a_day_typed_near_the_end_of_a_period(today, text, day, doubt):
    check(read_day(text, date.fromisoformat(today)), date.fromisoformat(day), doubt)


@pytest.mark.parametrize(
    ("texts", "clock", "doubt"),
    [
        (["noon", "12pm", "12:00", "12h"], time(12), None),
        (["12:30am", "0:30", "00:30:00"], time(0, 30), None),
        (["11 p.m.", "23:00"], time(23), None),
        (["07:15", "7:15am"], time(7, 15), None),
        (["8:00"], time(8), None),
        (["1:15"], time(13, 15), "morning or the afternoon"),
        (["7:15"], time(19, 15), "morning or the afternoon"),
        (["17"], time(17), "took for the hour"),
        (["evening"], time(21), "names no hour"),
        (["12am"], time.max, "start or the end"),
        (["13pm", "24:30", "17:60", "15.01"], None, None),
    ],
)
def test_a_time_of_day(texts, clock, doubt):
    for text in texts:
        check(read_time(text), clock, doubt)


@pytest.mark.parametrize(
    ("word", "own", "hours_in_may", "doubt"),
    [
        ("gmt", "Europe/Berlin", 0, None),
        ("z", "Europe/Berlin", 0, None),
        ("utc-3", "Europe/Berlin", -3, None),
        ("+05:30", "Europe/Berlin", 5.5, None),
        ("-0330", "Europe/Berlin", -3.5, None),
        ("+3", "Europe/Berlin", None, None),  # as likely three more of something
        ("+03", "Europe/Istanbul", None, None),
        ("asia/tokyo", "Europe/Berlin", 9, None),
        ("asia/atlantis", "Europe/Berlin", None, None),
        ("est", "Europe/Berlin", -4, None),
        ("cst", "Europe/Berlin", -5, "took America/Chicago"),
        ("eastern", "Europe/Berlin", -4, "several time zones"),
        ("tokyo", "Europe/Berlin", 9, "names a city"),
        ("ist", "Asia/Colombo", 5.5, None),
        ("cst", "Asia/Singapore", 8, None),
        ("nzt", "Pacific/Auckland", 12, None),
        ("at", "America/Halifax", -3, None),
        ("adt", "America/Halifax", -3, None),
    ],
)
def test_a_time_zone(word, own, hours_in_may, doubt):
    reading = read_zone(word, ZoneInfo(own), 2027)
    assert (reading and reading.value.utcoffset(NOW).total_seconds() / 3600) == hours_in_may
    check(reading, reading and reading.value, doubt)


@pytest.mark.parametrize(
    ("texts", "moment", "doubt"),
    [
        (["13m", "(13 minutes)", '"Deadline: in 13 minutes!"', "780s"], "2027-05-12 10:13", None),
        (["2 days from now", "another 2 days", "two days more", "1 day, 24 hours"], "2027-05-14 10:00", None),
        (["half an hour"], "2027-05-12 10:30", None),
        (["6m"], "2027-05-12 10:06", "minutes or months"),
        (["3 weekdays"], "2027-05-17 10:00", None),
        (["a fortnight", "2w"], "2027-05-26 10:00", None),
        (["6 months"], "2027-11-12 10:00", None),
        (["1 year"], "2028-05-12 10:00", None),
        (["7h30"], "2027-05-12 17:30", "a length or a time"),
        (["in 8h30", "+8h30", "For 8h30"], "2027-05-12 18:30", None),
        (["8h30"], "2027-05-13 08:30", None),
        (["10:00"], "2027-05-13 10:00", None),
        (["wed 10:00"], "2027-05-19 10:00", None),
        (["today 9am", "this wed 9am", "wed 12 may 9am"], "2027-05-12 09:00", None),
        (["fri,5pm", "friday (5pm)", "friday UTC 3pm", "2027-05-14T17:00"], "2027-05-14 17:00", None),
        (["11pm Pacific/Honolulu"], "2027-05-12 11:00", None),  # where it is still Tuesday
        (["31 October 02:30"], "2027-10-31 02:30", "clocks change"),
        (["", "the", "utc", "1.5 months", "2d soon", "0001-01-01", "1d " * 21], None, None),
    ],
)
def test_a_whole_deadline(texts, moment, doubt):
    later_of_two = moment and in_berlin(moment).replace(fold=1).astimezone(UTC)
    for text in texts:
        check(grammar.read(text, NOW, BERLIN), later_of_two, doubt)


@pytest.mark.parametrize(
    ("text", "moment", "doubt"),
    [
        ("1 business day", "2027-05-17 12:00", None),
        ("8h30", "2027-05-15 20:30", "a length or a time"),
        ("2", "2027-05-17 12:00", "no unit"),
        ("before 2 days", "2027-05-17 12:00", "start or the end"),
        ("17:00", "2027-05-12 17:00", None),
        ("wednesday", "2027-05-19 23:59", None),
        ("friday", "2027-05-14 23:59", None),
    ],
)
def test_a_deadline_typed_on_wednesday_to_extend_one_on_saturday(text, moment, doubt):
    check(grammar.read(text, NOW, BERLIN, SATURDAY_NOON), in_berlin(moment), doubt)


@pytest.mark.parametrize(
    ("text", "english"),
    [
        ("bis Freitag 17 Uhr", "by friday 17h"),
        ("明日までに", "tomorrow"),
        ("내일까지", "tomorrow"),
        ("do 5 maja", "by 5 may"),
        ("5 maj Soonish", "5 may soonish"),
    ],
)
def test_days_and_months_are_put_into_english(text, english):
    assert in_english(text) == english


@pytest.mark.parametrize(
    ("text", "counted_from", "moment"),
    [
        ("in 2 Stunden", None, "2027-05-12 12:00"),
        ("in 2 Stunden", SATURDAY_NOON, "2027-05-15 14:00"),
        ("in 2 Tagen", SATURDAY_NOON, "2027-05-17 12:00"),
        ("übermorgen", SATURDAY_NOON, "2027-05-14 23:59"),
        ("2027年6月1日", None, "2027-06-01 23:59"),
        ("2027年6月1日 17:00", SATURDAY_NOON, "2027-06-01 17:00"),
        ("2027年6月1日 00:30", None, "2027-06-01 00:30"),
        ("2027-06-01 17:00:30 +0300", None, "2027-06-01 16:00:30"),
        ("March", None, "2028-03-12 23:59"),
        ("tommorow", None, "2027-05-13 23:59"),
    ],
)
def test_a_deadline_outside_the_grammar_is_only_ever_a_guess(text, counted_from, moment):
    check(guessing.guess(text, NOW, BERLIN, counted_from), in_berlin(moment), "not in a form")


def test_a_deadline_in_doubt_is_spelled_out_and_every_refusal_points_at_the_deadline():
    with pytest.raises(ConfirmationError, match=r"Is Monday 17 May 2027 at 12:00 \(Europe/Berlin\) right") as question:
        parse_deadline("2", NOW, BERLIN.key, counted_from=SATURDAY_NOON)
    with pytest.raises(RefusalError, match="can't read") as refusal:
        parse_deadline("", NOW, BERLIN.key)
    assert question.value.topic == refusal.value.topic == "deadline"


def test_today_is_the_organisers_day_even_where_it_is_not_yet_that_day_in_utc():
    just_after_midnight = in_berlin("2027-05-13 00:30").astimezone(UTC)
    check(grammar.read("tomorrow noon", just_after_midnight, BERLIN), in_berlin("2027-05-14 12:00"), None)
