"""A member's own share on each criterion. Every such figure says more about the ballots than the table does."""

from decimal import Decimal

from bot.rounds.audit import Operation
from bot.rounds.collecting.witnesses import ENOUGH
from bot.split.money import shown_percent
from storage.models import Proposal, Share

_MOST_FOR_WHOLE_PERCENTS = 20


def standing_of(share: Share, table: Proposal) -> dict[str, Decimal] | None:
    """Rounded percentages by criterion, for this member alone. None where they could give a colleague away.

    That is with few witnesses, and after a reopening, when the difference between two figures may be one ballot's.
    """
    was_reopened = any(act.kind == Operation.REOPEN and act.at <= table.created_at for act in table.round.acts)
    is_later = was_reopened and table is not table.round.proposals[0]
    if not (table.criteria and share.by_criterion) or (share.witnesses or 0) < ENOUGH or is_later:
        return None
    places = 0 if len(table.shares) <= _MOST_FOR_WHOLE_PERCENTS else 1
    figures = zip(table.criteria, share.by_criterion, strict=True)
    return {criterion.name: round(shown_percent(figure), places) for criterion, figure in figures}
