"""Takes tasks from the outbox, and decides what becomes of one that fails. None is dropped for a passing fault."""

import logging
from datetime import datetime, timedelta

from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.outbox import handlers, rate_limits  # noqa: F401 - importing the handlers registers them
from bot.slack.outbox.registry import HANDLERS
from bot.slack.outbox.task_context import LEASE, TaskContext
from bot.slack.workspaces import Workspaces
from storage import outbox
from storage.database import StorageError

logger = logging.getLogger(__name__)

LONGEST_BACKOFF = timedelta(minutes=1)
FAILURES_BEFORE_STEPPING_ASIDE = 8
CLOSED_CHANNEL_RETRY = timedelta(minutes=5)
CLOSED_CHANNEL_PATIENCE = timedelta(days=7)  # from the end of the round
_PAUSE_BEFORE_REPEATING = timedelta(seconds=1)  # lets a burst of changes collect into one edit


def deliver_one(workspaces: Workspaces) -> bool:
    """Attempt one row. False if none is ready."""
    now = workspaces.clock()
    with workspaces.database.read() as session:  # so that an idle pass takes no lock
        ready_at = outbox.next_ready_at(session)
    if ready_at is None or ready_at > now:
        return False
    with workspaces.database.write() as session:
        row = outbox.claim(session, now, now + LEASE)
    if row is None:
        return False
    workspace = workspaces.get(row.workspace)
    if workspace is None:
        return True
    task = TaskContext(workspace, row)
    try:
        HANDLERS[task.kind](task)
    except StorageError:
        raise  # the lease runs out, and the row is tried again
    except rate_limits.RateLimitedError as over:
        _postpone(task, over.until)
    except Exception as error:
        name = errors.name_of(error)
        where = f"{task.kind} of round {row.round_id}, at {task.last_method or 'the start'}"
        if name == "unexpected":
            logger.exception("Fault in %s", where)
        elif name in errors.FOR_THE_OPERATOR:
            logger.error("Slack answered %s to %s. The work is kept. Run `peershare doctor`.", name, where)
        else:
            logger.warning("Slack answered %s to %s", name, where)
        _after_failure(task, name, error)
    else:
        _finish(task)
    return True


def _after_failure(task: TaskContext, name: str, error: Exception) -> None:
    row, now = task.row, task.now()
    if name == errors.RATE_LIMITED:
        until = now + timedelta(seconds=errors.retry_after(error))
        with task.workspace.database.write() as session:
            rate_limits.hold_back(session, task.last_method, until)
        _postpone(task, until)
    elif errors.closes_channel(name) and row.round_id:
        with task.lock_round() as round_:
            messages.channel_refused(round_, name, now)
        if round_.ended_at and now - round_.ended_at > CLOSED_CHANNEL_PATIENCE:
            _finish(task)
        else:  # in a lane of their own, these keep their order while the round's DMs go on
            _postpone(task, now + CLOSED_CHANNEL_RETRY, lane=f"{row.round_id}:closed_channel")
    else:
        # When Slack as a whole fails, order is kept. A message that alone keeps failing must not end its round.
        alone = "user" in task.details or name not in errors.PASSING
        steps_aside = alone and name not in errors.FOR_THE_OPERATOR and row.failures >= FAILURES_BEFORE_STEPPING_ASIDE
        backoff = min(timedelta(seconds=2 ** min(row.failures, 10)), LONGEST_BACKOFF)
        _postpone(task, now + backoff, failed=True, lane=f"aside:{row.id}" if steps_aside else None)


def _postpone(task: TaskContext, until: datetime, *, failed: bool = False, lane: str | None = None) -> None:
    with task.workspace.database.write() as session:
        outbox.postpone(session, task.row, until, failed=failed, lane=lane)


def _finish(task: TaskContext) -> None:
    with task.workspace.database.write() as session:
        outbox.finish(session, task.row, again_at=task.now() + _PAUSE_BEFORE_REPEATING)
