"""A correction that the team agrees by hand. It is no new count, and whomever it lowers must approve it."""

import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, auto

from bot.rounds.approving import proposals
from bot.rounds.approving.payout import adjustments_in, counted_in
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import permit, standing_table
from bot.rounds.refusal import RefusalError
from bot.rounds.terms import pot_of
from bot.split import money
from storage.models import Round
from storage.values import Portion

_PERCENTAGE = re.compile(r"(\d{1,3}(?:[.,]\d{1,2})?) ?(?:%|percent)", re.IGNORECASE)
_A_CHANGE = re.compile(r"^[-+−–]|\b(by|up|down|more|less|extra|plus|minus)\b", re.IGNORECASE)


class WhyAdjusting(Enum):
    NO_SHARE = auto()
    ALREADY_FIXED = auto()
    NOTHING_TO_UNDO = auto()
    A_CHANGE = auto()
    NOT_A_PERCENTAGE = auto()
    PERCENTAGE_OR_AMOUNT = auto()


def adjust(round_: Round, actor: Actor, shares: Mapping[str, str]) -> None:
    """Fix each of these members' shares at a percentage or an amount, as typed. Earlier adjustments of others stay."""
    permit(round_, actor, Operation.ADJUST)
    table = standing_table(round_)
    if not shares.keys() <= counted_in(table).keys():
        raise RefusalError(WhyAdjusting.NO_SHARE, "people")
    fixed, earlier = {user: _read(share, round_) for user, share in shares.items()}, adjustments_in(table)
    if earlier | fixed == earlier:
        raise RefusalError(WhyAdjusting.ALREADY_FIXED)
    figures = [{name: f"{value:f}" for name, value in vars(p).items() if value is not None} for p in fixed.values()]
    details = figures[0] if len(figures) == 1 else {"shares": figures}
    record(round_, Operation.ADJUST, actor, users=list(fixed), currency=round_.currency, **details)
    proposals.revise(table, earlier | fixed, actor.now)


def undo(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.ADJUST)
    table = standing_table(round_)
    if not adjustments_in(table):
        raise RefusalError(WhyAdjusting.NOTHING_TO_UNDO)
    record(round_, Operation.ADJUST, actor, users=[])
    proposals.revise(table, {}, actor.now)


def _read(text: str, round_: Round) -> Portion:
    text, pot = unicodedata.normalize("NFKC", text).strip(), pot_of(round_)
    if found := _PERCENTAGE.fullmatch(text):
        return Portion(percent=Decimal(found[1].replace(",", ".")))
    if _A_CHANGE.search(text.replace(round_.currency or "", "")):
        raise RefusalError(WhyAdjusting.A_CHANGE, "pot")
    if pot is None or not text or "%" in text or "/" in text:
        raise RefusalError(WhyAdjusting.NOT_A_PERCENTAGE, "pot")
    if re.fullmatch(r"\d{1,2}([.,]\d{1,2})?", text):  # this could as well be a percentage
        way = f"{text} {pot.currency}" if pot.currency else f"amount:{text}"
        raise RefusalError(WhyAdjusting.PERCENTAGE_OR_AMOUNT, "pot", number=text, amount=way)
    try:
        return Portion(amount=money.parse_amount(text.removeprefix("amount:"), pot))
    except money.PotError as error:
        raise RefusalError(error, "pot") from error
