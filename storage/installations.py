"""The workspaces that added the app through OAuth, and the installs that are under way."""

from datetime import datetime

from sqlalchemy import (
    BindParameter,
    ColumnElement,
    CompoundSelect,
    String,
    bindparam,
    false,
    literal,
    select,
    union_all,
)
from sqlalchemy.orm import Mapped, Session, aliased, mapped_column

from storage.base import Base
from storage.columns import JSON_OR_NULL, PRIVATE_JSON


class Installation(Base):
    """It outlasts an uninstall, without its token."""

    __tablename__ = "installations"

    workspace: Mapped[str] = mapped_column(primary_key=True)  # or the organisation, if all of it has the app
    enterprise: Mapped[str | None] = mapped_column(index=True)  # its organisation, on Enterprise Grid
    name: Mapped[str]
    bot_user: Mapped[str] = mapped_column(index=True)
    token: Mapped[str | None] = mapped_column(PRIVATE_JSON)
    scopes: Mapped[list[str]] = mapped_column(JSON_OR_NULL)
    installed_at: Mapped[datetime]
    uninstalled_at: Mapped[datetime | None]
    kept_from: Mapped[datetime | None]  # the uninstall, or when a release that deletes data first saw it
    checked_at: Mapped[datetime | None]  # when Slack last vouched for the token and the organisation
    token_rotates: Mapped[bool] = mapped_column(default=False, server_default=false())


class InstallState(Base):
    """OAuth's `state`, which ties the answer from Slack to one visit to the install page."""

    __tablename__ = "install_states"

    state: Mapped[str] = mapped_column(primary_key=True)
    expires_at: Mapped[datetime] = mapped_column(index=True)
    used: Mapped[bool] = mapped_column(default=False)


_FIND = select(Installation).where(Installation.workspace == bindparam("id"))  # built once, as each request runs it
_INSTALLED = select(Installation.workspace).where(Installation.uninstalled_at.is_(None))
_OWN = aliased(Installation)


def _reach(workspace: BindParameter[str]) -> CompoundSelect[str]:
    organisation = select(_OWN.enterprise).where(_OWN.workspace == workspace).scalar_subquery()
    return union_all(select(workspace), _INSTALLED.where(Installation.enterprise == organisation))


_REACH = _reach(bindparam("reached_from", type_=String))


def find(session: Session, workspace: str) -> Installation | None:
    return session.scalar(_FIND, {"id": workspace})


def lock(session: Session, workspace: str) -> Installation | None:
    return session.scalar(_FIND.with_for_update(), {"id": workspace})


def of_organisation(session: Session, enterprise: str) -> list[str]:
    """Its workspaces that have the app."""
    return list(
        session.scalars(_INSTALLED.where(Installation.enterprise == enterprise).order_by(Installation.workspace))
    )


def within_reach(column: Mapped[str], workspace: str | None = None) -> ColumnElement[bool]:
    """Whether `column` names this workspace, or one of the same organisation that has the app.

    Within an organisation people and channels are shared, and Slack may hand a request to any installation.
    A statement that is built once gives the workspace later, as `reached_from`.
    """
    return column.in_(_REACH if workspace is None else _reach(literal(workspace)))


def is_within_reach(session: Session, workspace: str, other: str | None) -> bool:
    return other == workspace or other in session.connection().scalars(_REACH, {"reached_from": workspace}).all()


def workspaces_of_bot(session: Session, bot_user: str) -> list[str]:
    """Several, where the workspaces of one Enterprise Grid organisation share a bot user."""
    return list(session.scalars(_INSTALLED.where(Installation.bot_user == bot_user)))
