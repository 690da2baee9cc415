"""The end of collecting: a share table, or a stall."""

from datetime import datetime, timedelta

from aggregation import Result
from bot import money
from bot.rounds import lifecycle
from bot.rounds.approving.approvals import awaits_approval
from bot.rounds.collecting import witnesses
from bot.rounds.collecting.counting import ballots_of, count_round
from bot.rounds.tasks import Kind, Report, queue
from bot.rounds.terms import pot_of
from storage import queries
from storage.models import Proposal, Round, Share
from storage.values import Stall, State

TIME_TO_APPROVE = timedelta(days=7)
_NEGLIGIBLE_DELAY = timedelta(minutes=10)


def ready_to_count(round_: Round, now: datetime) -> bool:
    if round_.state is not State.COLLECTING:
        return False
    if now >= round_.deadline:
        return True
    return not (round_.waits_for_deadline or queries.anyone_still_to_answer(round_) or witnesses.lacks_link(round_))


def conclude(round_: Round, now: datetime) -> None:
    outcome = count_round(round_, round_.method, round_.self_ratings)
    if isinstance(outcome, Stall):
        round_.stall = outcome
        lifecycle.move(round_, lifecycle.Event.NO_RESULT, now)
        queue(round_, Kind.OUTCOME, now, state=State.STALLED)
        queue(round_, Kind.REPORT, now, reason=Report.STALLED)
    else:
        propose(round_, outcome, now)


def propose(round_: Round, result: Result, now: datetime) -> None:
    withdraw(round_, now)
    ballots = ballots_of(round_)
    proposal = Proposal(
        created_at=now,
        expires_at=now + TIME_TO_APPROVE,
        method=round_.method,
        self_ratings=round_.self_ratings,
        ballots=ballots,
        ballot_count=len(ballots),
        solver=result.solver,
        several_solutions=result.several_solutions,
        moved_by_self_ratings=result.moved_by_self_ratings,
        rests_on_self_ratings=result.rests_on_self_ratings,
        shares=_shares(round_, result.shares.tolist()),
    )
    round_.proposals.append(proposal)
    queries.session_of(round_).flush()
    queue(round_, Kind.PROPOSAL, now, proposal=proposal.id)
    queue(round_, Kind.CHECK_PEOPLE, now)  # anyone outside the channel needs a copy
    lifecycle.move(round_, lifecycle.Event.NEW_TABLE, now)


def allow_for_delay(proposal: Proposal, now: datetime) -> None:
    """A table that was held up gets its full time from when it first appears."""
    if not proposal.copies and awaits_approval(proposal) and now - proposal.created_at > _NEGLIGIBLE_DELAY:
        proposal.expires_at = max(proposal.expires_at, now + TIME_TO_APPROVE)
        lifecycle.move(proposal.round, lifecycle.Event.NEW_TABLE, now)


def withdraw(round_: Round, now: datetime) -> None:
    """Mark the standing table as replaced. Its approvals stay with it."""
    if proposal := round_.proposal:
        proposal.replaced = True
        lifecycle.redraw(proposal, now)


def _shares(round_: Round, fractions: list[float]) -> list[Share]:
    members = sorted(round_.members, key=lambda member: member.user)
    pot = pot_of(round_)
    amounts = money.amounts(fractions, pot) if pot else [None] * len(members)
    rows = zip(members, fractions, money.percentages(fractions), amounts, strict=True)
    return [
        Share(
            user=member.user,
            name=member.name,
            label=member.label,
            fraction=fraction,
            percent=percent,
            amount=amount,
            answered=member.ballot is not None,
        )
        for member, fraction, percent, amount in rows
    ]
