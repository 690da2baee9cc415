"""What the rules say in place of a sentence. `bot.text` has the words."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum


class Reason:
    """The id of a sentence, with its values."""

    def __init__(self, why: Enum, /, **values: object) -> None:
        self.why, self.values = why, values


@dataclass(frozen=True)
class Percent:
    value: Decimal | int  # out of 100, written with the decimals that it has


@dataclass(frozen=True)
class OneOf:
    """A list that is written with "or"."""

    options: tuple[object, ...]
