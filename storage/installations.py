"""The workspaces that added the app through OAuth, and the installs that are under way."""

from datetime import datetime

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base
from storage.columns import JSON_OR_NULL, PRIVATE_JSON


class Installation(Base):
    """It outlasts an uninstall, without its token."""

    __tablename__ = "installations"

    workspace: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    bot_user: Mapped[str] = mapped_column(index=True)
    token: Mapped[str | None] = mapped_column(PRIVATE_JSON)
    scopes: Mapped[list[str]] = mapped_column(JSON_OR_NULL)
    installed_at: Mapped[datetime]
    uninstalled_at: Mapped[datetime | None]


class InstallState(Base):
    """OAuth's `state`, which ties the answer from Slack to one visit to the install page."""

    __tablename__ = "install_states"

    state: Mapped[str] = mapped_column(primary_key=True)
    expires_at: Mapped[datetime] = mapped_column(index=True)
    used: Mapped[bool] = mapped_column(default=False)


_FIND = select(Installation).where(Installation.workspace == bindparam("id"))  # built once, as each request runs it


def find(session: Session, workspace: str) -> Installation | None:
    return session.scalar(_FIND, {"id": workspace})


def lock(session: Session, workspace: str) -> Installation | None:
    return session.scalar(_FIND.with_for_update(), {"id": workspace})


def workspaces_of_bot(session: Session, bot_user: str) -> list[str]:
    """Several, where the workspaces of one Enterprise Grid organisation share a bot user."""
    return list(session.scalars(select(Installation.workspace).where(Installation.bot_user == bot_user)))
