"""Rounds of a workspace that removed the app. Being paused, they would never end, and so escape retention."""

from datetime import datetime, timedelta

from bot.rounds.audit import Operation
from bot.rounds.lifecycle import move
from bot.rounds.setup import repeats
from storage import queries, workspaces
from storage.database import Database
from storage.values import OPEN_STATES

TIME_TO_COME_BACK = timedelta(days=30)


def cancel_abandoned(database: Database, now: datetime) -> None:
    with database.read() as session:
        abandoned = workspaces.open_rounds_without_app(session, since=now - TIME_TO_COME_BACK)
    for round_id in abandoned:
        with database.write(round_id) as session:
            round_ = queries.lock_round(session, round_id)
            if round_ and round_.state in OPEN_STATES:
                repeats.stop(round_)
                move(round_, Operation.CANCEL, now)
