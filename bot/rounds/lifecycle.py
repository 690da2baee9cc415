"""Who may do what to a round, in which state, and which state follows. Every change of state goes through here."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from bot.rounds.audit import Actor, Operation
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.channel_limit import check_not_superseded, reserve_room
from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import reminders
from storage import queries
from storage.models import Proposal, Round
from storage.values import OPEN_STATES, State

COLLECTING, STALLED, PROPOSED, APPROVED, EXPIRED, CANCELLED = State


class Who(Enum):
    ORGANISER = "the organiser or a workspace admin"
    MEMBER = "a member"
    BOT = "the bot"


class Event(Enum):
    """What moves a round without a command of its own."""

    NEW_TABLE = auto()
    NO_RESULT = auto()
    APPROVAL = auto()
    TIME_OUT = auto()


@dataclass(frozen=True)
class Rule:
    who: Who
    verb: str  # as in "Only the organiser can … this round"
    moves: Mapping[State, State]  # each state in which it is allowed, and the state that follows


def _staying(*states: State) -> dict[State, State]:
    return {state: state for state in states}


_UNFINISHED = (*OPEN_STATES, EXPIRED)
_REVIVING = _staying(*OPEN_STATES) | {EXPIRED: PROPOSED}

RULES: dict[Operation | Event, Rule] = {
    Operation.REMIND: Rule(Who.ORGANISER, "send reminders for", _staying(COLLECTING, PROPOSED)),
    Operation.CLOSE: Rule(Who.ORGANISER, "close", _staying(COLLECTING)),
    Operation.ADD: Rule(Who.ORGANISER, "add people to", _staying(COLLECTING)),
    Operation.REMOVE: Rule(Who.ORGANISER, "remove people from", _staying(COLLECTING)),
    Operation.EXTEND: Rule(Who.ORGANISER, "extend", _REVIVING | {STALLED: COLLECTING}),
    Operation.REOPEN: Rule(Who.ORGANISER, "reopen", {PROPOSED: COLLECTING, EXPIRED: COLLECTING}),
    Operation.RECOUNT: Rule(Who.ORGANISER, "recount", _staying(PROPOSED)),
    Operation.EDIT: Rule(Who.ORGANISER, "edit", _staying(*_UNFINISHED)),
    Operation.ADJUST: Rule(Who.ORGANISER, "adjust the shares of", {PROPOSED: PROPOSED, EXPIRED: PROPOSED}),
    Operation.EXCUSE: Rule(Who.ORGANISER, "excuse someone else from", _REVIVING),
    Operation.UNDO_EXCUSE: Rule(Who.ORGANISER, "end someone else's excuse in", _staying(*_UNFINISHED)),
    Operation.CANCEL: Rule(Who.ORGANISER, "cancel", dict.fromkeys(_UNFINISHED, CANCELLED)),
    Operation.HANDOVER: Rule(Who.ORGANISER, "hand over", _staying(*_UNFINISHED, APPROVED)),
    Operation.STOP_REPEATING: Rule(Who.ORGANISER, "change", _staying(*_UNFINISHED, APPROVED)),
    Operation.EXCUSE_SELF: Rule(Who.MEMBER, "be excused from", _staying(*_UNFINISHED)),
    Operation.END_EXCUSE: Rule(Who.MEMBER, "come back to", _staying(*_UNFINISHED)),
    Operation.ASK_FOR_RECOUNT: Rule(Who.MEMBER, "ask for a recount of", _staying(PROPOSED)),
    Operation.TAKE_OVER: Rule(Who.MEMBER, "take over", _staying(*_UNFINISHED, APPROVED)),
    Event.NEW_TABLE: Rule(Who.BOT, "count", dict.fromkeys((COLLECTING, PROPOSED, EXPIRED), PROPOSED)),
    Event.NO_RESULT: Rule(Who.BOT, "stall", {COLLECTING: STALLED}),
    Event.APPROVAL: Rule(Who.BOT, "approve", {PROPOSED: APPROVED}),
    Event.TIME_OUT: Rule(Who.BOT, "expire", {STALLED: EXPIRED, PROPOSED: EXPIRED}),
}

_NEXT_STEP = {
    COLLECTING: "is still collecting answers. To count them now, use /peershare close",
    STALLED: "has stalled. Use /peershare extend 2d to collect more answers, or /peershare cancel",
    PROPOSED: "already has its share table. To collect answers again, use /peershare reopen",
    APPROVED: "is approved, and that is final. Open a new round with /peershare start",
    EXPIRED: "has run out of time. Use /peershare extend 3d to go on with it, or start a new round",
    CANCELLED: "was cancelled. Open a new round with /peershare start",
}


def permit(round_: Round, actor: Actor, operation: Operation) -> None:
    """Raises the refusal, unless this person may do that now."""
    rule = RULES[operation]
    if not _is(rule.who, round_, actor):
        raise RefusalError(f"Only {rule.who.value} can {rule.verb} this round. /peershare status shows whom to ask.")
    if actor.request and any(act.request == actor.request for act in round_.acts):
        raise RefusalError("That has already been done. See /peershare status.")
    if round_.state not in rule.moves:
        raise RefusalError(f"{quoted(round_.title)} {_NEXT_STEP[round_.state]}.")
    if actor.table_seen not in (None, table_id(round_)):
        raise RefusalError(
            f"{quoted(round_.title)} has moved on since that button was sent, so I did nothing. "
            "See where it stands with /peershare status."
        )
    if round_.state is EXPIRED and rule.moves[EXPIRED] in OPEN_STATES:
        check_not_superseded(round_, actor)


def steers(round_: Round, actor: Actor) -> bool:
    return actor.user == round_.organiser or actor.is_admin


def standing_table(round_: Round) -> Proposal:
    """For an operation that needs one. A round that stalled until it expired has none."""
    if round_.proposal is None:
        raise RefusalError(f"{quoted(round_.title)} {_NEXT_STEP[round_.state]}.")
    return round_.proposal


def allows(round_: Round, operation: Operation) -> bool:
    return round_.state in RULES[operation].moves


def table_id(round_: Round) -> int:
    return round_.proposal.id if round_.proposal else 0


def move(round_: Round, cause: Operation | Event, now: datetime) -> None:
    """Enter the state that follows, even if it is the same, and bring reminders and messages up to date."""
    before, after = round_.state, RULES[cause].moves[round_.state]
    if before not in OPEN_STATES and after in OPEN_STATES:
        reserve_room(queries.session_of(round_), round_.workspace, round_.channel)
        queue(round_, Kind.CHECK_PEOPLE, now)
    round_.state, round_.due_at = after, now  # the scheduler works out what comes next
    if after is not before:
        round_.ended_at = None if after in OPEN_STATES else now
        round_.stalled_at = now if after is STALLED else None
    if after not in (STALLED, EXPIRED):
        round_.stall = None
    reminders.plan(round_, now)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    if round_.proposal:
        redraw(round_.proposal, now)
    if COLLECTING in (before, after) or after is CANCELLED or cause is Operation.EDIT:
        for member in round_.members:
            queue(round_, Kind.EDIT_INVITATION, now, user=member.user)


def redraw(proposal: Proposal, now: datetime, *, dm_copies_too: bool = True) -> None:
    for copy in proposal.copies:
        if not copy.gone and (dm_copies_too or copy.recipient is None):
            queue(proposal.round, Kind.EDIT_PROPOSAL, now, message=copy.id)


def _is(who: Who, round_: Round, actor: Actor) -> bool:
    if who is Who.ORGANISER:
        return steers(round_, actor)
    return who is Who.MEMBER and queries.member(round_, actor.user) is not None
