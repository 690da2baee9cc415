"""Restores, outages and clocks, with the whole bot."""

import sqlite3
import threading
from contextlib import closing

import pytest
from typer.testing import CliRunner

from bot.cli.doctor.database import check_database
from bot.cli.main import app
from bot.runtime.service import Service
from bot.sandbox.users.answering import choices
from storage import backup
from tests.support.marks import postgresql_only, sqlite_only
from tests.support.team import TRUTH


def restart(team, **down_for):
    team.harness.stop_bot()
    team.clock.advance(**down_for)
    team.harness.start_bot()
    team.settle()


@sqlite_only
def test_after_a_restore_old_buttons_and_forms_reach_no_round_that_took_their_number(team, tmp_path):
    backup.back_up(team.database.path, tmp_path / "copy.db")
    team.start()
    ballot, home = team.submission("Birch"), team.home("Alder")
    cancel = team["Alder"].prepare_click(home, "Cancel the round")
    team.harness.settings.database_url = f"sqlite:///{tmp_path / 'copy.db'}"
    restart(team)
    team.start()
    team["Alder"].send(cancel)
    team["Birch"].send(ballot)
    team.settle()
    assert ([record["id"] for record in team.records], team.state, team.ballot("Birch")) == ([1], "collecting", None)


def test_the_operator_can_hold_the_rounds_of_any_database(team, database_url):
    team.start("deadline:1h")
    team.harness.stop_bot()
    assert "on hold: 1" in CliRunner().invoke(app, ["restored"], env={"DATABASE_URL": database_url}).output
    restart(team, days=1)
    assert (team.state, "is on hold" in team.dms("Alder")[-1]) == ("collecting", True)
    assert "Only the organiser" in team.press(team.announcement, "Resume", by="Birch")
    team.press(team.announcement, "Cancel the round")
    assert (team.state, "on hold" in team.read(team.announcement)) == ("cancelled", False)


@pytest.mark.parametrize(("seconds", "state"), [(50, "proposed"), (3600, "collecting")])
def test_a_bot_that_was_down_at_the_deadline_for_over_a_minute_gives_time_back(team, seconds, state):
    team.start("deadline:1h")
    team.answer("Alder", "Cedar", "Elm")
    team.wait(minutes=59, seconds=30)
    team.settle()
    restart(team, seconds=seconds)
    assert team.state == state
    assert any("out of action" in note for note in team.thread) == (state == "collecting")


@pytest.mark.parametrize("restarted", [False, True])
def test_a_clock_that_steps_back_holds_nothing_up(team, restarted):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    team.submit_ballot("Elm")
    team.clock.advance(hours=-1)
    if restarted:
        restart(team)
    team.wait(seconds=15)
    team.react()
    team.wait(minutes=1)
    assert (team.state, team.backlog) == ("approved", 0)


@postgresql_only
def test_only_a_replica_that_starts_alone_checks_every_round(team):
    team.start()
    looked_up = len(team.calls("conversations.members"))
    with Service(team.harness.settings, team.clock, scheduled=False):
        team.settle()
    assert len(team.calls("conversations.members")) == looked_up
    restart(team)
    assert len(team.calls("conversations.members")) > looked_up


@postgresql_only
def test_doctor_and_health_find_a_locked_table_on_postgresql(team):
    def faults():
        return [found.text for found in check_database(team.harness.settings) if found.verdict == "fault"]

    assert faults() == []
    with team.database.engine.begin() as other:
        other.exec_driver_sql("LOCK TABLE members IN EXCLUSIVE MODE")
        assert "Can't write" in faults()[0]
        assert team.http("/healthz") == (503, "writes to the database fail\n")


@sqlite_only
def test_doctor_finds_a_locked_database_and_a_full_disk(team, monkeypatch):
    def faults():
        return [str(found) for found in check_database(team.harness.settings) if found.verdict == "fault"]

    def no_space(_handle):
        raise OSError(28, "No space left on device")

    assert faults() == []
    monkeypatch.setattr(backup, "_LONGEST_LOCK_SECONDS", 0)
    with closing(sqlite3.connect(team.database.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "locked" in faults()[0]
    monkeypatch.setattr(backup.os, "fsync", no_space)
    assert "No space left" in faults()[0]


@sqlite_only
def test_retention_is_scheduled_and_leaves_no_ballot_in_either_file(make_team, monkeypatch):
    team = make_team(ballot_retention_days=1)
    team.approve()
    answers = [f'"{question}": '.encode() for question in team.ballot("Birch")]

    def readable():
        stored = b"".join(file.read_bytes() for file in team.database.path.parent.glob("peershare.db*"))
        return [answer for answer in answers if answer in stored]

    assert readable() == answers
    team.clock.advance(days=1)
    scheduler, done = team.harness.service.scheduler, threading.Event()
    apply = scheduler.apply_retention
    monkeypatch.setattr(scheduler, "apply_retention", lambda: (apply(), done.set()))
    scheduler.start()
    assert done.wait(20)
    scheduler.stop()
    assert readable() == []


@sqlite_only
def test_a_post_that_timed_out_is_repeated_rarely_and_waited_for_longer(team, monkeypatch):
    team.start()
    send, waits = type(team.harness.service.app.client)._perform_urllib_http_request_internal, []

    def slow_posts(client, url, request):
        reply = send(client, url, request)
        if url.endswith("chat.postMessage"):
            waits.append(client.timeout)
            if client.timeout < 30:
                raise TimeoutError
        return reply

    monkeypatch.setattr("bot.slack.client.Client._perform_urllib_http_request_internal", slow_posts, raising=False)
    team.answer()
    team.wait(seconds=100)
    assert len(team.tables) == 1
    team.wait(minutes=10)
    assert (len(team.tables), team.backlog, sum(wait < 30 for wait in waits)) == (2, 0, 1)


@sqlite_only
def test_forms_that_hang_leave_threads_for_a_ballot(team):
    team.start()
    team.open_form("Birch")
    ballot = team["Birch"].prepare_submit(choices(team["Birch"], TRUTH))
    clicks = [team["Cedar"].prepare_click(team.invitation("Cedar"), "") for _ in range(40)]
    released, acks = threading.Event(), threading.Semaphore(0)
    team.workspace.fault = lambda method, _: (method == "views.open" and not released.wait(20)) or None
    threads = [threading.Thread(target=lambda c=c: (team.harness.deliver(c), acks.release())) for c in clicks]
    for thread in threads:
        thread.start()
    assert all(acks.acquire(timeout=10) for _ in range(24))
    team["Birch"].send(ballot)
    asked = len(team.calls("views.open"))
    released.set()
    for thread in threads:
        thread.join()
    assert (len(team.ballot("Birch")), asked) == (6, 1)
