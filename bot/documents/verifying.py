"""Checks a stored result against the ballots that it was counted from."""

import hashlib
import json
import textwrap

from bot.rounds.approving.payout import adjustments_in, as_counted, counted_in, pay, pot_in
from bot.rounds.approving.verdicts import votes_on
from bot.rounds.collecting.counting import ballots_of, count
from bot.rounds.options import OPTIONS
from bot.rounds.terms import terms_of
from bot.split.terms import LIMITS, ConflictError
from storage.models import Proposal
from storage.values import Stall

TOLERANCE = 1e-8  # far above the solvers' noise, and far below a cent in any real pot


def fingerprint(table: Proposal) -> str:
    """Of an approved result. It is on signed paper, so what goes into it must never change, nor be deleted later."""
    round_, pot = table.round, pot_in(table)
    result = [
        [round_.id, round_.title, round_.reference, int((round_.ended_at or table.created_at).timestamp())],
        [table.method, table.self_ratings, pot and pot.currency],
        sorted([share.user, share.name, f"{share.fraction:.9f}", str(share.amount)] for share in table.shares),
        sorted(votes_on(table).items()),
    ]
    digest = hashlib.sha256(json.dumps(result).encode()).hexdigest()
    return "-".join(textwrap.wrap(digest[:32], 4))


def discrepancies(proposal: Proposal) -> list[str]:
    """What differs when the standing table is counted again. Its ballots must still be stored."""
    round_, shares = proposal.round, sorted(proposal.shares, key=lambda share: share.user)
    users, ballots = [share.user for share in shares], proposal.ballots or {}
    if ballots != ballots_of(round_) or set(users) != {member.user for member in round_.members}:
        return ["The members or their ballots are not those that were counted."]
    result = count(users, ballots, proposal.method, proposal.self_ratings, proposal.criteria)
    if isinstance(result, Stall):
        return ["The stored ballots give no result."]
    counted = counted_in(proposal)
    if wrong := [
        f"{share.label}: the stored share is {counted[share.user]:.9f}, and the ballots give {right:.9f}."
        for share, right in zip(shares, result.shares, strict=True)
        if not abs(counted[share.user] - right) <= TOLERANCE
    ]:
        return wrong
    if proposal.criteria != round_.criteria or not all(
        all(abs(a - b) <= TOLERANCE for a, b in zip(share.by_criterion or (), right or (), strict=False))
        for share, right in zip(shares, result.by_criterion, strict=True)
    ):
        return ["The criteria, or the stored shares on them, are not those that were counted."]
    try:
        payments = pay(proposal, terms_of(round_).pay, adjustments_in(proposal))
    except ConflictError:
        return ["The stored adjustments and terms cannot all hold."]
    return [
        f"{share.label}: stored as {share.percent}% and {share.amount}, "
        f"and the share gives {right.percent}% and {right.amount}."
        for share, right in ((share, payments[share.user]) for share in shares)
        if (share.percent, share.amount) != (right.percent, right.amount)
        or not abs(share.fraction - right.fraction) <= TOLERANCE
    ]


def changes_after_counting(proposal: Proposal) -> list[str]:
    """The terms that bear on the figures, and each member's counted and paid share if those can differ."""
    terms, fixed = terms_of(proposal.round), adjustments_in(proposal)
    lines = [f"{name.title()}: {text}." for name in ("criteria", *LIMITS) if (text := OPTIONS[name].write(terms))]
    if not fixed and not proposal.base and not terms.pay.has_limits:
        return lines
    counted = as_counted(proposal)
    lines += [f"A base of {proposal.base}% is split equally."] * bool(proposal.base)
    return lines + [
        f"{share.label}: counted {counted[share.user].percent}%, paid {share.percent}%"
        + (", fixed by hand" if share.user in fixed else "")
        for share in proposal.shares
    ]
