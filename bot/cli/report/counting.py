"""From a file's ballots to its report: each team by itself, and within a team each criterion by itself."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from aggregation import (
    ACCEPTABLE_CONSISTENCY_RATIO,
    IMPARTIAL_MIN_MEMBERS,
    AggregationError,
    CutOffError,
    Result,
    aggregate_opinions,
    check_solver_size,
    consistency_ratio,
    opinions,
)
from bot.cli.report.split import Criterion, MemberShare, Report, Split
from bot.cli.report.weights import check_weights, weights_of
from bot.files.ballots import Ballots, Contents, PairBallots, ScoreBallots
from bot.files.errors import FileError, quoted
from bot.split.base import with_base
from bot.split.money import Pot, amounts, percentages


@dataclass(frozen=True)
class CountOptions:
    method: str
    priorities: str
    solver: str
    self_ratings: bool
    pot: Pot | None
    base: Decimal | None
    weights: Mapping[str, float]


def count_file(contents: Contents, options: CountOptions, on_step: Callable[[str], None]) -> Report:
    """Raises FileError if the file has one team and that has a fault."""
    check_weights(options.weights, contents.criteria)
    splits, faults = {}, {}
    for number, (team, ballots) in enumerate(contents.teams.items(), start=1):
        on_step(f"counting team {number} of {len(contents.teams)}" if team else "counting")
        try:
            if isinstance(ballots, FileError):
                raise ballots
            splits[team] = _count_team(ballots, options, contents)
        except FileError as fault:
            if not team:
                raise FileError(" ".join([str(fault), *contents.doubts])) from fault
            faults[team] = str(fault)
    warnings = [*contents.doubts, *contents.warnings]
    if options.pot and len(contents.teams) > 1:
        warnings.insert(0, f"The pot is for each team: each of the {len(contents.teams)} splits all of it.")
    return Report(contents.reading, splits, faults, warnings)


def _count_team(ballots: Ballots, options: CountOptions, contents: Contents) -> Split:
    names = ballots.members.names
    criteria = []
    for name, weight in weights_of(list(ballots.criteria), options.weights).items():
        result = _count_criterion(ballots, name, options)
        criteria.append(Criterion(name, weight, dict(zip(names, result.shares.tolist(), strict=True)), result))
    average = [sum(criterion.weight * criterion.shares[name] for criterion in criteria) for name in names]
    shares = with_base(average, options.base)
    consistencies = [_consistency(ballots, rater) for rater in range(len(names))]
    paid = amounts(shares, options.pot) if options.pot else [None] * len(names)
    members = list(map(MemberShare, names, shares, percentages(shares), paid, consistencies))
    members.sort(key=lambda member: -round(member.share, 9))  # equal shares stay in the order of their names

    warnings = [*ballots.warnings, *_findings(criteria)]
    if unscored := [quoted(name) for name in contents.criteria if name not in ballots.criteria]:
        warnings.append(f"No one gave a score for {', '.join(unscored)}, so the other criteria decide.")
    if options.self_ratings and options.method != "impartial" and _gave_themselves_zero(ballots):
        warnings.append("Every rater gave themselves 0, which counts. If they were told to, add --no-self.")
    if inconsistent := [member.name for member in members if member.is_inconsistent]:
        warnings.append(
            f"The answers of {', '.join(inconsistent)} contradict each other "
            f"(consistency ratio above {ACCEPTABLE_CONSISTENCY_RATIO}). They still count."
        )
    few = [names[member] for member in sorted({member for each in criteria for member in each.result.few_witnesses})]
    pot, base = options.pot, options.base
    return Split(members, criteria, pot, base, len(ballots.raters), few, ballots.members.matches, warnings)


def _count_criterion(ballots: Ballots, criterion: str, options: CountOptions) -> Result:
    names = ballots.members.names
    try:
        check_solver_size(options.solver, len(names))
        by_rater = [_opinions(ballots, criterion, rater, options.priorities) for rater in range(len(names))]
        return aggregate_opinions(
            by_rater, options.method, self_ratings=options.self_ratings, solver=options.solver, names=names
        )
    except AggregationError as error:
        message = str(error)
        if isinstance(error, CutOffError):
            advice = " If they are another team, add a column for the team." if len(error.members) > 1 else ""
            message = f"{ballots.members.places[error.members[0]]}: {message}{advice if len(names) > 2 else ''}"
        raise FileError(f"in {quoted(criterion)}: {message}" if len(ballots.criteria) > 1 else message) from error


def _opinions(ballots: Ballots, criterion: str, rater: int, priorities: str) -> Sequence[ArrayLike]:
    if rater not in ballots.criteria[criterion]:
        return []
    if isinstance(ballots, PairBallots):
        return opinions(ballots.criteria[criterion][rater], len(ballots.members.names), priorities)
    return [np.array(ballots.criteria[criterion][rater])]


def _consistency(ballots: Ballots, rater: int) -> float | None:
    """The worst over the criteria."""
    if not isinstance(ballots, PairBallots):
        return None
    n = len(ballots.members.names)
    ratios = (consistency_ratio(by_rater[rater], n) for by_rater in ballots.criteria.values() if rater in by_rater)
    return max((ratio for ratio in ratios if ratio is not None), default=None)


def _findings(criteria: Sequence[Criterion]) -> Iterator[str]:
    """The methods' warnings. One that holds for only some criteria names them."""
    sources: dict[str, list[str]] = {}
    for criterion in criteria:
        result = criterion.result
        for warning in result.warnings:
            is_own_gain = result.own_gain is not None and f"{result.own_gain:.0%}" in warning
            sources.setdefault(f"{warning} {_cure(result)}" if is_own_gain else warning, []).append(criterion.name)
    for warning, names in sources.items():
        yield warning if len(names) == len(criteria) else f"In {', '.join(map(quoted, names))}: {warning}"


def _cure(result: Result) -> str:
    if len(result.shares) >= IMPARTIAL_MIN_MEMBERS:
        return "With --method impartial, no one can move their own share."
    return f"--no-self leaves out self-ratings. --method impartial needs {IMPARTIAL_MIN_MEMBERS} members."


def _gave_themselves_zero(ballots: Ballots) -> bool:
    if not isinstance(ballots, ScoreBallots):
        return False
    own = [scores[rater] for by_rater in ballots.criteria.values() for rater, scores in by_rater.items()]
    return own.count(0) > 1 and not any(score > 0 for score in own)
