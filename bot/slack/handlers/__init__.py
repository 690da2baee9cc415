"""A handler for each kind of task. Importing this package registers them all."""

from bot.slack.handlers import documents, edits, installing, messages, people, reactions

__all__ = ["documents", "edits", "installing", "messages", "people", "reactions"]
