"""What a part of a deadline was understood as."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Generic, TypeVar

from bot.split.reasons import Reason

T = TypeVar("T")


class WhyDeadline(Enum):
    UNREADABLE = auto()
    PASSED = auto()
    TOO_FAR = auto()
    TYPED_HAS_PASSED = auto()
    TYPED_IS_TOO_FAR = auto()
    IN_DOUBT = auto()
    CONFIRM = auto()
    # The doubts.
    COULD_BE_EITHER_WEEK = auto()
    NO_DAY = auto()
    WEEKEND = auto()
    DAY_OR_MONTH_FIRST = auto()
    PAST_END_OF_MONTH = auto()
    NEXT_YEAR = auto()
    START_OR_END = auto()
    LENGTH_OR_TIME = auto()
    DATE_OR_TIME = auto()
    UNKNOWN_FORM = auto()
    MINUTES_OR_MONTHS = auto()
    NO_UNIT = auto()
    NO_HOUR = auto()
    AM_OR_PM = auto()
    BARE_HOUR = auto()
    CLOCKS_CHANGE = auto()
    OTHER_WEEKDAY = auto()
    SEVERAL_ZONES = auto()
    CITY = auto()


@dataclass(frozen=True)
class Parsed(Generic[T]):
    value: T
    doubt: WhyDeadline | Reason | None = None  # why the value is only the likeliest of several
