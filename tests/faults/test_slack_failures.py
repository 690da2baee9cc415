"""Slack fails for a while."""

import threading
from itertools import pairwise

import pytest

from bot.sandbox.users.person import FakePerson
from bot.slack import client
from tests.support.faults import failing, holding
from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import ConnectionDropped, NamedError, RateLimited, ReplyLost, ServerError


def is_table(arguments):
    return "the share table" in arguments.get("text", "")


def gaps(calls):
    return [(later.at - earlier.at).total_seconds() for earlier, later in pairwise(calls)]


def test_a_429_is_waited_out(team, misbehave):
    misbehave("chat.postMessage", RateLimited(40))
    team.start()
    team.wait(minutes=1)
    assert gaps(team.calls("chat.postMessage"))[0] == 40
    assert [len(team.dms(name)) for name in team.names] == [1, 1, 1, 1]


@sqlite_only
def test_a_429_holds_back_every_call_of_that_method(team, misbehave):
    team.start()
    misbehave("chat.update", RateLimited(40))
    team.answer("Alder", "Birch")
    team.wait(minutes=2)
    assert gaps(team.calls("chat.update"))[0] == 40


@sqlite_only
def test_a_429_in_one_channel_holds_back_no_post_elsewhere(team, misbehave):
    busy = team.channel
    misbehave("chat.postMessage", *[RateLimited(40)] * 9, where=lambda arguments: arguments["channel"] == busy)
    team.start()
    team.channel = team.workspace.add_channel("other", team.ids.values())
    team.start()
    assert len(team.dms("Elm")) == 1


@sqlite_only
def test_429s_in_several_channels_hold_back_every_post(team, misbehave):
    misbehave("chat.postMessage", *[RateLimited(40)] * 3)
    for _ in range(6):
        team["Alder"].command(team.workspace.add_channel("team", team.ids.values()), "start Q4 bonus")
    team.wait(seconds=39)
    assert len(team.calls("chat.postMessage")) == 3
    team.wait(minutes=1)
    assert len(team.dms("Elm")) == 6


@pytest.mark.parametrize("fault", [ServerError(503), ConnectionDropped(), NamedError("internal_error")], ids=repr)
def test_retries_back_off_and_keep_the_rounds_order(team, misbehave, fault):
    misbehave("chat.postMessage", *[fault] * 9)
    team.start()
    team.say("extend 1d")
    team.say("remind")
    team.wait(minutes=5)
    assert gaps(team.calls("chat.postMessage"))[:9] == [1, 2, 4, 8, 16, 32, 60, 60, 60]
    assert [note.split()[1] for note in team.thread[:2]] == ["extended", "reminded"]


@sqlite_only
def test_a_call_that_times_out_is_made_again(team, monkeypatch):
    monkeypatch.setattr(client, "TIMEOUT_SECONDS", 0.5)
    stalled, over = [], threading.Event()

    def stall_once(method, arguments):
        if method == "chat.postMessage" and not stalled:
            stalled.append(arguments)
            over.wait()
            return ConnectionDropped()
        return None

    team.workspace.fault = stall_once
    team.start()
    over.set()
    assert stalled
    assert not team.workspace.messages(team.channel)  # it may yet arrive, so the bot is in no hurry
    team.wait(minutes=3)
    assert "0 of 4" in team.read(team.announcement)


def test_one_stuck_message_holds_up_no_other_round(team, misbehave):
    stuck = team.channel
    misbehave("chat.postMessage", *[ServerError()] * 99, where=lambda arguments: arguments["channel"] == stuck)
    team.start()
    team.channel = team.workspace.add_channel("other", team.ids.values())
    team.propose()
    team.react()
    assert team.state == "approved"
    assert team.workspace.messages(stuck) == []


@sqlite_only
def test_a_dm_that_keeps_failing_lets_the_others_pass_and_is_not_dropped(team, misbehave):
    birch = team.ids["Birch"]
    misbehave("chat.postMessage", *[ServerError()] * 15, where=lambda arguments: arguments["channel"] == birch)
    team.start()
    team.wait(minutes=5)
    assert [len(team.dms(name)) for name in team.names] == [2, 0, 1, 1]
    assert "@Birch" in team.dms("Alder")[-1]  # the organiser is told
    team.wait(minutes=10)
    assert len(team.dms("Birch")) == 1


