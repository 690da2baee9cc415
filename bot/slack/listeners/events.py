"""Events about people, channels and the app. They come in any order, so most only prompt a fresh look."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from typing import Any

from slack_bolt import App

from bot.rounds.tasks import Kind, queue, queue_home
from bot.rounds.upkeep import messages
from bot.slack import readers
from bot.slack.workspace import Workspace
from storage import queries
from storage.models import Round
from storage.values import OPEN_STATES, State


def register(app: App, uninstalled: Callable[[str, datetime | None], None]) -> None:
    @app.event("user_change")
    def on_user_change(workspace: Workspace, event: dict[str, Any]) -> None:
        user, deactivated = event["user"]["id"], bool(event["user"].get("deleted"))
        if locale := event["user"].get("locale"):
            readers.note_locales(workspace.database, workspace.id, {user: locale})
        with workspace.database.read() as session:
            joined = queries.rounds_of_member(session, workspace.id, user, OPEN_STATES)
            organised = queries.open_rounds_of_organiser(session, workspace.id, user)
            changed = {r.id for r in joined if (m := queries.member(r, user)) and m.deactivated != deactivated}
            changed |= {round_.id for round_ in organised if round_.organiser_gone != deactivated}
        _check_people(workspace, changed)

    @app.event("member_left_channel")
    def on_leaving(workspace: Workspace, event: dict[str, Any]) -> None:
        with workspace.database.read() as session:
            rounds = queries.open_rounds(session, workspace.id, event["channel"])
            affected = [round_.id for round_ in rounds if _misses(round_, event["user"])]
        _check_people(workspace, affected)

    @app.event("channel_id_changed")
    def on_new_channel_id(workspace: Workspace, event: dict[str, Any]) -> None:
        old_id, new_id = event["old_channel_id"], event["new_channel_id"]
        with workspace.database.write() as session:
            messages.channel_moved(session, workspace.id, old_id, new_id, workspace.clock())

    @app.event("app_home_opened")
    def on_home(workspace: Workspace, event: dict[str, Any]) -> None:
        if event.get("tab") == "home":
            with workspace.database.write() as session:
                queue_home(session, workspace.id, event["user"], workspace.clock())

    # Slack sends both, in either order.
    # Bolt has listeners for these, but a late event would make them delete the token of a newer install.
    @app.event("app_uninstalled")
    @app.event("tokens_revoked")
    def on_uninstall(workspace: Workspace, body: dict[str, Any], event: dict[str, Any]) -> None:
        if event["type"] == "app_uninstalled" or event["tokens"].get("bot"):
            at = datetime.fromtimestamp(body.get("event_time", 0), UTC)
            may_be_a_sibling = workspace.enterprise and body.get("team_id") not in (workspace.id, None)
            uninstalled(workspace.id, None if may_be_a_sibling else at)


def _misses(round_: Round, user: str) -> bool:
    """Whether the round needs a new organiser without them, or must send them a copy of its table."""
    return user == round_.organiser or (round_.state is State.PROPOSED and queries.member(round_, user) is not None)


def _check_people(workspace: Workspace, round_ids: Iterable[int]) -> None:
    for round_id in round_ids:
        with workspace.lock_round(round_id) as round_:
            queue(round_, Kind.CHECK_PEOPLE, workspace.clock())
