"""Whether finished rounds slow the bot down."""

import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from datetime import UTC, datetime
from statistics import median
from typing import Any

from benchmarks.bot import calls
from benchmarks.bot.acks import ROUNDS, SIZE, medians_in_turn
from benchmarks.bot.ballots import last_pages
from benchmarks.bot.processes import serving
from bot.rounds.upkeep import schedule
from bot.sandbox.api.server import ApiServer
from bot.sandbox.workspace import Workspace
from storage import outbox
from storage.base import Base
from storage.database import Database

IDLE_PASSES = 1000
_IDS = ("id", "round_id", "proposal_id", "message_id")
_IDS_IN_A_ROUND = 10


@dataclass(frozen=True)
class Costs:
    ack: float
    idle_pass: float
    megabytes: float


def with_finished_rounds(counts: dict[str, int]) -> list[Costs]:
    """One measurement for each database URL, after filling it with that many approved rounds."""
    workspace = Workspace()
    with ExitStack() as running:
        running.enter_context(ApiServer(workspace))
        databases = [running.enter_context(closing(_filled(url, count))) for url, count in counts.items()]
        idle = [[_idle_pass(database) for database in databases] for _ in range(IDLE_PASSES)]
        servers = [running.enter_context(serving(workspace, url)) for url in counts]
        work = [
            (server, [page for _ in range(ROUNDS) for page in last_pages(workspace, database, server.transport, SIZE)])
            for server, database in zip(servers, databases, strict=True)
        ]
        figures = zip(medians_in_turn(work), zip(*idle, strict=True), servers, strict=True)
        return [Costs(ack, median(passes), server.megabytes()) for ack, passes, server in figures]


def _idle_pass(database: Database) -> float:
    began = time.perf_counter()
    schedule.run_due(database, datetime.now(UTC))
    with database.read() as session:
        outbox.next_ready_at(session)
    return time.perf_counter() - began


def _filled(url: str, count: int) -> Database:
    """Play one round for real, and copy its rows."""
    calls.whole_round(SIZE, url)
    database = Database(url)
    with database.write() as session:
        for table in Base.metadata.sorted_tables:
            rows = [dict(row) for row in session.execute(table.select()).mappings()]
            if rows and table.name != "budgets":
                session.execute(table.insert(), [_copy(row, number) for number in range(1, count) for row in rows])
    return database


def _copy(row: dict[str, Any], number: int) -> dict[str, Any]:
    ids = {name: row[name] + number * _IDS_IN_A_ROUND for name in _IDS if row.get(name)}
    return row | ids | {name: f"{row[name]}-{number}" for name in ("channel", "conversation") if name in row}
