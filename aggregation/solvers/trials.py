"""The solvers of `mpdam`, bare of all checks, so that a study can count and time them. Each W is column-stochastic."""

from collections.abc import Sequence

import numpy as np

from aggregation.arrays import Floats, Mask
from aggregation.solvers.batched import iteration as batched
from aggregation.solvers.chain import HYBRID, OPTIMISERS, Search
from aggregation.solvers.equations import Multiplicative
from aggregation.solvers.iteration import DIA_STEPS, iterate

__all__ = ["HYBRID", "OPTIMISERS", "dia_solves_each", "run_dia", "solves"]


def dia_solves_each(stack: Floats) -> Mask:
    logs = batched.stacked_logs(stack)
    return batched.iterate(logs, batched.gaip(logs), DIA_STEPS).settled


def run_dia(W: Floats) -> None:
    """As in the paper, a DIA that cycles uses up all its steps."""
    equation = Multiplicative(W.T)
    iterate(equation.step, equation.start(), max_steps=DIA_STEPS, spot_cycles=False)


def solves(W: Floats, solvers: Sequence[str]) -> bool:
    """Whether any of these, tried in turn, finds the shares."""
    return Search(Multiplicative(W.T), np.arange(len(W))).solve(solvers) is not None
