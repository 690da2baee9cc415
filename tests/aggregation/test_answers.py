from itertools import combinations

import numpy as np
import pytest

from aggregation import AggregationError, priorities
from aggregation.pairwise.answers import Answer, comparison_matrix, consistency_ratio, opinions, worst_answer
from tests.aggregation.strategies import NAN

CIRCLE = [Answer(0, 1, 2), Answer(1, 2, 2), Answer(2, 0, 9)]


def test_answers_make_a_reciprocal_matrix_with_gaps():
    expected = [[1, NAN, 0.25], [NAN, 1, NAN], [4, NAN, 1]]
    np.testing.assert_array_equal(comparison_matrix([Answer(2, 0, 4), Answer(0, 2, 0.25)], range(3)), expected)


def test_each_connected_part_is_an_opinion_of_its_own():
    found = opinions([Answer(0, 3, 3), Answer(4, 1, 1)], 5)
    np.testing.assert_allclose(found, [[0.75, NAN, NAN, 0.25, NAN], [NAN, 0.5, NAN, NAN, 0.5]])


@pytest.mark.parametrize("method", ["gmm", "evm"])
def test_parts_whose_members_are_interleaved_each_get_the_priorities_of_their_own_matrix(method):
    odd = [Answer(7, 5, 3), Answer(1, 3, 2), Answer(3, 7, 5), Answer(5, 1, 9)]
    even = [Answer(4, 2, 2), Answer(2, 0, 2), Answer(0, 4, 9)]
    first, second = opinions(odd[:2] + even + odd[2:], 8, method)
    assert first[[0, 2, 4]] == pytest.approx(priorities(comparison_matrix(even, [0, 2, 4]), method))
    assert second[1::2] == pytest.approx(priorities(comparison_matrix(odd, [1, 3, 5, 7]), method))


def test_an_empty_ballot_has_no_opinion_ratio_or_contradiction():
    assert (opinions([], 3), consistency_ratio([], 3), worst_answer([], 3)) == ([], None, None)


def test_the_consistency_ratio_is_that_of_the_worst_part():
    consistent = [Answer(3, 4, 2), Answer(4, 5, 2), Answer(3, 5, 4), Answer(6, 7, 9)]
    assert consistency_ratio(consistent + CIRCLE, 8) == consistency_ratio(CIRCLE, 3) > 1


def test_a_slip_is_shown_with_the_ratio_that_the_other_answers_imply():
    truth = [6, 3, 2, 1, 1]
    answers = [Answer(a, b, truth[a] / truth[b]) for a, b in combinations(range(5), 2)]
    answers[1] = slip = Answer(2, 0, 9)
    contradiction = worst_answer(answers, 5)
    assert contradiction.answer == slip
    assert contradiction.implied == pytest.approx(1 / 3)


def test_in_a_lone_circle_the_most_extreme_answer_is_shown():
    assert worst_answer(CIRCLE, 3) == (Answer(2, 0, 9), pytest.approx(1 / 4))


def test_a_small_contradiction_is_not_shown():
    answers = [Answer(0, 1, 2), Answer(1, 2, 2), Answer(0, 2, 3)]
    assert 0 < consistency_ratio(answers, 3) < 0.1
    assert worst_answer(answers, 3) is None


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([Answer(1, 1, 2)], "two members"),
        ([Answer(-1, 0, 2)], "two members"),
        ([Answer(0, 3, 2)], "two members"),
        ([Answer(0, 1, 0)], "positive"),
        ([Answer(0, 1, NAN)], "positive"),
        ([Answer(0, 1, 1e60)], r"between 1e-50 and 1e\+50"),
        ([Answer(0, 1, 1e30), Answer(1, 2, 1e30)], "multiply up"),
        ([Answer(0, 1, 2), Answer(1, 0, 2)], "Keep one"),
    ],
)
def test_a_bad_answer_is_refused(answers, cause):
    with pytest.raises(AggregationError, match=cause):
        opinions(answers, 3)
