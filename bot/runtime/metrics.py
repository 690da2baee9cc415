"""What `/metrics` shows. The names are public, and no label holds a person or a round."""

import threading
from collections.abc import Callable
from datetime import datetime

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest

from storage import outbox, workspaces
from storage.database import Database, StorageError

_MOST_WORKSPACES_NAMED = 10  # a series for each of thousands would swamp Prometheus


class Metrics:
    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        self.ack_seconds = Histogram(
            "peershare_ack_seconds",
            "Time taken to acknowledge a request. Slack waits 3 seconds.",
            buckets=(0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2, 3),
            registry=registry,
        )
        self.slack_errors = Counter(
            "peershare_slack_errors", "Web API calls that failed.", ["method", "error"], registry=registry
        )
        self._depth = Gauge("peershare_outbox_depth", "Tasks still to be sent to Slack.", registry=registry)
        self._age = Gauge("peershare_outbox_age_seconds", "How long the oldest task has waited.", registry=registry)
        self._installed = Gauge(
            "peershare_workspaces_installed", "Workspaces that have the app through OAuth.", registry=registry
        )
        self._age_by_workspace = Gauge(
            "peershare_workspace_outbox_age_seconds",
            "How long the oldest task has waited, in the workspaces that have waited longest.",
            ["workspace"],
            registry=registry,
        )
        self._set_aside = Gauge("peershare_outbox_set_aside", "Tasks that keep failing.", registry=registry)
        self._failed_writes = Counter("peershare_database_write_failures", "Writes that failed.", registry=registry)
        self._failed_writes_counted = 0
        self._rendering = threading.Lock()

    def watch_socket(self, is_connected: Callable[[], bool]) -> None:
        meaning = "1 while the Socket Mode connection is open, and 0 while it is not."
        Gauge("peershare_socket_connected", meaning, registry=self._registry).set_function(is_connected)

    def render(self, database: Database, now: datetime) -> bytes:
        with self._rendering:
            counted, self._failed_writes_counted = self._failed_writes_counted, database.write_failures.count
            self._failed_writes.inc(self._failed_writes_counted - counted)
        self._age_by_workspace.clear()
        try:
            with database.read() as session:
                depth, oldest = outbox.backlog(session)
                self._installed.set(workspaces.count_installed(session))
                for workspace, since in workspaces.longest_waiting(session, _MOST_WORKSPACES_NAMED):
                    self._age_by_workspace.labels(workspace).set((now - since).total_seconds())
                self._set_aside.set(outbox.count_set_aside(session))
            self._depth.set(depth)
            self._age.set((now - oldest).total_seconds() if oldest else 0)
        except StorageError:  # the other figures matter most just then
            self._depth.set(float("nan"))
            self._age.set(float("nan"))
            self._set_aside.set(float("nan"))
        return generate_latest(self._registry)
