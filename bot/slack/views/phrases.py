"""Words that more than one view uses. All of it is safe as markup."""

from bot.money import format_money
from storage.models import Round, Share
from storage.values import State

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
HOW_TO_APPROVE = "React to the table with :white_check_mark: to approve, or :x: to object."


def method_sentence(method: str, self_ratings: bool) -> str:
    return METHODS[method] + ("" if self_ratings or method == "impartial" else " Self-ratings are left out.")


def pot(round_: Round) -> str | None:
    return None if round_.pot is None else format_money(round_.pot, round_.currency)


def what_is_split(round_: Round) -> str:
    return f"*{pot(round_)}*" if round_.pot else "the credit"


def amount(share: Share, round_: Round) -> str | None:
    return None if share.amount is None else format_money(share.amount, round_.currency)


def share_of(share: Share, round_: Round) -> str:
    return f"*{share.percent}%*" + (f", which is *{amount(share, round_)}*" if round_.pot else "")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


def channel(round_: Round) -> str:
    return f"<#{round_.channel}>"
