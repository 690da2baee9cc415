import time
from contextlib import closing
from http.client import HTTPConnection

import pytest
from prometheus_client.parser import text_string_to_metric_families
from slack_sdk.signature import SignatureVerifier

from bot.runtime import scheduler
from bot.runtime.http_server import LARGEST_BODY
from bot.sandbox.users.transport import HttpTransport
from tests.support.marks import sqlite_only
from tests.support.strict_slack import faults
from tests.support.strict_slack.workspace import StrictHarness
from tests.support.team import Team

pytestmark = sqlite_only


def start_command(team, secret=None, age=0):
    request = team["Alder"].prepare_command(team.channel, "start Q4 bonus")
    body, headers = HttpTransport(team.harness.service.events_url, "unused").sign(request)
    timestamp = str(int(time.time()) - age)
    signature = SignatureVerifier(secret or team.workspace.signing_secret).generate_signature(
        timestamp=timestamp, body=body
    )
    return body, headers | {"X-Slack-Request-Timestamp": timestamp, "X-Slack-Signature": signature}


def metrics(team):
    families = text_string_to_metric_families(team.http("/metrics")[1])
    return {(s.name, *sorted(s.labels.values())): s.value for family in families for s in family.samples}


def test_only_a_fresh_request_with_slacks_signature_is_heard(team):
    body, headers = start_command(team)
    refused = {
        "another secret": start_command(team, secret="another"),
        "stale": start_command(team, age=301),
        "altered": (body.replace(b"bonus", b"prize"), headers),
        "unsigned": (body, {}),
        "no timestamp": (body, headers | {"X-Slack-Request-Timestamp": "soon"}),
        "endless timestamp": (body, headers | {"X-Slack-Request-Timestamp": "9" * 400}),
        "accented signature": (body, headers | {"X-Slack-Signature": "é"}),
        "not JSON": (b"{", headers | {"Content-Type": "application/json"}),
        "not an object": (b"payload=[1]", headers),
        "not text": (b"\xff\xfe", headers),
    }
    assert {kind: team.http("/slack/events", *sent)[0] for kind, sent in refused.items()} == dict.fromkeys(refused, 401)
    assert team.records == []
    assert team.http("/slack/events", body, headers)[0] == 200
    assert team.state == "collecting"


def test_an_oversized_request_is_refused_before_it_is_read(team):
    with closing(HTTPConnection(team.harness.service.url.removeprefix("http://"))) as connection:
        connection.request("POST", "/slack/events", headers={"Content-Length": str(LARGEST_BODY + 1)})
        assert connection.getresponse().status == 413


def test_in_socket_mode_there_is_no_address_for_slack(team, socket):
    assert team.http("/slack/events", *start_command(team))[0] == 404


@pytest.mark.parametrize("trouble", ["stopped", "stuck"])
def test_health_fails_with_the_scheduler(database_url, monkeypatch, trouble):
    with StrictHarness(database_url=database_url) as harness:
        team = Team(harness, ["Alder"])
        assert team.http("/healthz") == (200, "ok\n")
        if trouble == "stopped":
            harness.service.scheduler.stop()
        else:
            monkeypatch.setattr(scheduler, "STUCK_AFTER_SECONDS", 0)
        assert team.http("/healthz") == (503, "the scheduler has stopped\n")


def test_metrics_show_acks_the_outbox_and_slacks_errors(team):
    team.workspace.fault = lambda method, _: (
        faults.NamedError("token_revoked") if method == "chat.postMessage" else None
    )
    team.start()
    found = metrics(team)
    assert found["peershare_ack_seconds_count",] == 1
    assert found["peershare_outbox_depth",] == 5
    assert found["peershare_outbox_age_seconds",] == 2
    assert found["peershare_slack_errors_total", "chat.postMessage", "token_revoked"] == 2
