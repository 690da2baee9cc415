from datetime import timedelta

from storage import outbox
from tests.support.team import MONDAY_MORNING as NOW

LATER = NOW + timedelta(seconds=12)


def add(database, key, lane):
    with database.write() as session:
        outbox.add(session, workspace="T1", kind="note", lane=lane, key=key, round_id=None, details={}, now=NOW)


def claim(database, now=NOW):
    with database.autocommit() as connection:
        return outbox.claim(connection, "T1", now, LATER)


def finish(database, task):
    with database.autocommit() as connection:
        outbox.finish(connection, task, again_at=NOW)


def test_a_claimed_task_holds_up_its_own_lane_only(database):
    for key, lane in (("first", "a"), ("second", "a"), ("other", "b")):
        add(database, key, lane)
    first, other = claim(database), claim(database)
    assert (first.key, other.key, claim(database)) == ("first", "other", None)
    finish(database, first)
    assert claim(database).key == "second"


def test_a_task_whose_sender_vanished_is_taken_over(database):
    add(database, "first", "a")
    assert claim(database).id == claim(database, LATER).id


def test_a_task_asked_for_while_it_is_being_sent_is_sent_once_more(database):
    add(database, "edit", "a")
    sending = claim(database)
    add(database, "edit", "a")
    add(database, "edit", "a")
    finish(database, sending)
    finish(database, claim(database))
    assert claim(database, LATER) is None


def test_a_batch_keeps_its_order_and_collapses_repeats(database):
    with database.write() as session, outbox.batched(session):
        for key in ("first", "second", "first"):
            with outbox.batched(session):
                outbox.add(session, workspace="T1", kind="note", lane="a", key=key, round_id=None, details={}, now=NOW)
    for key in ("first", "second"):
        task = claim(database)
        assert task.key == key
        finish(database, task)
    assert claim(database) is None
