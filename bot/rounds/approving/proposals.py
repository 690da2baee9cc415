"""The end of collecting, which is a share table or a stall, and the tables that take its place."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from decimal import Context, Decimal
from enum import Enum, auto
from itertools import pairwise
from math import sqrt
from statistics import median

from aggregation import THREE_BALLOTS
from bot.rounds import lifecycle
from bot.rounds.approving.decision import awaits_approval, end
from bot.rounds.approving.payout import baseline_of, counted_in, pay
from bot.rounds.approving.verdicts import verdict_of
from bot.rounds.collecting.counting import Count, ballots_of, count_round, people_judged
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, Report, queue
from bot.rounds.terms import refusing_conflicts, terms_of
from bot.rounds.visibility import sees_all
from bot.split.money import Pot
from bot.split.reasons import Percent
from storage import queries
from storage.models import Proposal, Round, Share
from storage.values import Portion, Stall, State

TIME_TO_APPROVE = timedelta(days=7)
LONGEST_STALL = timedelta(days=14)
MOST_COUNTS = 2
"""Each count is an equation in the members' opinions, and n − 1 of them would give away a team of n."""

_LEAST_MARGIN = 0.1  # of an equal share: the scale is no finer, and a smaller figure would show that all ballots agree
_NOISE = 1e-9  # shares that differ by less are the same
_NEGLIGIBLE_DELAY = timedelta(minutes=10)
# What a table says of its count, and so keeps when only its terms or an adjustment change.
_OF_THE_COUNT = (
    *("method", "self_ratings", "ballots", "ballot_count", "solver", "several_solutions", "moved_by_self_ratings"),
    *("rests_on_self_ratings", "own_gain", "claims_conflict", "floored", "margin"),
)
_OF_THE_MEMBER = (
    "user",
    "name",
    "label",
    "answered",
    "judged_others",
    "judged_self",
    "witnesses",
    "few_witnesses",
    "by_criterion",
)
_OF_THE_ROUND = ("title", "pot", "currency", "criteria", "base", "floor", "cap", "step")


class WhyTables(Enum):
    LOWERS_THE_DEACTIVATED = auto()
    NEEDS_THE_DEACTIVATED = auto()


def conclude(round_: Round, now: datetime) -> None:
    outcome = count_round(round_, round_.method, round_.self_ratings)
    if isinstance(outcome, Stall):
        round_.stall = outcome
        lifecycle.move(round_, lifecycle.Event.NO_RESULT, now)
        queue(round_, Kind.OUTCOME, now, state=State.STALLED)
        queue(round_, Kind.REPORT, now, reason=Report.STALLED)
    else:
        propose(round_, outcome, now)


def stall_limit(round_: Round) -> datetime | None:
    """A stall from format 0001 has no date of its own."""
    return (round_.stalled_at or round_.deadline) + LONGEST_STALL if round_.state is State.STALLED else None


def expire_if_long_stalled(round_: Round, now: datetime) -> None:
    if (limit := stall_limit(round_)) and limit <= now:
        end(round_, lifecycle.Event.TIME_OUT, now)


def can_count_again(round_: Round) -> bool:
    """A table with the same counted shares as the one before tells nothing new, so it is no further count."""
    return 1 + sum(not _same_count(*tables) for tables in pairwise(round_.proposals)) < MOST_COUNTS


def propose(round_: Round, result: Count, now: datetime) -> None:
    """Show a new count."""
    ballots, members = ballots_of(round_), sorted(round_.members, key=lambda member: member.user)
    self_ratings = round_.self_ratings and (round_.method != "impartial" or result.solver == THREE_BALLOTS)
    proposal = Proposal(
        method=round_.method,
        self_ratings=self_ratings,
        ballots=ballots,
        ballot_count=len(ballots),
        solver=result.solver,
        several_solutions=result.several_solutions,
        moved_by_self_ratings=result.moved_by_self_ratings,
        rests_on_self_ratings=result.rests_on_self_ratings,
        own_gain=result.own_gain,
        claims_conflict=result.claims_conflict,
        floored=result.floored,
        margin=_typical_margin(result),
    )
    for place, member in enumerate(members):
        judged = people_judged(ballots.get(member.user, {}))
        share = Share(user=member.user, name=member.name, label=member.label, answered=member.user in ballots)
        share.judged_self = self_ratings and member.user in judged
        compared = judged if self_ratings and round_.method != "impartial" else judged - {member.user}
        share.judged_others = len(compared) > 1
        share.witnesses, share.few_witnesses = result.witnesses[place], place in result.few_witnesses
        share.by_criterion = result.by_criterion[place]
        proposal.shares.append(share)
    counted = dict(zip((member.user for member in members), result.shares.tolist(), strict=True))
    _show(round_, proposal, counted, {}, now)


