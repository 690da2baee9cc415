"""Wakes the process to do what the database says is due. It waits on no wall clock, which can step back."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from bot.outbox.dispatcher import WORKERS, Dispatcher
from bot.rounds.upkeep import abandoned, schedule
from bot.runtime.pulse import Pulse
from bot.slack.delivery.carrier import SlackCarrier
from bot.slack.workspaces import Workspaces
from storage.database import StorageError

logger = logging.getLogger(__name__)

TICK_SECONDS = 0.25
STUCK_AFTER_SECONDS = 60
_RETENTION_SECONDS = 600
_ADOPTION_SECONDS = 2
_ROLLING_UPGRADE_SECONDS = 900
_PAUSE_AFTER_FAULT_SECONDS = 2


class Scheduler:
    def __init__(
        self, workspaces: Workspaces, ballots_kept_for: timedelta | None, is_cut_off: Callable[[], bool] = lambda: False
    ) -> None:
        self._workspaces, self._ballots_kept_for, self._is_cut_off = workspaces, ballots_kept_for, is_cut_off
        self._dispatcher = Dispatcher(workspaces.database, workspaces.clock, [SlackCarrier(workspaces)])
        self.pulse = Pulse(workspaces.database, workspaces.clock)
        self._stopping = threading.Event()
        self._last_pass = time.monotonic()
        self._loops: list[threading.Thread] = []
        self._workers = ThreadPoolExecutor(WORKERS, thread_name_prefix="outbox")
        self._free_workers = threading.Semaphore(WORKERS)

    def start(self) -> None:
        self._every(TICK_SECONDS, self.advance_rounds)
        self._every(TICK_SECONDS, self._set_off_worker)
        self._every(_RETENTION_SECONDS, self.apply_retention)
        self._every(_ADOPTION_SECONDS, self._workspaces.adopt_strays, for_seconds=_ROLLING_UPGRADE_SECONDS)

    def stop(self) -> None:
        """Returns once the work in hand is done. The rest stays in the outbox."""
        self._stopping.set()
        for loop in self._loops:
            loop.join()
        self._workers.shutdown()

    def is_healthy(self) -> bool:
        is_running = bool(self._loops) and not self._stopping.is_set()
        return is_running and time.monotonic() - self._last_pass < STUCK_AFTER_SECONDS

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
        if self._ballots_kept_for is not None:
            abandoned.cancel_abandoned(self._workspaces.database, self._workspaces.clock())
            schedule.delete_old_ballots(self._workspaces.database, self._workspaces.clock(), self._ballots_kept_for)

    def _set_off_worker(self) -> None:
        """One more at each tick while the others are busy, so that a slow call holds up only its own lane."""
        if self._free_workers.acquire(blocking=False):
            self._workers.submit(self._attempt, self.deliver).add_done_callback(lambda _: self._free_workers.release())

    def _every(self, seconds: float, work: Callable[[], object], for_seconds: float = float("inf")) -> None:
        def loop() -> None:
            ends_at = time.monotonic() + for_seconds
            while time.monotonic() < ends_at:
                self._attempt(work)
                if self._stopping.wait(seconds):
                    return

        self._loops.append(threading.Thread(target=loop, name=work.__name__, daemon=True))
        self._loops[-1].start()

    def _attempt(self, work: Callable[[], object]) -> None:
        try:
            work()
            return
        except StorageError as error:
            logger.error("The database failed: %s", error)
        except Exception:
            logger.exception("Fault in %s", work.__name__)
        self._stopping.wait(_PAUSE_AFTER_FAULT_SECONDS)
