"""Hands one claimed task to its carrier, and stores how it went."""

import logging
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta

from bot.outbox import retries
from bot.outbox.carrier import Carrier, Cause, Failed, Postponed
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import messages
from storage import outbox, queries
from storage.database import Database, StorageError
from storage.outbox import Task

logger = logging.getLogger(__name__)

_PAUSE_BEFORE_REPEATING = timedelta(seconds=1)  # lets a burst of changes collect into one edit
_NOT_A_MESSAGE = (Kind.EDIT_INVITATION, Kind.EXPORT)


class Worker:
    """Shared by all the threads of a process. A task goes to the first of the `carriers` that takes it."""

    def __init__(self, database: Database, clock: Callable[[], datetime], carriers: Sequence[Carrier]) -> None:
        self._database, self._now, self._carriers = database, clock, carriers

    def run(self, task: Task) -> None:
        match self._attempt(task):
            case None:
                with self._database.autocommit() as connection:
                    outbox.finish(connection, task, again_at=self._now() + _PAUSE_BEFORE_REPEATING)
            case Postponed(datetime() as until, whole_kind):
                with self._database.write() as session:
                    outbox.put_back(session, task, until, along_with=Task.kind == task.kind if whole_kind else None)
            case Failed() as failure:
                was_set_aside = task.is_set_aside
                with self._database.write() as session:
                    retries.put_back_failed(session, task, failure, self._now())
                if task.is_set_aside and not was_set_aside and failure.cause is not Cause.UNKNOWN_KIND:
                    self._count_as_refused(task)

    def _count_as_refused(self, task: Task) -> None:
        """It is still tried again, but the round no longer counts on a personal message that is set aside."""
        is_personal = task.kind == Kind.REPORT or (task.details.get("user") and task.kind not in _NOT_A_MESSAGE)
        if is_personal and task.round_id:
            with self._database.write(task.round_id) as session:
                if round_ := queries.lock_round(session, task.round_id):
                    messages.task_refused(round_, task.kind, task.details, self._now())

    def _attempt(self, task: Task) -> Failed | Postponed | None:
        carrier = next((each for each in self._carriers if each.carries(task)), None)
        if carrier is None:
            # During a rolling upgrade, a newer replica gets it at one of the next attempts.
            logger.warning("Task %d is of a kind that this version does not know. See `peershare tasks`.", task.id)
            return Failed("unknown_kind", Cause.UNKNOWN_KIND)
        try:
            return carrier.deliver(task)
        except StorageError:
            raise  # the lease runs out, and the task is tried again
        except Exception:
            logger.exception("Fault in %s of round %s in %s", task.kind, task.round_id, task.workspace)
            return Failed("unexpected")
