"""Checks a stored result against the ballots that it was counted from."""

from bot import money
from bot.rounds.collecting.counting import ballots_of, count
from bot.rounds.terms import pot_of
from storage.models import Proposal
from storage.values import Stall

TOLERANCE = 1e-8  # far above the solvers' noise, and far below a cent in any real pot


def discrepancies(proposal: Proposal) -> list[str]:
    """What differs when the standing table is counted again. Its ballots must still be stored."""
    round_, shares = proposal.round, sorted(proposal.shares, key=lambda share: share.user)
    users, ballots = [share.user for share in shares], proposal.ballots or {}
    if ballots != ballots_of(round_) or set(users) != {member.user for member in round_.members}:
        return ["The members or their ballots are not those that were counted."]
    result = count(users, ballots, proposal.method, proposal.self_ratings)
    if isinstance(result, Stall):
        return ["The stored ballots give no result."]
    if wrong := [
        f"{share.label}: the stored share is {share.fraction:.9f}, and the ballots give {right:.9f}."
        for share, right in zip(shares, result.shares, strict=True)
        if not abs(share.fraction - right) <= TOLERANCE
    ]:
        return wrong
    fractions, pot = [share.fraction for share in shares], pot_of(round_)
    amounts = money.amounts(fractions, pot) if pot else [None] * len(shares)
    return [
        f"{share.label}: stored as {share.percent}% and {share.amount}, and the share gives {percent}% and {amount}."
        for share, percent, amount in zip(shares, money.percentages(fractions), amounts, strict=True)
        if (share.percent, share.amount) != (percent, amount)
    ]
