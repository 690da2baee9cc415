"""Wires the bot together, and starts and stops it."""

import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from typing import Self

from bot.runtime.http_server import THREADS, HttpServer
from bot.runtime.metrics import Metrics
from bot.runtime.routes import routes
from bot.runtime.scheduler import Scheduler
from bot.runtime.settings import Settings
from bot.runtime.socket_mode import CURE, SocketMode
from bot.slack import errors
from bot.slack.app import SignedRequestHandler, build_app
from bot.slack.client import Client
from bot.slack.install.flow import InstallFlow
from bot.slack.manifest import EVENTS_PATH, INSTALL_PATH
from bot.slack.workspaces import Workspaces
from bot.web.app import member_pages
from storage import heartbeat
from storage.database import Database
from storage.errors import SecretKeyError, StorageError
from storage.key_rotation import apply_keys
from storage.migrate import migrate

logger = logging.getLogger(__name__)

PING_SECONDS = 3  # a dead Socket Mode connection is noticed after about five of these
_NO_SPACE_REMEMBERED_SECONDS = 30


class StartError(Exception):
    """Why the bot cannot start, in one line with the next step."""


def real_time() -> datetime:
    return datetime.now(UTC)


class Service:
    """One running bot, for the length of a `with` block. Unless `scheduled`, the caller drives `scheduler`."""

    def __init__(
        self, settings: Settings, clock: Callable[[], datetime] = real_time, *, scheduled: bool = True
    ) -> None:
        self._settings, self._clock, self._scheduled = settings, clock, scheduled
        self._metrics = Metrics()
        self._socket: SocketMode | None = None

    def __enter__(self) -> Self:
        with ExitStack() as parts:
            try:
                self._start(parts)
            except SecretKeyError as error:
                raise StartError(str(error)) from None
            except StorageError as error:
                raise StartError(f"Can't use the database: {error}. Run `peershare doctor`.") from None
            self._parts = parts.pop_all()
        return self

    def __exit__(self, *_exception: object) -> None:
        """Stops in reverse order: no new requests, then the work in hand, then the database."""
        logger.info("Stopping, once the work in hand is done")
        self._parts.close()

    @property
    def url(self) -> str:
        return f"http://{self._settings.host}:{self._http.port}"

    @property
    def events_url(self) -> str:
        return self.url + EVENTS_PATH

    def _start(self, parts: ExitStack) -> None:
        settings = self._settings
        self.database = self._open_database(parts)
        background = ThreadPoolExecutor(THREADS, thread_name_prefix="request")
        workspaces = self._find_workspaces(background)
        days = settings.ballot_retention_days
        after_uninstall = timedelta(days=settings.uninstall_retention_days) if settings.uses_oauth else None
        self.scheduler = Scheduler(
            workspaces,
            None if days is None else timedelta(days=days),
            self._is_cut_off,
            after_uninstall,
            settings.mail,
        )
        parts.callback(self.scheduler.stop)
        parts.enter_context(background)

        self.app = build_app(workspaces, self._client(""), self._metrics)
        secret = None if settings.slack_app_token else settings.slack_signing_secret
        over_http = SignedRequestHandler(self.app, secret.get_secret_value()) if secret else None
        self.member_pages = member_pages(self.database, self._clock)
        application = routes(
            over_http,
            self._install_flow(),
            self.member_pages,
            self._health_problem,
            lambda: self._metrics.render(self.database, self._clock()),
        )
        try:
            self._http = HttpServer(application, settings.host, settings.port)
        except (OSError, ValueError) as error:
            raise StartError(
                f"Can't listen on {settings.host}:{settings.port} ({error}). Change HOST or PORT."
            ) from None
        parts.callback(self._http.stop)
        self.scheduler.pulse.hold_if_restored()  # before any request, which must find a restored round held
        if settings.slack_app_token:
            self._connect_socket(parts, settings.slack_app_token.get_secret_value())
        if not self._is_cut_off():  # or restarts that never reach Slack would hide the outage
            self.scheduler.pulse.beat_if_due()
        if self._scheduled:
            self.scheduler.start()
        self._http.start()
        if self._is_cut_off():
            logger.error("Can't open the WebSocket to Slack, and will keep trying. %s Listening at %s", CURE, self.url)
        else:
            logger.info("Running in %s, at %s", "Socket Mode" if settings.slack_app_token else "HTTP mode", self.url)
        if settings.uses_oauth:
            logger.info("Workspaces can add the app at %s", INSTALL_PATH)

    def _client(self, token: str) -> Client:
        return Client(token, self._settings.slack_api_url, self._metrics)

    def _find_workspaces(self, background: ThreadPoolExecutor) -> Workspaces:
        workspaces = Workspaces(self.database, self._clock, self._client, background, self._settings.missing_for_mail)
        token = self._settings.slack_bot_token
        try:
            workspaces.start(token.get_secret_value() if token else None)
        except errors.CALL_FAILURES as error:
            raise _slack_refused("SLACK_BOT_TOKEN", error) from None
        return workspaces

    def _install_flow(self) -> InstallFlow | None:
        client_id, secret = self._settings.slack_client_id, self._settings.slack_client_secret
        if not (self._settings.uses_oauth and client_id and secret):
            return None
        return InstallFlow(
            client_id,
            secret.get_secret_value(),
            self._client(""),
            self.database,
            self._clock,
            public_url=self._settings.public_url,
            days_kept=self._settings.uninstall_retention_days,
        )

    def _open_database(self, parts: ExitStack) -> Database:
        database = Database(self._settings.database_url, self._settings.keys)
        parts.callback(database.close)
        migrate(database)
        if encrypted := apply_keys(database):
            logger.info("Encrypted %d stored values with the first key in SECRET_KEY", encrypted)
        return database

    def _connect_socket(self, parts: ExitStack, app_token: str) -> None:
        self._socket = SocketMode(self.app, app_token, self._clock, PING_SECONDS)
        parts.callback(self._socket.close)
        self._metrics.watch_socket(self._socket.is_connected)
        try:
            self._socket.connect()
        except errors.CALL_FAILURES as error:
            raise _slack_refused("SLACK_APP_TOKEN", error) from None

    def _is_cut_off(self) -> bool:
        return bool(self._socket and self._socket.is_down())

    def _can_write(self) -> bool:
        try:
            heartbeat.probe(self.database)
        except StorageError:
            return False
        no_space_at = self.database.write_failures.no_space_at  # a write as small as the probe may still fit
        return no_space_at is None or time.monotonic() - no_space_at > _NO_SPACE_REMEMBERED_SECONDS

    def _health_problem(self) -> str | None:
        try:
            self.database.ping()
        except StorageError:
            return "the database does not answer"
        if not self._can_write():
            return "writes to the database fail"
        if self._is_cut_off():
            return "the WebSocket to Slack is not connected"
        return None if self.scheduler.is_healthy() else "the scheduler has stopped"


def _slack_refused(variable: str, error: BaseException) -> StartError:
    name = errors.name_of(error)
    if name == errors.UNTRUSTED:
        return StartError(f"Slack's certificate is not trusted here. {errors.CERTIFICATE_CURE}")
    if name == "token_expired":
        return StartError(f"{variable} has expired, and token rotation is not supported. Run `peershare doctor`.")
    cause = "Can't reach Slack" if name in errors.PASSING else f"Slack refused {variable}"
    return StartError(f"{cause} ({name}). Run `peershare doctor`.")
