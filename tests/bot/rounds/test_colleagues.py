from dataclasses import replace
from datetime import timedelta
from random import Random

import pytest

from bot.rounds.audit import Actor
from bot.rounds.collecting import ballots, colleagues, notes
from bot.rounds.collecting.colleagues import NotMembersError, Picker
from bot.rounds.collecting.counting import ballots_of
from bot.rounds.collecting.forms import BallotForm, Page
from bot.rounds.collecting.questions import distinct, linked, people_among, people_in
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import membership
from bot.rounds.terms import Person
from bot.rounds.upkeep import reminders
from storage import queries
from tests.support.ballots import NOW, USERS, open_round, submit

ME = USERS[0]
SQUAD = USERS[1:8]
ORGANISER = Actor(ME, NOW)


@pytest.fixture
def round_(session):
    return open_round(session, 24)


@pytest.mark.parametrize(("size", "first_page"), [(12, Page), (13, Picker)])
def test_only_a_round_of_more_than_twelve_asks_whom_you_worked_with(session, size, first_page):
    assert isinstance(ballots.open_form(open_round(session, size), ME, NOW), first_page)


@pytest.mark.parametrize("self_ratings", [True, False])
@pytest.mark.parametrize("count", [2, 19])
def test_the_questions_cover_those_picked_and_no_one_else(session, self_ratings, count):
    round_, picked = open_round(session, 24, self_ratings=self_ratings), USERS[1 : count + 1]
    submit(round_, ME, [ME, *picked])
    assert people_among(ballots_of(round_)[ME]) == {*picked, *[ME] * self_ratings}


def test_picking_no_one_keeps_the_questions_that_were_dealt(round_):
    dealt = list(round_.roster[0].questions)
    assert colleagues.choose(round_, ME, [], NOW).questions == dealt


def test_emptying_the_list_later_deals_twenty_people_and_keeps_the_answers(session):
    round_ = open_round(session, 40)
    earlier = submit(round_, ME, USERS[25:40], ratio=2).answers
    later = submit(round_, ME, []).answers
    assert earlier.items() < later.items()
    assert len(people_among(later)) == 20


