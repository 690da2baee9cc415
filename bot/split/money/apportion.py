"""Dividing a total so that the rounded parts add up to it."""

from collections.abc import Sequence
from decimal import Decimal
from math import isfinite, lcm

from bot.split.money.pot import Pot

# Shares within a billionth are equal: the solvers promise no more, so their noise must not decide who gets a cent.
_SHARE_RESOLUTION = 10**9


def amounts(shares: Sequence[float], pot: Pot) -> list[Decimal]:
    """Each share of the pot, in its smallest unit. They add up to the pot exactly."""
    return _apportion(shares, pot.amount, pot.places)


def percentages(shares: Sequence[float]) -> list[Decimal]:
    """Each share as a percentage with one decimal. They add up to 100.0."""
    return _apportion(shares, Decimal(100), 1)


def _apportion(shares: Sequence[float], total: Decimal, places: int) -> list[Decimal]:
    """Round down, then hand the spare units to the largest remainders.

    Ties go to the larger share, then to the earlier position.
    """
    if not all(isfinite(share) and share >= 0 for share in shares) or not any(shares):
        raise ValueError("Shares must be finite and not negative, and one must be above zero.")
    units = int(total.scaleb(places))
    # In whole numbers, which keep every bit of each share, so that no step rounds.
    ratios = [share.as_integer_ratio() for share in shares]
    scale = lcm(*(denominator for _, denominator in ratios))
    exact = [numerator * (scale // denominator) for numerator, denominator in ratios]
    weights = _level(exact, sum(exact) // _SHARE_RESOLUTION)
    whole = sum(weights)
    parts = [units * weight // whole for weight in weights]
    remainders = _level([units * weight % whole for weight in weights], whole // 10**6)
    queue = sorted(range(len(parts)), key=lambda i: (-remainders[i], -weights[i], i))
    for position in queue[: units - sum(parts)]:
        parts[position] += 1
    return [Decimal(part).scaleb(-places) for part in parts]


def _level(values: list[int], noise: int) -> list[int]:
    """Make near neighbours equal. Rounding would not do: two of them can fall either side of a boundary."""
    runs: list[list[int]] = []
    for value in sorted(values):
        if runs and value - runs[-1][-1] <= noise:
            runs[-1].append(value)
        else:
            runs.append([value])
    middle = {value: run[len(run) // 2] for run in runs for value in run}
    return [middle[value] for value in values]
