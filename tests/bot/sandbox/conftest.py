import threading
from datetime import UTC, datetime

import pytest
from slack_bolt import App
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError
from waitress import create_server, wasyncore

from bot.sandbox.api.server import ApiServer
from bot.sandbox.clock import Clock
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport
from tests.support.strict_slack.workspace import StrictWorkspace


@pytest.fixture
def clock():
    return Clock(datetime(2027, 1, 15, 9, tzinfo=UTC))


@pytest.fixture
def workspace(clock):
    return StrictWorkspace(clock)


@pytest.fixture
def alder(workspace):
    return workspace.add_user("Alder")


@pytest.fixture
def channel(workspace, alder):
    return workspace.add_channel("grove", [alder])


@pytest.fixture
def client(workspace):
    with ApiServer(workspace) as server:
        yield WebClient(workspace.bot_token, base_url=server.api_url, retry_handlers=[])


@pytest.fixture
def error_of():
    def error_of(method, **arguments):
        with pytest.raises(SlackApiError) as refusal:
            method(**arguments)
        return refusal.value.response["error"]

    return error_of


@pytest.fixture
def post(workspace, client, channel):
    def post(*blocks):
        client.chat_postMessage(channel=channel, text="Hello", blocks=list(blocks))
        return workspace.messages(channel)[-1]

    return post


@pytest.fixture
def app(workspace, client):
    """A Bolt app with no listeners yet. Each one finishes before its ack is sent."""
    return App(client=client, signing_secret=workspace.signing_secret, process_before_response=True)


@pytest.fixture
def bot_url(app):
    sockets = {}
    server = create_server(SlackRequestHandler(app), sockets, host="127.0.0.1", port=0)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    yield f"http://127.0.0.1:{server.effective_port}/slack/events"
    server.task_dispatcher.shutdown()
    with server.trigger.lock:  # or the loop could close the trigger before it is pulled
        server.trigger.thunks.append(lambda: wasyncore.close_all(sockets))
        server.trigger.pull_trigger()
    thread.join()


@pytest.fixture
def person(workspace, bot_url, alder):
    return FakePerson(workspace, HttpTransport(bot_url, workspace.signing_secret), alder)
