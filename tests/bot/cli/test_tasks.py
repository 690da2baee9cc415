import json
from datetime import UTC, datetime, timedelta

import pytest
from typer.testing import CliRunner

from bot.cli.main import app
from bot.outbox import retries
from bot.slack.delivery.carrier import failure
from storage import outbox
from storage.outbox import Task


@pytest.fixture
def run(database, database_url):
    """Task 1 was given up on, 2 has failed for two hours, and 3 waits behind 2."""
    now = datetime.now(UTC)
    with database.write() as session:
        for lane in "abb":
            details = {"user": "U0SILENT"} if lane == "a" else {}
            outbox.add(
                session, workspace="T1", kind="nudge", lane=lane, key=None, round_id=None, details=details, now=now
            )
        for failures, error in ((200, "invalid_arguments"), (70, "network")):
            task = outbox.claim(session.connection(), "T1", now, now + timedelta(seconds=12))
            task.failures = failures
            retries.put_back_failed(session, task, failure(error), now)
    return lambda *arguments: CliRunner().invoke(app, ["tasks", *arguments], env={"DATABASE_URL": database_url})


def ready(database):
    with database.read() as session:
        return {task.id: task.not_before <= datetime.now(UTC) for task in session.query(Task)}


def test_failing_tasks_are_listed_without_whom_they_are_for(run):
    listed = run("--format", "json").stdout
    rows = [(row["id"], row["error"], row["set_aside"], bool(row["next_attempt_at"])) for row in json.loads(listed)]
    assert rows == [(1, "invalid_arguments", True, False), (2, "network", False, True)]
    assert "never" in run().stdout
    assert "U0SILENT" not in listed + run("list").stdout


@pytest.mark.parametrize(
    ("arguments", "left"),
    [
        (["retry", "2"], {1: False, 2: True, 3: True}),
        (["retry", "--all"], {1: True, 2: True, 3: True}),
        (["drop", "2", "2"], {1: False, 3: True}),
        (["drop", "--all"], {2: False, 3: True}),
    ],
)
def test_tasks_are_retried_or_dropped_and_those_behind_them_go_on(run, database, arguments, left):
    assert run(*arguments).exit_code == 0
    assert ready(database) == left


def test_a_mistaken_command_changes_nothing(run, database):
    for arguments in (["drop"], ["drop", "1", "--all"], ["drop", "1", "3"], ["retry", "9" * 30]):
        result = run(*arguments)
        assert (result.exit_code, "peershare tasks" in result.stderr) == (2, True)
    assert ready(database) == {1: False, 2: False, 3: False}
