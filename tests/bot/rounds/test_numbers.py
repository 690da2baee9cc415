"""Ballots of typed numbers."""

import pytest

from bot.documents.verifying import discrepancies
from bot.rounds.collecting import ballots, colleagues, numbers, witnesses
from bot.rounds.collecting.counting import ballots_of, count
from bot.rounds.collecting.forms import Progress, Stage, WhyAnswering, progress
from bot.rounds.collecting.questions import people_in
from bot.rounds.steering import membership
from bot.rounds.terms import Person
from storage import queries
from storage.values import Stall
from tests.support.ballots import NOW, USERS, open_round, submit

BELIEF = {"Alder": 40, "Birch": 25, "Cedar": 15, "Elm": 10, "Fir": 10}


def type_in(round_, user, opinion, now, version=None):
    page = ballots.open_numbers(round_, user, now)
    given = {question: opinion.get(people_in(question)[0]) for question in page.questions}
    submission = ballots.Submission(user, given, page.ballot_version if version is None else version)
    (outcome,) = ballots.submit_pages(round_, [submission], now)
    queries.session_of(round_).flush()
    return outcome


@pytest.mark.parametrize("terms", [{}, {"self_ratings": False}, {"method": "impartial"}])
def test_what_everyone_believes_comes_back_exactly_and_is_verified(make_play, terms):
    play = make_play(BELIEF, **terms)
    for scale, name in enumerate(BELIEF, 1):
        type_in(play.round, name, {user: number * scale for user, number in BELIEF.items()}, play.now)
    assert play.wait().amounts == {user: f"{number * 10}.00" for user, number in BELIEF.items()}
    assert discrepancies(play.table) == []


@pytest.mark.parametrize(
    ("texts", "read"),
    [
        (["40 %", "12,5", ""], [40, 12.5, None]),
        (["４０", ".5", "0"], [40, 0.5, 0]),
        ([" 1.250", "0,125"], [1.25, 0.125]),
    ],
)
def test_numbers_are_read_as_people_type_them(texts, read):
    answers, errors = numbers.read(dict(zip(["A:", "B:", "C:"], texts, strict=False)))
    assert (list(answers.values()), errors) == (read, {})


@pytest.mark.parametrize(
    ("texts", "field", "why"),
    [
        *((["1", text], "B:", "NOT_A_NUMBER") for text in ("-1", "nan", "inf", "1e999", "lots", "9" * 400, "1/3")),
        (["1", "1,500"], "B:", "NUMBER_IN_DOUBT"),
        (["5", ""], "B:", "TOO_FEW_NUMBERS"),
        (["", ""], "A:", "TOO_FEW_NUMBERS"),
        (["0", "0"], "A:", "ALL_ZERO"),
    ],
)
def test_numbers_that_compare_no_one_or_are_in_doubt_are_refused_on_their_field(texts, field, why):
    _, errors = numbers.read(dict(zip(["A:", "B:"], texts, strict=True)))
    assert {question: refusal.why for question, refusal in errors.items()} == {field: WhyAnswering[why]}


def test_the_numbers_open_with_the_answers_so_far_or_else_the_last_ballot_of_the_series(session):
    earlier, round_, (me, other, third) = open_round(session, 3), open_round(session, 4), USERS[:3]
    type_in(earlier, me, {me: 5, other: 3, third: 2}, NOW)
    assert ballots.open_numbers(round_, me, NOW).answers == {}
    round_.previous_id = earlier.id
    page = ballots.open_numbers(round_, me, NOW)
    assert (list(page.answers.values()), page.from_last_round) == ([5, 3, 2], True)
    question = round_.roster[0].questions[0]
    ballots.keep_unsent(round_.roster[0], {question: 3.0}, 0)
    first, second = people_in(question)
    assert ballots.open_numbers(round_, me, NOW).answers == {f"{first}:": 75, f"{second}:": 25}


def test_typed_numbers_stand_when_someone_joins_and_their_author_is_asked_for_one_more(play):
    stale = type_in(play.round, "Birch", BELIEF, play.now).answers
    play.act(membership.add, [Person("Fir", "Fir")])
    assert (ballots_of(play.round), progress(play.member("Birch")).stage) == ({"Birch": stale}, Stage.NEW_QUESTIONS)
    (page,) = ballots.submit_pages(play.round, [ballots.Submission("Birch", stale, 1)], play.now)
    assert page == ballots.open_form(play.round, "Birch", play.now)
    assert (page.only_new, set(page.questions) - page.answers.keys()) == (True, {"Fir:"})
    type_in(play.round, "Birch", BELIEF, play.now)
    play.act(membership.remove, ["Elm"])
    assert (len(ballots_of(play.round)["Birch"]), progress(play.member("Birch")).stage) == (4, Stage.SUBMITTED)


def test_numbers_that_were_begun_are_a_draft_until_the_member_turns_to_pairs(play):
    birch, begun = play.member("Birch"), {"Birch:": 3, "Alder:": 0, "Cedar:": None, "Elm:": None}
    ballots.keep_unsent(birch, begun, 0)
    assert ballots.open_form(play.round, "Birch", play.now).answers == begun
    assert (progress(birch), ballots_of(play.round)) == (Progress(Stage.DRAFT, 2, 4), {})
    assert ballots.open_pairs(play.round, "Birch", play.now).answers == {}
    ballots.keep_unsent(birch, {birch.questions[0]: 2.0}, 0)
    assert progress(birch) == Progress(Stage.DRAFT, 1, 6)


def test_numbers_from_an_older_form_replace_a_ballot_only_when_sent_again(play):
    receipt = type_in(play.round, "Birch", BELIEF, play.now)
    assert type_in(play.round, "Birch", BELIEF, play.now, version=0) == receipt
    assert type_in(play.round, "Birch", BELIEF | {"Elm": 1}, play.now, version=0).overtaken
    assert ballots_of(play.round) == {"Birch": receipt.answers}


def test_a_ballot_that_a_removal_leaves_with_only_zeros_is_no_opinion():
    ballot = {"A:": 0, "B:": 0}
    assert count("AB", {"A": ballot, "B": {"A:": 1, "B:": 2}}, "apdam", True) == Stall(ballots_needed=2)


def test_in_a_large_round_the_numbers_are_for_those_picked(session):
    round_, me = open_round(session, 20), USERS[0]
    colleagues.choose(round_, me, USERS[1:4], NOW)
    assert len(type_in(round_, me, dict.fromkeys(USERS, 1), NOW).answers) == 4
    assert colleagues.choose(round_, me, USERS[1:5], NOW).is_typed
    assert (len(ballots_of(round_)[me]), progress(round_.roster[0]).stage) == (4, Stage.UNSUBMITTED_CHANGE)


def test_a_large_round_asks_for_a_second_witness_before_it_closes_early(session):
    round_, present, absent = open_round(session, 14), USERS[:13], USERS[13]
    for user in present:
        submit(round_, user, present)
    submit(round_, absent, present)
    submit(round_, USERS[0], [*present, absent])
    assert witnesses.lacks_link(round_)
    witnesses.review(round_, NOW, [])
    assert witnesses.suggestions(round_.roster[1], USERS[:14]) == [absent]
    colleagues.choose(round_, USERS[1], [*present, absent], NOW)
    assert type_in(round_, USERS[1], dict.fromkeys(USERS, 1), NOW).can_change is False
