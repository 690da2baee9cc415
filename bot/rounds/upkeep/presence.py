"""People who leave the channel or are deactivated. They keep their share, and must not hold the round up."""

from collections.abc import Collection, Mapping
from datetime import datetime, timedelta

from bot.rounds.approving import decision, notices
from bot.rounds.approving.verdicts import voters
from bot.rounds.tasks import Kind, queue, refresh_dms
from storage.models import Round
from storage.values import OPEN_STATES, State

CHECK_EVERY = timedelta(hours=3)


def update(
    round_: Round, now: datetime, *, deactivated: Mapping[str, bool], in_channel: Collection[str] | None = None
) -> None:
    """`deactivated` holds those whose account was looked at, and `in_channel` all of the channel, if it is known."""
    if round_.state not in OPEN_STATES:
        return
    _check_organiser(round_, now, deactivated.get(round_.organiser), in_channel)
    changed = [m for m in round_.roster if deactivated.get(m.user, m.deactivated) != m.deactivated]
    for member in changed:
        member.deactivated = not member.deactivated
    if in_channel is not None:
        for member in voters(round_):
            if member.in_channel != (member.user in in_channel):
                member.in_channel = not member.in_channel
                refresh_dms(round_, now, [member.user])
    if changed:
        round_.due_at = now  # the rest may now be all in
        refresh_dms(round_, now, [member.user for member in changed])
    if round_.state is State.PROPOSED and (proposal := round_.proposal):
        notices.send(round_, now)
        have_a_copy = {copy.recipient for copy in proposal.copies}
        for member in round_.members:
            if not (member.in_channel or member.deactivated or member.address or member.user in have_a_copy):
                queue(round_, Kind.PROPOSAL, now, proposal=proposal.id, user=member.user)
        if changed:
            decision.note_change(proposal, now)


def check_if_due(round_: Round, now: datetime) -> None:
    """Events tell of most changes. This finds those that came while the bot was down."""
    if round_.state not in (State.COLLECTING, State.PROPOSED):
        round_.check_people_at = None
    elif round_.check_people_at is None:
        round_.check_people_at = now + CHECK_EVERY
    elif round_.check_people_at <= now:
        round_.check_people_at = now + CHECK_EVERY
        queue(round_, Kind.CHECK_PEOPLE, now)


def _check_organiser(
    round_: Round, now: datetime, deactivated: bool | None, in_channel: Collection[str] | None
) -> None:
    if not deactivated and in_channel is None:
        return  # nothing is known
    is_gone = bool(deactivated or (round_.channel and round_.organiser not in (in_channel or ())))
    if is_gone != round_.organiser_gone:
        round_.organiser_gone = is_gone
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
        queue(round_, Kind.CALL_SUCCESSOR, now)
