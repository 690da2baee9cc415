"""Numbers, money and dates as a reader writes them. No figure is rounded here."""

import re
import unicodedata
from datetime import datetime
from decimal import Decimal
from typing import Literal
from zoneinfo import ZoneInfo

from babel import Locale, dates, lists, numbers

from bot.split.money import Pot
from bot.text.reader import Reader

_DIGITS_IN_PATTERN = re.compile("[#0][#0,.]*")


def number(value: int | Decimal, reader: Reader, places: int | None = None) -> str:
    english = format(Decimal(value), ",f" if places is None else f",.{places}f")
    group, point = numbers.get_group_symbol(reader.locale), numbers.get_decimal_symbol(reader.locale)
    return english.translate({ord(","): group, ord("."): point})


def percent(value: int | Decimal, reader: Reader) -> str:
    return _DIGITS_IN_PATTERN.sub(number(value, reader), Locale.parse(reader.locale).percent_formats[None].pattern)


def money(pot: Pot, reader: Reader) -> str:
    """Every reader is shown the same sign, since a local one such as $ or kr can stand for another currency."""
    figure = number(pot.amount, reader, pot.places)
    if pot.currency is None:
        return figure
    sign = numbers.get_currency_symbol(pot.currency, locale="en")
    if unicodedata.category(sign[-1]) != "Sc":
        return f"{figure} {pot.currency}"
    sign_leads = Locale.parse(reader.locale).currency_formats["standard"].pattern.startswith("¤")
    return sign + figure if sign_leads else f"{figure}\u00a0{sign}"


def day(moment: datetime, reader: Reader) -> str:
    return dates.format_date(moment.astimezone(ZoneInfo(reader.zone)), locale=_british(reader))


def moment(moment: datetime, reader: Reader) -> str:
    return f"{day(moment, reader)} {moment.astimezone(ZoneInfo(reader.zone)):%H:%M %Z}"


def day_in_full(moment: datetime, reader: Reader) -> str:
    return dates.format_date(moment, "EEEE d MMMM y" if reader.language == "en" else "full", reader.locale)


def list_pattern(length: int, reader: Reader, style: Literal["standard", "or"] = "standard") -> str:
    """As in `{0}, {1} and {2}`."""
    marks = lists.format_list(["\0"] * length, style, locale=_british(reader))
    return marks.replace("\0", "{%d}") % tuple(range(length))


def _british(reader: Reader) -> str:
    return "en_GB" if reader.locale == "en" else reader.locale
