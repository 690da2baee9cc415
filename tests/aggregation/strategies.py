"""Opinions for property tests, and the methods' equations written out as plainly as possible."""

import numpy as np
import pytest
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

NAN = np.nan
MEANS = ("apdam", "mpdam", "aaip", "gaip")
# For long searches: `make test` runs the default method, and `make test-all` all four.
DEFAULT_MEAN_FIRST = (MEANS[0], *(pytest.param(method, marks=pytest.mark.slow) for method in MEANS[1:]))

# Round numbers bring out ties, and the floats between them everything else.
scores = st.sampled_from([1.0, 2.0, 3.0, 9.0]) | st.floats(1, 9)


def vectors(n):
    return arrays(float, n, elements=scores, fill=st.nothing())


def matrices(least=2, most=6):
    return st.integers(least, most).flatmap(lambda n: vectors((n, n)))


@st.composite
def gaps(draw, n):
    """Where W has no opinion. The first two raters have none, so all stay linked, even without self-ratings."""
    missing = draw(arrays(bool, (n, n), fill=st.nothing())) | draw(arrays(bool, n))
    missing[:, :2] = False
    return missing


@st.composite
def matrices_with_gaps(draw, least=3, most=6):
    W = draw(matrices(least, most))
    return np.where(draw(gaps(len(W))), NAN, W)


def spiky_matrix(rng, n):
    return np.maximum(rng.dirichlet(np.full(n, 0.2), n).T, 1e-6)


def residual(W, shares, method):
    """max |F(p) − p|, with each gap filled by the rule that silence is agreement."""
    filled = np.tile(shares[:, None], len(W))
    for rater, column in enumerate(np.transpose(W)):
        rated = ~np.isnan(column)
        filled[rated, rater] = column[rated] / column[rated].sum() * shares[rated].sum()
    voices = shares if method in ("apdam", "mpdam") else np.full(len(W), 1 / len(W))
    mean = filled @ voices if method in ("apdam", "aaip") else np.prod(filled**voices, axis=1)
    return np.abs(mean / mean.sum() - shares).max()


@st.composite
def any_ballot(draw, n):
    """Any ballot: silent, with gaps, in two parts, or with wild scores and zeros."""
    scores = draw(vectors(n)) ** draw(st.sampled_from([1, 10]))
    scores[draw(st.integers(0, n - 1))] *= draw(st.sampled_from([1, 0]))
    part = draw(arrays(int, n, elements=st.sampled_from([0, 0, 0, 1, 2]), fill=st.nothing()))
    return [np.where(part == number, scores, NAN) for number in range(draw(st.sampled_from([2, 2, 1, 1, 0])))]
