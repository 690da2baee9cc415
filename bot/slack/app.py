"""The Bolt app, with every listener on it."""

import logging
import os
import time
from collections.abc import Callable

from slack_bolt import App, BoltContext, BoltRequest, BoltResponse
from slack_bolt.authorization import AuthorizeResult

from bot.runtime.metrics import Metrics
from bot.slack import acks
from bot.slack.listeners import answering, buttons, commands, events, notes, reactions, starting, table
from bot.slack.workspaces import Workspaces
from storage.database import StorageError

logger = logging.getLogger(__name__)


class TimedApp(App):
    metrics: Metrics

    def dispatch(self, req: BoltRequest) -> BoltResponse:
        began = time.perf_counter()
        try:
            return super().dispatch(req)
        finally:
            self.metrics.ack_seconds.observe(time.perf_counter() - began)


def build_app(workspaces: Workspaces, metrics: Metrics) -> App:
    workspace = workspaces.only
    # With these set, Bolt turns on an OAuth flow and ignores the bot token. It has no argument against that.
    for name in ("SLACK_CLIENT_ID", "SLACK_CLIENT_SECRET"):
        os.environ.pop(name, None)
    identity = AuthorizeResult(
        enterprise_id=None, team_id=None, bot_user_id=workspace.bot_user, bot_token=workspace.client.token
    )
    bolt_logger = logging.getLogger("slack_bolt")
    bolt_logger.setLevel(logging.ERROR)  # or it warns at each start that `authorize` takes the place of a token
    app = TimedApp(
        name="peershare",
        logger=bolt_logger,
        client=workspace.client,
        request_verification_enabled=False,  # SignedRequestHandler does it, before anything is parsed
        authorize=lambda: identity,
        # Listeners run on the request's own thread and are acknowledged when they return: after their commit,
        # and with no pool of five for a burst to queue behind.
        process_before_response=True,
    )
    app.metrics = metrics

    @app.middleware
    def find_workspace(context: BoltContext, next_: Callable[[], None]) -> None:
        context["workspace"] = workspace  # Bolt passes it to each listener that has an argument of this name
        next_()

    acks.register(app)
    for listeners in (commands, buttons, starting, answering, notes, table, reactions, events):
        listeners.register(app)

    @app.error
    def on_fault(error: Exception) -> None:
        if isinstance(error, StorageError):
            logger.error("The database failed: %s", error)
        else:
            logger.error("A request failed, and was not acknowledged", exc_info=error)

    return app
