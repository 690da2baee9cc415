"""Whether finished rounds slow the bot down."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from typing import Any

from benchmarks.bot import calls, idle
from benchmarks.bot.acks import ROUNDS, SIZE
from benchmarks.bot.ballots import last_pages, medians_in_turn
from benchmarks.bot.processes import serving
from benchmarks.ratio import Ratio, times
from bot.sandbox.api.server import ApiServer
from storage.base import Base
from storage.database import Database
from tests.support.strict_slack.workspace import StrictWorkspace

FEW, MANY = 1_000, 10_000
_IDS = ("id", "round_id", "proposal_id", "message_id")
_IDS_IN_A_ROUND = 100


def many_against_few(new_url: Callable[[], str]) -> Iterator[Ratio]:
    workspace, counts = StrictWorkspace(), {new_url(): FEW, new_url(): MANY}
    work = f"with {MANY:,} finished rounds, against {FEW:,}"
    with ExitStack() as running:
        running.enter_context(ApiServer(workspace))
        databases = [running.enter_context(closing(_filled(url, count))) for url, count in counts.items()]
        few, many = idle.median_passes(databases)
        yield Ratio(f"idle scheduler pass {work}", many / few, 1.2, times(many, few), at_most=True)
        servers = [running.enter_context(serving(workspace, url)) for url in counts]
        sides = [
            [
                (bot.transport, page)
                for _ in range(ROUNDS)
                for page in last_pages(workspace, database, bot.transport, SIZE)
            ]
            for bot, database in zip(servers, databases, strict=True)
        ]
        few, many = medians_in_turn(*sides)
        yield Ratio(f"median ack {work}", many / few, 1.2, times(many, few), at_most=True, required=True)
        few, many = (server.megabytes() for server in servers)
        yield Ratio(f"memory {work}", many / few, 1.2, f"{many:.0f} MB against {few:.0f} MB", at_most=True)


def _filled(url: str, count: int) -> Database:
    """Play one round for real, and copy its rows."""
    calls.whole_round(SIZE, url)
    database = Database(url)
    with database.write() as session:
        for table in Base.metadata.sorted_tables:
            rows = [dict(row) for row in session.execute(table.select()).mappings()]
            if rows and table.name != "heartbeat" and any(name in table.c for name in _IDS):
                session.execute(table.insert(), [_copy(row, number) for number in range(1, count) for row in rows])
    return database


def _copy(row: dict[str, Any], number: int) -> dict[str, Any]:
    ids = {name: row[name] + number * _IDS_IN_A_ROUND for name in _IDS if row.get(name)}
    return row | ids | {name: f"{row[name]}-{number}" for name in ("channel", "conversation") if name in row}
