"""The mathematics against its targets: `python -m benchmarks.mathematics`. Exits with 1 on a miss.

Times are processor time, which other programs barely affect. Set OPENBLAS_NUM_THREADS=1, or idle threads add to it.
"""

import sys
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import combinations, product
from time import process_time

import ahpy
import numpy as np

from aggregation import aggregate, aggregate_many, consistency, priorities
from aggregation.arrays import Floats
from aggregation.methods.shares import METHODS, aggregate_opinions
from aggregation.pairwise.answers import Answer, comparison_matrix, opinions
from benchmarks.baselines import plain_dia, plain_impartial
from benchmarks.ratio import Ratio, report, times
from bot.experiments.ballots import EXTREMES, random_ballots
from bot.experiments.convergence import SIZES, study_size
from bot.experiments.matrices import Sampler, random_matrices

MATRICES = 10_000
REPEATS = 5
MILD = (0.5, 0.8, 1, 1.25, 2)


def many_matrices(sampler: Sampler) -> Ratio:
    """Both sides get only the matrices on which the loop settles. Each time is the best of three, taken in turns."""
    batched, looped = [], []
    for n in SIZES:
        stack = random_matrices(np.random.default_rng(n), sampler, MATRICES, n)
        plain = {place: found for place, W in enumerate(stack) if (found := plain_dia(W)) is not None}
        stack = stack[list(plain)]
        shares = aggregate_many(stack)
        following = np.prod(stack ** shares[:, None, :], axis=2)
        require_close(following / following.sum(axis=1, keepdims=True), shares, 1e-10)
        require_close(shares, np.array(list(plain.values())), 1e-6)
        own, other = np.min([_batch_and_loop_seconds(stack) for _ in range(3)], axis=0)
        batched.append(own)
        looped.append(other)
    by_size = ", ".join(f"{other / own:.0f}" for other, own in zip(looped, batched, strict=True))
    return Ratio(
        f"aggregate_many, {sampler} matrices, against a DIA loop where it settles",
        sum(looped) / sum(batched),
        100,
        f"{times(sum(batched), sum(looped))}; for n = 2 to 10: {by_size}",
    )


def _batch_and_loop_seconds(stack: Floats) -> tuple[float, float]:
    began = process_time()
    aggregate_many(stack)
    between = process_time()
    for W in stack:
        plain_dia(W)
    return between - began, process_time() - between


def one_ballot(pairs: int, target: float) -> Ratio:
    """Both sides start from the answers, and end with eigenvector priorities and a consistency ratio."""
    n = 12
    rng = np.random.default_rng(pairs)
    truth = rng.dirichlet(np.full(n, 3))
    # A ring and its diameters first: 18 pairs, three for each member, as a ballot would ask.
    ordered = sorted(combinations(range(n), 2), key=lambda pair: pair[1] - pair[0] not in (1, n // 2, n - 1))
    answers = [Answer(a, b, truth[a] / truth[b] * rng.lognormal(0, 0.3)) for a, b in ordered[:pairs]]
    comparisons = {(str(a), str(b)): ratio for a, b, ratio in answers}

    def ours() -> tuple[Floats, float | None]:
        matrix = comparison_matrix(answers, range(n))
        return priorities(matrix, "evm"), consistency(matrix).ratio

    def theirs() -> dict[str, float]:
        return dict(ahpy.Compare("ballot", comparisons, random_index="saaty").target_weights)

    weights = theirs()
    require_close(ours()[0], np.array([weights[str(member)] for member in range(n)]), 2e-3)
    own, other = seconds(ours), seconds(theirs)
    return Ratio(
        f"priorities and consistency, {pairs} pairs of 12, against AHPy", other / own, target, times(own, other)
    )


def impartial_round() -> Ratio:
    W = random_matrices(np.random.default_rng(0), "dirichlet", 1, 20)[0]
    require_close(aggregate(W, "impartial").shares, plain_impartial(W), 1e-12)
    own, other = seconds(lambda: aggregate(W, "impartial")), seconds(lambda: plain_impartial(W))
    return Ratio("impartial, 20 members, against a loop over the sets", other / own, 10, times(own, other))


def largest_round() -> Ratio:
    """From answers to shares, warnings included. With fewer ballots than these, someone is usually cut off.

    The yardstick is `aaip`, which reads the same ballots and then needs no search, only a linear solve.
    """
    taken: dict[str, list[float]] = {method: [] for method in METHODS if method != "impartial"}
    for seed, (ballots, scale, cannot_judge) in enumerate(product((60, 100, 150), (MILD, EXTREMES), (0, 0.2, 0.4))):
        answers = random_ballots(np.random.default_rng(seed), 150, ballots, scale, cannot_judge)
        for method, found in taken.items():
            began = process_time()
            aggregate_opinions([opinions(ballot, 150) for ballot in answers], method)
            found.append(process_time() - began)
    detail = ", ".join(f"{method} {np.median(found):.2f} and {max(found):.2f}" for method, found in taken.items())
    return Ratio(
        "the slowest count of 150 members, against the slowest by aaip",
        max(map(max, taken.values())) / max(taken["aaip"]),
        10,
        f"seconds, median and most: {detail}",
        at_most=True,
    )


def study_memory() -> Ratio:
    """Counts what the study allocates, arrays included. The process's size would hide growth behind its libraries."""

    def peak(matrices: int) -> int:
        tracemalloc.start()
        for n in SIZES:
            study_size(n, matrices, sampler="dirichlet", seed=0, timed=1)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    study_size(2, 200, sampler="dirichlet", seed=0, timed=1)  # loads SciPy, which neither run should pay for
    tenth, full = peak(10_000), peak(100_000)
    detail = f"{full / 1e6:.1f} MB against {tenth / 1e6:.1f} MB"
    return Ratio("peak memory of the full study, against a tenth of it", full / tenth, 1.5, detail, at_most=True)


def seconds(work: Callable[[], object]) -> float:
    """The best of several runs, each of a fifth of a second or more."""
    timer = timeit.Timer(work, timer=process_time)
    calls, first = timer.autorange()
    return min(first, *timer.repeat(REPEATS - 1, calls)) / calls


def require_close(ours: Floats, theirs: Floats, tolerance: float) -> None:
    if not (gap := np.abs(ours - theirs).max()) <= tolerance:
        sys.exit(f"The answers differ by {gap:g}, over {tolerance:g}, so their times cannot be compared.")


def ratios() -> Iterator[Ratio]:
    yield many_matrices("dirichlet")
    yield many_matrices("uniform")
    yield one_ballot(66, target=2)
    yield one_ballot(18, target=1_000)
    yield impartial_round()
    yield largest_round()
    yield study_memory()


if __name__ == "__main__":
    sys.exit(report(ratios()))
