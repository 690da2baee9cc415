"""What an outage or a restore does to the rounds: lost time is given back, and no restored round goes on unasked."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.rounds import lifecycle
from bot.rounds.approving import notices
from bot.rounds.approving.verdicts import awaited, verdict_of, voters
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import closing
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue, refresh_dms
from bot.rounds.upkeep.reminders import time_limit
from storage.models import Round
from storage.outbox import NEVER, Task
from storage.values import CLOSED_STATES, OPEN_STATES, State

LEAST_GIVEN_BACK = timedelta(minutes=10)  # enough to read of it and try again
MOST_GIVEN_BACK = timedelta(days=1)
MOST_LOST_TO_OBJECT = timedelta(hours=1)


def overdue_soon(session: Session, now: datetime) -> Sequence[Round]:
    """Locked: every round that may have time to get back. A round is always due by its next time limit."""
    due = select(Round).where(Round.due_at < now + LEAST_GIVEN_BACK, Round.state.in_(OPEN_STATES))
    return session.scalars(due.order_by(Round.id).with_for_update(key_share=True)).all()


def give_back(round_: Round, since: datetime, now: datetime) -> None:
    """Nothing could be stored from `since` until now. That matters if time ran out meanwhile, or is about to."""

    def delay_of(limit: datetime) -> timedelta:
        if not since < limit < now + LEAST_GIVEN_BACK:
            return timedelta()
        lost = min(max(min(limit, now) - since, LEAST_GIVEN_BACK), MOST_GIVEN_BACK)
        return max(limit, now) + lost - limit

    if round_.held_since or round_.due_at == NEVER:
        return
    delay = delay_of(time_limit(round_))
    if round_.state is State.PROPOSED and round_.proposal:
        # Even if the table is not carried yet: one more approval, and their silence would pass for consent.
        ends = {user: end for user, end in verdict_of(round_.proposal, now).may_object_until.items() if end}
        lost = {user for user, end in ends.items() if delay_of(end) or min(end, now) - since > MOST_LOST_TO_OBJECT}
        if lost:
            notices.renew(round_, [member for member in voters(round_) if member.user in lost], now)
            queue(round_, Kind.MORE_TIME, now)
    if not delay:
        return
    if round_.state is State.PROPOSED and round_.proposal:
        round_.proposal.expires_at += delay
    elif round_.state is State.COLLECTING and not closing.has_all_it_needs(round_) and not _was_closed(round_):
        round_.deadline += delay
    else:
        return
    lifecycle.move(round_, Operation.EXTEND, now)
    queue(round_, Kind.MORE_TIME, now)
    for member in awaited(round_):
        queue(round_, Kind.MORE_TIME, now, user=member.user)


def _was_closed(round_: Round) -> bool:
    """The organiser's `close` makes its own moment the deadline."""
    return any(act.kind == Operation.CLOSE and act.at == round_.deadline for act in round_.acts)


def hold_all(session: Session, since: datetime, now: datetime) -> int:
    """After a restore to how things stood at `since`. Any of these may have been paid out in the time that is lost."""
    could_go_on = Round.state.in_((*OPEN_STATES, State.EXPIRED)) | Round.next_round_at.is_not(None)
    rounds = session.scalars(select(Round).where(could_go_on).order_by(Round.id).with_for_update(key_share=True)).all()
    session.execute(delete(Task).where(Task.kind == Kind.NEXT_ROUND))  # asked for again once its series resumes
    for round_ in rounds:
        round_.held_since = round_.held_since or since
        if round_.state in OPEN_STATES or round_.series:  # of an expired one, whoever tries to revive it is told
            queue(round_, Kind.HOLD, now)
            queue(round_, Kind.HOLD, now, user=round_.organiser)
            queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
        refresh_dms(round_, now)
    return len(rounds)


def is_held(round_: Round) -> bool:
    could_go_on = round_.state not in CLOSED_STATES or round_.series is not None
    return could_go_on and round_.held_since is not None


def resume(round_: Round, actor: Actor) -> None:
    """The organiser confirms that the round was not finished, nor its next one started, after the backup was made."""
    lifecycle.permit(round_, actor, Operation.RESUME)
    if (since := round_.held_since) is None:
        raise RefusalError(lifecycle.WhyLifecycle.ALREADY_DONE)
    round_.held_since = None
    record(round_, Operation.RESUME, actor)
    give_back(round_, since, actor.now)
    if round_.state in OPEN_STATES:  # an objection by button since the backup is lost, and must be made again
        notices.renew(round_, voters(round_), actor.now)
    round_.due_at = round_.check_people_at = round_.check_reactions_at = actor.now
    queue(round_, Kind.EDIT_ANNOUNCEMENT, actor.now)
    refresh_dms(round_, actor.now)
