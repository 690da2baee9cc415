"""The tasks that ask Slack who is there."""

from slack_sdk.errors import SlackApiError

from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats, starting
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import messages, presence
from bot.slack import errors
from bot.slack.delivery.task_context import TaskContext, handles
from bot.text import reading, sentence
from bot.text.languages import reader_of
from storage.values import OPEN_STATES


@handles(Kind.CHECK_PEOPLE)
def check(task: TaskContext) -> None:
    with task.read_round() as round_:
        users = {round_.organiser, *(member.user for member in round_.members)}
    if round_.state not in OPEN_STATES:
        return
    deactivated = task.directory.deactivated(users)
    in_channel, refusal = None, None
    try:
        in_channel = set(task.directory.channel_members(round_.channel))
    except SlackApiError as error:
        if not errors.closes_channel(refusal := errors.name_of(error)):
            raise
    with task.lock_round() as round_:
        if round_.channel and task.workspace.bot_user not in (in_channel or ()):
            messages.channel_refused(round_, refusal or "not_in_channel", task.now())
        presence.update(round_, task.now(), deactivated=deactivated, in_channel=in_channel)


@handles(Kind.NEXT_ROUND)
def start_next_round(task: TaskContext) -> None:
    with task.read_round() as round_:
        selection = repeats.selection(round_)
    if selection is None:
        return
    try:
        task.directory.check_channel(round_.channel)
        people = task.directory.eligible(task.directory.selected(selection, round_.channel))
        with task.lock_round() as round_:
            starting.start_next(round_, people, task.now())
    except RefusalError as refusal:
        with task.lock_round() as round_, reading(reader_of(round_, round_.organiser)):
            repeats.could_not_start(round_, str(sentence(refusal)), task.now())
