"""The studies' results as tables for a terminal of 80 columns."""

from collections.abc import Mapping, Sequence

from rich import box
from rich.table import Table

from aggregation.solvers.chain import OPTIMISERS
from bot.experiments.convergence import PAPER_SUCCESS_RATES, SizeResult
from bot.experiments.gaps import Answering, Tally
from bot.experiments.manipulation import Misallocation, Team

NOT_MEASURED = "-"


def success_table(results: Sequence[SizeResult]) -> Table:
    table = _table(
        "DIA's success, and the expected milliseconds for one matrix",
        ["n", "failed", "solved", "in the paper", "paper's hybrid", "Peershare"],
    )
    for result in results:
        paper = PAPER_SUCCESS_RATES.get(result.members)
        table.add_row(
            str(result.members),
            f"{result.failures:,}",
            f"{result.success_rate:.3%}",
            f"{100 * paper:g}%" if paper else NOT_MEASURED,
            _milliseconds(result.expected_seconds),
            _milliseconds(result.expected_seconds_with_cheap_fallbacks),
        )
    return table


def solver_table(results: Sequence[SizeResult]) -> Table:
    table = _table(
        "Mean milliseconds for one matrix",
        ["n", "DIA,\nsolved", "DIA,\nfailed", *(name.replace("-", "-\n") for name in OPTIMISERS), "Peershare"],
    )
    for result in results:
        failed = result.on_failure
        seconds = [failed.dia, *failed.optimisers.values(), failed.cheap_fallbacks] if failed else [None] * 5
        table.add_row(str(result.members), *map(_milliseconds, [result.success_seconds, *seconds]))
    unsolved = sum(result.on_failure.unsolved for result in results if result.on_failure)
    table.caption = (
        f"The last five columns are timed where DIA fails. Fallback runs that found no solution: {unsolved}."
    )
    return table


def manipulation_table(results: Mapping[Team, Mapping[str, Misallocation]]) -> Table:
    table = _table("Percent of the pot in the wrong hands", ["team", *next(iter(results.values()))])
    table.columns[0].justify = "left"
    for team, by_method in results.items():
        table.add_row(team.value, *(f"{100 * found.mean:.1f}" for found in by_method.values()))
    error = max(found.standard_error for by_method in results.values() for found in by_method.values())
    table.caption = f"Informed: bigger contributors know more. Standard errors are up to {100 * error:.2f}."
    return table


def gaps_table(results: Mapping[tuple[Answering, int], Tally]) -> Table:
    table = _table(
        "Rounds with gaps",
        ["answers", "members", "linked", "unsolved", "mpdam by\nleast squares", "gaip by\nleast squares"],
    )
    table.columns[0].justify = "left"
    for (answering, members), tally in results.items():
        counts = (members, tally.linked, tally.unsolved, tally.least_squares["mpdam"], tally.least_squares["gaip"])
        table.add_row(answering.value, *(f"{count:,}" for count in counts))
    table.caption = "Linked: no one is cut off. Unsolved: by apdam, mpdam, aaip or gaip."
    return table


def _table(title: str, headings: Sequence[str]) -> Table:
    table = Table(title=title, box=box.SIMPLE_HEAD, title_justify="left", caption_justify="left", padding=(0, 0, 0, 1))
    for heading in headings:
        table.add_column(heading, justify="right")
    return table


def _milliseconds(seconds: float | None) -> str:
    if seconds is None:
        return NOT_MEASURED
    return f"{1000 * seconds:.2f}" if seconds < 0.01 else f"{1000 * seconds:.0f}"
