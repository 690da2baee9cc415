"""What follows an install."""

import logging

from bot.rounds.tasks import Kind
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.views.help import welcome
from bot.slack.workspaces import adopt
from storage import workspaces

logger = logging.getLogger(__name__)

_MOST_CHANNELS_TO_TRY = 5


@handles(Kind.WELCOME)
def send_welcome(task: TaskContext) -> None:
    task.directory.person(user := task.details["user"])  # which finds out their locale
    content = welcome()
    with tolerating(
        "user_disabled", "user_not_found", "channel_not_found", "messages_tab_disabled", "team_access_not_granted"
    ):
        task.client.chat_postMessage(channel=user, text=content.text, blocks=content.blocks)


@handles(Kind.ADOPT_ROUNDS)
def adopt_own_rounds(task: TaskContext) -> None:
    """Rounds of format 0001 all come from one workspace. Anyone can install first, so Slack must vouch for this one."""
    with task.workspace.database.read() as session:
        origins = workspaces.unknown_origins(session, _MOST_CHANNELS_TO_TRY)
    if any(_began_here(task, channel, organiser) for channel, organiser in origins):
        adopt(task.workspace)
        logger.info("The rounds from before the upgrade belong to %s, and carry on there", task.workspace.id)


def _began_here(task: TaskContext, channel: str, organiser: str) -> bool:
    """The other side of a shared channel sees the channel too, but there the organiser is of another team.

    Within one Enterprise Grid organisation, people belong to several workspaces, so its shared channels prove nothing.
    """
    with tolerating("channel_not_found", "user_not_found", "user_not_visible", "team_access_not_granted"):
        if not task.client.conversations_info(channel=channel)["channel"].get("is_org_shared"):
            return bool(task.client.users_info(user=organiser)["user"].get("team_id") == task.workspace.id)
    return False
