"""Runs one claimed task, and stores how it went. A worker never sleeps: a task that must wait is put back."""

import logging
from datetime import timedelta

from bot.rounds.upkeep import messages, schedule
from bot.slack import (
    errors,
    handlers,  # noqa: F401 - importing the handlers registers them
)
from bot.slack.outbox import rate_limits, retries
from bot.slack.outbox.rate_limits import RateLimitedError, RecentPosts
from bot.slack.outbox.registry import HANDLERS
from bot.slack.outbox.task_context import TaskContext
from bot.slack.workspaces import Workspaces
from storage import outbox
from storage.database import StorageError
from storage.outbox import Task

logger = logging.getLogger(__name__)

CLOSED_CHANNEL_RETRY = timedelta(minutes=5)
CLOSED_CHANNEL_PATIENCE = timedelta(days=7)  # from the end of the round
_PAUSE_BEFORE_REPEATING = timedelta(seconds=1)  # lets a burst of changes collect into one edit


class Worker:
    """Shared by all the threads of a process."""

    def __init__(self, workspaces: Workspaces) -> None:
        self._workspaces, self._database, self._now = workspaces, workspaces.database, workspaces.clock
        self._recent_posts = RecentPosts()

    def run(self, row: Task) -> None:
        workspace = self._workspaces.get(row.workspace)
        if workspace is None:
            self._pause(row.workspace)
            return
        if row.kind not in HANDLERS:
            # During a rolling upgrade, a newer replica gets it at one of the next attempts.
            logger.warning("Task %d is of a kind that this version does not know. See `peershare tasks`.", row.id)
            self._put_back_failed(row, retries.UNKNOWN_KIND)
            return
        task = TaskContext(workspace, row, self._recent_posts)
        try:
            HANDLERS[task.kind](task)
        except StorageError:
            raise  # the lease runs out, and the task is tried again
        except RateLimitedError as limit:
            self._put_back_limited(row, limit)
        except Exception as error:  # noqa: BLE001 - logged, and the task is kept
            _log(task, error)
            self._after_failure(task, error)
        else:
            self._finish(row)

    def _after_failure(self, task: TaskContext, error: Exception) -> None:
        row, name, now = task.row, errors.name_of(error), self._now()
        if name == errors.RATE_LIMITED:
            until = now + timedelta(seconds=errors.retry_after(error))
            conversation = task.last_conversation
            whole_method = not conversation or self._recent_posts.note_refusal(row.workspace, conversation, now, until)
            if whole_method:
                with self._database.autocommit() as connection:
                    rate_limits.hold_back(connection, row.workspace, task.last_method, until)
            self._put_back_limited(row, RateLimitedError(until, whole_method=whole_method))
        elif errors.closes_channel(name) and row.round_id:
            with task.lock_round() as round_:
                messages.channel_refused(round_, name, now)
            if round_.ended_at and now - round_.ended_at > CLOSED_CHANNEL_PATIENCE:
                self._finish(row)
                return
            # In a lane of their own, these keep their order while the round's DMs go on.
            row.lane, row.error, row.progress = f"{row.round_id}:closed_channel", name, None
            with self._database.write() as session:
                outbox.put_back(session, row, now + CLOSED_CHANNEL_RETRY)
        else:
            self._put_back_failed(row, name)
            self._workspaces.token_refused(task.workspace, name)

    def _put_back_limited(self, row: Task, limit: RateLimitedError) -> None:
        with self._database.write() as session:
            outbox.put_back(session, row, limit.until, along_with=Task.kind == row.kind if limit.whole_method else None)

    def _put_back_failed(self, row: Task, error: str) -> None:
        with self._database.write() as session:
            retries.put_back_failed(session, row, error, self._now())

    def _pause(self, workspace_id: str) -> None:
        """The app is not installed there."""
        schedule.pause(self._database, workspace_id, self._now())
        if self._workspaces.get(workspace_id):  # installed again just now
            schedule.resume(self._database, workspace_id, self._now())

    def _finish(self, row: Task) -> None:
        with self._database.autocommit() as connection:
            outbox.finish(connection, row, again_at=self._now() + _PAUSE_BEFORE_REPEATING)


def _log(task: TaskContext, error: Exception) -> None:
    name, row = errors.name_of(error), task.row
    where = f"{task.kind} of round {row.round_id} in {row.workspace}, at {task.last_method or 'the start'}"
    if name == errors.UNEXPECTED:
        logger.error("Fault in %s", where, exc_info=error)
    elif name in errors.FOR_THE_OPERATOR:
        logger.error("Slack answered %s to %s. The work is kept. Run `peershare doctor`.", name, where)
    else:
        logger.warning("Slack answered %s to %s", name, where)
