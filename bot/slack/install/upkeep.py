"""What becomes of installations as time passes."""

import logging
from datetime import timedelta

from sqlalchemy import select, update

from bot.slack import errors
from bot.slack.workspaces import Workspaces
from storage.installations import Installation
from storage.workspaces import delete_uninstalled

logger = logging.getLogger(__name__)

_CHECK_EVERY = timedelta(days=1)
_MOST_CHECKS_AT_ONCE = 50


def review(workspaces: Workspaces, kept_for: timedelta) -> None:
    """`kept_for` is how long a workspace's data outlasts its uninstall."""
    _check_tokens(workspaces)
    with workspaces.database.write() as session:
        deleted = delete_uninstalled(session, workspaces.clock(), kept_for)
    if deleted:
        workspaces.database.wipe_old_pages()
        logger.info("Deleted all data of %s, as the app was removed there", ", ".join(deleted))


def _check_tokens(workspaces: Workspaces) -> None:
    """Finds an uninstall whose event was lost, and the organisation of a workspace that has none on record."""
    now, checked_at = workspaces.clock(), Installation.checked_at
    stale = Installation.uninstalled_at.is_(None) & (checked_at.is_(None) | (checked_at <= now - _CHECK_EVERY))
    with workspaces.database.read() as session:
        oldest = select(Installation.workspace).where(stale).order_by(checked_at.nulls_first())
        due = session.scalars(oldest.limit(_MOST_CHECKS_AT_ONCE)).all()
    for workspace in filter(None, map(workspaces.get, due)):
        enterprise = workspace.enterprise
        try:
            enterprise = workspace.client.auth_test().get("enterprise_id") or enterprise
            workspaces.take_over_workspaces(workspace)
        except errors.CALL_FAILURES as error:
            if (name := errors.name_of(error)) in errors.PASSING:
                return
            workspaces.token_refused(workspace, name)
        with workspaces.database.write() as session:
            own = update(Installation).where(Installation.workspace == workspace.id)
            session.execute(own.values(enterprise=enterprise, checked_at=now))
