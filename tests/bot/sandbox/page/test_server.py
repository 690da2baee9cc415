import json
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from bot.sandbox.page.server import serving
from tests.support.strict_slack.workspace import StrictHarness

HELP = json.dumps({"act": "command", "place": "channel", "text": "/peershare help"})


@pytest.fixture(scope="module")
def host():
    with StrictHarness(scheduled=False) as harness, serving(harness) as address:
        yield urlsplit(address).netloc


def ask(host, path, body=None, **headers):
    with closing(HTTPConnection(host, timeout=10)) as connection:
        connection.request("POST" if body else "GET", path, body, headers)
        response = connection.getresponse()
        return response, response.read()


def channel_of(host, name):
    return json.loads(ask(host, f"/as/{name}")[1])["channel"]


def test_the_page_is_on_loopback_and_may_load_only_its_own_files(host):
    response, _ = ask(host, "/")
    policy = response.headers["Content-Security-Policy"]
    assert host.startswith("127.0.0.1:")
    assert response.status == 200
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


def test_a_private_reply_reaches_only_the_person_who_asked(host):
    assert ask(host, "/as/Birch", HELP, Host="localhost:1", Origin="http://localhost:1")[0].status == 200
    assert [message["ephemeral"] for message in channel_of(host, "Birch")] == [True]
    assert channel_of(host, "Cedar") == []


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Origin": "null"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "elsewhere.example", "Origin": "http://elsewhere.example"},
        {"Host": "localhost.elsewhere.example", "Origin": "http://localhost.elsewhere.example"},
    ],
)
def test_another_site_cannot_act(host, headers):
    assert ask(host, "/as/Elm", HELP, **headers)[0].status == 403
    assert channel_of(host, "Elm") == []


def test_another_site_cannot_read(host):
    assert ask(host, "/as/Elm", Host="elsewhere.example")[0].status == 403


@pytest.mark.parametrize("path", ["/server.py", "/../server.py", "/as/Oak", "/as/Alder/more"])
def test_nothing_else_is_served(host, path):
    assert ask(host, path)[0].status == 404


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("{", 400, "can't read"),
        ('{"act": "dance"}', 400, "can't read"),
        ('{"act": "command", "place": "channel", "text": "hello"}', 409, "only commands"),
        ('{"act": "click", "source": "1.0", "action_id": "answer"}', 409, "has gone"),
        ('{"act": "submit", "values": {}}', 409, "no modal"),
        ('{"act": "answer"}', 409, "no questions"),
        ('{"act": "approve"}', 409, "no share table"),
        ('{"act": "deadline"}', 409, "no deadline"),
    ],
)
def test_what_cannot_be_done_is_explained(host, body, status, words):
    response, reply = ask(host, "/as/Alder", body, Origin=f"http://{host}")
    assert response.status == status
    assert words in json.loads(reply)["note"]
