import os
import shutil
import socket
import uuid
from pathlib import Path

import psycopg
import pytest
from cryptography.fernet import Fernet
from pydantic import SecretStr
from sqlalchemy import inspect, make_url, text, update
from typer.testing import CliRunner

from bot.cli.main import app
from bot.runtime.service import Service, StartError
from bot.runtime.settings import Settings
from bot.sandbox import tour
from bot.sandbox.api import dispatch
from bot.sandbox.api.server import ApiServer
from bot.sandbox.errors import SlackError
from bot.sandbox.state import objects_in
from bot.slack import ids
from bot.slack.scopes import SCOPES
from storage.database import Database
from storage.models import Round
from tests.support.marks import postgresql_only, sqlite_only
from tests.support.self_signed import self_signed_server
from tests.support.socket_mode import SocketModeServer
from tests.support.strict_slack.faults import ConnectionDropped, NamedError, RateLimited, ServerError
from tests.support.strict_slack.workspace import StrictWorkspace

SECRET = "hunter2"
KEY, OTHER_KEY = (Fernet.generate_key().decode() for _ in range(2))
BLOCKS = [{"type": "divider"}]
SAMPLES = [
    {"type": "modal", "title": {"type": "plain_text", "text": "Start"}, "blocks": BLOCKS},
    {"text": "The share table", "blocks": BLOCKS},
]
real_samples = tour.samples
OAUTH = {"SLACK_BOT_TOKEN": None, "SLACK_CLIENT_ID": "1.2", "SLACK_CLIENT_SECRET": SECRET, "SECRET_KEY": KEY}


@pytest.fixture
def workspace():
    workspace = StrictWorkspace()
    with ApiServer(workspace), SocketModeServer(workspace) as workspace.socket:
        workspace.socket_url += f"&ticket={SECRET}"
        yield workspace


@pytest.fixture
def doctor(workspace, sqlite_url, monkeypatch):
    """Gives the faults, each with its cure. Every run is also checked for its status, and for secrets."""

    monkeypatch.setattr(tour, "samples", lambda: SAMPLES)

    def run(**changes):
        environment = {
            **dict.fromkeys(map(str.upper, Settings.model_fields)),
            "no_proxy": "127.0.0.1",
            "SLACK_API_URL": f"{workspace.base_url}/api/",
            "SLACK_BOT_TOKEN": workspace.bot_token,
            "SLACK_APP_TOKEN": workspace.app_token,
            "DATABASE_URL": sqlite_url,
        }
        result = CliRunner().invoke(app, ["doctor"], env=environment | changes, catch_exceptions=False)
        run.output = result.output
        assert [
            secret for secret in (SECRET, KEY, workspace.bot_token, workspace.app_token) if secret in run.output
        ] == []
        lines = result.stdout.splitlines()
        faults = [(line, lines[number + 1]) for number, line in enumerate(lines) if line.startswith("fault")]
        assert all(cure.startswith(" ") and cure.strip() for _, cure in faults)
        assert result.exit_code == (1 if faults else 0)
        return [fault + cure for fault, cure in faults]

    return run


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir() if not file.name.endswith("-shm")}


def test_a_sound_installation_passes(doctor, workspace, database, database_url):
    assert doctor(DATABASE_URL=database_url) == []
    assert [line.split()[0] for line in doctor.output.splitlines()[:5]] == ["ok"] * 5
    assert [call.method for call in workspace.calls] == ["auth.test", "apps.connections.open", *["blocks.validate"] * 2]


@pytest.mark.slow
def test_slack_is_sent_a_sample_of_every_form_and_of_the_table(doctor, workspace, monkeypatch):
    monkeypatch.setattr(tour, "samples", real_samples)
    assert doctor() == []
    assert "Slack accepts all" in doctor.output
    sent = [call.arguments for call in workspace.calls if call.method == "blocks.validate"]
    assert {each["view"].get("callback_id") for each in sent if "view" in each} >= forms_in_use()
    assert {"home", "table"} <= {node.get("type") for node in objects_in(sent)}


