import pytest

from bot.rounds.approving import proposals
from bot.rounds.audit import Actor
from bot.rounds.collecting.closing import ready_to_count
from bot.rounds.collecting.counting import ballots_of
from bot.rounds.collecting.questions import people_among
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import excusing, membership, organising
from bot.rounds.terms import MAX_MEMBERS, Person
from storage.models import Message, Reaction
from tests.support.ballots import NOW, USERS, open_round, submit
from tests.support.marks import sqlite_only

pytestmark = sqlite_only
ORGANISER = Actor(USERS[0], NOW)
LAST = USERS[4]


@pytest.fixture
def session(database):
    with database.write() as session:
        yield session


@pytest.fixture
def round_(session):
    return open_round(session, 5)


def show_a_table_and_reopen(round_, objecting=()):
    for user in USERS[:3]:
        submit(round_, user)
    proposals.conclude(round_, NOW)
    crosses = [Reaction(user=user, emoji="x", present=True, sent_at=0) for user in objecting]
    round_.proposal.copies.append(Message(round=round_, kind="proposal", conversation="C1", ts="1", reactions=crosses))
    organising.reopen(round_, ORGANISER, "")


def add_back(round_, user):
    membership.add(round_, ORGANISER, [Person(user, "Back")])


def test_a_ballot_removed_before_the_first_table_is_not_restored_after_it(round_):
    submit(round_, LAST)
    membership.remove(round_, ORGANISER, [LAST])
    show_a_table_and_reopen(round_)
    with pytest.raises(RefusalError, match="a table with them could reveal answers"):
        add_back(round_, LAST)


def test_after_a_table_someone_who_never_answered_can_leave_and_come_back(round_):
    show_a_table_and_reopen(round_)
    membership.remove(round_, ORGANISER, [LAST])
    add_back(round_, LAST)
    assert len(round_.members) == 5


def test_only_a_members_own_excuse_survives_removing_and_adding_back(round_):
    excusing.excuse(round_, ORGANISER, [USERS[3]])
    excusing.excuse(round_, Actor(LAST, NOW), [LAST])
    for user in USERS[3:5]:
        membership.remove(round_, ORGANISER, [user])
        add_back(round_, user)
    assert [member.excused_by for member in round_.roster[3:]] == [None, LAST]


def test_an_excused_member_is_not_waited_for_and_can_still_answer_about_everyone(round_):
    excusing.excuse(round_, Actor(LAST, NOW), [LAST])
    membership.add(round_, ORGANISER, [Person(USERS[5], "Newcomer")])
    for user in [*USERS[:4], USERS[5]]:
        submit(round_, user)
    assert ready_to_count(round_, NOW)
    submit(round_, LAST)
    assert people_among(ballots_of(round_)[LAST]) == set(USERS[:6])


def test_an_impartial_round_grows_past_twenty_but_never_shrinks_below_three(session):
    round_ = open_round(session, 20, method="impartial")
    membership.add(round_, ORGANISER, [Person(USERS[20], "Newcomer")])
    with pytest.raises(RefusalError, match="would have 2"):
        membership.remove(round_, ORGANISER, USERS[2:21])


def test_no_round_grows_past_the_largest_size(round_):
    with pytest.raises(RefusalError, match=f"at most {MAX_MEMBERS}"):
        membership.add(round_, ORGANISER, [Person(user, user) for user in [*USERS, "ONE MORE"]])
