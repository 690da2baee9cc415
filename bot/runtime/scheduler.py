"""Wakes the process to do what the database says is due. It remembers nothing itself."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from apscheduler.executors.pool import ThreadPoolExecutor
from apscheduler.schedulers.background import BackgroundScheduler

from bot.outbox.dispatcher import WORKERS, Dispatcher
from bot.rounds.upkeep import abandoned, schedule
from bot.slack.delivery.carrier import SlackCarrier
from bot.slack.workspaces import Workspaces
from storage.database import StorageError

logger = logging.getLogger(__name__)

TICK_SECONDS = 0.25
STUCK_AFTER_SECONDS = 60
_RETENTION_SECONDS = 600
_ADOPTION_SECONDS = 2
_PAUSE_AFTER_STORAGE_FAULT_SECONDS = 2


class Scheduler:
    def __init__(self, workspaces: Workspaces, ballots_kept_for: timedelta | None) -> None:
        self._workspaces, self._ballots_kept_for = workspaces, ballots_kept_for
        self._dispatcher = Dispatcher(workspaces.database, workspaces.clock, [SlackCarrier(workspaces)])
        self._stopping = threading.Event()
        self._last_pass = time.monotonic()
        self._jobs = BackgroundScheduler(
            timezone=UTC,
            executors={"default": ThreadPoolExecutor(WORKERS + 3)},
            job_defaults={"misfire_grace_time": None, "coalesce": True},  # by default, a late job is dropped
        )

    def start(self) -> None:
        self._every(TICK_SECONDS, self.advance_rounds)
        # Each tick sets off one more worker while the others are busy, so a slow call holds up only its own lane.
        self._every(TICK_SECONDS, self.deliver, at_once=WORKERS)
        self._every(_RETENTION_SECONDS, self.apply_retention)
        self._every(_ADOPTION_SECONDS, self._workspaces.adopt_strays)
        self._jobs.start()

    def stop(self) -> None:
        """Returns once the work in hand is done. The rest stays in the outbox."""
        self._stopping.set()
        if self._jobs.running:
            self._jobs.shutdown(wait=True)

    def is_healthy(self) -> bool:
        return bool(self._jobs.running) and time.monotonic() - self._last_pass < STUCK_AFTER_SECONDS

    def advance_rounds(self) -> int:
        tried = schedule.run_due(self._workspaces.database, self._workspaces.clock())
        self._last_pass = time.monotonic()
        return tried

    def deliver(self) -> int:
        return self._dispatcher.work(self._stopping.is_set)

    def apply_retention(self) -> None:
        if self._ballots_kept_for is not None:
            abandoned.cancel_abandoned(self._workspaces.database, self._workspaces.clock())
            schedule.delete_old_ballots(self._workspaces.database, self._workspaces.clock(), self._ballots_kept_for)

    def _every(self, seconds: float, work: Callable[[], object], at_once: int = 1) -> None:
        def job() -> None:
            try:
                work()
            except StorageError as error:
                logger.error("The database failed: %s", error)
                self._stopping.wait(_PAUSE_AFTER_STORAGE_FAULT_SECONDS)

        self._jobs.add_job(job, "interval", seconds=seconds, max_instances=at_once, next_run_time=datetime.now(UTC))
