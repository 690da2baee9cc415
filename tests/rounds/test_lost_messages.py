"""Tables that Slack refuses, deletes or will not read, and channels that change their id."""

import pytest

from tests.support.faults import failing, holding
from tests.support.marks import sqlite_only

pytestmark = sqlite_only


def test_a_table_arrives_as_plain_sections_if_slack_keeps_failing_on_its_blocks(team):
    team.workspace.fault = failing("chat.postMessage", "internal_error", when=holding("table"))
    team.propose()
    team.wait(minutes=1)
    assert "@Alder  37.5%  €375.00" in team.read(team.table)
    team.react()
    assert team.state == "approved"


def test_a_deleted_table_that_has_replies_is_posted_again(team):
    team.propose()
    team.react("Alder")
    deleted = team.table
    team.workspace.post(team.channel, {"text": "Why?", "thread_ts": deleted.ts})
    team.workspace.delete(deleted)
    team.wait(minutes=10)
    assert team.table.ts != deleted.ts
    team.react("Birch", "Cedar", "Elm")
    assert team.state == "approved"


@pytest.mark.parametrize("with_event", [True, False])
def test_a_round_follows_its_channel_to_a_new_id_while_it_collects(team, with_event):
    team.start()
    team.change_channel_id(with_event=with_event)
    team.answer()
    if not with_event:
        assert "type /peershare status in it" in team.dms("Alder")[-1].replace("`", "")
        team.say("status")
        team.wait(minutes=5)
    team.react()
    assert (team.state, team.records[0]["channel"]) == ("approved", team.channel)


def test_a_reaction_on_the_table_finds_a_channel_whose_event_was_lost(team):
    team.propose()
    team.change_channel_id(with_event=False)
    team.react()
    assert team.state == "approved"


def test_an_objection_that_cannot_be_read_is_not_passed_over(team):
    team.propose()
    team["Elm"].react(team.table, "x", deliveries=0)
    team.workspace.fault = failing("reactions.get", "not_in_channel")
    team.react()
    team.wait(minutes=30)
    assert team.state == "proposed"
    assert "/invite" in team.dms("Alder")[-1]


def test_someone_whom_slack_will_not_show_keeps_their_objection(team):
    team.propose()
    team.react("Elm", emoji="x")
    team.react("Alder", "Birch", "Cedar")
    team.workspace.users[team.ids["Elm"]].visible = False
    team.jump(hours=4)
    assert team.state == "proposed"
