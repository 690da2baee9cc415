"""A correction that the team agrees by hand. It is no new count, and needs everyone's approval."""

import re
import unicodedata
from decimal import Decimal

from bot.rounds.approving import proposals
from bot.rounds.approving.payout import Adjustment, Payment, adjustments_in, before_adjusting, counted_in, payout
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import permit, standing_table
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.terms import pot_of
from bot.split import money
from storage.models import Proposal, Round

_PERCENTAGE = re.compile(r"(\d{1,3}(?:[.,]\d{1,2})?) ?(?:%|percent)", re.IGNORECASE)
_A_CHANGE = re.compile(r"^[-+−–]|\b(by|up|down|more|less|extra|plus|minus)\b", re.IGNORECASE)


def adjust(round_: Round, actor: Actor, user: str, share: str) -> None:
    """Fix one member's share at a percentage or an amount, as typed. Earlier adjustments of others stay."""
    permit(round_, actor, Operation.ADJUST)
    table = standing_table(round_)
    if user not in counted_in(table):
        raise RefusalError("They have no share in this round. Pick someone from the table.", "people")
    adjustment, earlier = _read(share, round_), adjustments_in(table)
    if earlier.get(user) == adjustment:
        raise RefusalError("Their share is already fixed at that. See /peershare status.")
    adjustments = earlier | {user: adjustment}
    _check_no_absentee_loses(table, payout(counted_in(table), pot_of(round_), round_.base, adjustments))
    fixed = {name: format(value, "f") for name, value in vars(adjustment).items() if value is not None}
    record(round_, Operation.ADJUST, actor, users=[user], currency=round_.currency, **fixed)
    proposals.revise(table, adjustments, actor.now)


def undo(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.ADJUST)
    table = standing_table(round_)
    if not adjustments_in(table):
        raise RefusalError("No share is adjusted, so there is nothing to undo. See /peershare status.")
    record(round_, Operation.ADJUST, actor, users=[])
    proposals.revise(table, {}, actor.now)


def _read(text: str, round_: Round) -> Adjustment:
    text, pot = unicodedata.normalize("NFKC", text).strip(), pot_of(round_)
    if found := _PERCENTAGE.fullmatch(text):
        return Adjustment(percent=Decimal(found[1].replace(",", ".")))
    if _A_CHANGE.search(text.replace(round_.currency or "", "")):
        raise RefusalError("Give the share that they should end up with, not the change. For example: 15%.", "pot")
    if pot is None or not text or "%" in text or "/" in text:
        raise RefusalError("Give their share as a percentage, such as 15% or 12.5%.", "pot")
    if re.fullmatch(r"\d{1,2}([.,]\d{1,2})?", text):  # this could as well be a percentage
        way = f"{text} {pot.currency}" if pot.currency else f"amount:{text}"
        raise RefusalError(f"Is {quoted(text)} a percentage or an amount? Type {text}% or {way}.", "pot")
    try:
        return Adjustment(amount=money.parse_amount(text.removeprefix("amount:"), pot))
    except money.PotError as error:
        raise RefusalError(str(error), "pot") from error


def _check_no_absentee_loses(table: Proposal, payments: dict[str, Payment]) -> None:
    """A deactivated member can neither approve nor object."""
    before = before_adjusting(table)
    for member in table.round.members:
        was = before[member.user]
        if member.deactivated and payments[member.user].is_less_than(was):
            keep = f"{was.amount} {table.round.currency or ''}".strip() if was.amount else f"{was.percent}%"
            raise RefusalError(
                f"That would lower the share of {quoted(member.label)}, who is deactivated and can't agree to it. "
                f"First adjust their share to the {keep} that they have now, so that it stays."
            )
