"""After a restart, every open round looks up its members. Does Slack refuse any call, and does other work wait?"""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import UTC, datetime, timedelta

from benchmarks.bot.ballots import open_round
from benchmarks.bot.processes import Server, serving, wait_until
from benchmarks.ratio import Ratio, times
from bot.sandbox.api.server import ApiServer
from bot.sandbox.clock import Clock
from bot.sandbox.users.person import FakePerson
from storage import outbox
from storage.database import Database
from tests.support.strict_slack.workspace import StrictHarness, StrictWorkspace

ROUNDS, SIZE = 15, 20
SLACK_SECONDS = 0.1
PROBES = 15


def unrelated_task(url: str) -> Iterator[Ratio]:
    """In real time, from the moment that the bot listens again."""
    workspace = _strict(StrictWorkspace())
    with ApiServer(workspace), closing(Database(url)) as database:
        with serving(workspace, url) as bot:
            _open_rounds(workspace, database)
            wait_until(lambda: _backlog(database) == 0)
            workspace.latency = SLACK_SECONDS
            idle = _slowest_home(workspace, bot)
        with serving(workspace, url) as bot:
            busy = _slowest_home(workspace, bot)
            if _backlog(database) == 0:
                raise RuntimeError("The look-ups were over before the last measurement.")
    work = (
        f"after a restart with {ROUNDS} rounds of {SIZE}: the slowest of {PROBES} unrelated tasks, against an idle bot"
    )
    yield Ratio(work, busy / idle, 3, times(busy, idle), at_most=True)
    yield _refusals("calls refused meanwhile", workspace)


def all_look_ups(url: str) -> Iterator[Ratio]:
    """To their end, on a simulated clock."""
    with StrictHarness(Clock(datetime.now(UTC)), scheduled=False, database_url=url) as harness:
        workspace = _strict(harness.workspace)
        _open_rounds(workspace, harness.service.database)
        harness.run_for(timedelta(minutes=2))
        workspace.calls.clear()
        harness.stop_bot()
        harness.start_bot()
        harness.run_for(timedelta(minutes=30))
    if len({call.arguments["user"] for call in workspace.calls if call.method == "users.info"}) != ROUNDS * SIZE:
        raise RuntimeError("Not everyone was looked up.")
    yield _refusals("calls refused until everyone was looked up", workspace)


def _strict(workspace: StrictWorkspace) -> StrictWorkspace:
    workspace.enforce_rate_limits, workspace.page_size = True, 200
    return workspace


def _open_rounds(workspace: StrictWorkspace, database: Database) -> None:
    for _ in range(ROUNDS):
        with database.write() as session:
            open_round(session, workspace, SIZE, invite=False)


def _backlog(database: Database) -> int:
    with database.read() as session:
        return outbox.backlog(session)[0]


def _slowest_home(workspace: StrictWorkspace, bot: Server) -> float:
    """From opening the Home tab until the bot has drawn it."""

    def is_drawn(user: str) -> Callable[[], object]:
        return lambda: workspace.home(user)

    slowest = 0.0
    for _ in range(PROBES):
        user, began = workspace.add_user("Visitor"), time.perf_counter()
        FakePerson(workspace, bot.transport, user).open_home()
        workspace.wait_for(is_drawn(user), timeout=120)
        slowest = max(slowest, time.perf_counter() - began)
    return slowest


def _refusals(work: str, workspace: StrictWorkspace) -> Ratio:
    calls = workspace.calls
    detail = f"{len(calls)} calls in {(calls[-1].at - calls[0].at).total_seconds():.0f} s"
    return Ratio(work, sum(call.error == "ratelimited" for call in calls), 0, detail, at_most=True, required=True)
