"""Reads a base, a floor, a cap or a step as people type it."""

import re
from decimal import Decimal

from bot.split.money import Pot, PotError, WhyMoney, parse_amount
from bot.split.money.pot import decimals_of
from bot.split.unicode_forms import ascii_digits, plain_forms
from storage.values import Portion

_PERCENTAGE = re.compile(r"([0-9]{1,3}(?:[.,][0-9]+)?) ?(%|percent)?", re.IGNORECASE)


def parse_base(text: str) -> Decimal:
    """A percentage below 100. A bare 0.3 could be 30% or 0.3%, so it needs the sign. Raises PotError."""
    found = _PERCENTAGE.fullmatch(ascii_digits(plain_forms(text)))
    percent = Decimal(found[1].replace(",", ".")) if found else None
    if found is None or percent is None or decimals_of(percent) > 2 or (0 < percent <= 1 and not found[2]):
        raise PotError(WhyMoney.UNCLEAR_BASE, text, "30%", term="base")
    if percent >= 100:
        raise PotError(WhyMoney.BASE_TOO_HIGH, text, "30%", term="base")
    return percent


def parse_limit(text: str, pot: Pot | None, what: str) -> Portion | None:
    """A percentage, or an amount of the pot. Zero is no limit. `what` is floor, cap or step. Raises PotError."""
    text = plain_forms(text)
    found = _PERCENTAGE.fullmatch(ascii_digits(text))
    number = Decimal(found[1].replace(",", ".")) if found else None
    if number == 0 and what != "cap":
        return None
    if found and found[2] and number is not None:
        if number > 100 or number.scaleb(1) % 1:
            raise PotError(WhyMoney.ODD_PERCENTAGE, text, "5%", "12.5%", term=what)
        return Portion(percent=number)
    if pot is None:
        raise PotError(WhyMoney.NEEDS_PERCENTAGE, text, "5%", term=what)
    if number is not None and number < 100 and not re.search(r"[.,][0-9]{3}", text):
        amount = f"{text} {pot.currency}" if pot.currency else f"amount:{text}"
        raise PotError(WhyMoney.PERCENTAGE_OR_AMOUNT, text, f"{text}%", amount, term=what)
    try:
        value = parse_amount(text.removeprefix("amount:"), pot)
    except PotError as error:
        error.term = what
        raise
    return Portion(amount=value) if value or what == "cap" else None
