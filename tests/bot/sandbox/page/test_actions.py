from datetime import UTC, datetime

import pytest

from bot.sandbox.clock import Clock
from bot.sandbox.harness import Harness
from bot.sandbox.page.actions import ACTS
from bot.sandbox.page.team import Office
from bot.sandbox.users.answering import choices
from bot.sandbox.users.visible_text import plain_text


@pytest.fixture
def office():
    with Harness(Clock(datetime(2027, 1, 11, 9, 0, 0, 500_000, UTC)), scheduled=False) as harness:
        yield Office(harness)


def do(office, by="Alder", **act):
    reply = ACTS.validate_python(act).do(office, office.people[by])
    for _ in range(2):  # the bot lets edits collect for a second
        while office.harness.service.scheduler.advance_rounds() + office.harness.service.scheduler.deliver():
            pass
        office.harness.clock.advance(seconds=2)
    return reply


def say(office, words, **details):
    do(office, act="command", place="channel", text=f"/peershare {words}", **details)


def last_message(office):
    return office.workspace.messages(office.channel)[-1]


def test_typed_names_become_mentions_and_only_members_answer(office):
    say(office, "start Prize for me@elm @alder @Birch @Cedar except:@Cedar")
    assert "Prize for me@elm\n" in plain_text(office.workspace, last_message(office))
    assert do(office, act="answer") == {"note": "Answered: Birch."}
    assert not any(office.workspace.modals.values())


def test_a_deadline_is_read_in_the_browsers_time_zone(office):
    say(office, "start Prize deadline:2027-01-15 17:00", zone="Asia/Tokyo")
    assert office.next_deadline() == datetime(2027, 1, 15, 8, tzinfo=UTC)


def test_the_jump_goes_to_the_deadline_that_now_stands(office):
    say(office, "start Prize deadline:1d")
    say(office, "extend 1d")
    say(office, "extend 1d")
    do(office, act="deadline")
    assert office.harness.clock().day == 14
    assert "Stalled" in plain_text(office.workspace, last_message(office))


def test_the_script_keeps_answers_that_the_visitor_gave_in_a_colleagues_name(office):
    say(office, "start Prize @Alder @Birch self:on")
    birch = office.people["Birch"]
    birch.click(last_message(office), "Compare")
    do(office, by="Birch", act="submit", values=choices(birch, {"Birch": 9}))
    do(office, act="answer")
    birch.click(last_message(office), "Compare")
    assert "You, 9× as much" in plain_text(office.workspace, office.workspace.modal(birch.user_id))


def test_the_others_take_back_an_objection_when_they_approve(office):
    say(office, "start Prize")
    do(office, act="answer")
    do(office, act="deadline")
    table = last_message(office)
    do(office, by="Birch", act="react", source=table.ts, name="x")
    do(office, act="react", source=table.ts, name="white_check_mark")
    assert "Objecting: @Birch" in plain_text(office.workspace, table)
    do(office, act="approve")
    assert "is final" in plain_text(office.workspace, table)
