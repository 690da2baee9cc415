"""How the questions change when people join or leave."""

from random import Random

import pytest

from bot.rounds.audit import Actor
from bot.rounds.collecting import redealing
from bot.rounds.collecting.forms import BallotForm
from bot.rounds.collecting.questions import linked, people_among, people_in
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import membership
from bot.rounds.terms import Person
from tests.support.ballots import NOW, USERS, open_round, submit

ME, ORGANISER = USERS[0], Actor(USERS[0], NOW)
THIRTY_PAIRS = [f"{USERS[a]}:{USERS[b]}" for a in range(9) for b in range(a)][:30]


def asked(round_, user=ME):
    return BallotForm.of(round_, user).asked


def add(round_, *users):
    membership.add(round_, ORGANISER, [Person(user, user) for user in users])


@pytest.mark.parametrize("self_ratings", [True, False])
def test_everyone_is_asked_about_a_newcomer_and_the_newcomer_about_everyone(session, self_ratings):
    round_ = open_round(session, 3, self_ratings=self_ratings)
    submit(round_, ME)
    add(round_, "NEW")
    everyone = {*USERS[:3], "NEW"}
    for user in everyone:
        assert people_among(asked(round_, user)) == (everyone if self_ratings else everyone - {user})
    assert not any(member.answered_all for member in round_.members)


@pytest.mark.parametrize("with_room", [1, 2])
def test_a_newcomer_needs_two_members_with_room_for_a_question(session, with_room):
    round_ = open_round(session, 9)
    for member in round_.members[with_room:]:
        member.questions = THIRTY_PAIRS
    if with_room == 1:
        with pytest.raises(RefusalError, match="no room for questions about “NEW”"):
            add(round_, "NEW")
    else:
        add(round_, "NEW")
        assert [user for user in USERS[:9] if "NEW" in people_among(asked(round_, user))] == USERS[:2]


@pytest.mark.parametrize(("left", "further"), [([f"{ME}:U001", "U002:U008"], 2), ([], 1)])
def test_people_whose_only_link_has_left_are_linked_again(session, left, further):
    round_ = open_round(session, 9)
    round_.roster[0].questions = [*left, "U003:U008", f"{ME}:U008"]
    submit(round_, ME)
    membership.remove(round_, ORGANISER, ["U008"])
    page = BallotForm.of(round_, ME).page()
    assert (len(page.questions), len(linked(map(people_in, asked(round_))))) == (further, 1)
    assert not round_.roster[0].answered_all


def test_a_full_form_gets_no_question_to_link_it(session):
    round_ = open_round(session, 12)
    round_.roster[0].questions = [*THIRTY_PAIRS, "U010:U011"]
    membership.remove(round_, ORGANISER, ["U011"])
    assert asked(round_) == THIRTY_PAIRS


def test_someone_whose_last_open_questions_were_about_a_leaver_has_finished(session):
    round_ = open_round(session, 4)
    submit(round_, ME)
    add(round_, "NEW")
    membership.remove(round_, ORGANISER, ["NEW"])
    assert [member.user for member in round_.members if member.answered_all] == [ME]


def test_a_choice_of_colleagues_stands_while_two_people_are_left_to_compare(session):
    round_ = open_round(session, 14)
    submit(round_, ME, USERS[1:3])
    membership.remove(round_, ORGANISER, USERS[2:3])
    assert (people_among(asked(round_)), round_.roster[0].colleagues) == (set(USERS[:2]), USERS[1:3])
    assert round_.roster[0].answered_all


@pytest.mark.parametrize(("others", "kept"), [(20, 3), (28, 2), (29, 1)])
def test_questions_about_someone_who_returns_give_way_to_the_limit_unless_answered(session, others, kept):
    round_ = open_round(session, 10)
    about_them = [f"U009:{user}" for user in USERS[:3]]
    me = round_.roster[0]
    me.questions, me.ballot = about_them + THIRTY_PAIRS[:others], {about_them[0]: 2.0}
    redealing.ask_about(round_, ["U009"], Random(0))
    assert (me.questions[0], me.questions[kept:]) == (about_them[0], THIRTY_PAIRS[:others])
