"""What Slack's errors mean for the bot."""

import re
from http.client import HTTPException
from ssl import SSLCertVerificationError

from slack_sdk.errors import SlackApiError, SlackClientError

CALL_FAILURES = (SlackClientError, OSError, HTTPException)
"""All that a Web API call can raise."""

NETWORK, UNEXPECTED, MISSING_SCOPE = "network", "unexpected", "missing_scope"
UNTRUSTED = "untrusted_certificate"
CERTIFICATE_CURE = (
    "Install the system's certificates: ca-certificates, or on macOS Python's Install Certificates.command. "
    "Behind a proxy that inspects TLS, set SSL_CERT_FILE to its authority's certificate. Check the clock too."
)
BAD_TOKEN = frozenset({"token_revoked", "token_expired", "invalid_auth", "not_authed", "account_inactive"})
FOR_THE_OPERATOR = BAD_TOKEN | {MISSING_SCOPE, UNTRUSTED}
PASSING = frozenset({"internal_error", "fatal_error", "service_unavailable", "request_timeout", NETWORK, UNTRUSTED})
REFUSED_BLOCKS = frozenset({"invalid_blocks", "invalid_blocks_format", "msg_blocks_too_long", "msg_too_long"})
NOT_EDITABLE = frozenset({"edit_window_closed", "cant_update_message"})
NOT_READABLE = frozenset({"access_denied", "no_permission", "ekm_access_denied"})
RATE_LIMITED = "ratelimited"

_CLOSED_CHANNEL = frozenset({"not_in_channel", "channel_not_found", "is_archived", "is_inactive"})
_CLOSED_DM = frozenset(
    {"user_disabled", "user_not_found", "user_not_visible", "cannot_dm_bot", "messages_tab_disabled"}
)
# The rest of one of Slack's messages can quote what was sent.
_POINTER = re.compile(r"\[json-pointer:(/[a-z0-9_/]*)\]$")
_NAMED_FIELD = re.compile(r"\[ERROR\] (?:missing required field|invalid additional property): ([a-z_]+)")


def name_of(error: BaseException) -> str:
    """Slack's name for the error. It holds nothing that was sent, so it can be logged."""
    if any(isinstance(each, SSLCertVerificationError) for each in (error, getattr(error, "reason", None))):
        return UNTRUSTED
    if not isinstance(error, SlackApiError):
        return NETWORK if isinstance(error, CALL_FAILURES) else UNEXPECTED
    status = getattr(error.response, "status_code", 500)
    if status == 429:
        return RATE_LIMITED
    name = error.response.get("error") if status < 500 else None
    return name if isinstance(name, str) and name.isidentifier() else "internal_error"


def fields_of(error: BaseException) -> list[str]:
    """The fields that Slack found fault with, such as /view/blocks/0/text. They too can be logged."""
    reply = getattr(getattr(error, "response", None), "data", None)
    if not isinstance(reply, dict):
        return []
    messages = list(map(str, (reply.get("response_metadata") or {}).get("messages") or ()))
    messages += [
        f"[json-pointer:{each.get('pointer')}]" for each in reply.get("errors") or () if isinstance(each, dict)
    ]
    fields = ("/".join(m[1] for m in (_POINTER.search(text), _NAMED_FIELD.match(text)) if m) for text in messages)
    return list(dict.fromkeys(filter(None, fields)))


def retry_after(error: BaseException) -> float:
    headers = getattr(getattr(error, "response", None), "headers", {})
    value = next((str(value) for name, value in headers.items() if name.lower() == "retry-after"), "")
    return min(max(float(value), 1), 3600) if value.isdecimal() else 30.0


def closes_channel(name: str) -> bool:
    return name in _CLOSED_CHANNEL or name.startswith("restricted_action")


def closes_dm(name: str) -> bool:
    return name in _CLOSED_DM or closes_channel(name)
