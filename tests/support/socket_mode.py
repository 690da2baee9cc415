"""Slack's end of Socket Mode, over a real WebSocket on loopback."""

import json
import socket
import threading
import uuid
from contextlib import contextmanager, suppress
from http import HTTPStatus
from typing import Self

from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode
from websockets.sync.server import ServerConnection, serve

from bot.sandbox.api.server import LOOPBACK
from bot.sandbox.errors import DeliveryError
from bot.sandbox.state import APP_ID, Json, Refusal
from bot.sandbox.users.acks import LARGEST_FRAME
from bot.sandbox.users.transport import ACK_TIMEOUT, SlackRequest
from tests.support.strict_slack.workspace import StrictWorkspace

ENVELOPE_TYPES = {"command": "slash_commands", "interaction": "interactive", "event": "events_api"}


class SocketModeServer:
    """A Transport that delivers over the bot's newest connection."""

    def __init__(self, workspace: StrictWorkspace, timeout: float = ACK_TIMEOUT) -> None:
        self._workspace = workspace
        self._timeout = timeout
        self._changed = threading.Condition()
        self._connections: list[ServerConnection] = []
        self._acks: dict[str, Json] = {}
        self.refusing = False  # while set, the WebSocket handshake gets a 403
        self.refused = 0
        self.close_codes: list[int] = []  # with which this end has closed a connection
        # The bot pings and the library answers. slack_sdk never replies to a close frame, so none is waited for.
        self._server = serve(
            self._converse,
            LOOPBACK,
            0,
            ping_interval=None,
            close_timeout=0,
            compression=None,
            max_size=LARGEST_FRAME,
            process_request=self._admit,
        )
        self._thread = threading.Thread(target=self._server.serve_forever, name="socket-mode", daemon=True)

    def __enter__(self) -> Self:
        self._workspace.socket_url = f"ws://{LOOPBACK}:{self._server.socket.getsockname()[1]}/link/?app_id={APP_ID}"
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._workspace.socket_url = None
        self.drop()
        self._server.shutdown()
        self._thread.join()

    def wait_connected(self, timeout: float = 30) -> None:
        with self._changed:
            if not self._changed.wait_for(lambda: self._connections, timeout):
                raise TimeoutError(f"The bot did not connect within {timeout} s.")

    def drop(self) -> None:
        """Cut every connection with no goodbye, as a failing network does. slack_sdk notices some five pings later."""
        with self._changed:
            for connection in self._connections:
                with suppress(OSError):  # the bot may have hung up first
                    connection.socket.shutdown(socket.SHUT_RDWR)
            self._connections.clear()
            self._changed.notify_all()

    @contextmanager
    def outage(self):
        """Cut the connection, and refuse new ones for the length of a `with` block."""
        self.refusing = True
        self.drop()
        try:
            yield
        finally:
            self.refusing = False

    def refresh(self) -> None:
        """Warn the bot and hang up, as Slack does every few hours. slack_sdk reconnects at once."""
        with self._changed:
            for connection in self._connections:
                connection.send(json.dumps({"type": "disconnect", "reason": "refresh_requested"}))
            self.drop()

    def deliver(self, request: SlackRequest) -> Json:
        envelope_id = str(uuid.uuid4())
        envelope = {
            "envelope_id": envelope_id,
            "type": ENVELOPE_TYPES[request.kind],
            "payload": request.payload,
            "accepts_response_payload": request.kind != "event",
        }
        if request.kind == "event":
            envelope |= {"retry_attempt": request.retry, "retry_reason": "timeout" if request.retry else ""}
        with self._changed:
            if not self._connections:
                raise DeliveryError("The bot is not connected.")
            connection = self._connections[-1]
        with suppress(ConnectionClosed):  # reported below, as a missing ack
            connection.send(json.dumps(envelope))
        with self._changed:
            self._changed.wait_for(
                lambda: envelope_id in self._acks or connection not in self._connections, self._timeout
            )
            if envelope_id not in self._acks:
                raise DeliveryError("The bot did not acknowledge the envelope.")
            return self._acks.pop(envelope_id)

    def _admit(self, connection: ServerConnection, _request):
        if not self.refusing:
            return None
        self.refused += 1
        return connection.respond(HTTPStatus.FORBIDDEN, "Refused")

    def _converse(self, connection: ServerConnection) -> None:
        try:
            connection.send(json.dumps({"type": "hello", "num_connections": 1, "connection_info": {"app_id": APP_ID}}))
            with self._changed:
                self._connections.append(connection)
                self._changed.notify_all()
            for frame in connection:
                ack = json.loads(frame)
                with self._changed:
                    self._acks[ack["envelope_id"]] = ack.get("payload") or {}
                    self._changed.notify_all()
        except ConnectionClosed as closed:
            if closed.sent:
                self.close_codes.append(closed.sent.code)
                if closed.sent.code == CloseCode.MESSAGE_TOO_BIG:
                    self._workspace.refusals.append(Refusal("ack", "ack_too_large", [closed.sent.reason], {}))
        with self._changed:
            if connection in self._connections:
                self._connections.remove(connection)
            self._changed.notify_all()
