import time
from concurrent.futures import ThreadPoolExecutor

from bot.rounds.collecting import ballots
from bot.slack.listeners import group_commit
from storage import database
from storage.database import StorageError
from storage.models import Member


def submit_together(team, monkeypatch, submissions):
    """Holds the round until every submission waits for it."""
    groups, group_class = [], group_commit._Group
    monkeypatch.setattr(group_commit, "_Group", lambda: groups.append(group := group_class()) or group)
    monkeypatch.setattr(database, "TURN_WAIT_SECONDS", 10)
    with ThreadPoolExecutor(len(submissions)) as pool:
        with team.database.write(round_id=1):
            acks = [pool.submit(team[name].send, request) for name, request in submissions]
            while sum(len(group.requests) for group in groups) < len(acks) and not any(a.done() for a in acks):
                time.sleep(0)
        return [ack.result() for ack in acks]


def last_pages(team):
    return [(name, team.submission(name)) for name in team.names]


def test_in_a_burst_each_ballot_gets_its_own_outcome_and_the_full_receipt(team, monkeypatch):
    team.start()
    team.answer("Elm")
    submissions = last_pages(team)
    team.say(f"remove {team.at('Elm')}")
    submit_together(team, monkeypatch, submissions)
    assert "not a member" in team.modal("Elm")
    assert "Your answers are in" in team.modal("Birch")
    assert "42.9%" in team.modal("Birch")
    team.settle()
    assert team.amounts == {"Alder": "428.57", "Birch": "285.72", "Cedar": "285.71"}


def test_a_submission_and_its_copy_in_one_burst_count_once(team, monkeypatch):
    team.start()
    submit_together(team, monkeypatch, last_pages(team)[:1] * 2)
    with team.database.read() as session:
        assert session.get_one(Member, (1, team.ids["Alder"])).ballot_version == 1


def test_when_a_burst_cannot_be_committed_no_one_in_it_is_told_otherwise(team, monkeypatch):
    def fail_at_the_end(*_arguments):
        raise StorageError("database or disk is full")

    team.start()
    with monkeypatch.context() as patch:
        patch.setattr(ballots, "ready_to_count", fail_at_the_end)
        acks = submit_together(team, patch, last_pages(team))
    assert [ack["response_action"] for ack in acks] == ["errors"] * 4
    assert not any(map(team.ballot, team.names))
    team.answer()
    assert team.state == "proposed"
