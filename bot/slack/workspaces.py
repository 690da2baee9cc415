"""The workspaces that this bot serves: the one of SLACK_BOT_TOKEN, and those that added it through OAuth."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from datetime import datetime
from functools import partial

from bot.rounds.upkeep import schedule
from bot.slack import errors
from bot.slack.client import Client
from bot.slack.directory import SlackDirectory
from bot.slack.readers import note_locales
from bot.slack.users import Viewpoint
from bot.slack.workspace import Workspace, no_such_round
from storage import installations, workspaces
from storage.database import Database, StorageError

logger = logging.getLogger(__name__)

_REVOKED = ("token_revoked", "account_inactive")  # not invalid_auth, which a list of allowed addresses can cause too


class Workspaces:
    def __init__(
        self,
        database: Database,
        clock: Callable[[], datetime],
        connect: Callable[[str], Client],
        background: Executor,
        missing_for_mail: Sequence[str] = (),
    ) -> None:
        """`connect` makes the client for a token."""
        self.database, self.clock = database, clock
        self._connect, self._background, self._missing_for_mail = connect, background, missing_for_mail
        self._configured: Workspace | None = None
        self._installed: dict[str, Workspace] = {}  # checked against the database each time, as tokens change

    def start(self, bot_token: str | None) -> None:
        """Raises if Slack refuses SLACK_BOT_TOKEN. Rounds for which there is no token are paused."""
        if bot_token:
            identity = self._connect(bot_token).persistent().auth_test()
            enterprise = identity.get("enterprise_id")
            id_ = identity["enterprise_id" if identity.get("is_enterprise_install") else "team_id"]
            self._configured = self._build(id_, enterprise, bot_token, identity["user_id"])
            self.take_over_workspaces(self._configured)
            self.adopt_strays()
            schedule.resume(self.database, self._configured.id, self.clock())
        with self.database.read() as session:
            out_of_step = workspaces.out_of_step(session)
        for workspace_id in out_of_step:
            self._pause_or_resume(workspace_id)

    def get(self, workspace_id: str) -> Workspace | None:
        """None where the app is not installed."""
        if self._configured and workspace_id in (self._configured.id, workspaces.UNKNOWN):
            if workspace_id == workspaces.UNKNOWN:
                adopt(self._configured)
            return self._configured
        return self._look_up(workspace_id, if_never_installed=None)

    def for_request(self, team: str) -> Workspace | None:
        """An app with a token in its settings hears only its own workspace, whichever team Slack names."""
        if self._configured and team in (self._configured.id, ""):
            return self._configured
        try:
            return self._look_up(team, if_never_installed=self._configured)
        except StorageError:
            if team not in self._installed:
                raise
            return self._installed[team]  # so that its listener can tell the person that nothing was saved

    def of_organisation(self, enterprise: str) -> list[str]:
        with self.database.read() as session:
            return installations.of_organisation(session, enterprise)

    def take_over_workspaces(self, workspace: Workspace) -> None:
        """An install for a whole organisation gets the rounds of each workspace that Slack says it covers."""
        if workspace.is_organisation:
            teams = workspace.client.auth_teams_list(limit=1000)["teams"]
            with self.database.write() as session:
                for team in {team["id"] for team in teams} & {each.id for each in workspaces.summaries(session)}:
                    workspaces.merge(session, team, workspace.id)
            schedule.resume(self.database, workspace.id, self.clock())

    def adopt_strays(self) -> None:
        """SLACK_BOT_TOKEN says whose the rounds of format 0001 are. During a rolling upgrade, more of them appear."""
        if self._configured:
            with self.database.read() as session:
                found = workspaces.has_unknown(session)
            if found:
                adopt(self._configured)

    def uninstalled(self, workspace_id: str, at: datetime | None) -> None:
        """Slack's event can come late, after the app was installed again. Then its new token still works.

        With no `at`, the event may be about another installation. In both cases, Slack is asked.
        """
        with self.database.read() as session:
            installation = installations.find(session, workspace_id)
        if installation is None or installation.token is None:
            return
        if at is None or at < installation.installed_at.replace(microsecond=0):  # Slack gives whole seconds
            try:
                self._connect(installation.token).auth_test()
                return
            except errors.CALL_FAILURES as error:
                if errors.name_of(error) not in _REVOKED:
                    raise
        self._delete_token(workspace_id, installation.token)

    def token_refused(self, workspace: Workspace, error_name: str) -> None:
        """For an uninstall whose event was lost."""
        if error_name in _REVOKED and workspace is not self._configured:
            self._delete_token(workspace.id, workspace.client.token)

    def _look_up(self, workspace_id: str, if_never_installed: Workspace | None) -> Workspace | None:
        with self.database.read() as session:
            installation = installations.find(session, workspace_id)
        if installation is None or installation.token is None:
            self._installed.pop(workspace_id, None)
            return None if installation else if_never_installed
        workspace = self._installed.get(workspace_id)
        if workspace is None or (workspace.client.token, workspace.enterprise) != (
            installation.token,
            installation.enterprise,
        ):
            workspace = self._build(workspace_id, installation.enterprise, installation.token, installation.bot_user)
            self._installed[workspace_id] = workspace
        return workspace

    def _build(self, workspace_id: str, enterprise: str | None, token: str, bot_user: str) -> Workspace:
        client, database = self._connect(token), self.database.confined_to(workspace_id, no_such_round)
        viewpoint = Viewpoint(
            None if workspace_id == enterprise else workspace_id, enterprise, workspace_id == enterprise
        )
        directory = SlackDirectory(client, bot_user, viewpoint, partial(note_locales, database, workspace_id))
        return Workspace(
            workspace_id,
            database,
            self.clock,
            client,
            directory,
            bot_user,
            self._background,
            enterprise,
            self._missing_for_mail,
        )

    def _delete_token(self, workspace_id: str, token: str | None) -> None:
        with self.database.write() as session:
            installation = installations.lock(session, workspace_id)
            if installation is None or installation.token != token:
                return
            installation.token = None
            installation.uninstalled_at = installation.kept_from = self.clock()
        logger.info("%s removed the app. Its token is deleted, and its rounds are paused.", workspace_id)
        self._pause_or_resume(workspace_id)

    def _pause_or_resume(self, workspace_id: str) -> None:
        if self.get(workspace_id) is None:
            schedule.pause(self.database, workspace_id, self.clock())
        if self.get(workspace_id):  # asked again, as another replica may have taken an install meanwhile
            schedule.resume(self.database, workspace_id, self.clock())


def adopt(workspace: Workspace) -> None:
    with workspace.database.write() as session:
        workspaces.adopt(session, workspace.id)
    schedule.resume(workspace.database, workspace.id, workspace.clock())
