"""How many SQL statements a round of four takes, from the command to the last DM."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from sqlalchemy import event

from benchmarks.ratio import Ratio
from bot.sandbox.clock import Clock
from bot.sandbox.harness import Harness
from bot.sandbox.users.answering import choices

TARGET = 350
_SETTLE = timedelta(seconds=2)


def round_of_four(url: str) -> Iterator[Ratio]:
    """All that is sent to the driver counts: SQLite's BEGINs, the scheduler's idle passes, and the harness's looks."""
    statements: list[str] = []
    with Harness(Clock(datetime.now(UTC)), scheduled=False, database_url=url) as harness:
        workspace = harness.workspace
        people = [harness.person(workspace.add_user(f"Member {number}")) for number in range(4)]
        channel = workspace.add_channel("team", [person.user_id for person in people])
        event.listen(harness.service.database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
        people[0].command(channel, "start Bonus pot:1000EUR")
        harness.run_for(_SETTLE)
        for_choices = 0
        for person in people:
            person.click(workspace.messages(person.user_id)[0], "Compare")
            before = len(statements)
            person.fill(choices(person, {}))
            for_choices += len(statements) - before
            person.submit()
        harness.run_for(_SETTLE)
        for person in people:
            person.react(workspace.messages(channel)[-1])
        harness.run_for(_SETTLE)
    if not all("is approved" in workspace.messages(person.user_id)[-1].text for person in people):
        raise RuntimeError("The round did not reach its end.")
    begins = sum(statement.startswith("BEGIN") for statement in statements)
    detail = f"{len(statements)}; {for_choices} save the 24 menu choices in open forms, and {begins} are a BEGIN"
    yield Ratio(
        f"SQL statements in a round of four, against {TARGET}", len(statements) / TARGET, 1, detail, at_most=True
    )
