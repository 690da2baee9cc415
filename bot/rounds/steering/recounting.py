"""Counting the same ballots in another way."""

from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_BALLOTS, THREE_BALLOTS, Result
from bot.rounds.approving import proposals
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting.counting import ballots_of, count_round
from bot.rounds.lifecycle import permit, steers, table_id
from bot.rounds.refusal import RefusalError
from storage.models import Round
from storage.values import Stall


def choices(round_: Round) -> list[str]:
    """The methods by which a recount would differ from the table. The first is usual."""
    size = len(round_.members)
    if round_.method == "impartial":
        return []
    methods = [round_.method] if round_.self_ratings and size > 2 else []
    if len(ballots_of(round_)) >= IMPARTIAL_MIN_BALLOTS and size <= IMPARTIAL_MAX_MEMBERS:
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
        cause = f"The impartial method needs answers from at least {IMPARTIAL_MIN_BALLOTS} members."
    elif round_.self_ratings and round_.method != "impartial":
        cause = "Without self-ratings, two members have no one to compare."
    else:
        cause = "The table was already worked out that way."
    raise RefusalError(f"{cause} To let people change their answers, use /peershare reopen.")


def count_again(round_: Round, method: str) -> Result | Stall:
    """Without self-ratings, except where `impartial` needs them. There they move only the others' shares."""
    return count_round(round_, method, self_ratings=round_.self_ratings and method == "impartial")


def recount(round_: Round, actor: Actor, *, impartially: bool | None) -> None:
    method = method_for(round_, actor, impartially=impartially)
    outcome = count_again(round_, method)
    if isinstance(outcome, Stall):
        raise RefusalError(
            "Counted that way, the ballots compare too few colleagues to give a result, so the table stands. "
            "The organiser can collect more answers with /peershare reopen."
        )
    record(round_, _operation(round_, actor, impartially), actor, method=method)
    round_.method, round_.self_ratings = method, round_.self_ratings and outcome.solver == THREE_BALLOTS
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
