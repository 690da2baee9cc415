from zoneinfo import ZoneInfo

from tests.support.marks import sqlite_only


def reminded_at(team, name, zone="UTC"):
    """As they were sent, since a DM is edited later."""
    posts = [call for call in team.calls("chat.postMessage") if call.arguments["channel"] == team.ids[name]]
    return [f"{call.at.astimezone(ZoneInfo(zone)):%a %H:%M}" for call in posts if "Reminder" in call.arguments["text"]]


def test_reminders_scale_with_the_round_and_go_only_to_those_who_have_not_answered(team):
    team.start("deadline:10h")
    team.answer("Alder")
    team.wait(hours=6)
    team.answer("Birch")
    team.wait(hours=3.9)
    assert [reminded_at(team, name) for name in team.names[:3]] == [[], ["Mon 14:00"], ["Mon 14:00", "Mon 17:30"]]


@sqlite_only
def test_a_reminder_waits_for_the_members_morning(team):
    team.workspace.users[team.ids["Elm"]].tz = "Asia/Tokyo"
    team.start("deadline:3d")
    team.wait(hours=71)
    assert reminded_at(team, "Birch") == ["Wed 08:00", "Thu 08:00"]
    assert reminded_at(team, "Elm", "Asia/Tokyo") == ["Wed 08:00", "Thu 08:00"]


@sqlite_only
def test_a_reminder_goes_at_night_if_the_deadline_comes_before_morning(team):
    team.start("deadline:20h")
    team.wait(hours=19)
    assert reminded_at(team, "Elm") == ["Mon 19:00", "Tue 02:00"]


@sqlite_only
def test_after_a_long_outage_a_member_is_reminded_once(team):
    team.start("deadline:10h")
    team.jump(hours=9)
    team.wait(minutes=30)
    assert reminded_at(team, "Elm") == ["Mon 18:00"]


@sqlite_only
def test_only_those_who_have_not_reacted_are_reminded_to_approve(team):
    team.propose("deadline:4h")
    team.react("Alder")
    team.react("Birch", emoji="x")
    team.wait(hours=3)
    assert [len(reminded_at(team, name)) for name in team.names] == [0, 0, 1, 1]


def test_the_organiser_can_remind_but_not_pester(team):
    team.start("deadline:30d")
    team.answer("Alder")
    team.say("remind")
    team.wait(hours=11)
    assert "next reminder in 1 h" in team.say("remind")
    assert [len(reminded_at(team, name)) for name in team.names] == [0, 1, 1, 1]
    team.wait(hours=1)
    team.say("remind")
    assert len(reminded_at(team, "Elm")) == 2
