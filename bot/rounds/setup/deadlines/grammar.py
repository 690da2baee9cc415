"""The deadlines that the manual states: a length, or a day, a time or both, with an optional zone."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta, tzinfo
from zoneinfo import ZoneInfo

from bot.rounds.setup.deadlines.days import read_day, weekday_of
from bot.rounds.setup.deadlines.lengths import after_length
from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline
from bot.rounds.setup.deadlines.times import END_OF_DAY, moment_of, read_time
from bot.rounds.setup.deadlines.zones import read_zone
from bot.split.unicode_forms import ascii_digits, plain_forms

LONGEST_TEXT = 60
_OPENING = re.compile(
    r"^(?:(?:the )?deadline(?: ?: ?| )|\+|(?:due|by|until|till|to|in|within|for|it|the round|please) )+| please$"
)
_FILLERS = ("the", "of", "on", "at", "by", "@", "time")


def tidied(text: str) -> str:
    text = ascii_digits(plain_forms(text)).lower().strip(' .,;!?"()')
    return _OPENING.sub("", re.sub(r", |(?<=[a-z]),|[()]", " ", text).replace("  ", " "))


def read(text: str, now: datetime, own: ZoneInfo, counted_from: datetime | None = None) -> Parsed[datetime] | None:
    """None if the text is outside the grammar. The result may lie in the past."""
    is_length = re.match(r"(?i)\+|(?:in|within|for) ", text)
    text = tidied(text)
    if len(text) > LONGEST_TEXT:
        return None
    if text.startswith("before ") and (limit := read(text.removeprefix("before "), now, own, counted_from)):
        return Parsed(limit.value, limit.doubt or WhyDeadline.START_OR_END)
    if length := after_length(text, counted_from or now, own):
        return length
    # Typed alone, 17h30 is a time of day, but 1h30 is more likely a length, and so is either in an extension.
    if (hours := re.fullmatch(r"([0-9]{1,2})h[0-5][0-9]", text)) and (is_length or counted_from or int(hours[1]) < 8):
        length = after_length(f"{text}m", counted_from or now, own)
        return length and Parsed(length.value, None if is_length else WhyDeadline.LENGTH_OR_TIME)
    if found := re.fullmatch(r"([0-9-]{10})t([0-9:]+)(.*)", text):
        text = " ".join(found.groups())
    text = re.sub(r"\b(new|los|hong|sao) ", r"\1_", text)  # as the zones of those cities are named
    words = [word for word in text.split() if word not in _FILLERS]
    zone: Parsed[tzinfo] = Parsed(own)
    for place, word in enumerate(words[1:], 1):
        if named := read_zone(word, own, now.year):
            zone, words = named, words[:place] + words[place + 1 :]
            break
    readings = list(_readings(words, now, now.astimezone(own).date(), zone, counted_from or now))
    if len({reading.value for reading in readings if not reading.doubt}) > 1:
        return Parsed(readings[0].value, WhyDeadline.DATE_OR_TIME)
    return min(readings, key=lambda reading: bool(reading.doubt), default=None)


def _readings(
    words: list[str], now: datetime, today: date, zone: Parsed[tzinfo], start: datetime
) -> Iterator[Parsed[datetime]]:
    """One for each way to cut the words into a day and a time, in either order."""
    cuts = [(words[:cut], words[cut:]) for cut in range(len(words), -1, -1)]
    for day_words, time_words in [*cuts, *((after, before) for before, after in cuts[1:-1])] if words else []:
        day = read_day(" ".join(day_words), today) if day_words else Parsed(now.astimezone(zone.value).date())
        clock: Parsed[time] | None = read_time(" ".join(time_words)) if time_words else Parsed(END_OF_DAY)
        if day is None or clock is None or not 1 < day.value.year < 9999:
            continue
        moment = moment_of(day.value, clock.value, zone.value)
        # Typed on a Monday, `extend monday` can only mean the next one if the deadline is already later than today.
        is_over = moment.value <= (start if day_words and day.value == today else now)
        if is_over and (days := _comes_again_in(day_words)):
            moment = moment_of(day.value + timedelta(days), clock.value, zone.value)
        yield Parsed(moment.value, day.doubt or clock.doubt or zone.doubt or moment.doubt)


def _comes_again_in(day_words: list[str]) -> int:
    """A time alone means the next such time, and so does a weekday alone."""
    if not day_words:
        return 1
    return 7 if len(day_words) == 1 and weekday_of(day_words[0]) is not None else 0
