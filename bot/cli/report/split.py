"""From a file's ballots to everything that is reported about them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from aggregation.errors import CutOffError
from aggregation.methods.shares import aggregate_opinions
from aggregation.pairwise.answers import ACCEPTABLE_CONSISTENCY_RATIO, consistency_ratio, opinions
from bot.files.ballots import Ballots, PairBallots
from bot.files.errors import FileError
from bot.money import Pot, amounts, format_money, percentages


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
class Split:
    members: Sequence[MemberShare]  # the largest share first
    method: str
    solver: str
    pot: Pot | None
    ballots: int
    warnings: Sequence[str]

    @property
    def summary(self) -> str:
        what = f"{self.money(self.pot.amount)} split" if self.pot else "Shares"
        return f"{what} by {self.method}. {self.ballots} of {len(self.members)} members answered."

    @property
    def currency(self) -> str | None:
        return self.pot.currency if self.pot else None

    def money(self, amount: Decimal | None) -> str:
        return "" if amount is None else format_money(amount, self.currency)


def work_out_split(
    ballots: Ballots, method: str, *, priorities: str, solver: str, self_ratings: bool, pot: Pot | None
) -> Split:
    n = len(ballots.names)
    by_rater = [_opinions(ballots, rater, priorities) for rater in range(n)]
    try:
        result = aggregate_opinions(by_rater, method, self_ratings=self_ratings, solver=solver, names=ballots.names)
    except CutOffError as error:
        raise FileError(f"{ballots.places[error.members[0]]}: {error}") from error
    shares = result.shares.tolist()
    consistencies = [_consistency(ballots, rater) for rater in range(n)]
    paid = amounts(shares, pot) if pot else [None] * n
    members = list(map(MemberShare, ballots.names, shares, percentages(shares), paid, consistencies))
    members.sort(key=lambda member: -round(member.share, 9))  # equal shares stay in the order of their names

    warnings = [*ballots.warnings, *result.warnings]
    if inconsistent := [member.name for member in members if member.is_inconsistent]:
        warnings.append(
            f"The answers of {', '.join(inconsistent)} contradict each other "
            f"(consistency ratio above {ACCEPTABLE_CONSISTENCY_RATIO}). They still count."
        )
    return Split(members, result.method, result.solver, pot, len(ballots.by_rater), warnings)


def _opinions(ballots: Ballots, rater: int, priorities: str) -> Sequence[Sequence[float]]:
    if rater not in ballots.by_rater:
        return []
    if isinstance(ballots, PairBallots):
        return [opinion.tolist() for opinion in opinions(ballots.by_rater[rater], len(ballots.names), priorities)]
    return [ballots.by_rater[rater]]


def _consistency(ballots: Ballots, rater: int) -> float | None:
    if isinstance(ballots, PairBallots) and rater in ballots.by_rater:
        return consistency_ratio(ballots.by_rater[rater], len(ballots.names))
    return None
