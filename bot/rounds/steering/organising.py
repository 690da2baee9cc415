"""What an organiser or an admin can do to the course of a round."""

from datetime import timedelta

from aggregation import IMPARTIAL_MIN_MEMBERS
from bot.rounds.approving import proposals
from bot.rounds.approving.tally import awaited
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting.counting import count_round
from bot.rounds.lifecycle import move, permit
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup import repeats
from bot.rounds.setup.deadlines import DEFAULT_LENGTH, parse_deadline
from bot.rounds.tasks import Kind, Nudge, queue
from bot.rounds.upkeep import reminders
from storage.models import Member, Round
from storage.values import Stall, State

PAUSE_BETWEEN_REMINDERS = timedelta(hours=12)


def close(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.CLOSE)
    round_.deadline = min(round_.deadline, actor.now)
    round_.due_at = actor.now
    record(round_, Operation.CLOSE, actor)


def cancel(round_: Round, actor: Actor) -> None:
    if round_.ended_at and round_.series:
        raise RefusalError("No round is open. To keep the next one from starting, use /peershare repeat off.")
    permit(round_, actor, Operation.CANCEL)
    record(round_, Operation.CANCEL, actor, repeated=round_.series is not None)
    repeats.stop(round_)
    move(round_, Operation.CANCEL, actor.now)


def extend(round_: Round, actor: Actor, when: str) -> None:
    """More time to answer or, once there is a table, to approve."""
    permit(round_, actor, Operation.EXTEND)
    now, was_stalled = actor.now, round_.state is State.STALLED
    if not when:
        raise RefusalError("Say by how much or until when, as in /peershare extend 2d or /peershare extend friday.")
    present_limit = now if was_stalled else max(reminders.time_limit(round_), now)
    until = parse_deadline(when, now, actor.timezone, counted_from=present_limit)
    if until <= present_limit:
        raise RefusalError(f"{quoted(when)} is no later than the present deadline. Choose a later time.")
    record(round_, Operation.EXTEND, actor, until=until.isoformat(), to_approve=round_.proposal is not None)
    if proposal := round_.proposal:
        proposal.expires_at = until
        proposal.revision += 1  # reactions went unheeded while it was expired
        round_.check_reactions_at = None
        queue(round_, Kind.PROPOSAL, now, proposal=proposal.id)  # in case the channel never got it
        move(round_, Operation.EXTEND, now)
        return
    round_.deadline = until
    if was_stalled:
        round_.collecting_since = now
        # Whoever is cut off needs colleagues' answers. If those are all in, the round waits for them to change.
        cut_off = round_.stall.cut_off if round_.stall else ()
        needs_changes = all(member.user in cut_off for member in awaited(round_))
        round_.waits_for_deadline |= needs_changes
        _ask_again(round_.members if needs_changes or cut_off else awaited(round_), actor)
    move(round_, Operation.EXTEND, now)


def reopen(round_: Round, actor: Actor, when: str) -> None:
    permit(round_, actor, Operation.REOPEN)
    _check_ballots_are_kept(round_)
    now = actor.now
    round_.deadline = parse_deadline(when, now, actor.timezone) if when else now + DEFAULT_LENGTH
    round_.collecting_since, round_.waits_for_deadline = now, True
    record(round_, Operation.REOPEN, actor, until=round_.deadline.isoformat())
    proposals.withdraw(round_, now)
    _ask_again(round_.members, actor)
    move(round_, Operation.REOPEN, now)


def recount_choices(round_: Round) -> list[str]:
    """The methods by which a recount, always without self-ratings, would differ from the table. The first is usual."""
    size = len(round_.members)
    choices = [round_.method] if round_.self_ratings and size > 2 else []
    if round_.method != "impartial" and IMPARTIAL_MIN_MEMBERS <= size <= 20:
        choices.append("impartial")
    return [] if _has_been_recounted(round_) else choices


def recount_method(round_: Round, actor: Actor, *, impartially: bool | None) -> str:
    permit(round_, actor, Operation.RECOUNT)
    _check_ballots_are_kept(round_)
    instead = "To let people change their answers, use /peershare reopen."
    if _has_been_recounted(round_):
        raise RefusalError(f"A round is recounted once at most, as each table says more about the ballots. {instead}")
    for method in recount_choices(round_):
        if impartially in (None, method == "impartial"):
            return method
    if impartially and round_.method != "impartial":
        cause = f"The impartial method needs {IMPARTIAL_MIN_MEMBERS} to {20} members."
    elif round_.self_ratings:
        cause = "Without self-ratings, two members have no one to compare."
    else:
        cause = "The table was already worked out that way."
    raise RefusalError(f"{cause} {instead}")


def recount(round_: Round, actor: Actor, *, impartially: bool | None) -> None:
    method = recount_method(round_, actor, impartially=impartially)
    outcome = count_round(round_, method, self_ratings=False)
    if isinstance(outcome, Stall):
        raise RefusalError(
            "Counted that way, the ballots compare too few colleagues to give a result, so the table stands. "
            "To collect more answers, use /peershare reopen."
        )
    round_.method, round_.self_ratings = method, False
    record(round_, Operation.RECOUNT, actor, method=method)
    proposals.propose(round_, outcome, actor.now)


def remind(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.REMIND)
    to_approve = round_.state is State.PROPOSED
    for act in round_.acts:
        wait = act.at + PAUSE_BETWEEN_REMINDERS - actor.now
        if act.kind == Operation.REMIND and act.details["to_approve"] == to_approve and wait > timedelta():
            hours = -(-wait // timedelta(hours=1))
            raise RefusalError(f"They were reminded not long ago. You can send the next reminder in {hours} h.")
    if not (members := awaited(round_)):
        raise RefusalError("Everyone has responded, so there is no one to remind. See /peershare status.")
    record(round_, Operation.REMIND, actor, people=len(members), to_approve=to_approve)
    for member in members:
        reminders.nudge(member, actor.now)


def stop_repeating(round_: Round, actor: Actor) -> None:
    permit(round_, actor, Operation.STOP_REPEATING)
    if round_.series is None:
        raise RefusalError("No round repeats in this channel, so there is nothing to stop.")
    repeats.stop(round_)
    record(round_, Operation.STOP_REPEATING, actor)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, actor.now)


def _has_been_recounted(round_: Round) -> bool:
    return any(act.kind == Operation.RECOUNT for act in round_.acts)


def _ask_again(members: list[Member], actor: Actor) -> None:
    for member in members:
        if not member.deactivated:
            queue(member.round, Kind.NUDGE, actor.now, user=member.user, reason=Nudge.REOPENED)


def _check_ballots_are_kept(round_: Round) -> None:
    if round_.ballots_deleted_at:
        raise RefusalError("This round's ballots have been deleted. Open a new one with /peershare start.")
