"""How soon a ballot is acknowledged: alone, and in a burst."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from statistics import median

from benchmarks.bot.ballots import last_pages, seconds_to_ack
from benchmarks.bot.processes import Server, serving
from bot.sandbox.api.server import ApiServer
from bot.sandbox.users.transport import Request
from bot.sandbox.workspace import Workspace
from storage.database import Database
from storage.models import Member

BARE = ("-m", "benchmarks.bot.bare")
ROUNDS, SIZE = 40, 5
PAUSE_SECONDS = 0.02  # lets the server finish with one request before the next is timed


@dataclass(frozen=True)
class Medians:
    bot: float
    bare: float
    bare_inline: float


@dataclass(frozen=True)
class Burst:
    stored: int
    slowest: float


def one_at_a_time(database_url: str) -> Medians:
    workspace = Workspace()
    with (
        ApiServer(workspace),
        serving(workspace, database_url) as bot,
        serving(workspace, arguments=BARE) as bare,
        serving(workspace, arguments=(*BARE, "inline")) as inline,
        closing(Database(database_url)) as database,
    ):
        requests = [request for _ in range(ROUNDS) for request in last_pages(workspace, database, bot.transport, SIZE)]
        return Medians(*medians_in_turn([(server, requests) for server in (bot, bare, inline)]))


def medians_in_turn(work: list[tuple[Server, list[Request]]]) -> list[float]:
    """The servers take turns, so that whatever else the machine does falls on all alike."""
    times: list[list[float]] = [[] for _ in work]
    for turn in range(len(work[0][1])):
        for taken, (server, requests) in zip(times, work, strict=True):
            time.sleep(PAUSE_SECONDS)
            taken.append(seconds_to_ack(server.transport, requests[turn]))
    return [median(taken) for taken in times]


def all_at_once(database_url: str, size: int, slack_seconds: float) -> Burst:
    workspace = Workspace()
    with ApiServer(workspace), serving(workspace, database_url) as bot, closing(Database(database_url)) as database:
        requests = last_pages(workspace, database, bot.transport, size)
        workspace.latency = slack_seconds
        together = threading.Barrier(size)
        with ThreadPoolExecutor(size) as pool:
            slowest = max(pool.map(lambda request: seconds_to_ack(bot.transport, request, together.wait), requests))
        with database.read() as session:
            return Burst(session.query(Member).filter(Member.answered_all).count(), slowest)