def forms_in_use():
    views = "".join(file.read_text() for file in Path(ids.__file__).parent.glob("views/**/*.py"))
    return {form for form in ids.Form if f"Form.{form.name}" in views}


def test_a_refused_form_is_a_fault_and_a_refused_message_a_warning(doctor, workspace, monkeypatch):
    def refuse(workspace, arguments):
        raise SlackError("invalid_view" if "view" in arguments else "invalid_blocks", errors=[{"pointer": "/0/type"}])

    monkeypatch.setitem(dispatch.METHODS, "blocks.validate", (refuse, None))
    [fault] = doctor()
    assert "the form “Start” (invalid_view at /0/type)" in fault
    assert "warning  Slack refuses the message “The share table”" in doctor.output
    assert "Slack accepts" not in doctor.output


@pytest.mark.parametrize("fault", [NamedError("unknown_method"), RateLimited(), ConnectionDropped()])
def test_it_says_so_if_the_views_could_not_be_checked(doctor, workspace, fault):
    workspace.fault = lambda method, arguments: fault if "blocks" in arguments else None
    assert doctor() == []
    assert "Could not have Slack check 1 of 2 sample views" in doctor.output


def test_an_untrusted_certificate_is_named_with_its_cure(doctor, sqlite_url, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with self_signed_server() as url:
        for changes in ({}, OAUTH | {"SLACK_APP_TOKEN": None, "SLACK_SIGNING_SECRET": SECRET}):
            faults = doctor(SLACK_API_URL=f"{url}/api/", **changes)
            assert faults
            assert all("certificate" in fault and "SSL_CERT_FILE" in fault for fault in faults)
        settings = Settings.model_construct(
            slack_api_url=f"{url}/api/", slack_bot_token=SecretStr("xoxb-1"), database_url=sqlite_url
        )
        monkeypatch.setattr("bot.slack.client.Client.persistent", lambda client: client)  # which would wait to retry
        with pytest.raises(StartError, match=r"not trusted.*SSL_CERT_FILE"), Service(settings):
            pass


def test_token_rotation_is_unsupported(doctor):
    [fault] = doctor(SLACK_BOT_TOKEN=f"xoxe.xoxb-1-{SECRET}")
    assert "token rotation is on. That is unsupported" in fault


def test_the_optional_scope_is_not_spare(doctor, workspace):
    workspace.scopes.add("users:read.email")
    assert doctor() == []
    assert "never uses" not in doctor.output


def test_a_refused_websocket_is_a_fault(doctor, workspace, caplog):
    with workspace.socket.outage():
        [fault] = doctor()
    assert "the WebSocket to Slack does not open" in fault
    assert SECRET not in caplog.text


@pytest.mark.parametrize("name", ["SLACK_CLIENT_ID", "SLACK_CLIENT_SECRET", "SECRET_KEY"])
def test_oauth_needs_each_of_its_settings(doctor, name):
    [fault] = doctor(**OAUTH | {name: None})
    assert f"{name} is not set" in fault


@pytest.mark.slow
def test_it_says_whether_the_key_fits_and_whether_an_old_one_can_go(doctor, make_team, database_url):
    make_team(secret_key=SecretStr(KEY)).start()
    for key, cause in {None: "holds no key", OTHER_KEY: "lacks a key"}.items():
        [fault] = doctor(DATABASE_URL=database_url, SECRET_KEY=key)
        assert cause in fault
    assert doctor(DATABASE_URL=database_url, SECRET_KEY=f"{OTHER_KEY},{KEY}") == []
    assert "keep every key" in doctor.output
    assert doctor(DATABASE_URL=database_url, SECRET_KEY=f"{KEY},{OTHER_KEY}") == []
    assert "encrypted with the first key" in doctor.output


@pytest.mark.slow
def test_trouble_in_one_workspace_is_named_and_is_no_fault(doctor, make_team, database_url, monkeypatch):
    team = make_team(oauth=True, secret_key=SecretStr(KEY))
    other = team.another_workspace()
    team.install()
    team.start()
    team.harness.admin().uninstall()
    installer = team.harness.installer(other.ids["Alder"], other.workspace)
    installer.begin()
    installer.asked["scope"] = "commands,chat:write"
    installer.visit(installer.allow())
    assert doctor(DATABASE_URL=database_url, **OAUTH) == []
    assert "Workspaces that have the app: 1." in doctor.output
    assert f"A scope is missing in Another ({other.workspace.team_id})." in doctor.output
    assert f"Open rounds are paused in Sandbox ({team.workspace.team_id})." in doctor.output
    assert f"Sandbox ({team.workspace.team_id}) uninstalled. Its data is deleted on 2027-01-25." in doctor.output
    assert "PUBLIC_URL is not set" in doctor.output
    assert "rotation" not in doctor.output
    exchange = dispatch.METHODS["oauth.v2.access"][0]
    rotating = {"refresh_token": "xoxe-1", "expires_in": 43200}
    monkeypatch.setitem(dispatch.METHODS, "oauth.v2.access", (lambda *call: exchange(*call) | rotating, None))
    other.install()
    assert doctor(DATABASE_URL=database_url, **OAUTH) == []
    assert "Token rotation is unsupported" in doctor.output
    with team.database.write() as session:
        session.execute(update(Round).values(workspace=""))
    assert doctor(DATABASE_URL=database_url, **OAUTH) == []
    assert "paused until their workspace is known" in doctor.output


def test_http_mode_needs_no_app_token(doctor):
    assert doctor(SLACK_APP_TOKEN=None, SLACK_SIGNING_SECRET=SECRET) == []
    assert "HTTP" in doctor.output


def test_every_fault_is_reported_in_one_run(doctor, workspace):
    workspace.scopes -= {"reactions:read", "commands"}
    faults = doctor(PORT=SECRET, BALLOT_RETENTION_DAYS="-1", SLACK_APP_TOKEN=f"xapp-{SECRET}", DATABASE_URL=SECRET)
    subjects = ["PORT", "BALLOT_RETENTION_DAYS", "commands", "reactions:read", "SLACK_APP_TOKEN", "DATABASE_URL"]
    assert all(subject in fault for subject, fault in zip(subjects, faults, strict=True))


def test_with_no_tokens_it_says_where_each_comes_from(doctor, workspace):
    bot, mode = doctor(SLACK_BOT_TOKEN=None, SLACK_APP_TOKEN="")
    assert "SLACK_BOT_TOKEN is not set" in bot
    assert "OAuth & Permissions" in bot
    assert "SLACK_APP_TOKEN for Socket Mode" in mode
    assert workspace.calls == []


def test_a_mistyped_api_address_sends_the_tokens_nowhere(doctor, workspace, monkeypatch):
    monkeypatch.setattr("bot.slack.client.Client.__init__", lambda *_: pytest.fail("A client was made."))
    [fault] = doctor(SLACK_API_URL=f"{workspace.base_url}/{SECRET}")
    assert "SLACK_API_URL" in fault


@pytest.mark.parametrize("token", [f'"xoxb-{SECRET}"', f"xoxp-{SECRET}", f"xoxb-{SECRET}\nx", f"xoxb-{SECRET}…"])
def test_a_badly_pasted_token_is_not_sent(doctor, workspace, token):
    [fault] = doctor(SLACK_BOT_TOKEN=token)
    assert "must begin with xoxb-" in fault
    assert "auth.test" not in [call.method for call in workspace.calls]


def test_swapped_tokens_are_both_named(doctor, workspace):
    bot, app_level = doctor(SLACK_BOT_TOKEN=workspace.app_token, SLACK_APP_TOKEN=workspace.bot_token)
    assert "SLACK_BOT_TOKEN must begin with xoxb-" in bot
    assert "SLACK_APP_TOKEN must begin with xapp-" in app_level


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (NamedError("token_revoked"), "Slack refused"),
        (ConnectionDropped(), "Can't reach Slack"),
        (ServerError(), "Can't reach Slack"),
        (RateLimited(), "try again"),
    ],
)
def test_a_refused_token_is_told_from_an_outage(doctor, workspace, fault, words):
    workspace.fault = lambda method, arguments: fault
    assert [words in found for found in doctor()] == [True, True]


