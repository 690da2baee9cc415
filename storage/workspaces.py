"""All that is stored for one workspace: listing it, giving it an owner, and deleting it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, Table, delete, func, select, update
from sqlalchemy.orm import Session

from storage import preferences, token_buckets
from storage.base import Base
from storage.installations import Installation
from storage.models import Round
from storage.outbox import NEVER, Task
from storage.values import OPEN_STATES

UNKNOWN = ""
"""The workspace of a round or task from format 0001, which recorded none."""


@dataclass(frozen=True)
class Summary:
    id: str
    name: str | None = None
    installed_at: datetime | None = None  # None if it never came in through OAuth
    uninstalled_at: datetime | None = None
    scopes: Sequence[str] = ()
    kept_from: datetime | None = None
    token_rotates: bool = False
    rounds: int = 0
    open_rounds: int = 0

    @property
    def is_installed(self) -> bool:
        return self.installed_at is not None and self.uninstalled_at is None

    def deleted_at(self, kept_for: timedelta, now: datetime) -> datetime | None:
        return self.uninstalled_at and max(self.uninstalled_at, self.kept_from or now) + kept_for


def summaries(session: Session) -> list[Summary]:
    """Of each workspace that has an installation or a round. This reads no token, so it needs no key."""
    counting = select(Round.workspace, func.count(), func.count().filter(Round.state.in_(OPEN_STATES)))
    columns = (Installation.name, Installation.installed_at, Installation.uninstalled_at, Installation.scopes)
    stored = select(Installation.workspace, *columns, Installation.kept_from, Installation.token_rotates)
    found = {row.workspace: Summary(*row) for row in session.execute(stored)}
    for id_, rounds, open_rounds in session.execute(counting.group_by(Round.workspace)):
        found[id_] = replace(found.get(id_, Summary(id_)), rounds=rounds, open_rounds=open_rounds)
    return [found[id_] for id_ in sorted(found)]


def count_installed(session: Session) -> int:
    return session.execute(select(func.count()).where(Installation.uninstalled_at.is_(None))).scalar_one()


def longest_waiting(session: Session, most: int) -> list[tuple[str, datetime]]:
    """The workspaces whose tasks have waited longest, and since when."""
    since = func.min(Task.created_at)
    waiting = select(Task.workspace, since).where(Task.not_before < NEVER).group_by(Task.workspace)
    return [(workspace, oldest) for workspace, oldest in session.execute(waiting.order_by(since).limit(most))]


def out_of_step(session: Session) -> Sequence[str]:
    """The workspaces with a round that is paused though they have a stored token, or running though they have none."""
    is_installed = Round.workspace.in_(select(Installation.workspace).where(Installation.uninstalled_at.is_(None)))
    wrong = (is_installed & (Round.due_at == NEVER)) | (~is_installed & (Round.due_at < NEVER))
    return session.scalars(select(Round.workspace).where(wrong).distinct()).all()


def open_rounds_without_app(session: Session, since: datetime) -> Sequence[int]:
    gone = select(Installation.workspace).where(Installation.uninstalled_at <= since)
    return session.scalars(select(Round.id).where(Round.workspace.in_(gone), Round.state.in_(OPEN_STATES))).all()


def has_unknown(session: Session) -> bool:
    return any(session.scalar(select(row.id).where(row.workspace == UNKNOWN).limit(1)) for row in (Round, Task))


def unknown_origins(session: Session, most: int) -> list[tuple[str, str]]:
    """The channels of the latest rounds of an unknown workspace, each with an organiser."""
    origins = select(Round.channel, Round.organiser).where(Round.workspace == UNKNOWN)
    latest = origins.group_by(Round.channel, Round.organiser).order_by(func.max(Round.id).desc()).limit(most)
    return [(channel, organiser) for channel, organiser in session.execute(latest)]


def adopt(session: Session, workspace: str) -> None:
    """Give a workspace the rounds and tasks from format 0001."""
    for table in (Round, Task):
        session.execute(update(table).where(table.workspace == UNKNOWN).values(workspace=workspace))


def merge(session: Session, workspace: str, organisation: str) -> None:
    """Hand a workspace's rounds and tasks to its organisation, which now has the app for all its workspaces."""
    for table in (Round, Task):
        session.execute(update(table).where(table.workspace == workspace).values(workspace=organisation))
    preferences.move(session.connection(), workspace, organisation)
    delete_all(session, workspace)


def delete_uninstalled(session: Session, now: datetime, kept_for: timedelta) -> Sequence[str]:
    """Returns whose data it deleted. An uninstall that an earlier release recorded gets the full time from now."""
    gone = Installation.uninstalled_at.is_not(None)
    session.execute(update(Installation).where(gone, Installation.kept_from.is_(None)).values(kept_from=now))
    overdue = (Installation.uninstalled_at <= now - kept_for) & (Installation.kept_from <= now - kept_for)
    due = session.scalars(select(Installation.workspace).where(overdue).with_for_update(skip_locked=True)).all()
    for workspace in due:
        delete_all(session, workspace)
    return due


def delete_all(session: Session, workspace: str) -> None:
    # Once its rounds are locked, no other process can add a row to them.
    session.execute(select(Round.id).where(Round.workspace == workspace).order_by(Round.id).with_for_update())
    for table in reversed(Base.metadata.sorted_tables):
        if (owned := owned_by(table, workspace)) is not None:
            session.execute(delete(table).where(owned))
    token_buckets.forget(session, workspace)


def owned_by(table: Table, workspace: str) -> ColumnElement[bool] | None:
    """Which of a table's rows are the workspace's, by its foreign keys. None if they lead to no workspace."""
    if "workspace" in table.c:
        return table.c.workspace == workspace
    for key in table.foreign_keys:
        if not key.parent.nullable and (owned := owned_by(key.column.table, workspace)) is not None:
            return key.parent.in_(select(key.column).where(owned))
    return None
