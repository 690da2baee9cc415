"""What the outbox asks of whatever sends its tasks, and the answers that it understands."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Protocol

from storage.outbox import Task

LEASE = timedelta(seconds=12)
"""How long a claimed task is held. Another process then takes it over, unless its carrier has extended the claim."""


class Cause(Enum):
    """What a failure depends on, which decides how the task is retried and what waits with it."""

    TASK = auto()  # the rest of its lane would go through
    UNKNOWN_KIND = auto()
    SERVICE = auto()  # the other side has a fault that should pass
    NETWORK = auto()
    UNCONFIRMED = auto()  # it was sent and no answer came, so each further attempt may make a duplicate
    PERMISSION = auto()  # until the operator grants it
    CREDENTIALS = auto()  # every task of the workspace would fail alike


@dataclass(frozen=True)
class Failed:
    error: str  # a name, for the log and `peershare tasks`: never anything that was sent
    cause: Cause = Cause.TASK


@dataclass(frozen=True)
class Postponed:
    """The task must wait, through no fault of its own."""

    until: datetime | None  # None if its workspace was paused, and the task with it
    whole_kind: bool = False  # so must the workspace's other tasks of its kind


class Carrier(Protocol):
    def carries(self, task: Task) -> bool: ...

    def deliver(self, task: Task) -> Failed | Postponed | None:
        """One attempt, which never sleeps. None once there is nothing left to do."""