def revise(standing: Proposal, adjustments: Mapping[str, Portion], now: datetime) -> None:
    """Show the same count again, with the round's present title and terms, and these adjustments."""
    proposal = Proposal(**{name: getattr(standing, name) for name in _OF_THE_COUNT})
    proposal.shares = [Share(**{name: getattr(share, name) for name in _OF_THE_MEMBER}) for share in standing.shares]
    _show(standing.round, proposal, counted_in(standing), adjustments, now)


def allow_for_delay(proposal: Proposal, now: datetime) -> None:
    """A table that was held up gets its full time from when it first appears."""
    if not proposal.copies and awaits_approval(proposal) and now - proposal.created_at > _NEGLIGIBLE_DELAY:
        proposal.expires_at = max(proposal.expires_at, now + TIME_TO_APPROVE)
        lifecycle.move(proposal.round, lifecycle.Event.NEW_TABLE, now)


def withdraw(round_: Round, now: datetime) -> None:
    """Mark the standing table as replaced. Its votes stay with it."""
    if proposal := round_.proposal:
        proposal.replaced = True
        lifecycle.redraw(proposal, now)


def _typical_margin(result: Count) -> Decimal | None:
    """On the difference between two shares, in percent. Only one digit, since exact margins would give ballots away."""
    if result.margins is None:
        return None
    margin = max(sqrt(2) * median(result.margins.tolist()), _LEAST_MARGIN / len(result.shares))
    return Decimal(f"{Context(prec=1).create_decimal(100 * margin):f}")


def _show(
    round_: Round, proposal: Proposal, counted: dict[str, float], adjustments: Mapping[str, Portion], now: datetime
) -> None:
    for share in proposal.shares:
        share.counted = counted[share.user]
    terms, last = terms_of(round_).pay, round_.proposals[-1] if round_.proposals else None
    with refusing_conflicts():
        payments = pay(proposal, terms, adjustments)
    for share in proposal.shares:
        payment, adjustment = payments[share.user], adjustments.get(share.user, Portion())
        share.fraction, share.percent, share.amount = payment.fraction, payment.percent, payment.amount
        share.fixed_percent, share.fixed_amount = adjustment.percent, adjustment.amount
        share.counted = payment.counted if adjustments or terms.base or terms.has_limits else None
    for name in _OF_THE_ROUND:
        setattr(proposal, name, getattr(round_, name))
    proposal.created_at, proposal.expires_at = now, max(now + TIME_TO_APPROVE, last.expires_at if last else now)
    withdraw(round_, now)
    round_.proposals.append(proposal)
    queries.session_of(round_).flush()
    if last and round_.state is not State.COLLECTING:  # someone asked for it
        _check_can_be_approved(proposal, is_new_count=not _same_count(last, proposal))
    queue(round_, Kind.PROPOSAL, now, proposal=proposal.id)
    queue(round_, Kind.CHECK_PEOPLE, now)  # anyone outside the channel needs a copy
    lifecycle.move(round_, lifecycle.Event.NEW_TABLE, now)


def _check_can_be_approved(table: Proposal, *, is_new_count: bool) -> None:
    lowered = verdict_of(table).lowered
    for member in (member for member in table.round.roster if member.deactivated and member.user in lowered):
        # A figure from a count that is never shown would be a free look at it.
        if is_new_count or member.removed or not sees_all(table.round, None):
            raise RefusalError(WhyTables.NEEDS_THE_DEACTIVATED, who=member)
        due = baseline_of(table)[member.user]
        share = Percent(due) if table.pot is None else Pot(due, table.currency)
        raise RefusalError(WhyTables.LOWERS_THE_DEACTIVATED, who=member, share=share)


def _same_count(first: Proposal, second: Proposal) -> bool:
    one, other = counted_in(first), counted_in(second)
    return one.keys() == other.keys() and all(abs(one[user] - other[user]) <= _NOISE for user in one)
