from datetime import UTC, datetime, timedelta

import pytest

from bot.sandbox.clock import Clock
from bot.sandbox.page.actions import ACTIONS
from bot.sandbox.page.guide import next_step
from bot.sandbox.page.team import SandboxTeam
from bot.sandbox.users.answering import choices
from bot.sandbox.users.visible_text import plain_text
from tests.support.strict_slack.workspace import StrictHarness


@pytest.fixture
def team():
    with StrictHarness(Clock(datetime(2027, 1, 11, 9, 0, 0, 500_000, UTC)), scheduled=False) as harness:
        yield SandboxTeam(harness)


def do(team, by="Alder", **act):
    reply = ACTIONS.validate_python(act).do(team, team.people[by])
    team.harness.run_for(timedelta(seconds=4))
    return reply


def say(team, words, **details):
    do(team, act="command", place="channel", text=f"/peershare {words}", **details)


def last_message(team):
    return team.workspace.messages(team.channel_id)[-1]


def test_typed_names_become_mentions_and_only_members_answer(team):
    say(team, "start Prize for me@elm @alder @Birch")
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


def test_the_script_leaves_an_objection_a_withdrawn_approval_and_an_absence_as_they_are(team):
    say(team, "start Prize")
    do(team, by="Elm", act="command", place="channel", text="/peershare excuse")
    assert do(team, act="answer") == {"note": "Answered: Birch, Cedar, Fir."}
    say(team, "close")
    table = team.channel.open_tables()[0]
    do(team, by="Birch", act="react", source=table.ts, name="x")
    for _ in range(2):
        do(team, by="Cedar", act="react", source=table.ts, name="white_check_mark")
    assert do(team, act="approve") == {"note": "Reacted with ✅: Fir."}
    assert team.people["Birch"].user_id in table.reactions["x"]
    do(team, by="Birch", act="react", source=table.ts, name="x")
    assert do(team, act="approve") == {"note": "Reacted with ✅: Birch, Fir."}


def test_a_colleague_on_holiday_does_nothing_and_the_guide_leads_past_them(team):
    do(team, act="switch", name="holiday", on=True)
    say(team, "start Prize")
    assert do(team, act="answer") == {"note": "Answered: Birch, Cedar, Fir."}
    say(team, "close")
    table = last_message(team)
    do(team, act="react", source=table.ts, name="white_check_mark")
    assert do(team, act="approve") == {"note": "Reacted with ✅: Birch, Cedar, Fir."}
    assert "excuse them" in next_step(team, team.people["Alder"]).text
    say(team, "excuse @Elm")
    do(team, act="day")
    assert "is final" in plain_text(team.workspace, table)


def test_once_the_organiser_leaves_another_member_can_take_over(team):
    say(team, "start Prize")
    do(team, act="switch", name="left", on=True)
    assert "[Take over]" in plain_text(team.workspace, last_message(team))
    assert do(team, by="Birch", act="answer") == {"note": "Answered: Cedar, Elm, Fir."}


def test_the_others_answer_and_approve_in_every_open_round(team):
    say(team, "start Prize @Alder @Birch @Cedar")
    say(team, "start Hackathon @Alder @Elm @Fir")
    do(team, act="submit", values={})
    assert do(team, act="answer") == {"note": "Answered: Birch, Cedar, Elm, Fir."}
    do(team, act="deadline")
    do(team, act="day")
    do(team, act="approve")
    tables = [plain_text(team.workspace, table) for table in team.channel.open_tables()]
    assert ["Still to approve: @Alder\n" in table for table in tables] == [True, True]


def test_three_squads_pick_their_colleagues_and_reach_a_table(team):
    do(team, act="switch", name="squads", on=True)
    say(team, "start Prize except:@Yew")  # so that some of them pick a colleague who is no member
    do(team, act="submit", values={})
    assert do(team, act="answer") == {"note": "Answered: 22 colleagues."}
    do(team, act="deadline")
    team.harness.run_for(timedelta(minutes=2))
    assert "22 of 23 answered" in plain_text(team.workspace, team.channel.open_tables()[0])
