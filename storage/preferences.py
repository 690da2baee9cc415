"""What holds for a person across rounds: their language, and whether they use the App Home."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, select, text, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.base import Base


class LanguagePreference(NamedTuple):
    chosen: str | None = None
    slack_locale: str | None = None  # such as de-DE; empty for English, and None until Slack has said


class _Row(Base):
    __tablename__ = "preferences"

    workspace: Mapped[str] = mapped_column(primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True)
    chosen: Mapped[str | None]
    slack_locale: Mapped[str | None]
    has_home: Mapped[bool | None]


# Every request runs this, so it is built once.
_OF_USERS = select(_Row.user, _Row.chosen, _Row.slack_locale).where(
    _Row.workspace == bindparam("workspace"), _Row.user.in_(bindparam("users"))
)


def of(connection: Connection, workspace: str, user: str) -> LanguagePreference:
    return of_each(connection, workspace, [user])[user]


def of_each(connection: Connection, workspace: str, users: Collection[str]) -> dict[str, LanguagePreference]:
    rows = connection.execute(_OF_USERS, {"workspace": workspace, "users": list(users)})
    return dict.fromkeys(users, LanguagePreference()) | {user: LanguagePreference(*own) for user, *own in rows}


def set_chosen(connection: Connection, workspace: str, user: str, language: str | None) -> None:
    _upsert(connection, workspace, "chosen", {user: language})


def set_slack_locales(connection: Connection, workspace: str, locales: dict[str, str]) -> None:
    _upsert(connection, workspace, "slack_locale", locales)


def has_home(connection: Connection, workspace: str, user: str) -> bool:
    return bool(connection.scalar(select(_Row.has_home).where(_Row.workspace == workspace, _Row.user == user)))


def set_has_home(connection: Connection, workspace: str, user: str) -> None:
    _upsert(connection, workspace, "has_home", {user: True})


def move(connection: Connection, workspace: str, to: str) -> None:
    """Except for those who have a preference there already."""
    known = select(_Row.user).where(_Row.workspace == to).correlate(None)
    others = (_Row.workspace == workspace, _Row.user.not_in(known))
    connection.execute(update(_Row).where(*others).values(workspace=to))


def _upsert(connection: Connection, workspace: str, column: str, values: Mapping[str, object]) -> None:
    statement = text(
        f'INSERT INTO preferences (workspace, "user", {column}) VALUES (:workspace, :user, :value)'
        f' ON CONFLICT (workspace, "user") DO UPDATE SET {column} = :value'
    )
    connection.execute(statement, [{"workspace": workspace, "user": u, "value": values[u]} for u in sorted(values)])
