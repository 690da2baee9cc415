"""Web API clients that count their errors, and resend nothing unless asked to."""

import ssl
from collections.abc import Callable
from functools import cache
from typing import Any

from slack_sdk import WebClient
from slack_sdk.http_retry.builtin_handlers import (
    ConnectionErrorRetryHandler,
    RateLimitErrorRetryHandler,
    ServerErrorRetryHandler,
)
from slack_sdk.web import SlackResponse

from bot.runtime.metrics import Metrics
from bot.slack import errors

TIMEOUT_SECONDS = 10


class Client(WebClient):
    def __init__(
        self, token: str, api_url: str, metrics: Metrics, before_call: Callable[[str], None] = lambda method: None
    ) -> None:
        # By default the library resends after a dropped connection, which can post twice.
        super().__init__(token, api_url, timeout=TIMEOUT_SECONDS, ssl=_tls_context(), retry_handlers=[])
        self._metrics, self._before_call = metrics, before_call

    def announcing(self, before_call: Callable[[str], None]) -> "Client":
        """A client that first hands each method's name to a function, which may raise to hold the call back."""
        return Client(self.token or "", self.base_url, self._metrics, before_call)

    def persistent(self) -> "Client":
        """A client that waits and tries again by itself. Only for calls that change nothing."""
        client = self.announcing(self._before_call)
        client.retry_handlers = [
            ConnectionErrorRetryHandler(2),
            ServerErrorRetryHandler(2),
            RateLimitErrorRetryHandler(3),
        ]
        return client

    def api_call(self, api_method: str, **arguments: Any) -> SlackResponse:
        self._before_call(api_method)
        try:
            return super().api_call(api_method, **arguments)
        except errors.CALL_FAILURES as error:
            self._metrics.slack_errors.labels(api_method, errors.name_of(error)).inc()
            raise


@cache
def _tls_context() -> ssl.SSLContext:
    """Shared, because making one reads every trusted certificate from disk."""
    return ssl.create_default_context()
