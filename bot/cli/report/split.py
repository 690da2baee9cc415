"""Everything that is reported about a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from aggregation import ACCEPTABLE_CONSISTENCY_RATIO, Result
from bot.files.ratings import Reading
from bot.split.money import Pot, format_money


@dataclass(frozen=True)
class MemberShare:
    name: str
    share: float
    percentage: Decimal
    amount: Decimal | None
    consistency: float | None  # of their own answers; None for scores, and for answers that form no cycle

    @property
    def is_inconsistent(self) -> bool:
        return (self.consistency or 0) > ACCEPTABLE_CONSISTENCY_RATIO


@dataclass(frozen=True)
class Criterion:
    name: str
    weight: float  # the weights of a split sum to 1
    shares: Mapping[str, float]  # by this criterion alone, before the base
    result: Result


@dataclass(frozen=True)
class Split:
    """One team's shares."""

    members: Sequence[MemberShare]  # the largest share first
    criteria: Sequence[Criterion]  # at least one
    pot: Pot | None
    base: Decimal | None  # in percent
    ballots: int
    few_witnesses: Sequence[str]
    matches: Mapping[str, str]  # from raters' addresses to names
    warnings: Sequence[str]

    @property
    def method(self) -> str:
        return self.criteria[0].result.method

    @property
    def summary(self) -> str:
        what = f"{self.money(self.pot.amount)} split" if self.pot else "Shares"
        criteria = f", averaged over {len(self.criteria)} criteria" if len(self.criteria) > 1 else ""
        base = f", with {self.base}% split equally" if self.base else ""
        return f"{what} by {self.method}{criteria}{base}. {self.ballots} of {len(self.members)} members answered."

    @property
    def currency(self) -> str | None:
        return self.pot.currency if self.pot else None

    def money(self, amount: Decimal | None) -> str:
        return "" if amount is None else format_money(amount, self.currency)


@dataclass(frozen=True)
class Report:
    reading: Reading
    splits: Mapping[str, Split]  # by team; a file without teams has one, named ""
    faults: Mapping[str, str]  # why the other teams have no split
    warnings: Sequence[str]  # about the file as a whole

    @property
    def has_teams(self) -> bool:
        return "" not in self.splits


def team_title(team: str) -> str:
    """A bare "7" or "B" would not read as a team."""
    return f"Team {team}" if len(team) < 3 or team.isdigit() else team
