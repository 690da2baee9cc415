"""What becomes of a task that fails. It is tried ever more rarely, and only the operator drops it."""

from collections.abc import Collection
from datetime import datetime, timedelta

from sqlalchemy import true
from sqlalchemy.orm import Session

from bot.outbox.carrier import LEASE, Cause, Failed
from storage import outbox
from storage.outbox import Task

FAILURES_BEFORE_SETTING_ASIDE = 8  # about three minutes
_FAILURES_IN_AN_HOUR = 65
_FAILURES_IN_A_DAY = _FAILURES_IN_AN_HOUR + 23 * 4


def put_back_failed(session: Session, task: Task, failure: Failed, now: datetime) -> None:
    earlier_failures = task.failures
    until = now + _backoff(earlier_failures)
    if failure.cause is Cause.UNCONFIRMED:
        until = max(until, now + timedelta(minutes=min(2 * 4 ** min(earlier_failures, 3), 60)))
    task.failures, task.error = earlier_failures + 1, failure.error
    if earlier_failures >= FAILURES_BEFORE_SETTING_ASIDE:
        task.progress = None  # too old to rely on
    if failure.cause is Cause.CREDENTIALS:
        # All the workspace's tasks would fail alike. They wait in order, and the oldest finds out when it is mended.
        outbox.put_back(session, task, until, along_with=true())
        return
    # The network or a permission can be mended with no restart, so such a task is never given up on.
    if earlier_failures >= _FAILURES_IN_A_DAY and failure.cause not in (Cause.NETWORK, Cause.PERMISSION):
        until = outbox.NEVER
    if until == outbox.NEVER or _fails_alone(task, failure.cause, earlier_failures):
        task.set_aside()
    outbox.put_back(session, task, until)


def retry_now(session: Session, tasks: Collection[Task], now: datetime) -> None:
    for task in tasks:
        task.failures = 0
        if task.not_before > now + LEASE:  # or a worker may be at it now
            task.not_before = now
    _wake_those_behind(session, tasks, now)


def drop(session: Session, tasks: Collection[Task], now: datetime) -> None:
    for task in tasks:
        session.delete(task)
    _wake_those_behind(session, tasks, now)


def _wake_those_behind(session: Session, tasks: Collection[Task], now: datetime) -> None:
    """Tasks that have not failed themselves may have been put back along with these."""
    for workspace in {task.workspace for task in tasks}:
        waiting = (Task.not_before > now + LEASE) & (Task.not_before < outbox.NEVER)
        outbox.wake(session, now, (Task.workspace == workspace) & Task.error.is_(None) & waiting)


def _backoff(failures: int) -> timedelta:
    if failures < _FAILURES_IN_AN_HOUR:
        return timedelta(seconds=min(2**failures, 60))
    return timedelta(minutes=15) if failures < _FAILURES_IN_A_DAY else timedelta(hours=1)


def _fails_alone(task: Task, cause: Cause, failures: int) -> bool:
    """Whether the rest of its lane would go through. While a whole service fails, a round's posts keep their order."""
    if cause is Cause.UNKNOWN_KIND:
        return True
    if cause is Cause.NETWORK:
        return False
    if cause is Cause.PERMISSION or (cause is Cause.SERVICE and "user" not in task.details):
        return failures >= _FAILURES_IN_AN_HOUR
    return failures >= FAILURES_BEFORE_SETTING_ASIDE
