import ast
import inspect
import json
import textwrap
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import yaml
from slack_bolt.oauth import OAuthFlow
from slack_sdk import WebClient
from typer.testing import CliRunner

from bot.cli.main import app
from bot.sandbox import workspace
from bot.sandbox.api import dispatch
from bot.slack import scopes
from bot.slack.listeners.commands import COMMAND, SUBCOMMANDS
from bot.slack.listeners.typed_terms import read_request
from tests.support.team import MONDAY_MORNING

ROOT = Path(__file__).parents[2]
MANIFEST = yaml.safe_load((ROOT / "deploy" / "slack-app-manifest.yaml").read_text())
SDK_METHODS = {name for name, value in vars(WebClient).items() if inspect.isfunction(value) and name[0] != "_"}
BOT = [
    node
    for path in (ROOT / "bot").rglob("*.py")
    if not path.is_relative_to(ROOT / "bot" / "sandbox")
    for node in ast.walk(ast.parse(path.read_text()))
]


def first_arguments(nodes, function):
    calls = [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == function]
    return [call.args[0] for call in calls]


def methods_called(nodes):
    """Follows each of the SDK's methods into its source, since one such as an upload makes several calls."""
    found = {name.value for name in first_arguments(nodes, "api_call") if isinstance(name, ast.Constant)}
    for name in {node.attr for node in nodes if isinstance(node, ast.Attribute)} & SDK_METHODS:
        source = textwrap.dedent(inspect.getsource(getattr(WebClient, name)))
        found |= methods_called(list(ast.walk(ast.parse(source))))
    return found


def test_the_table_lists_exactly_the_methods_that_the_code_calls():
    assert methods_called([*BOT, *ast.walk(ast.parse(inspect.getsource(OAuthFlow)))]) == scopes.METHODS.keys()


def test_the_manifest_subscribes_to_exactly_the_events_that_the_code_handles():
    handled = set(map(ast.literal_eval, first_arguments(BOT, "event")))
    assert handled == scopes.EVENTS.keys()
    assert MANIFEST["settings"]["event_subscriptions"] == {"bot_events": sorted(handled)}


def test_the_manifest_asks_for_exactly_the_scopes_that_those_take():
    assert MANIFEST["oauth_config"]["scopes"] == {
        "bot": sorted([*scopes.SCOPES, "users:read.email"]),
        "bot_optional": ["users:read.email"],
    }


def test_no_scope_reads_messages():
    assert [scope for scope in MANIFEST["oauth_config"]["scopes"]["bot"] if scope.endswith(":history")] == []


def test_the_stand_in_grants_and_demands_the_same_scopes():
    assert workspace.DEFAULT_SCOPES == scopes.SCOPES
    demanded = {method: (scope,) for method, (_, scope) in dispatch.METHODS.items() if scope}
    assert demanded.items() <= scopes.METHODS.items()


def test_the_command_is_the_one_that_the_bot_answers_and_its_hint_works():
    [command] = MANIFEST["features"]["slash_commands"]
    assert (command["command"], command["should_escape"]) == (COMMAND, True)
    hints = dict(hint.partition(" ")[::2] for hint in command["usage_hint"].split(" | "))
    assert hints.keys() <= set(SUBCOMMANDS)
    request = read_request(hints["start"], "U1", MONDAY_MORNING, "UTC")
    assert request.options["pot"]
    assert not request.doubts


def test_forms_dms_and_app_home_work_with_no_public_address():
    assert MANIFEST["settings"]["socket_mode_enabled"]
    assert MANIFEST["settings"]["interactivity"] == {"is_enabled": True}
    assert MANIFEST["features"]["app_home"]["home_tab_enabled"]
    assert MANIFEST["features"]["app_home"]["messages_tab_enabled"]


def printed(*options):
    result = CliRunner().invoke(app, ["manifest", *options])
    link = urlsplit(result.stderr.split()[-1])
    assert (link.hostname, parse_qs(link.query)["new_app"]) == ("api.slack.com", ["1"])
    assert json.loads(parse_qs(link.query)["manifest_json"][0]) == json.loads(result.stdout)
    return json.loads(result.stdout)


def test_the_command_prints_the_same_manifest_as_the_file():
    assert printed() == MANIFEST


@pytest.mark.parametrize("ending", ["", "/", "/slack/events"])
def test_with_an_address_everything_goes_to_the_bots_routes(ending):
    over_http = printed("--url", f"https://example.com/bot{ending}")
    addresses = {
        over_http["features"]["slash_commands"][0]["url"],
        over_http["settings"]["event_subscriptions"]["request_url"],
        over_http["settings"]["interactivity"]["request_url"],
    }
    assert addresses == {"https://example.com/bot/slack/events"}
    assert over_http["oauth_config"]["redirect_urls"] == ["https://example.com/bot/slack/oauth_redirect"]
    assert not over_http["settings"]["socket_mode_enabled"]


def test_in_socket_mode_an_address_serves_only_for_installs():
    installable = printed("--url", "https://example.com", "--socket-mode")
    assert installable["oauth_config"].pop("redirect_urls") == ["https://example.com/slack/oauth_redirect"]
    assert installable == MANIFEST


@pytest.mark.parametrize("url", ["", "example.com", "http://example.com", "https://", "https://example.com/?a=b"])
def test_an_address_that_slack_would_not_take_is_refused(url):
    result = CliRunner().invoke(app, ["manifest", "--url", url])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "must look like https://" in result.stderr


def test_people_can_type_commands_in_the_bots_dm():
    assert MANIFEST["features"]["app_home"]["messages_tab_read_only_enabled"] is False
