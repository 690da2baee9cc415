"""When a table is final, and when it is not."""

from datetime import timedelta

import pytest

from bot.rounds.steering import adjusting, organising
from bot.rounds.tasks import Kind, Report
from bot.rounds.upkeep import messages
from bot.slack import reaction_votes
from bot.slack.reaction_votes import ReactionEvent
from storage.values import Approval, State
from tests.support.rules import APPROVE, FIVE, OBJECT

PROPOSED, APPROVED, EXPIRED = State.PROPOSED, State.APPROVED, State.EXPIRED


@pytest.fixture
def majority(make_play):
    return make_play(FIVE, approval=Approval.MAJORITY).answer()


def test_everyone_must_approve_and_then_each_hears_their_share(play):
    assert play.answer().react("Alder", "Birch", "Cedar").wait(days=2).state is PROPOSED
    assert (play.react("Elm").state, play.round.ended_at) == (APPROVED, play.now)
    assert play.recipients(Kind.SHARE) == play.names
    assert play.queued(Kind.OUTCOME) == [{"state": "approved"}]


@pytest.mark.parametrize(("size", "needed"), [(2, 2), (3, 2), (4, 3), (5, 3), (6, 4), (7, 4)])
def test_a_majority_is_more_than_half(make_play, size, needed):
    play = make_play(dict.fromkeys("ABCDEFG"[:size], 1), approval=Approval.MAJORITY).answer()
    play.react(*play.names[: needed - 1]).object(*play.names[needed - 1 :])
    assert play.wait(days=1).state is PROPOSED
    swing = play.names[needed - 1]
    assert play.react(swing).object(swing, present=False).state is APPROVED


def test_each_member_is_told_of_each_table_once_it_is_in_the_channel(play):
    play.held = {Kind.PROPOSAL}
    assert play.answer().wait(hours=1).queued(Kind.TABLE_NOTICE) == []
    play.held = set()
    assert play.wait(hours=1).recipients(Kind.TABLE_NOTICE) == play.names
    play.deactivate("Cedar").leave("Elm").forget_tasks().act(adjusting.adjust, {"Alder": "30%"}).wait(hours=1)
    assert play.recipients(Kind.TABLE_NOTICE, proposal=play.table.id) == ["Alder", "Birch", "Elm"]
    assert [copy.recipient for copy in play.table.copies] == [None, "Elm"]


def test_a_majority_is_final_24_hours_after_the_others_were_told(majority):
    majority.react("Alder", "Birch", "Cedar").object("Elm")
    told = majority.round.notices[-1].given_at
    majority.now = told + timedelta(hours=24, seconds=-1)
    assert majority.wait().state is PROPOSED
    assert majority.wait(seconds=1).state is APPROVED


def test_the_outvoted_get_their_24_hours_too(majority):
    assert majority.react("Alder", "Birch", "Cedar", "Fir").object("Elm").state is PROPOSED
    assert (majority.wait(days=1).state, majority.verdict.objecting) == (APPROVED, ["Elm"])


def test_the_24_hours_run_from_a_dm_that_was_held_up_even_past_the_time_limit(make_play):
    play = make_play(FIVE, approval=Approval.MAJORITY)
    play.held = {Kind.TABLE_NOTICE}
    assert play.answer().react("Alder", "Birch", "Cedar").wait(days=6, hours=12).state is PROPOSED
    play.held = set()
    assert play.wait().wait(hours=23).state is PROPOSED
    assert play.wait(hours=1).state is APPROVED


def test_a_majority_whose_minority_was_never_told_expires(make_play):
    play = make_play(FIVE, approval=Approval.MAJORITY)
    play.held = {Kind.TABLE_NOTICE}
    assert play.answer().react("Alder", "Birch", "Cedar").wait(days=7).state is EXPIRED


def test_a_change_of_mind_whose_event_was_lost_is_found_when_the_24_hours_end(majority):
    majority.react("Alder", "Birch", "Cedar").wait(hours=23, minutes=55).object("Cedar", lost=True)
    assert majority.wait(minutes=5).state is PROPOSED
    assert majority.verdict.objecting == ["Cedar"]


def test_an_objection_whose_event_was_lost_still_blocks(play):
    play.answer().object("Elm", lost=True).react()
    assert (play.state, play.verdict.objecting) == (PROPOSED, ["Elm"])


def test_approvals_whose_events_were_lost_are_found_within_ten_minutes(play):
    assert play.answer().wait(minutes=10).react(lost=True).wait(minutes=9).state is PROPOSED
    assert play.wait(minutes=1).state is APPROVED


def test_a_snapshot_from_before_the_last_change_is_not_accepted(play):
    play.answer().react("Alder", "Birch", "Cedar")
    play.held = {Kind.READ_REACTIONS}
    play.react("Elm")
    stale = play.snapshot(play.copy(None))
    play.object("Elm")
    reaction_votes.take_snapshot(play.copy(None), stale, play.now)
    assert (play.state, play.verdict.objecting) == (PROPOSED, ["Elm"])


