"""What an organiser or an admin can do to the timing of a round: hurry it, give it longer, or end it."""

from datetime import datetime, timedelta
from enum import Enum, auto

from bot.rounds.approving import notices, proposals
from bot.rounds.approving.verdicts import awaited, voters, yet_to_answer
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import move, permit
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup import repeats
from bot.rounds.setup.deadlines import DEFAULT_LENGTH, parse_deadline
from bot.rounds.steering import recounting
from bot.rounds.tasks import Kind, Nudge, queue
from bot.rounds.upkeep import reminders
from storage.models import Member, Round
from storage.values import State

PAUSE_BETWEEN_REMINDERS = timedelta(hours=12)
REASON_LENGTH = 300


class WhyOrganising(Enum):
    NO_LENGTH = auto()
    NO_LATER = auto()
    NO_REASON = auto()
    JUST_REMINDED = auto()
    NO_ONE_TO_REMIND = auto()
    NOTHING_REPEATS = auto()


def close(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.CLOSE)
    round_.deadline = min(round_.deadline, actor.now)
    round_.due_at = actor.now
    record(round_, Operation.CLOSE, actor)


def cancel(round_: Round, actor: Actor, *, keeps_series: bool = False) -> None:
    permit(round_, actor, Operation.CANCEL)
    record(round_, Operation.CANCEL, actor, repeated=round_.series is not None and not keeps_series)
    if not keeps_series:
        repeats.stop(round_)
    move(round_, Operation.CANCEL, actor.now)


def void(round_: Round, actor: Actor, reason: str) -> None:
    """An approved round is not to be paid after all. That cannot be undone, and its series goes on."""
    permit(round_, actor, Operation.VOID)
    if not any(character.isalnum() for character in reason) or len(reason) > REASON_LENGTH:
        raise RefusalError(WhyOrganising.NO_REASON, number=str(round_.id), most=REASON_LENGTH)
    approved_at = (round_.ended_at or actor.now).isoformat(timespec="seconds")
    record(round_, Operation.VOID, actor, reason=one_line(reason, REASON_LENGTH), approved_at=approved_at)
    move(round_, Operation.VOID, actor.now)


def extend(round_: Round, actor: Actor, when: str) -> None:
    """More time to answer or, once there is a table, to approve."""
    permit(round_, actor, Operation.EXTEND)
    if not when:
        raise RefusalError(WhyOrganising.NO_LENGTH)
    is_running = round_.state in (State.COLLECTING, State.PROPOSED)
    present_limit = max(reminders.time_limit(round_), actor.now) if is_running else actor.now
    until = parse_deadline(when, actor.now, actor.timezone, counted_from=present_limit, confirmed=actor.confirmed)
    if until <= present_limit:
        raise RefusalError(WhyOrganising.NO_LATER, text=one_line(when, 60))
    record(round_, Operation.EXTEND, actor, until=until.isoformat(), to_approve=round_.proposal is not None)
    set_time_limit(round_, until, actor.now)


def set_time_limit(round_: Round, until: datetime, now: datetime) -> None:
    """A round that had stalled or expired goes on."""
    if proposal := round_.proposal:
        if round_.state is State.EXPIRED:
            proposal.revived = True
            notices.renew(round_, voters(round_), now)
        proposal.expires_at = until
        proposal.revision += 1  # reactions went unheeded if it had expired
        round_.check_reactions_at = None
        queue(round_, Kind.PROPOSAL, now, proposal=proposal.id)  # in case the channel never got it
        move(round_, Operation.EXTEND, now)
        return
    round_.deadline = until
    if round_.state is not State.COLLECTING:
        recounting.check_ballots_are_kept(round_)
        round_.collecting_since = now
        # Whoever is cut off needs colleagues' answers. If those are all in, the round waits for them to change.
        cut_off = round_.stall.cut_off if round_.stall else ()
        missing = yet_to_answer(round_)
        needs_changes = all(member.user in cut_off for member in missing)
        round_.waits_for_deadline |= needs_changes
        _ask_again(round_.members if needs_changes or cut_off else missing, now)
    move(round_, Operation.REOPEN if round_.state is State.EXPIRED else Operation.EXTEND, now)


def reopen(round_: Round, actor: Actor, when: str) -> None:
    permit(round_, actor, Operation.REOPEN)
    recounting.check_can_count_again(round_)
    now = actor.now
    until = parse_deadline(when, now, actor.timezone, confirmed=actor.confirmed) if when else now + DEFAULT_LENGTH
    round_.deadline = until
    round_.collecting_since, round_.waits_for_deadline = now, True
    record(round_, Operation.REOPEN, actor, until=round_.deadline.isoformat())
    proposals.withdraw(round_, now)
    _ask_again(round_.members, now)
    move(round_, Operation.REOPEN, now)


def remind(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.REMIND)
    to_approve = round_.state is State.PROPOSED
    for act in round_.acts:
        wait = act.at + PAUSE_BETWEEN_REMINDERS - actor.now
        if act.kind == Operation.REMIND and act.details["to_approve"] == to_approve and wait > timedelta():
            hours = -(-wait // timedelta(hours=1))
            raise RefusalError(WhyOrganising.JUST_REMINDED, hours=hours)
    if not (members := awaited(round_)):
        raise RefusalError(WhyOrganising.NO_ONE_TO_REMIND)
    record(round_, Operation.REMIND, actor, people=len(members), to_approve=to_approve)
    for member in members:
        reminders.nudge(member, actor.now)


def stop_repeating(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.STOP_REPEATING)
    if round_.series is None:
        raise RefusalError(WhyOrganising.NOTHING_REPEATS)
    repeats.stop(round_)
    record(round_, Operation.STOP_REPEATING, actor)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, actor.now)


def _ask_again(members: list[Member], now: datetime) -> None:
    for member in members:
        if not member.deactivated:
            queue(member.round, Kind.NUDGE, now, user=member.user, reason=Nudge.REOPENED)
