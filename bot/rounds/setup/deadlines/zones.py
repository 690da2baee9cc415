"""Time zones: `CET`, `ET`, `UTC+2`, `Europe/Berlin`."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline
from bot.split.reasons import Reason

# Where an abbreviation stands for several, the likeliest is first.
_ABBREVIATIONS = {
    "America/New_York": "et est edt eastern",
    "America/Chicago": "ct cst cdt central",
    "America/Denver": "mt mst mdt mountain",
    "America/Los_Angeles": "pt pst pdt pacific",
    "America/Sao_Paulo": "brt",
    "Europe/London": "bst uk",
    "Europe/Berlin": "cet cest mez mesz",
    "Europe/Athens": "eet eest",
    "Europe/Moscow": "msk",
    "Africa/Lagos": "wat",
    "Africa/Johannesburg": "sast",
    "Asia/Dubai": "gst",
    "Asia/Kolkata": "ist",
    "Asia/Jerusalem": "ist idt",
    "Asia/Dhaka": "bst",
    "Asia/Shanghai": "cst",
    "Asia/Singapore": "sgt",
    "Asia/Hong_Kong": "hkt",
    "Asia/Seoul": "kst",
    "Asia/Tokyo": "jst",
    "Australia/Perth": "awst",
    "Australia/Sydney": "aet aest aedt",
    "Pacific/Auckland": "nzt nzst nzdt",
}
_OFFSET = re.compile(r"(?:utc|gmt)?([-+])(1[0-4]|0?[0-9])(?::?([0-5][0-9]))?")


def read_zone(word: str, own: ZoneInfo, year: int) -> Parsed[tzinfo] | None:
    """An abbreviation means the organiser's own zone where it fits, and otherwise that region's clocks.

    People write CET or EST all year, and mean the time on the wall.
    """
    seasons = [datetime(year, month, 15, tzinfo=UTC) for month in (1, 7)]
    own_names = {str(season.astimezone(own).tzname()).lower() for season in seasons}
    if word.isalpha() and (word in own_names or word in {re.sub("^(.)[sd]t$", r"\1t", name) for name in own_names}):
        return Parsed(own)
    if word in ("utc", "gmt", "z"):
        return Parsed(UTC)
    if (found := _OFFSET.fullmatch(word)) and (word[0].isalpha() or found[3]):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return Parsed(timezone(offset if found[1] == "+" else -offset))
    if "/" in word and word[0].isalpha() and word in _full_names():
        return Parsed(ZoneInfo(_full_names()[word]))
    regions = [ZoneInfo(name) for name, short in _ABBREVIATIONS.items() if word in short.split()]
    if any(all(s.astimezone(zone).utcoffset() == s.astimezone(own).utcoffset() for s in seasons) for zone in regions):
        return Parsed(own)
    if not regions:
        return _in_a_city(word)
    is_sure = len(regions) == 1 and word not in ("eastern", "central", "mountain")  # which other continents have too
    return Parsed(regions[0], None if is_sure else Reason(WhyDeadline.SEVERAL_ZONES, zone=regions[0].key))


def _in_a_city(word: str) -> Parsed[tzinfo] | None:
    for continent in ("europe", "america", "asia", "australia", "africa"):
        if name := _full_names().get(f"{continent}/{word}"):
            return Parsed(ZoneInfo(name), Reason(WhyDeadline.CITY, zone=name))
    return None


@cache
def _full_names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}
