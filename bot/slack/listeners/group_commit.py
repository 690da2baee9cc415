"""Requests that wait for the same round share one transaction, so the larger a burst, the less each costs."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from datetime import datetime
from typing import Generic, TypeVar

from bot.slack.workspace import Workspace
from storage.models import Round

Request = TypeVar("Request")
Outcome = TypeVar("Outcome")


@dataclass
class _Group(Generic[Request, Outcome]):
    requests: list[Request] = field(default_factory=list)
    round: Round | None = None
    outcomes: Future[Sequence[Outcome]] = field(default_factory=Future)


class GroupCommit(Generic[Request, Outcome]):
    """`apply` gets the locked round and a group's requests, and gives an outcome for each. If it raises, all fail."""

    def __init__(self, apply: Callable[[Round, list[Request], datetime], Sequence[Outcome]]) -> None:
        self._apply = apply
        self._open: dict[tuple[str, str], _Group[Request, Outcome]] = {}
        self._lock = threading.Lock()

    def submit(self, workspace: Workspace, round_key: str, request: Request) -> Outcome:
        """The outcome, once it is committed."""
        with self._lock:
            group = self._open.setdefault((workspace.id, round_key), _Group())
            place = len(group.requests)
            group.requests.append(request)
        if place == 0:
            self._commit(workspace, round_key, group)
        outcome = group.outcomes.result()[place]
        workspace.own(group.round)  # so that each reply knows the round's language
        return outcome

    def _commit(self, workspace: Workspace, round_key: str, group: _Group[Request, Outcome]) -> None:
        try:
            with workspace.lock_round(round_key) as round_:  # others join while this waits for the round
                self._close((workspace.id, round_key), group)
                group.round = round_
                outcomes = self._apply(round_, group.requests, workspace.clock())
        except Exception as error:  # noqa: BLE001 - raised again for everyone in the group
            self._close((workspace.id, round_key), group)
            group.outcomes.set_exception(error)
        else:
            group.outcomes.set_result(outcomes)

    def _close(self, key: tuple[str, str], group: _Group[Request, Outcome]) -> None:
        with self._lock:
            if self._open.get(key) is group:
                del self._open[key]
