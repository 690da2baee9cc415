"""A handler for each kind of task. Importing this package registers them all."""

from bot.slack.handlers import documents, edits, home, installing, interruptions, messages, people, reactions, witnesses

__all__ = ["documents", "edits", "home", "installing", "interruptions", "messages", "people", "reactions", "witnesses"]
