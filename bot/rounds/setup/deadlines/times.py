"""Times of day: `17:00`, `5pm`, `17h30`, `noon`, `eod`."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline

END_OF_DAY = time.max
_NAMED = {"noon": time(12), "midday": time(12), "12 noon": time(12)} | dict.fromkeys(
    ("midnight", "12 midnight", "eod", "end day", "24:00"), END_OF_DAY
)
_VAGUE = {"morning": 12, "afternoon": 17, "cob": 17, "eob": 17, "close business": 17, "evening": 21, "night": 23}
# With a dot, only round minutes: 15.01 is a date.
_CLOCK = re.compile(
    r"(?P<hour>[0-9]{1,2})(?P<mark>:|h|\.(?=[0-5][05]))?(?P<minute>(?<![0-9])[0-5][0-9])?(?::00)?"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
)


def read_time(text: str) -> Parsed[time] | None:
    if text in _NAMED:
        return Parsed(_NAMED[text])
    if text in _VAGUE:
        return Parsed(time(_VAGUE[text]), WhyDeadline.NO_HOUR)
    found = _CLOCK.fullmatch(text)
    if found is None or (hour := int(found["hour"])) > (12 if found["half"] else 23):
        return None
    minute = int(found["minute"] or 0)
    if (hour, minute, found["half"]) == (12, 0, "a"):
        return Parsed(END_OF_DAY, WhyDeadline.START_OR_END)
    if found["half"]:
        return Parsed(time(hour % 12 + 12 * (found["half"] == "p"), minute))
    if 1 <= hour <= 7 and not text.startswith("0"):
        return Parsed(time(hour + 12, minute), WhyDeadline.AM_OR_PM)
    return Parsed(time(hour, minute), None if found["mark"] else WhyDeadline.BARE_HOUR)


def moment_of(day: date, clock: time, zone: tzinfo) -> Parsed[datetime]:
    if clock == END_OF_DAY:  # counted back from the next day, since clocks can change at 23:00 or at midnight
        return Parsed(datetime.combine(day + timedelta(days=1), time(), zone).astimezone(UTC) - timedelta(minutes=1))
    earlier, later = sorted(datetime.combine(day, clock.replace(fold=f), zone).astimezone(UTC) for f in (0, 1))
    return Parsed(later, None if earlier == later else WhyDeadline.CLOCKS_CHANGE)
