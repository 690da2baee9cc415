"""Puts the names of days and months into English, so that the grammar can guess at a date in another language."""

import re
from functools import cache

from babel import dates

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


def in_english(text: str) -> str:
    """In lower case. Words that it does not know stay as they are."""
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
