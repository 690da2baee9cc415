"""The sparse opinion matrix, and the derivatives that are worked out on it, against plain dense arithmetic."""

import numpy as np
import pytest

from aggregation import sparse
from aggregation.methods.least_squares import LeastSquares
from aggregation.opinion_matrix import opinion_matrix
from aggregation.solvers.equations import Equation
from aggregation.solvers.gap_equations import AdditiveWithGaps, MultiplicativeWithGaps
from tests.aggregation.strategies import NAN

BY_RATER = [
    [[4, 1, NAN, NAN, NAN], [NAN, NAN, 2, 3, 9]],
    [],
    [[1, 2, 3, 4, 5]],
    [[NAN, 7, NAN, 1, NAN], [2, NAN, NAN, NAN, 5]],
    [[3, NAN, 1, NAN, 2]],
]


def read(by_rater=BY_RATER, self_ratings=True):
    return opinion_matrix(by_rater, self_ratings=self_ratings)[0]


def use_sparse_products(monkeypatch):
    monkeypatch.setattr(sparse.Pattern, "is_sparse", True)


def test_sparse_products_equal_dense_ones(monkeypatch):
    use_sparse_products(monkeypatch)
    matrix, points = read(), np.arange(10.0).reshape(2, 5)
    product = matrix.pattern.for_products(matrix.values)
    assert (points @ product.T) @ product == pytest.approx(points @ matrix.opinions.T @ matrix.opinions)
    crossed = matrix.pattern.cross_product(matrix.values, np.log(matrix.values))
    assert crossed == pytest.approx(matrix.opinions.T @ matrix.logs())


@pytest.mark.parametrize("voices", [None, np.array([0.1, 0.2, 0.3, 0.15, 0.25])], ids=["shares", "fixed"])
@pytest.mark.parametrize("form", [AdditiveWithGaps, MultiplicativeWithGaps, LeastSquares])
def test_each_jacobian_by_hand_equals_the_numerical_one(form, voices, monkeypatch):
    point = np.log([0.3, 0.05, 0.2, 0.4, 0.15])
    numerical = Equation.jacobian(form(read(), voices), point)
    assert form(read(), voices).jacobian(point) == pytest.approx(numerical, abs=1e-12)
    use_sparse_products(monkeypatch)
    assert form(read(), voices).jacobian(point) == pytest.approx(numerical, abs=1e-12)


@pytest.mark.parametrize(
    ("derived", "expected"),
    [
        (read().without_self_ratings(), read(self_ratings=False)),
        (read().without_raters([0, 4]), read([[], *BY_RATER[1:4], []])),
    ],
    ids=["self-ratings", "raters"],
)
def test_leaving_something_out_of_the_matrix_equals_reading_the_ballots_without_it(derived, expected):
    assert derived.raters.tolist() == expected.raters.tolist()
    assert derived.opinions == pytest.approx(expected.opinions)
