"""How Slack's requests reach the bot."""

import json
import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from typing import Literal, Protocol
from urllib.parse import urlencode, urlsplit

from slack_sdk.signature import SignatureVerifier

from bot.sandbox.errors import DeliveryError
from bot.sandbox.state import Json

ACK_TIMEOUT = 10.0  # Slack waits 3 s; more here, so that a busy machine is not taken for a broken bot


@dataclass(frozen=True)
class SlackRequest:
    """Something for the bot, which can be held back or sent twice. `retry` counts an event's earlier attempts."""

    kind: Literal["command", "interaction", "event"]
    payload: Json
    retry: int = 0


class Transport(Protocol):
    def deliver(self, request: SlackRequest) -> Json:
        """The body of the bot's ack, empty if it has none. Raises DeliveryError if there is no ack."""


class HttpTransport:
    """Signed requests to a bot's plain-HTTP address, through no proxy."""

    def __init__(self, url: str, signing_secret: str, timeout: float = ACK_TIMEOUT) -> None:
        self._url = urlsplit(url)
        self._signer = SignatureVerifier(signing_secret)
        self._timeout = timeout

    def deliver(self, request: SlackRequest) -> Json:
        return self.post(*self.sign(request))

    def sign(self, request: SlackRequest) -> tuple[bytes, dict[str, str]]:
        body = _encode(request)
        return body.encode(), self._headers(request, body)

    def post(self, body: bytes, headers: dict[str, str]) -> Json:
        try:
            with closing(HTTPConnection(self._url.netloc, timeout=self._timeout)) as connection:
                connection.request("POST", self._url.path, body, headers)
                response = connection.getresponse()
                ack = response.read().decode()
        except (OSError, HTTPException) as failure:
            raise DeliveryError(f"The bot did not answer: {failure}") from failure
        if response.status != 200:
            raise DeliveryError(f"The bot answered {response.status}: {ack}", response.status)
        if not ack:
            return {}
        return json.loads(ack) if response.headers.get_content_type() == "application/json" else {"text": ack}

    def _headers(self, request: SlackRequest, body: str) -> dict[str, str]:
        timestamp = str(int(time.time()))  # the bot checks it against real time, whatever the workspace's clock says
        headers = {
            "Content-Type": "application/json" if request.kind == "event" else "application/x-www-form-urlencoded",
            "X-Slack-Request-Timestamp": timestamp,
            "X-Slack-Signature": self._signer.generate_signature(timestamp=timestamp, body=body) or "",
        }
        if request.retry:
            headers |= {"X-Slack-Retry-Num": str(request.retry), "X-Slack-Retry-Reason": "http_timeout"}
        return headers


def _encode(request: SlackRequest) -> str:
    match request.kind:
        case "command":
            return urlencode(request.payload)
        case "interaction":
            return urlencode({"payload": json.dumps(request.payload)})
        case "event":
            return json.dumps(request.payload)
