"""The values that columns hold. A field added to a stored dataclass needs a default, since old rows lack it."""

from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from enum import StrEnum

Question = str
"""`a:b:criterion`: two user ids in the order in which they are shown, and a criterion's name if the round has any.

One that asks for a typed number has no `b`.
"""

Answers = dict[Question, float | None]
"""How many times as much the first did as the second, or the number typed. None is "can't judge"."""


class State(StrEnum):
    COLLECTING = "collecting"
    STALLED = "stalled"
    PROPOSED = "proposed"
    APPROVED = "approved"
    EXPIRED = "expired"
    CANCELLED = "cancelled"
    VOID = "void"  # it was approved, and is not to be paid


NO_CHANNEL = ""  # the channel of a round that was started in a DM
OPEN_STATES = (State.COLLECTING, State.STALLED, State.PROPOSED)
DROPPED_STATES = (State.CANCELLED, State.VOID)
CLOSED_STATES = (State.APPROVED, *DROPPED_STATES)  # from which no round opens again


class Approval(StrEnum):
    """What a table needs to become final."""

    ALL = "all"
    NO_OBJECTION = "no-objection"
    MAJORITY = "majority"


class Route(StrEnum):
    """How a vote was cast."""

    REACTION = "reaction"
    BUTTON = "button"
    LINK = "link"


class Affiliation(StrEnum):
    COLLEAGUE = "colleague"
    GUEST = "guest"
    EXTERNAL = "external"  # from another organisation


@dataclass(frozen=True)
class Criterion:
    """Something that is judged and counted by itself."""

    name: str
    weight: float = 1  # relative to the other criteria's


Criteria = tuple[Criterion, ...]


@dataclass(frozen=True)
class Portion:
    """A part of the pot, given in one of two ways. An amount stays the same when the pot is edited."""

    percent: Decimal | None = None
    amount: Decimal | None = None


@dataclass(frozen=True)
class Choices:
    """What the organiser chose at the start and a round does not keep, from which the next start form is prefilled."""

    seconds_to_answer: float
    method: str
    self_ratings: bool
    named: tuple[str, ...]
    excepted: tuple[str, ...]


@dataclass(frozen=True)
class Stall:
    """Why the ballots give no result. With neither field set, no solver found one."""

    ballots_needed: int | None = None
    cut_off: tuple[str, ...] = ()  # the members whom no answer links to the rest
    criterion: str = ""  # the first that has no result


@dataclass(frozen=True)
class Series:
    """How a repeating round starts again. A recount or an extension changes one round, and leaves this alone."""

    every: str
    first_at: datetime
    seconds_to_answer: float
    method: str
    self_ratings: bool
    named: tuple[str, ...]
    excepted: tuple[str, ...]
    confirmed_large: bool
    guests: tuple[str, ...] | None = None  # those who were ticked; unknown in a series from format 0001
    waiting: bool = False  # the next round is late, and the organiser has been told
    failing_since: datetime | None = None  # when the next round first could not start
    title: str | None = None  # without the date that tells its rounds apart, once that differs from the round's
    timezone: str | None = None  # the first organiser's, once the round has been handed over
    changes: dict[str, str] = field(default_factory=dict)  # the terms in which the next round differs, as typed
