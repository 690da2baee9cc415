"""The HTTP routes. They are public."""

from collections.abc import Callable, Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4

from bot.rounds import links
from bot.slack.manifest import EVENTS_PATH, INSTALL_PATH, REDIRECT_PATH


def routes(
    slack: WSGIApplication | None,
    install: WSGIApplication | None,
    member_pages: WSGIApplication,
    health_problem: Callable[[], str | None],
    metrics: Callable[[], bytes],
) -> WSGIApplication:
    """In Socket Mode there is no route for `slack`, and without OAuth none for `install`."""

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def reply(status: str, body: bytes, kind: str = "text/plain; charset=utf-8") -> list[bytes]:
            start_response(status, [("Content-Type", kind)])
            return [body]

        match environ["PATH_INFO"]:
            case "/healthz":
                found = health_problem()
                return reply("503 Service Unavailable" if found else "200 OK", f"{found or 'ok'}\n".encode())
            case "/metrics":
                return reply("200 OK", metrics(), CONTENT_TYPE_PLAIN_0_0_4)
            case path if path == EVENTS_PATH and slack:
                return slack(environ, start_response)
            case path if path in (INSTALL_PATH, REDIRECT_PATH) and install and environ["REQUEST_METHOD"] == "GET":
                return install(environ, start_response)
            case path if path.startswith(f"{links.PATH}/"):
                return member_pages(environ, start_response)
        return reply("404 Not Found", b"not found\n")

    return application
