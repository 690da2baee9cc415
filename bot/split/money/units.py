"""What a pot is counted in: a currency, or a unit of the team's own such as points."""

import unicodedata
from functools import cache

from babel import core, numbers

# Many currencies share these signs, so a pot keeps the sign and claims no code. The values are their decimals.
SHARED_SIGNS = {"$": 2, "¥": 0}
# Signs and names in use at home, which Babel's English data lacks.
_HOME_SPELLINGS = {
    "$": "dollar dollars bucks",
    "USD": "US$",
    "EUR": "евро",
    "GBP": "pound pounds quid",
    "JPY": "yen 円",
    "CNY": "yuan RMB",
    "KRW": "원",
    "PLN": "zł zloty złotych",
    "CZK": "Kč",
    "UAH": "₴ грн",
    "TRY": "₺",
    "RUB": "₽ руб рублей",
    "NGN": "₦",
    "THB": "฿",
}
_CODES_THAT_ARE_WORDS = {"ALL", "BAM", "BOB", "COP", "CUP", "GEL", "MAD", "MOP", "PEN", "RON", "RUB", "TOP", "TRY"}
_FAMILIAR_UNITS = (
    "point|pt|story point|credit|token|coin|share|option|rsu|unit|kudo|star|hour|hr|day|vacation day|days off|"
    "btc|eth|sol|usdc|usdt|dai|sat|franc|peso|rupee|rs|kr|元"
)
_LONGEST_UNIT = 24


def currency_of(spelling: str) -> str | None:
    return _currencies().get(spelling.casefold())


def is_currency(word: str) -> bool:
    """Whether a word of running text is a currency. Codes that are also words (ALL, TOP) count in capitals only."""
    if word.upper() in _CODES_THAT_ARE_WORDS:
        return word.isupper()
    return currency_of(word) is not None


def is_familiar_unit(unit: str) -> bool:
    """Whether this is surely a unit when it follows a number, and not the sentence going on."""
    return is_currency(unit) or any(same_unit(unit, known) for known in _FAMILIAR_UNITS.split("|"))


def same_unit(one: str, other: str) -> bool:
    return one.casefold().removesuffix("s") == other.casefold().removesuffix("s")


def can_name_a_unit(text: str) -> bool:
    """One or two words, of letters only. So a unit is safe in any markup, and in a spreadsheet."""
    words = text.split()
    letters_only = all(unicodedata.category(character)[0] in "LM" for character in "".join(words))
    return letters_only and len(words) <= 2 and len(text) <= _LONGEST_UNIT


def fixed_places(unit: str | None) -> int | None:
    """The decimals of a currency or a plain number. A team's own unit has no fixed number of them."""
    if unit is None:
        return 2
    if unit in SHARED_SIGNS:
        return SHARED_SIGNS[unit]
    return numbers.get_currency_precision(unit) if unit in _codes() else None


def is_written_with(code: str, sign: str) -> bool:
    """Whether `$500 CAD` says one thing twice."""
    if sign not in SHARED_SIGNS or code not in _codes():
        return False
    name = numbers.get_currency_name(code, locale="en")
    return sign in numbers.get_currency_symbol(code, locale="en") or (sign == "$" and name.endswith(("Dollar", "Peso")))


@cache
def _codes() -> frozenset[str]:
    """Withdrawn currencies too, since a stored round can outlive its currency."""
    return frozenset(numbers.list_currencies())


@cache
def _currencies() -> dict[str, str]:
    """Every way to write a currency in use today, case-folded, and the currency that it stands for."""
    territories = core.get_global("territory_currencies")
    codes = sorted({code for territory in territories for code in numbers.get_territory_currencies(territory)})
    spellings = {numbers.get_currency_name(code, count, "en"): code for code in codes for count in (1, 2)}
    spellings |= {numbers.get_currency_symbol(code, locale="en"): code for code in codes}
    spellings |= {spelling: code for code, home in _HOME_SPELLINGS.items() for spelling in home.split()}
    spellings |= {code: code for code in (*codes, *SHARED_SIGNS)}
    return {spelling.casefold(): currency for spelling, currency in spellings.items()}
