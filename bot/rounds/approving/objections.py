"""An objection gets a hearing: its author is asked why, and the organiser is told."""

from datetime import datetime

from bot.rounds.approving import hints
from bot.rounds.approving.tally import APPROVING, reacting_with, tally_of
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.tasks import Hint, Kind, Nudge, Report, queue
from storage.models import Proposal, Share
from storage.values import State

REASON_LENGTH = 500


def hear_new(proposal: Proposal, now: datetime) -> None:
    round_, objecting = proposal.round, tally_of(proposal).objecting
    for share in proposal.shares:
        if share.user in objecting and not share.objection_reported:
            queue(round_, Kind.REPORT, now, reason=Report.OBJECTION)
            if share.user != round_.organiser and not round_.ballots_deleted_at:
                queue(round_, Kind.NUDGE, now, user=share.user, reason=Nudge.OBJECTED)
        elif share.user not in objecting and share.objection_reported:
            share.reason = None  # withdrawn with the objection
        share.objection_reported = share.user in objecting
    for user in reacting_with(proposal, APPROVING).intersection(objecting):
        hints.give(round_, user, Hint.BOTH_REACTIONS, now)


def own_objection(proposal: Proposal, user: str) -> Share:
    if proposal.replaced or proposal.round.state is State.CANCELLED:  # an outvoted objector is still heard
        raise RefusalError("That share table is no longer under discussion. See /peershare status.")
    if user not in tally_of(proposal).objecting:
        raise RefusalError("You aren't objecting to this table. To object, react to it with ❌ first.")
    if proposal.round.ballots_deleted_at:  # retention has passed this round, and would not come back for a reason
        raise RefusalError("I no longer keep anything private for this round. Please tell the organiser yourself.")
    return next(share for share in proposal.shares if share.user == user)


def give_reason(proposal: Proposal, user: str, text: str, now: datetime) -> None:
    share, reason = own_objection(proposal, user), one_line(text, REASON_LENGTH) or None
    if reason and reason != share.reason:
        queue(proposal.round, Kind.REPORT, now, reason=Report.REASON, objector=user)
    share.reason = reason
