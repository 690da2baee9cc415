"""`python -m benchmarks.bot`. Exits with 1 on a miss."""

import sys
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.bot import acks, calls, history
from benchmarks.ratio import Ratio, report, times
from bot.rounds.terms import MAX_MEMBERS as LARGEST
from tests.support.postgresql import running_postgresql

SLACK_WAITS_SECONDS = 3


def ack_ratios(kind: str, new_url: Callable[[], str]) -> Iterator[Ratio]:
    took = acks.one_at_a_time(new_url())
    detail = f"{times(took.bot, took.bare)}; {took.bot / took.bare_inline:.2f}× Bolt with no listener thread"
    yield Ratio(f"{kind}: median ack of a ballot, against bare Bolt", took.bot / took.bare, 2, detail, at_most=True)
    burst = acks.all_at_once(new_url(), LARGEST, slack_seconds=0.2)
    yield Ratio(f"{kind}: ballots stored, of {LARGEST} sent at once", burst.stored / LARGEST, 1, f"{burst.stored}")
    yield Ratio(
        f"{kind}: the slowest of those acks, against Slack's limit",
        burst.slowest / SLACK_WAITS_SECONDS,
        1 / 3,
        times(burst.slowest, SLACK_WAITS_SECONDS),
        at_most=True,
    )


def history_ratios(new_url: Callable[[], str]) -> Iterator[Ratio]:
    few, many = history.with_finished_rounds({new_url(): 1_000, new_url(): 10_000})
    work = "with 10,000 finished rounds, against 1,000"
    yield Ratio(f"ack {work}", many.ack / few.ack, 1.2, times(many.ack, few.ack), at_most=True)
    idle = times(many.idle_pass, few.idle_pass)
    yield Ratio(f"idle scheduler pass {work}", many.idle_pass / few.idle_pass, 1.2, idle, at_most=True)
    memory = f"{many.megabytes:.0f} MB against {few.megabytes:.0f} MB"
    yield Ratio(f"memory {work}", many.megabytes / few.megabytes, 1.2, memory, at_most=True)


def call_ratios(new_url: Callable[[], str]) -> Iterator[Ratio]:
    tallies = {size: calls.whole_round(size, new_url()) for size in (10, 50, LARGEST)}
    each = {size: tally.by_method.total() / size for size, tally in tallies.items()}
    detail = "; ".join(f"{calls_each:.1f} for each of {size}" for size, calls_each in each.items())
    yield Ratio(f"Slack calls for each member, at {LARGEST} against 10", each[LARGEST] / each[10], 1, detail, True)
    largest = tallies[LARGEST]
    detail = ", ".join(f"{method} {calls_made}" for method, calls_made in largest.by_method.most_common())
    yield Ratio(f"calls over a rate limit at {LARGEST}", largest.rate_limited, 0, detail, at_most=True)


def ratios(folder: Path) -> Iterator[Ratio]:
    names = (f"run{number}" for number in count())

    def sqlite() -> str:
        return f"sqlite:///{folder / next(names)}.db"

    yield from ack_ratios("SQLite", sqlite)
    with running_postgresql() as server:
        yield from ack_ratios("PostgreSQL", server.create_database)
    yield from history_ratios(sqlite)
    yield from call_ratios(sqlite)


if __name__ == "__main__":
    with TemporaryDirectory(prefix="peershare-") as scratch:
        sys.exit(report(ratios(Path(scratch))))
