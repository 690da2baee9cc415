"""The tasks that one person asked for: their App Home, and a round as a file."""

from slack_sdk.errors import SlackApiError

from bot.documents.records import payroll_csv
from bot.rounds.choosing import RECENT
from bot.rounds.position import position_of
from bot.rounds.tasks import Kind
from bot.rounds.visibility import sees_all
from bot.slack import errors
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.views.blocks import notice
from bot.slack.views.home import MOST_IN_A_LIST, home
from bot.text import say
from storage import queries


@handles(Kind.HOME)
def publish_home(task: TaskContext) -> None:
    user = task.details["user"]
    with task.workspace.database.read() as session:
        workspace, since = task.workspace.id, task.now() - RECENT
        organised = queries.current_rounds_of_organiser(session, workspace, user, since, MOST_IN_A_LIST)
        joined = queries.current_rounds_of_member(session, workspace, user, since, 2 * MOST_IN_A_LIST)
        view = home(organised, [position_of(round_, user) for round_ in joined])
    with tolerating("not_enabled", "user_not_found"):
        task.client.views_publish(user_id=user, view=view)


@handles(Kind.EXPORT)
def send_export(task: TaskContext) -> None:
    user = task.details["user"]
    with task.read_round() as round_:
        if not sees_all(round_, user):  # it has changed hands since they asked
            return
        content = payroll_csv(round_)
    try:
        dm = task.client.conversations_open(users=user)["channel"]["id"]  # an upload cannot go to a user id
        task.client.files_upload_v2(channel=dm, content=content, filename=f"peershare-round-{round_.id}.csv")
    except SlackApiError as error:
        name = errors.name_of(error)
        if name in errors.PASSING | errors.FOR_THE_OPERATOR or name == errors.RATE_LIMITED:
            raise
        excuse = notice(
            say(
                "Slack wouldn't let me send you the file ({error}). "
                "Whoever runs Peershare can make it with `{command}`.",
                error=name,
                command=f"peershare export {round_.id} --format csv",
            )
        )
        place = task.details.get("asked_in", round_.channel)
        with tolerating("user_not_in_channel", "user_disabled", "channel_not_found", "is_archived"):
            if round_.channel:
                task.client.chat_postEphemeral(channel=place, user=user, text=excuse.text, blocks=excuse.blocks)
            else:  # they may have asked in a DM that the bot is not in
                task.client.chat_postMessage(channel=user, text=excuse.text, blocks=excuse.blocks)
