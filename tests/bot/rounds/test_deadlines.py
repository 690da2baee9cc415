from datetime import UTC, datetime

import pytest

from bot.rounds.refusal import RefusalError
from bot.rounds.setup.deadlines import parse_deadline

FRIDAY_MORNING = datetime(2027, 3, 26, 9, tzinfo=UTC)  # 10:00 in Warsaw, two days before its clocks go forward


@pytest.mark.parametrize(
    ("text", "in_utc"),
    [
        ("30s", "03-26 09:00:30"),
        ("2h", "03-26 11:00:00"),
        ("3d", "03-29 09:00:00"),
        ("1d12h", "03-27 21:00:00"),
        ("in 1.5 hours", "03-26 10:30:00"),
        ("2027-03-27", "03-27 22:59:00"),
        ("2027-03-29", "03-29 21:59:00"),
        ("2027-04-05 9:30", "04-05 07:30:00"),
        ("2027-04-05 9:30 UTC", "04-05 09:30:00"),
        ("friday 17:00", "03-26 16:00:00"),
        ("friday 8am", "04-02 06:00:00"),
        ("17:00 friday", "03-26 16:00:00"),
        ("17:00 tomorrow", "03-27 16:00:00"),
        ("2027-04-05 9:30 cet", "04-05 08:30:00"),
        ("monday", "03-29 21:59:00"),
        ("tomorrow", "03-27 22:59:00"),
        ("17:00", "03-26 16:00:00"),
        ("5 April", "04-05 21:59:00"),
    ],
)
def test_a_deadline_is_read_on_the_organisers_clock(text, in_utc):
    assert parse_deadline(text, FRIDAY_MORNING, "Europe/Warsaw") == datetime.fromisoformat(f"2027-{in_utc}Z")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0s", "already passed"),
        ("yesterday", "already passed"),
        ("3", "more than one thing"),
        ("04/05", "more than one thing"),
        ("friday 5", "more than one thing"),
        ("-3d", "can't read"),
        ("soon", "can't read"),
        ("2027-02-30", "can't read"),
        ("999999999w", "more than a year"),
        ("9999-12-31", "not within the next year"),
    ],
)
def test_a_doubtful_deadline_is_refused_and_quoted(text, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        parse_deadline(text, FRIDAY_MORNING, "Europe/Warsaw")
    assert f"“{text}”" in str(refusal.value)
