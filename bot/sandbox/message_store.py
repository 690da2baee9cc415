"""A workspace's messages, oldest first. The workspace holds the lock."""

from collections import defaultdict

from bot.sandbox.state import PostedMessage


class MessageStore:
    def __init__(self) -> None:
        self._by_channel: defaultdict[str, dict[str, PostedMessage]] = defaultdict(dict)
        self._ephemeral_by_reader: defaultdict[str, dict[str, PostedMessage]] = defaultdict(dict)

    def add(self, message: PostedMessage) -> None:
        self._home_of(message)[message.ts] = message

    def delete(self, message: PostedMessage) -> None:
        """A message with replies stays, emptied, as the head of its thread."""
        if self.in_thread(message.channel, message.ts):
            message.is_tombstone, message.text = True, "This message was deleted."
            message.blocks, message.metadata, message.reactions, message.files = [], None, {}, []
        else:
            self._home_of(message).pop(message.ts, None)

    def find(self, channel: str, ts: str) -> PostedMessage | None:
        return self._by_channel[channel].get(ts)

    def in_thread(self, channel: str, thread_ts: str | None) -> list[PostedMessage]:
        """With no `thread_ts`, the messages that are in no thread."""
        return [message for message in self._by_channel[channel].values() if message.thread_ts == thread_ts]

    def ephemerals(self, user: str) -> list[PostedMessage]:
        return list(self._ephemeral_by_reader[user].values())

    def move(self, old_channel: str, new_channel: str) -> None:
        self._by_channel[new_channel] = self._by_channel.pop(old_channel, {})
        for messages in (self._by_channel[new_channel], *self._ephemeral_by_reader.values()):
            for message in messages.values():
                if message.channel == old_channel:
                    message.channel = new_channel

    def _home_of(self, message: PostedMessage) -> dict[str, PostedMessage]:
        return self._ephemeral_by_reader[message.only_for] if message.only_for else self._by_channel[message.channel]
