"""Reads a deadline as people type it."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from bot.rounds.refusal import RefusalError, quoted

DEFAULT_LENGTH = timedelta(days=3)
LONGEST = timedelta(days=366)

_EXAMPLES = "Try 2h, 3d, friday 17:00, or a date as YYYY-MM-DD."
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400, "w": 7 * 86400}
_PART = r"([0-9]{1,9}(?:\.[0-9]+)?) ?(s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?)"
_LENGTH = re.compile(rf"(?:in )?(?:{_PART} ?)+", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"\d:\d\d|\d ?[ap]m\b|noon|midnight|hour|minute|\bnow\b", re.IGNORECASE)
_CLOCK = r"[\d:]+ ?(?:[ap]m)?"
_WEEKDAY = re.compile(rf"(?:{_CLOCK} )?(?:on )?(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*(?: at)?(?: {_CLOCK})?", re.I)
# 01/02 is January to some and February to others, a bare 3 has no unit, and the 5 of "friday 5" could be anything.
_AMBIGUOUS = re.compile(r"^-?[\d.]+$|(?<![\d:-])\d{1,2}[/.-]\d{1,2}\b|^(?:\w+day|tomorrow)(?: at)? \d+$", re.IGNORECASE)


def parse_length(text: str) -> timedelta | None:
    """`30s`, `2h`, `1d12h` or `3 days`."""
    if not _LENGTH.fullmatch(text):
        return None
    parts = re.findall(_PART, text, re.IGNORECASE)
    seconds = sum(float(count) * _SECONDS[unit[0].lower()] for count, unit in parts)
    return timedelta(seconds=min(seconds, 2 * LONGEST.total_seconds()))


def parse_deadline(text: str, now: datetime, timezone: str, *, counted_from: datetime | None = None) -> datetime:
    """A length counts from `counted_from`, or now. A day with no time means the end of that day."""
    text = " ".join(text.split())
    length = parse_length(text)
    deadline = _parse_date(text, now, ZoneInfo(timezone)) if length is None else (counted_from or now) + length
    check_deadline(deadline, now, f"The deadline {quoted(text)}")
    return deadline


def check_deadline(deadline: datetime, now: datetime, subject: str = "That deadline") -> None:
    if deadline <= now:
        raise RefusalError(f"{subject} has already passed. Choose a time in the future.", "deadline")
    if deadline - now > LONGEST:
        raise RefusalError(f"{subject} is more than a year away. Choose an earlier one.", "deadline")


def _parse_date(text: str, now: datetime, zone: ZoneInfo) -> datetime:
    import dateparser  # slow to load, and most deadlines are lengths

    if _AMBIGUOUS.search(text):
        raise RefusalError(f"The deadline {quoted(text)} could mean more than one thing. {_EXAMPLES}", "deadline")
    local_now = now.astimezone(zone).replace(tzinfo=None)
    found = None
    if len(text) <= 60 and not text.startswith("-"):
        # All in wall-clock time: naming UTC keeps dateparser from applying the machine's zone.
        found = dateparser.parse(
            text,
            languages=["en"],
            settings={"PREFER_DATES_FROM": "future", "RELATIVE_BASE": local_now, "TIMEZONE": "UTC"},
        )
    if found is None:
        raise RefusalError(f"I can't read the deadline {quoted(text)}. {_EXAMPLES}", "deadline")
    if not 1 < found.year < 9999:
        raise RefusalError(f"The deadline {quoted(text)} is not within the next year. {_EXAMPLES}", "deadline")
    if found.tzinfo:
        return found.astimezone(UTC)  # the text named a zone of its own
    if not _TIME_OF_DAY.search(text):
        found = found.replace(hour=23, minute=59, second=0, microsecond=0)
    if _WEEKDAY.fullmatch(text) and found - timedelta(weeks=1) > local_now:
        found -= timedelta(weeks=1)  # "friday 17:00", typed on Friday morning, is today
    return found.replace(tzinfo=zone).astimezone(UTC)
