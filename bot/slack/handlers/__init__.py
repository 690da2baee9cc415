"""A handler for each kind of task. Importing this package registers them all."""

from bot.slack.handlers import edits, installing, interruptions, messages, on_request, people, reactions, witnesses

__all__ = ["edits", "installing", "interruptions", "messages", "on_request", "people", "reactions", "witnesses"]
