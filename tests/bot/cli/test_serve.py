import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from typer.testing import CliRunner

from bot.cli.main import app
from bot.runtime import logs
from bot.sandbox.api.server import ApiServer
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport
from storage import queries
from storage.database import Database
from tests.support.command import started
from tests.support.strict_slack.workspace import StrictWorkspace


@pytest.fixture
def workspace():
    with ApiServer(workspace := StrictWorkspace()):
        yield workspace


@pytest.fixture
def settings(workspace, sqlite_url):
    return {
        "SLACK_API_URL": f"{workspace.base_url}/api/",
        "SLACK_BOT_TOKEN": workspace.bot_token,
        "SLACK_SIGNING_SECRET": workspace.signing_secret,
        "SLACK_APP_TOKEN": "",
        "DATABASE_URL": sqlite_url,
        "HOST": "127.0.0.1",
        "PORT": "0",
        "no_proxy": "127.0.0.1",
    }


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"SLACK_BOT_TOKEN": ""}, "SLACK_BOT_TOKEN is not set"),
        ({"SLACK_SIGNING_SECRET": ""}, "Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET"),
        ({"SLACK_BOT_TOKEN": "", "SLACK_CLIENT_ID": "1.2"}, "SLACK_CLIENT_SECRET is not set"),
        ({"SLACK_BOT_TOKEN": "", "SLACK_CLIENT_ID": "1.2", "SLACK_CLIENT_SECRET": "hunter2"}, "SECRET_KEY is not set"),
        ({"SECRET_KEY": "hunter2"}, "SECRET_KEY is not valid"),
        ({"SECRET_KEY": ","}, "SECRET_KEY is not valid"),
        ({"PORT": "eighty"}, "PORT is not valid"),
        ({"DATABASE_URL": "mysql://me:hunter2@127.0.0.1/x"}, "DATABASE_URL must look like"),
        ({"SLACK_BOT_TOKEN": "xoxb-hunter2"}, "Slack refused SLACK_BOT_TOKEN (invalid_auth)"),
        ({"SLACK_APP_TOKEN": "xapp-hunter2"}, "Slack refused SLACK_APP_TOKEN (invalid_auth)"),
    ],
)
def test_a_wrong_setting_stops_it_with_one_line_and_no_secret(settings, monkeypatch, change, cause):
    monkeypatch.setattr(logs, "configure", lambda: None)  # it would outlast the command
    result = CliRunner().invoke(app, ["serve"], env=settings | change)
    assert result.exit_code == 2
    (line,) = result.stderr.splitlines()
    assert cause in line
    assert "hunter2" not in line


@pytest.mark.slow
def test_sigterm_finishes_the_request_in_hand(workspace, settings):
    users = [workspace.add_user(name) for name in ("Alder", "Birch")]
    channel, in_hand, signalled = workspace.add_channel("team", users), threading.Event(), threading.Event()

    def hold(method, _arguments):
        if method == "conversations.members":
            in_hand.set()
            signalled.wait(10)

    workspace.fault = hold
    with started("serve", **settings) as bot, ThreadPoolExecutor(1) as pool:
        url = re.search(r"http://\S+", bot.stderr.readline())[0]
        alder = FakePerson(workspace, HttpTransport(f"{url}/slack/events", workspace.signing_secret), users[0])
        command = pool.submit(alder.command, channel, "start Q4 bonus")
        assert in_hand.wait(10)
        bot.send_signal(signal.SIGTERM)
        assert "Stopping" in bot.stderr.readline()
        signalled.set()
        command.result()
        assert bot.wait(30) == 0
    assert workspace.ephemerals(users[0])[0].text.startswith("Started")
    with closing(Database(settings["DATABASE_URL"])) as database, database.read() as session:
        assert queries.all_rounds(session)[0].title == "Q4 bonus"
