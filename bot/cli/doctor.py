"""`peershare doctor`: looks at all that `serve` needs, changes nothing, and names the cure for each fault."""

import os
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import typer

from bot.cli.failure import printable

if TYPE_CHECKING:
    from bot.runtime.settings import Settings
    from bot.slack.client import Client
    from storage.database import Database

_COPY_BOT_TOKEN = "Copy the Bot User OAuth Token from the Slack app's OAuth & Permissions page."
_MAKE_APP_TOKEN = "Make one under the Slack app's Basic Information > App-Level Tokens, with connections:write."
_SETTING_CURES = {
    "slack_bot_token": _COPY_BOT_TOKEN,
    "slack_api_url": "Unset it to use Slack itself. Until then, the tokens go unchecked.",
    "port": "Use a number up to 65535, or unset it.",
    "ballot_retention_days": "Use a whole number of days, or unset it to keep ballots.",
}


@dataclass(frozen=True)
class Finding:
    verdict: Literal["ok", "warning", "fault"]
    text: str
    cure: str = ""


def doctor() -> None:
    """Check the settings, tokens, scopes and database, and say what to fix. Exits with 1 on a fault."""
    faults = 0
    for finding in _examine():
        faults += finding.verdict == "fault"
        typer.echo(f"{finding.verdict:<8} {printable(finding.text)}")
        if finding.cure:
            typer.echo(f"{'':<8} {printable(finding.cure)}")
    typer.echo(f"\n{faults} to fix." if faults else "\nNothing stands in the way of `peershare serve`.")
    if faults:
        raise typer.Exit(1)


def _examine() -> Iterator[Finding]:
    from bot.runtime.metrics import Metrics
    from bot.slack.client import Client

    settings, faults = _read_settings()
    yield from faults.values()
    if not faults:
        mode = "Socket Mode" if settings.slack_app_token else "HTTP. Only a request from Slack can prove the secret"
        yield Finding("ok", f"The settings are valid, for {mode}.")
    if "slack_api_url" not in faults:  # or the tokens would go to an address that was not meant
        client = Client(settings.slack_bot_token.get_secret_value(), settings.slack_api_url, Metrics())
        if "slack_bot_token" not in faults:
            yield from _check_bot_token(client)
        if settings.slack_app_token:
            yield _check_app_token(client, settings.slack_app_token.get_secret_value())
    yield from _check_database(settings.database_url)


# Settings


def _read_settings() -> tuple["Settings", dict[str, Finding]]:
    """Each faulty setting gives way to a harmless value, so that the rest can still be checked."""
    from pydantic import ValidationError

    from bot.runtime.settings import Settings

    harmless: dict[str, Any] = {}
    faults: dict[str, Finding] = {}
    for _ in range(2):  # the settings are checked together only once each is valid
        try:
            Settings(**harmless)
        except ValidationError as invalid:
            for error in invalid.errors():
                cause = error["msg"].removeprefix("Value error, ")
                if not error["loc"]:
                    name, value = "slack_signing_secret", "unset"
                    faults[name] = Finding("fault", "The bot has no way to hear from Slack.", cause)
                else:
                    name = str(error["loc"][0])
                    missing = error["type"] == "missing"
                    value = "unset" if missing else Settings.model_fields[name].default
                    state = "is not set" if missing else f"is not valid: {cause[0].lower()}{cause[1:]}"
                    cure = _SETTING_CURES.get(name, "Correct it, or unset it.")
                    faults[name] = Finding("fault", f"{name.upper()} {state}.", cure)
                harmless[name] = value
    return Settings(**harmless), faults


# Slack


def _check_bot_token(client: "Client") -> Iterator[Finding]:
    from bot.slack import errors

    if fault := _misshapen("SLACK_BOT_TOKEN", client.token or "", "xoxb-", _COPY_BOT_TOKEN):
        yield fault
        return
    try:
        reply = client.auth_test()
    except errors.CALL_FAILURES as error:
        yield _failed_call("SLACK_BOT_TOKEN", error, f"Install the app again if it was removed. {_COPY_BOT_TOKEN}")
        return
    yield Finding("ok", f"SLACK_BOT_TOKEN works, as @{reply.get('user')} in {reply.get('team')}.")
    granted = next((str(value) for name, value in reply.headers.items() if name.lower() == "x-oauth-scopes"), None)
    if granted is None:
        cure = "Compare the app's OAuth & Permissions page with deploy/slack-app-manifest.yaml."
        yield Finding("warning", "Slack's reply did not list the token's scopes.", cure)
    else:
        yield from _check_scopes(set(granted.replace(",", " ").split()))


def _check_scopes(granted: set[str]) -> Iterator[Finding]:
    from bot.slack.scopes import SCOPES, uses_of

    for scope in sorted(SCOPES - granted):
        cure = "Add it under OAuth & Permissions > Bot Token Scopes, and reinstall the app."
        yield Finding("fault", f"The scope {scope} is missing. It is needed for {', '.join(uses_of(scope))}.", cure)
    if granted >= SCOPES:
        yield Finding("ok", f"The token has all {len(SCOPES)} scopes.")
    if spare := sorted(granted - SCOPES):
        cure = "Remove them under OAuth & Permissions, revoke the token, and install the app again."
        yield Finding("warning", f"The token has scopes that the bot never uses: {', '.join(spare)}.", cure)


