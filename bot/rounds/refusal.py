"""The one error that people are meant to see."""

from typing import Literal

Topic = Literal["title", "people", "pot", "deadline", "method", "self_ratings", "approval", "base", "about", "repeat"]


class RefusalError(Exception):
    """Why something was not done, and the next step. The message is plain text, never markup."""

    def __init__(self, message: str, topic: Topic | None = None) -> None:
        super().__init__(message)
        self.topic = topic  # lets a form show it on the right field


class ConfirmationError(RefusalError):
    """Not done yet. The message is a question, and the same command goes through once the actor has confirmed it."""


def one_line(text: str, most: int) -> str:
    """Users' text without line breaks or control characters, cut to at most this many characters."""
    joiners = "\u200c\u200d"  # part of some scripts and emoji
    text = " ".join("".join(c if c.isprintable() or c in joiners else " " for c in text).split())
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def quoted(text: str) -> str:
    return f"“{one_line(text, 60)}”"
