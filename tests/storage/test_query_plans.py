"""What people do every day must not read the rows of finished rounds, of which there are ever more."""

import sqlite3
from contextlib import closing

from sqlalchemy import event

from storage.values import State
from tests.support.marks import sqlite_only


@sqlite_only
def test_no_query_of_a_whole_round_goes_through_all_approved_rounds_or_all_dms(team):
    queries = {}

    @event.listens_for(team.database.engine, "before_cursor_execute")
    def note(_connection, _cursor, statement, parameters, _context, _many):
        if statement.startswith("SELECT"):
            queries[statement] = parameters

    team.home("Elm")
    team.propose()
    team.vote()
    team.say("status")
    assert any("FROM messages" in statement for statement in queries)
    with closing(sqlite3.connect(team.database.path)) as connection:
        for statement, parameters in queries.items():
            plan = "\n".join(step for *_, step in connection.execute(f"EXPLAIN QUERY PLAN {statement}", parameters))
            assert not any(f"SCAN {table}" in plan for table in ("rounds", "members", "messages", "votes")), statement
            assert not ("ix_rounds_state" in plan and State.APPROVED in parameters), statement
            assert not ("ix_messages_proposal_id" in plan and "proposal_id IS NULL" in statement), statement
