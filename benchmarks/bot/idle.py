"""What the scheduler costs four times a second when there is nothing to do."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from statistics import median
from typing import NoReturn

from bot.runtime.scheduler import Scheduler
from bot.slack.workspaces import Workspaces
from storage.database import Database

PASSES = 1000


def median_passes(databases: Sequence[Database]) -> list[float]:
    """In seconds, for each database. They take turns."""
    now = datetime.now(UTC)
    with ThreadPoolExecutor() as unused:
        schedulers = [Scheduler(Workspaces(database, lambda: now, _no_client, unused), None) for database in databases]
        turns = [[_seconds_for_a_pass(scheduler) for scheduler in schedulers] for _ in range(PASSES)]
    return [median(passes) for passes in zip(*turns, strict=True)]


def _seconds_for_a_pass(scheduler: Scheduler) -> float:
    began = time.perf_counter()
    if scheduler.advance_rounds() + scheduler.deliver():
        raise RuntimeError("The scheduler was not idle.")
    return time.perf_counter() - began


def _no_client(token: str) -> NoReturn:
    raise RuntimeError("The scheduler was not idle.")
