"""The one error that people are meant to see."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from storage.models import Member

OUTSIDE_SLACK = "link_"  # begins the generated id of a member who is not a Slack user


@dataclass(frozen=True)
class Mention:
    """A person in a sentence. The name is shown wherever Slack cannot mention them."""

    user: str
    name: str = ""

    @property
    def in_slack(self) -> bool:
        return not self.user.startswith(OUTSIDE_SLACK)


@dataclass(frozen=True)
class LocalTime:
    """A moment to be spelled out, with its weekday and its zone."""

    moment: datetime
    zone: str


def detached(values: Mapping[str, object]) -> dict[str, Any]:
    """A sentence's values, fit to outlive the transaction that read them."""

    def kept(value: object) -> object:
        if isinstance(value, list | tuple):
            return [kept(item) for item in value]
        return Mention(value.user, value.name) if isinstance(value, Member) else value

    return {name: kept(value) for name, value in values.items()}


class RefusalError(Exception):
    """Why something was not done: the id of a sentence in `bot.text.refusals` with its values, or a `Text`."""

    def __init__(self, why: object, /, topic: str | None = None, **values: object) -> None:
        super().__init__(why)
        self.why, self.values = why, detached(values)
        self.topic = topic  # a name in `Terms`, or "people", so that a form can show it on the right field


class ConfirmationError(RefusalError):
    """Not done yet. The message is a question, and the same command goes through once the actor has confirmed it."""


def one_line(text: str, most: int) -> str:
    """Users' text without line breaks or control characters, cut to at most this many characters."""
    joiners = "\u200c\u200d"  # part of some scripts and emoji
    text = " ".join("".join(c if c.isprintable() or c in joiners else " " for c in text).split())
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"
