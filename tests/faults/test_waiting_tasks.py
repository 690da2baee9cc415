"""Tasks that must wait, that keep failing, or that this version does not know."""

import time
from collections import Counter

import pytest

from bot.rounds.tasks import Kind
from bot.slack.delivery import rate_limits
from bot.slack.delivery.task_context import HANDLERS
from storage import outbox
from tests.support.faults import failing
from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import NamedError, RateLimited


def restart(team):
    team.harness.stop_bot()
    team.harness.start_bot()


def set_aside(team):
    (line,) = [line for line in team.http("/metrics")[1].splitlines() if line.startswith("peershare_outbox_set_aside")]
    return float(line.split()[1])


@pytest.mark.parametrize("size", [20, 40])  # looked up one by one, and from the list
def test_look_ups_are_paced_and_none_is_repeated(make_team, size):
    team = make_team(*(f"Member {number}" for number in range(size)))
    for _ in range(3):
        team.channel = team.workspace.add_channel("team", team.ids.values())
        team.start()
    team.deactivate("Member 7", with_event=False)
    team.workspace.enforce_rate_limits = True
    team.workspace.calls.clear()
    restart(team)
    team.wait(minutes=5)
    look_ups = [call for call in team.workspace.calls if call.method.startswith(("users.", "conversations.members"))]
    assert not any(call.error for call in team.workspace.calls)
    assert max(Counter((call.method, str(call.arguments)) for call in look_ups).values()) == 3
    assert look_ups[-1].at > look_ups[0].at
    assert [sum(member["deactivated"] for member in record["members"]) for record in team.records] == [1, 1, 1]


def test_a_429_on_a_look_up_puts_the_task_back_and_its_progress_outlives_the_process(team, monkeypatch):
    team.start()
    monkeypatch.setattr(time, "sleep", lambda seconds: pytest.fail("a worker slept"))
    team.workspace.fault = failing(
        "users.info", RateLimited(30), when=lambda call: call["user"] == team.ids["Elm"], times=1
    )
    team.workspace.calls.clear()
    team.jump(hours=3, minutes=1)
    team.harness.stop_bot()
    monkeypatch.setattr("bot.rounds.upkeep.schedule.catch_up", lambda *_: None)  # which would ask for a fresh look
    team.harness.start_bot()
    team.wait(minutes=2)
    assert sorted(call.arguments["user"] for call in team.calls("users.info")) == [*team.ids.values(), team.ids["Elm"]]
    assert team.backlog == 0


@sqlite_only
def test_a_look_up_that_is_asked_for_again_starts_afresh(team):
    team.start()
    team.workspace.fault = failing(
        "users.info", RateLimited(30), when=lambda call: call["user"] == team.ids["Elm"], times=1
    )
    team.jump(hours=3, minutes=1)
    team.deactivate("Birch")
    team.wait(minutes=2)
    assert [member["deactivated"] for member in team.records[0]["members"]] == [False, True, False, False]


@sqlite_only
def test_a_task_ends_though_its_bucket_is_empty(team):
    team.start()
    with team.database.write() as session:
        rate_limits.hold_back(session.connection(), team.workspace.team_id, "reactions.add", team.clock())
    team.answer()
    team.wait(minutes=1)
    assert (list(team.table.reactions), team.backlog) == (["white_check_mark"], 0)


def test_a_task_of_an_unknown_kind_blocks_nothing_and_is_done_after_the_upgrade(team, monkeypatch):
    team.start()
    with team.database.write() as session:
        where = {"workspace": team.workspace.team_id, "lane": "1:posts", "round_id": 1}
        outbox.add(session, kind="from_a_later_version", key=None, details={}, now=team.clock(), **where)
    team.answer()
    team.react()
    assert (team.state, set_aside(team)) == ("approved", 1)

    team.wait(days=2)
    done = []
    monkeypatch.setitem(HANDLERS, "from_a_later_version", done.append)
    monkeypatch.setattr("bot.slack.delivery.task_context.Kind", type("Later", (str,), dict(Kind.__members__)))
    restart(team)
    team.settle()
    assert (len(done), set_aside(team)) == (1, 0)


@sqlite_only
def test_a_message_that_always_fails_makes_no_calls_after_a_day_and_is_kept(team):
    team.propose()
    team.workspace.fault = failing(
        "chat.postMessage", "invalid_arguments", when=lambda call: call["channel"] == team.ids["Birch"]
    )
    team.react()
    team.wait(hours=25)
    assert "Your share is" in team.dms("Elm")[-1]
    team.workspace.calls.clear()
    team.wait(days=400)
    assert (team.workspace.calls, team.backlog, set_aside(team)) == ([], 0, 1)

    team.workspace.fault = lambda method, arguments: None
    restart(team)
    team.settle()
    assert "Your share is" in team.dms("Birch")[-1]


@sqlite_only
def test_after_days_with_a_refused_token_one_call_an_hour_finds_it_mended(team):
    team.propose()
    team.react()
    team.workspace.fault = lambda method, arguments: NamedError("invalid_auth")
    for name in team.names:
        team[name].open_home()
    team.wait(days=2)
    team.workspace.calls.clear()
    team.wait(hours=10)
    assert len(team.workspace.calls) == 10
    team.workspace.fault = lambda method, arguments: None
    team.wait(hours=1)
    assert all(team.workspace.home(user) for user in team.ids.values())
