"""Serves the Web API over HTTP, on loopback."""

import base64
import json
import socket
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Self
from urllib.parse import parse_qsl, urlsplit

from bot.sandbox.api.dispatch import WebApi
from bot.sandbox.state import Json, Reply
from bot.sandbox.workspace import FakeWorkspace, SlackApp

LOOPBACK = "127.0.0.1"
_JSON_ARGUMENTS = ("blocks", "files", "metadata", "view")


class ApiServer:
    """Serves a workspace, and every other that shares its app."""

    def __init__(self, workspace: FakeWorkspace) -> None:
        self._listener = _Listener(workspace.app)
        self._port = self._listener.server_address[1]
        self._stopping = False
        self._thread = threading.Thread(target=self._serve, name="sandbox-api", daemon=True)
        workspace.app.base_url = f"http://{LOOPBACK}:{self._port}"
        self.api_url = f"{workspace.base_url}/api/"

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping = True
        # One last connection wakes the loop at once, where `serve_forever` would have to poll.
        socket.create_connection((LOOPBACK, self._port)).close()
        self._thread.join()
        self._listener.server_close()

    def _serve(self) -> None:
        while not self._stopping:
            self._listener.handle_request()


class _Listener(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 1024

    def __init__(self, app: SlackApp) -> None:
        super().__init__((LOOPBACK, 0), _Handler)
        self.app = app


class _Handler(BaseHTTPRequestHandler):
    server: _Listener
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with suppress(ConnectionError):  # the bot may have timed out, or been killed
            super().handle()

    def do_POST(self) -> None:
        length = int(self.headers.get("Content-Length", 0))
        body = self.rfile.read(length)
        if len(body) == length and (reply := self._route(body)):
            self._send(reply)

    def do_GET(self) -> None:
        self.do_POST()

    def log_message(self, format: str, *args: object) -> None:
        """Calls are recorded in the workspace instead."""

    def _route(self, body: bytes) -> Reply | None:
        url, workspaces = urlsplit(self.path), self.server.app.workspaces
        try:
            arguments = {} if url.path.startswith("/upload/") else self._arguments(url.query, body)
        except (ValueError, TypeError):
            return Reply(400, json.dumps({"ok": False, "error": "invalid_json"}))
        match url.path.split("/")[1:]:
            case "api", method:
                return self._call(method, arguments)
            case "response", team, key if team in workspaces:
                return WebApi(workspaces[team]).respond(key, arguments)
            case "upload", team, file_id if team in workspaces:
                return WebApi(workspaces[team]).upload(file_id, body)
        return Reply(404, json.dumps({"ok": False, "error": "not_found"}))

    def _call(self, method: str, arguments: Json) -> Reply | None:
        app, token = self.server.app, arguments.pop("token", None)
        scheme, _, credentials = self.headers.get("Authorization", "").partition(" ")
        if scheme == "Basic":
            arguments["client_id"], _, arguments["client_secret"] = (
                base64.b64decode(credentials).decode().partition(":")
            )
        elif credentials:
            token = credentials
        grant = app.grants.get(arguments.get("code", ""))
        return WebApi(grant.workspace if grant else app.workspace_of(token)).call(method, token, arguments)

    def _arguments(self, query: str, body: bytes) -> Json:
        is_json = body and self.headers.get_content_type() == "application/json"
        arguments: Json = {
            **dict(parse_qsl(query)),
            **(json.loads(body) if is_json else dict(parse_qsl(body.decode()))),
        }
        for name in _JSON_ARGUMENTS:
            if isinstance(arguments.get(name), str):
                arguments[name] = json.loads(arguments[name])
        return arguments

    def _send(self, reply: Reply) -> None:
        body = reply.body.encode()
        self.send_response(reply.status)
        headers = {"Content-Type": "application/json; charset=utf-8", "Content-Length": str(len(body)), **reply.headers}
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)
