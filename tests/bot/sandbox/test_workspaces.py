import pytest
from slack_bolt import App
from slack_bolt.oauth.oauth_settings import OAuthSettings
from slack_sdk import WebClient
from slack_sdk.oauth.installation_store import FileInstallationStore
from slack_sdk.oauth.state_store import FileOAuthStateStore

from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport
from tests.support.admin import Admin
from tests.support.faults import failing
from tests.support.installer import Installer
from tests.support.strict_slack.workspace import StrictWorkspace


@pytest.fixture
def other(workspace, clock):
    return StrictWorkspace(clock, workspace.app, "Other")


@pytest.fixture
def app(workspace, client, tmp_path):
    oauth = OAuthSettings(
        client_id=workspace.app.client_id,
        client_secret=workspace.app.client_secret,
        scopes=["commands", "chat:write"],
        installation_store=FileInstallationStore(base_dir=str(tmp_path)),
        state_store=FileOAuthStateStore(expiration_seconds=600, base_dir=str(tmp_path)),
    )
    return App(
        client=WebClient(base_url=client.base_url),
        signing_secret=workspace.signing_secret,
        oauth_settings=oauth,
        process_before_response=True,
    )


@pytest.fixture
def birch(other):
    return other.add_user("Birch")


@pytest.fixture
def installer(other, bot_url, birch):
    return Installer(other, bot_url, birch)


def test_a_token_reaches_only_its_own_workspace(workspace, other, client, channel, error_of):
    assert client.auth_test(token=other.bot_token)["team_id"] == other.team_id != workspace.team_id
    assert error_of(client.chat_postMessage, token=other.bot_token, channel=channel, text="Hi") == "channel_not_found"
    assert (len(workspace.calls), len(other.calls)) == (0, 2)


def test_faults_and_rate_limits_are_for_each_workspace(workspace, other, client, error_of):
    workspace.enforce_rate_limits = other.enforce_rate_limits = True
    workspace.fault = failing("auth.test", "odd")
    for _ in range(20):
        client.users_list()
    assert (error_of(client.users_list), error_of(client.auth_test)) == ("ratelimited", "odd")
    assert client.users_list(token=other.bot_token)["ok"]
    assert client.auth_test(token=other.bot_token)["ok"]


def test_bolt_can_be_installed_and_then_answers_in_that_workspace(other, app, bot_url, birch, installer):
    @app.command("/peershare")
    def greet(ack, say, respond):
        ack()
        say("Hello")
        respond("Psst")

    assert installer.install().status == 200
    assert other.scopes == {"commands", "chat:write"}
    channel = other.add_channel("copse", [birch])
    FakePerson(other, HttpTransport(bot_url, other.signing_secret), birch).command(channel)
    assert [message.text for message in (*other.messages(channel), *other.ephemerals(birch))] == ["Hello", "Psst"]


def test_a_denied_install_trades_no_code(other, installer):
    installer.begin()
    assert "access_denied" in installer.visit(installer.deny()).text
    assert other.calls == []


def test_a_code_works_once_for_ten_minutes_and_with_the_secret(other, birch, client, clock, error_of):
    keys = {"client_id": other.app.client_id, "client_secret": other.app.client_secret}
    prompt, late = (other.app.grant(other, birch, frozenset({"commands"})) for _ in range(2))
    assert error_of(client.oauth_v2_access, code=prompt, **keys | {"client_secret": "no"}) == "bad_client_secret"
    assert client.oauth_v2_access(code=prompt, **keys)["access_token"] == other.bot_token
    assert error_of(client.oauth_v2_access, code=prompt, **keys) == "invalid_code"
    clock.advance(minutes=11)
    assert error_of(client.oauth_v2_access, code=late, **keys) == "invalid_code"


def test_a_reinstall_gets_a_new_token(other, client, installer, error_of):
    old = other.bot_token
    Admin(other, None).uninstall()
    installer.install()
    assert client.auth_test(token=other.bot_token)["ok"]
    assert error_of(client.auth_test, token=old) == "account_inactive"
