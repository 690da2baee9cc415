"""The paper's hybrid: try cheap solvers first and costly ones after, and check every answer against the equation."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from aggregation.arrays import Floats, Indices
from aggregation.errors import AggregationError
from aggregation.solvers.canonical_order import class_means
from aggregation.solvers.continuation import Homotopy
from aggregation.solvers.equations import TOLERANCE, Equation
from aggregation.solvers.iteration import DIA_STEPS, NEARLY_SOLVED, Orbit, approach, iterate
from aggregation.solvers.newton import is_stable, solution_near

OPTIMISERS = ("nelder-mead", "annealing", "differential-evolution")
HYBRID = ("dia", "damped", "root", *OPTIMISERS)

APPROACH_STEPS = 200  # a round that needs more is probably cycling, and is left to the ordinary iteration

# Above these sizes, the solver would run for minutes.
MOST_MEMBERS = {"nelder-mead": 150, "differential-evolution": 100}


def can_finish(solver: str, members: int) -> bool:
    return members <= MOST_MEMBERS.get(solver, members)


def check_solver_size(solver: str, members: int) -> None:
    """Raise AggregationError if this solver would take too long for this many members."""
    if not can_finish(solver, members):
        raise AggregationError(
            f"The solver {solver!r} is for at most {MOST_MEMBERS[solver]} members, and would take minutes or more "
            f"for {members}. Use 'auto'."
        )


class Search:
    """The search for one equation's solution, in which the members of each class keep equal shares."""

    def __init__(self, equation: Equation, classes: Indices) -> None:
        self.equation = equation
        self.classes = classes
        self.has_ties = classes.max() + 1 < len(classes)
        self.start = self._tied(equation.start())

    def solve(self, solvers: Sequence[str]) -> tuple[Floats, str] | None:
        """The first solution that these solvers find, and the one that found it."""
        # A search may stray to where logarithms overflow. Such a point is never accepted.
        with np.errstate(all="ignore"):
            for solver in solvers:
                for guess in self._guesses(solver):
                    if (shares := self._checked(guess)) is not None:
                        return shares, solver
        return None

    def _checked(self, guess: Floats) -> Floats | None:
        if (shares := solution_near(self.equation, self._tied(guess))) is None:
            return None
        shares = self._tied(shares)
        return shares if self.equation.residual(shares) <= TOLERANCE else None

    def _guesses(self, solver: str) -> Iterator[Floats]:
        if solver == "dia":
            orbit = iterate(self._step, self.start, max_steps=DIA_STEPS)
            if orbit.settled:
                yield orbit.last
        elif solver == "damped":
            yield from self._damped_guesses()
        elif solver == "path":
            if (end := Homotopy(self.equation, self.start).follow()) is not None:
                yield end
        else:
            from aggregation.solvers import optimisers  # only now, since SciPy is slow to load

            if solver == "root":
                yield from optimisers.find_root(self.equation, self._damped_orbit.mean)
            else:
                searches = (optimisers.nelder_mead, optimisers.annealing, optimisers.differential_evolution)
                yield from searches[OPTIMISERS.index(solver)](self.equation, self.start)

    def _damped_guesses(self) -> Iterator[Floats]:
        equation = self.equation
        if equation.converges_slowly:
            rough = approach(equation, self.start, APPROACH_STEPS, self._tied)
            close = np.abs(equation.log_residuals(np.log(rough))).max() <= NEARLY_SOLVED
            if close and (shares := self._checked(rough)) is not None and is_stable(equation, shares):
                yield shares
        # With gaps, iteration often runs out of steps close to the solution, so its last point is worth a try.
        if self._damped_orbit.settled or not equation.residual_suffices:
            yield self._damped_orbit.last

    @cached_property
    def _damped_orbit(self) -> Orbit:
        return iterate(self._step, self.start, max_steps=self.equation.damped_steps, damped=True)

    def _step(self, shares: Floats) -> Floats:
        return self._tied(self.equation.step(shares))

    def _tied(self, shares: Floats) -> Floats:
        """Equal within each class again, so that rounding errors cannot grow into a difference."""
        return class_means(shares, self.classes) if self.has_ties else shares
