"""The Socket Mode connection. slack_sdk keeps reconnecting by itself, but raises nothing when that fails."""

import logging
import threading
from collections.abc import Callable
from datetime import datetime, timedelta

from slack_bolt import App
from slack_bolt.adapter.socket_mode import SocketModeHandler

from bot.runtime.http_server import THREADS

logger = logging.getLogger(__name__)

LONGEST_RECONNECT = timedelta(seconds=30)  # Slack replaces the connection every few hours, and that is no fault
CURE = "Check that Socket Mode is on, and that no firewall or proxy blocks WebSockets to Slack."


class SocketMode:
    def __init__(self, app: App, app_token: str, clock: Callable[[], datetime], ping_seconds: float) -> None:
        self._client = SocketModeHandler(
            app, app_token, ping_interval=ping_seconds, concurrency=THREADS, receive_buffer_size=65536
        ).client
        self._clock, self._ping_seconds = clock, ping_seconds
        self._lost_at: datetime | None = None
        self._is_down = False
        self._lock, self._stopping = threading.Lock(), threading.Event()

    def connect(self) -> None:
        """Raises if Slack refuses the token. If only the WebSocket is refused, the tries go on in the background."""
        self._client.connect()
        self._is_down = not self._client.is_connected()
        threading.Thread(target=self._watch, name="socket-watch", daemon=True).start()

    def close(self) -> None:
        self._stopping.set()
        self._client.message_workers.shutdown()  # first, while acks can still be sent
        self._client.close()

    def is_connected(self) -> bool:
        return self._client.is_connected()

    def is_down(self) -> bool:
        """Whether it has never connected, or has been lost for longer than a reconnect takes. Logs each change."""
        with self._lock:
            if self.is_connected():
                if self._is_down:
                    logger.info("Connected to Slack in Socket Mode")
                self._lost_at, self._is_down = None, False
            elif not self._is_down:
                self._lost_at = self._lost_at or self._clock()
                if self._clock() - self._lost_at >= LONGEST_RECONNECT:
                    logger.error("Lost the WebSocket to Slack, and still trying to reconnect. %s", CURE)
                    self._is_down = True
            return self._is_down

    def _watch(self) -> None:
        while not self._stopping.wait(self._ping_seconds):
            self.is_down()
