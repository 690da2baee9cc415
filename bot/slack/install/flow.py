"""The two routes of an install. Bolt checks the state and the browser, and trades the code for a token."""

import logging
from collections.abc import Callable, Iterable
from datetime import datetime
from wsgiref.types import StartResponse, WSGIEnvironment

from slack_bolt import BoltRequest, BoltResponse
from slack_bolt.adapter.wsgi.http_request import WsgiHttpRequest
from slack_bolt.adapter.wsgi.http_response import WsgiHttpResponse
from slack_bolt.oauth import OAuthFlow
from slack_bolt.oauth.callback_options import CallbackOptions, FailureArgs, SuccessArgs
from slack_bolt.oauth.oauth_settings import OAuthSettings

from bot.slack import errors
from bot.slack.client import Client
from bot.slack.install import pages
from bot.slack.install.pages import Failure
from bot.slack.install.stores import STATE_LIFE, Installations, States, name_of
from bot.slack.manifest import INSTALL_PATH, REDIRECT_PATH
from bot.slack.scopes import OPTIONAL_SCOPES, SCOPES
from storage.database import Database, StorageError

logger = logging.getLogger(__name__)

_HEADERS = {
    "content-type": ["text/html; charset=utf-8"],
    "cache-control": ["no-store"],  # each visit needs a state of its own
    "referrer-policy": ["no-referrer"],
    "content-security-policy": ["default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"],
}


class InstallFlow(OAuthFlow):
    """A WSGI application."""

    def __init__(
        self,
        client_id: str,
        client_secret: str,
        client: Client,
        database: Database,
        clock: Callable[[], datetime],
        *,
        public_url: str | None,
        days_kept: int,
    ) -> None:
        """Without a `public_url`, Slack sends the browser back to the first address in the app's settings."""
        self._days_kept = days_kept
        self._states = States(database, clock)
        settings = OAuthSettings(
            client_id=client_id,
            client_secret=client_secret,
            scopes=sorted(SCOPES | OPTIONAL_SCOPES),
            user_scopes=[],
            redirect_uri=public_url and public_url + REDIRECT_PATH,
            install_path=INSTALL_PATH,
            redirect_uri_path=REDIRECT_PATH,
            authorization_url=client.base_url.removesuffix("api/") + "oauth/v2/authorize",
            installation_store=Installations(database, clock),
            state_store=self._states,
            state_expiration_seconds=int(STATE_LIFE.total_seconds()),
            callback_options=CallbackOptions(self._succeed, self._fail),
        )
        super().__init__(client=client, settings=settings, logger=logging.getLogger("slack_bolt"))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        wsgi = WsgiHttpRequest(environ)
        request = BoltRequest(body="", query=wsgi.query_string, headers=wsgi.get_headers())
        try:
            page = self.handle_installation(request) if wsgi.path == INSTALL_PATH else self.handle_callback(request)
        except StorageError as error:
            logger.error("The database failed during an install: %s", error)
            page = _failure(Failure.UNAVAILABLE)
        except errors.CALL_FAILURES as error:
            logger.warning("Slack answered %s during an install", errors.name_of(error))
            page = _failure(Failure.UNAVAILABLE)
        response = WsgiHttpResponse(page.status, {**page.headers, **_HEADERS}, page.body)
        start_response(response.status, response.get_headers())
        return response.get_body()

    def handle_callback(self, request: BoltRequest) -> BoltResponse:
        if "error" not in request.query and not any(request.query.get("state", ())):
            # It began on one of Slack's own pages. Nothing ties its code to this browser, so the code is not used.
            return BoltResponse(status=302, headers={"location": pages.INSTALL_LINK}, body="")
        return super().handle_callback(request)

    def build_authorize_url(self, state: str, request: BoltRequest) -> str:
        return self.settings.authorize_url_generator.generate(state)  # Bolt would copy in `?team=`, unescaped

    def build_install_page_html(self, url: str, request: BoltRequest) -> str:
        return pages.invitation(url, self._days_kept)

    def _succeed(self, args: SuccessArgs) -> BoltResponse:
        grant = args.installation
        logger.info("%s added the app", grant.team_id or grant.enterprise_id)
        if grant.bot_refresh_token:
            logger.error("Token rotation is on, so this install will stop in 12 hours. Run `peershare doctor`.")
        page = pages.installed(name_of(grant) or "Slack", is_organisation=bool(grant.is_enterprise_install))
        return BoltResponse(status=200, body=page)

    def _fail(self, args: FailureArgs) -> BoltResponse:
        match args.reason:
            case "access_denied":
                return _failure(Failure.DENIED)
            case "invalid_browser" | "invalid_state":  # the cookie expires with the state, so these two say little
                status = self._states.status(args.request.query.get("state", [""])[0])
                return _failure({"used": Failure.REPLAYED, "expired": Failure.EXPIRED}.get(status, Failure.BROWSER))
            case "invalid_code":
                logger.warning("Slack refused an install. If it refuses every one, check SLACK_CLIENT_SECRET.")
        return _failure(Failure.REFUSED)


def _failure(failure: Failure) -> BoltResponse:
    return BoltResponse(status=failure.status, body=pages.failed(failure))
