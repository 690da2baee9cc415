"""What a round is started with, and whether it can all hold. `options` says how each term is typed and edited."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from decimal import Decimal
from enum import Enum, auto

from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_BALLOTS, IMPARTIAL_MIN_MEMBERS
from bot.rounds.refusal import RefusalError
from bot.split.money import Pot
from bot.split.reasons import Percent
from bot.split.terms import ConflictError, PayTerms
from storage.models import Round
from storage.values import Affiliation, Approval, Criteria, Portion

MIN_MEMBERS = 2
MAX_MEMBERS = min(150, IMPARTIAL_MAX_MEMBERS)  # every method must be able to count a round
MOST_WITHOUT_CONFIRMING = 20
TITLE_LENGTH = 80
BRIEF_LENGTH = 300
LANGUAGES = {"en": "English", "de": "Deutsch", "es": "Español", "pl": "Polski", "ja": "日本語"}


class WhyTerms(Enum):
    GUEST_NAMES_NO_ONE = auto()
    IN_AND_OUT = auto()
    NO_TITLE = auto()
    TOO_FEW = auto()
    TOO_MANY = auto()
    TOO_FEW_FOR_IMPARTIAL = auto()
    NO_ONE_TO_COMPARE = auto()
    IMPARTIAL_NEEDS_SELF_RATINGS = auto()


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
    address: str | None = None  # only for someone outside Slack


@dataclass(frozen=True)
class Selection:
    """Who takes part, by the ids of people and groups. With no one named, it is the channel's people."""

    named: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()
    guests: tuple[str, ...] = ()  # the guests and people from other organisations who were ticked
    addressed: tuple[Person, ...] = ()  # outside Slack, and new. Those whom a round has are among the `guests`.

    def including(self, users: Sequence[str]) -> "Selection":
        chosen = "named" if self.named else "guests"
        lists = {chosen: tuple(dict.fromkeys([*getattr(self, chosen), *users]))}
        return replace(self, excepted=tuple(user for user in self.excepted if user not in users), **lists)

    def without(self, users: Sequence[str]) -> "Selection":
        return replace(self, excepted=tuple(dict.fromkeys([*self.excepted, *users])))


@dataclass(frozen=True)
class Terms:
    title: str
    deadline: datetime
    pot: Pot | None = None
    method: str = "apdam"
    self_ratings: bool = True
    approval: Approval = Approval.ALL
    base: Decimal | None = None  # in percent
    brief: str | None = None
    criteria: Criteria | None = None
    floor: Portion | None = None
    cap: Portion | None = None
    step: Portion | None = None
    show_own: bool = False
    language: str | None = None
    reference: str | None = None
    repeat: str | None = None
    selection: Selection = field(default_factory=Selection)

    @property
    def pay(self) -> PayTerms:
        return PayTerms(**{term.name: getattr(self, term.name) for term in fields(PayTerms)})

    def asks_self_ratings(self, head_count: int) -> bool:
        """Impartial shares need them only where they may come from just three ballots."""
        return self.self_ratings and (self.method != "impartial" or head_count <= IMPARTIAL_MIN_BALLOTS + 1)


# A round holds these under the same names.
_COLUMNS = {term.name for term in fields(Terms)} - {"pot", "repeat", "selection"}


def terms_of(round_: Round) -> Terms:
    return Terms(
        pot=pot_of(round_),
        repeat=round_.series.every if round_.series else None,
        **{name: getattr(round_, name) for name in _COLUMNS},
    )


def store(terms: Terms, round_: Round) -> None:
    """All but the people, the repeat, and the two that other commands change as well."""
    for name in _COLUMNS - {"deadline", "self_ratings"}:
        setattr(round_, name, getattr(terms, name))
    round_.pot, round_.currency = (terms.pot.amount, terms.pot.currency) if terms.pot else (None, None)


def pot_of(round_: Round) -> Pot | None:
    return None if round_.pot is None else Pot(round_.pot, round_.currency)


def split_outsiders(people: Sequence[Person], named: Collection[str]) -> tuple[list[Person], list[Person]]:
    """Those who take part, and the guests and people from other organisations who were not named one by one."""
    left_out = [p for p in people if p.affiliation is not Affiliation.COLLEAGUE and p.user not in named]
    return [person for person in people if person not in left_out], left_out


def check_may_start(organiser: Person, selection: Selection) -> None:
    if organiser.affiliation is not Affiliation.COLLEAGUE and not selection.named:
        raise RefusalError(WhyTerms.GUEST_NAMES_NO_ONE, "people")


def check_no_one_is_in_and_out(selection: Selection) -> None:
    if both := {*selection.named, *selection.guests} & {*selection.excepted}:
        raise RefusalError(WhyTerms.IN_AND_OUT, "except", count=len(both))


def check_head_count(round_: Round, count: int) -> None:
    """Before people are added or removed."""
    check_terms(terms_of(round_), count)


def check_terms(terms: Terms, count: int) -> None:
    """Refuse terms on which a round of this many people could never give a result."""
    if not terms.title:
        raise RefusalError(WhyTerms.NO_TITLE, "title")
    if count < MIN_MEMBERS:
        raise RefusalError(WhyTerms.TOO_FEW, "people", least=MIN_MEMBERS, people=count)
    if count > MAX_MEMBERS:
        raise RefusalError(WhyTerms.TOO_MANY, "people", most=MAX_MEMBERS, people=count)
    if terms.method == "impartial" and count < IMPARTIAL_MIN_MEMBERS:
        raise RefusalError(WhyTerms.TOO_FEW_FOR_IMPARTIAL, "method", least=IMPARTIAL_MIN_MEMBERS, people=count)
    if not terms.self_ratings and count == MIN_MEMBERS:
        raise RefusalError(WhyTerms.NO_ONE_TO_COMPARE, "self_ratings")
    if not terms.self_ratings and terms.method == "impartial" and count == IMPARTIAL_MIN_BALLOTS:
        raise RefusalError(WhyTerms.IMPARTIAL_NEEDS_SELF_RATINGS, "self_ratings")
    with refusing_conflicts():
        terms.pay.check(count)


@contextmanager
def refusing_conflicts() -> Iterator[None]:
    try:
        yield
    except ConflictError as error:
        terms, all_of_it = error.terms, Portion(percent=Decimal(100))
        limit = getattr(terms, error.term, None) or all_of_it
        total = Portion(limit.percent and limit.percent * error.people, limit.amount and limit.amount * error.people)
        portions = {"limit": limit, "total": total, "floor": terms.floor or Portion(), "cap": terms.cap or all_of_it}
        figures = {name: as_figure(portion, terms.pot) for name, portion in portions.items()}
        whole = terms.pot if limit.amount is not None else Percent(100)
        raise RefusalError(
            error.conflict, error.term, people=error.people, option=f"{error.term}:", whole=whole, **figures
        ) from error


def as_figure(portion: Portion, pot: Pot | None) -> Pot | Percent:
    if portion.amount is None:
        return Percent(Decimal(f"{(portion.percent or Decimal()).normalize():f}"))
    return Pot(portion.amount, pot.currency if pot else None)
