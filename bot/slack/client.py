"""Web API clients that count their errors, and resend nothing unless asked to."""

import copy
import logging
import ssl
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, Protocol

from prometheus_client import Counter, Histogram
from slack_sdk import WebClient
from slack_sdk.http_retry.builtin_handlers import (
    ConnectionErrorRetryHandler,
    RateLimitErrorRetryHandler,
    ServerErrorRetryHandler,
)
from slack_sdk.web import SlackResponse

from bot.slack import errors

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 10
TRIGGER_SECONDS = 3  # after which no form can open
MOST_CALLS_WAITING = 10

BeforeCall = Callable[[str, str | None], None]
"""Gets a call's method and the channel that it posts to, if any. It may raise to hold the call back."""


class SlackMetrics(Protocol):
    ack_seconds: Histogram
    slack_errors: Counter


class Client(WebClient):
    def __init__(self, token: str, api_url: str, metrics: SlackMetrics, before_call: BeforeCall | None = None) -> None:
        # By default the library resends after a dropped connection, which can post twice.
        super().__init__(token, api_url, timeout=TIMEOUT_SECONDS, ssl=_tls_context(), retry_handlers=[])
        self._metrics, self._before_call = metrics, before_call

    def paced(self, before_call: BeforeCall) -> "Client":
        return Client(self.token or "", self.base_url, self._metrics, before_call)

    def within(self, seconds: int) -> "Client":
        client = copy.copy(self)
        client.timeout = seconds
        return client

    def persistent(self) -> "Client":
        """A client that sleeps and tries again by itself. Only for calls that change nothing, and never in a task."""
        client = Client(self.token or "", self.base_url, self._metrics)
        client.retry_handlers = [ConnectionErrorRetryHandler(2), ServerErrorRetryHandler(2), _FewWaitAtOnce()]
        return client

    def api_call(self, api_method: str, **arguments: Any) -> SlackResponse:
        if self._before_call:
            self._before_call(api_method, arguments["json"]["channel"] if api_method == "chat.postMessage" else None)
        try:
            client = self.within(TRIGGER_SECONDS) if api_method == "views.open" else self
            return WebClient.api_call(client, api_method, **arguments)
        except errors.CALL_FAILURES as error:
            name, fields = errors.name_of(error), errors.fields_of(error)
            self._metrics.slack_errors.labels(api_method, name).inc()
            if api_method.startswith("views.") or (fields and api_method != "blocks.validate"):
                logger.warning("%s failed with %s, at %s", api_method, name, ", ".join(fields) or "no named field")
            raise


class _FewWaitAtOnce(RateLimitErrorRetryHandler):
    """Waits out a 429, unless too many calls already do: one throttled workspace must not hold every request thread."""

    def __init__(self) -> None:
        super().__init__(max_retry_count=3)
        self._places = threading.Semaphore(MOST_CALLS_WAITING)

    def _can_retry(self, **call: Any) -> bool:
        return super()._can_retry(**call) and self._places.acquire(blocking=False)

    def prepare_for_next_attempt(self, **call: Any) -> None:
        try:
            super().prepare_for_next_attempt(**call)
        finally:
            self._places.release()


@cache
def _tls_context() -> ssl.SSLContext:
    """Shared, because making one reads every trusted certificate from disk."""
    return ssl.create_default_context()
