"""Reminders, retention, and who is there."""

from datetime import timedelta

import pytest

from bot.rounds.approving import votes
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import membership, organising
from bot.rounds.tasks import Kind, Nudge, Report
from bot.rounds.upkeep import messages, presence, schedule
from bot.rounds.upkeep.schedule import cancel_abandoned
from storage.installations import Installation
from storage.values import State


def delete_old(play, days):
    schedule.delete_old_ballots(play.database, play.now, timedelta(days=days))


def test_retention_deletes_all_that_is_private_even_of_removed_members_and_replaced_tables(play):
    play.answer("Elm").act(membership.remove, ["Elm"]).names.remove("Elm")
    play.answer().object("Birch")
    votes.give_reason(play.table, "Birch", "Too little", play.now)
    play.recount_by_reopening().react().wait(days=1).wait(days=2, seconds=-1)

    def private():
        tables = play.round.proposals
        reasons = [share.reason for share in tables[0].shares if share.user == "Birch"]
        return [*(member.ballot for member in play.round.roster), *(table.ballots for table in tables), *reasons]

    delete_old(play, 2)
    assert all(private())
    amounts = play.amounts
    delete_old(play.wait(seconds=1), 2)
    assert (private(), play.amounts, play.round.ballots_deleted_at) == ([None] * 7, amounts, play.now)


def test_retention_reaches_a_stalled_round_and_no_open_one(play):
    delete_old(play.answer("Birch").bring_to(State.STALLED).wait(days=13), 0)
    assert play.member("Birch").ballot
    delete_old(play.wait(days=1), 0)
    assert play.member("Birch").ballot is None
    with pytest.raises(RefusalError, match="deleted"):
        play.act(organising.extend, "1d")


def test_only_those_still_awaited_are_reminded_and_not_twice_in_twelve_hours(play):
    play.answer("Alder").deactivate("Cedar").act(organising.remind)
    assert play.recipients(Kind.NUDGE, reason=Nudge.ANSWER) == ["Birch", "Elm"]
    with pytest.raises(RefusalError, match="in 2 h"):
        play.wait(hours=10, minutes=1).act(organising.remind)
    play.answer("Birch", "Elm").react("Alder").object("Elm").act(organising.remind)
    assert play.recipients(Kind.NUDGE, reason=Nudge.APPROVE) == ["Birch"]
    assert len(play.wait(hours=12).act(organising.remind).round.acts) == 3


def test_reminders_come_at_half_time_and_near_the_end_and_not_at_night(play):
    play.answer("Alder", "Birch", "Cedar")
    sent = []
    for _ in range(71):
        sent += [f"{play.now:%a %H}"] * len(play.forget_tasks().wait(hours=1).queued(Kind.NUDGE))
    assert sent == ["Wed 07", "Thu 07"]  # in the hour after, since 21:00 and 22:12 are night


def test_a_deactivated_member_keeps_their_share_and_holds_nothing_up(play):
    assert play.answer("Alder", "Birch", "Cedar").deactivate("Elm").amounts["Elm"] == "125.00"
    assert play.react("Alder", "Birch").object("Cedar").deactivate("Cedar").state is State.APPROVED


def test_someone_whom_slack_says_nothing_of_stays_as_they_were(play):
    play.deactivate("Elm").leave("Cedar")
    presence.update(play.round, play.now, deactivated={"Birch": False})
    assert [(m.deactivated, m.in_channel) for m in play.round.members] == [
        (False, True),
        (False, True),
        (False, False),
        (True, True),
    ]
    presence.update(play.round, play.now, deactivated={"Elm": False})
    assert not play.member("Elm").deactivated


def test_someone_who_leaves_the_channel_gets_one_copy_of_the_table(play):
    play.answer().leave("Elm").leave("Elm").deactivate("Cedar").leave("Cedar")
    assert [copy.recipient for copy in play.table.copies] == [None, "Elm"]


def test_the_organiser_hears_of_each_trouble_once(play):
    for _ in range(2):
        messages.task_refused(play.round, Kind.INVITATION, {"user": "Elm"}, play.now)
        messages.channel_refused(play.round, "is_archived", play.now)
        play.settle()
    assert [task["reason"] for task in play.queued(Kind.REPORT)] == [Report.UNREACHABLE, Report.CHANNEL_TROUBLE]
    assert play.queued(Kind.REPORT, cause="is_archived")
    assert [member.user for member in play.round.members if member.unreachable] == ["Elm"]


def test_a_new_channel_id_moves_the_rounds_and_their_messages(play):
    copy = play.answer().copy(None)
    copy.conversation, play.round.channel_trouble = "C1", "channel_not_found"
    messages.channel_moved(play.session, "T2", "C1", "C3", play.now)
    messages.channel_moved(play.session, "T1", "C1", "C2", play.now)
    assert (play.round.channel, copy.conversation, play.round.channel_trouble) == ("C2", "C2", None)


def test_the_rounds_of_a_workspace_that_removed_the_app_are_cancelled_after_30_days(make_play):
    done, running = make_play().bring_to(State.APPROVED), make_play(title="Other", repeat="weekly")
    gone = {"name": "", "bot_user": "", "scopes": [], "installed_at": done.now, "uninstalled_at": done.now}
    done.session.add(Installation(workspace="T1", **gone))
    cancel_abandoned(done.database, done.now + timedelta(days=30, seconds=-1))
    assert running.state is State.COLLECTING
    cancel_abandoned(done.database, done.now + timedelta(days=30))
    assert (done.state, running.state, running.round.series) == (State.APPROVED, State.CANCELLED, None)


def test_the_round_is_looked_at_again_as_soon_as_its_channel_is_found(play):
    play.answer().wait(minutes=10).react(lost=True)
    messages.channel_moved(play.session, "T1", "C1", "C2", play.now)
    assert play.wait().state is State.APPROVED


def test_an_organiser_who_is_deactivated_has_gone_even_while_slack_lists_them_in_the_channel(play):
    presence.update(play.round, play.now, deactivated={"Alder": True}, in_channel=play.names)
    assert play.round.organiser_gone
    presence.update(play.round, play.now, deactivated={"Alder": False}, in_channel=play.names)
    assert not play.round.organiser_gone
