from datetime import timedelta

import pytest

from bot.outbox import retries
from bot.outbox.carrier import Cause, Failed
from bot.slack.delivery import carrier
from storage import outbox
from storage.outbox import Task
from tests.support.marks import sqlite_only
from tests.support.team import MONDAY_MORNING as START

MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)


def fail_for_good(monkeypatch, error, details):
    """When the task was attempted over three days, and when it was set aside."""
    task, times, set_aside_at = Task(id=1, lane="1:posts", details=details, failures=0), [START], None
    failure = Failed(error, Cause.UNKNOWN_KIND) if error == "unknown_kind" else carrier.failure(error)
    monkeypatch.setattr(outbox, "put_back", lambda session, task, until, **_: times.append(until))
    while (now := times[-1]) < START + 72 * HOUR:
        retries.put_back_failed(None, task, failure, now)
        if task.is_set_aside and set_aside_at is None:
            set_aside_at = now - START
    return [time - START for time in times[:-1]], set_aside_at


@pytest.mark.parametrize(
    ("error", "details", "minutes"),
    [
        ("unknown_kind", {}, 0),
        ("unexpected", {}, 3),
        ("invalid_arguments", {}, 3),
        ("internal_error", {"user": "U1"}, 3),
        ("internal_error", {}, 60),
    ],
)
def test_a_task_that_keeps_failing_is_set_aside_and_after_a_day_costs_nothing(monkeypatch, error, details, minutes):
    attempts, set_aside_at = fail_for_good(monkeypatch, error, details)
    assert set_aside_at // MINUTE == minutes
    assert attempts[-1] // HOUR == 24


@pytest.mark.parametrize(
    ("error", "keeps_order"), [("network", True), ("token_revoked", True), ("missing_scope", False)]
)
def test_what_can_be_mended_without_a_restart_is_tried_hourly(monkeypatch, error, keeps_order):
    attempts, set_aside_at = fail_for_good(monkeypatch, error, {})
    assert sum(attempt >= 48 * HOUR for attempt in attempts) == 24
    assert (set_aside_at is None) == keeps_order


@sqlite_only
def test_a_bad_token_costs_one_call_for_all_of_a_workspaces_tasks(database):
    with database.write() as session:
        for lane, workspace in enumerate(["T1", "T1", "T1", "T2"]):
            outbox.add(
                session, workspace=workspace, kind=f"k{lane}", lane=lane, key=None, round_id=None, details={}, now=START
            )
        retries.put_back_failed(
            session,
            outbox.claim(session.connection(), "T1", START, START + MINUTE),
            carrier.failure("invalid_auth"),
            START,
        )
        assert outbox.ready(session.connection(), START) == [("T2", "k3")]
        assert outbox.claim(session.connection(), "T1", START + MINUTE, START + HOUR).kind == "k0"
