import json
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.request import urlopen

import pytest
from slack_sdk.errors import SlackApiError

from tests.bot.sandbox.samples import section, table
from tests.support.faults import any_of, failing, holding
from tests.support.strict_slack.faults import ConnectionDropped, NamedError, RateLimited, ReplyLost, ServerError


def test_auth_test_names_the_bot_and_its_scopes(workspace, client):
    workspace.scopes = {"commands", "chat:write"}
    answer = client.auth_test()
    assert answer["user_id"] == workspace.bot_user_id
    assert answer.headers["x-oauth-scopes"] == "chat:write,commands"


def test_each_token_works_only_where_it_belongs(workspace, client, error_of):
    workspace.socket_url = "ws://127.0.0.1/link"
    assert client.apps_connections_open(app_token=workspace.app_token)["url"] == workspace.socket_url
    assert error_of(client.apps_connections_open, app_token=workspace.bot_token) == "not_allowed_token_type"
    assert error_of(client.auth_test, token=workspace.app_token) == "not_allowed_token_type"
    assert error_of(client.auth_test, token="xoxb-wrong") == "invalid_auth"


def test_a_method_needs_its_scope(workspace, client, channel, error_of):
    private = workspace.add_channel("thicket", [], private=True)
    workspace.scopes -= {"chat:write", "groups:read"}
    assert error_of(client.chat_postMessage, channel=channel, text="Hello") == "missing_scope"
    assert error_of(client.conversations_members, channel=private) == "missing_scope"
    assert client.conversations_members(channel=channel)["ok"]


def test_a_method_that_the_stand_in_lacks_is_noted(workspace, client, channel, error_of):
    assert error_of(client.conversations_history, channel=channel) == "unknown_method"
    assert [refusal.method for refusal in workspace.refusals] == ["conversations.history"]


def test_arguments_can_come_in_a_form_or_a_query(workspace, client, channel, alder):
    blocks = [section("Hello", block_id="greeting")]
    client.api_call("chat.postMessage", params={"channel": channel, "blocks": json.dumps(blocks)})
    assert workspace.messages(channel)[0].blocks == blocks
    with urlopen(f"{client.base_url}users.info?user={alder}&token={workspace.bot_token}") as response:
        assert json.load(response)["user"]["id"] == alder
    assert workspace.calls[-1].arguments == {"user": alder}


@pytest.mark.parametrize(
    ("fault", "status", "error"),
    [(RateLimited(7), 429, "ratelimited"), (ServerError(502), 502, "http_502"), (NamedError("odd"), 200, "odd")],
)
def test_a_fault_stops_the_call(workspace, client, channel, fault, status, error):
    workspace.fault = lambda method, arguments: fault if arguments["text"] == "Doomed" else None
    with pytest.raises(SlackApiError) as failure:
        client.chat_postMessage(channel=channel, text="Doomed")
    client.chat_postMessage(channel=channel, text="Spared")
    assert failure.value.response.status_code == status
    assert [message.text for message in workspace.messages(channel)] == ["Spared"]
    assert [call.error for call in workspace.calls] == [error, None]
    assert workspace.refusals == []


@pytest.mark.parametrize(("fault", "posted"), [(ReplyLost(), 1), (ConnectionDropped(), 0)])
def test_a_dropped_connection_hides_whether_the_call_was_done(workspace, client, channel, fault, posted):
    workspace.fault = lambda method, arguments: fault
    with pytest.raises(ConnectionError):
        client.chat_postMessage(channel=channel, text="Hello")
    assert len(workspace.messages(channel)) == posted


def test_a_call_held_in_a_fault_holds_up_no_other(workspace, client, channel):
    def post_another_first(method, arguments):
        if arguments["text"] == "Slow":
            client.chat_postMessage(channel=channel, text="Quick")

    workspace.fault = post_another_first
    client.chat_postMessage(channel=channel, text="Slow")
    assert [message.text for message in workspace.messages(channel)] == ["Quick", "Slow"]


def test_latency_delays_each_call(workspace, client, monkeypatch):
    delays = []
    monkeypatch.setattr(time, "sleep", delays.append)
    workspace.latency = 0.2
    client.auth_test()
    assert delays == [0.2]


def test_a_method_over_its_limit_is_told_how_long_to_wait(workspace, client, clock):
    workspace.enforce_rate_limits = True
    for _ in range(20):
        client.users_list()
    clock.advance(seconds=15)
    with pytest.raises(SlackApiError) as failure:
        client.users_list()
    assert failure.value.response.headers["Retry-After"] == "45"
    clock.advance(seconds=45)
    assert client.users_list()["ok"]


def test_a_channel_takes_a_post_a_second_and_a_short_burst(workspace, client, channel, alder, clock, error_of):
    workspace.enforce_rate_limits = True
    for _ in range(10):
        client.chat_postMessage(channel=channel, text="Steady")
        clock.advance(seconds=1)
    for _ in range(5):
        client.chat_postMessage(channel=alder, text="Burst")
    assert error_of(client.chat_postMessage, channel=alder, text="Too many") == "ratelimited"
    assert client.chat_postMessage(channel=channel, text="Elsewhere")["ok"]


def test_posts_made_at_once_get_rising_timestamps(workspace, client, channel):
    with ThreadPoolExecutor(30) as pool:
        answers = list(pool.map(lambda n: client.chat_postMessage(channel=channel, text=str(n)), range(60)))
    stamps = [message.ts for message in workspace.messages(channel)]
    assert stamps == sorted({answer["ts"] for answer in answers})
    assert len(stamps) == 60


def test_a_method_can_fail_for_some_payloads_or_a_few_times(workspace, client, channel, error_of):
    workspace.fault = any_of(
        failing("chat.postMessage", "internal_error", when=holding("table")), failing("auth.test", "odd", times=1)
    )
    assert error_of(client.chat_postMessage, channel=channel, text="Hi", blocks=[table(["A"])]) == "internal_error"
    assert client.chat_postMessage(channel=channel, text="Hi", blocks=[section("A")])["ok"]
    assert error_of(client.auth_test) == "odd"
    assert client.auth_test()["ok"]
