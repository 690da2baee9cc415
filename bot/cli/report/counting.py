"""From a file's ballots to its report: each team by itself, and within a team each criterion by itself."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from aggregation import (
    ACCEPTABLE_CONSISTENCY_RATIO,
    IMPARTIAL_MIN_MEMBERS,
    AggregationError,
    CutOffError,
    Result,
    TooFewBallotsError,
    aggregate_opinions,
    check_solver_size,
    consistency_ratio,
    opinions,
)
from bot.cli.report.split import CriterionCount, FileReport, MemberShare, Split
from bot.cli.report.weights import check_weights
from bot.files.ballots import Ballots
from bot.files.names import is_address
from bot.files.ratings import Reading
from bot.files.reading import Contents
from bot.files.sheet import FileError, folded, typed
from bot.split import pipeline
from bot.split.terms import ConflictError, PayTerms
from storage.values import Criterion

_ID_IN_NAME = re.compile(r"\((\w*\d\w*)\)$")  # as WebPA writes it: Grove, Alder (101)


@dataclass(frozen=True)
class CountOptions:
    method: str
    priorities: str
    solver: str
    self_ratings: bool
    terms: PayTerms
    weights: Mapping[str, float]  # by folded name; a criterion that is not named weighs 1
    with_factors: bool


def count_file(contents: Contents, options: CountOptions, on_step: Callable[[str], None]) -> FileReport:
    """Raises FileError if the file has one team and that has a fault."""
    reading, teams = contents
    criteria = reading.criteria
    check_weights(options.weights, criteria)
    findings = [finding.message for finding in reading.findings]
    splits, faults = {}, {}
    for number, (team, ballots) in enumerate(teams.items(), start=1):
        on_step(f"counting team {number} of {len(teams)}" if team else "counting")
        try:
            if isinstance(ballots, FileError):
                raise ballots
            splits[team] = _count_team(ballots, options, reading, criteria)
        except FileError as fault:
            if not team:  # another reading could explain why there is no result
                others = [each.message for each in reading.findings if each.kind in ("transposed", "gaps")]
                raise FileError(" ".join([str(fault), *others])) from fault
            faults[team] = str(fault)
    warnings = list(dict.fromkeys([*findings, *reading.warnings]))
    if options.terms.pot and len(teams) > 1:
        warnings.insert(0, f"The pot is for each team: each of the {len(teams)} splits all of it.")
    return FileReport(reading, splits, faults, warnings, options.with_factors)


def _count_team(ballots: Ballots, options: CountOptions, reading: Reading, all_criteria: Sequence[str]) -> Split:
    names = ballots.members.names
    weights = {name: options.weights.get(folded(name), 1) for name in ballots.criteria}
    criteria = []
    for name, weight in weights.items():
        result = _count_criterion(ballots, name, options, reading)
        shares = dict(zip(names, result.shares.tolist(), strict=True))
        criteria.append(CriterionCount(name, weight / sum(weights.values()), shares, result))
    terms = replace(options.terms, criteria=tuple(Criterion(*each) for each in weights.items()))
    payments = _payments(criteria, terms)
    members = [
        MemberShare(
            name,
            paid.fraction,
            paid.percent,
            paid.amount,
            _consistency(ballots, position),
            _margin(criteria, position, terms),
            len(names) * paid.fraction,
            _identity(name, ballots, reading),
        )
        for position, (name, paid) in enumerate(payments.items())
    ]
    members.sort(key=lambda member: -round(member.share, 9))  # equal shares stay in the order of their names

    warnings = [*_about_members(ballots), *_findings(criteria, reading)]
    if unscored := [reading.titled(name) for name in all_criteria if name not in ballots.criteria]:
        warnings.append(f"No one gave a score for {', '.join(unscored)}, so the other criteria decide.")
    if options.self_ratings and options.method != "impartial" and _gave_themselves_zero(ballots):
        warnings.append("Every rater gave themselves 0, which counts. If they were told to, add --no-self.")
    if inconsistent := [member.name for member in members if member.is_inconsistent]:
        warnings.append(
            f"The answers of {', '.join(inconsistent)} contradict each other "
            f"(consistency ratio above {ACCEPTABLE_CONSISTENCY_RATIO}). They still count."
        )
    few = [names[member] for member in sorted({member for each in criteria for member in each.result.few_witnesses})]
    return Split(members, criteria, terms, len(ballots.raters), few, ballots.members.matches, warnings)


def _payments(criteria: Sequence[CriterionCount], terms: PayTerms) -> dict[str, pipeline.Payment]:
    try:
        return pipeline.split([criterion.shares for criterion in criteria], terms)
    except ConflictError as conflict:
        # Imported here, since the rules and their sentences are slow to load.
        from bot.rounds.refusal import RefusalError
        from bot.rounds.terms import refusing_conflicts
        from bot.text import sentence

        try:
            with refusing_conflicts():
                raise
        except RefusalError as refusal:
            raise FileError(f"--{conflict.term}: {sentence(refusal)}") from conflict


def _margin(criteria: Sequence[CriterionCount], member: int, terms: PayTerms) -> float | None:
    """The same raters judge every criterion, so their errors are taken to add up, not to cancel."""
    widths = [each.weight * each.result.margins[member] for each in criteria if each.result.margins is not None]
    return float(sum(widths)) * (1 - float(terms.base or 0) / 100) if len(widths) == len(criteria) else None


def _identity(name: str, ballots: Ballots, reading: Reading) -> dict[str, str]:
    addresses = [address for address, owner in ballots.members.matches.items() if owner == name]
    email = next(filter(is_address, [name, *addresses]), None)
    number = next(iter(_ID_IN_NAME.findall(name)), None)
    identity = {kind: value for kind, value in [("email", email), ("id", number)] if value}
    for key in map(folded, [*addresses, name]):
        identity |= reading.identities.get((ballots.team, key), {})
    return identity


def _about_members(ballots: Ballots) -> Iterator[str]:
    members, raters = ballots.members, ballots.raters
    yield from members.warnings
    if matches := ", ".join(f"{address} is {name}" for address, name in members.matches.items()):
        yield f"Matched by address: {matches}."
    if silent := [name for member, name in enumerate(members.names) if member not in raters]:
        yield f"No answers from {', '.join(silent)}. A silent member gets the share that the others give."


def _count_criterion(ballots: Ballots, criterion: str, options: CountOptions, reading: Reading) -> Result:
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
        if len(ballots.criteria) > 1:
            message = f"in {reading.titled(criterion)}: {message}"
            is_thin = len(ballots.criteria[criterion]) < max(map(len, ballots.criteria.values()))
            if isinstance(error, CutOffError) or (is_thin and isinstance(error, TooFewBallotsError)):
                message += f" To count the other criteria alone, add --ignore {typed(criterion)}."
        raise FileError(message) from error


def _opinions(ballots: Ballots, criterion: str, rater: int, priorities: str) -> Sequence[ArrayLike]:
    if rater not in ballots.criteria[criterion]:
        return []
    if ballots.answers:
        return opinions(ballots.answers[criterion][rater], len(ballots.members.names), priorities)
    return [np.array(ballots.scores[criterion][rater])]


def _consistency(ballots: Ballots, rater: int) -> float | None:
    """The worst over the criteria."""
    n = len(ballots.members.names)
    ratios = (consistency_ratio(by_rater[rater], n) for by_rater in ballots.answers.values() if rater in by_rater)
    return max((ratio for ratio in ratios if ratio is not None), default=None)


def _findings(criteria: Sequence[CriterionCount], reading: Reading) -> Iterator[str]:
    """The methods' warnings. One that holds for only some criteria names them."""
    sources: dict[str, list[str]] = {}
    for criterion in criteria:
        result = criterion.result
        for warning in result.warnings:
            is_own_gain = result.own_gain is not None and f"{result.own_gain:.0%}" in warning
            sources.setdefault(f"{warning} {_cure(result)}" if is_own_gain else warning, []).append(criterion.name)
    for warning, names in sources.items():
        yield warning if len(names) == len(criteria) else f"In {', '.join(map(reading.titled, names))}: {warning}"


def _cure(result: Result) -> str:
    if len(result.shares) >= IMPARTIAL_MIN_MEMBERS:
        return "With --method impartial, no one can move their own share."
    return f"--no-self leaves out self-ratings. --method impartial needs {IMPARTIAL_MIN_MEMBERS} members."


def _gave_themselves_zero(ballots: Ballots) -> bool:
    own = [scores[rater] for by_rater in ballots.scores.values() for rater, scores in by_rater.items()]
    return own.count(0) > 1 and not any(score > 0 for score in own)
