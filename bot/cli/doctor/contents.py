"""Checks what a database of today's format holds.

Trouble in one workspace is only a warning: a fault would keep new replicas from starting, for all the others too.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta

from sqlalchemy.orm import Session

from bot.cli.doctor.finding import Finding
from bot.cli.doctor.slack import NO_ROTATION
from bot.runtime.settings import Settings
from bot.slack.manifest import INSTALL_PATH
from bot.slack.scopes import SCOPES
from storage import outbox, workspaces
from storage.encryption import Keys
from storage.errors import SecretKeyError
from storage.key_rotation import PLAIN, count_by_key, private_columns
from storage.workspaces import UNKNOWN, Summary

_MOST_NAMED = 5


def check_contents(session: Session, settings: Settings) -> Iterator[Finding]:
    yield from _check_keys(session, settings.keys)
    if settings.uses_oauth:
        yield from _check_workspaces(found := workspaces.summaries(session))
        yield from _list_deletions(found, timedelta(days=settings.uninstall_retention_days))
    if count := outbox.count_set_aside(session):
        cure = "`peershare tasks` lists them, and can retry or drop them."
        yield Finding("warning", f"Tasks that kept failing, and were set aside: {count}.", cure)


def _check_keys(session: Session, keys: Keys) -> Iterator[Finding]:
    counts: Counter[str] = Counter()
    for column in private_columns():
        counts.update(dict(session.execute(count_by_key(column)).all()))
    try:
        for key_id in counts.keys() - {PLAIN}:
            keys.require(key_id)
    except SecretKeyError as error:
        yield Finding("fault", "The database can't be decrypted.", str(error))
        return
    if keys.newest_id and (outdated := counts.total() - counts[keys.newest_id]):
        cure = "`peershare serve` encrypts them when it starts. Until then, keep every key in SECRET_KEY."
        yield Finding("warning", f"Values that are plain, or under an older key: {outdated}.", cure)
    elif keys.newest_id:
        yield Finding("ok", "All tokens and ballots are encrypted with the first key in SECRET_KEY.")


def _check_workspaces(found: Sequence[Summary]) -> Iterator[Finding]:
    installed = [each for each in found if each.is_installed]
    yield Finding("ok", f"Workspaces that have the app: {len(installed)}. `peershare workspaces` lists them.")
    if behind := [each for each in installed if not SCOPES.issubset(each.scopes)]:
        cure = f"Ask them to add the app again, at {INSTALL_PATH}. Their rounds are kept."
        yield Finding("warning", f"A scope is missing in {_names(behind)}.", cure)
    if rotating := [each for each in installed if each.token_rotates]:
        text = f"Token rotation is unsupported, and ends the token after 12 hours in {_names(rotating)}."
        yield Finding("warning", text, NO_ROTATION)
    if waiting := [each for each in found if each.open_rounds and not each.is_installed and each.id != UNKNOWN]:
        cure = f"They go on once the app is added at {INSTALL_PATH}. `peershare workspaces delete ID` deletes them."
        yield Finding("warning", f"Open rounds are paused in {_names(waiting)}.", cure)
    if any(each.id == UNKNOWN for each in found):
        cure = (
            f"Have their workspace add the app at {INSTALL_PATH}. If it has, run `serve` once with its SLACK_BOT_TOKEN."
        )
        yield Finding("warning", "The rounds from before the upgrade are paused until their workspace is known.", cure)


def _list_deletions(found: Sequence[Summary], kept_for: timedelta) -> Iterator[Finding]:
    now = datetime.now(UTC)
    for each in found:
        if at := each.deleted_at(kept_for, now):
            cure = f"Adding the app again at {INSTALL_PATH} keeps it, and UNINSTALL_RETENTION_DAYS sets the time."
            yield Finding("warning", f"{_names([each])} uninstalled. Its data is deleted on {at:%Y-%m-%d}.", cure)


def _names(found: Sequence[Summary]) -> str:
    shown = ", ".join(f"{each.name} ({each.id})" if each.name else each.id for each in found[:_MOST_NAMED])
    return shown if len(found) <= _MOST_NAMED else f"{shown} and {len(found) - _MOST_NAMED} more"
