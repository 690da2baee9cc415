"""Reads a pot or an amount as people type it, and raises PotError rather than guess."""

import re
from decimal import Decimal
from enum import Enum, auto

from bot.split.money import units
from bot.split.money.pot import Pot, as_typed, decimals_of, places_for
from bot.split.reasons import OneOf, Reason
from bot.split.unicode_forms import ascii_digits, plain_forms

LARGEST_POT = Decimal(10**12)

# No one who writes $1,500 or £1,500 means one and a half.
_COMMA_GROUPS_THOUSANDS = {"$", "USD", "GBP"}
_POWERS_OF_TEN = {
    word: power
    for power, words in {
        3: "k thousand grand tsd tys тыс к 千",
        4: "万 만",
        5: "lakh lakhs",
        6: "m mn mm mio mln million millions millionen млн",
        7: "crore crores",
        9: "bn billion",
    }.items()
    for word in words.split()
}
# These change what the number means. "mil" is a thousand in Spanish, and a million in English.
_NOT_UNITS = {"each", "apiece", "per", "pp", "head", "total", "plus", "x", "b", "mil", "mille", "hundred", "percent"}

_PARTS = re.compile(r"(?P<before>[^0-9.,]*)(?P<number>[0-9](?:[0-9.,' ]*[0-9])?)(?P<after>[^0-9.,]*)")
_NUMBER = re.compile(
    r"""(?P<whole>
          [0-9]+
        | [1-9][0-9]{0,2} (?P<group>[.,'\ ]) (?:[0-9]{3}(?P=group))* [0-9]{3}
        | [1-9][0-9]? (?:,[0-9]{2})+ ,[0-9]{3}  # lakhs and crores
        )
        (?: (?P<point>[.,]) (?P<decimals>[0-9]+) )?""",
    re.VERBOSE,
)
_THOUSANDS_OR_DECIMALS = re.compile(r"(?P<head>[1-9][0-9]{0,2})(?P<mark>[.,])(?P<tail>[0-9]{3})")


class WhyMoney(Enum):
    TRY = auto()  # one of the others, and then examples
    NOT_POSITIVE = auto()
    NOT_A_TOTAL = auto()
    NOT_AN_AMOUNT = auto()
    MILLIONS_OR_MINUTES = auto()
    TOO_LARGE = auto()
    TWO_CURRENCIES = auto()
    NOT_ONE_UNIT = auto()
    ODD_SEPARATORS = auto()
    THOUSANDS_OR_DECIMALS = auto()
    THREE_ZEROS = auto()
    TOO_FINE = auto()
    OTHER_UNIT = auto()
    ABOVE_THE_POT = auto()
    ODD_PERCENTAGE = auto()
    NEEDS_PERCENTAGE = auto()
    PERCENTAGE_OR_AMOUNT = auto()
    UNCLEAR_BASE = auto()
    BASE_TOO_HIGH = auto()


class PotError(ValueError):
    """Something typed for `term` that cannot be read: the `cause`, and `examples` that can be."""

    why = WhyMoney.TRY

    def __init__(self, why: WhyMoney, text: str, *examples: str, term: str = "pot", **values: object) -> None:
        super().__init__(why)
        self.cause = Reason(why, text=text if len(text) <= 40 else text[:39] + "…", **values)
        self.examples, self.term = examples or ("1000EUR", "$1,500.50", "500 points"), term
        self.likeliest: str | None = None  # of several readings, as text that can be read

    @property
    def values(self) -> dict[str, object]:
        return {"cause": self.cause, "examples": OneOf(self.examples)}


def parse_pot(text: str) -> Pot:
    """Read `1000EUR`, `$1,500.50`, `1 000,50 PLN`, `$5k`, `1000 euros`, `500 points` or a bare number."""
    amount, unit = _read(text := plain_forms(text))
    if amount == 0:
        raise PotError(WhyMoney.NOT_POSITIVE, text)
    places = units.fixed_places(unit)
    return Pot(_to_places(text, amount, unit, places_for(amount) if places is None else places), unit)


