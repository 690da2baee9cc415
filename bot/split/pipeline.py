"""From counts to payments: the criteria's average, the base, the floor and cap, adjustments, the step, rounding."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from bot.split import money
from bot.split.money.apportion import apportion, can_apportion
from bot.split.terms import Conflict, ConflictError, PayTerms
from storage.values import Portion

Shares = dict[str, float]


@dataclass(frozen=True)
class Payment:
    """One member's share after each stage. A stage that does not apply repeats the one before."""

    counted: float
    based: float
    limited: float
    adjusted: float
    fraction: float  # after the step: what is paid
    percent: Decimal  # for records; people are shown `money.shown_percent(fraction)`
    amount: Decimal | None


def split(
    counts: Sequence[Mapping[str, float]], terms: PayTerms, adjustments: Mapping[str, Portion] | None = None
) -> dict[str, Payment]:
    """The percentages add up to 100.0 and the amounts to the pot, exactly. Raises ConflictError.

    `counts` has the members' shares for each criterion, or else one count that is already their average.
    A tie in rounding goes to the member who comes first in it.
    """
    members, fixed = list(counts[0]), adjustments or {}
    terms.check(len(members))
    counted = average(counts, terms)
    base = float(terms.base or 0) / 100
    based = {member: base / len(members) + (1 - base) * share for member, share in counted.items()}
    if terms.has_limits:  # they make unequal shares equal, and then a tie must not reverse the order
        based = {member: based[member] for member in sorted(members, key=lambda member: -round(counted[member], 9))}
    limited = _scaled(based, 1, terms) if terms.floor or terms.cap else based
    adjusted = _adjusted(limited, fixed, terms) if fixed else limited
    paid = _stepped(adjusted, fixed, terms) if terms.step else adjusted
    percent = dict(zip(paid, money.percentages(list(paid.values())), strict=True))
    amounts = _amounts(paid, fixed, terms)
    return {
        member: Payment(
            counted=counted[member],
            based=based[member],
            limited=limited[member],
            adjusted=adjusted[member],
            fraction=paid[member],
            percent=percent[member],
            amount=amounts.get(member),
        )
        for member in members
    }


def average(counts: Sequence[Mapping[str, float]], terms: PayTerms) -> Shares:
    """The counts of the criteria, by their weights."""
    if len(counts) == 1:
        return dict(counts[0])
    weights = [criterion.weight for criterion in terms.criteria or ()]
    total = sum(weights)
    return {
        member: sum(weight / total * count[member] for weight, count in zip(weights, counts, strict=True))
        for member in counts[0]
    }


def _scaled(shares: Shares, total: float, terms: PayTerms) -> Shares:
    """Each share becomes clip(c · share, floor, cap), with the c that makes them add up to the total."""
    least, most = map(float, terms.bounds)

    def scaled_by(c: float) -> Shares:
        return {member: min(max(c * share, least), most) for member, share in shares.items()}

    # The sum rises with c, in a straight line between the points where a share meets a limit.
    corners = sorted({0, *(limit / share for share in shares.values() if share > 1e-300 for limit in (least, most))})
    place = bisect_left(corners, total, key=lambda c: sum(scaled_by(c).values()))
    if place == 0:
        return scaled_by(0)
    below = scaled_by(corners[place - 1])
    # Past the last corner only shares of nothing are under the cap, and they take the rest equally.
    above = scaled_by(corners[place]) if place < len(corners) else dict.fromkeys(shares, most)
    rise = sum(above.values()) - sum(below.values())
    way = min((total - sum(below.values())) / rise, 1) if rise else 0
    return {member: below[member] + way * (above[member] - below[member]) for member in shares}


def _adjusted(shares: Shares, fixed: Mapping[str, Portion], terms: PayTerms) -> Shares:
    """The members who are not fixed share what is left, and keep their ratios as far as the limits allow."""
    least, most = terms.bounds
    parts = {member: terms.fraction(portion) for member, portion in fixed.items()}
    free = {member: share for member, share in shares.items() if member not in fixed}
    left, free_total = 1 - sum(parts.values()), sum(free.values())
    if free_total <= 0:
        raise ConflictError(Conflict.NO_FREE_SHARE, "adjust", terms, len(free))
    if left <= 0:
        raise ConflictError(Conflict.NOTHING_LEFT, "adjust", terms, len(free))
    for part in parts.values():
        if not least <= part <= most or (terms.step and part % terms.fraction(terms.step)):
            broken = "floor" if part < least else "cap" if part > most else "step"
            raise ConflictError(Conflict.FIXED_BREAKS_LIMIT, broken, terms, len(free))
    if not len(free) * least <= left <= len(free) * most:
        raise ConflictError(Conflict.REST_BREAKS_LIMITS, "adjust", terms, len(free))
    if terms.floor or terms.cap:
        free = _scaled(free, float(left), terms)
    else:
        free = {member: share / free_total * float(left) for member, share in free.items()}
    return {member: free[member] if member in free else float(parts[member]) for member in shares}


def _stepped(shares: Shares, fixed: Mapping[str, Portion], terms: PayTerms) -> Shares:
    whole = terms.fraction(terms.step or Portion()).denominator
    steps = _divided(shares, whole, {member: int(terms.fraction(p) * whole) for member, p in fixed.items()}, terms)
    return {member: steps[member] / whole for member in shares}


def _amounts(shares: Shares, fixed: Mapping[str, Portion], terms: PayTerms) -> dict[str, Decimal]:
    if (pot := terms.pot) is None:
        return {}
    exact = {member: int(terms.fraction(p) * pot.units) for member, p in fixed.items() if p.amount is not None}
    if terms.step and pot.units % (whole := terms.fraction(terms.step).denominator) == 0:
        units = {member: round(share * whole) * (pot.units // whole) for member, share in shares.items()}
    else:
        units = _divided(shares, pot.units, exact, terms)
    return {member: Decimal(count).scaleb(-pot.places) for member, count in units.items()}


def _divided(shares: Shares, whole: int, exact: dict[str, int], terms: PayTerms) -> dict[str, int]:
    """Whole units within the limits. Those who have no exact number of them share the rest."""
    free = {member: share for member, share in shares.items() if member not in exact}
    left, allowed = whole - sum(exact.values()), terms.allowed(whole)
    if not can_apportion(left, len(free), allowed):
        raise ConflictError(Conflict.REST_BREAKS_LIMITS, "adjust", terms, len(free))
    return exact | dict(zip(free, apportion(list(free.values()), left, allowed), strict=True))
