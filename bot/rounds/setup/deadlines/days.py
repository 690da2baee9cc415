"""Days: `tomorrow`, `friday`, `the 5th`, `15 Jan`, `2027-01-15`, `31.12.2027`, `end of month`."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = _MONTH_NAMES.split()
_DAYS_AHEAD = {"today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1, "day after tomorrow": 2}
_SHORT_FORMS = {"eow": "end week", "eom": "end month", "eoq": "end quarter", "eoy": "end year"}
_FRIDAY = 4
_DAY_OF_MONTH = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_MONTH, _YEAR = r"(?P<month>[a-z]+)\.?", r"(?: (?P<year>[0-9]{4}|2[4-9]|[3-9][0-9]))?"  # two digits, if no hour


def read_day(text: str, today: date) -> Parsed[date] | None:
    """The text is in lower case, and without "the" and "of"."""
    text = _SHORT_FORMS.get(text, text)
    if text in _DAYS_AHEAD:
        return Parsed(today + timedelta(days=_DAYS_AHEAD[text]))
    first, _, rest = text.partition(" ")
    if (weekday := weekday_of(first)) is not None and (dated := _date(rest, today)):
        return dated if dated.value.weekday() == weekday else Parsed(dated.value, WhyDeadline.OTHER_WEEKDAY)
    return _weekday(text, today) or _end_of_period(text, today) or _date(text, today)


def weekday_of(word: str) -> int | None:
    return _place_among(word, WEEKDAYS)


def _weekday(text: str, today: date) -> Parsed[date] | None:
    found = re.fullmatch(r"(?:(this|coming|this coming|next|next week) )?(\S+)(?: (this week|next week))?", text)
    if found is None or (weekday := weekday_of(found[2])) is None:
        return None
    coming = today + timedelta(days=(weekday - today.weekday()) % 7)
    next_week = today + timedelta(days=7 + weekday - today.weekday())
    if "next week" in found.groups():
        return Parsed(next_week)
    if found[1] == "next":
        return Parsed(next_week, None if coming in (today, next_week) else WhyDeadline.COULD_BE_EITHER_WEEK)
    return Parsed(coming)


def _end_of_period(text: str, today: date) -> Parsed[date] | None:
    found = re.fullmatch(r"(end )?(this |next )?([a-z]+)( end)?", text)
    if found is None or not (found[1] or found[2] or found[4]):
        return None
    period, ahead = found[3], found[2] == "next "
    doubt = None if found[1] or found[4] else WhyDeadline.NO_DAY
    if period == "week":
        friday = today + timedelta(days=_FRIDAY - today.weekday() + 7 * ahead)
        return Parsed(friday, doubt) if friday >= today else Parsed(friday + timedelta(7), WhyDeadline.WEEKEND)
    if months := {"month": 1, "quarter": 3, "year": 12}.get(period):
        return Parsed(today + relativedelta(months=-today.month % months + months * ahead, day=31), doubt)
    if (month := _place_among(period, _MONTHS)) is not None and not found[2]:
        return Parsed(today + relativedelta(months=(month + 1 - today.month) % 12, day=31))
    return None


def _date(text: str, today: date) -> Parsed[date] | None:
    if found := re.fullmatch(r"([0-9]{4})([-/.])([0-9]{1,2})\2([0-9]{1,2})", text):
        return _on(int(found[4]), int(found[3]), found[1], today)
    if found := re.fullmatch(r"([0-9]{1,2})([-/.])([0-9]{1,2})(?:\2([0-9]{4}|[0-9]{2})?)?", text):
        return _in_either_order(int(found[1]), int(found[3]), found[4], today)
    if found := re.fullmatch(r"([0-9]{1,2})(?:st|nd|rd|th)", text):
        return _day_of_month(int(found[1]), today)
    for pattern in (f"{_DAY_OF_MONTH}[ -]?{_MONTH}{_YEAR}", f"{_MONTH}[ -]?{_DAY_OF_MONTH}{_YEAR}"):
        if (found := re.fullmatch(pattern, text)) and (month := _place_among(found["month"], _MONTHS)) is not None:
            return _on(int(found["day"]), month + 1, found["year"], today)
    return None


def _in_either_order(one: int, other: int, year: str | None, today: date) -> Parsed[date] | None:
    readings = [r for day, month in {(one, other), (other, one)} if (r := _on(day, month, year, today))]
    if len(readings) < 2:
        return next(iter(readings), None)
    soonest = min((reading.value for reading in readings), key=lambda day: (day < today, day))
    return Parsed(soonest, WhyDeadline.DAY_OR_MONTH_FIRST)


def _day_of_month(day: int, today: date) -> Parsed[date] | None:
    if not 1 <= day <= 31:
        return None
    nearest = today + relativedelta(months=day < today.day, day=day)  # the month's last day, if it is too short
    return Parsed(nearest, None if nearest.day == day else WhyDeadline.PAST_END_OF_MONTH)


def _on(day: int, month: int, year: str | None, today: date) -> Parsed[date] | None:
    with suppress(ValueError):
        if year:
            return Parsed(date(int(year) + 2000 * (len(year) == 2), month, day))
        if (month, day) >= (today.month, today.day):
            return Parsed(date(today.year, month, day))
        next_year = date(today.year + 1, month, day)
        is_far = next_year - today > timedelta(days=183)
        return Parsed(next_year, WhyDeadline.NEXT_YEAR if is_far else None)
    return None


def _place_among(word: str, names: Iterable[str]) -> int | None:
    """A name may be cut to three letters or more."""
    word = word.removesuffix(".")
    return next((place for place, name in enumerate(names) if len(word) >= 3 and name.startswith(word)), None)
