"""The terms that turn counted shares into payments, and whether they can all hold."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction
from math import ceil, floor

from bot.split.money import Pot
from bot.split.money.apportion import can_apportion
from storage.values import Criteria, Portion

LIMITS = ("floor", "cap", "step")


class Conflict(StrEnum):
    NEEDS_POT = auto()  # the term is an amount, and there is no pot
    NOT_OF_THE_POT = auto()  # an amount above the pot, or finer than its smallest unit
    FLOOR_TOO_HIGH = auto()
    CAP_TOO_LOW = auto()
    STEP_LEAVES_A_REST = auto()
    STEPS_MISS_LIMITS = auto()
    FIXED_BREAKS_LIMIT = auto()
    NO_FREE_SHARE = auto()
    NOTHING_LEFT = auto()
    REST_BREAKS_LIMITS = auto()


@dataclass(frozen=True, kw_only=True)
class PayTerms:
    pot: Pot | None = None
    criteria: Criteria | None = None
    base: Decimal | None = None  # the percentage that is split equally
    floor: Portion | None = None
    cap: Portion | None = None
    step: Portion | None = None

    @property
    def has_limits(self) -> bool:
        return bool(self.floor or self.cap or self.step)

    def fraction(self, portion: Portion) -> Fraction:
        if portion.amount is not None and self.pot is not None:
            return Fraction(portion.amount) / Fraction(self.pot.amount)
        return Fraction(portion.percent or 0) / 100

    @property
    def bounds(self) -> tuple[Fraction, Fraction]:
        return self.fraction(self.floor or Portion()), self.fraction(self.cap or Portion(percent=Decimal(100)))

    def allowed(self, units: int) -> range:
        """How many units one share may have, if the whole has this many."""
        least, most = self.bounds
        return range(ceil(least * units), floor(most * units) + 1)

    def check(self, people: int) -> None:
        """Raise ConflictError unless every count for this many people can be paid on these terms."""
        for name in LIMITS:
            if (amount := (getattr(self, name) or Portion()).amount) is None:
                continue
            if self.pot is None:
                raise ConflictError(Conflict.NEEDS_POT, name, self, people)
            if amount > self.pot.amount or amount.scaleb(self.pot.places) % 1:
                raise ConflictError(Conflict.NOT_OF_THE_POT, name, self, people)
        least, most = self.bounds
        if self.pot:  # no one can be paid part of a cent
            allowed = self.allowed(units := self.pot.units)
            least, most = Fraction(allowed.start, units), Fraction(allowed.stop - 1, units)
        if people * least > 1:
            raise ConflictError(Conflict.FLOOR_TOO_HIGH, "floor", self, people)
        if people * most < 1:
            raise ConflictError(Conflict.CAP_TOO_LOW, "cap", self, people)
        if self.step:
            if (step := self.fraction(self.step)).numerator != 1:
                raise ConflictError(Conflict.STEP_LEAVES_A_REST, "step", self, people)
            if not can_apportion(step.denominator, people, self.allowed(step.denominator)):
                raise ConflictError(Conflict.STEPS_MISS_LIMITS, "step", self, people)


class ConflictError(ValueError):
    """Terms or adjustments that cannot all hold. It has the numbers, and `term` names the one to change."""

    def __init__(self, conflict: Conflict, term: str, terms: PayTerms, people: int) -> None:
        super().__init__(conflict, term)
        self.conflict, self.term, self.terms, self.people = conflict, term, terms, people
