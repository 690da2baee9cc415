"""The options, warnings and refusals of `aggregate`."""

import subprocess
import sys

import numpy as np
import pytest

from aggregation import AggregationError, aggregate
from aggregation.methods.shares import aggregate_opinions
from tests.aggregation.strategies import NAN

NAMES = ["Alder", "Birch", "Cedar"]
EVEN = np.ones((3, 3))


@pytest.mark.parametrize(("method", "share"), [("aaip", 0.298), ("apdam", 0.394), ("mpdam", 0.351)])
def test_the_result_says_how_much_a_self_promoter_moved_once_it_is_over_half_an_equal_share(method, share):
    W = np.ones((5, 5))
    W[0, 0] = 9
    result = aggregate(W, method, names=[*NAMES, "Dogwood", "Elm"])
    assert result.shares[0] == pytest.approx(share, abs=1e-3)
    if share - 0.2 > 0.1:
        assert result.moved_by_self_ratings == pytest.approx(share - 0.2, abs=1e-3)
    else:
        assert result.moved_by_self_ratings is None
    assert result.own_gain == pytest.approx(share / 0.2 - 1, abs=5e-3)
    assert f"raised their own share by {result.own_gain:.0%}" in result.warnings[0]


def test_given_weights_are_the_voices_on_any_scale():
    W = [[1, 4], [1, 1]]
    assert aggregate(W, "aaip", weights=[2, 1]).shares == pytest.approx([0.6, 0.4])
    shares = aggregate(W, "gaip", weights=[10, 30]).shares
    assert shares[0] / shares[1] == pytest.approx(4**0.75)


def test_a_rater_with_no_weight_is_silent():
    assert aggregate([[1, 1, 9], [1, 1, 1], [2, 2, 1]], "gaip", weights=[1, 1, 0]).shares == pytest.approx(
        [0.25, 0.25, 0.5]
    )


def test_a_score_of_zero_counts_as_a_thousandth_of_the_largest_with_a_warning():
    result = aggregate([[1, 50, 1], [1, 20, 1], [1, 0, 1]], "gaip", names=NAMES)
    assert result.shares == pytest.approx(aggregate([[1, 50, 1], [1, 20, 1], [1, 0.05, 1]], "gaip").shares)
    assert result.warnings[0] == "The zeros from Birch together count as a thousandth of that rater's largest score."


def test_many_zeros_together_count_as_one_does():
    shares = aggregate(np.tile([[50.0]] + [[0.0]] * 20, 21), "aaip").shares
    assert shares[1:].sum() / shares[0] == pytest.approx(1e-3)


@pytest.mark.parametrize("others", [[0, 5], [0, 0]])
def test_a_dropped_self_rating_does_not_set_what_a_zero_counts_as(others):
    modest, vain = (np.column_stack([[own, *others], EVEN[1], EVEN[2]]) for own in (1, 1000))
    assert aggregate(modest, self_ratings=False).shares == pytest.approx(aggregate(vain, self_ratings=False).shares)


def test_a_lone_score_moves_nothing_and_its_rater_is_named():
    result = aggregate([[1, 1, NAN], [1, 1, 7], [1, 1, NAN]], names=NAMES)
    assert result.shares == pytest.approx(np.full(3, 1 / 3))
    assert "ballot of Cedar moves nothing" in result.warnings[0]


def test_huge_and_tiny_scales_are_as_good_as_any():
    assert aggregate([[1.5e308, 3e-320], [0.5e308, 1e-320]]).shares == pytest.approx([0.75, 0.25], abs=1e-3)


def test_masked_entries_are_gaps():
    W = np.ma.masked_equal([[1, 1, 99], [1, 1, 1], [1, 1, 1]], 99)
    assert aggregate(W).shares == pytest.approx(np.full(3, 1 / 3))


def test_the_callers_matrix_is_left_as_it_was_and_the_shares_cannot_be_changed():
    W = EVEN.copy()
    result = aggregate(W, self_ratings=False)
    assert (W == 1).all()
    with pytest.raises(ValueError, match="read-only"):
        result.shares[0] = 1


@pytest.mark.parametrize(
    ("W", "options", "cause"),
    [
        ([[1, 2, 3], [1, 2, 3]], {}, r"not \(2, 3\)"),
        ([[1]], {}, "2 or more"),
        ([[1, 2], [1]], {}, "rows of one length"),
        ([["a", "b"], ["c", "d"]], {}, "real numbers"),
        ([[1j, 1], [1, 1]], {}, "real numbers"),
        ([[1, 1, 1], [1, 1, -2], [1, 1, 1]], {"names": NAMES}, "from Cedar for Birch is -2"),
        ([[1, np.inf], [1, 1]], {}, "from member 1 for member 0 is inf"),
        ([[1, 0], [1, 0]], {}, "Every score from member 1 is 0"),
        ([[1, 1e-60], [1, 1]], {}, "Bring them closer"),
        (EVEN, {"method": "median"}, "no method 'median'. Choose from: apdam"),
        (EVEN, {"method": "mpdam", "solver": "linear"}, "no mpdam solver 'linear'"),
        (EVEN, {"solver": "eigenvector", "self_ratings": False}, "not linear"),
        (EVEN, {"weights": [1, 1, 1]}, "its own weights"),
        (EVEN, {"method": "aaip", "weights": [1, 1]}, "one weight for each"),
        (EVEN, {"method": "aaip", "weights": [1, -1, 1]}, "not negative"),
        (EVEN, {"names": ["Alder"]}, "1 names for 3 members"),
    ],
)
def test_bad_input_is_refused_with_its_cause(W, options, cause):
    with pytest.raises(AggregationError, match=cause):
        aggregate(W, **options)


@pytest.mark.parametrize(("parts", "cause"), [([[1, 1]], "3 entries"), ([[1, 1, NAN], [NAN, 1, 1]], "same member")])
def test_opinions_that_do_not_fit_together_are_refused(parts, cause):
    with pytest.raises(AggregationError, match=cause):
        aggregate_opinions([parts, [EVEN[0]], []])


def test_an_ordinary_round_loads_no_scipy():
    program = (
        "import sys, aggregation\n"
        "for method in ('apdam', 'mpdam'): aggregation.aggregate([[2, 1, 5], [3, 4, 1], [1, 2, 2]], method)\n"
        "print('scipy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"
