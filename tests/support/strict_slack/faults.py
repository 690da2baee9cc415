"""What can go wrong with a call to Slack, however well the bot made it. `StrictWorkspace.fault` gives one of these."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RateLimited:
    """HTTP 429 with Retry-After, in seconds."""

    retry_after: int = 1


@dataclass(frozen=True)
class ServerError:
    """An HTTP 5xx whose body is not JSON. The call is not carried out."""

    status: int = 503


@dataclass(frozen=True)
class ReplyLost:
    """The call is carried out, and then the connection drops."""


@dataclass(frozen=True)
class ConnectionDropped:
    """The connection drops before the call is carried out."""


@dataclass(frozen=True)
class NamedError:
    """`ok: false` with this error, such as `token_revoked`. The call is not carried out."""

    error: str
