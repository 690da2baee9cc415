from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.rounds.collecting.questions import (
    MOST_QUESTIONS,
    about_newcomers,
    bridges,
    deal,
    deal_among,
    deal_to_newcomer,
    distinct,
    people_in,
)


def members(size):
    return [f"U{number}" for number in range(size)]


def appearances(questions):
    return Counter(user for question in questions for user in people_in(question))


def is_connected(groups):
    reached = set(groups[0])
    for _ in groups:
        reached.update(*(group for group in groups if reached.intersection(group)))
    return reached == set().union(*groups)


@pytest.mark.parametrize("self_ratings", [True, False])
@pytest.mark.parametrize("size", [3, 5, 6, 7, 8, 13, 20, 21, 22, 150])
def test_questions_are_few_connected_and_spread_evenly(size, self_ratings):
    dealt = deal(members(size), self_ratings, Random(size))
    for rater, questions in dealt.items():
        counts = appearances(questions)
        assert len({frozenset(people_in(question)) for question in questions}) == len(questions) <= MOST_QUESTIONS
        assert len(counts) == min(20, size - (not self_ratings))
        assert (rater in counts) == self_ratings
        assert max(counts.values()) - min(counts.values()) <= 1
        assert is_connected([people_in(question) for question in questions])
    rated = [set(appearances(questions)) for questions in dealt.values()]
    assert is_connected(rated)
    assert len(set(Counter(user for group in rated for user in group).values())) == 1


@pytest.mark.parametrize(("size", "count"), [(2, 1), (5, 10), (6, 10), (8, 12), (13, 20), (20, 28), (150, 28)])
def test_the_number_of_questions_grows_with_the_team_and_then_stops(size, count):
    assert {len(questions) for questions in deal(members(size), True, Random(0)).values()} == {count}


def test_raters_get_different_pairs_and_no_one_always_stands_first():
    dealt = deal(members(12), True, Random(0))
    assert len({frozenset(map(frozenset, map(people_in, questions))) for questions in dealt.values()}) == 12
    places = [pair.index(rater) for rater in dealt for pair in map(people_in, dealt[rater]) if rater in pair]
    assert 0.3 < sum(places) / len(places) < 0.7


@pytest.mark.parametrize("size", [4, 12, 149])
def test_questions_about_a_newcomer_name_them_and_stay_within_the_limit(size):
    dealt = deal(members(size), True, Random(0))
    further = about_newcomers(["NEW"], dealt, Random(0))
    assert sum(map(bool, further.values())) == min(size, 20)
    for rater, questions in further.items():
        assert all("NEW" in people_in(question) for question in questions)
        assert len(dealt[rater] + questions) <= MOST_QUESTIONS


def test_bridges_join_what_fell_apart_with_the_fewest_questions():
    left = ["A:B", "C:D"]
    added = bridges(left, "ABCDE", Random(0))
    assert len(added) == 2
    assert is_connected([*map(people_in, left + added), ["E"]])


@pytest.mark.parametrize(("self_ratings", "count"), [(True, 18), (False, 17)])
def test_a_squad_of_eight_and_four_others_take_under_twenty_questions(self_ratings, count):
    rater, *colleagues = members(12)
    questions = deal_among(rater, colleagues, self_ratings, Random(0))
    assert len(questions) == count
    assert appearances(questions).keys() == {*colleagues, *[rater] * self_ratings}


choices = st.sets(st.sampled_from(members(24)), min_size=2, max_size=19)


@given(choices, choices, st.booleans())
def test_a_changed_choice_keeps_every_answer_that_still_applies(before, after, self_ratings):
    answered = deal_among("ME", before, self_ratings, Random(0))
    questions = deal_among("ME", after, self_ratings, Random(1), answered)
    rated = {*after, *["ME"] * self_ratings}
    assert {question for question in answered if rated.issuperset(people_in(question))} <= set(questions)
    assert appearances(questions).keys() == rated
    assert len({frozenset(people_in(question)) for question in questions}) == len(questions) <= MOST_QUESTIONS
    assert is_connected([people_in(question) for question in questions])


def test_one_more_colleague_costs_two_questions():
    answered = deal_among("ME", members(11), True, Random(0))
    further = deal_among("ME", members(12), True, Random(1), answered)[len(answered) :]
    assert len(further) == appearances(further)["U11"] == 2


@pytest.mark.parametrize("self_ratings", [True, False])
def test_a_newcomer_to_a_large_round_is_asked_about_those_who_are_rated_least(self_ratings):
    asked = dict.fromkeys([*members(30), "NEW"], ()) | {"U0": [f"U{n}:U{n + 1}" for n in range(9)]}
    rated = appearances(deal_to_newcomer("NEW", asked, self_ratings, Random(0))).keys()
    assert (len(rated), "NEW" in rated) == (20, self_ratings)
    assert rated.isdisjoint(members(10))


@pytest.mark.parametrize(("size", "further"), [(2, 2), (4, 4), (5, 2), (12, 2), (20, 1)])
def test_a_newcomer_is_set_against_everyone_in_a_small_team_and_against_fewer_as_forms_fill(size, further):
    dealt = deal(members(size), True, Random(0))
    for rater, questions in about_newcomers(["NEW"], dealt, Random(0)).items():
        before, partners = appearances(dealt[rater]), appearances(questions).keys() - {"NEW"}
        assert len(questions) == len(partners) == further
        assert sorted(before[user] for user in partners) == sorted(before.values())[:further]


def test_questions_about_a_newcomer_go_to_the_shortest_forms_that_are_in_use_and_have_room():
    def chain(length):
        return [f"A{n}:A{n + 1}" for n in range(length)]

    asked = {"empty": [], "full": chain(30), "nearly full": chain(29), "single": chain(1)}
    counts = {rater: len(further) for rater, further in about_newcomers(["NEW"], asked, Random(0)).items()}
    assert counts == {"empty": 0, "full": 0, "nearly full": 1, "single": 2}
    further = about_newcomers(["NEW"], asked | dict.fromkeys(members(19), chain(10)), Random(0))
    assert further["nearly full"] == []


def test_several_newcomers_share_the_last_free_questions():
    dealt = deal(members(20), True, Random(0))
    further = about_newcomers(["N1", "N2", "N3", "N4"], dealt, Random(0))
    raters = appearances(question for questions in further.values() for question in questions)
    assert [raters[f"N{n}"] >= 9 for n in (1, 2, 3, 4)] == [True] * 4


def test_few_earlier_answers_are_topped_up_to_a_full_form_and_never_past_the_limit():
    assert len(deal_among("ME", members(7), True, Random(0), ["U0:U1"])) == 12
    dense = [f"U{a}:U{b}" for a in range(9) for b in range(a)][:29]
    assert len(deal_among("ME", members(9), True, Random(0), dense)) == MOST_QUESTIONS


def test_a_pair_is_asked_about_once_whichever_way_round():
    assert distinct(["B:A", "A:C", "A:B"]) == ["B:A", "A:C"]
