"""Counting the same ballots in another way."""

from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_MEMBERS
from bot.rounds.approving import proposals
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting.counting import count_round
from bot.rounds.lifecycle import permit, steers, table_id
from bot.rounds.refusal import RefusalError
from storage.models import Round
from storage.values import Stall


def choices(round_: Round) -> list[str]:
    """The methods by which a recount, always without self-ratings, would differ from the table. The first is usual."""
    size = len(round_.members)
    methods = [round_.method] if round_.self_ratings and size > 2 else []
    if round_.method != "impartial" and IMPARTIAL_MIN_MEMBERS <= size <= IMPARTIAL_MAX_MEMBERS:
        methods.append("impartial")
    return methods if proposals.can_count_again(round_) and not round_.ballots_deleted_at else []


def is_open_to_members(round_: Round) -> bool:
    """Under the warning on own gain, since the organiser may be the one who gained."""
    return bool(round_.proposal and round_.proposal.own_gain) and "impartial" in choices(round_)


def method_for(round_: Round, actor: Actor, *, impartially: bool | None) -> str:
    if not impartially and is_open_to_members(round_) and not steers(round_, actor):
        raise RefusalError("Only the organiser can recount that way. Any member can use /peershare recount impartial.")
    permit(round_, actor, _operation(round_, actor, impartially))
    check_can_count_again(round_)
    for method in choices(round_):
        if impartially in (None, method == "impartial"):
            return method
    if impartially and round_.method != "impartial":
        cause = f"The impartial method needs at least {IMPARTIAL_MIN_MEMBERS} members."
    elif round_.self_ratings:
        cause = "Without self-ratings, two members have no one to compare."
    else:
        cause = "The table was already worked out that way."
    raise RefusalError(f"{cause} To let people change their answers, use /peershare reopen.")


def recount(round_: Round, actor: Actor, *, impartially: bool | None) -> None:
    method = method_for(round_, actor, impartially=impartially)
    outcome = count_round(round_, method, self_ratings=False)
    if isinstance(outcome, Stall):
        raise RefusalError(
            "Counted that way, the ballots compare too few colleagues to give a result, so the table stands. "
            "The organiser can collect more answers with /peershare reopen."
        )
    record(round_, _operation(round_, actor, impartially), actor, method=method)
    round_.method, round_.self_ratings = method, False
    proposals.propose(round_, outcome, actor.now)


def check_can_count_again(round_: Round) -> None:
    check_ballots_are_kept(round_)
    if not proposals.can_count_again(round_):
        raise RefusalError(
            "The answers have been counted twice, and a third table could give them away. "
            "To agree a change by hand, use /peershare adjust. To start afresh, use /peershare cancel."
        )


def check_ballots_are_kept(round_: Round) -> None:
    if round_.ballots_deleted_at:
        raise RefusalError("This round's ballots have been deleted. Open a new one with /peershare start.")


def _operation(round_: Round, actor: Actor, impartially: bool | None) -> Operation:
    was_warned = any(proposal.own_gain for proposal in round_.proposals)
    # A member who presses the button of a replaced table is told that it has moved on, not that they may not.
    may_ask = is_open_to_members(round_) or (was_warned and actor.table_seen not in (None, table_id(round_)))
    return Operation.ASK_FOR_RECOUNT if impartially and may_ask and not steers(round_, actor) else Operation.RECOUNT
