"""How many calls to Slack a round takes, with Slack's rate limits enforced and the clock simulated."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from bot.sandbox.clock import Clock
from bot.sandbox.harness import Harness
from bot.sandbox.users.answering import answer_form

BETWEEN_MEMBERS = timedelta(seconds=5)  # slow enough that no two edits collapse, which is the costly case


@dataclass(frozen=True)
class Tally:
    by_method: Counter[str]
    rate_limited: int


def whole_round(size: int, database_url: str) -> Tally:
    """Everyone answers, and then everyone approves."""
    with Harness(Clock(datetime.now(UTC)), scheduled=False, database_url=database_url) as harness:
        workspace = harness.workspace
        workspace.enforce_rate_limits, workspace.page_size = True, 200
        people = [harness.person(workspace.add_user(f"Member {number}")) for number in range(size)]
        channel = workspace.add_channel("team", [person.user_id for person in people])
        people[0].command(channel, "start Bonus pot:10000EUR")
        if workspace.modal(people[0].user_id):
            people[0].submit()
        harness.run_for(timedelta(minutes=2))
        for person in people:
            person.click(workspace.messages(person.user_id)[0], "Compare")
            answer_form(person, {})
            harness.run_for(BETWEEN_MEMBERS)
        for person in people:
            person.react(workspace.messages(channel)[-1])
            harness.run_for(BETWEEN_MEMBERS)
        harness.run_for(timedelta(hours=1))
        if not all("is approved" in workspace.messages(person.user_id)[-1].text for person in people):
            raise RuntimeError("The round did not reach its end.")
        limited = sum(call.error == "ratelimited" for call in workspace.calls)
        return Tally(Counter(call.method for call in workspace.calls), limited)
