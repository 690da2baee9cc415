"""A pytest plugin that keeps `make mutants` within an hour.

Hundreds of tests pass through the commonest functions. So a mutant meets first the tests that killed its neighbours,
and counts as a survivor once it has lasted a few seconds. That can only lower the score.
"""

import os
import time
from collections import Counter
from pathlib import Path

MOST_TESTS, MOST_SECONDS = 60, 3
KILLS = Path("kills")  # a file for each module, with a line for each kill


def _mutated():
    """The module and the function. Both are empty while mutmut runs the tests on the code as it is."""
    name, is_mutant, _ = os.environ.get("MUTANT_UNDER_TEST", "").partition("__mutmut_")
    return name.rpartition(".")[::2] if is_mutant else ("", "")


def pytest_sessionstart(session):
    """mutmut names every test that reaches the function. Collecting them all would take longer than running a few."""
    module, function = _mutated()
    if not module:
        return
    log = KILLS / module
    kills = [line.split(" ", 1) for line in log.read_text().splitlines()] if log.exists() else []
    in_function, in_module = Counter(test for f, test in kills if f == function), Counter(test for _, test in kills)
    cases_so_far, place = Counter(), {}
    for test in session.config.args:
        is_near = any(word in module for word in Path(test.partition("::")[0]).stem.split("_")[1:])
        cases_so_far[name := test.partition("[")[0]] += 1
        place[test] = (-in_function[test], -in_module[test], not is_near, cases_so_far[name])
    session.config.args[:] = sorted(place, key=place.get)[:MOST_TESTS]


def pytest_runtest_protocol(item):
    if _mutated()[0] and time.process_time() > MOST_SECONDS:  # each mutant has a process of its own
        return True  # tells pytest that this test has been dealt with
    return None


def pytest_runtest_logreport(report):
    module, function = _mutated()
    if module and report.failed:
        KILLS.mkdir(exist_ok=True)
        with (KILLS / module).open("a") as log:
            log.write(f"{function} {report.nodeid}\n")
