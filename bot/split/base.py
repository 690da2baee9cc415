"""The base: the part of a pot that is split equally, whatever the ballots say."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal

from bot.split.money import PotError, WhyMoney

_PERCENTAGE = re.compile(r"(\d{1,3}(?:[.,]\d{1,2})?) ?(%|percent)?", re.IGNORECASE)


class BaseSplitError(PotError):
    """A base that cannot be read."""


def parse_base(text: str) -> Decimal:
    """A percentage from 0 up to, but not including, 100. A bare 0.3 could be 30% or 0.3%, so it needs the sign."""
    found = _PERCENTAGE.fullmatch(unicodedata.normalize("NFKC", text).strip())
    percent = Decimal(found[1].replace(",", ".")) if found else None
    if found is None or percent is None or (0 < percent <= 1 and not found[2]):
        raise BaseSplitError(WhyMoney.UNCLEAR_BASE, text, "30%", term="base")
    if percent >= 100:
        raise BaseSplitError(WhyMoney.BASE_TOO_HIGH, text, "30%", term="base")
    return percent


def with_base(shares: Sequence[float], percent: Decimal | None) -> list[float]:
    """Each share becomes base / n + (1 − base) · share."""
    if not percent:
        return list(shares)
    base = float(percent) / 100
    return [base / len(shares) + (1 - base) * share for share in shares]