def test_a_burst_of_edits_collapses_into_one(team):
    team.start()
    for name in team.names[:3]:
        team.submit_ballot(name)
    team.settle()
    edits = [call for call in team.calls("chat.update") if call.arguments["channel"] == team.channel]
    assert len(edits) == 1
    assert "3 of 4" in team.read(team.announcement)


@sqlite_only
def test_a_message_whose_round_changes_while_it_is_being_posted_is_brought_up_to_date(team):
    def cancel_meanwhile(method, arguments):
        if method == "chat.postMessage" and arguments["channel"] == team.ids["Alder"] and team.state == "collecting":
            team["Alder"].command(team.channel, "cancel")
            team.harness.service.scheduler.deliver()  # its edit finds no message yet

    team.workspace.fault = cancel_meanwhile
    team.start()
    assert "cancelled" in team.dms("Alder")[0]


@sqlite_only
def test_an_edit_whose_reply_was_lost_is_still_undone(team, misbehave):
    team.propose()
    misbehave("chat.update", ReplyLost(), where=is_table)
    team["Elm"].react(team.table, "x")
    team.wait(seconds=0.5)
    assert "Objecting" in team.read(team.table)
    team["Elm"].unreact(team.table, "x")
    team.settle()
    assert "Objecting" not in team.read(team.table)


def test_when_a_table_appears_twice_a_reaction_on_either_copy_counts(team, misbehave):
    misbehave("chat.postMessage", ReplyLost(), where=is_table)
    team.propose()
    first, second = team.tables
    team["Alder"].react(first, deliveries=0)
    team["Birch"].react(first)
    team["Cedar"].react(second)
    team["Elm"].react(second)
    team.wait(seconds=10)
    assert team.state == "approved"
    assert all("is final" in team.read(table) for table in team.tables)
    assert len(team.records[0]["proposals"]) == 1


@sqlite_only
def test_a_reaction_counts_on_a_table_that_is_still_being_retried(team, misbehave):
    misbehave("chat.postMessage", ReplyLost(), *[ServerError()] * 9, where=is_table)
    team.propose()
    team.react()
    team.wait(minutes=2)
    assert (team.state, len(team.tables)) == ("approved", 1)


@sqlite_only
def test_a_command_that_slack_fails_starts_nothing_and_says_so(team, misbehave):
    misbehave("conversations.members", NamedError("fatal_error"))
    assert "Please try again" in team.say("start Q4")
    assert team.records == []


@sqlite_only
@pytest.mark.parametrize("cut", ["drop", "refresh"])
def test_a_dropped_socket_is_reconnected_and_missed_reactions_are_found(team, socket, cut):
    team.harness.deliver = socket.deliver
    team.propose()
    getattr(socket, cut)()
    for name in team.names:
        team[name].react(team.table, deliveries=0)
    socket.wait_connected()
    team.wait(minutes=10)
    FakePerson(team.workspace, socket, team.ids["Alder"]).command(team.channel, "status")
    assert "Approved" in team.read(team.workspace.ephemerals(team.ids["Alder"])[-1])


@sqlite_only
@pytest.mark.parametrize("error", ["app_access_restricted", "an_error_of_tomorrow"])
def test_a_dm_that_is_set_aside_counts_as_refused_and_a_majority_still_decides(team, error):
    team.start("approval:majority")
    team.workspace.fault = failing("chat.postMessage", error, when=lambda call: call["channel"] == team.ids["Elm"])
    team.answer()
    team.react("Alder", "Birch", "Cedar")
    team.wait(minutes=10)
    assert [dm for dm in team.dms("Alder") if "DM" in dm and "Elm" in dm]
    team.jump(hours=24)
    assert team.state == "approved"


@sqlite_only
@pytest.mark.parametrize("error", ["update_failed", "block_mismatch"])
def test_an_edit_that_keeps_failing_falls_back_to_plain_blocks(team, error):
    team.propose()
    team.workspace.fault = failing("chat.update", error, when=holding("table"))
    team.react()
    team.wait(minutes=1)
    assert (team.backlog, "Approved" in team.read(team.table)) == (0, True)


@sqlite_only
def test_a_note_for_a_locked_thread_goes_to_the_channel_and_says_why(team):
    team.start()
    locked = failing("chat.postMessage", "restricted_action_thread_locked", when=lambda call: call.get("thread_ts"))
    team.workspace.fault = locked
    team.say("extend 1d")
    note = team.read(team.workspace.messages(team.channel)[-1])
    assert ("extended" in note, "thread is locked" in note, team.backlog) == (True, True, 0)
