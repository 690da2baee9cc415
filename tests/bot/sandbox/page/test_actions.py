from datetime import UTC, datetime

import pytest

from bot.sandbox.clock import Clock
from bot.sandbox.harness import Harness
from bot.sandbox.page.actions import ACTIONS
from bot.sandbox.page.team import Team
from bot.sandbox.users.answering import choices
from bot.sandbox.users.visible_text import plain_text


@pytest.fixture
def team():
    with Harness(Clock(datetime(2027, 1, 11, 9, 0, 0, 500_000, UTC)), scheduled=False) as harness:
        yield Team(harness)


def do(team, by="Alder", **act):
    reply = ACTIONS.validate_python(act).do(team, team.people[by])
    for _ in range(2):  # the bot lets edits collect for a second
        while team.harness.service.scheduler.advance_rounds() + team.harness.service.scheduler.deliver():
            pass
        team.harness.clock.advance(seconds=2)
    return reply


def say(team, words, **details):
    do(team, act="command", place="channel", text=f"/peershare {words}", **details)


def last_message(team):
    return team.workspace.messages(team.channel_id)[-1]


def test_typed_names_become_mentions_and_only_members_answer(team):
    say(team, "start Prize for me@elm @alder @Birch @Cedar except:@Cedar")
    assert "Prize for me@elm\n" in plain_text(team.workspace, last_message(team))
    assert do(team, act="answer") == {"note": "Answered: Birch."}
    assert not any(team.workspace.modals.values())


def test_a_deadline_is_read_in_the_browsers_time_zone(team):
    say(team, "start Prize deadline:2027-01-15 17:00", zone="Asia/Tokyo")
    assert team.channel.next_deadline() == datetime(2027, 1, 15, 8, tzinfo=UTC)


def test_the_jump_goes_to_the_deadline_that_now_stands(team):
    say(team, "start Prize deadline:1d")
    say(team, "extend 1d")
    say(team, "extend 1d")
    do(team, act="deadline")
    assert team.harness.clock().day == 14
    assert "Stalled" in plain_text(team.workspace, last_message(team))


def test_the_script_keeps_answers_that_the_visitor_gave_in_a_colleagues_name(team):
    say(team, "start Prize @Alder @Birch self:on")
    birch = team.people["Birch"]
    birch.click(last_message(team), "Compare")
    do(team, by="Birch", act="submit", values=choices(birch, {"Birch": 9}))
    do(team, act="answer")
    birch.click(last_message(team), "Compare")
    assert "You, 9× as much" in plain_text(team.workspace, team.workspace.modal(birch.user_id))


def test_the_others_take_back_an_objection_when_they_approve(team):
    say(team, "start Prize")
    do(team, act="answer")
    do(team, act="deadline")
    table = last_message(team)
    do(team, by="Birch", act="react", source=table.ts, name="x")
    do(team, act="react", source=table.ts, name="white_check_mark")
    assert "Objecting: @Birch" in plain_text(team.workspace, table)
    do(team, act="approve")
    assert "is final" in plain_text(team.workspace, table)
