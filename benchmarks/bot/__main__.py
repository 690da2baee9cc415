"""`python -m benchmarks.bot [PART …]`. Exits with 1 if a required figure is missed."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.bot import acks, calls, finished_rounds, restart, workspaces
from benchmarks.ratio import Ratio, report
from tests.support.postgresql import running_postgresql


def ratios(folder: Path, wanted: list[str]) -> Iterator[Ratio]:
    files = (f"sqlite:///{folder}/run{number}.db" for number in count())

    def sqlite() -> str:
        return next(files)

    with running_postgresql() as server:
        engines = {"SQLite": sqlite, "PostgreSQL": server.create_database}.items()
        parts: dict[str, Callable[[], Iterable[Ratio]]] = {
            "ack": lambda: chain(*(acks.one_at_a_time(name, new_url) for name, new_url in engines)),
            "burst": lambda: chain(*(acks.all_at_once(name, new_url()) for name, new_url in engines)),
            "calls": lambda: calls.by_team_size(sqlite),
            "restart": lambda: chain(restart.unrelated_task(sqlite()), restart.all_look_ups(sqlite())),
            "finished-rounds": lambda: finished_rounds.many_against_few(sqlite),
            "workspaces": lambda: workspaces.load_test(server.create_database),
        }
        if not parts.keys() >= set(wanted):
            sys.exit(f"The parts are: {', '.join(parts)}.")
        for name in wanted or parts:
            began = time.monotonic()
            yield from parts[name]()
            print(f"     ({name} took {time.monotonic() - began:.0f} s)", flush=True)


if __name__ == "__main__":
    with TemporaryDirectory(prefix="peershare-") as scratch:
        sys.exit(report(ratios(Path(scratch), sys.argv[1:])))
