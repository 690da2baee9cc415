"""An objector's reason, which only the organiser sees."""

from datetime import datetime

from bot.rounds import pacing
from bot.rounds.approving.verdicts import votes_on
from bot.rounds.approving.votes import WhyVotes
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.tasks import Kind, Report, queue
from storage.models import Proposal, Share
from storage.values import DROPPED_STATES

REASON_LENGTH = 500


def own_objection(table: Proposal, user: str) -> Share:
    if table.replaced or table.round.state in DROPPED_STATES:  # an outvoted objector is still heard
        raise RefusalError(WhyVotes.TABLE_CLOSED)
    share = next((share for share in table.shares if share.user == user), None)
    if share is None or votes_on(table).get(user, True):
        raise RefusalError(WhyVotes.NOT_OBJECTING)
    if table.round.ballots_deleted_at:  # retention has passed this round, and would not come back for a reason
        raise RefusalError(WhyVotes.NOTHING_KEPT)
    return share


def give_reason(table: Proposal, user: str, text: str, now: datetime) -> None:
    share, reason = own_objection(table, user), one_line(text, REASON_LENGTH) or None
    if reason and reason != share.reason:
        queue(
            table.round, Kind.REPORT, pacing.time_to_report(table.round, user, now), reason=Report.REASON, objector=user
        )
    share.reason = reason
