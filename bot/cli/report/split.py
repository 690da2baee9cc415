"""Everything that is reported about a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from aggregation import ACCEPTABLE_CONSISTENCY_RATIO, Result
from bot.files.ratings import Reading
from bot.split.money import format_money
from bot.split.terms import LIMITS, PayTerms
from storage.values import Portion


@dataclass(frozen=True)
class MemberShare:
    name: str
    share: float
    percentage: Decimal
    amount: Decimal | None
    consistency: float | None  # of their own answers; None for scores, and for answers that form no cycle
    margin: float | None  # the half-width of the share's 90% interval, before the floor, cap and step
    factor: float  # the share, where an equal one is 1
    identity: Mapping[str, str]  # their "email" and "id", as far as the file has them

    @property
    def is_inconsistent(self) -> bool:
        return (self.consistency or 0) > ACCEPTABLE_CONSISTENCY_RATIO


@dataclass(frozen=True)
class CriterionCount:
    name: str
    weight: float  # the weights of a split sum to 1
    shares: Mapping[str, float]  # by this criterion alone, before the base
    result: Result


@dataclass(frozen=True)
class Split:
    """One team's shares."""

    members: Sequence[MemberShare]  # the largest share first
    criteria: Sequence[CriterionCount]  # at least one
    terms: PayTerms
    ballots: int
    few_witnesses: Sequence[str]
    matches: Mapping[str, str]  # from raters' addresses to names
    warnings: Sequence[str]

    @property
    def method(self) -> str:
        return self.criteria[0].result.method

    @property
    def summary(self) -> str:
        terms = self.terms
        what = f"{self.money(terms.pot.amount)} split" if terms.pot else "Shares"
        criteria = f", averaged over {len(self.criteria)} criteria" if len(self.criteria) > 1 else ""
        base = f", with {terms.base}% split equally" if terms.base else ""
        limits = "".join(f", {name} {self.money(limit.amount) or f'{limit.percent}%'}" for name, limit in self.limits)
        answered = f"{self.ballots} of {len(self.members)} members answered"
        return f"{what} by {self.method}{criteria}{base}{limits}. {answered}."

    @property
    def limits(self) -> list[tuple[str, Portion]]:
        return [(name, limit) for name in LIMITS if (limit := getattr(self.terms, name))]

    @property
    def troubles(self) -> list[str]:
        """In a few words each, what a teacher of many teams should look at."""
        results = [criterion.result for criterion in self.criteria]
        signs = {
            "someone gains by their own answers": any(result.own_gain is not None for result in results),
            "claims conflict": any(result.claims_conflict for result in results),
            "someone has under half an equal share": self.members[-1].factor < 0.5,
            "answers contradict": any(member.is_inconsistent for member in self.members),
            f"{len(self.members) - self.ballots} silent": self.ballots < len(self.members),
        }
        return [sign for sign, holds in signs.items() if holds]

    @property
    def currency(self) -> str | None:
        return self.terms.pot.currency if self.terms.pot else None

    def money(self, amount: Decimal | None) -> str:
        return "" if amount is None else format_money(amount, self.currency)


@dataclass(frozen=True)
class FileReport:
    reading: Reading
    splits: Mapping[str, Split]  # by team; a file without teams has one, named ""
    faults: Mapping[str, str]  # why the other teams have no split
    warnings: Sequence[str]  # about the file as a whole
    with_factors: bool

    @property
    def has_teams(self) -> bool:
        return "" not in self.splits


def team_title(team: str) -> str:
    """A bare "7" or "B" would not read as a team."""
    return f"Team {team}" if len(team) < 3 or team.isdigit() else team
