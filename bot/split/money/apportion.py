"""Dividing a total so that the rounded parts add up to it."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from heapq import heappop, heappush
from math import isfinite, lcm

# Shares within a billionth are equal: the solvers promise no more, so their noise must not decide who gets a cent.
_SHARE_RESOLUTION = 10**9


def percentages(shares: Sequence[float]) -> list[Decimal]:
    """Each share as a percentage with one decimal, for records. They add up to 100.0, so equal shares can differ."""
    return [Decimal(part).scaleb(-1) for part in apportion(shares, 1000)]


def shown_percent(share: float) -> Decimal:
    """A share as a percentage with one decimal, for people. Equal shares look equal, so the sum can miss 100.0."""
    return (Decimal(round(share * _SHARE_RESOLUTION)) * 100 / _SHARE_RESOLUTION).quantize(Decimal("0.1"), ROUND_HALF_UP)


def apportion(shares: Sequence[float], units: int, allowed: range | None = None) -> list[int]:
    """Round down, then hand the spare units to the largest remainders. Every part is one of those allowed.

    Ties go to the larger share, then to the earlier position.
    """
    allowed = range(units + 1) if allowed is None else allowed
    if not all(isfinite(share) and share >= 0 for share in shares) or not any(shares):
        raise ValueError("Shares must be finite and not negative, and one must be above zero.")
    if not can_apportion(units, len(shares), allowed):
        raise ValueError("The allowed parts cannot add up to the total.")
    # In whole numbers, which keep every bit of each share, so that no step rounds.
    ratios = [share.as_integer_ratio() for share in shares]
    scale = lcm(*(denominator for _, denominator in ratios))
    exact = [numerator * (scale // denominator) for numerator, denominator in ratios]
    weights = _level(exact, sum(exact) // _SHARE_RESOLUTION)
    whole = sum(weights)
    parts = [min(max(units * weight // whole, allowed[0]), allowed[-1]) for weight in weights]
    remainders = _level([units * w - part * whole for w, part in zip(weights, parts, strict=True)], whole // 10**6)
    # Raising parts to the least allowed can overspend. Then units are taken back, from the other end of the queue.
    spare = units - sum(parts)
    way = 1 if spare > 0 else -1
    queue = sorted((-way * remainders[i], -way * weights[i], way * i) for i in range(len(parts)))
    while spare:
        turn, size, place = heappop(queue)
        if parts[abs(place)] + way in allowed:
            parts[abs(place)] += way
            spare -= way
            heappush(queue, (turn + whole, size, place))
    return parts


def can_apportion(units: int, people: int, allowed: range) -> bool:
    return people * allowed.start <= units <= people * (allowed.stop - 1)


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
