"""How many calls to Slack a round takes, with Slack's rate limits enforced and the clock simulated."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from benchmarks.bot.processes import wait_until
from benchmarks.ratio import Ratio
from bot.rounds.terms import MAX_MEMBERS
from bot.sandbox.clock import Clock
from bot.sandbox.users.answering import answer_form
from storage import queries
from storage.values import State
from tests.support.strict_slack.workspace import StrictHarness

BETWEEN_MEMBERS = timedelta(seconds=5)  # slow enough that no two edits collapse, which is the costly case


@dataclass(frozen=True)
class CallCount:
    by_method: Counter[str]
    rate_limited: int


def by_team_size(new_url: Callable[[], str]) -> Iterator[Ratio]:
    counts = {size: whole_round(size, new_url()) for size in (10, 50, MAX_MEMBERS)}
    each = {size: count.by_method.total() / size for size, count in counts.items()}
    detail = "; ".join(f"{calls:.1f} for each of {size}" for size, calls in each.items())
    work = f"Slack calls for each member, at {MAX_MEMBERS} against 10"
    yield Ratio(work, each[MAX_MEMBERS] / each[10], 1, detail, at_most=True)
    largest = counts[MAX_MEMBERS]
    detail = ", ".join(f"{method} {calls}" for method, calls in largest.by_method.most_common())
    yield Ratio(
        f"calls over a rate limit at {MAX_MEMBERS}", largest.rate_limited, 0, detail, at_most=True, required=True
    )


def whole_round(size: int, database_url: str) -> CallCount:
    """Everyone answers, and then everyone approves."""
    with StrictHarness(Clock(datetime.now(UTC)), scheduled=False, database_url=database_url) as harness:
        workspace = harness.workspace
        workspace.enforce_rate_limits, workspace.page_size = True, 200
        people = [harness.person(workspace.add_user(f"Member {number}")) for number in range(size)]
        channel = workspace.add_channel("team", [person.user_id for person in people])
        people[0].command(channel, "start Bonus pot:10000EUR")
        if workspace.modal(people[0].user_id):
            people[0].submit()
        wait_until(lambda: harness.service.scheduler.deliver())  # on a busy machine, the start outlasts its ack
        harness.run_for(timedelta(minutes=2))
        for person in people:
            person.click(workspace.messages(person.user_id)[0], "Compare")
            answer_form(person, {})
            harness.run_for(BETWEEN_MEMBERS)
        for person in people:
            person.react(workspace.messages(channel)[-1])
            harness.run_for(BETWEEN_MEMBERS)
        harness.run_for(timedelta(hours=1))
        with harness.service.database.read() as session:
            states = [round_.state for round_ in queries.all_rounds(session)]
        if states != [State.APPROVED]:
            raise RuntimeError("The round did not reach its end.")
        limited = sum(call.error == "ratelimited" for call in workspace.calls)
        return CallCount(Counter(call.method for call in workspace.calls), limited)
