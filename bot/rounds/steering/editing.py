"""Correcting a round's terms. No ballot is lost."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, TypedDict, cast

from bot.rounds.approving import proposals
from bot.rounds.approving.payout import adjustments_in
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import move, permit
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup import repeats
from bot.rounds.setup.channel_limit import check_not_superseded
from bot.rounds.setup.deadlines import check_deadline
from bot.rounds.steering.organising import set_time_limit
from bot.rounds.terms import BRIEF_LENGTH, TITLE_LENGTH, pot_of
from bot.rounds.upkeep import reminders
from bot.split.money import Pot
from storage.models import Round
from storage.values import State


class Changes(TypedDict, total=False):
    """What is left out stays as it is. None takes a pot, a base or a brief away."""

    title: str
    pot: Pot | None
    deadline: datetime  # to approve, once there is a table
    majority_approves: bool
    base: Decimal | None
    brief: str | None


def present_terms(round_: Round) -> Changes:
    return Changes(
        title=round_.title,
        pot=pot_of(round_),
        deadline=reminders.time_limit(round_),
        majority_approves=round_.majority_approves,
        base=round_.base or None,
        brief=round_.brief,
    )


def edit(round_: Round, actor: Actor, changes: Changes) -> None:
    permit(round_, actor, Operation.EDIT)
    before, now = present_terms(round_), actor.now
    changes = _differences(before, _tidied(changes))
    needs_new_table = round_.proposal is not None and ("pot" in changes or "base" in changes)
    _check(round_, changes, now)
    if round_.state is State.EXPIRED and (needs_new_table or "deadline" in changes):
        check_not_superseded(round_, actor)
    earlier = {name: _as_json(value) for name, value in before.items() if name in changes}
    later = {name: _as_json(value) for name, value in changes.items()}
    lasts = {"repeated": True} if round_.series and changes.keys() != {"deadline"} else {}
    record(round_, Operation.EDIT, actor, before=earlier, after=later, new_table=needs_new_table, **lasts)

    after = before | changes
    round_.title, round_.brief, round_.base = after["title"], after["brief"], after["base"]
    round_.pot, round_.currency = (pot.amount, pot.currency) if (pot := after["pot"]) else (None, None)
    round_.majority_approves = after["majority_approves"]
    if "title" in changes:
        repeats.retitle(round_)
    if needs_new_table and round_.proposal:
        proposals.revise(round_.proposal, adjustments_in(round_.proposal), now)
    if "deadline" in changes:
        set_time_limit(round_, changes["deadline"], now)
    move(round_, Operation.EDIT, now)


def _tidied(changes: Changes) -> Changes:
    tidy = changes.copy()
    if "title" in tidy:
        tidy["title"] = one_line(tidy["title"], TITLE_LENGTH)
    if "brief" in tidy:
        tidy["brief"] = one_line(tidy["brief"] or "", BRIEF_LENGTH) or None
    if "base" in tidy:
        tidy["base"] = tidy["base"] or None
    return tidy


def _differences(before: Changes, wanted: Changes) -> Changes:
    # As JSON, so that 500 points and 500.00 points differ: they are split to different precision.
    return cast(Changes, {n: value for n, value in wanted.items() if _as_json(value) != _as_json(before.get(n))})


def _check(round_: Round, changes: Changes, now: datetime) -> None:
    if not changes:
        raise RefusalError("That is how the round already is, so nothing changed. /peershare edit opens a form.")
    if changes.get("title") == "":
        raise RefusalError("Say what is being split, such as Q4 bonus.", "title")
    if "deadline" in changes:
        check_deadline(changes["deadline"], now)
    if changes.get("majority_approves") and round_.proposals:
        raise RefusalError(
            "A table has been shown, so a majority can no longer be made enough: that could override an objection. "
            "For a member who is away, use /peershare excuse.",
            "approval",
        )
    fixed = adjustments_in(round_.proposal).values() if round_.proposal and "pot" in changes else ()
    if amounts := [adjustment.amount for adjustment in fixed if adjustment.amount is not None]:
        pot = changes["pot"]
        if pot is None or pot.currency != round_.currency or not all(a.same_quantum(pot.amount) for a in amounts):
            raise RefusalError(
                "A share was adjusted to an amount, which doesn't fit that pot. First use /peershare adjust off.", "pot"
            )


def _as_json(value: object) -> Any:
    match value:
        case Pot():
            return {"amount": format(value.amount, "f"), "currency": value.currency}
        case Decimal():
            return format(value.normalize(), "f")
        case datetime():
            return value.astimezone(UTC).isoformat()
    return value