@pytest.mark.parametrize("scope", sorted(SCOPES))
def test_a_missing_scope_is_named(doctor, workspace, scope):
    workspace.scopes.remove(scope)
    [fault] = doctor()
    assert scope in fault
    assert "reinstall" in fault


def test_a_spare_scope_is_only_a_warning(doctor, workspace):
    workspace.scopes.add("channels:history")
    assert doctor() == []
    assert "never uses: channels:history" in doctor.output


def test_no_database_file_is_created(doctor, tmp_path):
    assert doctor() == []
    assert "no database at" in doctor.output
    assert contents(tmp_path) == {}


def test_no_tables_are_created(doctor, postgresql_url):
    assert doctor(DATABASE_URL=postgresql_url) == []
    database = Database(postgresql_url)
    assert inspect(database.engine).get_table_names() == []
    database.close()


@sqlite_only
def test_the_files_of_a_stopped_or_killed_bot_stay_as_they_are(doctor, database, tmp_path, tmp_path_factory):
    killed = shutil.copytree(tmp_path, tmp_path_factory.mktemp("killed"), dirs_exist_ok=True)
    database.close()
    for folder, files in ((tmp_path, 1), (killed, 2)):
        before = contents(folder)
        assert doctor(DATABASE_URL=f"sqlite:///{folder / 'peershare.db'}") == []
        assert "up to date" in doctor.output
        assert (contents(folder), len(before)) == (before, files)