def _check_app_token(client: "Client", token: str) -> Finding:
    from bot.slack import errors

    if fault := _misshapen("SLACK_APP_TOKEN", token, "xapp-", _MAKE_APP_TOKEN):
        return fault
    try:
        client.apps_connections_open(app_token=token)  # never connected to, so it takes no events from a running bot
    except errors.CALL_FAILURES as error:
        return _failed_call("SLACK_APP_TOKEN", error, f"{_MAKE_APP_TOKEN} Check that Socket Mode is on.")
    return Finding("ok", "SLACK_APP_TOKEN works.")


def _misshapen(variable: str, token: str, prefix: str, cure: str) -> Finding | None:
    """Checked before any call, since a library's complaint about a bad header would quote the token."""
    if re.fullmatch(rf"{prefix}[\w.-]+", token, re.ASCII):
        return None
    return Finding("fault", f"{variable} must begin with {prefix} and hold no quotes or spaces.", cure)


def _failed_call(variable: str, error: BaseException, cure: str) -> Finding:
    from bot.slack import errors

    name = errors.name_of(error)
    if name in errors.PASSING or name == errors.RATE_LIMITED:
        cure = "Check the network, any proxy and SLACK_API_URL, or try again in a minute."
        return Finding("fault", f"Can't reach Slack to check {variable} ({name}).", cure)
    return Finding("fault", f"Slack refused {variable} ({name}).", cure)


# The database


def _check_database(url: str) -> Iterator[Finding]:
    from storage.database import Database, StorageError

    try:
        database = Database(url)
    except StorageError as error:
        yield Finding("fault", f"{error}.", "Correct it, or unset it to use peershare.db in this folder.")
        return
    if database.path is None:
        yield _check_postgresql(database)
    else:
        yield from _check_sqlite(database.path.absolute())


def _check_sqlite(path: Path) -> Iterator[Finding]:
    from storage.backup import check_integrity, snapshot
    from storage.database import StorageError

    exists = os.access(path, os.F_OK)
    # The folder too must be writable, for SQLite's log.
    if not os.access(f"{path.parent}/.", os.W_OK) or (exists and not os.access(path, os.R_OK | os.W_OK)):
        cure = "Make the folder, and let the bot's user write to it and to the file. Or change DATABASE_URL."
        yield Finding("fault", f"Can't write to the database {path}.", cure)
        return
    if not exists:
        cure = "`peershare serve` will create it. If you expected rounds there, check DATABASE_URL."
        yield Finding("warning", f"There is no database at {path} yet.", cure)
        return
    try:
        with snapshot(path) as connection:
            check_integrity(connection)
            tables = [name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            found = "alembic_version" in tables and connection.execute("SELECT * FROM alembic_version").fetchone()
    except StorageError as error:
        yield Finding("fault", f"Can't read the database {path}: {error}.", "Check DATABASE_URL, or restore a backup.")
        return
    yield _check_format(str(path), found[0] if found else None, tables)
    if os.name == "posix" and path.stat().st_mode & 0o077:
        yield Finding("warning", "Other users may be able to read the ballots.", f"Run: chmod 600 {path}*")


def _check_postgresql(database: "Database") -> Finding:
    from alembic.migration import MigrationContext
    from sqlalchemy import inspect, text

    from storage.database import StorageError

    if "@" in f"{database.url.host}{database.url.database}":  # the rest of a password, which an error would quote
        return Finding("fault", "DATABASE_URL has an @ too many.", "In a password, write @ as %40.")
    try:
        with database.read() as session:
            revision = MigrationContext.configure(session.connection()).get_current_revision()
            tables = inspect(session.connection()).get_table_names()
            read_only = session.scalar(text("SHOW transaction_read_only")) == "on"
            may_create = session.scalar(text("SELECT has_schema_privilege(current_schema(), 'CREATE')"))
    except StorageError as error:
        cure = "Check that PostgreSQL is running, and the host, name, user and password in DATABASE_URL."
        return Finding("fault", f"Can't use the database {database}: {error}.", cure)
    finally:
        database.close()
    if read_only:
        return Finding("fault", f"The database {database} is read-only.", "Point DATABASE_URL at the primary server.")
    return _check_format(str(database), revision, tables, may_create=bool(may_create))


def _check_format(name: str, revision: str | None, tables: Collection[str], *, may_create: bool = True) -> Finding:
    from importlib.resources import files

    from alembic.script import ScriptDirectory

    from storage.base import Base

    scripts = ScriptDirectory(str(files("storage") / "migrations"))
    if revision == scripts.get_current_head():
        if lost := sorted(Base.metadata.tables.keys() - set(tables)):
            return Finding("fault", f"The database {name} has lost tables: {', '.join(lost)}.", "Restore a backup.")
        return Finding("ok", f"The database {name} is up to date.")
    if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
        cure = "Upgrade Peershare, or restore a backup that this version made."
        return Finding("fault", f"The database {name} was written by a later version, or another program.", cure)
    if not revision and Base.metadata.tables.keys() & set(tables):
        return Finding("fault", f"The database {name} holds another program's tables.", "Give Peershare its own.")
    if not may_create:
        cure = "Make the user in DATABASE_URL its owner, or grant that user CREATE on the schema."
        return Finding("fault", f"The bot may not create its tables in {name}.", cure)
    return Finding("ok", f"The database {name} answers. `peershare serve` will migrate it.")
