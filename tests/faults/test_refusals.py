"""Slack refuses for good, or until someone mends the cause."""

import json

import pytest

from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import NamedError


def test_a_deleted_table_is_posted_again_and_keeps_its_approvals(team):
    team.propose()
    team.react("Alder", "Birch")
    team.workspace.delete(team.table)
    team.wait(minutes=10)
    assert "Still to approve: @Cedar and @Elm" in team.read(team.table)
    team.react("Cedar", "Elm")
    assert team.state == "approved"


@sqlite_only
def test_an_objection_on_a_deleted_table_can_be_replaced(team):
    team.propose()
    team.react("Elm", emoji="x")
    team.workspace.delete(team.table)
    team.wait(minutes=10)
    team.react()
    assert team.state == "approved"


@sqlite_only
def test_a_deleted_announcement_is_posted_again(team):
    team.start()
    team.workspace.delete(team.announcement)
    team.answer("Birch")
    assert "1 of 4" in team.read(team.announcement)


@pytest.mark.parametrize("trouble", ["archived", "no longer in it"])
def test_a_closed_channel_is_reported_once_and_the_table_comes_when_it_opens(team, trouble):
    team.start()
    channel, members = team.workspace.channels[team.channel], list(team.workspace.channels[team.channel].members)
    if trouble == "archived":
        channel.archived = True
    else:
        channel.members.remove(team.workspace.bot_user_id)
    team.answer()
    team.wait(minutes=20)
    (report,) = team.dms("Alder")[1:]
    assert trouble in report
    channel.archived, channel.members = False, members
    team.wait(minutes=6)
    team.react()
    team.wait(seconds=30)
    assert (team.state, team.backlog) == ("approved", 0)


@sqlite_only
def test_refused_blocks_fall_back_to_plain_sections(team):
    team.workspace.fault = lambda method, arguments: (
        NamedError("invalid_blocks") if '"type": "table"' in json.dumps(arguments) else None
    )
    team.propose()
    assert "@Alder  37.5%  €375.00" in team.read(team.table)
    team.react()
    assert "is final" in team.read(team.table)
    assert sum(call.error is not None for call in team.workspace.calls) == 1


@pytest.mark.parametrize("error", ["token_revoked", "missing_scope"])
def test_a_revoked_token_keeps_the_work_queued(team, error, caplog):
    team.start()
    for name in team.names:
        team.submit_ballot(name)
    team.workspace.fault = lambda method, arguments: NamedError(error)
    team.wait(minutes=6)  # past the point at which a failing message would step aside
    team.jump(days=1)
    assert (team.state, team.tables) == ("proposed", [])
    assert "peershare doctor" in caplog.text
    team.workspace.fault = lambda method, arguments: None
    team.wait(minutes=2)
    team.react()
    team.wait(seconds=30)
    assert (team.state, team.backlog) == ("approved", 0)


@sqlite_only
def test_a_table_that_was_held_up_still_gets_its_week(team):
    team.start()
    for name in team.names:
        team.submit_ballot(name)
    team.workspace.fault = lambda method, arguments: NamedError("token_revoked")
    team.settle()
    team.jump(days=10)
    team.workspace.fault = lambda method, arguments: None
    team.wait(minutes=2)
    team.jump(days=6)
    team.react()
    assert team.state == "approved"


@sqlite_only
def test_a_round_in_a_channel_that_stays_archived_comes_to_rest(team):
    team.start()
    team.workspace.channels[team.channel].archived = True
    team.answer()
    for _ in range(3):
        team.jump(days=8)
    assert (team.state, team.backlog) == ("expired", 0)
    assert not any("Reminder" in dm for dm in team.dms("Elm"))


@sqlite_only
def test_a_table_that_can_no_longer_be_edited_is_still_approved(team):
    team.propose()
    team.workspace.fault = lambda method, _: NamedError("edit_window_closed") if method == "chat.update" else None
    team.react()
    team.wait(seconds=30)
    assert (team.state, team.thread, team.backlog) == ("approved", ["Approved."], 0)


@sqlite_only
def test_where_uploads_are_off_the_person_is_told_another_way(team, misbehave):
    team.propose()
    team.react()
    misbehave("files.getUploadURLExternal", NamedError("file_uploads_disabled"))
    assert "peershare export 1 --format csv" in team.say("export")
