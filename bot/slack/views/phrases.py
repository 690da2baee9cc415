"""Words that more than one view uses. All of it is safe as markup."""

from collections.abc import Sequence
from decimal import Decimal

from bot.rounds.approving.payout import pot_in
from bot.split.money import format_money
from storage.models import Member, Proposal, Round, Share
from storage.values import Affiliation, State

METHODS = {
    "apdam": "Everyone's answers are averaged, and bigger contributors' views weigh more.",
    "mpdam": "Everyone's answers are averaged as ratios, and bigger contributors' views weigh more.",
    "aaip": "Everyone's answers are averaged, and every view weighs the same.",
    "gaip": "Everyone's answers are averaged as ratios, and every view weighs the same.",
    "impartial": "Each share comes from colleagues' answers alone, so no one can move their own.",
}
STATES = {
    State.COLLECTING: "Collecting answers",
    State.STALLED: "Stalled",
    State.PROPOSED: "Waiting for approval",
    State.APPROVED: "Approved",
    State.EXPIRED: "Not approved in time",
    State.CANCELLED: "Cancelled",
}
_MARKS: dict[Affiliation | None, str] = {
    Affiliation.GUEST: " (guest)",
    Affiliation.EXTERNAL: " (another organisation)",
}
HOW_TO_APPROVE = "React to the table with :white_check_mark: to approve, or :x: to object."


def method_sentence(method: str, self_ratings: bool) -> str:
    return METHODS[method] + ("" if self_ratings or method == "impartial" else " Self-ratings are left out.")


def pot(round_: Round) -> str | None:
    return None if round_.pot is None else format_money(round_.pot, round_.currency)


def state(round_: Round) -> str:
    return "Expired with no result" if round_.state is State.EXPIRED and not round_.proposal else STATES[round_.state]


def what_is_split(round_: Round) -> str:
    return f"*{pot(round_)}*" if round_.pot else "the credit"


def what_it_splits(proposal: Proposal) -> str:
    """A table keeps the pot that it was shown with, whatever the round's has become."""
    pot = pot_in(proposal)
    return f"*{format_money(pot.amount, pot.currency)}*" if pot else "the credit"


def amount(share: Share, proposal: Proposal) -> str | None:
    pot = pot_in(proposal)
    return None if share.amount is None or pot is None else format_money(share.amount, pot.currency)


def share_of(share: Share, proposal: Proposal) -> str:
    return f"*{share.percent}%*" + ("" if share.amount is None else f", which is *{amount(share, proposal)}*")


def percent(value: Decimal) -> str:
    return f"{value.normalize():f}%"


def where_table_is(round_: Round, member: Member) -> str:
    return f"in {channel(round_)}" if member.in_channel else "here in this DM"


def trouble(round_: Round) -> str | None:
    """For the views outside the channel that send their reader there."""
    if round_.channel_trouble is None or round_.state in (State.APPROVED, State.CANCELLED):
        return None
    return f":warning: I can't post in {channel(round_)}, so this round's messages there may be missing or out of date."


def privacy(round_: Round) -> str:
    """It promises no more than holds for a team of this size."""
    size, unseen = len(round_.members), "No one in Slack is shown your answers, not even the organiser."
    if size == 2:
        return "With only two members, each of you can work out the other's answer from the share table."
    if size == 3:
        return "With only three members, the share table lets the others estimate your answers."
    return f"{unseen} If only two or three members answer, the share table lets them estimate each other's."


def marked(name: str, affiliation: Affiliation | None) -> str:
    """Only as safe as the name, so not for markup."""
    return name + _MARKS.get(affiliation, "")


def listed(names: Sequence[str], most: int = 20) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


def channel(round_: Round) -> str:
    return f"<#{round_.channel}>"
