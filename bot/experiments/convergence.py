"""The paper's Monte Carlo study: how often DIA solves `mpdam`, and what the hybrid costs."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from aggregation import solver_trials
from bot.experiments.matrices import Floats, Sampler, random_matrices

SIZES = range(2, 11)
PAPER_SUCCESS_RATES = {2: 0.92515, 5: 0.97576, 6: 0.99, 10: 0.99998}  # at 6 it says "a bit over 1%" fail
BLOCK = 5_000  # matrices held at once, which bounds the memory
SUCCESSES_TIMED_PER_FAILURE = 20  # a success is that much quicker to time


@dataclass(frozen=True)
class Timings:
    """Mean processor seconds, which other programs barely affect, for one matrix on which DIA fails."""

    dia: float
    optimisers: dict[str, float]
    cheap_fallbacks: float  # Peershare's whole hybrid, with its own attempt at DIA
    unsolved: int  # runs, of any of the above but DIA, that found no solution


@dataclass(frozen=True)
class SizeResult:
    members: int
    matrices: int
    failures: int
    success_seconds: float | None  # DIA's mean where it succeeds; None if it never did
    on_failure: Timings | None  # None if DIA never failed

    @property
    def success_rate(self) -> float:
        return 1 - self.failures / self.matrices

    @property
    def expected_seconds(self) -> float:
        """The paper's ET(n): DIA, and after a failure the mean of the three optimisers."""
        failed = self.on_failure
        return self._expected(failed.dia + fmean(failed.optimisers.values()) if failed else 0)

    @property
    def expected_seconds_with_cheap_fallbacks(self) -> float:
        return self._expected(self.on_failure.cheap_fallbacks if self.on_failure else 0)

    def _expected(self, failure_seconds: float) -> float:
        return self.success_rate * (self.success_seconds or 0) + (1 - self.success_rate) * failure_seconds


def study_size(
    members: int,
    matrices: int,
    *,
    sampler: Sampler,
    seed: int,
    timed: int,
    advance: Callable[[int], object] = lambda matrices: None,
) -> SizeResult:
    """Run DIA on every matrix, in blocks. Then time the solvers, matrix by matrix, on the first `timed` failures."""
    rng = np.random.default_rng([seed, members])
    failures = 0
    solved: list[Floats] = []
    failed: list[Floats] = []
    for first in range(0, matrices, BLOCK):
        block = random_matrices(rng, sampler, min(BLOCK, matrices - first), members)
        settled = solver_trials.dia_solves_each(block)
        failures += int((~settled).sum())
        solved.extend(block[np.flatnonzero(settled)[: timed * SUCCESSES_TIMED_PER_FAILURE - len(solved)]])
        failed.extend(block[np.flatnonzero(~settled)[: timed - len(failed)]])
        advance(len(block))
    return SizeResult(
        members, matrices, failures, _dia_seconds(solved) if solved else None, _timings(failed) if failed else None
    )


def _dia_seconds(matrices: Sequence[Floats]) -> float:
    began = time.thread_time()
    for W in matrices:
        solver_trials.run_dia(W)
    return (time.thread_time() - began) / len(matrices)


def _timings(failed: Sequence[Floats]) -> Timings:
    solver_trials.solves(failed[0], solver_trials.OPTIMISERS)  # or loading SciPy would count as a solver's time
    runs = {optimiser: _search_seconds(failed, [optimiser]) for optimiser in solver_trials.OPTIMISERS}
    hybrid_seconds, hybrid_unsolved = _search_seconds(failed, solver_trials.HYBRID)
    return Timings(
        _dia_seconds(failed),
        {optimiser: seconds for optimiser, (seconds, _) in runs.items()},
        hybrid_seconds,
        hybrid_unsolved + sum(unsolved for _, unsolved in runs.values()),
    )


def _search_seconds(matrices: Sequence[Floats], solvers: Sequence[str]) -> tuple[float, int]:
    """The mean time, and how many matrices stayed unsolved."""
    began = time.thread_time()
    unsolved = sum(not solver_trials.solves(W, solvers) for W in matrices)
    return (time.thread_time() - began) / len(matrices), unsolved
