"""The language that each person chose, and the one that their Slack is in. Most people need no row."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, select, text, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.base import Base


class LanguagePreference(NamedTuple):
    chosen: str | None = None
    slack_locale: str | None = None  # such as de-DE; None for English


class _Row(Base):
    __tablename__ = "language_preferences"

    workspace: Mapped[str] = mapped_column(primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True)
    chosen: Mapped[str | None]
    slack_locale: Mapped[str | None]


# Every request runs this, so it is built once.
_OF_USER = select(_Row.chosen, _Row.slack_locale).where(
    _Row.workspace == bindparam("workspace"), _Row.user == bindparam("user")
)


def of(connection: Connection, workspace: str, user: str) -> LanguagePreference:
    return LanguagePreference(*connection.execute(_OF_USER, {"workspace": workspace, "user": user}).first() or ())


def slack_locales(connection: Connection, workspace: str, users: Collection[str]) -> dict[str, str | None]:
    theirs = select(_Row.user, _Row.slack_locale).where(_Row.workspace == workspace, _Row.user.in_(users))
    return {row.user: row.slack_locale for row in connection.execute(theirs)}


def set_chosen(connection: Connection, workspace: str, user: str, language: str | None) -> None:
    _upsert(connection, workspace, "chosen", {user: language})


def set_slack_locales(connection: Connection, workspace: str, locales: dict[str, str | None]) -> None:
    _upsert(connection, workspace, "slack_locale", locales)


def move(connection: Connection, workspace: str, to: str) -> None:
    """Except for those who have a preference there already."""
    known = select(_Row.user).where(_Row.workspace == to).correlate(None)
    others = (_Row.workspace == workspace, _Row.user.not_in(known))
    connection.execute(update(_Row).where(*others).values(workspace=to))


def _upsert(connection: Connection, workspace: str, column: str, values: dict[str, str | None]) -> None:
    statement = text(
        f'INSERT INTO language_preferences (workspace, "user", {column}) VALUES (:workspace, :user, :value)'
        f' ON CONFLICT (workspace, "user") DO UPDATE SET {column} = :value'
    )
    connection.execute(statement, [{"workspace": workspace, "user": u, "value": values[u]} for u in sorted(values)])
