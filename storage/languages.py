"""The language that each person chose, and the one that their Slack is in. Most people need no row."""

from collections.abc import Collection

from sqlalchemy import Connection, select, text, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.base import Base


class LanguagePreference(Base):
    __tablename__ = "language_preferences"

    workspace: Mapped[str] = mapped_column(primary_key=True)
    user: Mapped[str] = mapped_column(primary_key=True)
    chosen: Mapped[str | None]
    slack_locale: Mapped[str | None]  # such as de-DE; None for English


def of(connection: Connection, workspace: str, users: Collection[str]) -> dict[str, LanguagePreference]:
    """A blank one for anyone who has none."""
    theirs = (LanguagePreference.workspace == workspace, LanguagePreference.user.in_(users))
    rows = {row.user: row._asdict() for row in connection.execute(select(LanguagePreference).where(*theirs))}
    return {user: LanguagePreference(**rows.get(user, {})) for user in users}


def set_chosen(connection: Connection, workspace: str, user: str, language: str | None) -> None:
    _upsert(connection, workspace, "chosen", {user: language})


def set_slack_locales(connection: Connection, workspace: str, locales: dict[str, str | None]) -> None:
    _upsert(connection, workspace, "slack_locale", locales)


def move(connection: Connection, workspace: str, to: str) -> None:
    """Except for those who have a preference there already."""
    known = select(LanguagePreference.user).where(LanguagePreference.workspace == to).correlate(None)
    others = (LanguagePreference.workspace == workspace, LanguagePreference.user.not_in(known))
    connection.execute(update(LanguagePreference).where(*others).values(workspace=to))


def _upsert(connection: Connection, workspace: str, column: str, values: dict[str, str | None]) -> None:
    statement = text(
        f'INSERT INTO language_preferences (workspace, "user", {column}) VALUES (:workspace, :user, :value)'
        f' ON CONFLICT (workspace, "user") DO UPDATE SET {column} = :value'
    )
    connection.execute(statement, [{"workspace": workspace, "user": u, "value": values[u]} for u in sorted(values)])
