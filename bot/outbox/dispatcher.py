"""Decides which task a free worker takes. Workspaces take turns, and what people are waiting for goes first."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple

from bot.outbox.carrier import LEASE, Carrier
from bot.outbox.worker import Worker
from bot.rounds.tasks import Kind
from storage import outbox
from storage.database import Database

WORKERS = 8
MOST_FOR_ONE_WORKSPACE = 6  # so that one whose calls hang leaves workers for the rest
MOST_IN_THE_BACKGROUND = 4
BACKGROUND = (Kind.CHECK_PEOPLE, Kind.NEXT_ROUND, Kind.READ_REACTIONS, Kind.EDIT_INVITATION)
_LOOK_EVERY_SECONDS = 0.25


class _Queue(NamedTuple):
    workspace: str
    background: bool


class Dispatcher:
    def __init__(self, database: Database, clock: Callable[[], datetime], carriers: Sequence[Carrier]) -> None:
        self._database, self._now = database, clock
        self._worker = Worker(database, clock, carriers)
        self._lock = threading.Lock()
        self._queues: dict[_Queue, None] = {}  # those that may hold a ready task, in the order of their turns
        self._running: list[_Queue] = []
        self._looked_at = 0.0

    def work(self, stopping: Callable[[], bool]) -> int:
        """Run tasks on this thread until none is ready for it. Returns how many were attempted."""
        attempts = 0
        self._look()
        while not stopping():
            with self._turn() as queue:
                if queue is None:
                    break
                attempts += self._run_one(queue)
            if time.monotonic() - self._looked_at > _LOOK_EVERY_SECONDS:
                self._look()
        return attempts

    def _look(self) -> None:
        self._looked_at = time.monotonic()
        with self._database.autocommit(writes=False) as connection:
            ready = outbox.ready(connection, self._now())
        with self._lock:
            self._queues |= dict.fromkeys(_Queue(workspace, kind in BACKGROUND) for workspace, kind in ready)

    @contextmanager
    def _turn(self) -> Iterator[_Queue | None]:
        with self._lock:
            if queue := self._next_queue():
                self._queues[queue] = self._queues.pop(queue)  # to the back
                self._running.append(queue)
        try:
            yield queue
        finally:
            if queue:
                with self._lock:
                    self._running.remove(queue)

    def _next_queue(self) -> _Queue | None:
        workers = Counter(queue.workspace for queue in self._running)
        allowed = [queue for queue in self._queues if workers[queue.workspace] < MOST_FOR_ONE_WORKSPACE]
        if sum(queue.background for queue in self._running) >= MOST_IN_THE_BACKGROUND:
            allowed = [queue for queue in allowed if not queue.background]
        return min(allowed, key=lambda queue: queue.background, default=None)

    def _run_one(self, queue: _Queue) -> bool:
        now = self._now()
        with self._database.autocommit() as connection:
            row = outbox.claim(connection, queue.workspace, now, now + LEASE, BACKGROUND, among=queue.background)
        if row:
            self._worker.run(row)
        with self._lock:
            if row:  # the next in its lane is ready now, even if another thread found the queue empty meanwhile
                self._queues.setdefault(queue)
            else:
                self._queues.pop(queue, None)
        return row is not None
