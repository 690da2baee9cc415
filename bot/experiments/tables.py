"""The studies' results as tables for a terminal of 80 columns."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from rich import box
from rich.table import Table

from aggregation import solver_trials
from bot.experiments.convergence import PAPER_SUCCESS_RATES, SizeResult
from bot.experiments.dealt_rounds import METHODS, Study
from bot.experiments.gaps import Answering, Tally
from bot.experiments.manipulation import Misallocation, TeamKind
from bot.experiments.teams import Behaviour

NOT_MEASURED = "-"
DEALT_ROUNDS_LEGEND = """\
error          the part of the pot in the wrong hands
gain           the share of those who behave so, against their honest share
warned         the tables that warn of an own gain
overrating     all see themselves 1.5 times too high
uneven         all do that, each by a factor of their own around 1.5
self-promoter  one answers "9 times as much" for themselves, against anyone
pair           two do that for both of them
friends        two see both of them twice too high
own-squad      eight, or half of a smaller team, do that for all of them
all-equal      a quarter answer "About equal" throughout
silent         a quarter do not answer"""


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
        [
            "n",
            "DIA,\nsolved",
            "DIA,\nfailed",
            *(name.replace("-", "-\n") for name in solver_trials.OPTIMISERS),
            "Peershare",
        ],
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


def manipulation_table(results: Mapping[TeamKind, Mapping[str, Misallocation]]) -> Table:
    table = _table("Percent of the pot in the wrong hands", ["team", *next(iter(results.values()))])
    table.columns[0].justify = "left"
    for team, by_method in results.items():
        table.add_row(team.value, *(f"{100 * found.mean:.1f}" for found in by_method.values()))
    error = max(found.standard_error for by_method in results.values() for found in by_method.values())
    table.caption = f"Informed: bigger contributors know more. Standard errors are up to {100 * error:.2f}."
    return table


def dealt_rounds_table(study: Study) -> Table:
    figures = [f"{figure},\n{method}" for figure in ("error", "gain") for method in METHODS]
    table = _table(
        f"{study.members} members, with up to {study.most_questions} questions each",
        ["behaviour", *figures, "warned,\napdam", "stalled\ncounts"],
    )
    table.columns[0].justify = "left"
    if honest := study.outcomes.get(Behaviour.HONEST):
        covered = (f"{_mean(honest[method].covered, '.0%')} under {method}" for method in METHODS)
        table.caption = f"Honest shares within their margins: {', '.join(covered)}."
    for behaviour, by_method in study.outcomes.items():
        outcomes = [by_method[method] for method in METHODS]
        table.add_row(
            behaviour.value,
            *(_mean(found.misallocated, ".1%") for found in outcomes),
            *(_mean([gain - 1 for gain in found.gains], "+z.1%") for found in outcomes),
            _mean(by_method["apdam"].warned, ".1%"),
            f"{sum(found.stalled for found in outcomes):,}",
        )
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


def _mean(values: Sequence[float], spec: str) -> str:
    return format(fmean(values), spec) if values else NOT_MEASURED


def _milliseconds(seconds: float | None) -> str:
    if seconds is None:
        return NOT_MEASURED
    return f"{1000 * seconds:.2f}" if seconds < 0.01 else f"{1000 * seconds:.0f}"
