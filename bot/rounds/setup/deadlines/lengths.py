"""Lengths of time: `2h`, `1d12h`, `a week`, `1 month`, `3 business days`."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline

_NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve"
_COUNTS = {word: n for n, word in enumerate(_NUMBER_WORDS.split(), 1)} | {"a": 1, "an": 1, "another": 1}
_UNITS = {
    "business_days": r"(?:business|working|work) ?days?|weekdays?",
    "months": r"months?|mos?",
    "years": r"y(?:(?:ea)?rs?)?",
    "fortnights": r"fortnights?",
    "weeks": r"w(?:(?:ee)?ks?)?",
    "days": r"d(?:ays?)?",
    "hours": r"h(?:(?:ou)?rs?)?",
    "minutes": r"m(?:in(?:ute)?s?)?",
    "seconds": r"s(?:ec(?:ond)?s?)?",
}
_SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400, "weeks": 7 * 86400, "fortnights": 14 * 86400}
_PART = re.compile(
    rf"(?:(?P<digits>[0-9]{{1,9}}(?:\.[0-9]+|,[0-9]{{1,2}})?) ?|(?P<word>{'|'.join(_COUNTS)}) )(?:more )?"
    rf"(?:{'|'.join(f'(?P<{unit}>{spellings})' for unit, spellings in _UNITS.items())})(?![a-z]) ?(?:and )?"
)
_MOST_DAYS = 1000  # too far for any deadline, and too near to overflow


def after_length(text: str, start: datetime, zone: ZoneInfo) -> Parsed[datetime] | None:
    """Months and business days keep the time on the organiser's clock. The other units are exact."""
    if found := re.fullmatch(r"([1-9]|1[0-2]) ?m", text):
        return Parsed(_add(start, int(found[1]), "minutes", zone), WhyDeadline.MINUTES_OR_MONTHS)
    if re.fullmatch(r"[0-9]{1,3}", text):
        return Parsed(_add(start, int(text), "days", zone), WhyDeadline.NO_UNIT)
    text = (
        re.sub(r"^another (?=[0-9])| (?:more|from now|time)$", "", text)
        .replace("half a day", "12h")
        .replace("half an hour", "30m")
    )
    moment, position = start, 0
    while part := _PART.match(text, position):
        count = float(part["digits"].replace(",", ".") if part["digits"] else _COUNTS[part["word"]])
        unit = next(unit for unit in _UNITS if part[unit])
        if unit not in _SECONDS and not count.is_integer():
            return None
        moment, position = _add(moment, count, unit, zone), part.end()
    return Parsed(moment) if text and position == len(text) else None


def _add(start: datetime, count: float, unit: str, zone: ZoneInfo) -> datetime:
    if unit in _SECONDS:
        return start + timedelta(seconds=min(count * _SECONDS[unit], _MOST_DAYS * 86400))
    local = start.astimezone(zone)
    if unit == "business_days":
        for _ in range(min(int(count), _MOST_DAYS)):
            local += timedelta(days={4: 3, 5: 2}.get(local.weekday(), 1))
    else:
        local += relativedelta(months=min(int(count) * (12 if unit == "years" else 1), _MOST_DAYS // 30))
    return local.astimezone(UTC)
