"""The task that draws someone's App Home."""

from datetime import timedelta

from bot.rounds.choosing import RECENT
from bot.rounds.position import position_of
from bot.rounds.tasks import Kind
from bot.slack import readers
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.views.home import MOST_IN_A_LIST, earnings, home
from storage import queries

_TWO_YEARS = timedelta(days=2 * 366 + 1)


@handles(Kind.HOME)
def publish_home(task: TaskContext) -> None:
    user = task.details["user"]
    if readers.is_new():
        task.directory.person(user)
    with task.workspace.database.read() as session:
        workspace, since = task.workspace.id, task.now() - RECENT
        organised = queries.current_rounds_of_organiser(session, workspace, user, since, MOST_IN_A_LIST)
        joined = queries.current_rounds_of_member(session, workspace, user, since, 2 * MOST_IN_A_LIST)
        shares = queries.approved_shares(session, workspace, user, task.now() - _TWO_YEARS)
        repeating = {round_.channel for round_, _ in shares if round_.previous_id}
        so_far = earnings(shares, queries.previous_ids(session, workspace, repeating) if repeating else {}, task.now())
        view = home(organised, [position_of(round_, user) for round_ in joined], so_far)
    with tolerating("not_enabled", "user_not_found"):
        task.client.views_publish(user_id=user, view=view)
