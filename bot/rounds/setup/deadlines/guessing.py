"""A deadline outside the grammar. dateparser finds a date in almost anything, so every result is in doubt."""

import re
from datetime import UTC, datetime
from difflib import get_close_matches
from zoneinfo import ZoneInfo

from bot.rounds.setup.deadlines.days import WEEKDAYS
from bot.rounds.setup.deadlines.grammar import LONGEST_TEXT, read, tidied
from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline
from bot.rounds.setup.deadlines.times import END_OF_DAY, moment_of
from bot.rounds.setup.deadlines.translation import LANGUAGES, in_english


def guess(text: str, now: datetime, zone: ZoneInfo, counted_from: datetime | None) -> Parsed[datetime] | None:
    for rewritten in (in_english(text), re.sub(r"[a-z]{5,}", _respelled, text.lower())):
        if reading := read(rewritten, now, zone, counted_from):
            return Parsed(reading.value, reading.doubt or WhyDeadline.UNKNOWN_FORM)

    from dateparser.date import DateDataParser  # slow to load, and seldom needed

    text = tidied(text)
    if not text or len(text) > LONGEST_TEXT or re.fullmatch(r"-.*|[0-9./-]+", text):
        return None

    def parse(base: datetime) -> datetime | None:
        # All in wall-clock time: naming UTC keeps dateparser from applying the machine's zone.
        base = base.astimezone(zone).replace(tzinfo=None)
        parser = DateDataParser(
            list(LANGUAGES), settings={"PREFER_DATES_FROM": "future", "RELATIVE_BASE": base, "TIMEZONE": "UTC"}
        )
        try:
            return parser.get_date_data(text).date_obj
        except (OverflowError, ValueError):
            return None

    # A length keeps its base's time of day, down to the microsecond, and a day or a time does not.
    found = parse(now.replace(microsecond=1))
    if found is None or not 1 < found.year < 9999:
        return None
    is_length = found.microsecond == 1 and re.search(r"[0-9]", text)
    if is_length and counted_from:
        found = parse(counted_from) or found
    if found.tzinfo:
        return Parsed(found.replace(microsecond=0).astimezone(UTC), WhyDeadline.UNKNOWN_FORM)
    has_time = is_length or (found.microsecond == 0 and (found.hour or found.minute))
    clock = found.time().replace(microsecond=0) if has_time else END_OF_DAY
    return Parsed(moment_of(found.date(), clock, zone).value, WhyDeadline.UNKNOWN_FORM)


def _respelled(word: re.Match[str]) -> str:
    return next(iter(get_close_matches(word[0], (*WEEKDAYS, "tomorrow"), n=1, cutoff=0.8)), word[0])
