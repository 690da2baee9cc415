"""From the counted shares to what is paid: first the base, then any adjustments, then rounding."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from bot.rounds.refusal import RefusalError
from bot.split import money
from bot.split.base import with_base
from bot.split.money import Pot
from storage.models import Proposal


@dataclass(frozen=True)
class Adjustment:
    """A share fixed by hand, in one of two ways. An amount stays the same when the pot is edited."""

    percent: Decimal | None = None
    amount: Decimal | None = None

    def fraction_of(self, pot: Pot | None) -> Decimal:
        if self.amount is not None and pot is not None:
            return self.amount / pot.amount
        return (self.percent or Decimal()) / 100


@dataclass(frozen=True)
class Payment:
    fraction: float
    percent: Decimal
    amount: Decimal | None

    def is_less_than(self, other: "Payment") -> bool:
        """As paid, after rounding. Both are from the same pot."""
        return self.percent < other.percent if other.amount is None else (self.amount or 0) < other.amount


def payout(
    counted: Mapping[str, float], pot: Pot | None, base: Decimal | None, adjustments: Mapping[str, Adjustment]
) -> dict[str, Payment]:
    """By user id. The percentages add up to 100.0 and the amounts to the pot, exactly."""
    users = sorted(counted)  # a tie in rounding goes to the id that sorts first
    fractions = dict(zip(users, with_base([counted[user] for user in users], base), strict=True))
    if adjustments:
        fractions = _adjusted(fractions, {user: each.fraction_of(pot) for user, each in adjustments.items()})
    percentages = money.percentages(list(fractions.values()))
    amounts = _amounts(fractions, pot, adjustments) if pot else {}
    return {
        user: Payment(fractions[user], percent, amounts.get(user))
        for user, percent in zip(users, percentages, strict=True)
    }


def counted_in(proposal: Proposal) -> dict[str, float]:
    """The shares as the ballots gave them."""
    return {share.user: share.fraction if share.counted is None else share.counted for share in proposal.shares}


def adjustments_in(proposal: Proposal) -> dict[str, Adjustment]:
    every = {share.user: Adjustment(share.fixed_percent, share.fixed_amount) for share in proposal.shares}
    return {user: adjustment for user, adjustment in every.items() if adjustment != Adjustment()}


def pot_in(proposal: Proposal) -> Pot | None:
    # A replica of the release before writes no pot on the table, and cannot edit the round's.
    source = proposal if proposal.pot is not None or proposal.shares[0].amount is None else proposal.round
    return None if source.pot is None else Pot(source.pot, source.currency)


def as_counted(proposal: Proposal) -> dict[str, Payment]:
    return payout(counted_in(proposal), pot_in(proposal), None, {})


def before_adjusting(proposal: Proposal) -> dict[str, Payment]:
    return payout(counted_in(proposal), pot_in(proposal), proposal.base, {})


def lowered_by_adjusting(proposal: Proposal) -> set[str]:
    if not adjustments_in(proposal):
        return set()
    before = before_adjusting(proposal)
    return {s.user for s in proposal.shares if Payment(s.fraction, s.percent, s.amount).is_less_than(before[s.user])}


def _adjusted(fractions: dict[str, float], fixed: dict[str, Decimal]) -> dict[str, float]:
    """The members who are not fixed keep their ratios, and share what is left."""
    left = 1 - sum(fixed.values())
    free = sum(fraction for user, fraction in fractions.items() if user not in fixed)
    if free <= 0:
        raise RefusalError("At least one share must stay free, to take what is left. Adjust the others instead.")
    if left <= 0:
        raise RefusalError(
            "The adjusted shares would leave nothing for the others. Give less, or start over: /peershare adjust off."
        )
    return {
        user: float(fixed[user]) if user in fixed else fraction / free * float(left)
        for user, fraction in fractions.items()
    }


def _amounts(fractions: dict[str, float], pot: Pot, adjustments: Mapping[str, Adjustment]) -> dict[str, Decimal]:
    exact = {user: each.amount for user, each in adjustments.items() if each.amount is not None}
    others = [user for user in fractions if user not in exact]
    rest = replace(pot, amount=pot.amount - sum(exact.values()))
    return exact | dict(zip(others, money.amounts([fractions[user] for user in others], rest), strict=True))
