"""The Bolt app, with every listener on it."""

import logging
import os
import time

from slack_bolt import App, BoltRequest, BoltResponse
from slack_bolt.authorization import AuthorizeResult

from bot.runtime.metrics import Metrics
from bot.slack.context import Context
from bot.slack.listeners import answering, commands, events, starting, steering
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


def build_app(context: Context, metrics: Metrics) -> App:
    # With these set, Bolt turns on an OAuth flow and ignores the bot token. It has no argument against that.
    for name in ("SLACK_CLIENT_ID", "SLACK_CLIENT_SECRET"):
        os.environ.pop(name, None)
    identity = AuthorizeResult(
        enterprise_id=None, team_id=None, bot_user_id=context.bot_user, bot_token=context.client.token
    )
    bolt_logger = logging.getLogger("slack_bolt")
    bolt_logger.setLevel(logging.ERROR)  # or it warns at each start that `authorize` takes the place of a token
    app = TimedApp(
        name="peershare",
        logger=bolt_logger,
        client=context.client,
        request_verification_enabled=False,  # SignedRequestHandler does it, before anything is parsed
        authorize=lambda: identity,
        # Listeners run on the request's own thread and are acknowledged when they return: after their commit,
        # and with no pool of five for a burst to queue behind.
        process_before_response=True,
    )
    app.metrics = metrics
    for listeners in (commands, starting, steering, answering, events):
        listeners.register(app, context)

    @app.error
    def on_fault(error: Exception) -> None:
        if isinstance(error, StorageError):
            logger.error("The database failed: %s", error)
        else:
            logger.error("A request failed, and was not acknowledged", exc_info=error)

    return app
