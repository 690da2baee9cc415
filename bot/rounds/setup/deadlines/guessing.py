"""A deadline outside the grammar. dateparser finds a date in almost anything, so every result is in doubt."""

import re
from datetime import UTC, datetime
from difflib import get_close_matches
from functools import cache
from zoneinfo import ZoneInfo

from babel import dates

from bot.rounds.setup.deadlines.days import WEEKDAYS
from bot.rounds.setup.deadlines.grammar import LONGEST_TEXT, read, tidied
from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline
from bot.rounds.setup.deadlines.times import END_OF_DAY, moment_of
from bot.split.unicode_forms import ascii_digits

# Slack's own languages, and a few more. Trying all 200 that dateparser knows would take seconds.
LANGUAGES = ("en", "de", "es", "fr", "it", "pt", "nl", "pl", "ru", "uk", "ja", "ko", "zh")
_OTHER_WORDS = {
    "by": "bis avant jusqu'à jusqu'au d'ici hasta para entro até tot voor do до к на",
    "the": "zum le el il o de um à las alle",
    "today": "heute aujourd'hui hoy oggi hoje vandaag dziś dzisiaj сегодня сьогодні 今日 今天 오늘",
    "tomorrow": "morgen demain mañana domani amanhã jutro jutra завтра 明日 明天 내일",
    "days": "tage tagen jours días dias giorni dagen dni дня дней дні днів",
    "weeks": "woche wochen semaine semaines semana semanas settimana settimane weken tygodnie неделя недели",
    # As they are declined after "by".
    "monday": "poniedziałku понедельника понеділка",
    "tuesday": "wtorku вторника вівторка",
    "wednesday": "środy среды середи",
    "thursday": "czwartku четверга",
    "friday": "piątku пятницы пʼятниці",
}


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


def in_english(text: str) -> str:
    """With the names of days and months in English, for the grammar. In lower case; unknown words stay."""
    text = re.sub(r" ?uhr\b|まで.*|까지", lambda suffix: "h" * suffix[0].endswith("uhr"), ascii_digits(text).lower())
    return " ".join(_english().get(word, word) for word in text.split())


@cache
def _english() -> dict[str, str]:
    words = {word: english for english, others in _OTHER_WORDS.items() for word in others.split()}
    for names_in in (dates.get_day_names, dates.get_month_names):
        english = names_in("wide", "format", "en")
        for language in LANGUAGES[1:]:
            for names in (names_in("wide", "format", language), names_in("wide", "stand-alone", language)):
                words |= {name.lower(): english[number].lower() for number, name in names.items()}
    return words
