"""`mpdam` for many complete matrices at once.

The batch is the last axis: `logs[j, i, b]` is rater j's log score for member i in matrix b, and `shares[i, b]`.
With matrices this small, only that layout gives NumPy long inner loops.
"""
