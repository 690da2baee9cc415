"""Slack's requests over HTTP. Bolt would parse a body before it checks the signature, so that is checked here."""

from slack_bolt import App, BoltRequest, BoltResponse
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_bolt.adapter.wsgi.http_request import WsgiHttpRequest
from slack_sdk.signature import SignatureVerifier

from bot.slack.paths import EVENTS_PATH


class SignedRequestHandler(SlackRequestHandler):
    def __init__(self, app: App, signing_secret: str) -> None:
        super().__init__(app, EVENTS_PATH)
        self._verifier = SignatureVerifier(signing_secret)

    def dispatch(self, request: WsgiHttpRequest) -> BoltResponse:
        body = self._signed_body(request)
        if body is None:
            return BoltResponse(status=401, body="not a request from Slack\n")
        return self.app.dispatch(BoltRequest(body=body, headers=request.get_headers()))

    def _signed_body(self, request: WsgiHttpRequest) -> str | None:
        timestamp = request.environ.get("HTTP_X_SLACK_REQUEST_TIMESTAMP", "")
        signature = request.environ.get("HTTP_X_SLACK_SIGNATURE", "")
        try:
            body = request.get_body()
            return body if self._verifier.is_valid(body, timestamp, signature) else None
        except (ValueError, TypeError, OverflowError):  # not text, or headers that Slack would never send
            return None
