"""SciPy's root finder, and the paper's three global optimisers. Import this module only when one is needed.

Each yields its guesses at the shares, which the caller must check. All search over log shares, so that shares stay
positive, and all are seeded.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy import optimize

from aggregation.arrays import Floats, from_logs
from aggregation.solvers.equations import SMALLEST_SHARE, Equation

ATTEMPTS = 8
ROOT_BUDGET = 4_000  # evaluations times members: SciPy's own limit lets a large round fail for over a minute
GOOD_ENOUGH = 1e-10  # a squared residual small enough for Newton's method to take over
SEARCH_RADIUS = 15.0  # around the start, in log shares


def find_root(equation: Equation, start: Floats) -> Iterator[Floats]:
    """By Powell's hybrid method, and then by Levenberg and Marquardt's."""
    search = partial(optimize.root, equation.log_residuals, _logs(start), jac=equation.jacobian)
    evaluations = max(ROOT_BUDGET // len(start), 30)
    yield from_logs(search(method="hybr", options={"maxfev": evaluations}).x)
    yield from_logs(search(method="lm", options={"maxiter": evaluations}).x)


def nelder_mead(equation: Equation, start: Floats) -> Iterator[Floats]:
    centre = _logs(start)
    rng = np.random.default_rng(0)
    for attempt in range(ATTEMPTS):
        corner = centre + rng.normal(0, 3, len(start)) * (attempt > 0)
        simplex = np.vstack([corner, corner + np.eye(len(start))])
        found = optimize.minimize(
            _squared_residual(equation),
            corner,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "adaptive": True, "xatol": 1e-4, "fatol": GOOD_ENOUGH},
        )
        yield from_logs(found.x)


def annealing(equation: Equation, start: Floats) -> Iterator[Floats]:
    for seed in range(ATTEMPTS):
        found = optimize.dual_annealing(
            _squared_residual(equation),
            _bounds(start),
            x0=_logs(start),
            maxiter=200,
            rng=seed,
            callback=lambda _logs, value, _context: value <= GOOD_ENOUGH,
        )
        yield from_logs(found.x)


def differential_evolution(equation: Equation, start: Floats) -> Iterator[Floats]:
    for seed in range(ATTEMPTS):
        found = optimize.differential_evolution(
            _squared_residual(equation), _bounds(start), x0=_logs(start), maxiter=200, atol=1e-3, rng=seed
        )
        yield from_logs(found.x)


def _squared_residual(equation: Equation) -> Callable[[Floats], float]:
    """The paper's objective, with both sides normalised. Without the log scale, it is flat wherever shares are tiny."""

    def objective(log_shares: Floats) -> float:
        return float(np.nan_to_num(np.square(equation.log_residuals(log_shares)).sum(), nan=1e100, posinf=1e100))

    return objective


def _logs(shares: Floats) -> Floats:
    return np.log(np.maximum(shares, SMALLEST_SHARE))


def _bounds(start: Floats) -> optimize.Bounds:
    return optimize.Bounds(_logs(start) - SEARCH_RADIUS, np.minimum(_logs(start) + SEARCH_RADIUS, 1))
