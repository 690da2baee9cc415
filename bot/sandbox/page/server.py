"""Serves the page, to this computer's browser alone."""

import json
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http import HTTPStatus
from importlib.resources import files
from wsgiref.types import StartResponse, WSGIEnvironment

from pydantic import ValidationError

from bot.rounds import links
from bot.runtime.http_server import HttpServer
from bot.sandbox.api.server import LOOPBACK
from bot.sandbox.errors import DeliveryError, MalformedError, NotPossibleError
from bot.sandbox.harness import Harness
from bot.sandbox.page.actions import ACTIONS
from bot.sandbox.page.mail import inbox
from bot.sandbox.page.screen import screen
from bot.sandbox.page.team import SandboxTeam
from bot.sandbox.state import Json
from bot.sandbox.users.person import FakePerson

# Any port, since a tunnel may change it. A foreign name that resolves to this computer is refused.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?")
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class PortError(Exception):
    """Why the page cannot be served, in one line with the next step."""


@contextmanager
def serving(harness: Harness, port: int = 0) -> Iterator[str]:
    """The page's address, for the length of a `with` block. Port 0 is any free one."""
    site = _Site(SandboxTeam(harness))
    try:
        server = HttpServer(site, LOOPBACK, port)
    except OSError as error:
        raise PortError(f"Can't listen on port {port} ({error.strerror}). Choose another with --port.") from None
    try:
        server.start()
        yield f"http://{LOOPBACK}:{server.port}/"
    finally:
        server.stop()


@dataclass(frozen=True)
class _Reply:
    status: HTTPStatus
    body: bytes
    kind: str = "application/json"


class _Site:
    def __init__(self, team: SandboxTeam) -> None:
        self._team = team
        self._one_action_at_a_time = threading.Lock()
        self._static = {
            file.name: _Reply(HTTPStatus.OK, file.read_bytes(), kind)
            for file in files("bot.sandbox.page").joinpath("static").iterdir()
            if (kind := _TYPES.get(file.name.rpartition(".")[2]))
        }

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"].startswith(f"{links.PATH}/") and _OWN_HOST.fullmatch(environ.get("HTTP_HOST", "")):
            return self._team.harness.service.member_pages(environ, start_response)  # as a proxy would
        reply = self._route(environ)
        headers = {**_HEADERS, "Content-Type": f"{reply.kind}; charset=utf-8"}
        start_response(f"{reply.status.value} {reply.status.phrase}", list(headers.items()))
        return [reply.body]

    def _route(self, environ: WSGIEnvironment) -> _Reply:
        if not _is_from_own_page(environ):
            return _refusal(HTTPStatus.FORBIDDEN, f"Open the sandbox at {LOOPBACK} or localhost.")
        people = self._team.people
        match environ["REQUEST_METHOD"], *environ["PATH_INFO"].split("/")[1:]:
            case "GET", "":
                return self._static["index.html"]
            case "GET", "mail":
                return _Reply(HTTPStatus.OK, inbox(self._team.harness).encode(), "text/html")
            case "GET", name if name in self._static:
                return self._static[name]
            case "GET", "as", name if name in people:
                return _json(screen(self._team, people[name]))
            case "POST", "as", name if name in people:
                return self._perform(people[name], environ["wsgi.input"].read())
        return _refusal(HTTPStatus.NOT_FOUND, "There is no such page.")

    def _perform(self, me: FakePerson, body: bytes) -> _Reply:
        try:
            action = ACTIONS.validate_json(body)
        except ValidationError as error:
            return _refusal(HTTPStatus.BAD_REQUEST, f"The sandbox can't read that: {error.errors()[0]['msg']}.")
        try:
            with self._one_action_at_a_time:
                return _json(action.do(self._team, me))
        except NotPossibleError as error:
            return _refusal(HTTPStatus.CONFLICT, str(error))
        except (DeliveryError, MalformedError) as error:
            return _refusal(HTTPStatus.BAD_GATEWAY, str(error))


def _is_from_own_page(environ: WSGIEnvironment) -> bool:
    """Browsers name the origin of every POST, and no web site can make them lie about it."""
    host, origin = environ.get("HTTP_HOST", ""), environ.get("HTTP_ORIGIN")
    is_own_origin = origin == f"http://{host}" or (origin is None and environ["REQUEST_METHOD"] == "GET")
    return is_own_origin and _OWN_HOST.fullmatch(host) is not None


def _json(content: Json, status: HTTPStatus = HTTPStatus.OK) -> _Reply:
    return _Reply(status, json.dumps(content).encode())


def _refusal(status: HTTPStatus, cause: str) -> _Reply:
    return _json({"note": cause}, status)