def parse_amount(text: str, pot: Pot) -> Decimal:
    """A part of this pot, from nothing to all of it, at the pot's precision. The unit may be left out."""
    text = plain_forms(text)
    try:
        amount, unit = _read(text, pot.currency)
        if not _fits(unit, pot.currency):
            raise PotError(WhyMoney.OTHER_UNIT, text, pot=pot)
        if amount > pot.amount:
            raise PotError(WhyMoney.ABOVE_THE_POT, text, pot=pot)
        return _to_places(text, amount, unit, pot.places)
    except PotError as error:
        if not error.likeliest:
            error.examples = (as_typed(Pot(pot.amount // 4, pot.currency)),)
        error.term, error.likeliest = "amount", None
        raise


def _read(text: str, usual_unit: str | None = None) -> tuple[Decimal, str | None]:
    written = ascii_digits(text).replace("’", "'").rstrip(".,;!?。")
    written = re.sub(r"(?<=[0-9])([.,])[-–]", r"\g<1>0", written)  # 1000,- has no cents
    if re.match(r"[^-−–0-9]*[-−–]\D*[0-9]", written):
        raise PotError(WhyMoney.NOT_POSITIVE, text)
    if written.startswith("+"):
        raise PotError(WhyMoney.NOT_A_TOTAL, text)
    parts = _PARTS.fullmatch(written)
    if parts is None or len(written) > 80:
        raise PotError(WhyMoney.NOT_AN_AMOUNT, text)
    power, after = _split_multiplier(parts["after"].strip())
    unit = _unit(text, parts["before"].strip(), after) or usual_unit
    if unit is None and after == "" and parts["after"].strip() == "m":
        raise PotError(WhyMoney.MILLIONS_OR_MINUTES, text, "5000000", "5 hours")
    amount = _number(text, parts["number"], unit, power)
    if amount > LARGEST_POT:
        raise PotError(WhyMoney.TOO_LARGE, text, most=LARGEST_POT)
    return amount, unit


def _split_multiplier(after: str) -> tuple[int, str]:
    """`k EUR` and `k€` begin with one, but `kg` and `MXN` do not."""
    for word, power in _POWERS_OF_TEN.items():
        rest = after[len(word) :]
        stands_apart = rest[:1] in ("", " ") or units.currency_of(rest) or word in "千万만"
        if after.casefold().startswith(word) and stands_apart and not units.currency_of(after):
            return power, rest.strip()
    return 0, after


def _unit(text: str, before: str, after: str) -> str | None:
    first, second = units.currency_of(before), units.currency_of(after)
    if not after and not first and all(map(units.currency_of, both := before.split())) and len(both) == 2:
        second, first = map(units.currency_of, both)  # USD $1000
        after = both[0]
    if first and second and first != second and not units.is_written_with(second, first):
        raise PotError(WhyMoney.TWO_CURRENCIES, text)
    if (first or not before) and (second or not after):
        return second or first
    own = after or before
    words = own.casefold().split()
    says_more = any(word in _NOT_UNITS or word in _POWERS_OF_TEN for word in words)
    says_more |= any(map(units.is_currency, own.split()))
    is_placed_well = not before or (not after and units.is_familiar_unit(before))
    if says_more or not is_placed_well or not units.can_name_a_unit(own):
        raise PotError(WhyMoney.NOT_ONE_UNIT, text)
    return own


def _number(text: str, number: str, unit: str | None, power: int) -> Decimal:
    if doubtful := _THOUSANDS_OR_DECIMALS.fullmatch(number):
        head, mark, tail = doubtful.groups()
        if (units.fixed_places(unit) == 0 and not power) or (mark == "," and unit in _COMMA_GROUPS_THOUSANDS):
            return Decimal(head + tail + "0" * power)
        raise _ambiguous(text, mark, Decimal(head + tail) * 10**power, Decimal(f"{head}.{tail}") * 10**power, unit)
    parts = _NUMBER.fullmatch(number)
    if parts is None or (parts["point"] and parts["point"] in parts["whole"]):
        raise PotError(WhyMoney.ODD_SEPARATORS, text)
    amount = Decimal(re.sub(r"\D", "", parts["whole"]) + "." + (parts["decimals"] or "0"))
    # 1000,000 may well be a million.
    if parts["decimals"] == "000" and units.fixed_places(unit) != 3:
        raise PotError(WhyMoney.THREE_ZEROS, text, as_typed(Pot(amount // 1, unit)))
    return amount.scaleb(power)


def _ambiguous(text: str, mark: str, large: Decimal, small: Decimal, unit: str | None) -> PotError:
    places, small = units.fixed_places(unit), small.normalize()
    readings = [large, small] if places is None or decimals_of(small) <= places else [large]
    examples = [as_typed(Pot(reading, unit)) for reading in readings]
    error = PotError(WhyMoney.THOUSANDS_OR_DECIMALS, text, *examples, mark=mark)
    error.likeliest = examples[-1] if mark == "." and (small >= 1000 or places in (None, 3)) else examples[0]
    return error


def _to_places(text: str, amount: Decimal, unit: str | None, places: int) -> Decimal:
    exact = amount.quantize(Decimal(1).scaleb(-places))
    if exact != amount:
        example = as_typed(Pot(Decimal(max(int(amount), 1)), unit))
        raise PotError(WhyMoney.TOO_FINE, text, example, step=Pot(Decimal(1).scaleb(-places), unit))
    return exact


def _fits(unit: str | None, pots: str | None) -> bool:
    if unit is None or pots is None:
        return unit == pots
    return units.same_unit(unit, pots) or units.is_written_with(pots, unit)
