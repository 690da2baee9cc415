"""Wakes the process to do what the database says is due. It remembers nothing itself."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from apscheduler.executors.pool import ThreadPoolExecutor
from apscheduler.job import Job
from apscheduler.jobstores.memory import MemoryJobStore
from apscheduler.schedulers.background import BackgroundScheduler

from bot.mail.carrier import MailCarrier
from bot.mail.smtp import MailSettings
from bot.outbox.dispatcher import WORKERS, Dispatcher
from bot.rounds import links
from bot.rounds.upkeep import schedule
from bot.runtime.pulse import Pulse
from bot.slack.delivery.carrier import SlackCarrier
from bot.slack.install import upkeep
from bot.slack.workspaces import Workspaces
from storage.database import StorageError

logger = logging.getLogger(__name__)

TICK_SECONDS = 0.25
STUCK_AFTER_SECONDS = 60
_RETENTION_SECONDS = 600
_ADOPTION_SECONDS = 2
_ROLLING_UPGRADE = timedelta(minutes=15)
_PAUSE_AFTER_STORAGE_FAULT_SECONDS = 2


class RewindingJobStore(MemoryJobStore):  # type: ignore[misc]
    """When the clock steps back, every job is due at once. Otherwise none would run until it had caught up."""

    _last_asked = datetime.min.replace(tzinfo=UTC)

    def get_due_jobs(self, now: datetime) -> list[Job]:
        for job in self.get_all_jobs() if now < self._last_asked else ():
            job.next_run_time = now
            self.update_job(job)
        self._last_asked = now
        return list(super().get_due_jobs(now))


class Scheduler:
    def __init__(
        self,
        workspaces: Workspaces,
        ballots_kept_for: timedelta | None,
        is_cut_off: Callable[[], bool] = lambda: False,
        uninstalled_kept_for: timedelta | None = None,
        mail: MailSettings | None = None,
    ) -> None:
        self._workspaces, self._ballots_kept_for, self._is_cut_off = workspaces, ballots_kept_for, is_cut_off
        self._uninstalled_kept_for = uninstalled_kept_for  # None without OAuth
        by_mail = MailCarrier(workspaces.database, workspaces.clock, mail)
        self._dispatcher = Dispatcher(workspaces.database, workspaces.clock, [by_mail, SlackCarrier(workspaces)])
        self.pulse = Pulse(workspaces.database, workspaces.clock)
        self._stopping = threading.Event()
        self._last_pass = time.monotonic()
        self._jobs = BackgroundScheduler(
            timezone=UTC,
            jobstores={"default": RewindingJobStore()},
            executors={"default": ThreadPoolExecutor(WORKERS + 3)},
            job_defaults={"misfire_grace_time": None, "coalesce": True},  # by default, a late job is dropped
        )

    def start(self) -> None:
        self._every(TICK_SECONDS, self.advance_rounds)
        # Each tick sets off one more worker while the others are busy, so a slow call holds up only its own lane.
        self._every(TICK_SECONDS, self.deliver, max_instances=WORKERS)
        self._every(_RETENTION_SECONDS, self.apply_retention)
        self._every(_ADOPTION_SECONDS, self._workspaces.adopt_strays, end_date=datetime.now(UTC) + _ROLLING_UPGRADE)
        self._jobs.start()

    def stop(self) -> None:
        """Returns once the work in hand is done. The rest stays in the outbox."""
        self._stopping.set()
        if self._jobs.running:
            self._jobs.shutdown(wait=True)

    def is_healthy(self) -> bool:
        return bool(self._jobs.running) and time.monotonic() - self._last_pass < STUCK_AFTER_SECONDS

    def advance_rounds(self) -> int:
        if self._is_cut_off():  # no one can answer, so this is an outage, and no deadline passes
            return 0
        now = self._workspaces.clock()  # first, so that a pause after the beat cannot carry this pass past a deadline
        self.pulse.beat_if_due()
        tried = schedule.run_due(self._workspaces.database, now)
        self._last_pass = time.monotonic()
        return tried

    def deliver(self) -> int:
        return self._dispatcher.work(self._stopping.is_set)

    def apply_retention(self) -> None:
        self._workspaces.adopt_strays()  # in case an upgrade outlasts the close watch after a start
        with self._workspaces.database.write() as session:
            links.delete_expired(session, self._workspaces.clock())
        if self._ballots_kept_for is not None:
            schedule.cancel_abandoned(self._workspaces.database, self._workspaces.clock())
            schedule.delete_old_ballots(self._workspaces.database, self._workspaces.clock(), self._ballots_kept_for)
        if self._uninstalled_kept_for is not None:
            upkeep.review(self._workspaces, self._uninstalled_kept_for)

    def _every(self, seconds: float, work: Callable[[], object], **options: object) -> None:
        def job() -> None:
            try:
                work()
            except StorageError as error:
                logger.error("The database failed: %s", error)
                self._stopping.wait(_PAUSE_AFTER_STORAGE_FAULT_SECONDS)

        self._jobs.add_job(job, "interval", seconds=seconds, next_run_time=datetime.now(UTC), **options)
