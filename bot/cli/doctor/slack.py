"""Checks the tokens, the scopes and the WebSocket, by asking Slack."""

import logging
import os
import re
from collections.abc import Callable, Iterator
from contextlib import closing, suppress

from slack_sdk.proxy_env_variable_loader import load_http_proxy_from_env
from slack_sdk.socket_mode.builtin.connection import Connection

from bot.cli.doctor.finding import Finding
from bot.cli.doctor.views import check_views
from bot.runtime.metrics import Metrics
from bot.runtime.settings import Settings
from bot.runtime.socket_mode import CURE
from bot.slack import errors
from bot.slack.client import Client
from bot.slack.scopes import OPTIONAL_SCOPES, SCOPES, granted_in, uses_of

NO_ROTATION = "Slack can't turn it off again. Create a new app from `peershare manifest`, and leave rotation off."
_CLOSE_FRAME = b"\x88\x80"  # with no payload, and a mask to follow
_COPY_BOT_TOKEN = "Copy the Bot User OAuth Token from the Slack app's OAuth & Permissions page."
_MAKE_APP_TOKEN = "Make one under the Slack app's Basic Information > App-Level Tokens, with connections:write."


def check_slack(settings: Settings) -> Iterator[Finding]:
    token = settings.slack_bot_token.get_secret_value() if settings.slack_bot_token else ""
    client = Client(token, settings.slack_api_url, Metrics())
    found = list(_check_bot_token(client)) if token else []
    if settings.slack_app_token:
        found.append(_check_app_token(client, settings.slack_app_token.get_secret_value()))
    yield from found
    if settings.missing() or any(finding.verdict == "fault" for finding in found):
        yield Finding("warning", "Slack was not asked to check the sample views.", "Mend the faults above first.")
    else:
        yield from check_views(client)


def _check_bot_token(client: Client) -> Iterator[Finding]:
    if (client.token or "").startswith("xoxe."):
        yield Finding("fault", "SLACK_BOT_TOKEN expires, as token rotation is on. That is unsupported.", NO_ROTATION)
        return
    if fault := _misshapen("SLACK_BOT_TOKEN", client.token or "", "xoxb-", _COPY_BOT_TOKEN):
        yield fault
        return
    try:
        reply = client.auth_test()
    except errors.CALL_FAILURES as error:
        yield _failed_call("SLACK_BOT_TOKEN", error, f"Install the app again if it was removed. {_COPY_BOT_TOKEN}")
        return
    yield Finding("ok", f"SLACK_BOT_TOKEN works, as @{reply.get('user')} in {reply.get('team')}.")
    granted = granted_in(reply)
    if granted is None:
        cure = "Compare the app's OAuth & Permissions page with `peershare manifest`."
        yield Finding("warning", "Slack's reply did not list the token's scopes.", cure)
    else:
        yield from _check_scopes(granted)


def _check_scopes(granted: set[str]) -> Iterator[Finding]:
    for scope in sorted(SCOPES - granted):
        cure = "Add it under OAuth & Permissions > Bot Token Scopes, and reinstall the app."
        yield Finding("fault", f"The scope {scope} is missing. It is needed for {', '.join(uses_of(scope))}.", cure)
    if granted >= SCOPES:
        yield Finding("ok", f"The token has all {len(SCOPES)} scopes.")
    if spare := sorted(granted - SCOPES - OPTIONAL_SCOPES):
        cure = "Remove them under OAuth & Permissions, revoke the token, and install the app again."
        yield Finding("warning", f"The token has scopes that the bot never uses: {', '.join(spare)}.", cure)


def _check_app_token(client: Client, token: str) -> Finding:
    if fault := _misshapen("SLACK_APP_TOKEN", token, "xapp-", _MAKE_APP_TOKEN):
        return fault
    try:
        url = client.apps_connections_open(app_token=token)["url"]
    except errors.CALL_FAILURES as error:
        return _failed_call("SLACK_APP_TOKEN", error, f"{_MAKE_APP_TOKEN} Check that Socket Mode is on.")
    failures: list[Exception] = []
    if not _websocket_opens(client, url, failures.append):
        if errors.UNTRUSTED in map(errors.name_of, failures):
            return Finding("fault", "The certificate of Slack's WebSocket is not trusted.", errors.CERTIFICATE_CURE)
        return Finding("fault", "SLACK_APP_TOKEN works, but the WebSocket to Slack does not open.", CURE)
    return Finding("ok", "SLACK_APP_TOKEN works, and the WebSocket opens.")


def _websocket_opens(client: Client, url: str, on_failure: Callable[[Exception], None]) -> bool:
    """Closed again at once, since Slack shares out its requests among all open connections."""
    silent = logging.Logger("socket", logging.CRITICAL)  # its messages can quote the address, which holds a ticket
    connection = Connection(
        url, silent, proxy=load_http_proxy_from_env(silent), ssl_context=client.ssl, on_error_listener=on_failure
    )
    connection.connect()
    if connection.sock is None:
        return False
    with closing(connection), suppress(OSError):
        connection.sock.sendall(_CLOSE_FRAME + os.urandom(4))  # slack_sdk would hang up without one
        while connection.sock.recv(4096):  # until Slack hangs up, or the socket's 3 seconds are over
            pass
    return True


def _misshapen(variable: str, token: str, prefix: str, cure: str) -> Finding | None:
    """Checked before any call, since a library's complaint about a bad header would quote the token."""
    if re.fullmatch(rf"{prefix}[\w.-]+", token, re.ASCII):
        return None
    return Finding("fault", f"{variable} must begin with {prefix} and hold no quotes or spaces.", cure)


def _failed_call(variable: str, error: BaseException, cure: str) -> Finding:
    name = errors.name_of(error)
    if name == errors.UNTRUSTED:
        return Finding("fault", f"Can't check {variable}: Slack's certificate is not trusted.", errors.CERTIFICATE_CURE)
    if name in errors.PASSING or name == errors.RATE_LIMITED:
        cure = "Check the network, any proxy and SLACK_API_URL, or try again in a minute."
        return Finding("fault", f"Can't reach Slack to check {variable} ({name}).", cure)
    return Finding("fault", f"Slack refused {variable} ({name}).", cure)
