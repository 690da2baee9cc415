"""The hybrid: cheap solvers first, dear ones after, and no answer accepted unchecked."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.solvers.canonical_order import class_means
from aggregation.solvers.continuation import Path
from aggregation.solvers.equations import TOLERANCE, Equation
from aggregation.solvers.iteration import DIA_STEPS, Orbit, iterate
from aggregation.solvers.newton import refine

OPTIMISERS = ("nelder-mead", "annealing", "differential-evolution")
HYBRID = ("dia", "damped", "root", *OPTIMISERS)

PROBE_STEPS = 1_000
PROBE_BUDGET = 400  # starts times members: every rater of up to 20, and the strongest few of more
SAME_SOLUTION = 1e-6


class Search:
    """The search for one equation's solution, in which the members of each class keep equal shares."""

    def __init__(self, equation: Equation, classes: Indices) -> None:
        self.equation = equation
        self.classes = classes
        self.has_ties = classes.max() + 1 < len(classes)

    def solve(self, solvers: Sequence[str]) -> tuple[Floats, str] | None:
        """The first solution that these solvers find, and the one that found it."""
        # A search may stray to where logarithms overflow. Such a point is never accepted.
        with np.errstate(all="ignore"):
            for solver in solvers:
                for guess in self._guesses(solver):
                    shares = _accepted(self.equation, self._level(guess))
                    if shares is not None and self.equation.residual(self._level(shares)) <= TOLERANCE:
                        return self._level(shares), solver
        return None

    def _guesses(self, solver: str) -> Iterator[Floats]:
        start = self._level(self.equation.start())
        if solver == "dia":
            orbit = iterate(self._step, start, max_steps=DIA_STEPS)
            if orbit.settled:
                yield orbit.last
        elif solver == "damped":
            # With gaps a slow crawl is usual, and Newton's method finishes it.
            if self._damped_orbit.settled or not self.equation.residual_suffices:
                yield self._damped_orbit.last
        elif solver == "path":
            if (end := Path(self.equation, start).end()) is not None:
                yield end
        else:
            from aggregation.solvers import optimisers

            if solver == "root":
                yield from optimisers.find_root(self.equation, self._damped_orbit.mean)
            else:
                searches = (optimisers.nelder_mead, optimisers.annealing, optimisers.differential_evolution)
                yield from searches[OPTIMISERS.index(solver)](self.equation, start)

    @cached_property
    def _damped_orbit(self) -> Orbit:
        start = self._level(self.equation.start())
        return iterate(self._step, start, max_steps=self.equation.damped_steps, damped=True)

    def _step(self, shares: Floats) -> Floats:
        return self._level(self.equation.step(shares))

    def _level(self, shares: Floats) -> Floats:
        return class_means(shares, self.classes) if self.has_ties else shares


def has_another_solution(equation: Equation, shares: Floats, raters: Indices) -> bool:
    """Whether a start at which one rater holds nearly everything leads to other shares."""
    raters = np.unique(raters)
    strongest = raters[np.argsort(-shares[raters], kind="stable")[: max(PROBE_BUDGET // len(shares), 2)]]
    starts = 0.99 * np.eye(len(shares))[strongest] + 0.01 * equation.equal_shares
    with np.errstate(all="ignore"):
        for end in iterate(equation.step, starts, max_steps=PROBE_STEPS, damped=True).last:
            if np.abs(end - shares).max() > SAME_SOLUTION:
                other = _accepted(equation, end)
                if other is not None and np.abs(other - shares).max() > SAME_SOLUTION:
                    return True
    return False


def _accepted(equation: Equation, guess: Floats) -> Floats | None:
    """The solution at or near `guess`, if there is one."""
    if not equation.newton_is_affordable:
        return guess if equation.residual(guess) <= TOLERANCE else None
    if equation.residual_suffices and equation.residual(guess) <= TOLERANCE:
        refined = refine(equation, guess)
        # Where two solutions merge, Newton's method fails or leaps, and the guess is the better answer.
        return guess if refined is None or np.abs(refined - guess).max() > SAME_SOLUTION else refined
    refined = refine(equation, guess)
    return refined if refined is not None and equation.residual(refined) <= TOLERANCE else None
