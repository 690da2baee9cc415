"""A WSGI application on waitress, in a thread, with a stop that lets requests in hand finish."""

import threading
import time
from typing import Any
from wsgiref.types import WSGIApplication

from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

THREADS = 32  # opening a form holds a thread for one call to Slack, and a whole team may click at once
LARGEST_BODY = 1024 * 1024
_LONGEST_DRAIN_SECONDS = 10


class HttpServer:
    """Listens from the moment it is made, and answers once it is started."""

    def __init__(self, application: WSGIApplication, host: str, port: int) -> None:
        self._sockets: dict[int, Any] = {}
        self._server = create_server(
            application,
            map=self._sockets,
            host=host,
            port=port,
            threads=THREADS,
            connection_limit=1000,
            max_request_body_size=LARGEST_BODY,
            inbuf_overflow=LARGEST_BODY,  # or a ballot could be spooled to disk
            recv_bytes=64 * 1024,  # a submitted page in one read
            ident="peershare",
        )
        self._listeners = [item for item in self._sockets.values() if isinstance(item, BaseWSGIServer)]
        self.port = int(self._listeners[0].getsockname()[1])
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="http", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._listeners[0].pull_trigger()
            self._thread.join()
        self._server.task_dispatcher.shutdown()
        wasyncore.close_all(self._sockets)

    def _run(self) -> None:
        while not self._stopping.is_set():
            self._poll(1.0)
        for listener in self._listeners:
            listener.accepting = False
        give_up_at = time.monotonic() + _LONGEST_DRAIN_SECONDS
        while self._is_busy() and time.monotonic() < give_up_at:
            self._poll(0.05)

    def _poll(self, seconds: float) -> None:
        wasyncore.loop(timeout=seconds, use_poll=True, map=self._sockets, count=1)

    def _is_busy(self) -> bool:
        channels = [item for item in list(self._sockets.values()) if isinstance(item, HTTPChannel)]
        return any(channel.request or channel.requests or channel.total_outbufs_len for channel in channels)
