"""Acting on the verdict: a table is approved, runs out of time, or still waits.

Events can be lost, repeated or late. So they keep the table's status current, but a round is approved only on a
snapshot of every copy of the table that was taken after the last known change.
"""

from datetime import datetime, timedelta

from bot.rounds import lifecycle
from bot.rounds.approving import notices
from bot.rounds.approving.verdicts import verdict_of, voters
from bot.rounds.tasks import Kind, Report, queue, refresh_dms
from storage.models import Message, Proposal, Round
from storage.values import State

READ_EVERY = timedelta(minutes=10)
OVERDUE_AFTER = timedelta(days=3)


def awaits_approval(proposal: Proposal) -> bool:
    return proposal.round.state is State.PROPOSED and not proposal.replaced


def is_unreadable(copy: Message) -> bool:
    """The last attempt to read all its objections failed."""
    return copy.read_at is not None and copy.read_revision is None


def note_change(proposal: Proposal, now: datetime) -> None:
    """Call this when anything changes that the verdict depends on."""
    proposal.revision += 1
    lifecycle.redraw(proposal, now, dm_copies_too=False)
    queue(proposal.round, Kind.EDIT_ANNOUNCEMENT, now)
    refresh_dms(proposal.round, now, [proposal.round.organiser])  # a report names who objects, or is waited for
    decide(proposal, now)


def check_if_due(round_: Round, now: datetime) -> None:
    if round_.state is not State.PROPOSED or (proposal := round_.proposal) is None:
        round_.check_reactions_at = None
        return
    if round_.check_reactions_at is not None and round_.check_reactions_at > now:
        return
    verdict = verdict_of(proposal)
    moments = (now + READ_EVERY, proposal.expires_at, verdict.until)
    round_.check_reactions_at = min(moment for moment in moments if moment and moment > now)
    for copy in _copies_to_read(proposal):
        queue(round_, Kind.READ_REACTIONS, now, message=copy.id)
    notices.send(round_, now)
    notices.give_up(round_, now)
    is_stuck = any(member.deactivated and member.user in verdict.waits_for for member in round_.roster)
    if not proposal.overdue_reported and (is_stuck or proposal.created_at + OVERDUE_AFTER <= now):
        proposal.overdue_reported = True
        if now < proposal.expires_at:  # or the notice of its expiry says the same
            queue(round_, Kind.REPORT, now, reason=Report.OVERDUE)
    decide(proposal, now)


def decide(proposal: Proposal, now: datetime) -> None:
    if proposal.round.held_since:
        return  # restored from a backup, which may lack an objection
    round_, verdict = proposal.round, verdict_of(proposal, now)
    on_its_way = bool(round_.channel) and not _is_in_channel(proposal) and round_.channel_trouble is None
    if final_at := verdict.until:
        if not verdict.final:
            return  # even past the time limit, since enough members approved in time
        if _read_since(proposal, final_at, now) and not any(map(is_unreadable, _copies_to_read(proposal))):
            if not on_its_way:
                end(round_, lifecycle.Event.APPROVAL, now)
            return
    never_shown = on_its_way and not proposal.copies
    limit = max(proposal.expires_at, final_at or proposal.expires_at)
    if now >= limit and not never_shown and _read_since(proposal, limit, now):
        end(round_, lifecycle.Event.TIME_OUT, now)


def _read_since(proposal: Proposal, moment: datetime, now: datetime) -> bool:
    """Whether every copy was read, or found unreadable, since then and since the last change. Asks for the rest."""
    unread = [
        copy
        for copy in _copies_to_read(proposal)
        if copy.read_at is None or copy.read_at < moment or copy.read_revision not in (None, proposal.revision)
    ]
    for copy in unread:
        queue(proposal.round, Kind.READ_REACTIONS, now, message=copy.id)
    return not unread


def _copies_to_read(proposal: Proposal) -> list[Message]:
    """Not a deactivated member's DM, in which they can no longer react."""
    active = {member.user for member in voters(proposal.round) if not member.deactivated}
    return [copy for copy in proposal.copies if not copy.gone and (copy.recipient is None or copy.recipient in active)]


def _is_in_channel(proposal: Proposal) -> bool:
    return any(copy.recipient is None and not copy.gone for copy in proposal.copies)


def end(round_: Round, event: lifecycle.Event, now: datetime) -> None:
    lifecycle.move(round_, event, now)
    queue(round_, Kind.OUTCOME, now, state=round_.state)
    if round_.state is State.EXPIRED:
        queue(round_, Kind.REPORT, now, reason=Report.EXPIRED)
        return
    for member in round_.members:
        if not member.deactivated:
            queue(round_, Kind.SHARE, now, user=member.user)
