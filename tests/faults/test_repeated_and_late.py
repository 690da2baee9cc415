"""Requests that come twice, out of order, at the same moment, or not at all."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.marks import sqlite_only


def together(*acts):
    barrier = threading.Barrier(len(acts))

    def run(act):
        barrier.wait()
        return act()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))


def test_a_submission_delivered_twice_counts_once(team):
    team.start()
    request = team.submission("Birch")
    acks = together(*[lambda: team.harness.deliver(request)] * 2)
    team.settle()
    assert all("Answers saved" in team.read(ack["view"]) for ack in acks)
    assert "1 of 4" in team.read(team.announcement)


def test_a_late_copy_of_an_old_submission_does_not_undo_a_newer_one(team):
    team.start()
    old = team.submission("Birch", {"Birch": 9})
    team["Birch"].send(old)
    team.answer("Birch", opinion={})
    team.harness.deliver(old)
    assert set(team.ballot("Birch").values()) == {1}


@sqlite_only
def test_a_command_delivered_twice_acts_once(team):
    team.start("deadline:1d")
    request = team["Alder"].prepare_command(team.channel, "extend 1d")
    team.harness.deliver(request)
    team.harness.deliver(request)
    assert team.records[0]["deadline"] == "2027-01-13T09:00:00+00:00"


def test_a_removal_that_overtakes_its_reaction_still_wins(team):
    team.propose()
    team.react("Alder", "Birch", "Cedar")
    added, removed = team["Elm"].prepare_react(team.table), team["Elm"].prepare_unreact(team.table)
    for event in (removed, added, added):
        team.harness.deliver(event)
    team.settle()
    assert team.state == "proposed"
    assert "Still to approve: @Elm" in team.read(team.table)


def test_a_round_is_not_approved_over_an_objection_whose_event_was_lost(team):
    team.propose()
    team["Elm"].react(team.table, "x", deliveries=0)
    team.react()
    assert team.state == "proposed"


def test_what_happened_while_the_bot_was_down_is_caught_up_at_start(team):
    team.start("deadline:1h")
    team.answer("Alder", "Birch")
    team.harness.stop_bot()
    team.clock.advance(hours=5)
    team.harness.start_bot()
    team.settle()
    assert team.state == "collecting"  # the lost hour is given back
    team.jump(minutes=61)
    team.react("Alder")

    team.harness.stop_bot()
    team["Alder"].unreact(team.table, deliveries=0)
    for name in team.names[1:]:
        team[name].react(team.table, deliveries=0)
    team.harness.start_bot()
    team.settle()
    assert "Still to approve: @Alder\n" in team.read(team.table)


@sqlite_only
def test_an_approval_given_in_time_counts_though_the_bot_returns_after_the_week(team):
    team.propose()
    for name in team.names:
        team[name].react(team.table, deliveries=0)
    team.jump(days=9)
    assert team.state == "approved"


@sqlite_only
def test_a_shortened_list_of_reactors_withdraws_no_approval(team):
    team.propose()
    team.workspace.most_reaction_users = 2
    team.react("Alder", "Birch", "Cedar")
    team.wait(minutes=11)
    team.react("Elm")
    assert team.state == "approved"


@pytest.mark.parametrize("attempt", range(3))
def test_the_last_ballot_racing_the_deadline_is_counted_exactly_if_it_is_acknowledged(team, attempt):
    team.start("deadline:1h")
    team.answer("Alder", "Birch", "Cedar")
    request = team.submission("Elm", {"Elm": 9})
    scheduler = team.harness.service.scheduler

    def deadline_passes():
        for _ in range(attempt * 8):  # shifts the race
            scheduler.advance_rounds()
        team.clock.advance(hours=1)
        scheduler.advance_rounds()

    ack, _ = together(lambda: team.harness.deliver(request), deadline_passes)
    team.settle()
    (proposal,) = team.records[0]["proposals"]
    assert proposal["answered"] == (4 if "Answers saved" in team.read(ack["view"]) else 3)
    assert len(team.tables) == 1


def test_of_people_starting_at_once_one_gets_the_round(team):
    requests = [
        team[name].prepare_command(team.channel, f"start Prize {'ABCD'[place]}")
        for place, name in enumerate(team.names)
    ]
    acks = together(*[lambda request=request: team.harness.deliver(request) for request in requests])
    team.settle()
    told = [ack.get("text", "") + team.modal(name) for name, ack in zip(team.names, acks, strict=True)]
    assert sum(text.startswith("Started") for text in told) == 1
    assert sum("has just started" in text or "is already open" in text for text in told) == 3
    assert (len(team.records), len(team.dms("Elm"))) == (1, 1)
