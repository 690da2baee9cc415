"""What an organiser chooses at the start, and the limits on it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_MEMBERS
from bot.rounds.refusal import RefusalError
from bot.split.money import Pot
from storage.models import Round
from storage.values import Affiliation

MIN_MEMBERS = 2
MAX_MEMBERS = min(150, IMPARTIAL_MAX_MEMBERS)  # every method must be able to count a round
MOST_WITHOUT_CONFIRMING = 20
TITLE_LENGTH = 80
BRIEF_LENGTH = 300


@dataclass(frozen=True)
class Person:
    user: str
    name: str
    handle: str = ""
    timezone: str = "UTC"
    is_admin: bool = False
    is_bot: bool = False
    deactivated: bool = False
    affiliation: Affiliation = Affiliation.COLLEAGUE
    visible: bool = True  # if not, Slack would say nothing about them, and only `user` is known


@dataclass(frozen=True)
class Selection:
    """Who takes part, by the ids of people and groups. With no one named, it is the channel's people."""

    named: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()
    guests: tuple[str, ...] = ()  # the guests and people from other organisations who were ticked


@dataclass(frozen=True)
class Terms:
    title: str
    deadline: datetime
    pot: Pot | None = None
    method: str = "apdam"
    self_ratings: bool = True
    majority_approves: bool = False
    base: Decimal | None = None  # in percent
    brief: str | None = None
    repeat: str | None = None
    selection: Selection = field(default_factory=Selection)


def pot_of(round_: Round) -> Pot | None:
    return None if round_.pot is None else Pot(round_.pot, round_.currency)


def split_outsiders(people: Sequence[Person], named: Collection[str]) -> tuple[list[Person], list[Person]]:
    """Those who take part, and the guests and people from other organisations who were not named one by one."""
    left_out = [p for p in people if p.affiliation is not Affiliation.COLLEAGUE and p.user not in named]
    return [person for person in people if person not in left_out], left_out


def check_may_start(organiser: Person, selection: Selection) -> None:
    if organiser.affiliation is not Affiliation.COLLEAGUE and not selection.named:
        raise RefusalError(
            "Guests and people from other organisations can't start a round for a whole channel. "
            "Name the people who take part, or ask a member of this workspace to start it.",
            "people",
        )


def check_size(count: int, method: str, self_ratings: bool) -> None:
    """Refuse a head count at which the round could never give a result."""
    would_have = f"this one would have {count}"
    if count < MIN_MEMBERS:
        raise RefusalError(
            f"A round needs at least {MIN_MEMBERS} people, and {would_have}. "
            "Bots and deactivated accounts don't count. Bring in more people first.",
            "people",
        )
    if count > MAX_MEMBERS:
        raise RefusalError(
            f"A round takes at most {MAX_MEMBERS} people, and {would_have}. Name fewer people, or split the team.",
            "people",
        )
    if method == "impartial" and count < IMPARTIAL_MIN_MEMBERS:
        raise RefusalError(
            f"The impartial method needs at least {IMPARTIAL_MIN_MEMBERS} people, and {would_have}. "
            "Use another method, or change who takes part.",
            "method",
        )
    if not self_ratings and count == MIN_MEMBERS:
        raise RefusalError(
            "Two people who don't rate themselves have no one to compare. Allow self-ratings, or include a third.",
            "self_ratings",
        )
