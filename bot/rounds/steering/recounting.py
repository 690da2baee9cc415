"""Counting the same ballots in another way."""

from enum import Enum, auto

from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_BALLOTS, THREE_BALLOTS
from bot.rounds.approving import proposals
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting.counting import Count, ballots_of, count_round
from bot.rounds.lifecycle import permit, steers, table_id
from bot.rounds.refusal import RefusalError
from bot.split.reasons import Reason
from storage.models import Round
from storage.values import Stall


class WhyRecount(Enum):
    ORGANISER_ONLY = auto()
    NO_RESULT = auto()
    COUNTED_TWICE = auto()
    BALLOTS_DELETED = auto()
    NO_OTHER_WAY = auto()
    TOO_FEW_BALLOTS = auto()
    ONLY_TWO = auto()
    SAME_WAY = auto()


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
        raise RefusalError(WhyRecount.ORGANISER_ONLY)
    permit(round_, actor, _operation(round_, actor, impartially))
    check_can_count_again(round_)
    for method in choices(round_):
        if impartially in (None, method == "impartial"):
            return method
    if impartially and round_.method != "impartial":
        cause = Reason(WhyRecount.TOO_FEW_BALLOTS, fewest=IMPARTIAL_MIN_BALLOTS)
    elif round_.self_ratings and round_.method != "impartial":
        cause = Reason(WhyRecount.ONLY_TWO)
    else:
        cause = Reason(WhyRecount.SAME_WAY)
    raise RefusalError(WhyRecount.NO_OTHER_WAY, cause=cause)


def count_again(round_: Round, method: str) -> Count | Stall:
    """Without self-ratings, except where `impartial` needs them. There they move only the others' shares."""
    return count_round(round_, method, self_ratings=round_.self_ratings and method == "impartial")


def recount(round_: Round, actor: Actor, *, impartially: bool | None) -> None:
    method = method_for(round_, actor, impartially=impartially)
    outcome = count_again(round_, method)
    if isinstance(outcome, Stall):
        raise RefusalError(WhyRecount.NO_RESULT)
    record(round_, _operation(round_, actor, impartially), actor, method=method)
    round_.method, round_.self_ratings = method, round_.self_ratings and outcome.solver == THREE_BALLOTS
    proposals.propose(round_, outcome, actor.now)


def check_can_count_again(round_: Round) -> None:
    check_ballots_are_kept(round_)
    if not proposals.can_count_again(round_):
        raise RefusalError(WhyRecount.COUNTED_TWICE)


def check_ballots_are_kept(round_: Round) -> None:
    if round_.ballots_deleted_at:
        raise RefusalError(WhyRecount.BALLOTS_DELETED)


def _operation(round_: Round, actor: Actor, impartially: bool | None) -> Operation:
    was_warned = any(proposal.own_gain for proposal in round_.proposals)
    # A member who presses the button of a replaced table is told that it has moved on, not that they may not.
    may_ask = is_open_to_members(round_) or (was_warned and actor.table_seen not in (None, table_id(round_)))
    return Operation.ASK_FOR_RECOUNT if impartially and may_ask and not steers(round_, actor) else Operation.RECOUNT
