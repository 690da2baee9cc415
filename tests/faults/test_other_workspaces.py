"""Trouble in one workspace stays there."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from slack_sdk.errors import SlackApiError
from slack_sdk.http_retry import builtin_handlers

from bot.rounds.upkeep import schedule
from bot.runtime.metrics import Metrics
from bot.slack.client import MOST_CALLS_WAITING, Client
from bot.slack.delivery import rate_limits
from bot.slack.workspaces import Workspaces
from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import NamedError, RateLimited, ServerError


@pytest.fixture
def team(make_team):
    team = make_team(oauth=True)
    team.install()
    return team


@pytest.fixture
def other(team):
    other = team.another_workspace("Alder", "Birch")
    other.install()
    return other


@pytest.mark.parametrize("fault", [RateLimited(60), NamedError("invalid_auth"), ServerError()], ids=repr)
def test_a_round_goes_through_while_every_call_of_another_workspace_fails(team, other, fault):
    team.start()
    for name in team.names:
        team.submit_ballot(name)
    team.workspace.fault = lambda method, arguments: fault
    other.approve()
    assert "Your share is" in other.dms("Birch")[-1]
    assert team.tables == []
    team.workspace.fault = lambda method, arguments: None
    team.wait(minutes=2)
    assert len(team.tables) == 1


@sqlite_only
def test_a_used_up_rate_limit_is_one_workspaces_own(team, other):
    with team.database.autocommit() as connection:
        rate_limits.hold_back(connection, team.workspace.team_id, "chat.postMessage", team.clock().replace(hour=10))
    team.start()
    other.start()
    assert (len(team.dms("Birch")), len(other.dms("Birch"))) == (0, 1)


def test_a_workspace_with_many_due_rounds_gets_one_turn_like_any_other(team, other):
    for _ in range(4):
        team.channel = team.workspace.add_channel("team", team.ids.values())
        team.start("deadline:1h")
    other.start("deadline:1h")
    team.clock.advance(hours=2)
    team.harness.service.scheduler.advance_rounds()
    assert [record["state"] for record in team.records] == ["stalled"] * 2 + ["collecting"] * 2 + ["stalled"]


@sqlite_only
def test_a_pass_ends_in_time_however_many_workspaces_are_due(team, other, monkeypatch):
    team.start("deadline:1h")
    other.start("deadline:1h")
    team.clock.advance(hours=2)
    monkeypatch.setattr(schedule, "_ROUNDS_IN_A_PASS", 1)
    assert [team.harness.service.scheduler.advance_rounds() for _ in range(3)] == [1, 1, 0]


def test_a_reinstall_just_as_the_worker_pauses_the_workspace_still_resumes_it(team, monkeypatch):
    team["Alder"].command(team.channel, "start Q4 bonus")
    get, first_answer = Workspaces.get, [None]
    monkeypatch.setattr(Workspaces, "get", lambda self, id_: first_answer.pop() if first_answer else get(self, id_))
    team.settle()
    assert (first_answer, len(team.dms("Elm"))) == ([], 1)


@sqlite_only
def test_only_a_few_requests_of_a_throttled_workspace_hold_a_thread(team, monkeypatch):
    asleep, wake = threading.Semaphore(0), threading.Event()
    monkeypatch.setattr(builtin_handlers.time, "sleep", lambda seconds: asleep.release() or wake.wait(10))
    team.workspace.fault = lambda method, arguments: None if wake.is_set() else RateLimited(60)
    client = Client(team.workspace.bot_token, team.harness.settings.slack_api_url, Metrics()).persistent()
    with ThreadPoolExecutor(MOST_CALLS_WAITING) as pool:
        waiting = [pool.submit(client.auth_test) for _ in range(MOST_CALLS_WAITING)]
        assert all(asleep.acquire(timeout=10) for _ in waiting)
        with pytest.raises(SlackApiError, match="ratelimited"):
            client.auth_test()
        wake.set()
    assert all(call.result()["ok"] for call in waiting)
