import logging
import threading

import pytest
from pydantic import SecretStr

from bot.runtime import service
from bot.runtime.socket_mode import SocketMode
from tests.support.marks import sqlite_only
from tests.support.socket_mode import SocketModeServer

pytestmark = sqlite_only
DOWN = (503, "the WebSocket to Slack is not connected\n")


@pytest.fixture
def slack(team, monkeypatch, caplog):
    """Slack's end, with the bot stopped. `slack.until(connected)` waits for the bot to find that out by itself."""
    caplog.set_level(logging.INFO, "bot")
    monkeypatch.setattr(service, "PING_SECONDS", 0.1)
    monkeypatch.setattr(service.Scheduler, "is_healthy", lambda _: True)
    looked, seen, look = threading.Condition(), [], SocketMode.is_down

    def watched(socket):
        connected, down = socket.is_connected(), look(socket)
        if threading.current_thread().name == "socket-watch":
            with looked:
                seen.append(connected)
                looked.notify_all()
        return down

    def until(*, connected):
        with looked:
            seen.clear()
            assert looked.wait_for(lambda: seen.count(connected) > 1, 30)

    monkeypatch.setattr(SocketMode, "is_down", watched)
    with SocketModeServer(team.workspace) as server:
        team.harness.stop_bot()
        team.harness.settings.slack_app_token = SecretStr(team.workspace.app_token)
        server.until = until
        caplog.clear()
        yield server
        server.drop()
        team.harness.stop_bot()


def connected(team):
    return next(line for line in team.http("/metrics")[1].splitlines() if line.startswith("peershare_socket"))[-3:]


def test_a_refused_websocket_shows_in_the_log_the_health_and_a_metric_until_it_is_let_in(team, slack, caplog):
    with slack.outage():
        team.harness.start_bot()
        assert "Can't open the WebSocket" in caplog.text
        assert "Running" not in caplog.text
        assert (team.http("/healthz"), connected(team)) == (DOWN, "0.0")
    slack.until(connected=True)
    assert "Connected to Slack" in caplog.text
    assert (team.http("/healthz"), connected(team)) == ((200, "ok\n"), "1.0")


def test_a_lost_connection_is_a_fault_only_once_it_outlasts_a_reconnect(team, slack, caplog):
    team.harness.start_bot()
    slack.wait_connected()
    assert "Running in Socket Mode" in caplog.text
    for seconds, is_fault in ((29, False), (29, False), (30, True)):
        slack.until(connected=True)
        with slack.outage():
            slack.until(connected=False)
            team.clock.advance(seconds=seconds)
            slack.until(connected=False)
            assert caplog.text.count("Lost the WebSocket") == is_fault
            assert (team.http("/healthz") == DOWN, connected(team)) == (is_fault, "0.0")


@pytest.mark.parametrize("restarts", [False, True])
def test_time_without_a_websocket_is_given_back(team, slack, restarts):
    settings = team.harness.settings
    token, settings.slack_app_token = settings.slack_app_token, None
    team.harness.start_bot()
    team.start("deadline:1h")
    team.answer("Alder", "Cedar", "Elm")
    team.wait(minutes=59, seconds=30)
    team.harness.stop_bot()
    settings.slack_app_token = token
    with slack.outage():
        team.harness.start_bot()
        for _ in range(2):
            team.clock.advance(seconds=45)
            assert team.harness.service.scheduler.advance_rounds() == 0
            if restarts:
                team.harness.stop_bot()
                team.harness.start_bot()
    slack.until(connected=True)
    team.settle()
    assert (team.state, any("out of action" in note for note in team.thread)) == ("collecting", True)
