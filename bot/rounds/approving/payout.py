"""A stored table as the pipeline sees it: its counts, its terms and its adjustments."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from bot.split.money import Pot
from bot.split.pipeline import Payment, split
from bot.split.terms import ConflictError, PayTerms
from storage.models import Proposal
from storage.values import Portion


def counted_in(proposal: Proposal) -> dict[str, float]:
    """The shares as the ballots gave them. A tie in rounding goes to the id that sorts first."""
    shares = sorted(proposal.shares, key=lambda share: share.user)
    return {share.user: share.fraction if share.counted is None else share.counted for share in shares}


def adjustments_in(proposal: Proposal) -> dict[str, Portion]:
    every = {share.user: Portion(share.fixed_percent, share.fixed_amount) for share in proposal.shares}
    return {user: portion for user, portion in every.items() if portion != Portion()}


def pot_in(proposal: Proposal) -> Pot | None:
    # A replica of the release before writes no pot on the table, and cannot edit the round's.
    source = proposal if proposal.pot is not None or proposal.shares[0].amount is None else proposal.round
    return None if source.pot is None else Pot(source.pot, source.currency)


def terms_in(table: Proposal) -> PayTerms:
    return PayTerms(
        pot=pot_in(table), criteria=table.criteria, base=table.base, floor=table.floor, cap=table.cap, step=table.step
    )


def pay(table: Proposal, terms: PayTerms, adjustments: Mapping[str, Portion] | None = None) -> dict[str, Payment]:
    """The table's count on these terms. Raises ConflictError."""
    return split([counted_in(table)], terms, adjustments)


def payments_in(proposal: Proposal) -> dict[str, Payment]:
    """Each member's figure at every stage."""
    return pay(proposal, terms_in(proposal), adjustments_in(proposal))


def as_counted(proposal: Proposal) -> dict[str, Payment]:
    return pay(proposal, PayTerms(pot=pot_in(proposal)))


def before_adjusting(proposal: Proposal) -> dict[str, Payment]:
    return pay(proposal, terms_in(proposal))


def paid_in(table: Proposal) -> dict[str, Decimal]:
    """As paid, after rounding: the amounts, or the percentages if there is no pot."""
    return {share.user: share.percent if share.amount is None else share.amount for share in table.shares}


def baseline_of(table: Proposal) -> dict[str, Decimal]:
    """What `paid_in` would be with nothing done by hand: this count and pot, on the first table's other terms."""
    first, pot = terms_in(table.round.proposals[0]), pot_in(table)
    if first == terms_in(table) and not adjustments_in(table):
        return paid_in(table)
    return {user: p.percent if p.amount is None else p.amount for user, p in _on_first_terms(table, first, pot).items()}


def _on_first_terms(table: Proposal, first: PayTerms, pot: Pot | None) -> dict[str, Payment]:
    """Limits that no longer fit the pot or the team still protect whom they did, as nearly as they can."""
    has_amounts = any(limit and limit.amount is not None for limit in (first.floor, first.cap, first.step))
    if not (has_amounts and first.pot and pot and first.pot.currency != pot.currency):
        with suppress(ConflictError):
            return pay(table, replace(first, pot=pot))
    for terms in (first, replace(first, step=None)):  # as parts of the old pot
        with suppress(ConflictError):
            return split([{user: payment.fraction for user, payment in pay(table, terms).items()}], PayTerms(pot=pot))
    return pay(table, PayTerms(pot=pot, base=Decimal(100)))  # the highest floor and the lowest cap give equal shares
