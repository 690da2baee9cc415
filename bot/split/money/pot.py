"""A pot, and how amounts of it are written."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from babel import numbers

from bot.split.money.units import SHARED_SIGNS, fixed_places

_MOST_PLACES = 6
_FEWEST_STEPS = 1000  # in a pot of the team's own unit, so that rounding moves a share by a thousandth of it at most


@dataclass(frozen=True)
class Pot:
    """What is split. The currency is an ISO code, a sign that many share ($, ¥), the team's own unit, or None."""

    amount: Decimal  # in a team's own unit, its decimals are the precision of the split
    currency: str | None

    @property
    def places(self) -> int:
        fixed = fixed_places(self.currency)
        return max(2, decimals_of(self.amount)) if fixed is None else fixed

    @property
    def units(self) -> int:
        """How many of its smallest unit it holds."""
        return int(self.amount.scaleb(self.places))


def decimals_of(amount: Decimal) -> int:
    return max(0, -int(amount.as_tuple().exponent))


def places_for(amount: Decimal) -> int:
    """For a pot typed in a team's own unit. Never three, since 2.500 reads as thousands in much of the world."""
    fine_enough = (p for p in (2, 4) if p >= decimals_of(amount) and amount.scaleb(p) >= _FEWEST_STEPS)
    return next(fine_enough, _MOST_PLACES)


def format_money(amount: Decimal, currency: str | None) -> str:
    """An amount for a message: `€1,000.00`, `1,000.50 PLN`, `500.00 points`, `1,000.00`."""
    number = f"{amount:,.{Pot(amount, currency).places}f}"
    if currency is None:
        return number
    sign = numbers.get_currency_symbol(currency, locale="en")
    return sign + number if unicodedata.category(sign[-1]) == "Sc" else f"{number} {currency}"


def smallest_step(pot: Pot) -> Pot | None:
    """The step in which a team's own unit is split, such as `0.01 points`. A currency's goes without saying."""
    if fixed_places(pot.currency) is not None:
        return None
    return Pot(Decimal(1).scaleb(-pot.places), pot.currency)


def as_typed(pot: Pot) -> str:
    """Text that `parse_pot` reads back as the same pot. `format_money` would turn JPY into a mere ¥."""
    number = format(pot.amount, "f").removesuffix(".00")
    if fixed_places(pot.currency) is None and places_for(pot.amount.normalize()) == pot.places:
        number = format(pot.amount.normalize(), "f")
    if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", number):  # or it could be thousands
        number += "0"
    return f"{pot.currency}{number}" if pot.currency in SHARED_SIGNS else f"{number} {pot.currency or ''}".strip()
