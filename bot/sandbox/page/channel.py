"""Where the rounds stand, going by the channel's messages. Like a person, this cannot see the bot's database."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime

from bot.sandbox.inputs import elements_in
from bot.sandbox.state import Json, PostedMessage, objects_in
from bot.sandbox.workspace import FakeWorkspace
from bot.slack.ids import Action

_DATE = re.compile(r"<!date\^(\d+)")


class ChannelReader:
    """Lists are oldest first."""

    def __init__(self, workspace: FakeWorkspace, channel_id: str) -> None:
        self._workspace, self._channel_id = workspace, channel_id

    def messages(self) -> list[PostedMessage]:
        return self._workspace.messages(self._channel_id)

    def buttons(self, action: str) -> list[tuple[PostedMessage, Json]]:
        """Each such button, after its message."""
        return [(message, button) for message in self.messages() for _, button in buttons_in(message.blocks, action)]

    def open_tables(self) -> list[PostedMessage]:
        """The share tables that name a time by which to approve."""
        return [table for table, _ in self.buttons(Action.EXPLAIN) if self._dates_ahead(table)]

    def next_deadline(self) -> datetime | None:
        """Threads are left out, since their notes keep dates that have been changed since."""
        return min((date for message in self.messages() for date in self._dates_ahead(message)), default=None)

    def _dates_ahead(self, message: PostedMessage) -> list[datetime]:
        in_rich_text = (node["timestamp"] for node in objects_in(message.blocks) if node.get("type") == "date")
        epochs = (*_DATE.findall(markup_of(message)), *in_rich_text)
        dates = (datetime.fromtimestamp(int(epoch), UTC) for epoch in epochs)
        return [date for date in dates if date > self._workspace.clock()]


def buttons_in(blocks: list[Json], action_id: str) -> Iterator[tuple[Json, Json]]:
    """Each such button, after the block that holds it."""
    return ((block, e) for block, e in elements_in(blocks) if e["type"] == "button" and e["action_id"] == action_id)


def markup_of(message: PostedMessage) -> str:
    """Only what Slack parses, so that a title cannot pass for a date or a warning."""
    return "\n".join(node["text"] for node in objects_in(message.blocks) if node.get("type") == "mrkdwn")


def mentions(message: PostedMessage, user_id: str) -> bool:
    in_cells = any(node.get("user_id") == user_id for node in objects_in(message.blocks))
    return in_cells or f"<@{user_id}>" in markup_of(message)
