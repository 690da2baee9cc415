"""Who may do what to a round, in which state, and which state follows. Every change of state goes through here."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from bot.rounds import news
from bot.rounds.audit import Actor, Operation
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.channel_limit import check_not_superseded, reserve_room
from bot.rounds.tasks import Kind, News, queue, refresh_dms
from bot.rounds.upkeep import reminders
from bot.rounds.visibility import check_sees_all
from storage import queries
from storage.models import Proposal, Round
from storage.values import DROPPED_STATES, OPEN_STATES, State

COLLECTING, STALLED, PROPOSED, APPROVED, EXPIRED, CANCELLED, VOID = State


class Who(Enum):
    ORGANISER = auto()
    MEMBER = auto()
    BOT = auto()


class Event(Enum):
    """What moves a round without a command of its own."""

    NEW_TABLE = auto()
    NO_RESULT = auto()
    APPROVAL = auto()
    TIME_OUT = auto()


@dataclass(frozen=True)
class Rule:
    who: Who
    moves: Mapping[State, State]  # each state in which it is allowed, and the state that follows


def _staying(*states: State) -> dict[State, State]:
    return {state: state for state in states}


_UNFINISHED = (*OPEN_STATES, EXPIRED)
_REVIVING = _staying(*OPEN_STATES) | {EXPIRED: PROPOSED}
_WHILE_HELD = (
    Operation.RESUME,
    Operation.CANCEL,
    Operation.VOID,
    Operation.STOP_REPEATING,
    Operation.HANDOVER,
    Operation.TAKE_OVER,
)
_NEWS = {CANCELLED: News.CANCELLED, EXPIRED: News.EXPIRED, VOID: News.VOID}

RULES: dict[Operation | Event, Rule] = {
    Operation.REMIND: Rule(Who.ORGANISER, _staying(COLLECTING, PROPOSED)),
    Operation.CLOSE: Rule(Who.ORGANISER, _staying(COLLECTING)),
    Operation.ADD: Rule(Who.ORGANISER, _staying(COLLECTING)),
    Operation.REMOVE: Rule(Who.ORGANISER, _staying(COLLECTING)),
    Operation.ADDRESS: Rule(Who.ORGANISER, _staying(*OPEN_STATES)),
    Operation.EXTEND: Rule(Who.ORGANISER, _REVIVING | {STALLED: COLLECTING}),
    Operation.REOPEN: Rule(Who.ORGANISER, {PROPOSED: COLLECTING, EXPIRED: COLLECTING}),
    Operation.RECOUNT: Rule(Who.ORGANISER, _staying(PROPOSED)),
    Operation.EDIT: Rule(Who.ORGANISER, _staying(*_UNFINISHED)),
    Operation.ADJUST: Rule(Who.ORGANISER, {PROPOSED: PROPOSED, EXPIRED: PROPOSED}),
    Operation.EXCUSE: Rule(Who.ORGANISER, _REVIVING),
    Operation.UNDO_EXCUSE: Rule(Who.ORGANISER, _staying(*_UNFINISHED)),
    Operation.CANCEL: Rule(Who.ORGANISER, dict.fromkeys(_UNFINISHED, CANCELLED)),
    Operation.VOID: Rule(Who.ORGANISER, {APPROVED: VOID}),
    Operation.HANDOVER: Rule(Who.ORGANISER, _staying(*State)),
    Operation.STOP_REPEATING: Rule(Who.ORGANISER, _staying(*State)),
    Operation.EDIT_SERIES: Rule(Who.ORGANISER, _staying(*State)),
    Operation.RESUME: Rule(Who.ORGANISER, _staying(*State)),
    Operation.EXCUSE_SELF: Rule(Who.MEMBER, _staying(*_UNFINISHED)),
    Operation.END_EXCUSE: Rule(Who.MEMBER, _staying(*_UNFINISHED)),
    Operation.ASK_FOR_RECOUNT: Rule(Who.MEMBER, _staying(PROPOSED)),
    Operation.TAKE_OVER: Rule(Who.MEMBER, _staying(*State)),
    Event.NEW_TABLE: Rule(Who.BOT, dict.fromkeys((COLLECTING, PROPOSED, EXPIRED), PROPOSED)),
    Event.NO_RESULT: Rule(Who.BOT, {COLLECTING: STALLED}),
    Event.APPROVAL: Rule(Who.BOT, {PROPOSED: APPROVED}),
    Event.TIME_OUT: Rule(Who.BOT, {STALLED: EXPIRED, PROPOSED: EXPIRED}),
}


class WhyLifecycle(Enum):
    ORGANISER_ONLY = auto()
    MEMBERS_ONLY = auto()
    ALREADY_DONE = auto()
    MOVED_ON = auto()
    NOTHING_TO_VOID = auto()
    HELD = auto()
    # Not allowed in the state of this name.
    COLLECTING = auto()
    STALLED = auto()
    PROPOSED = auto()
    APPROVED = auto()
    EXPIRED = auto()
    CANCELLED = auto()
    VOID = auto()


def permit(round_: Round, actor: Actor, operation: Operation) -> None:
    """Raises the refusal, unless this person may do that now."""
    rule = RULES[operation]
    if not is_entitled(round_, actor, operation):
        raise RefusalError(WhyLifecycle.ORGANISER_ONLY if rule.who is Who.ORGANISER else WhyLifecycle.MEMBERS_ONLY)
    if actor.request and any(act.request == actor.request for act in round_.acts):
        raise RefusalError(WhyLifecycle.ALREADY_DONE)
    if operation is Operation.VOID and round_.state in _UNFINISHED:
        raise RefusalError(WhyLifecycle.NOTHING_TO_VOID, title=round_.title)
    if not fits_state(round_, operation):
        raise RefusalError(WhyLifecycle[round_.state.name], title=round_.title)
    if round_.held_since and operation not in _WHILE_HELD:
        raise RefusalError(WhyLifecycle.HELD, title=round_.title, number=str(round_.id))
    if operation is Operation.ADJUST:  # how their own share then moved would give the other away
        check_sees_all(round_, actor.user)
    if actor.table_seen not in (None, table_id(round_)):
        raise RefusalError(WhyLifecycle.MOVED_ON, title=round_.title)
    if round_.state is EXPIRED and rule.moves[EXPIRED] in OPEN_STATES:
        check_not_superseded(round_, actor)


def steers(round_: Round, actor: Actor) -> bool:
    return actor.user == round_.organiser or actor.is_admin


def standing_table(round_: Round) -> Proposal:
    """For an operation that needs one. A round that stalled until it expired has none."""
    if round_.proposal is None:
        raise RefusalError(WhyLifecycle[round_.state.name], title=round_.title)
    return round_.proposal


def allows(round_: Round, operation: Operation) -> bool:
    return fits_state(round_, operation) and (not round_.held_since or operation in _WHILE_HELD)


def fits_state(round_: Round, operation: Operation) -> bool:
    """All that is left of a cancelled or void round is its series, if that was kept."""
    return round_.state in RULES[operation].moves and (round_.state not in DROPPED_STATES or bool(round_.series))


def table_id(round_: Round) -> int:
    return round_.proposal.id if round_.proposal else 0


def move(round_: Round, cause: Operation | Event, now: datetime) -> None:
    """Enter the state that follows, even if it is the same, and bring reminders and messages up to date."""
    before, after = round_.state, RULES[cause].moves[round_.state]
    if before not in OPEN_STATES and after in OPEN_STATES:
        session = queries.session_of(round_)
        reserve_room(session, round_.workspace, round_.channel, round_.organiser, round_.started_by_guest)
        queue(round_, Kind.CHECK_PEOPLE, now)
    round_.state, round_.due_at = after, now  # the scheduler works out what comes next
    if after is not before:
        round_.ended_at = None if after in OPEN_STATES else now
        round_.stalled_at = now if after is STALLED else None
    if after not in (STALLED, EXPIRED):
        round_.stall = None
    if after is not before and (reason := _NEWS.get(after, News.REVIVED if before is EXPIRED else None)):
        news.tell_members(round_, reason, now)
    reminders.plan(round_, now)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    if round_.proposal:
        redraw(round_.proposal, now)
    refresh_dms(round_, now)


def redraw(proposal: Proposal, now: datetime, *, dm_copies_too: bool = True) -> None:
    for copy in proposal.copies:
        if not copy.gone and (dm_copies_too or copy.recipient is None):
            queue(proposal.round, Kind.EDIT_PROPOSAL, now, message=copy.id)


def is_entitled(round_: Round, actor: Actor, operation: Operation) -> bool:
    who = RULES[operation].who
    if who is Who.ORGANISER:
        return steers(round_, actor)
    return who is Who.MEMBER and queries.member(round_, actor.user) is not None