@sqlite_only
def test_a_file_that_others_can_read_is_a_warning(doctor, database):
    database.path.chmod(0o644)
    assert doctor() == []
    assert "chmod 600" in doctor.output


@sqlite_only
def test_a_damaged_file_is_a_fault(doctor, database):
    database.close()
    with database.path.open("r+b") as file:
        file.seek(-4096, os.SEEK_END)
        file.write(b"\xff" * 4096)
    [fault] = doctor()
    assert "restore a backup" in fault


def test_a_missing_folder_is_a_fault(doctor, tmp_path):
    [fault] = doctor(DATABASE_URL=f"sqlite:///{tmp_path / 'nowhere' / 'peershare.db'}")
    assert "Make the folder" in fault


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("UPDATE alembic_version SET version_num = 'future'", "Upgrade Peershare"),
        ("DROP TABLE alembic_version", "another program's tables"),
        ("DROP TABLE outbox", "lost tables: outbox"),
    ],
)
def test_a_database_that_the_bot_cannot_run_on_is_a_fault(doctor, database, database_url, change, words):
    with database.write() as session:
        session.execute(text(change))
    [fault] = doctor(DATABASE_URL=database_url)
    assert words in fault


@pytest.mark.parametrize(("password", "words"), [(SECRET, "PostgreSQL is running"), (f"a@127.0.0.1/{SECRET}", "%40")])
def test_an_unreachable_server_is_named_without_its_password(doctor, password, words):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        [fault] = doctor(DATABASE_URL=f"postgresql://bot:{password}@127.0.0.1:{unheard.getsockname()[1]}/peershare")
    assert words in fault


@postgresql_only
def test_a_read_only_server_is_a_fault(doctor, database, database_url):
    with database.write() as session:
        session.execute(text(f"ALTER DATABASE {database.url.database} SET default_transaction_read_only = on"))
    [fault] = doctor(DATABASE_URL=database_url)
    assert "primary" in fault


def test_a_user_who_may_not_create_tables_is_a_fault(doctor, postgresql_url):
    guest = f"guest_{uuid.uuid4().hex}"
    with psycopg.connect(postgresql_url, autocommit=True) as connection:
        connection.execute(f"CREATE ROLE {guest} LOGIN")
    [fault] = doctor(DATABASE_URL=make_url(postgresql_url).set(username=guest).render_as_string(hide_password=False))
    assert "may not create" in fault
