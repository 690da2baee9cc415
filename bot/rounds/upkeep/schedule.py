"""All that happens because time has passed. What is due is in the database, so a restart forgets nothing."""

import logging
from datetime import datetime, timedelta

from bot.rounds.approving import decision, proposals
from bot.rounds.collecting import ballots
from bot.rounds.collecting.counting import count_round
from bot.rounds.setup import repeats
from bot.rounds.upkeep import presence, reminders
from storage import queries
from storage.database import Database, StorageError
from storage.models import Round
from storage.values import State

logger = logging.getLogger(__name__)
_RETRY_AFTER = timedelta(minutes=1)


def run_due(database: Database, now: datetime) -> int:
    """Advance every round that is due and that no other process holds. Returns how many were due."""
    with database.read() as session:
        due = queries.due_round_ids(session, now)
    for round_id in due:
        try:
            _advance(database, round_id, now)
        except StorageError:
            raise
        except Exception:  # a fault in one round must not stop the others
            logger.exception("Round %d could not be advanced, and will be tried again", round_id)
            with database.write(round_id) as session:
                if round_ := queries.lock_round(session, round_id):
                    round_.due_at = now + _RETRY_AFTER
    return len(due)


def catch_up(database: Database, now: datetime) -> None:
    """At start-up, have every open round look for what it missed."""
    with database.read() as session:
        open_rounds = queries.open_round_ids(session)
    for round_id in open_rounds:
        with database.write(round_id) as session:
            if round_ := queries.lock_round(session, round_id):
                round_.due_at = round_.check_people_at = round_.check_reactions_at = now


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


def _advance(database: Database, round_id: int, now: datetime) -> None:
    with database.read() as session:
        round_ = session.get_one(Round, round_id)
        if proposals.ready_to_count(round_, now):
            count_round(round_, round_.method, round_.self_ratings)  # now, while no one has to wait for it
    with database.write() as session:
        locked = queries.lock_round_if_free(session, round_id)
        if locked is None or locked.due_at is None or locked.due_at > now:
            return
        if proposals.ready_to_count(locked, now):
            proposals.conclude(locked, now)
        proposals.expire_if_long_stalled(locked, now)
        decision.check_if_due(locked, now)
        presence.check_if_due(locked, now)
        reminders.send_due(locked, now)
        repeats.ask_for_next_if_due(locked, now)
        locked.due_at = _next_due(locked)


def _next_due(round_: Round) -> datetime | None:
    times = [round_.next_round_at, round_.check_people_at, round_.check_reactions_at, proposals.stall_limit(round_)]
    times += [member.remind_at for member in round_.members]
    if round_.state is State.COLLECTING:
        times.append(round_.deadline)
    return min((time for time in times if time), default=None)
