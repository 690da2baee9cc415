"""The Bolt app, with every listener on it, and the check of signatures before it."""

import logging
import os
import time
from collections.abc import Callable
from typing import Any

from slack_bolt import App, BoltContext, BoltRequest, BoltResponse
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_bolt.adapter.wsgi.http_request import WsgiHttpRequest
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.signature import SignatureVerifier

from bot.slack import acks, readers, routing
from bot.slack.client import Client, SlackMetrics
from bot.slack.listeners import answering, buttons, commands, editing, events, reactions, starting, table
from bot.slack.manifest import EVENTS_PATH
from bot.slack.workspaces import Workspaces
from storage.database import StorageError

logger = logging.getLogger(__name__)


class TimedApp(App):
    metrics: SlackMetrics

    def dispatch(self, req: BoltRequest) -> BoltResponse:
        began = time.perf_counter()
        try:
            with readers.serving():
                return super().dispatch(req)
        finally:
            self.metrics.ack_seconds.observe(time.perf_counter() - began)


def build_app(workspaces: Workspaces, client: Client, metrics: SlackMetrics) -> App:
    """`client` has no token. Listeners call Slack through their `workspace`."""
    # With these set, Bolt turns on a second OAuth flow, which keeps tokens in files. No argument prevents that.
    for name in ("SLACK_CLIENT_ID", "SLACK_CLIENT_SECRET"):
        os.environ.pop(name, None)

    def find_workspace(body: dict[str, Any], context: BoltContext, next_: Callable[[], None]) -> BoltResponse | None:
        if body.get("type") != "url_verification":
            if (workspace := routing.workspace_of(workspaces, body)) is None:
                return routing.not_installed(body, context)
            context["workspace"] = workspace  # Bolt passes it to each listener that has an argument of this name
            if "event" not in body and context.user_id:  # an event gets no reply
                is_for = readers.is_for_later if answering.is_page(body) else readers.is_for
                is_for(workspace.database, workspace.id, context.user_id)
        next_()
        return None

    def authorize(context: BoltContext) -> AuthorizeResult:
        workspace = context["workspace"]
        return AuthorizeResult(
            enterprise_id=None, team_id=workspace.id, bot_user_id=workspace.bot_user, bot_token=workspace.client.token
        )

    bolt_logger = logging.getLogger("slack_bolt")
    bolt_logger.setLevel(logging.ERROR)  # or it warns at each start that `authorize` takes the place of a token
    app = TimedApp(
        name="peershare",
        logger=bolt_logger,
        client=client,
        request_verification_enabled=False,  # SignedRequestHandler does it, before anything is parsed
        before_authorize=find_workspace,
        authorize=authorize,
        # Listeners run on the request's own thread and are acknowledged when they return: after their commit,
        # and with no pool of five for a burst to queue behind.
        process_before_response=True,
    )
    app.metrics = metrics

    acks.register(app)
    # Bolt tries listeners in order, and a whole team can answer in the same second.
    for listeners in (answering, commands, buttons, starting, editing, table, reactions):
        listeners.register(app)
    events.register(app, workspaces.uninstalled)

    @app.error
    def on_fault(error: Exception) -> None:
        if isinstance(error, StorageError):
            logger.error("The database failed: %s", error)
        else:
            logger.error("A request failed, and was not acknowledged", exc_info=error)

    return app


class SignedRequestHandler(SlackRequestHandler):
    """Bolt would parse a body before it checks the signature, so that is checked here."""

    def __init__(self, app: App, signing_secret: str) -> None:
        super().__init__(app, EVENTS_PATH)
        self._verifier = SignatureVerifier(signing_secret)

    def dispatch(self, request: WsgiHttpRequest) -> BoltResponse:
        try:
            body = request.get_body()
        except ValueError:  # not text
            body = ""
        if "ssl_check=1" in body.split("&"):  # Slack's test of the certificate, which it does not sign
            return BoltResponse(status=200, body="")
        if not self._is_signed(body, request):
            return BoltResponse(status=401, body="not a request from Slack\n")
        return self.app.dispatch(BoltRequest(body=body, headers=request.get_headers()))

    def _is_signed(self, body: str, request: WsgiHttpRequest) -> bool:
        timestamp = request.environ.get("HTTP_X_SLACK_REQUEST_TIMESTAMP", "")
        signature = request.environ.get("HTTP_X_SLACK_SIGNATURE", "")
        try:
            return self._verifier.is_valid(body, timestamp, signature)
        except (ValueError, TypeError, OverflowError):  # headers that Slack would never send
            return False
