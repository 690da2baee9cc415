"""Correcting a round's terms. No ballot is lost."""

from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from typing import Any

from bot.rounds import news
from bot.rounds.approving import notices, proposals
from bot.rounds.approving.payout import adjustments_in
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import redealing
from bot.rounds.lifecycle import move, permit
from bot.rounds.options import OPTIONS, Changes, Editable, as_json, tidied
from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats
from bot.rounds.setup.channel_limit import check_not_superseded
from bot.rounds.setup.deadlines import check_deadline
from bot.rounds.setup.starting import rng_for
from bot.rounds.steering.organising import set_time_limit
from bot.rounds.terms import Terms, check_terms, store, terms_of
from bot.rounds.upkeep import reminders
from bot.rounds.visibility import check_sees_all
from bot.split.terms import LIMITS
from storage.models import Round
from storage.values import Approval, Portion, State


class WhyEdit(Enum):
    NO_CHANGE = auto()
    QUESTIONS_ARE_SET = auto()
    SHARES_STAY_PRIVATE = auto()
    SHARES_ARE_OUT = auto()
    APPROVAL_IS_SET = auto()
    ADJUSTED_TO_AN_AMOUNT = auto()
    LIMIT_IN_OLD_UNIT = auto()


def present_terms(round_: Round) -> Terms:
    """Once there is a table, the deadline is the one to approve by."""
    terms = replace(terms_of(round_), deadline=reminders.time_limit(round_))
    if round_.method == "impartial" and round_.choices:  # the choice holds again under another method
        return replace(terms, self_ratings=round_.choices.self_ratings)
    return terms


def editable(round_: Round) -> list[str]:
    is_answered = news.has_a_ballot(round_)
    return [name for name, option in OPTIONS.items() if option.editable is Editable.ALWAYS or not is_answered]


def edit(round_: Round, actor: Actor, wanted: Changes) -> None:
    permit(round_, actor, Operation.EDIT)
    before, now = present_terms(round_), actor.now
    changes = differences(before, wanted)
    after = replace(before, **changes)
    needs_new_table = round_.proposal is not None and ("title" in changes or moves_shares(changes))
    _check(round_, changes, now)
    # Trying limits out would find the largest share, and trying pots a share that was fixed by hand.
    is_adjusted = round_.proposal and adjustments_in(round_.proposal)
    if (round_.proposals and changes.keys() & set(LIMITS)) or (is_adjusted and "pot" in changes):
        check_sees_all(round_, actor.user)
    check_terms(after, len(round_.members))
    if round_.state is State.EXPIRED and (needs_new_table or "deadline" in changes):
        check_not_superseded(round_, actor)
    lasts = {"repeated": True} if round_.series and changes.keys() - {"deadline", "repeat"} else {}
    record(round_, Operation.EDIT, actor, **as_record(before, changes), new_table=needs_new_table, **lasts)

    asked = _decides_questions(round_)
    store(after, round_)
    if changes.keys() & {"method", "self_ratings"}:
        round_.self_ratings = after.asks_self_ratings(len(round_.members))
        round_.choices = round_.choices and replace(
            round_.choices, method=after.method, self_ratings=after.self_ratings
        )
    if _decides_questions(round_) != asked:
        redealing.deal_afresh(round_, rng_for(round_, now))
    repeats.follow(round_, changes)
    if "repeat" in changes:
        repeats.set_period(round_, after, now)
    if "title" in changes:
        news.look_for_namesakes(round_, now)
    if "approval" in changes and round_.proposal:
        notices.renew(round_, round_.members, now)  # the last may have said that the table needs them
    if needs_new_table and round_.proposal:
        proposals.revise(round_.proposal, adjustments_in(round_.proposal), now)
    if "deadline" in changes:
        set_time_limit(round_, changes["deadline"], now)
    move(round_, Operation.EDIT, now)


def moves_shares(changes: Changes) -> bool:
    return any(option.moves_shares for name, option in OPTIONS.items() if name in changes)


def differences(before: Terms, wanted: Changes) -> Changes:
    """Raises the refusal if there are none."""
    after = replace(before, **tidied(wanted))
    # As JSON, so that 500 points and 500.00 points differ: they are split to different precision.
    changes = {n: getattr(after, n) for n in wanted if as_json(getattr(after, n)) != as_json(getattr(before, n))}
    if not changes:
        raise RefusalError(WhyEdit.NO_CHANGE, title=before.title)
    if before.pot and after.pot and before.pot.currency != after.pot.currency:
        for name in LIMITS:
            if name not in wanted and (getattr(before, name) or Portion()).amount is not None:
                raise RefusalError(WhyEdit.LIMIT_IN_OLD_UNIT, "pot", option=f"{name}:")
    return changes


def as_record(before: Terms, changes: Changes) -> dict[str, Any]:
    """An act's `before` and `after`. They are exported, so `majority_approves` stays beside `approval`."""
    sides = {"before": {name: getattr(before, name) for name in changes}, "after": dict(changes)}
    for side in sides.values():
        if "approval" in side:
            side["majority_approves"] = side["approval"] == Approval.MAJORITY
    return {name: {term: as_json(value) for term, value in side.items()} for name, side in sides.items()}


def _decides_questions(round_: Round) -> object:
    return round_.self_ratings, [criterion.name for criterion in round_.criteria or ()]


def _check(round_: Round, changes: Changes, now: datetime) -> None:
    if "deadline" in changes:
        check_deadline(changes["deadline"], now)
    for name in changes.keys() & OPTIONS.keys() - set(editable(round_)):
        raise RefusalError(WhyEdit.QUESTIONS_ARE_SET, name, option=f"{OPTIONS[name].word}:")
    if changes.get("show_own") is False and news.has_a_ballot(round_):
        raise RefusalError(WhyEdit.SHARES_STAY_PRIVATE, "show_own")
    if changes.get("show_own") and round_.proposals:
        raise RefusalError(WhyEdit.SHARES_ARE_OUT, "show_own")
    if changes.get("approval") == Approval.MAJORITY and round_.proposals:
        raise RefusalError(WhyEdit.APPROVAL_IS_SET, "approval")
    fixed = adjustments_in(round_.proposal).values() if round_.proposal and "pot" in changes else ()
    if amounts := [adjustment.amount for adjustment in fixed if adjustment.amount is not None]:
        pot = changes["pot"]
        if pot is None or pot.currency != round_.currency or not all(a.same_quantum(pot.amount) for a in amounts):
            raise RefusalError(WhyEdit.ADJUSTED_TO_AN_AMOUNT, "pot")
