from datetime import timedelta

import pytest
from sqlalchemy import delete

from bot.rounds.collecting import ballots, witnesses
from bot.rounds.collecting.closing import ready_to_count
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import reminders
from storage import queries
from storage.outbox import Task
from tests.support.ballots import NOW, USERS, open_round, queued, submit

EVERYONE, EAST, WEST = USERS[:14], USERS[:7], USERS[7:14]
QUIET = USERS[13]


@pytest.fixture
def round_(session):
    return open_round(session, 14)


def answer(round_, raters, picked, **how):
    """After each ballot, the scheduler looks at the round."""
    for user in raters:
        receipt = submit(round_, user, picked, **how)
        reminders.send_due(round_, NOW)
    return receipt


def suggested(round_, user):
    return ballots.open_form(round_, user, NOW).suggested


def asked(round_):
    return sorted(details["user"] for details in queued(round_, Kind.WITNESS_REQUEST))


@pytest.mark.parametrize(("judges", "expected"), [(2, [QUIET]), (3, [])])
def test_someone_is_suggested_until_three_colleagues_have_judged_them(round_, judges, expected):
    answer(round_, [QUIET, *USERS[:judges]], EVERYONE)
    answer(round_, USERS[judges:5], EVERYONE[:-1])
    assert suggested(round_, USERS[12]) == expected


def test_cant_judge_makes_no_witness(round_):
    answer(round_, USERS[:3], [QUIET, USERS[5]], ratio=None)
    answer(round_, USERS[3:9], EVERYONE[:-1])
    assert suggested(round_, USERS[12]) == [QUIET]
    assert suggested(round_, USERS[0]) == []


def test_suggestions_never_change_on_a_single_ballot(round_):
    seen = []
    for user in USERS[:6]:
        answer(round_, [user], EVERYONE if user in USERS[1:4] else EVERYONE[:-1])
        seen.append(QUIET in suggested(round_, USERS[12]))
    assert seen == [False, False, True, True, True, False]


def test_the_last_reminder_asks_those_who_have_answered_for_missing_witnesses(round_):
    answer(round_, USERS[:1], EVERYONE)
    answer(round_, USERS[1:6], EVERYONE[:-1])
    round_.roster[5].excused_by = USERS[5]
    reminders.send_due(round_, NOW + timedelta(hours=5))
    assert asked(round_) == []
    reminders.send_due(round_, NOW + timedelta(hours=8.5))
    assert asked(round_) == USERS[1:5]


def test_no_one_is_asked_when_nothing_is_missing(round_):
    answer(round_, USERS[:6], EVERYONE)
    reminders.send_due(round_, NOW + timedelta(hours=8.5))
    assert asked(round_) == []


def test_squads_with_no_link_are_asked_for_one_and_the_round_closes_when_it_comes(round_):
    answer(round_, EAST, EAST)
    assert asked(round_) == []
    assert answer(round_, WEST, WEST).can_change
    assert (ready_to_count(round_, NOW), ready_to_count(round_, round_.deadline)) == (False, True)
    assert (asked(round_), len(queued(round_, Kind.LINK_MISSING))) == (EVERYONE, 1)
    assert set() < set(suggested(round_, EAST[0])) < set(WEST)

    round_.due_at = None
    assert not submit(round_, EAST[0], [*EAST, WEST[0]]).can_change
    assert (ready_to_count(round_, NOW), round_.due_at) == (True, NOW)


def test_a_members_own_word_is_no_link_to_the_rest(round_):
    answer(round_, EVERYONE, EVERYONE[:-1])
    assert not ready_to_count(round_, NOW)


def test_a_small_round_closes_when_all_are_in_whatever_they_could_judge(session):
    round_ = open_round(session, 12)
    answer(round_, USERS[:12], None, ratio=None)
    assert (ready_to_count(round_, NOW), asked(round_)) == (True, [])


def test_each_member_gets_five_suggestions_of_their_own(round_):
    answer(round_, USERS[:3], USERS[:3])
    lists = [suggested(round_, user) for user in USERS[3:8]]
    assert [len(each) for each in lists] == [5] * 5
    assert len(set().union(*lists)) > 7
    assert suggested(round_, USERS[3]) == lists[0]


def test_squads_are_asked_for_a_link_once_and_each_member_is_offered_three_people(round_):
    answer(round_, EAST, EAST)
    answer(round_, WEST, WEST)
    assert len(suggested(round_, WEST[0])) == 3
    queries.session_of(round_).execute(delete(Task))
    witnesses.review(round_, NOW, round_.members[:1])  # a last call for one of them
    witnesses.review(round_, NOW, [])
    assert (asked(round_), queued(round_, Kind.LINK_MISSING)) == (EAST[:1], [])


def test_a_last_call_after_only_one_ballot_gives_nothing_of_it_away(round_):
    answer(round_, USERS[:1], EAST)
    witnesses.review(round_, NOW, round_.members)
    assert (round_.coverage, asked(round_)) == (None, [])


def test_a_last_call_skips_those_who_cannot_add_anyone(session):
    round_ = open_round(session, 24)
    for user, picked in zip(USERS, (USERS[4:23], USERS[4:22], USERS[4:6]), strict=False):
        answer(round_, [user], picked)
    round_.roster[2].deactivated = True
    witnesses.review(round_, NOW, round_.members)
    assert asked(round_) == [USERS[1]]


def test_each_ballot_in_a_large_round_has_the_scheduler_look_again(round_):
    round_.due_at = None
    submit(round_, EAST[0], EAST)
    assert round_.due_at == NOW


def test_no_link_is_asked_for_when_everyone_is_linked(round_):
    answer(round_, EVERYONE, EVERYONE)
    assert queued(round_, Kind.LINK_MISSING) == []


def test_a_small_round_keeps_no_record_of_who_was_judged(session):
    round_ = open_round(session, 12)
    answer(round_, USERS[:3], None)
    assert round_.coverage is None


def test_someone_whom_no_one_has_judged_is_offered_only_those_who_lack_witnesses(round_):
    answer(round_, USERS[:6], EVERYONE[:-1])
    assert suggested(round_, QUIET) == []


def test_a_last_call_does_not_ask_for_a_witness_who_has_just_come_in(round_):
    answer(round_, USERS[:2], EVERYONE[:-1])
    answer(round_, USERS[2:5], EVERYONE)
    assert suggested(round_, USERS[12]) != []
    witnesses.review(round_, NOW, round_.members)
    assert (suggested(round_, USERS[12]), asked(round_)) == ([], [])
