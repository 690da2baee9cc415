"""Slack's requests over HTTP. Bolt would parse a body before it checks the signature, so that is checked here."""

from slack_bolt import App, BoltRequest, BoltResponse
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_bolt.adapter.wsgi.http_request import WsgiHttpRequest
from slack_sdk.signature import SignatureVerifier

from bot.slack.manifest import EVENTS_PATH


class SignedRequestHandler(SlackRequestHandler):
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
