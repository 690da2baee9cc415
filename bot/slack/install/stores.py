"""Where Bolt's OAuth flow keeps its states and installations."""

import re
import secrets
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Literal

from slack_sdk.oauth import InstallationStore, OAuthStateStore
from slack_sdk.oauth.installation_store import Installation as Grant
from sqlalchemy import delete, update

from bot.rounds.tasks import Kind, queue_for_workspace
from bot.rounds.upkeep import schedule
from storage import installations, workspaces
from storage.database import Database
from storage.installations import Installation, InstallState

STATE_LIFE = timedelta(minutes=10)
_STATE = re.compile(r"[0-9a-f]{32}")


class States(OAuthStateStore):
    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database, self._clock = database, clock

    def issue(self, *_arguments: object, **_options: object) -> str:
        state, now = secrets.token_hex(16), self._clock()
        with self._database.write() as session:
            session.execute(delete(InstallState).where(InstallState.expires_at <= now))
            session.add(InstallState(state=state, expires_at=now + STATE_LIFE))
        return state

    def consume(self, state: str) -> bool:
        """True once, even if two replicas ask at the same moment."""
        if self.status(state) != "open":
            return False
        using = update(InstallState).where(InstallState.state == state, ~InstallState.used).values(used=True)
        with self._database.write() as session:
            return session.scalar(using.returning(InstallState.state)) is not None

    def status(self, state: str) -> Literal["open", "used", "expired"]:
        with self._database.read() as session:
            found = session.get(InstallState, state) if _STATE.fullmatch(state) else None
        if found and found.used:
            return "used"
        return "open" if found and found.expires_at > self._clock() else "expired"


class Installations(InstallationStore):
    """Bolt only saves here. `Workspaces` finds and deletes, since tasks need their token too."""

    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database, self._clock = database, clock

    def save(self, installation: Grant) -> None:
        is_organisation, now = installation.is_enterprise_install, self._clock()
        team = (installation.enterprise_id if is_organisation else installation.team_id) or ""
        with self._database.write() as session:
            earlier = installations.lock(session, team)
            if earlier is None or earlier.uninstalled_at:  # granting a new scope needs no second welcome
                queue_for_workspace(session, team, Kind.WELCOME, now, user=installation.user_id)
            if workspaces.has_unknown(session):
                queue_for_workspace(session, team, Kind.ADOPT_ROUNDS, now)
            for part in set(installations.of_organisation(session, team)) - {team}:
                workspaces.merge(session, part, team)
            session.merge(
                Installation(
                    workspace=team,
                    enterprise=installation.enterprise_id,
                    name=name_of(installation) or team,
                    bot_user=installation.bot_user_id,
                    token=installation.bot_token,
                    scopes=sorted(installation.bot_scopes or ()),
                    installed_at=now,
                    uninstalled_at=None,
                    kept_from=None,
                    checked_at=None if is_organisation else now,  # it has yet to learn which workspaces it covers
                    token_rotates=bool(installation.bot_refresh_token),
                )
            )
        schedule.resume(self._database, team, now)


def name_of(grant: Grant) -> str | None:
    return grant.enterprise_name if grant.is_enterprise_install else grant.team_name
