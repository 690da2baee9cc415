"""Notes in the database that the bot runs, and so notices an outage, a restore, or a clock that has stepped back."""

import logging
import time
from collections.abc import Callable
from datetime import datetime, timedelta

from sqlalchemy.orm import Session

from bot.rounds.upkeep import interruptions, schedule
from storage import heartbeat, queries
from storage.database import Database
from storage.models import Round

logger = logging.getLogger(__name__)

BEAT_EVERY = timedelta(seconds=5)
OUTAGE_AFTER = timedelta(minutes=1)


class Pulse:
    """Beat before anything is done about a deadline. The row's lock makes other replicas wait for what a beat mends."""

    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database, self._clock = database, clock
        self._last_beat: datetime | None = None
        self._last_beat_seconds = 0.0  # by the system's clock, since the sandbox's jumps are no outage
        self._unwritable_since: dict[int, datetime] = {}  # by round

    def hold_if_restored(self) -> None:
        with self._database.write() as session:
            if heartbeat.take_copy_mark(session):
                held = interruptions.hold_all(session, _last_seen(session, now := self._clock()), now)
                logger.warning("This database is a backup. Rounds held until their organisers confirm: %d", held)

    def beat_if_due(self) -> None:
        now, last = self._clock(), self._last_beat
        while unwritten := self._database.write_failures.rounds:
            self._unwritable_since.setdefault(unwritten.pop(), last or now)
        if last is None or abs(now - last) >= BEAT_EVERY:
            with self._database.write() as session:
                row, now = heartbeat.lock(session), self._clock()
                self._mend(session, _last_seen(session, now), now)
                heartbeat.mark_running(session)
                row.seen_at = now
            self._last_beat, self._last_beat_seconds = now, time.time()
        for round_id, since in list(self._unwritable_since.items()):
            with self._database.write() as session:
                if round_ := queries.lock_round_if_free(session, round_id):
                    interruptions.give_back(round_, since, now)
                elif session.get(Round, round_id):  # someone else holds it
                    continue
            del self._unwritable_since[round_id]

    def _mend(self, session: Session, seen_at: datetime, now: datetime) -> None:
        """Replicas' clocks can differ, so a running process believes the row only if it has seen the same itself."""
        is_starting = self._last_beat is None
        was_away = time.time() - self._last_beat_seconds > OUTAGE_AFTER.total_seconds()
        if was_out := was_away and now - seen_at > OUTAGE_AFTER:
            logger.warning("Nothing was stored for %d s. Lost time is given back.", (now - seen_at).total_seconds())
            for round_ in interruptions.overdue_soon(session, now):
                interruptions.give_back(round_, seen_at, now)
        if stepped_back := min(seen_at, self._last_beat or seen_at) - now > BEAT_EVERY:
            logger.warning("The clock has stepped back by about %d s", (seen_at - now).total_seconds())
            schedule.rewind(session, now)
        if was_out or stepped_back or (is_starting and not heartbeat.is_any_replica_running(session)):
            schedule.catch_up(session, now)
        if is_starting:
            schedule.retry_failed(session, now)


def _last_seen(session: Session, now: datetime) -> datetime:
    return heartbeat.lock(session).seen_at or min(queries.next_due_at(session) or now, now)
