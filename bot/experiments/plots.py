"""The paper's three plots, from the convergence study."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter

from aggregation import solver_trials
from bot.experiments.convergence import PAPER_SUCCESS_RATES, SizeResult


def save_plots(results: Sequence[SizeResult], folder: Path) -> list[Path]:
    paths = []
    for name, draw in (("success", _success), ("solvers", _solver_times), ("hybrid", _hybrid_time)):
        figure = Figure(figsize=(6.4, 3.6), layout="constrained")
        axes = figure.subplots()
        draw(axes, results)
        axes.set(xlabel="members", xticks=[result.members for result in results])
        axes.yaxis.set_major_formatter(FormatStrFormatter("%g"))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        figure.legend(loc="outside lower center", ncols=3, frameon=False)
        paths.append(folder / f"convergence-{name}.png")
        figure.savefig(paths[-1], dpi=100)
    return paths


def _success(axes: Axes, results: Sequence[SizeResult]) -> None:
    _line(axes, {result.members: 100 * result.success_rate for result in results}, "measured", "o")
    axes.plot(list(PAPER_SUCCESS_RATES), [100 * rate for rate in PAPER_SUCCESS_RATES.values()], "D", label="the paper")
    axes.set(title="How often DIA solves mpdam", ylabel="% of matrices")


def _solver_times(axes: Axes, results: Sequence[SizeResult]) -> None:
    solved = {result.members: 1000 * result.success_seconds for result in results if result.success_seconds}
    failed = {result.members: result.on_failure for result in results if result.on_failure}
    _line(axes, solved, "DIA, solved", "o")
    _line(axes, {members: 1000 * timings.dia for members, timings in failed.items()}, "DIA, failed", "x")
    for name, marker in zip(solver_trials.OPTIMISERS, "s^v", strict=True):
        _line(axes, {members: 1000 * timings.optimisers[name] for members, timings in failed.items()}, name, marker)
    _line(axes, {members: 1000 * timings.cheap_fallbacks for members, timings in failed.items()}, "Peershare", "D")
    axes.set(title="Mean time for one matrix", ylabel="milliseconds", yscale="log")


def _hybrid_time(axes: Axes, results: Sequence[SizeResult]) -> None:
    _line(axes, {result.members: 1000 * result.expected_seconds for result in results}, "the paper's hybrid", "o")
    cheap = {result.members: 1000 * result.expected_seconds_with_cheap_fallbacks for result in results}
    _line(axes, cheap, "Peershare", "D")
    axes.set(title="Expected time for one matrix", ylabel="milliseconds", yscale="log")


def _line(axes: Axes, points: dict[int, float], label: str, marker: str) -> None:
    axes.plot(list(points), list(points.values()), marker=marker, markersize=5, label=label)
