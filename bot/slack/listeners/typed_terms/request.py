"""What the words of `start` or `edit` ask for."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, TypedDict, cast
from zoneinfo import ZoneInfo

from bot.rounds.refusal import quoted
from bot.rounds.terms import Selection
from bot.split.money import Pot

_NOUNS = {"self": "self-ratings", "about": "what to weigh", "repeat": "how often to repeat"}


class Options(TypedDict, total=False):
    """Those that were typed, under their names in the command."""

    title: str
    pot: Pot | None
    deadline: str  # still text, since a guess is slow and the form must open first
    base: Decimal | None
    about: str | None
    method: str
    self: str
    approval: str
    repeat: str


@dataclass
class Request:
    """The best reading. With any `doubts`, it must be shown to its author before it is acted on."""

    author: str
    now: datetime
    zone: ZoneInfo
    options: Options = field(default_factory=Options)
    given: Collection[str] = ()  # the options that the command names properly, wherever in it they stand
    named: list[str] = field(default_factory=list)
    excepted: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)  # on top of the channel's people
    doubts: list[str] = field(default_factory=list)  # sentences for the author, in plain text
    title_is_a_remnant: bool = False  # terms were taken out of it, so it may be no title at all
    title_is_bare: bool = False  # with no quotes to say that all of it is the title

    def guess(self, name: str, value: object, typed: str) -> bool:
        """Fill in an option that nothing else sets, and return whether that was so. Either way, it is a doubt."""
        if name in self.options or name in self.given:
            self.doubts.append(f"{quoted(typed)} could be another {name}, and I didn't use it.")
            return False
        cast(dict[str, Any], self.options)[name] = value
        self.doubts.append(f"I took {quoted(typed)} for {_NOUNS.get(name, f'the {name}')}.")
        return True

    def doubt_option(self, typed: str) -> None:
        self.doubts.append(f"I don't know what {quoted(typed)} sets. /peershare help start lists the options.")

    @property
    def selection(self) -> Selection:
        return Selection(*(tuple(dict.fromkeys(ids)) for ids in (self.named, self.excepted, self.added)))
