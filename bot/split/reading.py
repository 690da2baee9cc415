"""Reads a floor, a cap or a step as people type it."""

import re
from decimal import Decimal

from bot.split.money import Pot, PotError, parse_amount
from bot.split.unicode_forms import ascii_digits, plain_forms
from storage.values import Portion

_PERCENTAGE = re.compile(r"([0-9]{1,3}(?:[.,][0-9]+)?) ?(%|percent)?", re.IGNORECASE)


def parse_limit(text: str, pot: Pot | None, what: str) -> Portion | None:
    """A percentage, or an amount of the pot. Zero is no limit. `what` is floor, cap or step. Raises PotError."""
    text = plain_forms(text)
    found = _PERCENTAGE.fullmatch(ascii_digits(text))
    number = Decimal(found[1].replace(",", ".")) if found else None
    if number == 0 and what != "cap":
        return None
    if found and found[2] and number is not None:
        if number > 100 or number.scaleb(1) % 1:
            raise PotError(text, "must be at most 100%, with one decimal at most", "5% or 12.5%", what)
        return Portion(percent=number)
    if pot is None:
        raise PotError(text, "must be a percentage, since there is no pot", "5%", what)
    if number is not None and number < 100 and not re.search(r"[.,][0-9]{3}", text):
        amount = f"{text} {pot.currency}" if pot.currency else f"amount:{text}"
        raise PotError(text, "could be a percentage or an amount", f"{text}% or {amount}", what)
    try:
        value = parse_amount(text.removeprefix("amount:"), pot)
    except PotError as error:
        raise PotError(text, error.cause, error.example, what) from None
    return Portion(amount=value) if value or what == "cap" else None
