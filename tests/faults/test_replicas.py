"""Several bots on one database."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import cycle

from bot.runtime.service import Service
from bot.sandbox.users.transport import HttpTransport
from storage import queries
from storage.database import Database
from storage.migrate import migrate
from tests.support.marks import postgresql_only


@postgresql_only
def test_replicas_share_rounds_and_say_everything_once(team):
    with ExitStack() as running, ThreadPoolExecutor(6) as pool:
        replicas = [
            running.enter_context(Service(team.harness.settings, team.clock, scheduled=False)) for _ in range(3)
        ]
        transports = cycle(HttpTransport(replica.events_url, team.workspace.signing_secret) for replica in replicas)
        team.harness.deliver = lambda request: next(transports).deliver(request)

        def all_work_at_once():
            for _ in range(3):
                while any(list(pool.map(lambda r: r.scheduler.advance_rounds() + r.scheduler.deliver(), replicas * 2))):
                    pass
                team.clock.advance(seconds=1)

        team.settle = all_work_at_once
        team.propose()
        team.react()
        team.clock.advance(minutes=1)  # for the edits that Slack's limit held back
        team.settle()
    assert (team.state, team.backlog, len(team.records[0]["proposals"])) == ("approved", 0, 1)
    assert len(team.workspace.messages(team.channel)) == 2
    assert [len(team.dms(name)) for name in team.names] == [3, 3, 3, 3]


@postgresql_only
def test_a_round_that_another_replica_holds_is_skipped_not_waited_for(team):
    for channel in (team.channel, team.workspace.add_channel("other", team.ids.values())):
        team.channel = channel
        team.start("deadline:1h")
    team.clock.advance(hours=1)
    with team.database.write() as session:
        queries.lock_round(session, 1)
        team.harness.service.scheduler.advance_rounds()
    assert [record["state"] for record in team.records] == ["collecting", "stalled"]


def _migrate_with_the_others(url, barrier):
    database = Database(url)
    barrier.wait()
    migrate(database)
    database.ping()


def test_processes_can_migrate_at_the_same_moment(database_url):
    processes = multiprocessing.get_context("forkserver")
    barrier = processes.Barrier(4)
    started = [processes.Process(target=_migrate_with_the_others, args=(database_url, barrier)) for _ in range(4)]
    for process in started:
        process.start()
    for process in started:
        process.join()
    assert [process.exitcode for process in started] == [0, 0, 0, 0]
