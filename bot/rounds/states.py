"""Moving a round from one state to another, with all that must follow."""

from datetime import datetime

from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import reminders
from storage.models import OPEN_STATES, Proposal, Round, State


def enter(round_: Round, state: State, now: datetime) -> None:
    """Also for a state that begins afresh, as with a new deadline or a new table."""
    collecting_changed = State.COLLECTING in (state, round_.state) or round_.state is State.STALLED
    round_.state = state
    round_.ended_at = None if state in OPEN_STATES else now
    round_.due_at = now  # the scheduler works out what comes next
    if state is not State.STALLED:
        round_.stall = None
    reminders.plan(round_, now)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    if round_.proposal:
        redraw(round_.proposal, now)
    if collecting_changed:
        for member in round_.members:
            queue(round_, Kind.EDIT_INVITATION, now, user=member.user)


def redraw(proposal: Proposal, now: datetime, *, dm_copies_too: bool = True) -> None:
    for copy in proposal.copies:
        if not copy.gone and (dm_copies_too or copy.recipient is None):
            queue(proposal.round, Kind.EDIT_PROPOSAL, now, message=copy.id)
