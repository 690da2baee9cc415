"""How soon a ballot is acknowledged: alone, and in a burst."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from benchmarks.bot.ballots import last_pages, medians_in_turn, seconds_to_ack
from benchmarks.bot.processes import serving
from benchmarks.ratio import Ratio, times
from bot.rounds.terms import MAX_MEMBERS
from bot.sandbox.api.server import ApiServer
from storage.database import Database
from storage.models import Member
from tests.support.strict_slack.workspace import StrictWorkspace

BARE = ("-m", "benchmarks.bot.bare")
ROUNDS, SIZE = 40, 5
SLACK_WAITS_SECONDS = 3


def one_at_a_time(engine: str, new_url: Callable[[], str]) -> Iterator[Ratio]:
    workspace, url = StrictWorkspace(), new_url()
    with (
        ApiServer(workspace),
        serving(workspace, url) as bot,
        serving(workspace, new_url(), BARE) as bare,
        closing(Database(url)) as database,
    ):
        pages = [page for _ in range(ROUNDS) for page in last_pages(workspace, database, bot.transport, SIZE)]
        own, baseline = medians_in_turn(*([(server.transport, page) for page in pages] for server in (bot, bare)))
    work = f"{engine}: median ack of a ballot, against a bare handler that commits one row"
    yield Ratio(work, own / baseline, 2, times(own, baseline), at_most=True)


def all_at_once(engine: str, url: str) -> Iterator[Ratio]:
    workspace, together = StrictWorkspace(), threading.Barrier(MAX_MEMBERS)
    with ApiServer(workspace), serving(workspace, url) as bot, closing(Database(url)) as database:
        pages = last_pages(workspace, database, bot.transport, MAX_MEMBERS)
        workspace.latency = 0.2
        with ThreadPoolExecutor(MAX_MEMBERS) as pool:
            slowest = max(pool.map(lambda page: seconds_to_ack(bot.transport, page, together.wait), pages))
        with database.read() as session:
            stored = session.query(Member).filter(Member.answered_all).count()
    yield Ratio(
        f"{engine}: ballots stored, of {MAX_MEMBERS} sent at once", stored / MAX_MEMBERS, 1, f"{stored}", required=True
    )
    work = f"{engine}: the slowest of those acks, each a full receipt, against Slack's limit"
    yield Ratio(
        work, slowest / SLACK_WAITS_SECONDS, 0.5, times(slowest, SLACK_WAITS_SECONDS), at_most=True, required=True
    )
