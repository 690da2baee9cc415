"""Runs a task's Slack handler, and tells the outbox what Slack's answer means."""

import logging
from datetime import datetime, timedelta

from bot.outbox.carrier import Cause, Failed, Postponed
from bot.rounds.upkeep import messages, schedule
from bot.slack import (
    errors,
    handlers,  # noqa: F401 - importing the handlers registers them
    readers,
)
from bot.slack.client import TIMEOUT_SECONDS
from bot.slack.delivery import rate_limits
from bot.slack.delivery.rate_limits import RateLimitedError, RecentPosts
from bot.slack.delivery.task_context import HANDLERS, TaskContext
from bot.slack.workspaces import Workspaces
from storage.outbox import Task

logger = logging.getLogger(__name__)

CLOSED_CHANNEL_RETRY = timedelta(minutes=5)
CLOSED_CHANNEL_PATIENCE = timedelta(days=7)  # from the end of the round
TIMED_OUT = "timed_out"
PATIENT_SECONDS = 45  # once a post has timed out, since giving up on another could double that too
_SLOW_SPELL = timedelta(minutes=15)


class SlackCarrier:
    def __init__(self, workspaces: Workspaces) -> None:
        self._workspaces, self._database, self._now = workspaces, workspaces.database, workspaces.clock
        self._recent_posts = RecentPosts()
        self._timed_out_at: dict[str, datetime] = {}  # of each workspace's latest post that got no answer

    def carries(self, task: Task) -> bool:
        return task.kind in HANDLERS

    def deliver(self, task: Task) -> Failed | Postponed | None:
        workspace = self._workspaces.get(task.workspace)
        if workspace is None:
            return self._pause(task.workspace)
        timed_out_at = self._timed_out_at.get(task.workspace)
        is_slow = task.error == TIMED_OUT or (timed_out_at and self._now() - timed_out_at < _SLOW_SPELL)
        context = TaskContext(workspace, task, self._recent_posts, PATIENT_SECONDS if is_slow else TIMEOUT_SECONDS)
        try:
            with readers.serving():
                if user := task.details.get("user"):
                    readers.is_for(workspace.database, workspace.id, user)
                HANDLERS[context.kind](context)
        except RateLimitedError as limit:
            return Postponed(limit.until, limit.whole_method)
        except errors.CALL_FAILURES as error:
            return self._after_failure(context, error)
        return None

    def _after_failure(self, task: TaskContext, error: Exception) -> Failed | Postponed | None:
        row, name, now = task.row, errors.name_of(error), self._now()
        _log(task, name)
        if task.last_conversation and isinstance(error, TimeoutError):  # one in connecting comes as a URLError
            self._timed_out_at[row.workspace] = now
            return Failed(TIMED_OUT, Cause.UNCONFIRMED)
        if name == errors.RATE_LIMITED:
            until = now + timedelta(seconds=errors.retry_after(error))
            conversation = task.last_conversation
            whole_method = not conversation or self._recent_posts.note_refusal(row.workspace, conversation, now, until)
            if whole_method:
                with self._database.autocommit() as connection:
                    rate_limits.hold_back(connection, row.workspace, task.last_method, until)
            return Postponed(until, whole_method)
        if errors.closes_channel(name) and row.round_id:
            with task.lock_round() as round_:
                messages.channel_refused(round_, name, now)
            if round_.ended_at and now - round_.ended_at > CLOSED_CHANNEL_PATIENCE:
                return None
            # In a lane of their own, these keep their order while the round's DMs go on.
            row.lane, row.error, row.progress = f"{row.round_id}:closed_channel", name, None
            return Postponed(now + CLOSED_CHANNEL_RETRY)
        if name in errors.BAD_TOKEN:
            self._workspaces.token_refused(task.workspace, name)
            if self._workspaces.get(row.workspace) is None:
                return self._pause(row.workspace)
        return failure(name)

    def _pause(self, workspace_id: str) -> Postponed:
        """The app is not installed there."""
        schedule.pause(self._database, workspace_id, self._now())
        if self._workspaces.get(workspace_id):  # installed again just now
            schedule.resume(self._database, workspace_id, self._now())
        return Postponed(None)


def failure(name: str) -> Failed:
    if name in errors.BAD_TOKEN:
        return Failed(name, Cause.CREDENTIALS)
    if name == errors.MISSING_SCOPE:
        return Failed(name, Cause.PERMISSION)
    if name in (errors.NETWORK, errors.UNTRUSTED):
        return Failed(name, Cause.NETWORK)
    return Failed(name, Cause.SERVICE if name in errors.PASSING else Cause.TASK)


def _log(task: TaskContext, name: str) -> None:
    where = f"{task.kind} of round {task.row.round_id} in {task.row.workspace}, at {task.last_method or 'the start'}"
    if name in errors.FOR_THE_OPERATOR:
        logger.error("Slack answered %s to %s. The work is kept. Run `peershare doctor`.", name, where)
    else:
        logger.warning("Slack answered %s to %s", name, where)
