"""Random matrices of opinions. The paper names no sampler, and DIA's success rate depends on it."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Sampler = Literal["dirichlet", "uniform"]


def random_matrices(rng: np.random.Generator, sampler: Sampler, count: int, members: int) -> Floats:
    """(count, members, members), each column summing to 1: even over all splits, or from uniform scores."""
    shape = (count, members, members)
    scores = rng.standard_exponential(shape) if sampler == "dirichlet" else rng.random(shape)
    scores /= scores.sum(axis=1, keepdims=True)
    return scores
