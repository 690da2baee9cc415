"""All that happens because time has passed. What is due is in the database, so a restart forgets nothing."""

import logging
from collections import Counter
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, select, update
from sqlalchemy.orm import Session

from bot.rounds import addresses, links
from bot.rounds.approving import decision, proposals
from bot.rounds.audit import Operation
from bot.rounds.collecting import ballots, closing
from bot.rounds.collecting.counting import count_round
from bot.rounds.lifecycle import move
from bot.rounds.setup import repeats
from bot.rounds.upkeep import presence, reminders
from storage import outbox, queries, token_buckets, workspaces
from storage.database import Database, StorageError
from storage.models import Round
from storage.outbox import NEVER, Task
from storage.values import OPEN_STATES, State

logger = logging.getLogger(__name__)
TIME_TO_COME_BACK = timedelta(days=30)
_RETRY_AFTER = timedelta(minutes=1)
_ROUNDS_IN_A_TURN = 2  # eight a second, which is still more than Slack lets one workspace be told of
_ROUNDS_IN_A_PASS = 200  # a pass that took minutes would look like a scheduler that has stopped
_LONGEST_CALL = timedelta(seconds=10)  # a worker may be at a task now
_LONGEST_SHORT_WAIT = timedelta(minutes=1)  # a task that waits longer is not one that a worker has claimed


def run_due(database: Database, now: datetime) -> int:
    """Advance rounds that are due and that no other process holds. Returns how many were tried.

    Each workspace gets one turn, so that one with very many rounds holds up no other.
    """
    with database.autocommit(writes=False) as connection:
        due = queries.due_rounds(connection, now)
    tried: Counter[str] = Counter()
    for round_id, workspace, state in due:
        if tried.total() == _ROUNDS_IN_A_PASS:
            break
        if tried[workspace] == _ROUNDS_IN_A_TURN:
            continue
        tried[workspace] += 1
        try:
            _advance(database, round_id, now, state)
        except StorageError:
            raise
        except Exception:  # a fault in one round must not stop the others
            logger.exception("Round %d could not be advanced, and will be tried again", round_id)
            with database.write(round_id) as session:
                if round_ := queries.lock_round(session, round_id):
                    round_.due_at = now + _RETRY_AFTER
    return tried.total()


def catch_up(session: Session, now: datetime) -> None:
    """Have every open round look for what it missed while no replica ran."""
    # A round that is locked is being seen to.
    running = select(Round.id).where(Round.state.in_(OPEN_STATES), Round.due_at.is_distinct_from(NEVER))
    _look_afresh(session, now, Round.id.in_(running.with_for_update(key_share=True, skip_locked=True).correlate(None)))


def retry_failed(session: Session, now: datetime) -> None:
    """At start-up, since the cause may be gone."""
    not_paused = (Task.not_before < NEVER) | Task.error.is_not(None)
    outbox.wake(session, now, not_paused & (Task.not_before > now + _LONGEST_SHORT_WAIT))


def rewind(session: Session, now: datetime) -> None:
    """The clock has stepped back, so what was to wait a moment would wait until it had caught up."""
    token_buckets.refill_all(session)
    outbox.wake(session, now + _LONGEST_CALL, Task.not_before.between(now + _LONGEST_CALL, NEVER - _LONGEST_CALL))


def pause(database: Database, workspace: str, now: datetime) -> None:
    """Stop a workspace's rounds and tasks, and keep them for `resume`."""
    with database.write() as session:
        unfinished = Round.state.in_(OPEN_STATES) | Round.due_at.is_not(None)
        session.connection().execute(update(Round).where(Round.workspace == workspace, unfinished).values(due_at=NEVER))
    with database.write() as session:
        outbox.delay(session, NEVER, Task.workspace == workspace)


def resume(database: Database, workspace: str, now: datetime) -> None:
    with database.write() as session:
        _look_afresh(session, now, (Round.workspace == workspace) & (Round.due_at == NEVER))
    with database.write() as session:
        outbox.wake(session, now, (Task.workspace == workspace) & (Task.not_before > now + _LONGEST_SHORT_WAIT))


def cancel_abandoned(database: Database, now: datetime) -> None:
    """Rounds of a workspace that removed the app. Being paused, they would never end, and so escape retention."""
    with database.read() as session:
        abandoned = workspaces.open_rounds_without_app(session, since=now - TIME_TO_COME_BACK)
    for round_id in abandoned:
        with database.write(round_id) as session:
            round_ = queries.lock_round(session, round_id)
            if round_ and round_.state in OPEN_STATES:
                repeats.stop(round_)
                move(round_, Operation.CANCEL, now)


def delete_old_ballots(database: Database, now: datetime, kept_for: timedelta) -> None:
    with database.read() as session:
        old = queries.round_ids_with_ballots(session, now - kept_for)
    for round_id in old:
        with database.write(round_id) as session:
            round_ = queries.lock_round(session, round_id)
            if round_ is None or round_.ended_at is None:
                continue  # reopened just now
            round_.ballots_deleted_at = now
            ballots.forget(round_)
            for proposal in round_.proposals:
                proposal.ballots = None
                for share in proposal.shares:
                    share.reason = None
    with database.write() as session:
        addresses.forget(session, now - max(kept_for, links.OUTLIVES_ROUND_BY))
    database.wipe_old_pages()  # each time, since a long read can keep one attempt from finishing


def _look_afresh(session: Session, now: datetime, which: ColumnElement[bool]) -> None:
    session.flush()
    due = update(Round).where(which).values(due_at=now, check_people_at=now, check_reactions_at=now)
    session.connection().execute(due)


def _advance(database: Database, round_id: int, now: datetime, state: State) -> None:
    if state is State.COLLECTING:
        with database.read() as session:
            round_ = session.get(Round, round_id)  # none if its workspace was deleted just now
            if round_ and closing.ready_to_count(round_, now):
                count_round(round_, round_.method, round_.self_ratings)  # now, while no one has to wait for it
    with database.write() as session, outbox.batched(session):
        locked = queries.lock_round_if_free(session, round_id)
        if locked is None or locked.due_at is None or locked.due_at > now:
            return
        if locked.held_since:
            locked.due_at = None
            return
        if closing.ready_to_count(locked, now):
            proposals.conclude(locked, now)
        proposals.expire_if_long_stalled(locked, now)
        decision.check_if_due(locked, now)
        presence.check_if_due(locked, now)
        reminders.send_due(locked, now)
        repeats.ask_for_next_if_due(locked, now)
        locked.due_at = _next_due(locked, now)


def _next_due(round_: Round, now: datetime) -> datetime | None:
    times = [round_.next_round_at, round_.check_people_at, round_.check_reactions_at, proposals.stall_limit(round_)]
    times += [member.remind_at for member in round_.members]
    if round_.state is State.COLLECTING:
        times.append(closing.next_chance(round_, now))
    return min((time for time in times if time), default=None)
