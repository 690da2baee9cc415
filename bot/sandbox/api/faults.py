"""What can go wrong with a call to Slack, however well the bot made it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bot.sandbox.state import Json
from bot.sandbox.validation.shapes import objects_in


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


Fault = RateLimited | ServerError | ReplyLost | ConnectionDropped | NamedError
FaultRule = Callable[[str, Json], Fault | None]
"""Takes a call's method and arguments, and gives what goes wrong with it."""


def failing(
    method: str, fault: Fault | str, *, when: Callable[[Json], object] = lambda arguments: True, times: float = math.inf
) -> FaultRule:
    """A rule for `Workspace.fault` that fails some calls of one method. A string is the name of Slack's error."""

    def rule(called: str, arguments: Json) -> Fault | None:
        nonlocal times
        if called != method or times <= 0 or not when(arguments):
            return None
        times -= 1
        return NamedError(fault) if isinstance(fault, str) else fault

    return rule


def any_of(*rules: FaultRule) -> FaultRule:
    return lambda method, arguments: next(filter(None, (rule(method, arguments) for rule in rules)), None)


def holding(*kinds: str) -> Callable[[Json], bool]:
    """For `when`: whether a call has a block or an element of one of these types."""
    return lambda arguments: any(node.get("type") in kinds for node in objects_in(arguments))
