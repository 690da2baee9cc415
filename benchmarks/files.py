"""`peershare aggregate` against its targets: `python -m benchmarks.files`. Exits with 1 on a miss.

Each run is a process of its own. Times are processor time, and memory is the peak resident size, as Linux
reports it.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import chain, combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from benchmarks.ratio import Ratio, report, times
from tests.support.workbooks import HOSTILE

PAIRS = 28
REPEATS = 3
LARGEST_ERROR = 0.05  # of the pot; the answers are noisy
MOST_SECONDS, MOST_MEGABYTES = 5, 300  # for a workbook that is made to be costly

# Loading Python and the libraries takes as long for any file, and would hide how the work itself grows.
_MEASURED_RUN = """
import re, sys, time
import bot.cli.report.chart, bot.cli.report.counting, bot.cli.report.printing, bot.files.reading
from bot.cli.main import app
loaded = time.process_time()
app(["aggregate", sys.argv[1], "--format", "json"], standalone_mode=False)
total = time.process_time()
peak = re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
print(total, total - loaded, peak, file=sys.stderr)
"""


class Cost(NamedTuple):
    seconds: float
    work_seconds: float  # without the start
    kilobytes: float


def write_pairs(path: Path, members: int, pairs: int, among: int) -> dict[str, float]:
    """Each rater compares random pairs among so many random colleagues. Returns the true shares."""
    rng = np.random.default_rng(members)
    truth = rng.dirichlet(np.full(members, 8))
    lines = ["rater,a,b,ratio"]
    for rater in range(members):
        possible = list(combinations(rng.choice(members, among, replace=False).tolist(), 2))
        for a, b in (possible[index] for index in rng.choice(len(possible), pairs, replace=False)):
            lines.append(f"Tree {rater},Tree {a},Tree {b},{truth[a] / truth[b] * rng.lognormal(0, 0.1):.3f}")
    path.write_text("\n".join(lines))
    return {f"Tree {member}": share for member, share in enumerate(truth.tolist())}


def cost(members: int, pairs: int, among: int) -> Cost:
    """The least of a few runs, each of which must find the true shares."""
    with TemporaryDirectory() as folder:
        truth = write_pairs(path := Path(folder, "pairs.csv"), members, pairs, among)
        command = [sys.executable, "-c", _MEASURED_RUN, str(path)]
        runs = [subprocess.run(command, capture_output=True, text=True, check=True) for _ in range(REPEATS)]
    for run in runs:
        shares = json.loads(run.stdout)["shares"]
        if sum(abs(shares[name] - share) for name, share in truth.items()) / 2 > LARGEST_ERROR:
            raise AssertionError(f"The shares of {members} members are wrong.")
    return Cost(*np.min([list(map(float, run.stderr.split()[-3:])) for run in runs], axis=0).tolist())


def workbook_ratios() -> Iterator[Ratio]:
    """Each is read or refused. Any other end, such as a crash, prints no cost, and so fails."""
    for kind, make in HOSTILE.items():
        with TemporaryDirectory() as folder:
            (path := Path(folder, "costly.xlsx")).write_bytes(make())
            run = subprocess.run(
                [sys.executable, "-c", _MEASURED_RUN, path], capture_output=True, text=True, check=True
            )
        seconds, _, kilobytes = map(float, run.stderr.split()[-3:])
        used = max(seconds / MOST_SECONDS, kilobytes / 1000 / MOST_MEGABYTES)
        detail = f"{'read' if run.stdout else 'refused'} in {seconds:.1f} s and {kilobytes / 1000:.0f} MB"
        yield Ratio(f"{kind}: against {MOST_SECONDS} s and {MOST_MEGABYTES} MB", used, 1, detail, at_most=True)


def ratios() -> Iterator[Ratio]:
    # Pairs from the whole team are the hard case: each ballot falls into many unlinked parts.
    small, large = cost(30, PAIRS, among=30), cost(300, PAIRS, among=300)
    work = f"300 members against 30, {PAIRS} pairs each"
    yield Ratio(f"{work}: time", large.seconds / small.seconds, 12, times(large.seconds, small.seconds), at_most=True)
    detail = times(large.work_seconds, small.work_seconds)
    yield Ratio(f"{work}: time without the start", large.work_seconds / small.work_seconds, 12, detail, at_most=True)
    detail = f"{large.kilobytes / 1000:.0f} MB against {small.kilobytes / 1000:.0f} MB"
    yield Ratio(f"{work}: peak memory", large.kilobytes / small.kilobytes, 2, detail, at_most=True)

    full = cost(300, 166, among=300)
    yield Ratio(
        "49,800 rows against 8,400, of 300 members: time for each row, without the start",
        (full.work_seconds / 166) / (large.work_seconds / PAIRS),
        1,
        f"{times(full.work_seconds, large.work_seconds)}; with the start, {full.seconds:.1f} s",
        at_most=True,
    )


if __name__ == "__main__":
    sys.exit(report(chain(ratios(), workbook_ratios())))
