"""The few sparse-matrix operations that the solvers need.

A round of 300 can have 7,000 opinions of two or three members each, so a dense matrix of them is nearly all zeros.
`scipy.sparse` would do, but importing it takes longer than counting such a round.
"""

from dataclasses import dataclass
from typing import cast

import numpy as np

from aggregation.arrays import Floats, Indices

# A dense product is faster up to about this many cells, plus this many for each stored entry.
DENSE_CELLS, DENSE_CELLS_PER_ENTRY = 20_000, 16


@dataclass(frozen=True, eq=False)
class Pattern:
    """Where a matrix has entries, sorted by row and then by column. An array of one value for each entry fills it."""

    rows: Indices
    columns: Indices
    shape: tuple[int, int]

    @property
    def is_sparse(self) -> bool:
        return self.shape[0] * self.shape[1] > DENSE_CELLS + DENSE_CELLS_PER_ENTRY * len(self.rows)

    def dense(self, values: Floats | float) -> Floats:
        """The matrix, or a stack of them if `values` has leading axes."""
        matrix = np.zeros((*np.shape(values)[:-1], *self.shape), dtype=np.result_type(values, float))
        matrix[..., self.rows, self.columns] = values
        return matrix

    def for_products(self, values: Floats) -> Floats:
        """The matrix in whichever form multiplies faster. Use it only as in `vectors @ m` and `vectors @ m.T`."""
        if self.is_sparse:
            return cast(Floats, _SparseMatrix(self.rows, self.columns, values, self.shape))
        return self.dense(values)

    def cross_product(self, left: Floats | float, right: Floats | float) -> Floats:
        """`dense(left).T @ dense(right)`: for each two columns, the sum of products over the rows that hold both."""
        if not self.is_sparse or np.ndim(left) > 1:
            return self.dense(left).swapaxes(-1, -2) @ self.dense(right)
        left, right = np.broadcast_to(left, self.rows.shape), np.broadcast_to(right, self.rows.shape)
        width = self.shape[1]
        product = np.zeros(width * width)
        # Each pass pairs every entry with the next one of its row, starting from the row's first.
        sizes = np.bincount(self.rows)
        row_ends = sizes.cumsum()[self.rows]
        entries, partners = np.arange(len(self.rows)), row_ends - sizes[self.rows]
        while len(entries):
            np.add.at(product, self.columns[entries] * width + self.columns[partners], left[entries] * right[partners])
            in_row = partners + 1 < row_ends[entries]
            entries, partners = entries[in_row], partners[in_row] + 1
        return product.reshape(width, width)


@dataclass(frozen=True, eq=False)
class _SparseMatrix:
    rows: Indices
    columns: Indices
    values: Floats
    shape: tuple[int, int]

    __array_ufunc__ = None  # makes NumPy leave `array @ self` to __rmatmul__

    @property
    def T(self) -> "_SparseMatrix":  # noqa: N802 (NumPy's name)
        return _SparseMatrix(self.columns, self.rows, self.values, (self.shape[1], self.shape[0]))

    def __rmatmul__(self, vectors: Floats) -> Floats:
        if vectors.ndim > 1:
            return np.array([vector @ self for vector in vectors])
        return cast(Floats, np.bincount(self.columns, vectors.take(self.rows) * self.values, self.shape[1]))