@pytest.mark.parametrize(
    ("picked", "cause"),
    [
        ([ME], "at least 2"),
        ([ME, USERS[1]], "at least 2"),
        (USERS[1:21], "Keep the 19"),
        (USERS[22:25], "not a member"),
    ],
)
def test_a_choice_that_cannot_be_dealt_is_refused_and_changes_nothing(round_, picked, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        colleagues.choose(round_, ME, picked, NOW)
    assert (refusal.value.topic, round_.roster[0].colleagues) == ("people", None)


def test_someone_who_was_removed_cannot_be_picked(round_):
    membership.remove(round_, ORGANISER, SQUAD[:1])
    with pytest.raises(NotMembersError) as refusal:
        colleagues.choose(round_, ME, SQUAD, NOW)
    assert refusal.value.users == SQUAD[:1]


def test_no_choice_is_taken_after_the_deadline(round_):
    with pytest.raises(RefusalError, match="Answers have closed"):
        colleagues.choose(round_, ME, SQUAD, round_.deadline)


def test_whoever_empties_the_list_after_submitting_can_pick_again_and_has_nothing_new_to_answer(round_):
    earlier = submit(round_, ME, SQUAD, ratio=2).answers
    assert colleagues.choose(round_, ME, [], NOW).pending
    assert isinstance(ballots.open_form(round_, ME, NOW), Picker)
    page = colleagues.choose(round_, ME, SQUAD, NOW)
    assert ballots_of(round_)[ME] == earlier
    assert earlier.keys() <= set(page.questions)
    assert not page.pending


def test_a_list_that_is_put_back_leaves_no_change_to_submit(round_):
    submit(round_, ME, SQUAD, ratio=2)
    submit(round_, ME, SQUAD[1:])
    assert colleagues.choose(round_, ME, SQUAD, NOW).unfinished_change
    assert not colleagues.choose(round_, ME, SQUAD[1:], NOW).unfinished_change


@pytest.mark.parametrize("count", [3, 5, 7, 19])
def test_removing_a_colleague_asks_nothing_new(round_, count):
    submit(round_, ME, USERS[1 : count + 1], ratio=2)
    assert not colleagues.choose(round_, ME, USERS[2 : count + 1], NOW).pending


def test_adding_a_colleague_asks_only_about_them(round_):
    earlier = submit(round_, ME, SQUAD, ratio=2).answers
    page = colleagues.choose(round_, ME, [*SQUAD, USERS[20]], NOW)
    assert [USERS[20] in question for question in page.questions] == [True, True]
    assert earlier.items() < submit(round_, ME).answers.items()


def test_a_new_choice_counts_only_once_it_is_submitted(round_):
    earlier = submit(round_, ME, SQUAD, ratio=2).answers
    assert colleagues.choose(round_, ME, SQUAD[1:], NOW).unfinished_change
    assert ballots_of(round_)[ME] == earlier
    submit(round_, ME)
    assert people_among(ballots_of(round_)[ME]) == {ME, *SQUAD[1:]}


def test_answers_about_someone_picked_again_come_back_filled_in_and_count_once_submitted(round_):
    about_them = {q: ratio for q, ratio in submit(round_, ME, SQUAD, ratio=2).answers.items() if SQUAD[0] in q}
    without = submit(round_, ME, SQUAD[1:]).answers
    page = colleagues.choose(round_, ME, SQUAD, NOW)
    assert {question: page.answers[question] for question in page.questions} == about_them
    assert ballots_of(round_)[ME] == without


def test_the_next_round_in_the_channel_starts_from_the_last_choice(session, round_):
    submit(round_, ME, [*SQUAD, USERS[23]])
    open_round(session, 20)  # in which they stay silent
    picker = ballots.open_form(open_round(session, 20), ME, NOW)
    assert (picker.picked, picker.from_last_round) == (SQUAD, True)
    assert ballots.open_form(open_round(session, 20, channel="C2"), ME, NOW).picked == []
    assert ballots.open_form(open_round(session, 20, workspace="T2"), ME, NOW).picked == []


def test_those_who_picked_are_not_asked_about_a_newcomer(session):
    round_ = open_round(session, 13)
    for user in USERS[:13]:
        submit(round_, user, SQUAD)
    membership.add(round_, ORGANISER, [Person("NEW", "Newcomer")])
    assert [member.user for member in round_.members if not member.answered_all] == ["NEW"]


def test_whoever_loses_all_their_colleagues_is_dealt_new_questions(round_):
    submit(round_, ME, SQUAD[:2])
    membership.remove(round_, ORGANISER, SQUAD[:2])
    assert len(people_among(colleagues.choose(round_, ME, [], NOW).questions)) == 20


def test_removing_a_colleague_and_adding_them_back_loses_no_answer(round_):
    earlier = submit(round_, ME, SQUAD, ratio=2).answers
    membership.remove(round_, ORGANISER, SQUAD[:1])
    submit(round_, ME, SQUAD[1:], ratio=2)
    membership.add(round_, ORGANISER, [Person(SQUAD[0], "Back")])
    assert earlier.items() <= ballots_of(round_)[ME].items()


def test_retention_leaves_nothing_that_shows_a_choice_an_answer_or_a_note(session, round_):
    for user in USERS[:4]:
        notes.write(round_, user, "Ran the launch", NOW)
        submit(round_, user, SQUAD)
        queries.member(round_, user).unsent = {f"{USERS[1]}:{USERS[2]}": 2}
    reminders.send_due(round_, NOW)
    membership.remove(round_, ORGANISER, [USERS[3]])
    assert round_.coverage
    ballots.forget(round_)
    assert (round_.coverage, round_.roster[0].questions) == (None, [])
    assert not any(m.ballot or m.unsent or m.colleagues or m.note or m.questions for m in round_.roster[:4])


@pytest.mark.parametrize("seed", range(3))
def test_in_any_order_of_changes_a_form_is_connected_and_only_submitting_changes_a_ballot(session, seed):
    rng = Random(seed)
    round_ = open_round(session, 14, self_ratings=seed % 2 == 0)
    for _ in range(30):
        others, before = [member.user for member in round_.members if member.user != ME], ballots_of(round_)
        match rng.choice(["pick", "pick", "submit", "submit", "add", "remove"]):
            case "pick":
                colleagues.choose(round_, ME, rng.sample(others, rng.choice([0, 2, 2, len(others) // 2])), NOW)
                assert ballots_of(round_) == before
            case "submit":
                submit(round_, ME)
                assert ballots_of(round_)[ME].keys() == set(BallotForm.of(round_, ME).asked)
            case "add" if len(others) < 13:
                user = rng.choice([user for user in USERS[1:14] if user not in others])
                membership.add(round_, ORGANISER, [Person(user, user)])
            case "remove" if len(others) > 6:
                picked = [user for user in round_.roster[0].colleagues or () if user in others]
                membership.remove(round_, ORGANISER, (picked or others)[:2])
        asked = BallotForm.of(round_, ME).asked
        assert (distinct(asked), len(linked(map(people_in, asked)))) == (asked, 1)


def test_the_picker_shows_the_members_own_choice_and_whether_they_have_answers_to_keep(session):
    round_ = open_round(session, 13, brief="Weigh the launch")
    labels = {member.user: member.label for member in round_.members if member.user != ME}
    empty = Picker(round_.key, "Bonus", "Weigh the launch", 13, [], False, False, [], labels)
    assert ballots.open_form(round_, ME, NOW) == empty
    first, *_ = colleagues.choose(round_, ME, SQUAD, NOW).questions
    assert ballots.open_form(round_, ME, NOW) == replace(empty, picked=SQUAD)
    ballots.submit_pages(round_, [ballots.Submission(ME, {first: 2.0}, 0)], NOW)
    assert ballots.open_form(round_, ME, NOW).start == 1
    assert ballots.go_back(round_, ballots.Submission(ME, {}, 0), first, NOW) == replace(
        empty, picked=SQUAD, has_answers=True
    )
    submit(round_, ME)
    membership.remove(round_, ORGANISER, SQUAD[:1])  # the round is now small, and the choice can still be changed
    del labels[SQUAD[0]]
    assert ballots.open_form(round_, ME, NOW) == replace(empty, team_size=12, picked=SQUAD[1:], has_answers=True)


def test_last_rounds_choice_is_not_offered_to_someone_who_has_answered_without_it(session, round_):
    submit(round_, ME, SQUAD)
    for picked in (None, []):
        later = open_round(session, 13)
        submit(later, ME, picked)
        assert ballots.open_form(later, ME, NOW).picked == []
        assert later.roster[0].colleagues == picked


def test_the_same_choice_again_keeps_the_same_questions(round_):
    dealt = colleagues.choose(round_, ME, SQUAD, NOW).questions
    assert colleagues.choose(round_, ME, SQUAD[::-1], NOW + timedelta(minutes=1)).questions == dealt


def test_two_members_who_pick_the_same_people_get_different_pairs(session):
    round_ = open_round(session, 24, self_ratings=False)
    one, other = (colleagues.choose(round_, user, SQUAD, NOW).questions for user in USERS[8:10])
    assert one != other


def test_answers_on_unfinished_pages_survive_a_change_of_colleagues(round_):
    first, second, *_ = colleagues.choose(round_, ME, SQUAD, NOW).questions
    ballots.submit_pages(round_, [ballots.Submission(ME, {first: 2.0}, 0)], NOW)
    ballots.keep_unsent(round_.roster[0], {second: 3.0}, 0)
    page = colleagues.choose(round_, ME, [*SQUAD, USERS[20]], NOW)
    assert ({first, second} <= set(page.questions), page.answers) == (True, {first: 2.0, second: 3.0})
    assert first in colleagues.choose(round_, ME, [], NOW).questions