def test_a_copy_that_was_read_before_the_last_change_is_read_again(play):
    play.answer().leave("Elm").react("Elm", "Alder", "Birch").wait(minutes=10)
    play.object("Elm", lost=True).react("Cedar")
    assert (play.state, play.verdict.objecting) == (PROPOSED, ["Elm"])


def test_a_late_event_does_not_undo_a_newer_one(play):
    play.answer().object("Elm")
    play.held = {Kind.READ_REACTIONS}
    reaction_votes.react(play.copy(None), ReactionEvent("Elm", OBJECT, False, play.now.timestamp() - 1), play.now)
    assert play.verdict.objecting == ["Elm"]


@pytest.mark.parametrize("recipient", [None, "Elm"])
def test_a_copy_that_cannot_be_read_blocks_until_it_can(play, recipient):
    play.answer().leave("Elm")
    play.unreadable = {recipient}
    assert play.react().wait(days=1).wait(days=1).state is PROPOSED
    assert len(play.queued(Kind.REPORT, reason=Report.UNREADABLE)) == 1
    play.unreadable = set()
    assert play.wait(minutes=10).state is APPROVED


def test_a_copy_that_can_never_be_read_lets_the_table_expire(play):
    play.answer().unreadable = {None}
    assert play.react().wait(days=7).state is EXPIRED


def test_a_reaction_on_an_unreadable_copy_has_it_tried_again_at_once(play):
    play.answer().unreadable = {None}
    play.react("Alder", "Birch", "Cedar").wait(minutes=10).unreadable = set()
    assert play.react("Elm").state is APPROVED


def test_a_deactivated_members_own_copy_need_not_be_read(play):
    play.answer().leave("Elm").deactivate("Elm").unreadable = {"Elm"}
    assert play.react("Alder", "Birch", "Cedar").state is APPROVED
    assert "Elm" not in play.recipients(Kind.SHARE)


@pytest.mark.parametrize(
    ("emoji", "state"), [(OBJECT, PROPOSED), ("thumbsdown::skin-tone-2", PROPOSED), (APPROVE, APPROVED)]
)
def test_a_list_that_is_cut_short_withdraws_no_approval_and_hides_no_objection(play, emoji, state):
    play.answer().cut_short = [emoji]
    assert play.react().state is state


def test_a_deleted_table_is_posted_again_before_anything_is_final(play):
    play.answer().react("Alder", "Birch", "Cedar").held = {Kind.PROPOSAL, Kind.READ_REACTIONS}
    play.react("Elm")
    messages.missing(play.copy(None), play.now)
    assert play.wait().state is PROPOSED
    play.held = set()
    assert play.wait(minutes=10).state is APPROVED


def test_an_objection_on_a_deleted_copy_stands_until_its_author_reacts_again(play):
    play.answer().object("Elm")
    messages.missing(play.copy(None), play.now)
    assert play.wait().react("Alder", "Birch", "Cedar").verdict.objecting == ["Elm"]
    assert play.react("Elm").state is APPROVED


def test_a_table_expires_after_a_week_unless_a_last_look_finds_it_approved(make_play):
    late, lost = make_play().answer(), make_play(title="Other", pot="5EUR").answer()
    assert late.wait(days=7, seconds=-1).state is PROPOSED
    assert late.wait(seconds=1).state is EXPIRED
    assert late.queued(Kind.REPORT, reason=Report.EXPIRED)
    assert not late.queued(Kind.SHARE)
    assert lost.react(lost=True).wait(days=7).state is APPROVED


def test_a_table_that_was_held_up_gets_its_full_week(play):
    play.held = {Kind.PROPOSAL}
    assert play.answer().wait(days=8).state is PROPOSED
    play.held = set()
    assert play.wait().table.expires_at == play.now + timedelta(days=7)


def test_reactions_on_an_expired_table_count_once_it_is_extended(play):
    assert play.bring_to(EXPIRED).react().state is EXPIRED
    assert play.act(organising.extend, "1d").wait(days=1).state is APPROVED


def test_the_organiser_hears_once_that_approval_is_overdue(play):
    assert play.answer().wait(days=3, minutes=-20).queued(Kind.REPORT) == []
    assert play.wait(minutes=20).wait(days=1).queued(Kind.REPORT) == [{"reason": Report.OVERDUE}]


def test_reactions_of_others_and_on_a_replaced_table_count_for_nothing(play):
    old = play.answer().copy(None)
    play.react("Yew").object("Yew").act(adjusting.adjust, {"Elm": "20%"})
    for name in play.names:
        reaction_votes.react(old, ReactionEvent(name, APPROVE, True, play.now.timestamp()), play.now)
    assert (old.reactions, play.wait(hours=1).verdict.undecided) == ([], play.names)


def test_a_team_that_is_all_deactivated_approves_nothing(play):
    play.answer()
    for name in play.names:
        play.deactivate(name)
    assert play.wait(days=2).state is PROPOSED
