"""What the words of `start` or `edit` ask for."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

from bot.rounds.refusal import one_line
from bot.rounds.terms import Person, Selection
from bot.text import Text, say
from bot.text.terms import label


def excerpt(typed: str) -> str:
    return one_line(typed, 60)


@dataclass
class TypedTerms:
    """The best reading. With any `doubts`, it must be shown to its author before it is acted on."""

    author: str
    now: datetime
    zone: ZoneInfo
    # By their names in `Terms`. Still text, since a limit needs the pot, and a guess at a deadline is slow.
    options: dict[str, str] = field(default_factory=dict)
    given: Collection[str] = ()  # the options that the command names properly, wherever in it they stand
    named: list[str] = field(default_factory=list)
    excepted: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)  # on top of the channel's people
    addressed: list[Person] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)
    title_is_a_remnant: bool = False  # terms were taken out of it, so it may be no title at all
    title_is_bare: bool = False  # with no quotes to say that all of it is the title

    def guess(self, name: str, value: str, typed: str) -> bool:
        """Fill in an option that nothing else sets, and return whether that was so. Either way, it is a doubt."""
        if name in self.options or name in self.given:
            self.doubt(typed)
            return False
        self.options[name] = value
        self.doubts.append(say("I filled in “{field}” from “{typed}”.", field=label(name), typed=excerpt(typed)))
        return True

    def doubt(self, typed: str) -> None:
        self.doubts.append(say("“{typed}” set nothing. If it should, fill that in below.", typed=excerpt(typed)))

    def doubt_people(self, typed: str) -> None:
        typed = excerpt(typed.strip(" ,;(:"))
        self.doubts.append(say("Check who takes part: I wasn't sure of “{typed}”.", typed=typed))

    @property
    def selection(self) -> Selection:
        named, excepted, added = (tuple(dict.fromkeys(ids)) for ids in (self.named, self.excepted, self.added))
        return Selection(named, excepted, added, tuple(self.addressed))
