"""The people and the channel that the page shows, and what can be read off that channel.

Nothing here asks the bot's database or knows its rules. It looks at the messages, as a person would.
"""

import re
from collections.abc import Iterator
from datetime import UTC, datetime

from bot.sandbox.demo import OPINIONS
from bot.sandbox.harness import Harness
from bot.sandbox.state import Json, Message
from bot.sandbox.users.person import Person
from bot.sandbox.validation.shapes import objects_in
from bot.slack.ids import Action

SELF_PROMOTER = "Fir"
_DATE = re.compile(r"<!date\^(\d+)")


class Office:
    def __init__(self, harness: Harness) -> None:
        self.harness, self.workspace = harness, harness.workspace
        self.people = {name: harness.person(self.workspace.add_user(name)) for name in OPINIONS}
        self.channel = self.workspace.add_channel("team", [person.user_id for person in self.people.values()])
        self.has_self_promoter = False
        self.played_by_hand: set[Person] = set()

    def others(self, me: Person) -> dict[str, Person]:
        return {name: person for name, person in self.people.items() if person is not me}

    def next_deadline(self) -> datetime | None:
        """Threads are left out, since their notes keep dates that have been changed since."""
        messages = self.workspace.messages(self.channel)
        return min((date for message in messages for date in self._dates_ahead(message)), default=None)

    def latest_with(self, action: Action) -> tuple[Message, Json] | None:
        """The channel's last message with such a button, and the button."""
        for message in reversed(self.workspace.messages(self.channel)):
            for _, button in buttons_in(message.blocks, action):
                return message, button
        return None

    def open_table(self) -> Message | None:
        """The share table, while it names a time by which to approve."""
        found = self.latest_with(Action.EXPLAIN)
        return found[0] if found and self._dates_ahead(found[0]) else None

    def _dates_ahead(self, message: Message) -> list[datetime]:
        dates = (datetime.fromtimestamp(int(epoch), UTC) for epoch in _DATE.findall(markup_of(message)))
        return [date for date in dates if date > self.harness.clock()]


def buttons_in(blocks: list[Json], action_id: str) -> Iterator[tuple[Json, Json]]:
    """Each such button, after the block that holds it."""
    for block in blocks:
        for node in objects_in(block):
            if node.get("type") == "button" and node["action_id"] == action_id:
                yield block, node


def markup_of(message: Message) -> str:
    """Only what Slack parses, so that a title cannot pass for a date or a warning."""
    return "\n".join(node["text"] for node in objects_in(message.blocks) if node.get("type") == "mrkdwn")
